import { readFileSync, readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadIndexer } from "../../src/index/indexer.js";
import { syntaxOf } from "../parse/support.js";

const { outline } = await loadIndexer();
const functionsOf = (text, language = "c") => outline(text, language).functions.map(({ name }) => name);

const driver = `#include "uart.h"
#include <stdint.h>
#define SEND(byte) uart_put(port, byte)
#define BAUD 9600
typedef struct { int (*read)(void *); int count; } ops_t;
enum mode { IDLE, BUSY };
extern int elsewhere;
int prototype(char *text);
static int total, history[4];
void (*hook)(void);
const ops_t ops = { .read = uart_read };

static int
twice(int x)
{
  return add(x, x); /* not_called() */
}
void start(struct device *device) {
  device->on_done = finish;
  device->ops->open("not_called()", device->flags);
}
`;

test("a plain file is outlined exactly", () => {
  expect(outline(driver, "c")).toEqual({
    functions: [
      { name: "twice", isStatic: true, mayPassPointer: false, firstLine: 13, lastLine: 17, mentions: ["add", "x"] },
      {
        name: "start",
        isStatic: false,
        mayPassPointer: true,
        firstLine: 18,
        lastLine: 21,
        mentions: ["device", "finish", "open"],
      },
    ],
    variables: ["total", "history", "hook", "ops"],
    assignedMembers: ["read", "on_done"],
    fileScopeMentions: ["read", "uart_read"],
    macros: [{ name: "SEND", mentions: ["uart_put", "port"] }],
    includes: [
      { name: "uart.h", isQuoted: true },
      { name: "stdint.h", isQuoted: false },
    ],
    hasComputedInclude: false,
    isPastLimit: false,
  });
});

test.each([
  ["CRLF", driver.replaceAll("\n", "\r\n")],
  ["CR", driver.replaceAll("\n", "\r")],
  ["a byte order mark", `\uFEFF${driver}`],
  ["no last line end", driver.trimEnd()],
  ["a closing Ctrl-Z", `${driver}\x1a`],
  ["characters outside ASCII", driver.replace("9600", '"größe 🙂"').replace("= {", '= { "🙂🙂🙂",')],
])("%s changes nothing", (_, text) => {
  expect(outline(text, "c")).toEqual(outline(driver, "c"));
});

describe.each(["c", "c++"])("given as %s", (language) => {
  test.each([
    ["IRAM_ATTR void f(void *p) { g(); }"],
    ["static void IRAM_ATTR NOINLINE f(void) { g(); }"],
    ["LUA_API int (f)(lua_State *L) { g(); }"],
    ["void (*f(int signal, void (*handler)(int)))(int) { g(); }"],
    ["int (*f(void))[4] { g(); }"],
    ["FUNC(void, CODE) f(P2VAR(uint8, AUTOMATIC) p) { g(); }"],
    ['__attribute__((section(".ram"))) struct frame *f(void) { g(); }'],
    ["void f(void) __interrupt(1) __using(2) { g(); }"],
    ["void f(void) interrupt 1 using 2 { g(); }"],
    ["void f(void) REQUIRES(lock) { g(); }"],
    ["int f(a, b) int a; char *b; { g(); }"],
    ["f(a, b) register struct s *b; int (*a)(); { g(); }"],
    ["int (*f(a))() int a; { g(); }"],
    ["main_t f() { g(); }"],
    ["DECLARE(x)\nDECLARE(y)\nint f(void) { g(); }"],
    ["#if 0\nit isn't { code\n#else\nint f(void) { g(); }\n#endif"],
    ["#if 0\nint f(void) { g(); }\n#endif"],
    ["#if A\nint e(int a) {\n#else\nint f(void) {\n#endif\n g(); }"],
    ["#if A\nint f(int a)\n#else\nint e(void)\n#endif\n{ g(); }"],
    ["int f(int a\n#if A\n, int b) {\n#else\n) {\n#endif\n g(); }"],
    ["void f(void) {\n#if A\n if (a) {\n#else\n if (b) {\n#endif\n }\n g();\n}"],
    ['#ifdef __cplusplus\nextern "C" {\n#endif\nvoid f(void) { g(); }\n#ifdef __cplusplus\n}\n#endif'],
    ["void e(void) {\n if (a) { END_IF\n}\nvoid f(void) {\n g();\n}"],
    ["void e(void) { call(1; }\nvoid f(void) { g(); }"],
    ["@ ) ] } garbage ( \nvoid f(void) { g(); }"],
    ["void f(void) { g();"],
    ["void \\\nf\\\n(void) <% g(); %>"],
    [
      "namespace a::b { namespace { class API T final : public U<V(int)> { public: void f() const override { g(); } }; } }",
    ],
    ["namespace std VISIBLE(default) { struct ALIGNED(4) T { int f() noexcept(true) { g(); } }; }"],
    ["template <class T, int N = 3> auto Box<T, N>::f(T x = {}) -> decltype(x) { g(); }"],
    ["template <> void f<Box<int>>(Box<int> x) { g(); }"],
    ["f::f(int a) : base(a), count{g()}, rest{} { }"],
    ["void e() { run([] { struct Local : Base { void f() override { g(); } }; }); }"],
    ["template <class R> class f<R(int)> : public Base<R(int)> { f() : Base() { g(); } };"],
    ["int f [[nodiscard]] () { g(); }"],
    ["void f() try { g(); } catch (...) { }"],
    ["[[nodiscard]] int f() [[gnu::cold]] { g(); }"],
  ])("f is found, with its call: %j", (text) => {
    const found = outline(text, language).functions.filter(({ name }) => name === "f");
    expect(found.flatMap(({ mentions }) => mentions)).toContain("g");
  });

  test("special members are spelled as the parser spells them", () => {
    const text = `struct T { T() {} ~T() {} T &operator=(const T &) { return *this; } int operator() [[nodiscard]] (int) { return 0; }
      operator bool() const { return true; } int operator[](int) { return 0; } };`;
    expect(functionsOf(text, language)).toEqual(["T", "~T", "operator=", "operator()", "operator bool", "operator[]"]);
  });

  test("statements and loop macros are no functions", () => {
    const text = "void f(void) { if (a) { } else EACH(x) { } EACH(y) { } while (b) { } p = (struct s){ 1 }; }";
    expect(functionsOf(text, language)).toEqual(["f"]);
  });

  test.each([
    ["DEFINE_HANDLER(made, 3)"],
    ["DEFINE_HANDLER(made);"],
    ["static DEFINE_HANDLER(made);"],
    ["static int DEFINE_HANDLER(made);"],
    ["DEFINE_HANDLER(made)\nint next(void);"],
    ["DEFINE_HANDLER(made)\nint next(void) { }"],
    ["DEFINE_HANDLER(made)\nnext(void) { }"],
    ["DEFINE_HANDLER(made)\ntypedef int next;"],
    ["ISR(made) { }"],
    ["static int HANDLER(made) { }"],
    ["int PREFIXED(made)(void) { }"],
    ["WRAP(void made(void) { })"],
    ["struct T { METHOD(made); };"],
    ["struct T { void (*run)() = made; };"],
    ['void made(void) __attribute__((weak, alias("other")));'],
    ['void other(void) __attribute__((weak, alias("made")));'],
    ["handler_t table[] = { [1] = made, 0 };"],
    ["Timer timer(made);"],
    ["auto run = [](int x) { made(x); };"],
  ])("what is named outside a body is listed: %j", (text) => {
    expect(outline(text, language).fileScopeMentions).toContain("made");
  });

  test.each([
    ["EXTERN int v;"],
    ["DRAM_ATTR static char v[4] ALIGNED(4);"],
    ["const char v[] PROGMEM = { 1 };"],
    ["int a = 1, *v = &a;"],
    ["extern const int v = 1;"],
    ["struct { int a; } v;"],
    ["static API void (*v)(void);"],
    ["namespace n { Timer v(1, 2); }"],
    ["Timer v(tick);"],
    ["Timer v{1};"],
    ["struct T { void v() { } }; API Timer v{};"],
    ["int Task::v = 0;"],
    ["template <class T = int> void f() { }\nAPI int v;"],
    ["#if A\nextern\n#endif\nint v;"],
    ["void e(void) {\n if (a) { END_IF\n}\nint v;"],
  ])("the variable is found: %j", (text) => {
    expect(outline(text, language).variables).toContain("v");
  });

  test.each([
    ["void f(void) { x->m = 1; }"],
    ["void f(void) { x.m[i][j] = 1; }"],
    ["void f(void) { (x->m) += 1; }"],
    ["struct s x = { .a.m = 1 };"],
    ["struct s x = { m: 1 };"],
    ["#define SET(x) ((x)->m = 0)"],
    ["void T::f(char *p) { m = p; }"],
    ["struct T { T(char *p) : m(p) { } };"],
  ])("the member is assigned: %j", (text) => {
    expect(outline(text, language).assignedMembers).toContain("m");
  });

  test.each([
    ["static void f(void) { }", true],
    ["namespace n { inline static int f() { } }", true],
    ["void f(int a[static 3]) { }", false],
    ["struct T { static void f() { } };", false],
    ["#if A\nstatic\n#endif\nvoid f(void) { }", false],
    ["static DEFINE(x)\nvoid f(void) { }", false],
  ])("%j is static: %s", (text, isStatic) => {
    expect(outline(text, language).functions.at(-1)).toMatchObject({ name: "f", isStatic });
  });

  test.each([
    ["unsigned long f(const uint8_t a, enum mode b, double) { }", false],
    ["void f() { }", false],
    ["char *f(void) { }", true],
    ["void f(int a[]) { }", true],
    ["void f(int &a) { }", true],
    ["void f(int callback(int)) { }", true],
    ["void f(handle_t a) { }", true],
    ["void f(struct s a) { }", true],
    ["uintptr_t f(void) { }", true],
    ["void f(int a, ...) { }", true],
    ["int f(a) char *a; { }", true],
    ["int T::f() { }", true],
    ["struct T { int f() { } };", true],
    ["auto f() -> char * { }", true],
  ])("%j may pass a pointer: %s", (text, mayPassPointer) => {
    expect(outline(text, language).functions).toMatchObject([{ name: "f", mayPassPointer }]);
  });
});

test("C may use the keywords of C++ as names", () => {
  const text = "int try(int a) { } void throw(int a) { } struct operator *new(void) { } struct class *this(void) { }";
  expect(functionsOf(text)).toEqual(["try", "throw", "new", "this"]);
});

test("includes are listed from every branch", () => {
  const { includes, hasComputedInclude } = outline('#if 0\n# include "a.h"\n#else\n#include BOARD\n#endif', "c");
  expect({ includes, hasComputedInclude }).toEqual({
    includes: [{ name: "a.h", isQuoted: true }],
    hasComputedInclude: true,
  });
});

const cases = readdirSync("rules", { recursive: true, encoding: "utf8" })
  .filter((path) => /\.(c|cpp)$/.test(path))
  .sort()
  .map((path) => ({ isCpp: path.endsWith(".cpp"), text: readFileSync(`rules/${path}`, "utf8") }));

test("every function that the parser finds in the rules' cases is in the outline", () => {
  let count = 0;
  for (const { text, isCpp } of cases) {
    const { functions, fileScopeMentions, macros } = outline(text, isCpp ? "c++" : "c");
    const listed = [...functions.map(({ name }) => name), ...fileScopeMentions];
    const unit = syntaxOf(text, isCpp ? "gnu++20" : "gnu17");
    for (const node of unit.items.flatMap((_, index) => unit.parse(index).map((node) => ({ node, index })))) {
      if (node.node.kind !== "functionDefinition") continue;
      const name = node.node.declarator.name!;
      if (unit.items[node.index]!.tokens[name.last]!.expansion && macros.length > 0) continue;
      expect(listed).toContain(name.text);
      count++;
    }
  }
  expect(count).toBeGreaterThan(500);
});

test("a function is found after many whose braces are never closed", () => {
  const unclosed = Array.from({ length: 9 }, (_, index) => `void open${index}(void) {\n`).join("");
  const names = outline(`${unclosed}void last(void) {\n}\n`, "c").functions.map(({ name }) => name);
  expect(names).toHaveLength(10);
  expect(names.at(-1)).toBe("last");
});

test("a function is found after any damaged code", () => {
  const excerpt = fc.tuple(fc.nat(), fc.nat(), fc.nat(300)).map(([sample, start, length]) => {
    const { text } = cases[sample % cases.length]!;
    return text
      .slice(start % text.length)
      .slice(0, length)
      .replace(/\/\*|R"|\\/g, "");
  });
  fc.assert(
    fc.property(fc.array(excerpt), fc.constantFrom("c", "c++"), (parts, language) => {
      const { functions, fileScopeMentions } = outline(`${parts.join("\n")}\n;\nvoid last(void) {\n}\n`, language);
      expect(
        functions.map(({ name }) => name),
        fileScopeMentions.join(),
      ).toContain("last");
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
  );
});

describe("huge and odd files", () => {
  test.each(["{", "(", "a(b) ", "f(){", "a<", "int *", "struct s{", "a>(b)", "\0\xff?", "x.a["])(
    "20,000 of %j get an answer, and so does the next file",
    (piece) => {
      for (const language of ["c", "c++"]) {
        expect(functionsOf(`void first(void) {\n}\n${piece.repeat(20_000)}`, language)).toContain("first");
        expect(outline("int next(int a);", language).fileScopeMentions).toEqual([]);
      }
    },
  );

  test("what lies past the parsed part is still listed", () => {
    const { functions, variables } = outline(`${"int a(int b);\n".repeat(40_000)}int v; void f(void) { }`, "c");
    expect(functions).toMatchObject([{ name: "f", firstLine: 40_001 }]);
    expect(variables).toContain("v");
  });

  test("a file past a limit says so", () => {
    expect(outline("#if A\n".repeat(2_000), "c").isPastLimit).toBe(true);
  });
});

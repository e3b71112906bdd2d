import { expect, it } from "vitest";
import { configPath, useStandIn } from "./support.js";

const standIn = useStandIn();
const { reviewOf } = standIn;

const makefile = (flags: string) => `CC = arm-none-eabi-gcc\nCFLAGS = -mcpu=cortex-m0 ${flags}\n`;
const pun = "unsigned bits(float f) { return *(unsigned *)&f; }\n";
const shift = "unsigned long flag(void) { return 1 << 20; }\n";
const overflow = "unsigned long long far(void) { return 1 << 40; }\n";

it("reviews on the targets of the build files, with no config", async () => {
  const { found, summary } = await reviewOf({ Makefile: "CC = avr-gcc\n" }, { "a.c": shift });
  expect(found).toEqual(["a.c:1"]);
  expect(summary).not.toContain("No targets are declared");
});

it("reports what a changed flag brings up in untouched code, and not the old faults beside it", async () => {
  const base = { Makefile: makefile("-fno-strict-aliasing"), "a.c": overflow + pun };
  const { found, check } = await reviewOf(base, { Makefile: makefile("") });
  expect([found, check.conclusion]).toEqual([["a.c:2"], "failure"]);
  expect((await reviewOf({ ...base, [configPath]: "discover: false" }, { Makefile: makefile("") })).found).toEqual([]);
});

it("follows a changed macro to the files that can see it, and to no others", async () => {
  const base = {
    Makefile: makefile("-DBITS=8"),
    "c.h": "#define TOP (1 << BITS)\n",
    "a.c": '#include "c.h"\nunsigned long long top(void) { return TOP; }\n',
    "b.c": overflow,
    "c.c": overflow,
  };
  const { plan, check } = await reviewOf(base, { Makefile: makefile("-DBITS=40") }, { fanOutLimits: { includers: 1 } });
  expect(plan.findings).toMatchObject([{ rule: "portability/shift-width" }]);
  expect(check.output.summary).not.toContain("alters how");
});

it("follows a changed include folder", async () => {
  const base = {
    Makefile: makefile("-Ix"),
    "x/n.h": "enum { N = 8 };\n",
    "y/n.h": "enum { N = 40 };\n",
    "a.c": '#include "n.h"\nint top(void) { return 1 << N; }\n',
  };
  expect((await reviewOf(base, { Makefile: makefile("-Iy") })).found).toEqual(["a.c:2"]);
});

it("reports only what is particular to a target that a change adds", async () => {
  const first = "[env:a]\nplatform = ststm32\nboard = nucleo_f030r8\n";
  const base = { "platformio.ini": first, "src/a.c": overflow + shift };
  expect((await reviewOf(base, { "platformio.ini": `${first}[env:b]\nplatform = atmelavr\n` })).found).toEqual([
    "src/a.c:2",
  ]);
});

it("compares the layouts that a changed flag gives", async () => {
  const base = {
    [configPath]: "abi: { headers: [p.h] }",
    Makefile: makefile(""),
    "p.h": "enum e { A };\nstruct p { enum e e; char c; };\n",
    "a.c": '#include "p.h"\n',
  };
  const { plan } = await reviewOf(base, { Makefile: makefile("-fno-short-enums") });
  expect(plan.findings.map(({ rule }) => rule)).toContain("abi/layout-changed");
});

it("keeps the base's build where the change breaks its file", async () => {
  const { found } = await reviewOf(
    { Makefile: "CC = avr-gcc\n" },
    { Makefile: "ifdef A\nCC = avr-gcc\n", "a.c": shift },
  );
  expect(found).toEqual(["a.c:1"]);
});

it("is incomplete where a flag reaches more files than are checked", async () => {
  const base = { Makefile: makefile(""), "a.c": "int a;\n", "b.c": "int b;\n" };
  const { check, summary } = await reviewOf(
    base,
    { Makefile: makefile("-fsigned-char") },
    { fanOutLimits: { includers: 1 } },
  );
  expect([check.conclusion, summary]).toEqual(["neutral", expect.stringContaining("only 1 of them")]);
});

it("finds the includers of a header that only a build file forces in", async () => {
  const base = {
    Makefile: makefile("-include n.h"),
    "n.h": "enum { N = 8 };\n",
    "a.c": "int top(void) { return 1 << N; }\n",
  };
  expect((await reviewOf(base, { "n.h": "enum { N = 40 };\n" })).found).toEqual(["a.c:1"]);
});

it("spends one request on the build files of many projects", async () => {
  const requestsWith = async (projects: number) => {
    const base = Object.fromEntries(
      Array.from({ length: projects }, (_, n) => [`p${n}/Makefile`, makefile(`-DN=${n}`)]),
    );
    const pull = standIn.open({ ...base, "p0/a.c": "int a;\n" }, { "p0/b.c": "int b;\n" });
    let requests = 0;
    standIn.github.intercept = () => void requests++;
    await standIn.review(pull);
    return requests;
  };
  // The first review also fills what a server keeps of each source.
  await requestsWith(0);
  expect((await requestsWith(60)) - (await requestsWith(0))).toBe(1);
});

const boards = `[env]\nplatform = atmelavr\nboard = uno\n${["A", "B", "C"]
  .map((name) => `[env:${name}]\nbuild_flags = -DBOARD_${name} -DPIN=${name === "C" ? 20 : 2}\n`)
  .join("")}`;

it("checks a group that only another build for the same CPU compiles, with that build's macros", async () => {
  const body = "long mask(void) { return 1 << PIN; }";
  const source = `#if defined(BOARD_A)\n${body}\n#elif defined(BOARD_B)\n${body}\n#elif defined(BOARD_C)\n${body}\n#endif\n`;
  const { found, plan, summary } = await reviewOf({ "platformio.ini": boards }, { "src/a.c": source });
  expect(found).toEqual(["src/a.c:6"]);
  expect(plan.findings[0]!.message).toContain("This assumes that `BOARD_C` and `PIN=20` are defined.");
  expect(summary).not.toContain("unchecked");
});

it("does not judge a sketch with no board as a program for the PC, and says what that leaves out", async () => {
  const sketch = `uint32_t address(void *p) { return (uint32_t)p; }\n${shift}${overflow}`;
  const { found, summary } = await reviewOf({ "README.md": "" }, { "s/s.ino": sketch });
  expect(found).toEqual(["s/s.ino:3"]);
  expect(summary).toContain("A sketch names no board");
});

it("names a build file that it left out, also where the changed code has another", async () => {
  const { summary, check } = await reviewOf(
    { Makefile: makefile(""), "old/Makefile": "ifeq (a,b)\n" },
    { "a.c": shift },
  );
  expect(check.conclusion).toBe("success");
  expect(summary).toContain("The build file `old/Makefile` could not be used");
});

it("takes no old fault for new when the change deletes the build file that had been believed", async () => {
  const base = {
    "CMakeLists.txt":
      "project(p C)\nadd_compile_options(-mcpu=cortex-m0 -fno-strict-aliasing)\nadd_executable(p a.c)\n",
    Makefile: `${makefile("")}p: a.o\n`,
    "a.c": pun,
  };
  expect((await reviewOf(base, { "CMakeLists.txt": null })).found).toEqual([]);
  const { Makefile, ...alone } = base;
  expect((await reviewOf(alone, { "CMakeLists.txt": null, Makefile })).found).toEqual(["a.c:1"]);
});

it("follows a change in switched-off code into other files, though a changed flag has the files checked whole", async () => {
  const helper = (body: string) =>
    `unsigned first(const unsigned char *at) {\n#ifdef FAST\n  return ${body};\n#else\n  return at[0];\n#endif\n}\n` +
    "unsigned second(const unsigned char *at) { return *(const unsigned *)at + BITS; }\n";
  const caller = (name: string) =>
    `unsigned ${name}(const unsigned char *);\nstatic _Alignas(4) unsigned char frame[16];\n` +
    `unsigned use_${name}(void) { return ${name}(frame + 1); }\n`;
  const base = {
    Makefile: makefile("-fno-strict-aliasing -DBITS=8"),
    "wire.c": helper("at[0]"),
    "radio.c": caller("first"),
    "old.c": caller("second"),
  };
  const changes = { Makefile: makefile("-fno-strict-aliasing -DBITS=9"), "wire.c": helper("*(const unsigned *)at") };
  const { plan } = await reviewOf(base, changes);
  expect(plan.findings).toMatchObject([{ rule: "pointer/misaligned", path: "wire.c", line: 3 }]);
  expect(plan.findings[0]!.related.map(({ path }) => path)).toContain("radio.c");
});

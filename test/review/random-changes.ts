/** Seeded random firmware projects, and random changes to them. Most faults need lines in two or more files to agree. */
import { posix } from "node:path";
import { generatePrograms, withLineRewritten } from "../compilers/routes/programs.js";
import fc from "fast-check";
import type { Changes } from "../support/github/git.js";

/** A file is its snippets, each of one or more lines, or a symlink to a path. */
type Project = Map<string, readonly string[] | { readonly linkTo: string }>;

const config = `targets:
  - { name: cortex-m0, paths: ["fw/**", "common/**", "vendor/**"], include: [common] }
  - { name: x86_64-linux, paths: ["host/**", "common/**"], defines: ['CHOSEN="one.h"'] }
misra: 2023
ignore: [vendor]
rules: { abi: off }
`;

const folders = ["fw", "fw", "host", "common", "common", "vendor", "spare"];
const sourceNames = ["a.c", "b.c", "c.c", "d.cpp", "e.cpp"];
const includedNames = ["one.h", "two.h", "board.h", "util.h", "extra.hpp", "rows.txx", "table"];

/** Snippets that declare what others use. A change swaps one for another of its row. */
const declarations = [
  ["typedef unsigned sample;", "typedef float sample;"],
  ["typedef unsigned long handle;", "typedef unsigned short handle;", "typedef unsigned handle;"],
  ["#undef SHIFT\n#define SHIFT 3", "#undef SHIFT\n#define SHIFT 40"],
  ["#undef FAST\n#define FAST 1", "#undef FAST\n#define FAST 0"],
  ["#define PORT ((volatile int *)0x40)", "#define PORT (&port)\nextern volatile int port;"],
  [
    "static inline unsigned load(const void *p) { return *(const unsigned *)p; }",
    "static inline unsigned load(const void *p) { return *(const unsigned char *)p; }",
  ],
  ['#undef BOARD\n#define BOARD "one.h"', '#undef BOARD\n#define BOARD "two.h"'],
  ["#undef MODEL\n#define MODEL one", "#undef MODEL\n#define MODEL two"],
];

/** `@` becomes a name that nothing else has, so equal snippets are second callers that are spelled like the first. */
const uses = [
  "unsigned @(sample s) { return *(unsigned *)&s; }",
  "unsigned @(float f) { return *(unsigned *)&f; }",
  "unsigned @(float f) { return load(&f); }",
  "unsigned @(sample s) { return load(&s); }",
  "handle @(int *p) { return (handle)p; }",
  "unsigned @(int *p) { return (unsigned)p; }",
  "unsigned @(int *p) { return (unsigned)p; } // castwise-ignore pointer, misra: only a hash",
  "int @(void) { return 1 << SHIFT; }",
  "int @(void) { return *PORT; }",
  "enum @_e { @_a, @_b };\nenum @_e @(void) { return (enum @_e)77; }",
  '_Static_assert(sizeof(handle) == sizeof(void *), "@");',
  "#if FAST\nunsigned @(float g) { return *(unsigned *)&g; }\n#endif",
  '#define NAME @\n#define T float\n#include "generic.h"',
  '#define NAME @\n#define T unsigned\n#include "generic.h"',
  '#define X(type) unsigned @_##type(type v) { return *(unsigned *)&v; }\n#include "types.def"\n#undef X',
  "int @;",
];

const fixedFiles: Project = new Map([
  ["common/generic.h", ["static inline unsigned NAME(T v) { return *(unsigned *)&v; }", "#undef NAME\n#undef T"]],
  ["common/types.def", ["X(int)"]],
  ["common/quote.h", ["#define QUOTE_(x) #x\n#define QUOTE(x) QUOTE_(x)"]],
]);

class Author {
  private count = 0;
  private drawn = 0;
  private readonly numbers: number[];
  readonly project: Project = new Map(fixedFiles);

  constructor(seed: number) {
    this.numbers = fc.sample(fc.noBias(fc.nat(1_000_000)), { seed, numRuns: 600 });
  }

  below = (limit: number) => this.numbers[this.drawn++ % this.numbers.length]! % limit;
  pick = <Item>(items: readonly Item[]) => items[this.below(items.length)]!;
  paths = () => [...this.project.keys()].filter((path) => !fixedFiles.has(path) && posix.basename(path) !== "linked");
  texts = () => this.paths().filter((path) => Array.isArray(this.project.get(path)));
  snippetsOf = (path: string) => this.project.get(path) as readonly string[];
  newPath = (names: readonly string[]) => `${this.pick(folders)}/${this.pick(names)}`;
  use = () => this.pick(uses).replaceAll("@", `f${this.count++}`);

  include(): string {
    const present = this.paths().map((path) => posix.basename(path));
    const name = this.pick(present.length > 0 && this.below(4) > 0 ? present : includedNames);
    return this.pick([
      ...Array<string>(5).fill(`#include "${name}"`),
      `#include "../${this.pick(folders)}/${name}"`,
      `#include "../fw/linked/${name}"`,
      `#if FAST\n#include "${name}"\n#endif`,
      `#if __has_include("${name}")\n${this.pick(declarations[0]!)}\n${this.use()}\n#endif`,
      `#if !__has_include("${name}")\n${this.use()}\n#endif`,
      `${this.pick(declarations[6]!)}\n#include BOARD`,
      "#include BOARD",
      "#ifdef CHOSEN\n#include CHOSEN\n#endif",
      `${this.pick(declarations[7]!)}\n#include "quote.h"\n#include QUOTE(MODEL.h)`,
    ]);
  }

  addFile(names: readonly string[]) {
    const isSource = names === sourceNames;
    const some = (most: number, make: () => string) => Array.from({ length: this.below(most + 1) }, make);
    const own = declarations.filter(() => this.below(isSource ? 5 : 2) === 0).map(this.pick);
    const includes = [...(isSource ? [this.include()] : []), ...some(isSource ? 2 : 1, () => this.include())];
    this.project.set(this.newPath(names), [...includes, ...own, ...some(isSource ? 4 : 2, this.use)]);
  }

  /** Gives the file's other snippets and the one at a random place. */
  private takeSnippet(path: string) {
    const snippets = this.snippetsOf(path);
    const index = this.below(Math.max(1, snippets.length));
    this.project.set(path, snippets.toSpliced(index, 1));
    return snippets.slice(index, index + 1);
  }

  private edit(change: (snippets: readonly string[]) => readonly string[]) {
    const path = this.pick(this.texts());
    this.project.set(path, change(this.snippetsOf(path)));
  }

  readonly changes: Record<string, () => void> = {
    "add a source": () => this.addFile(sourceNames),
    "add a header": () => this.addFile(includedNames),
    "delete a file": () => this.project.delete(this.pick(this.paths())),
    "move a file": () => {
      const path = this.pick(this.texts());
      const name = sourceNames.includes(posix.basename(path)) && this.below(2) ? sourceNames : [posix.basename(path)];
      const snippets = this.snippetsOf(path);
      this.project.delete(path);
      this.project.set(this.newPath(name), snippets);
    },
    "link to a file": () => {
      const linkTo = this.pick(this.texts());
      const path = this.newPath(sourceNames.includes(posix.basename(linkTo)) ? sourceNames : includedNames);
      if (path !== linkTo) this.project.set(path, { linkTo });
    },
    "link to a folder": () => this.project.set("fw/linked", { linkTo: this.pick(["host", "common", "spare"]) }),
    "add an include": () => this.edit((snippets) => [this.include(), ...snippets]),
    "add a use": () => this.edit((snippets) => [...snippets, this.use()]),
    "repeat a use": () =>
      this.edit((snippets) => [
        ...snippets,
        ...snippets
          .slice(-1)
          .flatMap((last) => (/\bf\d/.test(last) ? last.replace(/\bf\d+/g, `f${this.count++}`) : [])),
      ]),
    "remove a snippet": () => this.takeSnippet(this.pick(this.texts())),
    "move a snippet": () => {
      const moved = this.takeSnippet(this.pick(this.texts()));
      this.edit((snippets) => [...snippets, ...moved]);
    },
    "change declarations": () =>
      this.edit((snippets) =>
        snippets.map((snippet) => {
          const row = declarations.find((forms) => forms.includes(snippet));
          return row && this.below(3) > 0 ? row[(row.indexOf(snippet) + 1) % row.length]! : snippet;
        }),
      ),
    "change the X-macro's rows": () => this.project.set("common/types.def", ["X(int)", this.pick(["X(float)", ""])]),
  };

  change(): string {
    const kind = this.pick([...Object.keys(this.changes), "change declarations", "add an include"]);
    if (this.texts().length > 1) this.changes[kind]!();
    return kind;
  }

  files(): Changes {
    const entries = [...this.project].map(([path, file]) => {
      if ("linkTo" in file) return [path, { symlink: posix.relative(posix.dirname(path), file.linkTo) }];
      return [path, [...(fixedFiles.has(path) ? [] : ["#pragma once"]), ...file, ""].join("\n")];
    });
    return { ".github/castwise.yml": config, ...Object.fromEntries(entries) };
  }
}

/**
 * Definitions that hand a pointer or a number from one to the next, each with the forms that it can take. `@` tells one
 * family from another. Each is a line of its own in some source file, so that most faults cross two files or more.
 */
const routes = [
  [
    [
      "int size@(struct head@ *h) { return h->tag; }",
      "int size@(struct head@ *h) { return h->size; }",
      "int size@(struct head@ *h) { return !h; }",
    ],
    [
      "int tiny@(void) { static char c[2]; return size@((struct head@ *)c); }",
      "int tiny@(void) { static float f[2]; return size@((void *)f); }",
    ],
  ],
  [
    [
      "void get@(void *to) { *(float *)to = 1; }",
      "void get@(void *to) { *(unsigned *)to = 1; }",
      "void get@(void *to) { (void)to; }",
    ],
    ["void relay@(void *p) { get@(p); }", "void relay@(void *p) { float own; get@(&own); (void)p; }"],
    ["float top@(void) { float f; relay@(&f); return f; }", "float top@(void) { unsigned u; relay@(&u); return u; }"],
    ["float side@(void) { float f; GET@(&f); return f; }", "float side@(void) { float f; inline@(&f); return f; }", ""],
  ],
  [
    ["float level@; void *find@(void) { return &level@; }", "unsigned level@; void *find@(void) { return &level@; }"],
    ["void *again@(void) { return find@(); }", "void *again@(void) { return 0; }"],
    ["unsigned read@(void) { return *(unsigned *)again@(); }", "unsigned read@(void) { return *(float *)again@(); }"],
  ],
  [
    ["static float cell@; void *shared@ = &cell@;", "static unsigned cell@; void *shared@ = &cell@;", "void *shared@;"],
    ["void point@(void) { static short s; shared@ = &s; }", "void point@(void) {}"],
    ["unsigned peek@(void) { return *(unsigned *)shared@; }", "unsigned peek@(void) { return *(float *)shared@; }"],
  ],
  [
    [
      "void fill@(struct job@ *j) { static float f; j->data = &f; }",
      "void fill@(struct job@ *j) { static int i; j->data = &i; }",
    ],
    ["int run@(struct job@ *j) { return *(int *)j->data; }", "int run@(struct job@ *j) { return *(float *)j->data; }"],
  ],
  [
    ["void on@(void *c) { *(int *)c = 1; }", "void on@(void *c) { *(float *)c = 1; }"],
    ["const struct job@ table@ = { on@, 0 };", "const struct job@ table@ = { 0, 0 };"],
    [
      "float fire@(void) { float f; table@.call(&f); return f; }",
      "float fire@(void) { int i; table@.call(&i); return i; }",
    ],
  ],
  [
    ["unsigned word@(const char *b) { return *(const unsigned *)b; }", "unsigned word@(const char *b) { return *b; }"],
    [
      "unsigned field@(const char *b) { return word@(b + 4); }",
      "unsigned field@(const char *b) { return word@(b + 1); }",
    ],
    [
      "unsigned parse@(void) { static _Alignas(4) char b[16]; return field@(b); }",
      "unsigned parse@(void) { static _Alignas(4) char b[16]; return field@(b + 3); }",
    ],
  ],
  [
    ["int width@(void) { return 3; }", "int width@(void) { return 40; }"],
    ["int mask@(int n) { return 1 << n; }", "int mask@(int n) { return 1 << (n & 7); }"],
    [
      "int bits@(void) { return mask@(width@()); }",
      "int bits@(void) { return 1 << width@(); }",
      "int bits@(void) { return mask@(33); }",
    ],
  ],
];

const interfaceOfRoutes = `struct job@ { void (*call)(void *); void *data; };
void get@(void *), relay@(void *), on@(void *), *find@(void), *again@(void);
struct head@ { char tag; int size; };
int size@(struct head@ *);
extern void *shared@;
extern const struct job@ table@;
unsigned word@(const char *), field@(const char *);
int width@(void), mask@(int);
#define GET@(p) get@(p)
static inline void inline@(void *p) { get@(p); }
`;

/** The same for a project whose faults cross files. */
export function randomChangeAcrossFiles(seed: number): { base: Changes; changes: Changes; kinds: string[] } {
  const { below, pick } = new Author(seed);
  const paths = ["app/a.c", "app/b.c", "lib/c.c", "lib/d.c", "e.c"];
  const families = ["_x", "_y"];
  const definitions = families.flatMap((family) =>
    pick(routes).map((forms) => ({
      forms: forms.map((form) => form.replaceAll("@", family)),
      form: below(forms.length),
      path: pick(paths),
    })),
  );
  const files = (): Changes => ({
    ".github/castwise.yml": "targets: [{ name: cortex-m0, include: [.] }]\n",
    "api.h": families.map((family) => interfaceOfRoutes.replaceAll("@", family)).join(""),
    ...Object.fromEntries(
      paths.flatMap((path) => {
        const lines = definitions
          .filter((each) => each.path === path)
          .map(({ forms, form }) => forms[form % forms.length]);
        return lines.length > 0 ? [[path, ['#include "api.h"', ...lines, ""].join("\n")]] : [];
      }),
    ),
  });
  const base = files();
  const kinds = Array.from({ length: 1 + below(3) }, () => {
    const definition = pick(definitions);
    const kind = pick(["edit", "edit", "edit", "edit", "move", "delete"]);
    if (kind === "edit") definition.form++;
    else definition.path = kind === "move" ? pick(paths) : "";
    return `${kind} ${definition.forms[0]}`;
  });
  const deleted = Object.fromEntries(Object.keys(base).map((path) => [path, null]));
  return { base, changes: { ...deleted, ...files() }, kinds };
}

/** A project, what a change writes and deletes in it, and the kinds of step that the change is made of. */
export function randomChange(seed: number): { base: Changes; changes: Changes; kinds: string[] } {
  const author = new Author(seed);
  for (let count = 3 + author.below(4); count > 0; count--) author.addFile(includedNames);
  for (let count = 2 + author.below(3); count > 0; count--) author.addFile(sourceNames);
  for (let count = author.below(8); count > 0; count--) author.change();
  const base = author.files();
  const kinds = Array.from({ length: 1 + author.below(3) }, () => author.change());
  const deleted = Object.fromEntries(Object.keys(base).map((path) => [path, null]));
  return { base, changes: { ...deleted, ...author.files() }, kinds };
}

/** A generated program's fault, of which the base lacks one step. A review follows a struct's pointer only so far. */
export function randomMissingStep(seed: number): ReturnType<typeof randomChange> {
  const program = generatePrograms(20, seed).find((each) => !each.isCorrect && !each.travelsAsStruct)!;
  const cut = withLineRewritten(program, seed, () => "");
  const changes = Object.fromEntries(Object.entries(program.files).filter(([path, text]) => text !== cut[path]));
  return { base: { ...cut, ".github/castwise.yml": "targets: [cortex-m0]\n" }, changes, kinds: [program.summary] };
}

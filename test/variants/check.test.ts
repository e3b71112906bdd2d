import { describe, expect, test } from "vitest";
import { check, type CheckOptions } from "../../src/index.js";
import { openProject } from "../../src/project/project.js";
import { createAnalyser } from "../../src/run/create-analyser.js";
import { withVariants } from "../../src/variants/with-variants.js";
import { folderWith } from "../cli/support.js";

/** Draws `pointer/truncation` wherever a pointer has more than 32 bits. */
const fault = (name = "f") => `unsigned ${name}(void *p) { return (unsigned)p; }\n`;

async function checked(files: Record<string, string>, options: CheckOptions = {}) {
  const report = await check({ cwd: folderWith(files), cache: false, targets: ["x86_64-linux"], ...options });
  const assumed = report.findings.map(({ message }) => /This assumes that (.*)\.$/.exec(message)?.[1] ?? "nothing");
  return { ...report, assumed };
}

/** Checks a file with a fault where each `@` stands. */
function checkedAt(template: string, options?: CheckOptions) {
  let count = 0;
  return checked({ "a.c": template.replace(/@\n/g, () => fault(`f${count++}`)) }, options);
}

const isEnabled = `#define PROBE_1 0,
#define SECOND(a, b, ...) b
#define PICK(probe) SECOND(probe 1, 0)
#define PASTE(value) PICK(PROBE_##value)
#define IS_ON(flag) PASTE(flag)
`;
const devicetree = `${isEnabled}#define JOIN(a, b) a##b
#define JOINED(a, b) JOIN(a, b)
#define LABEL(name) NODE_##name
#define HAS_STATUS(node, status) IS_ON(JOINED(node, _STATUS_##status))
`;

describe("a fault in code that is switched off is found, and names what it needs", () => {
  test.each([
    ["#ifdef DMA\n@\n#endif\n", ["`DMA` is defined"]],
    ["#if !(!A || !B)\n@\n#endif\n", ["`A` and `B` are defined"]],
    ["#if A > 0x10u\n@\n#endif\n", ["`A=17` is defined"]],
    ["#if A < 2\n#else\n@\n#endif\n", ["`A=2` is defined"]],
    [
      "#ifndef N\n#define N 4\n#endif\n#if (N + 1) > 2 * 4\n#elif N == 8\n#elif N == 2\n@\n#endif\n",
      ["`N=2` is defined"],
    ],
    ["#ifdef A\n@\n#endif\n#ifdef B\n@\n#endif\n", ["`A` is defined", "`B` is defined"]],
    ["#ifdef A\n@\n#elif defined B\n@\n#endif\n", ["`A` is defined", "`B` is defined"]],
    ["#ifdef A\n@\n#else\n#ifdef B\n@\n#endif\n#endif\n", ["`A` is defined", "`B` is defined"]],
    [
      "#ifdef A\n@\n@\n#endif\n#ifdef B\nint b;\n#ifndef A\n@\n#endif\n#endif\n",
      ["`A` is defined", "`A` is defined", "`B` is defined"],
    ],
    [
      "#define X 1\n#define Y 2\n#define Z 3\n#ifndef M\n#define M X\n#endif\n#if M == X\n#elif M == Y\n@\n#elif M == Z\n@\n#endif\n",
      ["`M=Y` is defined", "`M=Z` is defined"],
    ],
    ["#if KIND == KIND_A\n#elif KIND == KIND_B\n@\n#endif\n", [expect.stringContaining("`KIND")]],
    [
      "#define MODE 0\n#ifndef HOST\n#define HOST (MODE & 2)\n#endif\n#if HOST && CDC\n@\n#endif\n",
      ["`CDC` and `HOST` are defined"],
    ],
    ["#if IS_ENABLED(CONFIG_LOG)\n@\n#endif\n", ["`IS_ENABLED(CONFIG_LOG)` is true"]],
    [
      "#define LED ALIAS(led)\n#if HAS(LED, okay)\n@\n#elif HAS(ALIAS(lamp),okay)\n@\n#endif\n",
      ["`HAS(LED, okay)` is true", "`HAS(ALIAS(lamp), okay)` is true"],
    ],
    ["#define HAS_LED EXISTS(led, 0)\n#if HAS_LED\n@\n#endif\n", ["`EXISTS(led, 0)` is true"]],
    [`${isEnabled}#if IS_ON(CONFIG_LOG)\n@\n#endif\n`, ["`CONFIG_LOG` is defined"]],
    [`${devicetree}#if HAS_STATUS(LABEL(uart0), okay)\n@\n#endif\n`, ["`NODE_uart0_STATUS_okay` is defined"]],
    ["#ifdef DMA\n#ifndef CHANNEL\n#error name a channel\n#endif\n@\n#endif\n", ["`CHANNEL` and `DMA` are defined"]],
    [
      "#if defined A && defined B\n#error\n#endif\n#ifdef A\n@\n#endif\n#ifdef B\n@\n#endif\n",
      ["`A` is defined", "`B` is defined"],
    ],
    ["#ifndef CHIP_KIND\n#error no SDK\n#endif\n#ifdef A\n@\n#endif\n", ["`A` is defined"]],
  ])("%j", async (template, assumptions) => {
    const { assumed, coverage } = await checkedAt(template);
    expect(assumed).toEqual(assumptions);
    expect(coverage.unchecked.filter(({ inScope }) => inScope)).toEqual([]);
    expect(coverage.lines.checked).toBe(coverage.lines.code);
  });
});

test.each([
  "#ifdef OLD\n#error gone\n@\n#endif\n",
  "#ifdef OLD\n#define LEGACY\n#endif\n#ifdef LEGACY\n#error gone\n#endif\n#ifdef OLD\n@\n#endif\n",
  "#define DMA 0\n#if DMA\n@\n#endif\n",
])("%j is no configuration that can be built, and stays unchecked", async (template) => {
  const { assumed, verdict, coverage } = await checkedAt(`${template}#ifdef NEW\n@\n#endif\n`);
  expect(assumed).toEqual(["`NEW` is defined"]);
  expect(verdict).toBe("fail");
  expect(coverage.unchecked).toMatchObject([{ cause: "inactive" }]);
});

test("a feature is judged only on the targets where it reaches no #error", async () => {
  const source = "#ifdef DMA\n#if __SIZEOF_POINTER__ != 4\n#error 32 bits only\n#endif\n@\n#endif\n";
  expect(await checkedAt(source, { targets: ["x86_64-linux", "cortex-m4"] })).toMatchObject({
    verdict: "pass",
    findings: [],
  });
});

test("a macro of a platform's model is a switch like the SDK's own", async () => {
  const source = `#include <zephyr/kernel.h>\n#if IS_ENABLED(CONFIG_LOG)\n${fault()}#endif\n`;
  const { assumed } = await checked({ "a.c": source, ".github/castwise.yml": "platform: zephyr\n" });
  expect(assumed).toEqual(["`CONFIG_LOG` is defined"]);
});

test("a feature that its own firmware's target rejects is not judged on another's", async () => {
  const config = "targets: [{ name: cortex-m0, paths: node }, { name: x86_64-linux, paths: host }]\n";
  const files = {
    ".github/castwise.yml": config,
    "node/a.c": `#ifdef DMA\n#error\n${fault()}#endif\n`,
    "host/b.c": "int b;\n",
  };
  expect(await checked(files, { targets: undefined })).toMatchObject({ verdict: "incomplete", findings: [] });
});

test("nothing is switched on against the settings, or for another platform", async () => {
  const source = "#ifdef DMA\n@\n#endif\n";
  expect(await checkedAt(source, { variants: false })).toMatchObject({ verdict: "incomplete", findings: [] });
  expect(await checkedAt(source, { flags: ["-UDMA"] })).toMatchObject({ verdict: "pass", findings: [] });
  expect(await checkedAt("#if IS_ENABLED(CONFIG_64BIT)\n@\n#endif\n")).toMatchObject({ verdict: "pass", findings: [] });
});

test("a macro that is only asked to be defined gets no value that code could be judged by", async () => {
  const source = "#ifdef BASE\nunsigned status(void) { return *(volatile unsigned *)BASE; }\n#endif\n";
  expect((await checked({ "a.c": source }, { targets: ["cortex-m0"] })).findings).toEqual([]);
});

test("a finding that needs an unrelated feature too is dropped", async () => {
  const source = `#ifdef TINY\ntypedef unsigned slot;\n#else\ntypedef unsigned long slot;\n#endif
#ifdef POOL\nslot f(void *p) { return (slot)p; }\n#endif\n`;
  expect(await checked({ "a.c": source })).toMatchObject({ verdict: "pass", findings: [] });
});

test("a header's macro is judged through a file that uses it", async () => {
  const { findings } = await checked({
    "dma.h": "#ifdef DMA\n#define ADDRESS(p) ((unsigned)(p))\n#else\n#define ADDRESS(p) 0\n#endif\n",
    "a.c": '#include "dma.h"\n',
    "z.c": '#include "dma.h"\nunsigned start(void *p) { return ADDRESS(p); }\n',
  });
  expect(findings).toMatchObject([{ rule: "pointer/truncation" }]);
});

test("twins in the two branches of an #if have fingerprints of their own", async () => {
  const body = "  return (unsigned)p;\n";
  const { findings } = await checked({ "a.c": `unsigned f(void *p) {\n#ifdef A\n${body}#else\n${body}#endif\n}\n` });
  expect(new Set(findings.map(({ fingerprint }) => fingerprint)).size).toBe(2);
});

test("one configuration serves for many features, and only the files that hold them are checked again", async () => {
  const features = Object.fromEntries(
    [..."abcdefgh"].map((name) => [`${name}.c`, `#ifdef WITH_${name}\nint ${name};\n#endif\n`]),
  );
  const { root, tree, settings } = await openProject(
    { cwd: folderWith({ ...features, "z.c": "int z;\n" }) },
    [],
    () => {},
  );
  const inner = createAnalyser({ jobs: 1 });
  const runs: (readonly string[])[] = [];
  const analyser = withVariants(
    { close: () => inner.close(), check: (request) => (runs.push(request.files), inner.check(request)) },
    tree,
  );
  await analyser.check({
    source: { kind: "disk", root },
    files: tree.paths(),
    settings,
    fixes: false,
    useCache: false,
  });
  await analyser.close();
  expect(runs).toEqual([tree.paths(), Object.keys(features)]);
});

describe("headers that tie", () => {
  const user = '#include "board.h"\nslot f(void *p) { return (slot)p; }\n';
  const [wide, narrow] = ["typedef unsigned long slot;\n", "typedef unsigned slot;\n"];

  test("are each tried", async () => {
    const { assumed, coverage } = await checked({ "a.c": user, "boards/a/board.h": wide, "boards/b/board.h": narrow });
    expect(assumed).toEqual(["headers come from `boards/b`"]);
    expect(coverage.unchecked).toEqual([]);
  });

  test("are tried first where they define what a group tests, however many there are", async () => {
    const boards = Object.fromEntries([..."abcdefgh"].map((name) => [`boards/${name}/board.h`, "#define LEDS 1\n"]));
    const source = `#include "board.h"\n#if HAS_RADIO\n${fault()}#endif\n`;
    const { assumed } = await checked({ ...boards, "boards/z/board.h": "#define HAS_RADIO 1\n", "a.c": source });
    expect(assumed).toEqual(["headers come from `boards/z`"]);
  });

  test("give their types to the features that are switched on", async () => {
    const source = '#include "board.h"\n#ifdef POOL\nslot f(void *p) { return (slot)p; }\n#endif\n';
    const { assumed } = await checked({ "a.c": source, "boards/a/board.h": narrow, "boards/b/board.h": narrow });
    expect(assumed).toEqual(["headers come from `boards/a` and `POOL` is defined"]);
  });

  test("are left alone where they are ports to other platforms", async () => {
    const ports = { "a.c": user, "ports/stm32/board.h": narrow, "ports/c28/board.h": narrow };
    expect(await checked(ports)).toMatchObject({ verdict: "incomplete", findings: [] });
    expect(await checked({ ...ports, "ports/linux/board.h": wide })).toMatchObject({ verdict: "pass", findings: [] });
  });
});

describe("two ports that define one function differently", () => {
  const ports = {
    "a.c": `#ifdef PORT_A
void *open_port(void) { return 0; }
#endif
#ifdef PORT_B
int open_port(void) { return -1; }
int start(void) { int port; port = open_port(); return port; }
${fault()}#endif
`,
  };

  test("are tried apart", async () => {
    const { findings, verdict, coverage } = await checked(ports);
    expect([verdict, findings.map(({ rule }) => rule), coverage.unchecked]).toEqual([
      "fail",
      ["pointer/truncation"],
      [],
    ]);
  });

  test("leave the second unchecked where the first is declared", async () => {
    const { findings, verdict } = await checked(ports, { defines: ["PORT_A"] });
    expect([verdict, findings]).toEqual(["incomplete", []]);
  });
});

test("a fault that needs the macros of two boards at once is none, unlike one that the other board has", async () => {
  const { findings, verdict } = await check({
    cache: false,
    cwd: folderWith({
      "platformio.ini": `[env]\nplatform = atmelavr\nboard = uno
[env:a]\nbuild_flags = -DBOARD_A\n[env:b]\nbuild_flags = -DBOARD_B -DWITH_RADIO`,
      "src/a.c": `#ifdef BOARD_A
#define TOP 20
#else
#define TOP 3
#endif
#ifdef WITH_RADIO
long mixed(void) { return 1 << TOP; }
long real(void) { return 1 << 21; }
#endif
`,
    }),
    failOn: "never",
  });
  expect([findings.map(({ line }) => line), verdict]).toEqual([[8], "pass"]);
});

test("a finding that was only seen with unrelated features on is a note", async () => {
  const groups = Array.from({ length: 26 }, (_, n) => `#ifdef FEATURE_${n}\n@\n#endif\n`);
  const { findings } = await checkedAt(groups.join(""), { only: ["pointer/truncation"] });
  expect(findings.map(({ level }) => level)).toEqual([...Array<string>(24).fill("error"), "note", "note"]);
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { check } from "../../src/index.js";
import { castwise, folderWith } from "./support.js";

const shift = "unsigned long flag(void) { return 1 << 20; }\n";
const pun = "unsigned bits(float f) { return *(unsigned *)&f; }\n";
const firmwares = {
  "hub/Makefile": "CFLAGS = -mcpu=cortex-m0 -DHUB\nOBJS = a.o",
  "hub/a.c": shift,
  "node/platformio.ini": "[env:node]\nplatform = atmelavr\nboard = uno",
  "node/src/a.c": shift,
  "pc/a.c": "unsigned low(void *p) { return (unsigned)p; }\n",
};
const found = ({ findings }: { findings: readonly { path: string; targets: readonly string[] }[] }) =>
  findings.map(({ path, targets }) => `${path} ${targets}`);

it("judges each file on its own targets, and still checks one that no build names", async () => {
  const cwd = folderWith(firmwares);
  const report = await check({ cwd, cache: false });
  expect([report.targets, found(report)]).toEqual([
    ["avr", "cortex-m0", "x86_64-linux"],
    ["node/src/a.c avr", "pc/a.c x86_64-linux"],
  ]);
  expect((await check({ cwd, cache: false, paths: ["hub"] })).targets).toEqual(["cortex-m0"]);
});

it("takes nothing from build files when told so, but does under --no-config", () => {
  const cwd = folderWith({ ...firmwares, ".github/castwise.yml": "discover: false" });
  const targets = (words: string) => JSON.parse(castwise(cwd, `check node --format json ${words}`).stdout).targets;
  expect(["", "--no-config", "--no-config --no-discover"].map(targets)).toEqual([
    ["x86_64-linux"],
    ["avr"],
    ["x86_64-linux"],
  ]);
});

it("reads the database that --compile-commands names, and the SDK that it leads to", () => {
  const top = folderWith({
    "fw/.git/HEAD": "",
    "fw/a.c": '#include "sdk.h"\nlong f(void) { return ONE << 20; }\n',
    "sdk/sdk.h": "#define ONE 1\n",
  });
  writeFileSync(
    join(top, "db.json"),
    JSON.stringify([{ directory: top, file: "fw/a.c", command: "avr-gcc -Isdk -c fw/a.c" }]),
  );
  const run = (name: string) => castwise(join(top, "fw"), `check --format json --compile-commands ${name}`);
  expect(found(JSON.parse(run("../db.json").stdout))).toEqual(["a.c avr"]);
  expect(run("a.c")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("a.c cannot be used: it is not valid JSON"),
  });
});

it("counts the findings in a vendored SDK, and neither reports nor fixes them", async () => {
  const sdk = "Drivers/STM32F0xx_HAL_Driver/Src/hal.c";
  const cwd = folderWith({ "main.c": "int x;\n", [sdk]: pun });
  expect(await check({ cwd, cache: false, fix: "all" })).toMatchObject({
    verdict: "pass",
    findings: [],
    coverage: { files: 1, vendored: { folders: ["Drivers/STM32F0xx_HAL_Driver"], findings: 1 } },
  });
  expect(readFileSync(join(cwd, sdk), "utf8")).toBe(pun);
  expect(castwise(cwd, "check").stdout).toContain("Left out 1 finding in the vendored SDK");
  expect([`check ${sdk}`, "check --vendored"].map((words) => castwise(cwd, words).status)).toEqual([1, 1]);
});

it("names a build file that it cannot understand, which costs only the files beside it", async () => {
  const cwd = folderWith({ ...firmwares, "hub/Makefile": "ifdef A" });
  const warnings: string[] = [];
  const run = (path: string) =>
    check({ cwd, cache: false, paths: [path], onWarning: (each) => void warnings.push(each) });
  expect(await run("hub")).toMatchObject({
    verdict: "incomplete",
    coverage: { unchecked: [{ path: "hub/Makefile" }] },
  });
  expect(warnings).toEqual(["The build file `hub/Makefile` could not be used in full: hub/Makefile lacks an `endif`."]);
  expect(await run("node")).toMatchObject({
    targets: ["avr"],
    coverage: { unchecked: [], buildFilesLeftOut: [{ path: "hub/Makefile" }] },
  });
});

it("shows the settings in force, and where each came from", () => {
  const cwd = folderWith({ ...firmwares, ".github/castwise.yml": "# Ours\nflags: [-fshort-wchar]" });
  expect(castwise(cwd, "config hub/a.c -DX").stdout).toBe(`cortex-m0
  Make build \`hub\` of hub/Makefile, which names 1 file
    target  cortex-m0      hub/Makefile:1
    std     gnu17          default
    std     gnu++17        default
    flag    -fshort-wchar  .github/castwise.yml:2
    define  HUB            hub/Makefile:1
    define  X              command line
`);
  const { targets } = JSON.parse(castwise(cwd, "config --format json").stdout);
  expect(targets.map(({ settings }: { settings: { origin: string }[] }) => settings[0]!.origin)).toEqual([
    "node/platformio.ini:3",
    "hub/Makefile:1",
    "default",
  ]);
});

it("knows the types of a platform whose SDK is absent", async () => {
  const cwd = folderWith({
    "platformio.ini": "[env:a]\nplatform = atmelsam\nboard = zero\nframework = arduino",
    "src/a.cpp": "#include <Arduino.h>\nalignas(4) byte rx[8];\nuint32_t stamp() { return *(uint32_t *)(rx + 1); }\n",
  });
  expect(found(await check({ cwd, cache: false, only: ["pointer/misaligned"] }))).toEqual(["src/a.cpp cortex-m0plus"]);
});

it("gives a warning for what holds on only some of the targets of a source that no build names", async () => {
  const cwd = folderWith({
    "platformio.ini":
      "[env]\nbuild_src_filter = +<a.c>\n[env:a]\nplatform = atmelavr\nboard = uno\n[env:b]\nplatform = espressif32\nboard = esp32dev",
    "src/a.c": shift,
    "src/b.c": shift + pun,
  });
  const { findings } = await check({ cwd, cache: false, only: ["portability/shift-width", "aliasing/type-pun"] });
  expect(findings.map(({ path, line, level }) => `${path}:${line} ${level}`)).toEqual([
    "src/a.c:1 error",
    "src/b.c:1 warning",
    "src/b.c:2 error",
  ]);
  expect(findings[1]!.message).toContain("No build is seen to name this file");
});

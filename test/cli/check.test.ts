import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { progressLine } from "../../src/cli/progress.js";
import { castwise, command, folderWith } from "./support.js";

const faultOnAvr = "long flag(void) { return 1 << 20; }\n";
const faultEverywhere = "int flag(void) { return 1 << 40; }\n";
const repository = { ".git/HEAD": "", ".github/castwise.yml": "targets: avr" };

function placesIn(cwd: string, words: string | string[] = "") {
  const { stdout, stderr } = castwise(cwd, [
    "check",
    "--format",
    "json",
    ...(Array.isArray(words) ? words : words.split(" ").filter(Boolean)),
  ]);
  expect(stdout, stderr).not.toBe("");
  return JSON.parse(stdout).findings.map(({ path, line }) => `${path}:${line}`);
}

describe("what is checked", () => {
  it("may lack code that the build's macros switch on, which an #error shows", () => {
    const root = folderWith({
      ...repository,
      "chip.h": '#ifndef CHIP\n#error "No `chip` is chosen"\n#endif\n',
      "private.h": "#ifndef INSIDE\n#error Include chip.h\n#endif\n",
      "a.c": '#include "chip.h"\n',
      "b.c": '#include "chip.h"\n#ifndef __arm__\n#error For another compiler, and no macro of the build\n#endif\n',
    });
    const reached = (...words) =>
      JSON.parse(castwise(root, ["check", "--format=json", ...words]).stdout).coverage.reachedErrors;
    expect(reached()).toEqual([{ path: "chip.h", line: 2, message: "No `chip` is chosen" }]);
    expect(reached("-DCHIP")).toEqual([]);
    expect(castwise(root, ["check"]).stdout).toContain("would stop at `#error No 'chip' is chosen` in `chip.h:2`, so");
  });

  describe("where each board has a header of one name", () => {
    const boards = {
      ...repository,
      "boards/avr/board.h": "#define LAST_PIN 20\n",
      "boards/probe/board.h": "#define LAST_PIN 40\n",
      "boards/cortex_m0/gnu/board.h": "#define LAST_PIN 50\n",
      "boards/cortex_m0/iar/board.h": "#define LAST_PIN 60\n",
      "src/pins.c": '#include "board.h"\n#include "absent.h"\nint mask(void) { return 1 << LAST_PIN; }\n',
    };

    it("reads none, and lists the folders to choose from", () => {
      const root = folderWith({ ...boards, ".github/castwise.yml": "targets: msp430" });
      const { coverage } = JSON.parse(castwise(join(root, "src"), ["check", "--format=json"]).stdout);
      expect(coverage.missingIncludes).toEqual(["absent.h", "board.h"]);
      expect(coverage.ambiguousIncludes).toEqual([
        {
          name: "board.h",
          folders: ["avr", "cortex_m0/gnu", "cortex_m0/iar", "probe"].map((each) => `../boards/${each}`),
        },
      ]);
      expect(castwise(root, ["check"]).stdout).toContain("`board.h` is in `boards/avr`, `boards/cortex_m0/gnu`, ");
    });

    it.each([
      ["avr", "shifts by 20"],
      ["cortex-m0", "shifts by 50"],
      ["{ name: Probe, base: cortex-m0 }", "shifts by 40"],
      ["{ name: avr, paths: [src, boards/probe] }", "shifts by 40"],
    ])("reads the one that belongs to the target %s", (target, words) => {
      const root = folderWith({ ...boards, ".github/castwise.yml": `targets: [${target}]\n` });
      expect(castwise(root, ["check"]).stdout).toContain(words);
    });
  });

  it("leaves out code that does not parse, and says where that is", () => {
    const source = ["DEFINE_LOCK(busy, 1);", "void run(void) {", "  int ready;", "  ready = ) 1 (;", "}", "int (1) {}"];
    const cwd = join(folderWith({ ...repository, "src/a.c": source.join("\n") }), "src");
    const { coverage } = JSON.parse(castwise(cwd, ["check", "--format=json"]).stdout);
    expect(coverage.unread).toEqual([1, 4, 6].map((line) => ({ path: "a.c", line })));
    expect(castwise(cwd, ["check"]).stdout).toContain("That code starts at `a.c:1`, `a.c:4` and `a.c:6`.");
  });

  it("is the whole repository, under its config, with paths from the working folder", () => {
    const root = folderWith({
      ...repository,
      ".gitignore": "build/",
      "src/a.c": faultOnAvr,
      "lib/déjà vu/B.CPP": faultOnAvr,
      "build/made.c": faultOnAvr,
      "node_modules/x/x.c": faultOnAvr,
    });
    expect(placesIn(join(root, "src"))).toEqual(["../lib/déjà vu/B.CPP:1", "a.c:1"]);
    expect(placesIn(join(root, "src"), ". a.c")).toEqual(["a.c:1"]);
    expect(placesIn(root, "build")).toEqual(["build/made.c:1"]);
    expect(placesIn(root, "src\\a.c")).toEqual(["src/a.c:1"]);
    expect(placesIn(root, "--no-config")).toEqual([]);
  });

  it("may lie outside the working folder", () => {
    const root = folderWith({
      "here/x": "",
      "there/src/a.c": '#include "n.h"\nint f(void) { return 1 << N; }',
      "there/inc/n.h": "#define N 40",
    });
    expect(placesIn(join(root, "here"), "../there")).toEqual(["../there/src/a.c:2"]);
    expect(placesIn(join(root, "here"), [join(root, "there/src/a.c"), "-I../there/inc"])).toEqual([
      "../there/src/a.c:2",
    ]);
  });

  it("never follows a config's path out of the repository", () => {
    const root = folderWith({
      "secret/n.h": "#define N 40",
      "repo/.github/castwise.yml": "include: link",
      "repo/a.c": '#include "n.h"\nint f(void) { return 1 << N; }',
    });
    symlinkSync(join(root, "secret"), join(root, "repo/link"));
    expect(placesIn(join(root, "repo"))).toEqual([]);
    expect(placesIn(join(root, "repo"), "-I link")).toEqual(["a.c:2"]);
  });
});

describe("options", () => {
  it("take macros as a compiler does, joined or apart and in order", () => {
    const root = folderWith({ "a.c": `#if N > 1\n${faultEverywhere}#endif` });
    expect(["-DN=2", "-D N=2 -U N", "-UN -DN=2", "-DN"].map((words) => placesIn(root, words).length)).toEqual([
      1, 0, 1, 0,
    ]);
  });

  it("read a forced header first, from the config, its flags or the command line, and name one that is missing", () => {
    const files = { ".git/HEAD": "", "board/count.h": "#define N 40", "src/a.c": "int f(void) { return 1 << N; }" };
    for (const config of [
      "force-include: count.h",
      "flags: [-include board/count.h]",
      "targets: [{ name: avr, force-include: board/count.h }]",
    ]) {
      expect(placesIn(folderWith({ ...files, ".github/castwise.yml": config })), config).toEqual(["src/a.c:1"]);
    }
    const root = folderWith(files);
    expect(placesIn(root)).toEqual([]);
    expect(placesIn(join(root, "src"), "--force-include ../board/count.h")).toEqual(["a.c:1"]);
    const { stdout } = castwise(root, ["check", "--format=json", "--force-include=gone.h"]);
    expect(JSON.parse(stdout).coverage.missingIncludes).toEqual(["gone.h"]);
  });

  it("take a target file, a flag and another config", () => {
    const root = folderWith({
      "a.c": '_Static_assert((char)-1 < 0, "");',
      "board.yml": "base: cortex-m0",
      "other.yml": "targets: cortex-m4",
    });
    expect(placesIn(root, "--target board.yml")).toEqual(["a.c:1"]);
    expect(placesIn(root, "--config other.yml")).toEqual(["a.c:1"]);
    expect(placesIn(root, "--target board.yml --flag=-fsigned-char")).toEqual([]);
  });

  it("write safe fixes with --fix and the others with --unsafe-fixes, keeping the file as it was saved", () => {
    const pointerCast = "int id(void *p) { return (int)p; }\r\n";
    const source = `// café\r\n#include <stdint.h>\r\nlong long flag(void) { return 1 << 40; }\r\n${pointerCast}`;
    const root = folderWith({ "a.c": Buffer.from(source, "latin1") });
    const saved = () => readFileSync(join(root, "a.c"), "latin1");
    expect(castwise(root, "check --fix")).toMatchObject({ status: 1, stderr: "Fixed 1 finding in 1 file.\n" });
    expect(saved()).toBe(source.replace("1 << 40", "INT64_C(1) << 40"));
    castwise(root, "check --unsafe-fixes");
    expect(saved()).not.toContain(pointerCast);
  });

  it("leave colour out of a pipe unless asked", () => {
    const root = folderWith({ "a.c": faultEverywhere });
    expect(["check", "check --color"].map((words) => castwise(root, words).stdout.includes("\x1b["))).toEqual([
      false,
      true,
    ]);
  });
});

describe("the exit status", () => {
  it.each([
    ["", 1],
    ["--target x86_64-linux", 0],
    ["--fail-on never", 0],
    ["--rule portability=warning", 0],
    ["--rule portability=warning --fail-on WARNING", 1],
    ["--only pointer,enum", 0],
  ])("with %j is %i", (words, status) => {
    expect(castwise(folderWith({ ...repository, "a.c": faultOnAvr }), `check ${words}`)).toMatchObject({
      status,
      stderr: "",
    });
  });

  it("is 2 for a file that cannot be checked, and the others are still reported", () => {
    const { status, stdout } = castwise(
      folderWith({ "a.c": faultEverywhere, "blob.c": Buffer.alloc(900, "\0\0\x01") }),
      "check",
    );
    expect(status).toBe(2);
    expect(stdout).toMatch(/^a\.c:1:.*^blob\.c: not checked: .*binary/ms);
  });

  it("is 0, with a warning, when there is nothing to check", () => {
    expect(castwise(folderWith({}), "check")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("no C or C++ files"),
    });
  });

  it.each([
    ["check gone.c", "gone.c: no such file or folder"],
    ["check notes.txt", "Not C or C++"],
    ["check --target cortex-mo", "Did you mean `cortex-m0`?"],
    ["check --target gone.yml", "gone.yml cannot be read: no such file"],
    ["check --config bad.yml", "bad.yml:1:1: Unknown key `target`"],
    ["check --std c12", "Unknown standard `c12`"],
    ["check --only pointers", "Did you mean `pointer`?"],
    ["check --rule pointer", "--rule takes ID=LEVEL"],
    ["check --flag=-fnonsense", "Unknown compiler flag"],
    ["check --format xml", "Allowed choices are text, json"],
    ["check --fixx", "Did you mean --fix?"],
    ["chek", "Did you mean check?"],
    ["explain pointer/trunction", "Did you mean `pointer/truncation`?"],
    ["", "Usage: castwise"],
  ])("is 2 for %j, with the cause and no stack trace", (words, cause) => {
    const { status, stdout, stderr } = castwise(folderWith({ "notes.txt": "", "bad.yml": "target: avr" }), words);
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe("a report larger than a pipe holds", () => {
  const manyFaults = Array.from({ length: 600 }, (_, n) => `char f${n}(char c) { return c == 200; }\n`).join("");
  const start = () =>
    spawn(process.execPath, [command, "check", "--no-cache", "--format", "json"], {
      cwd: folderWith({ "a.c": manyFaults }),
    });

  it("reaches a slow reader whole", async () => {
    const chunks = [];
    for await (const chunk of start().stdout) {
      chunks.push(chunk);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    expect(JSON.parse(Buffer.concat(chunks).toString()).findings).toHaveLength(600);
  });

  it("ends quietly when the reader leaves", async () => {
    const child = start();
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: [] });
  });
});

it("shows progress on a terminal only, once a run has taken a while", ({ onTestFinished }) => {
  const { TERM } = process.env;
  onTestFinished(() => void (process.env.TERM = TERM ?? ""));
  process.env.TERM = "xterm";
  const drawn = (isTTY: boolean, times: number[]) => {
    const writes: string[] = [];
    let time = 0;
    const progress = progressLine({ isTTY, write: (text) => Boolean(writes.push(String(text))) }, () => time);
    times.forEach((each, index) => ((time = each), progress.update(index + 1, 4)));
    progress.clear();
    return writes;
  };
  expect(drawn(true, [10, 400, 410])).toEqual(["\r\x1b[KChecking [##########..........] 2/4 files", "\r\x1b[K"]);
  expect(drawn(true, [10, 20])).toEqual([]);
  expect(drawn(false, [400, 800])).toEqual([]);
});

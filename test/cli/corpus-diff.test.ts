import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { command, folderWith } from "./support.js";

/** Stands in for another build: this one, with other rules on. */
const buildWith = (...words: string[]) =>
  `process.argv.push(...${JSON.stringify(words)}); import(${JSON.stringify(command)});`;

it("shows the findings gained, lost and changed between two builds", () => {
  const root = folderWith({
    "corpus/a.c": "long a = 1 << 20;\nlong b = 500 * 1000;\nint c(char c) { return c == 200; }\n",
    "old/dist/castwise.js": buildWith("--rule", "portability/shift-width=off,portability/char-sign=note"),
    "new/dist/castwise.js": buildWith("--rule", "portability/constant-overflow=off"),
  });
  const words = [join(root, "corpus"), "--base", join(root, "old"), "--head", join(root, "new"), "--target", "avr"];
  const output = execFileSync(process.execPath, ["--import", "tsx", "scripts/corpus-diff.ts", ...words], {
    encoding: "utf8",
  });
  expect(output.match(/^[+-] a\.c:\d/gm)).toEqual(["- a.c:2", "- a.c:3", "+ a.c:3", "+ a.c:1"]);
  expect(output).toContain("In all: 1 gained, 1 lost, 1 changed, 0 gathered.");
});

it("checks a part of the folder, gives the head an option of its own, and keeps the reports", () => {
  const root = folderWith({
    "corpus/src/a.c": "long a = 1 << 20;\nlong b = 500 * 1000;\n",
    "corpus/other.c": "long c = 1 << 21;\n",
    "build/dist/castwise.js": buildWith("--target", "avr"),
  });
  const builds = ["--base", join(root, "build"), "--head", join(root, "build")];
  const words = ["--path", "src", "--head-option=--only=portability/shift-width", "--save", join(root, "kept")];
  const output = execFileSync(
    process.execPath,
    ["--import", "tsx", "scripts/corpus-diff.ts", join(root, "corpus"), ...builds, ...words],
    { encoding: "utf8" },
  );
  expect(output).toContain("Before: errors 2, warnings 0, notes 0. Now: errors 1, warnings 0, notes 0.");
  expect(JSON.parse(readFileSync(join(root, "kept/head.json"), "utf8")).findings).toMatchObject([
    { path: "src/a.c", line: 1 },
  ]);
});

import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { createProgram } from "../../src/cli/program.js";
import { castwise } from "./support.js";

const { commands } = createProgram(() => {});

it.each([...commands.map((command) => command.name()), "targets import"])("%s has --help", (name) => {
  expect(castwise(".", `${name} --help`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: castwise ${name}`),
  });
});

it("has each command and each option of check in the manual", () => {
  const page = readFileSync("docs/command-line.md", "utf8");
  const options = commands
    .find((command) => command.name() === "check")!
    .options.map(({ long, short }) => long ?? short);
  expect(
    [...commands.map((command) => command.name()), ...options].filter((name) => !page.includes(`\`${name}`)),
  ).toEqual([]);
});

it("prints the package's version", () => {
  expect(castwise(".", "--version").stdout.trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

it("lists every rule", () => {
  const ids = builtInRules.map(({ id }) => id);
  expect(castwise(".", "rules").stdout.match(/^\w+\/\S+/gm)).toEqual(ids);
  expect(JSON.parse(castwise(".", "rules --format json").stdout).rules.map(({ id }) => id)).toEqual(ids);
});

it("prints a rule's page, by its id or its own name", () => {
  const page = readFileSync("rules/portability/shift-width/README.md", "utf8");
  expect(castwise(".", "explain portability/shift-width").stdout).toBe(page);
  expect(castwise(".", "explain Shift-Width").stdout).toBe(page);
  expect(castwise(".", "explain wire-layout").stderr).toContain("enum/wire-layout, portability/wire-layout");
});

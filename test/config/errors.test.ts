import fc from "fast-check";
import { expect, it } from "vitest";
import { errorFrom, settingsFrom } from "./support.js";

const files = {
  "typo.yml": "base: avr\nshort-enum: true\n",
  "circle.yml": "_extends: ./circle.yml",
  "broken.yml": "\nmisra: 1999",
  "empty.yml": "",
};

it.each([
  ["misra: 2023\ntarget: avr", ":2:1: Unknown key `target`. Did you mean `targets`?"],
  ["review:\n  max_comments: 3", ":2:3: Unknown key `max_comments`. Did you mean `max-comments`?"],
  ["abi:\n  zzz: 3", ":2:3: Unknown key `zzz`. The keys here are headers."],
  ["targets:\n  - name: avr\n    path: x", ":3:5: Unknown key `path`. Did you mean `paths`?"],
  ["targets:\n  - avr\n  - cortex-mo", ":3:5: Unknown target `cortex-mo`. Did you mean `cortex-m0`?"],
  ["targets:\n  - name: a\n    base: riscv3", ":3:5: Unknown target"],
  ["targets:\n  - defines: X", ":2:5: A target needs a `name`, a `base` or a `file`."],
  ["targets:\n  - avr\n  - { base: avr, defines: X }", ":3:5: Two targets are called `avr`."],
  ["targets: [{ file: gone.yml }]", ":1:11: The target file `gone.yml` is not in the repository."],
  ["targets: [typo.yml]", "typo.yml:2:1: Unknown key `short-enum`. Did you mean `short-enums`?"],
  ["targets: [empty.yml]", "empty.yml:1:1: The target file is empty."],
  ["rules:\n  type-pun: off", ":2:3: Unknown rule `type-pun`. Did you mean `aliasing/type-pun`?"],
  [
    "rules:\n  pointer: warn",
    ":2:3: Unknown level `warn`; the levels are error, warning, note, off. Did you mean `warning`?",
  ],
  ["rules: [pointer]", ":1:1: `rules` must be a mapping of keys to values, not a list."],
  ["deviations:\n  - rule: misra/11.4", ":2:5: `justification` is required."],
  ["deviations:\n  - rule: misra/11.4\n    justification: ' '", ":3:5: `justification` is empty."],
  ["std:\n  c: c++17", ":2:3: Unknown C standard `c++17`"],
  ["misra: 2004", ":1:1: Unknown MISRA C edition `2004`; the editions are 2012, 2023, 2025."],
  ["flags: [-fshort-enum]", ":1:9: Unknown compiler flag"],
  ['defines: ["A=1\\n#include <x>"]', ":1:11: `A=1` is not a macro"],
  ["review: { max-comments: -1 }", ":1:11: `max-comments` must be at least 0."],
  ["version: 2\nnew-key: 1", ":1:1: This file has format version 2, and this castwise reads version 1."],
  ["- avr", ":1:1: The file must be a mapping of keys to values, not a list."],
  ["targets:\n\t- avr", ":2:1: Invalid YAML: YAML is indented with spaces, not tabs."],
  ["misra: 2012\nmisra: 2023", ":2:1: Invalid YAML: The key `misra` is given twice."],
  ["ignore:\n  - **/test", ":2:5: YAML takes `**/test` for an alias. Put a glob in quotes."],
  ["ignore: &all [*all]", "The alias `*all` lies within its own anchor."],
  ["_extends: ./circle.yml", "circle.yml:1:1: Configs extend each other in a circle"],
  ["_extends: ./broken.yml", "broken.yml:2:1: Unknown MISRA C edition"],
  ["_extends: absent", ":1:1: The config to extend, `absent:.github/castwise.yml`, does not exist"],
  ["_extends: secrets:.env", ":1:1: `secrets:.env` names no config."],
])("explains %j", async (config, message) => {
  expect(await errorFrom(config, { files, elsewhere: {} })).toContain(message);
});

it("tells of several problems at once, in the order of their lines", async () => {
  const lines = (await errorFrom("rules: { nope: off }\nmisra: 1\ntargets: nope")).split("\n");
  expect(lines.map((line: string) => line.split(":", 2).join(":"))).toEqual(
    [1, 2, 3].map((line) => `castwise.yml:${line}`),
  );
});

it.each([
  "include: ../sdk",
  "include: inc/../../sdk",
  "include: /usr/include",
  "include: C:\\sdk",
  "flags: -I../sdk",
  "ignore: ../**",
  "targets: [{ file: ../board.yml }]",
  "targets: [{ name: avr, include: ..\\sdk }]",
  "_extends: ../base.yml",
  "_extends: shared:../../other/base.yml",
])("keeps %j inside the repository", async (config) => {
  expect(await errorFrom(config, { elsewhere: {} })).toContain("lies outside the repository");
});

it("refuses a config that is too large, too deep, or multiplies through aliases", async () => {
  const doubling = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);
  expect(await errorFrom(["k0: &a0 [x]", ...doubling].join("\n"))).toContain("aliases expand more than 100 times");
  expect(await errorFrom("#".repeat(300_000))).toContain("the limit is 256 KB");
  expect(await errorFrom(`ignore: ${"[".repeat(50)}${"]".repeat(50)}`)).toContain("nest more than 32 deep");
  expect(await errorFrom(`ignore: ${"[".repeat(20_000)}`)).toContain("castwise.yml:1:");
  const targets = Array.from({ length: 65 }, (_, n) => `{ name: t${n}, base: avr }`);
  expect(await errorFrom(`targets: [${targets}]`)).toContain("64 targets at most");
});

it("answers any value under any key with settings or an InputError", async () => {
  const key = fc.constantFrom(
    ..."targets std include defines flags ignore misra rules deviations functions abi review _extends version".split(
      " ",
    ),
    ..."name base file paths types macros rule c headers __proto__ constructor".split(" "),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, 0, 4, 2.5, "", "avr", "off", "pointer", "constructor", "a.yml", "-D", "c99"),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(key, tie("value"), { maxKeys: 2 }),
    ),
  }));
  const property = fc.asyncProperty(key, value, async (name, content) => {
    await settingsFrom(`${name}: ${JSON.stringify(content)}`).catch((error) =>
      expect(error.name, error.stack).toBe("InputError"),
    );
  });
  await fc.assert(property, { seed: 11, numRuns: 400 });
});

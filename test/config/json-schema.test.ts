import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { builtInRules } from "../../rules/index.js";
import { configJsonSchema } from "../../src/config/json-schema.js";
import { loadSettings } from "../../src/config/load-settings.js";

const ruleIds = builtInRules.map(({ id }) => id);
const schema = configJsonSchema(ruleIds);
const isValid = new Ajv({ strict: false }).compile(schema);

it("ships as `npm run generate` writes it", () => {
  expect(JSON.parse(readFileSync("schema/castwise.schema.json", "utf8"))).toEqual(schema);
});

it.each(["targets: avr", "ignore: vendor", "std: c11", "targets: [board.target.yml]", "rules: { pointer: off }"])(
  "accepts %j",
  (config) => expect(isValid(parse(config))).toBe(true),
);

it.each([
  "target: avr",
  "targets: [cortex-mo]",
  "targets: [{ base: avr, short-enums: 3 }]",
  "rules: { nope: error }",
  "rules: { pointer: loud }",
  "misra: 2004",
  "deviations: [{ rule: misra }]",
  "review: { max-comments: many }",
])("refuses %j", (config) => expect(isValid(parse(config))).toBe(false));

// Other YAML in the manual, such as a workflow or a target file, has none of the config's own keys.
const ownKeys = Object.keys(schema.properties!).filter((key) => key !== "version");
const examples = [...readdirSync("."), ...readdirSync("docs").map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"))
  .flatMap((path) =>
    [...readFileSync(path, "utf8").matchAll(/^```ya?ml\n(.*?)^```/gms)].map(([, text]) => ({ path, text })),
  )
  .filter(({ path, text }) => path.endsWith("configuration.md") || ownKeys.some((key) => key in parse(text)));

it.each(examples)("accepts the example in $path: $text", async ({ text }) => {
  expect(isValid(parse(text)), JSON.stringify(isValid.errors)).toBe(true);
  await loadSettings({
    config: { path: "example", bytes: Buffer.from(text) },
    ruleIds,
    readFile: async () => Buffer.from("base: avr"),
    readExtended: async () => Buffer.from(""),
  });
});

it("has each key in the manual", () => {
  const page = readFileSync("docs/configuration.md", "utf8");
  expect(ownKeys.filter((key) => key !== "$schema" && !page.includes(`| \`${key}`))).toEqual([]);
});

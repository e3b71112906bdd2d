// The store saves a review work, and never changes what it says.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { defineRule } from "../../src/check/rule.js";
import { learnBase } from "../../src/review/learn-base.js";
import { reviewChange } from "../../src/review/review-change.js";
import type { Analyser } from "../../src/run/analyser.js";
import { type AnalyserOptions, createAnalyser } from "../../src/run/create-analyser.js";
import { lines } from "../check/support.js";
import { filesUnder, folderOf } from "../run/project.js";
import type { Changes } from "../support/github/git.js";
import { randomChange, randomChangeAcrossFiles } from "./random-changes.js";
import { analyser, configPath, inputOf, placesOf } from "./support.js";

const seconds = Number(process.env.CASTWISE_FUZZ_SECONDS ?? 0);
const seed = Number(process.env.CASTWISE_FUZZ_SEED ?? 1);

function open(options: AnalyserOptions): Analyser {
  const opened = createAnalyser(options);
  onTestFinished(() => opened.close());
  return opened;
}

test.each([
  ["files are added, moved, deleted, linked and included", randomChange],
  ["faults cross files", randomChangeAcrossFiles],
])(
  "with the base and earlier pushes stored, a review is the same as with nothing, where %s",
  async (_, generate) => {
    const end = Date.now() + seconds * 1000;
    let [count, faulty] = [0, 0];
    for (; count < 25 || Date.now() < end; count++) {
      const { base, changes } = generate(seed * 1_000_000 + count);
      const options = { analyser, cacheScope: `${generate.name} ${count}` };
      await learnBase(await inputOf(base, {}), options);
      // Each push brings one more file of the change, and the last takes the first one back.
      const edits = Object.entries(changes).filter(([path, text]) => base[path] !== text);
      for (const pushed of [...edits.map((_, index) => edits.slice(0, index + 1)).slice(-3), edits.slice(1)]) {
        const input = await inputOf(base, Object.fromEntries(pushed));
        const plan = await reviewChange(input, options);
        expect(plan, `change ${count}`).toEqual(await reviewChange(input, { analyser, useCache: false }));
        faulty += Number(plan.findings.length > 0);
      }
    }
    if (seconds > 0) console.log(`Seed ${seed}: ${count} changes, and ${faulty} pushes with new findings.`);
    expect(faulty).toBeGreaterThan(count / 5);
  },
  (seconds + 180) * 1000,
);

const radio = (more = "") =>
  lines(
    '#include "wire.h"',
    "static _Alignas(4) uint8_t frame[16];",
    "uint32_t uptime(void) {",
    "  uint32_t old = read_u32(frame + 1);",
    `  return old${more};`,
    "}",
  );
const base = {
  [configPath]: "targets: [cortex-m0]\n",
  "wire.h": lines("#include <stdint.h>", "uint32_t read_u32(const uint8_t *at);"),
  "wire.c": lines('#include "wire.h"', "uint32_t read_u32(const uint8_t *at) { return *(const uint32_t *)at; }"),
  "radio.c": radio(),
  "gain.c": "unsigned gain(void) { return 1; }\n",
};
const change = { "radio.c": radio(" + read_u32(frame + 2)") };

test("a review is the same with the store empty, full and damaged, and with one worker or many", async () => {
  const input = await inputOf(base, { ...change, "gain.c": "unsigned gain(float f) { return *(unsigned *)&f; }\n" });
  const plain = await reviewChange(input, { analyser, useCache: false });
  expect(placesOf(plain.findings)).toEqual(["gain.c:1", "wire.c:2", "wire.c:2"]);

  const cacheFolder = folderOf({});
  const reviewed = (options: AnalyserOptions) => reviewChange(input, { analyser: open({ cacheFolder, ...options }) });
  expect(await reviewed({ jobs: 1, cacheFolder: folderOf({}) })).toEqual(plain);
  await learnBase(await inputOf(base, {}), { analyser: open({ cacheFolder }) });
  expect(await reviewed({ jobs: 3, isolated: true })).toEqual(plain);
  expect(await reviewed({ jobs: 1 })).toEqual(plain);
  for (const path of filesUnder(cacheFolder))
    writeFileSync(path, readFileSync(path, "latin1").replaceAll("misaligned", "misaligneD"), "latin1");
  expect(await reviewed({ jobs: 1 })).toEqual(plain);
});

/** Reviews, and lists the functions that are visited meanwhile. */
async function watching({ learns }: { learns: boolean }) {
  const visited: string[] = [];
  const rule = builtInRules.find(({ id }) => id === "pointer/misaligned")!;
  const watched = defineRule({
    ...rule,
    create: (context) => ({
      ...rule.create(context),
      functionDefinition: ({ declaration }) => void visited.push(declaration.name),
    }),
  });
  const options = { analyser: open({ jobs: 1, custom: { rules: [watched], workerPath: "" } }) };
  if (learns) await learnBase(await inputOf(base, {}), options);
  return async (changes: Changes, further: Changes = {}) => {
    visited.length = 0;
    await reviewChange(await inputOf({ ...base, ...further }, changes), options);
    return visited.filter((name) => name !== "read_u32").sort();
  };
}

test("a stored base is not visited again, though a file has been added to it since", async () => {
  expect(await (await watching({ learns: false }))(change)).toEqual(["uptime", "uptime"]);
  const review = await watching({ learns: true });
  expect(await review(change, { "lib/extra.c": "int extra;\n" })).toEqual(["uptime"]);
});

test("a later push visits only its own file, if it alters nothing that the others read", async () => {
  const review = await watching({ learns: true });
  await review(change);
  expect(await review({ ...change, "gain.c": "unsigned gain(void) { return 2; }\n" })).toEqual(["gain"]);
});

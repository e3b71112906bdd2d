/** Measurements on generated code: how the time grows with the input, and how soon a file past a limit is refused. */
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Coverage } from "../src/check/result.js";
import { measure, medians } from "./measure.js";
import { printTable, ratio, sampleCells, sampleHeadings } from "./table.js";
import { allTargets, castwise, castwiseCommand, type Project } from "./tools.js";

type Files = Record<string, string>;

const repeat = (count: number, text: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => text(index)).join("");

function projectOf(files: Files, scratch: string): Project {
  const root = mkdtempSync(join(scratch, "generated-"));
  for (const [path, text] of Object.entries(files)) writeFileSync(join(root, path), text);
  return { root, files: ["."], includeFolders: [], defines: [] };
}

const header = `#include <stdint.h>
#include <string.h>
#define LOW(x) ((uint8_t)((x) & 0xFFu))
struct frame { uint32_t id; uint16_t length; uint8_t data[64]; };
void send(const void *bytes, size_t size);
`;

/** Every block differs from the others, so that none is answered from another's work. */
const block = (id: number): string => `  {
    uint8_t *at${id} = frame->data + ${id % 32};
    void *any = at${id};
    uint32_t word;
    memcpy(&word, any, sizeof word);
    for (size_t i = 0; i < frame->length; i++) {
      if (at${id}[i] > ${id % 200}u) sum += LOW(word >> 3) + ${id}u;
      else send(&word, sizeof word);
    }
  }
`;

const functionOf = (id: number, blocks: number): string =>
  `uint32_t step${id}(struct frame *frame) {\n  uint32_t sum = 0;\n${repeat(blocks, (index) => block(id * blocks + index))}  return sum;\n}\n`;

export function generatedSources(fileCount: number, functionsEach: number, blocksEach: number): Files {
  const file = (index: number): string =>
    `#include "frame.h"\n${repeat(functionsEach, (own) => functionOf(index * functionsEach + own, blocksEach))}`;
  const entries = Array.from({ length: fileCount }, (_, index) => [`unit${index}.c`, file(index)] as const);
  return { "frame.h": header, ...Object.fromEntries(entries) };
}

const growths: Readonly<Record<string, (scale: number) => Files>> = {
  "files, from 20 of 500 lines": (scale) => generatedSources(20 * scale, 15, 3),
  "a file, from 5,000 lines": (scale) => generatedSources(1, 150 * scale, 3),
  "a function, from 2,000 lines": (scale) => generatedSources(1, 1, 200 * scale),
  "overloads of one name, from 500": (scale) => ({
    "overloads.cpp": repeat(
      500 * scale,
      (n) =>
        `struct s${n} { int v; };\nint size(s${n} *s) { return s->v; }\nint use${n}(s${n} *s) { return size(s); }\n`,
    ),
  }),
};

export async function benchScaling(runs: number, scratch: string): Promise<void> {
  const rows = [["ten times", "time before", "after", "growth", "peak memory before", "after"]];
  for (const [name, filesAt] of Object.entries(growths)) {
    const [smaller, larger] = [projectOf(filesAt(1), scratch), projectOf(filesAt(10), scratch)];
    const { small, large } = await medians(runs, {
      small: () => castwise(smaller, allTargets),
      large: () => castwise(larger, allTargets),
    });
    const [[timeBefore, , peakBefore], [timeAfter, , peakAfter]] = [sampleCells(small), sampleCells(large)];
    rows.push([name, timeBefore!, timeAfter!, ratio(large, small), peakBefore!, peakAfter!]);
  }
  printTable("Scaling, four targets", rows);
}

const filesPastLimits: Readonly<Record<string, () => string>> = {
  "macro doubling": () => `#define M0 1,\n${repeat(40, (n) => `#define M${n + 1} M${n} M${n}\n`)}int a[] = { M40 };\n`,
  "self-inclusion": () => '#include "bad.c"\n#include "bad.c"\n',
  "200,000 nested brackets": () => `int a = ${"(".repeat(200_000)}1${")".repeat(200_000)};\n`,
  "a 200 MB file": () => "int a;\n".repeat(30_000_000),
};

export async function benchLimits(runs: number, scratch: string): Promise<void> {
  const rows = [["refused", ...sampleHeadings]];
  for (const [name, text] of Object.entries(filesPastLimits)) {
    const command = castwiseCommand(projectOf({ ...generatedSources(1, 1, 1), "bad.c": text() }, scratch), allTargets);
    const { refusal } = await medians(runs, {
      async refusal() {
        const sample = await measure([command]);
        const { skipped, functions } = (JSON.parse(sample.outcomes[0]!.stdout) as { coverage: Coverage }).coverage;
        if (skipped.length !== 1 || functions !== 1) throw new Error(`${name} did not cost exactly one file`);
        return sample;
      },
    });
    rows.push([name, ...sampleCells(refusal)]);
  }
  printTable("A file past a limit, beside a good one", rows);
}

const largeFiles: Readonly<Record<string, { readonly findings: number; readonly text: () => string }>> = {
  "20,000 findings with fixes, in as many functions": {
    findings: 20_000,
    text: () =>
      `#include <stdint.h>\n${repeat(20_000, (n) => `uint32_t bits${n}(float f) { return *(uint32_t *)&f + ${n}u; }\n`)}`,
  },
  "20,000 findings with fixes, in 200 functions": {
    findings: 20_000,
    text() {
      const body = (id: number): string => repeat(100, (n) => `  sum += *(uint32_t *)&f + ${100 * id + n}u;\n`);
      return `#include <stdint.h>\n${repeat(200, (id) => `uint32_t sum${id}(float f) {\n  uint32_t sum = 0;\n${body(id)}  return sum;\n}\n`)}`;
    },
  },
  "a table of 100,000 structs": {
    findings: 0,
    text: () =>
      `struct row { int id; const char *name; };\nconst struct row rows[] = {\n${repeat(100_000, (n) => `  { ${n}, "r${n}" },\n`)}};\n`,
  },
};

export async function benchMemory(scratch: string): Promise<void> {
  const rows = [["one file with", ...sampleHeadings]];
  for (const [name, { findings, text }] of Object.entries(largeFiles)) {
    // MISRA's rule 11.3 would double the findings.
    const sample = await castwise(projectOf({ "large.c": text() }, scratch), allTargets, { misra: findings === 0 });
    if (sample.findings !== findings) throw new Error(`${name} gave ${sample.findings} findings`);
    rows.push([name, ...sampleCells(sample)]);
  }
  printTable("Memory, four targets, one run", rows);
}

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Option, program } from "commander";
import { packagePath } from "../src/base/package-root.js";
import { type Corpus, defaultProject, openCorpus } from "./corpus.js";
import { benchLimits, benchMemory, benchScaling } from "./generated.js";
import { cores, execute } from "./measure.js";
import { benchReview } from "./review.js";
import { benchStages } from "./stages.js";
import { allTargets, type Project } from "./tools.js";
import { benchAnalyzer, benchCheck, benchCppcheck, benchVariants } from "./whole-check.js";

const parts: Readonly<Record<string, (runs: number) => Promise<void>>> = {
  review: async (runs) => benchReview(await corpus(), runs),
  check: async (runs) => benchCheck(await corpus(), runs),
  analyzer: async () => benchAnalyzer(await corpus()),
  variants: async (runs) => benchVariants(await corpus(), runs),
  stages: async () => benchStages(await corpus(), scratch),
  memory: () => benchMemory(scratch),
  scaling: (runs) => benchScaling(runs, scratch),
  limits: (runs) => benchLimits(runs, scratch),
  cppcheck: async (runs) => benchCppcheck(await corpus(), runs, scratch),
};

const collect = (value: string, earlier: string[]): string[] => [...earlier, value];
program
  .name("npm run bench --")
  .description("Times castwise and other tools on the same files.")
  .argument("[dir]", "a C project (default: the stdio of Debian's newlib-source)")
  .argument("[paths...]", "the files or folders in it to check (default: all)")
  .option("-I <dir>", "search this folder of the project for headers", collect, [])
  .option("-D <name[=value]>", "define a macro", collect, [])
  .option("--runs <count>", "how often to run each tool", Number, 3)
  .addOption(
    new Option("--only <parts...>", "what to measure")
      .choices(Object.keys(parts))
      .default(["review", "check", "analyzer"]),
  )
  .parse();
const options = program.opts<{ I: string[]; D: string[]; runs: number; only: string[] }>();
const scratch = mkdtempSync(join(tmpdir(), "castwise-bench-"));

async function chosenProject(): Promise<Project> {
  const [folder, ...paths] = program.args;
  if (folder === undefined) return defaultProject(scratch);
  // npm runs a script in the package's folder, and notes where it was called from.
  const root = resolve(process.env.INIT_CWD ?? ".", folder);
  return { root, files: paths.length > 0 ? paths : ["."], includeFolders: options.I, defines: options.D };
}

let opened: Corpus | undefined;
async function corpus(): Promise<Corpus> {
  if (opened) return opened;
  opened = await openCorpus(await chosenProject());
  const { units, leftOut } = opened;
  const lines = units.reduce((sum, { mainFile }) => sum + mainFile.positionOf(mainFile.text.length).line, 0);
  console.log(`\n${units.length} files with ${lines.toLocaleString("en")} lines, for ${allTargets.join(", ")}.`);
  if (leftOut.length > 0) console.log(`Left out ${leftOut.length} that Clang does not compile, such as ${leftOut[0]}.`);
  return opened;
}

try {
  if (!Number.isInteger(options.runs) || options.runs < 1) throw new Error("--runs takes a whole number of 1 or more.");
  const bundling = await execute({ program: process.execPath, args: ["scripts/bundle.mjs"], cwd: packagePath() });
  if (bundling.status !== 0) throw new Error(bundling.stderr);
  console.log(`Medians of ${options.runs} runs on ${cores} cores of ${cpus()[0]?.model}, Node ${process.version}.`);
  for (const part of options.only) await parts[part]!(options.runs);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}

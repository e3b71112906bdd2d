// Shows the findings that a change to castwise gains and loses on a folder of real code.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command } from "commander";
import type { Finding, Place } from "../src/check/findings/finding.js";
import { levels } from "../src/config/levels.js";
import { terminalText } from "../src/report/escape.js";
import type { JsonReport } from "../src/report/json.js";
import { InputError } from "../src/base/errors.js";
import { packagePath } from "../src/base/package-root.js";

const checkout = packagePath();
const entry = "dist/castwise.js";
// `npm run` changes to the package's folder, and notes where it was called from.
const callersFolder = process.env.INIT_CWD ?? process.cwd();
const scratch = mkdtempSync(join(tmpdir(), "castwise-corpus-diff-"));

function bundle(folder: string): string {
  execFileSync(process.execPath, ["scripts/bundle.mjs"], { cwd: folder, stdio: "inherit" });
  return join(folder, entry);
}

/** The command of a build: the working copy, a folder that is built already, or a commit. */
function commandOf(build: string | undefined): string {
  if (build === undefined) return bundle(checkout);
  const built = resolve(callersFolder, build, entry);
  if (existsSync(built)) return built;

  const archive = spawnSync("git", ["archive", "--end-of-options", build], { cwd: checkout, maxBuffer: Infinity });
  if (archive.status !== 0) throw new InputError(`${build} is neither a commit nor a folder with ${entry} in it.`);
  const folder = mkdtempSync(join(scratch, "build-"));
  execFileSync("tar", ["-x"], { cwd: folder, input: archive.stdout });
  const [own, current] = [folder, checkout].map((root) => readFileSync(join(root, "package-lock.json"), "utf8"));
  if (own === current) symlinkSync(join(checkout, "node_modules"), join(folder, "node_modules"), "junction");
  else
    execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  return bundle(folder);
}

function check(command: string, corpus: string, checkArguments: readonly string[]): JsonReport {
  const { stdout } = spawnSync(
    process.execPath,
    [command, "check", ...checkArguments, "--no-cache", "--format", "json"],
    {
      cwd: corpus,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
      maxBuffer: Infinity,
    },
  );
  if (!stdout) throw new InputError(`${command} gave no report.`);
  const report = JSON.parse(stdout) as JsonReport;
  // A build that cannot run skips every file, which would pass for findings that were all gained or all lost.
  const { functions, skipped } = report.coverage;
  if (functions === 0 && skipped[0])
    throw new InputError(terminalText(`${command} checked nothing: ${skipped[0].reason}`));
  return report;
}

/** Both builds read the same files, so a place tells findings apart even where fingerprints have changed. */
function byPlace(findings: readonly Finding[]): Map<string, Finding> {
  const keyed = new Map<string, Finding>();
  for (const finding of findings) {
    let key = `${finding.path}:${finding.line}:${finding.column} ${finding.rule}`;
    while (keyed.has(key)) key += "'";
    keyed.set(key, finding);
  }
  return keyed;
}

function describe({ path, line, column, level, rule, message, targets, fix }: Finding): string {
  return `${path}:${line}:${column}: ${level}: ${message} [${rule}; ${targets.join(", ")}${fix ? `; ${fix.safety} fix` : ""}]`;
}

function differences(before: JsonReport, after: JsonReport): string[] {
  const [old, current] = [byPlace(before.findings), byPlace(after.findings)];
  const lineKey = (rule: string, { path, line }: Place): string => `${path}:${line} ${rule}`;
  const gatherers = new Map(
    after.findings.flatMap((finding) =>
      finding.related.map((place) => [lineKey(finding.rule, place), finding] as const),
    ),
  );
  const lines: string[] = [];
  const changes: { rule: string; kind: string }[] = [];
  for (const key of new Set([...old.keys(), ...current.keys()])) {
    const [was, is] = [old.get(key), current.get(key)];
    if (was && is && describe(was) === describe(is)) continue;
    const gatherer = was && !is ? gatherers.get(lineKey(was.rule, was)) : undefined;
    if (gatherer) {
      lines.push(`> ${describe(was!)} is now part of the ${gatherer.level} at ${gatherer.path}:${gatherer.line}`);
      changes.push({ rule: gatherer.rule, kind: "gathered" });
      continue;
    }
    if (was) lines.push(`- ${describe(was)}`);
    if (is) lines.push(`+ ${describe(is)}`);
    changes.push({ rule: (was ?? is)!.rule, kind: was && is ? "changed" : was ? "lost" : "gained" });
  }
  const tally = (some: typeof changes): string =>
    ["gained", "lost", "changed", "gathered"]
      .map((kind) => `${some.filter((each) => each.kind === kind).length} ${kind}`)
      .join(", ");
  const rules = [...new Set(changes.map(({ rule }) => rule))].sort();
  const unchecked = ({ coverage }: JsonReport): string =>
    `files ${coverage.skipped.length}, functions ${coverage.functionsSkipped}, conversions ${coverage.conversionsUnknown}`;
  const byLevel = ({ findings }: JsonReport): string =>
    levels.map((level) => `${level}s ${findings.filter((each) => each.level === level).length}`).join(", ");
  return [
    ...lines,
    ...(lines.length > 0 ? [""] : []),
    ...rules.map((rule) => `${rule}: ${tally(changes.filter((each) => each.rule === rule))}`),
    `In all: ${tally(changes)}.`,
    `Before: ${byLevel(before)}. Now: ${byLevel(after)}.`,
    ...(unchecked(before) === unchecked(after)
      ? []
      : [`Unchecked before: ${unchecked(before)}. Now: ${unchecked(after)}.`]),
  ];
}

interface Options {
  readonly base: string;
  readonly head?: string;
  readonly path?: readonly string[];
  readonly headOption?: readonly string[];
  readonly save?: string;
}

const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

const program = new Command("npm run corpus-diff --")
  .description("Shows the findings gained and lost on a folder between two builds of castwise.")
  .argument("<folder>", "C or C++ code to check")
  .argument("[check-options...]", "passed on to `castwise check`, such as --target avr")
  .option("--base <build>", "a commit, or a folder that holds a built castwise", "HEAD")
  .option("--head <build>", "the same (default: the working copy)")
  .option("--path <path>", "check only this part of the folder; may be repeated", collect)
  .option(
    "--head-option <option>",
    "passed to the head alone, for an option that the base lacks; may be repeated",
    collect,
  )
  .option("--save <folder>", "keep the two reports there, as base.json and head.json")
  .allowUnknownOption()
  .action((folder: string, checkArguments: string[], { base, head, path = ["."], headOption = [], save }: Options) => {
    const corpus = resolve(callersFolder, folder);
    if (!existsSync(corpus)) throw new InputError(`${folder}: no such folder.`);
    const before = check(commandOf(base), corpus, [...path, ...checkArguments]);
    const after = check(commandOf(head), corpus, [...path, ...checkArguments, ...headOption]);
    if (save !== undefined) {
      const kept = resolve(callersFolder, save);
      mkdirSync(kept, { recursive: true });
      writeFileSync(join(kept, "base.json"), JSON.stringify(before));
      writeFileSync(join(kept, "head.json"), JSON.stringify(after));
    }
    console.log(differences(before, after).map(terminalText).join("\n"));
  });

process.on("exit", () => rmSync(scratch, { recursive: true }));
try {
  program.parse();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  program.error(error.message, { exitCode: 2 });
}

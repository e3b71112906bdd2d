/** Makes up pull requests on a project, by adding lines to functions that the first target compiles. */
import { createHash } from "node:crypto";
import { structuredPatch } from "diff";
import type { CommitSource } from "../src/files/snapshot.js";
import type { PreprocessedUnit } from "../src/frontend/preprocess/preprocessed-unit.js";
import type { ReviewInput } from "../src/review/input.js";
import type { Corpus } from "./corpus.js";
import { generatedSources } from "./generated.js";

export interface PullRequest {
  readonly input: ReviewInput;
  /** The files that differ from the base. */
  readonly files: readonly string[];
  readonly faults: number;
}

export interface PullRequests {
  readonly base: CommitSource;
  /** Three files of middling size, with two changed functions each and one fault in all. */
  readonly usual: PullRequest;
  /** The largest files, with a fault in each hunk. */
  readonly large: PullRequest;
  /** `large` again, with other hunks in one of its files. */
  readonly laterPush: PullRequest;
}

type Texts = ReadonlyMap<string, string>;

const changedFiles = 20;
const hunksPerFile = 3;
const linesPerHunk = 5;

/** The offsets just past statements of the main file that the first target compiles. */
function statementEnds({ runs, mainFile }: PreprocessedUnit): number[] {
  const tokens = runs.flat();
  // A `while` may be the end of a `do`.
  const statements = new Set(["if", "return", "for", "switch"]);
  return tokens.flatMap(({ text, file, expansion, end }, index) => {
    const isBeforeStatement = text === ";" && statements.has(tokens[index + 1]?.text ?? "");
    return isBeforeStatement && file === mainFile && !expansion ? [end] : [];
  });
}

/** Adds lines at places spread over a file. The first `faults` hunks end in a fault that has a fix. */
function edited(unit: PreprocessedUnit, variable: string, faults = hunksPerFile, hunks = hunksPerFile): string {
  const ends = statementEnds(unit);
  const lines = Array.from({ length: linesPerHunk - 2 }, (_, index) => `${variable} += ${index}.5f;`);
  let { text } = unit.mainFile;
  for (let index = hunks; index > 0; index--) {
    const bits = index <= faults ? `*(unsigned *)&${variable}` : `(unsigned)${variable}`;
    const hunk = ["", `{ float ${variable} = 0;`, ...lines, `(void)(${bits} >> 1); }`].join("\n");
    const end = ends[Math.floor((ends.length * index) / (hunks + 1))]!;
    text = text.slice(0, end) + hunk + text.slice(end);
  }
  return text;
}

function commitOf(texts: Texts): CommitSource {
  const entries = new Map(
    [...texts].map(([path, text]) => [
      path,
      { blobId: createHash("sha1").update(text).digest("hex"), sizeBytes: Buffer.byteLength(text) },
    ]),
  );
  const blobOf = (path: string) => [entries.get(path)!.blobId, Buffer.from(texts.get(path)!)] as const;
  return { entries, fetch: (paths) => Promise.resolve(new Map(paths.map(blobOf))) };
}

function pullRequest(base: Texts, head: Texts, faults: number): PullRequest {
  const patchOf = (path: string, text: string): string =>
    structuredPatch(path, path, base.get(path) ?? "", text)
      .hunks.flatMap((hunk) => [
        `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
        ...hunk.lines,
      ])
      .join("\n");
  const changes = [...head]
    .filter(([path, text]) => base.get(path) !== text)
    .map(([path, text]) => ({ path, patch: patchOf(path, text) }));
  const input = { base: commitOf(base), head: commitOf(head), headSha: "0".repeat(40), changes };
  return { input, files: changes.map(({ path }) => path), faults };
}

export function pullRequestsOn(corpus: Corpus): PullRequests {
  const editable = corpus.units.filter((unit) => statementEnds(unit).length > hunksPerFile);
  const units = editable.sort((a, b) => b.mainFile.text.length - a.mainFile.text.length).slice(0, changedFiles);
  if (units.length === 0) throw new Error("No file has enough statements to make a change in.");
  const base = new Map(corpus.units.flatMap(({ files }) => files.map(({ path, text }) => [path, text] as const)));
  const middle = units.length >> 1;
  const few = units.slice(Math.max(middle - 1, 0)).slice(0, 3);
  const fewEdits = few.map((unit, at) => [unit.mainFile.path, edited(unit, "trim", at === 0 ? 1 : 0, 2)] as const);
  const head = new Map([...base, ...units.map((unit) => [unit.mainFile.path, edited(unit, "gain")] as const)]);
  const laterHead = new Map([...head, [units[middle]!.mainFile.path, edited(units[middle]!, "level")]]);
  return {
    base: commitOf(base),
    usual: pullRequest(base, new Map([...base, ...fewEdits]), 1),
    large: pullRequest(base, head, units.length * hunksPerFile),
    laterPush: pullRequest(base, laterHead, units.length * hunksPerFile),
  };
}

/** Shares no text with the project being measured. It stands for the reviews that a server has done before. */
export function unrelatedPullRequest(): PullRequest {
  const base = new Map(Object.entries(generatedSources(20, 15, 3)));
  const withFault = (text: string): string =>
    text.replace("return sum;", "float f = 0;\n  return sum + *(uint32_t *)&f;");
  return pullRequest(base, new Map([...base].map(([path, text]) => [path, withFault(text)])), 20);
}

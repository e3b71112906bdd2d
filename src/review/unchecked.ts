/** What went unchecked in a change: on the lines that it wrote, and in the search for the files that it reaches. */
import { lineCountOf, withoutComments } from "../check/code-lines.js";
import { linesFrom } from "../check/coverage/lines-of-code.js";
import { gapOfGroup } from "../check/coverage/inactive-groups.js";
import { scopedCoverage } from "../check/coverage/scope.js";
import type { Gap } from "../check/coverage/unchecked.js";
import type { Coverage } from "../check/result.js";
import type { Settings } from "../config/settings.js";
import { SourceFile } from "../files/source-file.js";
import { plural } from "../report/wording.js";
import { type Change, isIncludedPath } from "./change.js";
import type { Comparison } from "./match/compare.js";
import type { AssumedChecks } from "./scope/assumptions.js";
import type { FanOut } from "./scope/fan-out.js";

interface Runs extends AssumedChecks {
  readonly plain: Comparison;
  readonly fanOut: FanOut;
}

/** `paths` are the changed files that the review answers for. */
export function coverageOfChange(change: Change, paths: readonly string[], runs: Runs, settings: Settings): Coverage {
  const { plain, assumptions, closed, fanOut } = runs;
  const read = new Set(plain.units.flatMap(({ path, includes }) => [path, ...includes]));
  const gaps = [
    ...plain.coverage.gaps,
    ...assumptions.flatMap((assumption) => assumption.gaps),
    ...closed.map(({ source }) => gapOfGroup(source)),
  ];
  return scopedCoverage(
    { ...plain.coverage, gaps },
    {
      paths,
      fileOf: (path) => change.head.file(path),
      hasLine: (path, line) => change.isAdded(path, line),
      wasRead: (path) => read.has(path),
      otherGaps: searchGaps(change, fanOut),
    },
    settings,
  );
}

/** A corrected comment in a popular header reaches hundreds of files, and can make none of them wrong. */
function changesMoreThanComments(change: Change, path: string): boolean {
  const file = change.head.file(path);
  const diff = change.diffOf(path);
  if (!file || !diff || change.basePathOf(path) !== path) return true;
  // The base's text is seldom fetched, but it follows from the head's and the diff.
  const baseLines: string[] = [];
  for (const [line, text] of diff.removed) baseLines[line - 1] = text;
  for (const line of linesFrom(1, lineCountOf(file))) {
    const baseLine = diff.baseLineOf(line);
    if (baseLine !== undefined) baseLines[baseLine - 1] = file.lineText(line);
  }
  const codeOf = (each: SourceFile): string =>
    withoutComments(each)
      .text.replace(/\s+/g, (blanks) => (/[\r\n]/.test(blanks) ? "\n" : " "))
      .trim();
  return codeOf(file) !== codeOf(new SourceFile(path, baseLines.join("\n")));
}

/** These belong to no line, and are put at the first change to a header. */
function searchGaps(change: Change, { includers, includersLeftOut, filesNotSearched }: FanOut): Gap[] {
  if (includersLeftOut + filesNotSearched === 0) return [];
  const paths = change.files.map(({ headPath, basePath }) => (headPath ?? basePath)!);
  const headers = paths.filter(isIncludedPath);
  const path = (headers.length > 0 ? headers : paths).find((each) => changesMoreThanComments(change, each));
  if (path === undefined) return [];
  const line = change.diffOf(path)?.added[0]?.first ?? 1;
  const place = { path, line, endLine: line, cause: "search-limit" } as const;
  const gaps: Gap[] = [];
  if (includersLeftOut > 0) {
    const total = plural(includers.length + includersLeftOut, "other file");
    gaps.push({
      ...place,
      reason:
        `the limit on header fan-out was reached: of ${total} that include a changed header, only the ` +
        `${includers.length} likeliest to be affected were checked. \`castwise check\` covers them all`,
      advice: "list the files that you do not build under `ignore`",
    });
  }
  if (filesNotSearched > 0) {
    gaps.push({
      ...place,
      reason:
        "the limit on the search for files that include a changed header was reached: the " +
        `${plural(filesNotSearched, "file")} furthest from it went unread. \`castwise review\` in a clone searches further`,
      advice: "list the files that you do not build under `ignore`",
    });
  }
  return gaps;
}

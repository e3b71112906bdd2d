import { entryOf } from "../base/maps.js";
import { gapOfGroup } from "../check/coverage/inactive-groups.js";
import { scopedCoverage } from "../check/coverage/scope.js";
import { verdictOf } from "../check/coverage/unchecked.js";
import { isIgnored } from "../check/globs.js";
import { withBuildGaps } from "../check/reading/build-files.js";
import { withDoubtOfTargets } from "../check/reading/guessed-targets.js";
import { textIn } from "../check/reading/read-text.js";
import type { Assessment, CheckResult } from "../check/result.js";
import { languageOfPath } from "../files/language.js";
import { SourceFile } from "../files/source-file.js";
import type { Project } from "./project.js";

/** The verdict on a check of `files`, all of whose lines are in scope. */
export function assessCheck(
  result: CheckResult,
  files: readonly string[],
  { tree, settings, buildFiles }: Project,
): Assessment {
  const { suppressed, units } = result;
  const findings = result.findings.map((finding) => withDoubtOfTargets(finding, buildFiles));
  const read = new Set(units.flatMap(({ path, includes }) => [path, ...includes]));
  const sources = new Map<string, SourceFile | undefined>();
  const load = (path: string): SourceFile | undefined => {
    const text = textIn(tree, path);
    return text === undefined ? undefined : new SourceFile(path, text);
  };
  const paths = files.filter((path) => !isIgnored(path, settings));
  const ofLines = scopedCoverage(
    { ...result.coverage, gaps: [...result.coverage.gaps, ...result.uncompiled.map(gapOfGroup)] },
    {
      paths,
      fileOf: (path) => entryOf(sources, path, () => load(path)),
      hasLine: () => true,
      wasRead: (path) => read.has(path),
    },
    settings,
  );
  const coverage = withBuildGaps(ofLines, buildFiles, paths);
  return {
    verdict: verdictOf(findings, coverage.unchecked, settings.review),
    scope: "files",
    findings,
    suppressed,
    coverage,
    hasC: units.some(({ path }) => languageOfPath(path) === "c"),
  };
}

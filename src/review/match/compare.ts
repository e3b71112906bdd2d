import { groupBy, uniqueBy } from "../../base/collections.js";
import type { Finding, Place, RelatedPlace, SuppressedFinding } from "../../check/findings/finding.js";
import type { Occurrence } from "../../check/findings/occurrences.js";
import { placeKey } from "../../check/findings/places.js";
import { distinctRelated } from "../../check/findings/routes.js";
import type { CheckResult } from "../../check/result.js";
import type { Settings } from "../../config/settings.js";
import type { Change } from "../change.js";
import type { Commit } from "../commit.js";
import type { ReviewFinding } from "../findings.js";
import { findOrphans } from "../scope/orphans.js";
import { abiFindings } from "./abi-findings.js";
import { silencesNothing, withUnexplained } from "./added-suppressions.js";
import { type AnalysisOptions, Checks, occurrencesIn } from "./checks.js";
import { confirmNew } from "./confirm.js";

export type { AnalysisOptions };

/** What the head has and the base has not, under one set of settings. */
export interface Comparison extends Pick<CheckResult, "coverage" | "units" | "uncompiled"> {
  readonly findings: readonly ReviewFinding[];
  readonly suppressed: readonly SuppressedFinding[];
  /** How many unlisted files were opened as readers of channels. */
  readonly readersOpened: number;
}

export async function compare(
  change: Change,
  files: readonly string[],
  settings: Settings,
  options: AnalysisOptions,
): Promise<Comparison> {
  const checks = new Checks(change, settings, options);
  const first = await checks.compare(files);
  const orphans = await findOrphans(first, checks);
  const result =
    orphans.headers.length > 0 ? await checks.compare([...files, ...orphans.toCheck], orphans.headers) : first;

  const candidates = occurrencesIn(result, change.head).map((occurrence) =>
    silencesNothing(occurrence, change) ? { ...occurrence, suppressedBy: undefined } : occurrence,
  );
  const fresh = new Set(await confirmNew(candidates, result, checks));
  // By the paths that the findings still have, which tell apart those that came through a symlink.
  const identityOf = ({ fingerprint }: Finding | Occurrence, place: Place): string =>
    `${fingerprint} ${placeKey(place)}`;
  const indexes = groupBy(candidates.keys(), (index) => {
    const occurrence = result.occurrences![index]!;
    return identityOf(occurrence, occurrence.toldAt ?? occurrence.cause);
  });
  const newIn = (finding: Finding): Occurrence[] =>
    indexes
      .get(identityOf(finding, finding))!
      .map((index) => candidates[index]!)
      .filter((occurrence) => fresh.has(occurrence));

  const findings: ReviewFinding[] = [];
  const suppressed: SuppressedFinding[] = [];
  const add = (finding: Finding, by?: SuppressedFinding["by"]): void => {
    const occurrences = newIn(finding);
    const standing = occurrences.filter(({ suppressedBy }) => !suppressedBy);
    const real = atRealPaths(finding, change.head);
    if (standing.length > 0) findings.push(withNewOccurrences(real, standing, change));
    else if (by && occurrences.length > 0) suppressed.push({ finding: real, by: occurrences[0]!.suppressedBy ?? by });
  };
  for (const finding of result.findings) add(finding);
  for (const { finding, by } of result.suppressed) add(finding, by);

  const abi = await abiFindings(change, first, settings);
  return {
    findings: [
      ...[...groupBy(findings, (finding) => identityOf(finding, finding)).values()].map(joined),
      ...abi.findings,
    ],
    suppressed: [...suppressed, ...abi.suppressed],
    coverage: first.coverage,
    units: first.units,
    readersOpened: first.readersOpened ?? 0,
    uncompiled: first.uncompiled,
  };
}

/** One fault that units reach by several paths, through symlinks. Each path may have uses and targets of its own. */
function joined(same: readonly ReviewFinding[]): ReviewFinding {
  if (same.length === 1) return same[0]!;
  const related = same.flatMap((finding) => finding.related);
  return {
    ...same[0]!,
    targets: [...new Set(same.flatMap(({ targets }) => targets))],
    related: distinctRelated([...related.filter(({ role }) => role === "new-use"), ...same[0]!.related]),
  };
}

function atRealPaths({ related, fix, ...finding }: Finding, commit: Commit): Finding {
  const real = <Item extends Place>(place: Item): Item => commit.realPlaceOf(place);
  return { ...real(finding), related: related.map(real), ...(fix && { fix: { ...fix, edits: fix.edits.map(real) } }) };
}

/** The new uses come first among the related places, since those are what the change has to answer for. */
function withNewOccurrences(finding: Finding, occurrences: readonly Occurrence[], change: Change): ReviewFinding {
  const messages = new Map(finding.related.map((place) => [placeKey(place), place.message]));
  const uses = occurrences
    .flatMap(({ use, cause, toldAt }) => use?.place ?? (toldAt ? cause : []))
    .map((place): RelatedPlace => ({
      ...place,
      message: messages.get(placeKey(place)) ?? "It is used here",
      role: "new-use",
    }));
  const comments = uniqueBy(
    occurrences.flatMap(({ unexplained }) => unexplained),
    ({ path, line }) => `${line} ${path}`,
  );
  return withUnexplained({ ...finding, related: distinctRelated([...uses, ...finding.related]) }, comments, change);
}

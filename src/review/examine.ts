import type { Settings } from "../config/settings.js";
import { uniqueBy } from "../base/collections.js";
import { isIgnored } from "../check/globs.js";
import { comparePlaces, compareText, placeKey } from "../check/findings/places.js";
import { verdictOf } from "../check/coverage/unchecked.js";
import type { Assessment } from "../check/result.js";
import { languageOfPath } from "../files/language.js";
import { withSdks } from "../sdks/with-sdks.js";
import { type AssumedChecks, checkUnderAssumptions } from "./scope/assumptions.js";
import { type BuildCoverage, type BuildSources, withBuildGaps, withTargetsOf } from "../check/reading/build-files.js";
import { withDoubtOfTargets } from "../check/reading/guessed-targets.js";
import { findRebuilt, forSearch, readBuilds, withOwnBuilds } from "./builds.js";
import { Change } from "./change.js";
import { Commit } from "./commit.js";
import { withStore } from "./match/checks.js";
import { type AnalysisOptions, compare } from "./match/compare.js";
import { type ChosenConfig, chooseConfig, type ConfigOptions } from "./config.js";
import { defaultFanOutLimits, type FanOut, type FanOutLimits, findIncluders } from "./scope/fan-out.js";
import type { ReviewFinding } from "./findings.js";
import type { ReviewInput } from "./input.js";
import type { Finding } from "../check/findings/finding.js";
import { type AddedSuppression, addedSuppressions } from "./match/added-suppressions.js";
import { coverageOfChange } from "./unchecked.js";
import { VendoredCode, type VendoredLeftOut } from "./vendored/vendored-code.js";

export interface ReviewOptions extends AnalysisOptions, ConfigOptions, Pick<BuildSources, "database"> {
  /** Takes the place of any config. */
  readonly settings?: Settings;
  readonly fanOutLimits?: Partial<FanOutLimits>;
  /** Reviews vendored SDKs as the project's own code. */
  readonly vendored?: boolean;
}

/** All that is known of a change, before any of it is put into words. */
export interface Examination extends Assessment, Pick<AssumedChecks, "assumptions"> {
  readonly change: Change;
  readonly coverage: BuildCoverage & {
    /** Left out where there is none. */
    readonly vendoredLeftOut?: readonly VendoredLeftOut[];
  };
  /** The untouched files that were checked because the change alters how they are built. */
  readonly rebuilt: readonly string[];
  readonly config: ChosenConfig;
  /** By path, line, column and rule. */
  readonly findings: readonly ReviewFinding[];
  readonly addedSuppressions: readonly AddedSuppression[];
  readonly fanOut: FanOut;
  /** The changed files, by what became of them. Those that could not be checked are in the coverage. */
  readonly files: Readonly<Record<"checked" | "ignored" | "unbuilt", readonly string[]>>;
}

/** Throws `InputError` for a bad config, and rejects if a fetch does. */
export async function examine(input: ReviewInput, options: ReviewOptions): Promise<Examination> {
  const ownCommits = Commit.pair(input.base, input.head);
  const chosen: ChosenConfig = options.settings
    ? { settings: options.settings, origin: "given" }
    : await chooseConfig(input, ownCommits, options);
  const { commits, settings: declared } = await withSdks(input, ownCommits, chosen.settings);
  const change = await Change.load(commits.base, commits.head, input.changes);
  return withStore(change, options, () => examineChange(change, chosen, declared, options));
}

/** `declared` are the chosen settings with the SDKs laid over them. */
async function examineChange(
  change: Change,
  chosen: ChosenConfig,
  declared: Settings,
  options: ReviewOptions,
): Promise<Examination> {
  const builds = await readBuilds(change, declared, options);
  const vendored = new VendoredCode(change, builds, options.vendored);
  const { settings, isUnit } = vendored;

  const limits = { ...defaultFanOutLimits, ...options.fanOutLimits };
  const fanOut = await findIncluders(change, forSearch(settings), limits, isUnit);
  const reportable = change.headPaths.filter((path) => !isIgnored(path, settings));
  const reached = [...reportable.filter((path) => languageOfPath(path) && isUnit(path)), ...fanOut.includers];
  const rebuilt = await findRebuilt(change, builds, reached, limits);
  const listed = [...reached, ...rebuilt.files];
  const analysis = { ...options, analyser: withOwnBuilds(options.analyser, change, builds, rebuilt.isAny) };
  const plain = await compare(change, listed, settings, analysis);
  const assumed = await checkUnderAssumptions(change, plain, settings, analysis);
  const runs = [plain, ...assumed.assumptions];

  const identity = (finding: Finding): string => `${finding.rule} ${placeKey(finding)} ${finding.fingerprint}`;
  const all = uniqueBy(
    runs.flatMap((run) => run.findings).map((finding) => withDoubtOfTargets(finding, builds.head)),
    identity,
  ).sort((a, b) => comparePlaces(a, b) || compareText(a.rule, b.rule));
  const read = new Set(plain.units.flatMap(({ path, includes }) => [path, ...includes]));
  const { findings, leftOut } = vendored.sift(all, read);
  const quoted = findings.flatMap((finding) => [finding, ...finding.related, ...(finding.fix?.edits ?? [])]);
  await change.head.fetch(quoted.map(({ path }) => path));

  const inScope = reportable.filter((path) => isUnit(path) || read.has(path));
  const skipped = new Set(plain.coverage.skipped.map(({ path }) => path));
  const ofLines = coverageOfChange(change, inScope, { plain, fanOut, ...assumed }, settings);
  const coverage = withBuildGaps(ofLines, builds.head, inScope, rebuilt.gaps);
  const config = {
    ...chosen,
    settings: withTargetsOf(
      plain.units.map(({ path }) => path),
      builds.head.settings,
    ),
  };
  return {
    verdict: config.proposal?.kind === "invalid" ? "fail" : verdictOf(findings, coverage.unchecked, settings.review),
    scope: "change",
    hasC: plain.units.some(({ path }) => languageOfPath(path) === "c"),
    change,
    config,
    findings,
    suppressed: uniqueBy(
      runs.flatMap((run) => run.suppressed),
      ({ finding }) => identity(finding),
    ),
    addedSuppressions: inScope.flatMap((path) => addedSuppressions(change, path)),
    assumptions: assumed.assumptions,
    coverage: { ...coverage, ...(leftOut.length > 0 && { vendoredLeftOut: leftOut }) },
    fanOut,
    rebuilt: rebuilt.files,
    files: {
      checked: inScope.filter((path) => read.has(path) && !skipped.has(path)),
      ignored: change.headPaths.filter((path) => isIgnored(path, builds.head.settings)),
      unbuilt: inScope.filter((path) => !read.has(path) && !skipped.has(path)),
    },
  };
}

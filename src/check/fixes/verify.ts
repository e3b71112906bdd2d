/**
 * A fix is offered only after it has been applied and the unit checked again on every target: it still parses, the
 * finding is gone, and no other has come.
 *
 * To keep that cheap, all of a unit's fixes are tried at once, and only the declarations that they affect are visited.
 * A finding that should not be there counts against the fix that it lies in. Where no one fix can be blamed, the batch
 * is halved.
 */
import { editText, type TextEdit } from "../../files/decode.js";
import { unlessUncheckable } from "../../base/errors.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { groupBy, uniqueBy } from "../../base/collections.js";
import { Difference } from "../changes/difference.js";
import { Inspection, type Sweep } from "../inspection.js";
import type { Observation } from "../findings/observation.js";
import { nameOf } from "../findings/observe.js";
import { spanOfPlace } from "../findings/places.js";
import { FixBatch, offsetsBefore } from "./edits.js";
import { isIncludeEdit, withIncludes } from "./includes.js";
import { MacroArguments } from "./macro-arguments.js";
import type { Proposal } from "./propose.js";
import type { Fix, Place } from "../findings/finding.js";
import { type Verdicts, sumOfCounts } from "../unit-result.js";

interface Attempt {
  readonly proposal: Proposal;
  readonly fix: Fix;
  readonly fallbacks: readonly Fix[];
}

/** Where in the unedited text a finding lies that should not be there. Undefined for harm that has no place. */
type Harm = { readonly path: string; readonly offset: number } | undefined;

/**
 * Bounds the time that a unit full of failing fixes can take: the longer its text, counted once for each target, the
 * fewer trials it gets. What is left over has no fix.
 */
const trialBudget = { fewest: 3, most: 48, characters: 24_000_000 };

export function verifyFixes(inspection: Inspection, proposals: readonly Proposal[], preferLocal: boolean): Verdicts {
  if (proposals.length === 0) return [];

  const characters = inspection.files.get(inspection.path)!.text.length * inspection.targets.length;
  const mostTrials = Math.max(trialBudget.fewest, Math.min(trialBudget.most, trialBudget.characters / characters));
  const passed = new Map<string, Fix>();
  const macros = new MacroArguments(inspection);
  const queue = [proposals.flatMap((each) => attemptAt(each, candidatesOf(each, inspection, macros, preferLocal)))];
  for (let trials = 0; queue.length > 0 && trials < mostTrials;) {
    const batch = new FixBatch();
    const tried: Attempt[] = [];
    const later: Attempt[] = [];
    for (const attempt of queue.shift()!) (batch.add(attempt.fix) ? tried : later).push(attempt);
    if (tried.length === 0) continue;
    trials++;

    const culprits = harmOf(batch, tried, inspection).map((harm) => culpritOf(harm, tried, inspection));
    if (culprits.includes(undefined)) {
      queue.push(tried.slice(0, tried.length >> 1), tried.slice(tried.length >> 1));
    } else {
      const failed = new Set(culprits);
      for (const attempt of tried) {
        if (failed.has(attempt)) later.push(...attemptAt(attempt.proposal, attempt.fallbacks));
        else passed.set(attempt.proposal.id, attempt.fix);
      }
    }
    if (later.length > 0) queue.push(later);
  }
  return proposals.map(({ id }) => [id, passed.get(id)]);
}

function attemptAt(proposal: Proposal, [fix, ...fallbacks]: readonly Fix[]): Attempt[] {
  return fix ? [{ proposal, fix, fallbacks }] : [];
}

function candidatesOf(
  { candidates }: Proposal,
  inspection: Inspection,
  macros: MacroArguments,
  preferLocal: boolean,
): Fix[] {
  const isSafe = ({ safety, edits }: Fix): boolean =>
    safety === "safe" && macros.tolerate(edits.map((edit) => spanOfPlace(edit, inspection.files.get(edit.path)!)));
  const fixes = candidates
    .filter(({ edits }) => edits.every(({ path }) => inspection.files.has(path)))
    .flatMap(
      (candidate) => withIncludes({ ...candidate, safety: isSafe(candidate) ? "safe" : "unsafe" }, inspection) ?? [],
    );
  const rankOf = ({ safety, edits }: Fix): number => (safety === "safe" ? 0 : 2) + Number(edits.some(isIncludeEdit));
  return preferLocal ? fixes.sort((a, b) => rankOf(a) - rankOf(b)) : fixes;
}

function harmOf(batch: FixBatch, tried: readonly Attempt[], original: Inspection): Harm[] {
  const editsByPath = new Map(batch.paths.map((path) => [path, batch.editsOf(original.files.get(path)!)]));
  const edited = inspectEdited(original, editsByPath);
  if (!edited) return [undefined];

  // A fix keeps a function's meaning for its callers, so only those that showed the fault are visited again.
  const witnesses = new Set(tried.flatMap(({ proposal }) => proposal.witnesses));
  const affected = new Difference(original, edited).affected("types");
  const isAffected = (item: TopLevelItem): boolean =>
    affected.has(item) || (witnesses.size > 0 && witnesses.has(nameOf(item)));
  const [before, after] = [original.sweep(isAffected), edited.sweep(isAffected)];
  if (unreadIn(after) > unreadIn(before)) return [undefined];

  const fixedIds = new Set(tried.map(({ proposal }) => proposal.id));
  const startBefore = ({ place }: Observation): number => startOf(place, original);
  const mappings = new Map([...editsByPath].map(([path, edits]) => [path, offsetsBefore(edits)]));
  const startAfter = ({ place }: Observation): number => {
    const start = startOf(place, edited);
    return mappings.get(place.path)?.(start) ?? start;
  };

  // A finding that was there before stays at its place if a fix edits its inside, and keeps its text if one moves it.
  const expected = new Set(standing(before).filter(({ id }) => !fixedIds.has(id)));
  const elsewhere = withoutPartners(standing(after), expected, startAfter, startBefore);
  const textOf = ({ stem, owner }: Observation): string => `${stem} ${owner}`;
  const unexpected = withoutPartners(elsewhere, expected, textOf, textOf);

  // A fix that changes no declaration where its finding lies cannot have been seen to remove it.
  const seen = new Set(before.observations.map(({ id }) => id));
  const untested = tried.filter(({ proposal }) => !seen.has(proposal.id)).map(({ proposal }) => proposal.place);
  return [
    ...unexpected.map((observation) => ({ path: observation.place.path, offset: startAfter(observation) })),
    ...untested.map((place) => ({
      path: place.path,
      offset: spanOfPlace(place, original.files.get(place.path)!).start,
    })),
  ];
}

/** A call may lead to a finding in another unit's file. No fix edits that, so its line tells it apart well enough. */
function startOf(place: Place, { files }: Inspection): number {
  const file = files.get(place.path);
  return file ? spanOfPlace(place, file).start : place.line;
}

function inspectEdited(
  { frontEnd, files, path, ruleset, targets, reads }: Inspection,
  editsByPath: ReadonlyMap<string, readonly TextEdit[]>,
): Inspection | undefined {
  const texts = new Map([...editsByPath].map(([file, edits]) => [file, editText(files.get(file)!.text, edits)]));
  const edited = frontEnd.withTexts(texts);
  const rules = ruleset.rules.filter(({ rule }) => !rule.comparesCommits);
  return unlessUncheckable(
    () => new Inspection(edited, path, { ...ruleset, rules, wantsFixes: false }, targets, reads),
  );
}

function unreadIn({ counts }: Sweep): number {
  const { unparsed, functionsSkipped } = sumOfCounts(counts.values());
  return unparsed + functionsSkipped;
}

function standing({ observations }: Sweep): Observation[] {
  const unsuppressed = observations.filter(({ suppressedBy }) => !suppressedBy);
  return uniqueBy(unsuppressed, ({ id, target }) => `${id} ${target}`);
}

/** The observations that have no partner in `partners`, from which each one that is used is taken out. */
function withoutPartners(
  observations: readonly Observation[],
  partners: Set<Observation>,
  traitOf: (observation: Observation) => string | number,
  partnerTraitOf: (partner: Observation) => string | number,
): Observation[] {
  const kindOf = ({ rule, target, place }: Observation): string => `${rule} ${target} ${place.path}`;
  const free = groupBy(partners, (partner) => `${kindOf(partner)} ${partnerTraitOf(partner)}`);
  return observations.filter((observation) => {
    const partner = free.get(`${kindOf(observation)} ${traitOf(observation)}`)?.pop();
    return !partner || !partners.delete(partner);
  });
}

function culpritOf(harm: Harm, tried: readonly Attempt[], { files }: Inspection): Attempt | undefined {
  if (tried.length === 1 || !harm) return tried.length === 1 ? tried[0] : undefined;
  const file = files.get(harm.path);
  const line = file?.positionOf(harm.offset).line ?? 0;
  const isOnLine = (place: Place): boolean => place.path === harm.path && place.line <= line && line <= place.endLine;
  const holdsOffset = (place: Place): boolean => {
    const { start, end } = spanOfPlace(place, file!);
    return start <= harm.offset && harm.offset <= end;
  };
  const placesOf = ({ proposal, fix }: Attempt): Place[] => [proposal.place, ...fix.edits].filter(isOnLine);
  const nearby = tried.filter((attempt) => placesOf(attempt).length > 0);
  const suspects = nearby.length > 1 ? nearby.filter((attempt) => placesOf(attempt).some(holdsOffset)) : nearby;
  return suspects.length === 1 ? suspects[0] : undefined;
}

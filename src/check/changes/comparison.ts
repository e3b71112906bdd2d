/**
 * Visits as little of a unit, in two commits, as tells which of its findings are new. Whatever it leaves out of one
 * version it leaves out of the other, unless that cannot have a partner there. Whether another unit of the base had a
 * finding is not its concern: `review/match` asks that of the few that remain.
 */
import { unlessUncheckable } from "../../base/errors.js";
import type { Settings } from "../../config/settings.js";
import { isHeaderPath, languageOfPath } from "../../files/language.js";
import type { SourceFile } from "../../files/source-file.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import type { Channel } from "../../program/channels.js";
import type { Region } from "../coverage/unchecked.js";
import { isFunctionItem, mayDefineType } from "../dependencies.js";
import type { Observation, Observed } from "../findings/observation.js";
import { nameOf } from "../findings/observe.js";
import { isIgnored } from "../globs.js";
import { Inspection, type Sweep } from "../inspection.js";
import type { Programs } from "../programs.js";
import { type FrontEnd, targetsBuilding } from "../reading/front-end.js";
import { textIn } from "../reading/read-text.js";
import type { Fact } from "../result.js";
import { suppressionsIn } from "../suppression/comments.js";
import { Difference, itemsRestingOn } from "./difference.js";
import { mayBeOld } from "./novelty.js";
import { Propagation } from "./propagation.js";

export interface EarlierTree {
  readonly frontEnd: FrontEnd;
  readonly programs: Programs;
  readonly formerPathOf: (path: string) => string;
}

export interface Comparison {
  readonly now: Sweep;
  readonly before: Observed;
  /** What the change alters for other units. */
  readonly passedOn: readonly Channel[];
}

/** All that a whole check of the unit gave in the earlier commit, if that is known. */
export type StoredObservations = readonly Observation[] | undefined;

const nothing: Observed = { observations: [], facts: [] };

/** Whether a file is still checked as it was under its former path: for the same targets, and in the same language. */
export function isBuiltAlike(path: string, formerPath: string, settings: Settings): boolean {
  const buildOf = (each: string): string =>
    JSON.stringify([
      languageOfPath(each),
      isHeaderPath(each),
      isIgnored(each, settings),
      targetsBuilding(each, settings).map((declared) => settings.targets.indexOf(declared)),
    ]);
  return path === formerPath || buildOf(path) === buildOf(formerPath);
}

export function compareWithEarlier(
  present: Inspection,
  earlierTree: EarlierTree,
  stored: StoredObservations,
  /** Where the unit is new: the lines whose channels are wanted, if not all. */
  focusLines: readonly Region[] | undefined,
): Comparison & { readonly earlierReads: readonly string[] } {
  const { formerPathOf } = earlierTree;
  const earlier = inspectEarlier(present, present.path, earlierTree);

  // The headers that the base had too, and that are only new to this unit.
  const untouched = new Set<string>();
  const touched: string[] = [];
  for (const [path, file] of present.files) {
    if (path === present.path || earlier?.files.has(formerPathOf(path))) continue;
    const formerText = textIn(earlierTree.frontEnd.tree, formerPathOf(path));
    if (formerText === file.text) untouched.add(path);
    else if (formerText !== undefined) touched.push(path);
  }
  const isInPlay = (item: TopLevelItem): boolean => !untouched.has(item.file.path);

  const { now, before, passedOn } =
    earlier && isBuiltAlike(present.path, earlier.path, present.ruleset.settings)
      ? compareVersions(earlier, present, isInPlay, earlierTree, stored)
      : {
          passedOn: channelsOfNew(present, isInPlay, focusLines),
          now: present.sweep(isInPlay),
          before: { observations: [], facts: factsOf(earlier, () => true) },
        };

  // A type in an edited header is compared with its former self, though this unit did not read that.
  const formerHeaders = (now.facts.length > 0 ? touched : []).flatMap(
    (path) => inspectEarlier(present, path, earlierTree) ?? [],
  );
  const formerFacts = formerHeaders.flatMap((header) => factsOf(header, ({ file }) => file.path === header.path));
  const earlierReads = new Set([
    ...[...present.files.keys()].map(formerPathOf),
    ...[earlier, ...formerHeaders].flatMap((inspection) => [...(inspection?.files.keys() ?? [])]),
  ]);
  return {
    now: { ...now, observations: [...now.observations, ...observeHeaders(present, untouched)] },
    before: { ...before, facts: [...before.facts, ...formerFacts] },
    earlierReads: [...earlierReads],
    passedOn,
  };
}

function channelsOfNew(
  present: Inspection,
  isInPlay: (item: TopLevelItem) => boolean,
  focusLines: readonly Region[] | undefined,
): readonly Channel[] {
  const focused = focusLines && itemsRestingOn(focusLines, present);
  if (focused?.size === 0) return [];
  return new Propagation(present).fromEdits(undefined, (item) => isInPlay(item) && (focused?.has(item) ?? true))
    .passedOn;
}

/** What the same declarations gave in the earlier commit. They are those that gave `observations` in this one. */
export function observeEarlier(
  present: Inspection,
  observations: readonly Observation[],
  earlierTree: EarlierTree,
  stored: StoredObservations,
): { readonly before: Observed; readonly earlierReads: readonly string[] } {
  const earlier = observations.length > 0 && !stored ? inspectEarlier(present, present.path, earlierTree) : undefined;
  const [rules, names] = [
    new Set(observations.map(({ rule }) => rule)),
    new Set(observations.map(({ visited }) => visited)),
  ];
  earlier?.keepOnlyRules(({ id }) => rules.has(id));
  const found = earlier?.sweep((item) => names.has(nameOf(item))).observations ?? stored ?? [];
  return {
    before: { observations: found.filter(({ rule, visited }) => rules.has(rule) && names.has(visited)), facts: [] },
    earlierReads: [earlierTree.formerPathOf(present.path), ...(earlier?.files.keys() ?? [])],
  };
}

/**
 * An unchanged header may mean something else in each unit: under other macros, in another language, or on another
 * target. Most of what it shows is old, so no fix is verified for it, and it adds nothing to the coverage.
 */
function observeHeaders(present: Inspection, paths: ReadonlySet<string>): Observation[] {
  if (paths.size === 0) return [];
  const { frontEnd, path, ruleset, targets, reads } = present;
  const rules = ruleset.rules.filter(({ rule }) => !rule.comparesCommits);
  const inspection = new Inspection(frontEnd, path, { ...ruleset, rules, wantsFixes: false }, targets, reads);
  return [...inspection.sweep(({ file }) => paths.has(file.path)).observations];
}

function factsOf(inspection: Inspection | undefined, isChosen: (item: TopLevelItem) => boolean): readonly Fact[] {
  inspection?.keepOnlyRules((rule) => rule.comparesCommits === true);
  return inspection?.sweep(isChosen).facts ?? [];
}

function compareVersions(
  earlier: Inspection,
  present: Inspection,
  isInPlay: (item: TopLevelItem) => boolean,
  { formerPathOf }: EarlierTree,
  stored: StoredObservations,
): Comparison {
  const difference = new Difference(earlier, present);
  const isReplaced = (path: string): boolean => earlier.files.has(path) && formerPathOf(path) !== path;
  const isAllAffected =
    haveOtherSuppressions(earlier, present) ||
    circumstancesOf(earlier) !== circumstancesOf(present) ||
    [...present.files.keys()].some(isReplaced);
  const byTypes = difference.affected("types");
  const propagation = new Propagation(present).fromEdits(earlier, (item) => byTypes.has(item));
  // A finding that a comment no longer silences may come from the visit of a caller.
  if (isAllAffected) propagation.fromEntrances(isInPlay);
  const { passedOn, readers } = propagation;
  const isCpp = present.visits.some(({ translation }) => translation.typed.language.name === "c++");
  const byFlow = new Set(
    isCpp
      ? // Channels do not show all that C++ does unwritten, such as constructing, converting and instantiating.
        [...difference.affected("flow"), ...difference.neighbours(), ...difference.withNamesakes(readers)]
      : difference.withNamesakes([...closeDependants(difference, propagation), ...readers]),
  );
  const isRetyped = (item: TopLevelItem): boolean => (isAllAffected || byTypes.has(item)) && isInPlay(item);
  const isChosen = (item: TopLevelItem): boolean => isRetyped(item) || (byFlow.has(item) && isInPlay(item));

  // The facts are about types, and following pointers to find them is costly.
  const changesTypes = [...byTypes].some((item) => !isFunctionItem(item) || mayDefineType(item));
  if (!changesTypes) present.keepOnlyRules((rule) => !rule.comparesCommits);

  // MISRA's rules go by types alone, so elsewhere they find the same in both versions.
  const retyped = new Set([
    nameOf(undefined),
    ...[present, earlier].flatMap(({ visits }) => visits.flatMap(({ items }) => items.filter(isRetyped).map(nameOf))),
  ]);
  const misraRules = new Set(present.ruleset.rules.flatMap(({ rule }) => (rule.misra ? rule.id : [])));
  const canDiffer = ({ rule, visited }: Observation): boolean => !misraRules.has(rule) || retyped.has(visited);
  const swept = present.sweep(isChosen);
  const now = { ...swept, observations: swept.observations.filter(canDiffer) };
  const maybeOld = now.observations.filter(mayBeOld(present.files, earlier.files, formerPathOf));
  if (maybeOld.length === 0 && now.facts.length === 0) return { now, before: nothing, passedOn };

  // Of the rest, the earlier version matters only where this one has something to compare.
  const withFacts = present.visits.flatMap((visit) => visit.itemsWithFacts());
  const fruitful = new Set([...maybeOld.map(({ visited }) => visited), ...withFacts.map(nameOf)]);
  const reporting = new Set(maybeOld.map(({ rule }) => rule));
  const isWanted = (item: TopLevelItem): boolean => isRetyped(item) || (isChosen(item) && fruitful.has(nameOf(item)));
  const ofRules = stored?.filter(({ rule }) => reporting.has(rule));
  const known = ofRules && partOf(ofRules, earlier, isWanted);
  earlier.keepOnlyRules((rule) => (rule.comparesCommits ? changesTypes : !known && reporting.has(rule.id)));
  const before = known && !changesTypes ? nothing : earlier.sweep(isWanted);
  const observations = [...(known ?? []), ...before.observations].filter(canDiffer);
  return { now, before: { facts: before.facts, observations }, passedOn };
}

/** In C: the differing declarations, and those that may see more of one than the channels show. */
function closeDependants(difference: Difference, propagation: Propagation): TopLevelItem[] {
  const { changedNames } = difference;
  return [...new Set(difference.directDependants())].filter(
    (item) =>
      !isFunctionItem(item) ||
      item.names.some((name) => changedNames.has(name)) ||
      propagation.looksInto(item, changedNames),
  );
}

/** What a sweep of the chosen declarations would give. Undefined where one shares its name with another that is not chosen. */
function partOf(
  all: readonly Observation[],
  { visits }: Inspection,
  isChosen: (item: TopLevelItem) => boolean,
): Observation[] | undefined {
  const [chosen, others] = [new Set([nameOf(undefined)]), new Set<string>()];
  for (const { items } of visits) for (const item of items) (isChosen(item) ? chosen : others).add(nameOf(item));
  const part = all.filter(({ visited }) => chosen.has(visited));
  return part.some(({ visited }) => others.has(visited)) ? undefined : part;
}

/** Undefined where the file was not there, or could not have been checked. */
function inspectEarlier(present: Inspection, path: string, tree: EarlierTree): Inspection | undefined {
  const formerPath = tree.formerPathOf(path);
  if (!tree.frontEnd.tree.has(formerPath)) return undefined;
  const ruleset = { ...present.ruleset, wantsFixes: false, programs: tree.programs };
  return unlessUncheckable(() => new Inspection(tree.frontEnd, formerPath, ruleset, present.targets, present.reads));
}

/** What rules may go by that no declaration shows. Some hold back while a header is missing. */
function circumstancesOf({ visits }: Inspection): string {
  return visits
    .map(
      ({ translation: { preprocessed } }) => `${preprocessed.language.name} ${preprocessed.missingIncludes.length > 0}`,
    )
    .join();
}

/** Comments leave no token, so comparing declarations cannot see that a suppression changed. */
function haveOtherSuppressions(earlier: Inspection, present: Inspection): boolean {
  return [...earlier.files].some(([path, file]) => {
    const successor = present.files.get(path);
    return (
      successor !== undefined && successor.text !== file.text && suppressedText(file) !== suppressedText(successor)
    );
  });
}

function suppressedText(file: SourceFile): string {
  return JSON.stringify(
    suppressionsIn(file).map(({ rules, reason, firstLine, lastLine }) => [
      rules,
      reason !== "",
      file.text.slice(file.lineStart(firstLine), file.lineStart(lastLine + 1)),
    ]),
  );
}

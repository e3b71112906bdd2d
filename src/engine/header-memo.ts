import { addTo } from "../source/maps.js";
import type { TopLevelItem } from "../syntax/syntax-unit.js";
import { declarersIn, lookupsFrom, mentionsOf } from "./dependencies.js";
import { combineOutcomes, type Outcome } from "./outcome.js";

/** A header's declarations on one target, among all those of the unit. */
export interface HeaderView {
  /** Whatever else a rule may go by, such as the target and the language. */
  readonly circumstances: string;
  readonly own: readonly TopLevelItem[];
  readonly all: readonly TopLevelItem[];
}

/**
 * One for each of a view's own declarations. It is undefined for those that each unit must visit itself. They were judged
 * by the unit's directives, which the tokens do not show: a macro that is 0 and one that is undefined skip the same group.
 */
export type ItemOutcomes = readonly (Outcome | undefined)[];

/** What visiting a view gave. */
export interface SharedOutcome {
  readonly outcome: Outcome;
  /** The places in `own` of the declarations left out of it. */
  readonly unshared: readonly number[];
}

interface Lookup {
  readonly name: string;
  readonly found: readonly TopLevelItem[];
}

interface VisitedView extends SharedOutcome {
  readonly circumstances: string;
  readonly own: readonly TopLevelItem[];
  readonly lookups: readonly Lookup[];
  readonly byItem: ItemOutcomes;
}

/** One view for each target. */
type Meaning = readonly VisitedView[];

/** A header mostly has one meaning for the file that implements it, and one for all the others. */
const meaningsKept = 3;

/**
 * Lets a header be visited once and not for each includer. What a declaration gave is reused only where it is the very
 * same, and so are those of every name that it leads to. So a unit's result never depends on which units came before.
 */
export class HeaderMemo {
  private readonly meanings = new Map<string, Meaning[]>();

  /** One outcome for each view. `visit` is given those of the view's outcomes that are known already. */
  outcomesOf(
    path: string,
    views: readonly HeaderView[],
    visit: (view: number, known: ItemOutcomes) => ItemOutcomes,
  ): readonly SharedOutcome[] {
    const all = this.meanings.get(path) ?? [];
    const comparable = all.filter((each) => haveSameCircumstances(each, views));
    let meaning = comparable.find((each) => holdsFor(each, views));
    if (!meaning) {
      const known = comparable[0] && stillGood(comparable[0], views);
      meaning = views.map((view, index) => visited(view, visit(index, known?.[index] ?? [])));
    }
    this.meanings.set(path, [meaning, ...all.filter((other) => other !== meaning)].slice(0, meaningsKept));
    return meaning;
  }
}

function visited({ circumstances, own, all }: HeaderView, byItem: ItemOutcomes): VisitedView {
  return {
    circumstances,
    own,
    lookups: Array.from(lookupsFrom(own, all), ([name, found]) => ({ name, found })),
    byItem,
    outcome: combineOutcomes(byItem.filter((outcome) => outcome !== undefined)),
    unshared: byItem.flatMap((outcome, place) => (outcome ? [] : place)),
  };
}

function haveSameCircumstances(meaning: Meaning, views: readonly HeaderView[]): boolean {
  return (
    meaning.length === views.length &&
    meaning.every(({ circumstances }, index) => circumstances === views[index]!.circumstances)
  );
}

function holdsFor(meaning: Meaning, views: readonly HeaderView[]): boolean {
  return meaning.every(({ own, lookups }, index) => {
    const view = views[index]!;
    if (own.length !== view.own.length || own.some((item, place) => item !== view.own[place])) return false;
    const declarers = declarersIn(view.all);
    return lookups.every(({ name, found }) => declarers.are(name, found));
  });
}

/** The outcomes of the declarations that lead to no name with another meaning, on any target: a rule may compare them. */
function stillGood(meaning: Meaning, views: readonly HeaderView[]): ItemOutcomes[] {
  const stale = new Set<string>();
  const mentioners = new Map<string, TopLevelItem[]>();
  const namesFinding = new Map<TopLevelItem, string[]>();
  meaning.forEach(({ lookups }, index) => {
    const declarers = declarersIn(views[index]!.all);
    for (const { name, found } of lookups) {
      if (!declarers.are(name, found)) stale.add(name);
      for (const item of found) addTo(namesFinding, item, name);
    }
  });
  for (const item of namesFinding.keys()) for (const name of mentionsOf(item)) addTo(mentioners, name, item);
  const staleItems = new Set<TopLevelItem>();
  for (const name of stale) {
    for (const item of mentioners.get(name) ?? []) {
      if (!staleItems.has(item)) for (const own of namesFinding.get(item)!) stale.add(own);
      staleItems.add(item);
    }
  }

  // One that declares no name cannot be followed to its versions on the other targets.
  const isGood = (item: TopLevelItem): boolean => namesFinding.has(item) && !staleItems.has(item);
  return meaning.map(({ own, byItem }, index) => {
    const outcomes = new Map(own.map((item, place) => [item, byItem[place]]));
    return views[index]!.own.map((item) => (isGood(item) ? outcomes.get(item) : undefined));
  });
}

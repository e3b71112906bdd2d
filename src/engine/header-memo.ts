import type { TopLevelItem } from "../syntax/syntax-unit.js";
import { declarersIn, lookupsFrom } from "./dependencies.js";
import type { Outcome } from "./target-visit.js";

/** A header's declarations on one target, among all those of the unit. */
export interface HeaderView {
  /** Whatever else a rule may go by, such as the target and the language. */
  readonly circumstances: string;
  readonly own: readonly TopLevelItem[];
  readonly all: readonly TopLevelItem[];
}

/** What visiting a view gave. */
export interface SharedOutcome {
  readonly outcome: Outcome;
  /**
   * The places in `own` of the declarations left out of it, for each unit to visit itself. They were judged by the
   * unit's directives, which the tokens do not show: a macro that is 0 and one that is undefined skip the same group.
   */
  readonly unshared: readonly number[];
}

interface Entry {
  readonly views: readonly {
    readonly circumstances: string;
    readonly own: readonly TopLevelItem[];
    readonly lookups: readonly { readonly name: string; readonly found: readonly TopLevelItem[] }[];
  }[];
  readonly outcomes: readonly SharedOutcome[];
}

/** A header mostly has one meaning for the file that implements it, and one for all the others. */
const meaningsKept = 3;

/**
 * Lets a header be visited once and not for each includer. What it gave is reused only where it has the very same
 * declarations, and every name that they lead to has too. So a unit's result never depends on which units came before.
 */
export class HeaderMemo {
  private readonly entries = new Map<string, Entry[]>();

  /** One outcome for each view. */
  outcomesOf(
    key: string,
    views: readonly HeaderView[],
    visit: () => readonly SharedOutcome[],
  ): readonly SharedOutcome[] {
    const known = this.entries.get(key) ?? [];
    const entry = known.find((candidate) => holdsFor(candidate, views)) ?? {
      views: views.map(({ circumstances, own, all }) => ({
        circumstances,
        own,
        lookups: Array.from(lookupsFrom(own, all), ([name, found]) => ({ name, found })),
      })),
      outcomes: visit(),
    };
    this.entries.set(key, [entry, ...known.filter((other) => other !== entry)].slice(0, meaningsKept));
    return entry.outcomes;
  }
}

function holdsFor(entry: Entry, views: readonly HeaderView[]): boolean {
  return (
    entry.views.length === views.length &&
    entry.views.every(({ circumstances, own, lookups }, index) => {
      const view = views[index]!;
      if (circumstances !== view.circumstances || !areSame(own, view.own)) return false;
      const declarers = declarersIn(view.all);
      return lookups.every(({ name, found }) => declarers.are(name, found));
    })
  );
}

function areSame(left: readonly TopLevelItem[], right: readonly TopLevelItem[]): boolean {
  return left.length === right.length && left.every((item, index) => item === right[index]);
}

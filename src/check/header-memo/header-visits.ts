/**
 * Shares the visits of a header's items among its includers. A visit that asked the linker is shared too, between units
 * that have the same view of the files which the linker chose from.
 */
import { createHash } from "node:crypto";
import { groupBy } from "../../base/collections.js";
import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import type { DeclaredTarget } from "../../config/settings.js";
import { isWordUse, type Lookup } from "../../program/lookups.js";
import { isItemSearch } from "../../program/program-units.js";
import { distanceBetween, isPartOfSameProgram } from "../../program/sources.js";
import type { Target } from "../../targets/target.js";
import type { Outcome } from "../findings/outcome.js";
import type { Inspection } from "../inspection.js";
import type { Programs } from "../programs.js";
import { filesOf } from "../target-program.js";
import { HeaderMemo, type UnitMemo } from "./header-memo.js";
import { searchFor } from "./resolutions.js";

/** Files that the linker chose from, and how they looked from the unit that was visited. */
interface Choice {
  readonly paths: readonly string[];
  /** The nearest definition wins, where any user counts. */
  readonly isByDistance: boolean;
  readonly view: string;
}

interface SharedVisit {
  readonly outcome: Outcome;
  /** Undefined if the linker had no part in it. */
  readonly linkedFor: DeclaredTarget | undefined;
  readonly choices: readonly Choice[];
  /** What it read of other units. */
  readonly lookups: readonly Lookup[];
  readonly files: readonly (readonly string[])[];
}

const memoOf = memoised<Programs, HeaderMemo<SharedVisit>>(() => new HeaderMemo());

/** Two firmwares for one processor share the target's name, and may differ in their flags. The macros show in the tokens. */
const identityOf = memoised((target: Target) =>
  createHash("sha256")
    .update(JSON.stringify({ ...target, macros: 0, libraryMacros: 0 }))
    .digest("base64"),
);

export class HeaderVisits {
  private readonly memo: UnitMemo<SharedVisit>;
  private readonly views = new Map<readonly string[], string>();

  constructor(private readonly inspection: Inspection) {
    const { visits, ruleset } = inspection;
    const units = visits.map(({ translation }) => translation.typed);
    const circumstances = visits.map(({ runs, translation: { target, typed, preprocessed } }) =>
      [
        identityOf(target),
        JSON.stringify(typed.language),
        // A rule does not compare a unit with itself.
        units.indexOf(typed),
        preprocessed.missingIncludes.length > 0,
        ruleset.wantsFixes,
        ...ruleset.rules.flatMap(({ rule }) => (runs(rule) ? rule.id : [])),
      ].join(" "),
    );
    this.memo = memoOf(ruleset.programs).forUnits(units, circumstances);
  }

  /** What the item gave in another unit, if it would give the same in this one. */
  recall(target: number, index: number): Outcome | undefined {
    const { targets, visits, reads } = this.inspection;
    const shared = this.memo.recall(
      target,
      index,
      ({ linkedFor = targets[target], choices }) =>
        linkedFor === targets[target] && choices.every((choice) => this.viewOf(choice) === choice.view),
    );
    if (!shared) return undefined;
    reads.add(shared.lookups);
    for (const paths of shared.files) reads.addFiles(paths);
    return visits[target]!.adopt(index, shared.outcome);
  }

  /** For an item that has just been visited. It is kept by the next `settle`. */
  note(target: number, index: number, outcome: Outcome): void {
    const { targets, visits, path } = this.inspection;
    const visit = visits[target]!;
    const { lookups: all, unit } = visit.basisOf(index);
    // The tokens do not show the unit's directives: a macro that is 0 and one that is undefined skip the same group.
    if (all.some(({ kind }) => kind === "whole unit")) return;
    const isOwn = (lookup: Lookup): boolean => lookup.unit?.items === unit.ownTyped.items;
    // A twin that has had to type the unit for itself has not told the memo's unit what it looked up.
    if (unit.ownTyped.lookups !== visit.translation.typed.lookups) return;
    const linking = all.filter(({ kind }) => kind !== "abi" && kind !== "other targets");
    const lookups = linking.filter((lookup) => !isOwn(lookup));
    const choices = lookups.flatMap((lookup) => {
      const { kind } = lookup;
      if (!isWordUse(kind) && kind !== "implementers") return [];
      const paths = unit.program.units.filesFoundBy(lookup);
      const choice = { paths, isByDistance: kind === "declared" || kind === "implementers" };
      return paths.length > 0 ? { ...choice, view: this.viewOf(choice) } : [];
    });
    // No other unit stands where this one does.
    if (choices.some(({ paths }) => paths.includes(path))) return;
    const opened = new Set(lookups.flatMap((lookup) => (lookup.unit ? lookup.path : [])));
    const files = [...opened]
      .flatMap((each) => visit.translation.program.readingOf(each) ?? [])
      .map((each) => filesOf(each));
    this.memo.note(target, index, {
      value: { outcome, linkedFor: lookups.length > 0 ? targets[target] : undefined, choices, lookups, files },
      searches: linking.flatMap((lookup) =>
        isOwn(lookup) && isItemSearch(lookup.kind) ? searchFor(lookup.kind, lookup.word) : [],
      ),
      comparesTargets: all.some(({ kind }) => kind === "other targets"),
    });
  }

  settle(): void {
    this.memo.settle();
  }

  /** The files that this unit can link to, in tiers from the nearest on. See `Program.nearestDefinition`. */
  private viewOf({ paths, isByDistance }: Omit<Choice, "view">): string {
    return entryOf(this.views, paths, () => {
      const own = this.inspection.path;
      const linked = [...paths.keys()].filter((each) => paths[each] !== own && isPartOfSameProgram(paths[each]!, own));
      const tiers = groupBy(linked, (each) => (isByDistance ? distanceBetween(paths[each]!, own) : 0));
      return [...tiers]
        .sort(([left], [right]) => left - right)
        .map(([, tier]) => tier.join())
        .join(" ");
    });
  }
}

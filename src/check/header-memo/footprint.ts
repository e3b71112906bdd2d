/**
 * All that some work on a header's item can have read of its unit: the names that the item sought, those that the items so
 * found have sought in turn, and so on. Typing is lazy, so what has not been typed by the end of the work was not read.
 */
import { entryOf } from "../../base/maps.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { isSourceFile } from "../../frontend/types/tree-queries.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import { followedBy } from "../sharing/digests.js";
import { aspects, type Resolutions, resolutionsIn } from "./resolutions.js";

/** What some names came to for one item, or from the end of the unit. Footprints have most of their steps in common. */
export interface Step {
  readonly asker: TopLevelItem | undefined;
  readonly names: readonly string[];
  readonly answers: readonly number[];
  /** The unit that it was last held against, by its number, and whether it held there. */
  unit: number;
  holds: boolean;
}

export type Footprint = readonly Step[];

/** Of a unit, only what stays when it is typed afresh. */
export type Outline = Pick<TypedUnit, "items" | "lookups" | "language">;

/** The steps of one target's footprints, each once. */
export class Steps {
  private readonly byAsker = new Map<TopLevelItem | undefined, Map<string, Step>>();

  of(resolutions: Resolutions, position: number, names: readonly string[]): Step {
    const asker = resolutions.items[position];
    const answers = names.map((name) => resolutions.digestOf(position, name));
    const known = entryOf(this.byAsker, asker, () => new Map<string, Step>());
    const key = `${answers.reduce(followedBy, 0)} ${names.join()}`;
    return entryOf(known, key, () => ({ asker, names, answers, unit: resolutions.number, holds: true }));
  }
}

/** An item's step as far as it had come, and the items that it leads to. */
interface Taken {
  readonly count: number;
  readonly step: Step;
  readonly next: readonly number[];
}

/** Each method gives undefined for work that reached into a source file, as no other unit can then have the same. */
export class Footprints {
  private readonly taken = new Map<number, Taken>();

  constructor(
    private readonly unit: Outline,
    private readonly steps: Steps,
  ) {}

  /** `names` are sought from the end of the unit, besides. */
  from(positions: readonly number[], names: readonly string[] = []): Footprint | undefined {
    const { items } = this.unit;
    const resolutions = resolutionsIn(items);
    const footprint: Step[] = [];
    const reached = new Set(positions);
    const add = ({ step, next }: Taken): void => {
      footprint.push(step);
      for (const position of next) reached.add(position);
    };
    if (names.length > 0) add(this.take(items.length, names, 0));
    const outside = this.takenBy(items.length);
    if (outside) add(outside);
    for (const position of reached) {
      const item = items[position]!;
      if (isSourceFile(item.file) || resolutions.positionOf(item) !== position) return undefined;
      const taken = this.takenBy(position);
      if (taken) add(taken);
    }
    return footprint;
  }

  private takenBy(position: number): Taken | undefined {
    const { items, lookups, language } = this.unit;
    const sought = lookups.of(position);
    if (!sought) return undefined;
    const known = this.taken.get(position);
    if (known?.count === sought.size) return known;
    const names = new Set(sought);
    const item = items[position];
    if (item) {
      for (const { name, isOrdinary, isTag } of item.declared) if (isOrdinary || isTag) names.add(name);
      names.add(aspects.syntax);
      if (language.name === "c++") names.add(aspects.directives);
    }
    const taken = this.take(position, [...names], sought.size);
    this.taken.set(position, taken);
    return taken;
  }

  private take(position: number, names: readonly string[], count: number): Taken {
    const resolutions = resolutionsIn(this.unit.items);
    const next = new Set(names.flatMap((name) => resolutions.found(position, name)));
    return { count, step: this.steps.of(resolutions, position, names), next: [...next] };
  }
}

export function holdsIn(footprint: Footprint, items: readonly TopLevelItem[]): boolean {
  const resolutions = resolutionsIn(items);
  for (const step of footprint) {
    if (step.unit !== resolutions.number) {
      const { asker, names, answers } = step;
      const position = asker ? resolutions.positionOf(asker) : items.length;
      step.unit = resolutions.number;
      step.holds =
        position !== undefined && names.every((name, index) => resolutions.digestOf(position, name) === answers[index]);
    }
    if (!step.holds) return false;
  }
  return true;
}

/** Those that can be sought from the end of a unit. */
export function namesIn(footprint: Footprint): string[] {
  return footprint
    .flatMap(({ names }) => names)
    .filter((name) => name !== aspects.syntax && name !== aspects.directives);
}

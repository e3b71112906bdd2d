import { entryOf } from "../../base/maps.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { isSourceFile } from "../../frontend/types/tree-queries.js";
import { type Footprint, Footprints, holdsIn, namesIn, type Outline, Steps } from "./footprint.js";
import { resolutionsIn } from "./resolutions.js";

/** What an item came to where it had one meaning. */
interface Meaning<Value> {
  readonly value: Value;
  readonly footprint: Footprint;
  /** By target, for work that looked at the others' declarations. */
  readonly abroad: readonly Footprint[];
}

/** For one target among others. */
interface Table<Value> {
  readonly meanings: Map<TopLevelItem, Meaning<Value>[]>;
  readonly steps: Steps;
}

export interface Work<Value> {
  readonly value: Value;
  /** What the linker sought among the unit's items. */
  readonly searches?: readonly string[];
  /** Whether it looked at the declarations of the unit's other targets. */
  readonly comparesTargets?: boolean;
}

/** One for the file that implements a header, and a few for the ways in which other headers complete its types. */
const meaningsKept = 12;

/**
 * Lets a header's item be worked on once, and not for each includer. A result is reused only where the item is the very
 * same, and so is all that the work resolved, failed look-ups included. So it never depends on which units came before.
 */
export class HeaderMemo<Value> {
  private readonly tables = new Map<string, Table<Value>>();

  /** `circumstances` is whatever else the work may go by, for each of the units, which are one file on several targets. */
  forUnits(units: readonly Outline[], circumstances: readonly string[]): UnitMemo<Value> {
    const all = circumstances.join("\n");
    const tables = units.map((_, target) =>
      entryOf(this.tables, `${target} ${all}`, () => ({ meanings: new Map(), steps: new Steps() })),
    );
    // It must not keep the trees alive.
    const outlines = units.map(({ items, lookups, language }) => ({ items, lookups, language }));
    return new UnitMemo(outlines, tables);
  }
}

export class UnitMemo<Value> {
  private readonly footprints: readonly Footprints[];
  private pending: { target: number; index: number; work: Work<Value> }[] = [];

  constructor(
    private readonly units: readonly Outline[],
    private readonly tables: readonly Table<Value>[],
  ) {
    this.footprints = units.map((unit, target) => new Footprints(unit, tables[target]!.steps));
  }

  recall(target: number, index: number, fits: (value: Value) => boolean = () => true): Value | undefined {
    const { items } = this.units[target]!;
    const meanings = this.tables[target]!.meanings.get(items[index]!);
    if (!meanings || resolutionsIn(items).positionOf(items[index]!) !== index) return undefined;
    const rank = meanings.findIndex(
      ({ value, footprint, abroad }) =>
        fits(value) &&
        holdsIn(footprint, items) &&
        abroad.every((each, other) => holdsIn(each, this.units[other]!.items)),
    );
    if (rank > 0) meanings.unshift(...meanings.splice(rank, 1));
    return rank < 0 ? undefined : meanings[0]!.value;
  }

  /** It is kept by the next `settle`. */
  note(target: number, index: number, work: Work<Value>): void {
    if (!isSourceFile(this.units[target]!.items[index]!.file)) this.pending.push({ target, index, work });
  }

  /** Best called once the noted items have been worked on for every target, as they then share their steps. */
  settle(): void {
    for (const { target, index, work } of this.pending) {
      const footprint = this.footprints[target]!.from([index], work.searches);
      const abroad = footprint && work.comparesTargets ? this.abroad(target, footprint) : [];
      if (!footprint || !abroad.every((each) => each !== undefined)) continue;
      const meanings = entryOf(this.tables[target]!.meanings, this.units[target]!.items[index]!, () => []);
      meanings.unshift({ value: work.value, footprint, abroad });
      meanings.splice(meaningsKept);
    }
    this.pending = [];
  }

  /** A rule may look up, on another target, any declaration that it has met on its own. */
  private abroad(own: number, footprint: Footprint): (Footprint | undefined)[] {
    const names = [...new Set(namesIn(footprint))];
    return this.footprints.map((footprints, target) => (target === own ? [] : footprints.from([], names)));
  }
}

/** The declarations of one unit that may hold code or define a variable, and what each has to do with channels. */
import { addTo, entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import type { TypedItem, TypedUnit } from "../../frontend/types/typed-unit.js";
import type { Channel } from "../../program/channels.js";
import { type Crossing, entrancesOf, type Traffic, trafficOf } from "../../program/crossings.js";
import { hasCode, mayHaveInitializerList } from "../../program/symbols.js";
import { HeaderMemo } from "../header-memo/header-memo.js";
import type { Inspection } from "../inspection.js";
import type { Programs } from "../programs.js";
import { isInSourceFile } from "./neighbours.js";

export interface Declaration {
  readonly item: TopLevelItem;
  readonly target: number;
  readonly unit: TypedUnit;
  readonly index: number;
}

/** After so many searches, an index of the declarations' words costs less than going through them again. */
const searchesWorthAnIndex = 24;

const memosOf = memoised((_: Programs) => ({
  traffic: new HeaderMemo<Traffic>(),
  entrances: new HeaderMemo<readonly Crossing[]>(),
}));

export class Declarations {
  /** By target. */
  readonly units: readonly TypedUnit[];
  /** Each on the first target that has it. */
  readonly all: readonly Declaration[];
  readonly trafficOf: (declaration: Declaration) => Traffic;
  readonly entrancesOf: (declaration: Declaration) => readonly Crossing[];
  private readonly byItem = new Map<TopLevelItem, Declaration>();
  private byWord: Map<string, Declaration[]> | undefined;
  private searches = 0;

  constructor({ visits, ruleset }: Inspection) {
    this.units = visits.map(({ translation }) => translation.typed);
    this.units.forEach((unit, target) =>
      unit.items.forEach((item, index) => {
        if (mayHaveCrossings(item) && !this.byItem.has(item)) this.byItem.set(item, { item, target, unit, index });
      }),
    );
    this.all = [...this.byItem.values()];
    const memos = memosOf(ruleset.programs);
    this.trafficOf = sharedThrough(memos.traffic, this.units, trafficOf);
    this.entrancesOf = sharedThrough(memos.entrances, this.units, entrancesOf);
  }

  of(item: TopLevelItem): Declaration | undefined {
    return this.byItem.get(item);
  }

  thatMayRead(channel: Channel): readonly Declaration[] {
    const { kind, name, record } = channel;
    if (++this.searches > searchesWorthAnIndex) this.byWord ??= indexOf(this.all);
    const words = kind === "loads" && record ? [name, ...record] : [name];
    const candidates = this.byWord ? new Set(words.flatMap((word) => this.byWord!.get(word) ?? [])) : this.all;
    return [...candidates].filter(({ item }) => mayRead(item, channel));
  }
}

export function mayHaveCrossings(item: TopLevelItem): boolean {
  return hasCode(item) || isInSourceFile(item);
}

function indexOf(declarations: readonly Declaration[]): Map<string, Declaration[]> {
  const byWord = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const { identifiers, names } = declaration.item;
    for (const word of identifiers) addTo(byWord, word, declaration);
    for (const word of names) if (!identifiers.has(word)) addTo(byWord, word, declaration);
  }
  return byWord;
}

function mayRead(item: TopLevelItem, { kind, name, record }: Channel): boolean {
  const { identifiers } = item;
  if (kind === "arguments" && item.form === "function") return item.names.includes(name);
  // An initialiser list fills a member without naming it.
  const mayFill = kind === "loads" && record?.some((word) => identifiers.has(word)) === true;
  return identifiers.has(name) || (mayFill && mayHaveInitializerList(item));
}

let abis = 0;
const numberOf = memoised<TypedUnit["target"], number>(() => ++abis);

/** What a header's declaration gave in another unit of the same ABI is taken from there, with nothing typed here. */
function sharedThrough<Value>(
  memo: HeaderMemo<Value>,
  units: readonly TypedUnit[],
  take: (item: TypedItem, unit: TypedUnit) => Value,
): (declaration: Declaration) => Value {
  const byTarget = units.map((unit) => ({
    headers: memo.forUnits([unit], [`${numberOf(unit.target)} ${JSON.stringify(unit.language)}`]),
    values: new Map<number, Value>(),
  }));
  return ({ target, unit, index }) => {
    const { headers, values } = byTarget[target]!;
    return entryOf(values, index, () => {
      const shared = headers.recall(0, index);
      if (shared) return shared;
      const value = take(unit.typedItem(index), unit);
      headers.note(0, index, { value });
      headers.settle();
      return value;
    });
  };
}

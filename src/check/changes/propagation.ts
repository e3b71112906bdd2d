/** Follows altered channels through one unit: which of its declarations read them, and which channels those alter in turn. */
import { addTo, entryOf } from "../../base/maps.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import { moduleOf } from "../../ir/ir-function.js";
import { type Channel, channelKey } from "../../program/channels.js";
import { type Crossing, crossingsOf, entrancesOf, isReadBy, looksInto } from "../../program/crossings.js";
import type { LocalChannel } from "../../program/slices.js";
import { hasCode, mayHaveInitializerList, spellingsOf } from "../../program/symbols.js";
import type { Inspection } from "../inspection.js";
import { isInSourceFile } from "./neighbours.js";

/** A crossing, with the unit on whose target it was taken. */
interface Placed extends Crossing {
  readonly unit: TypedUnit;
}

export class Propagation {
  /** The declarations that read an altered channel. */
  readonly readers = new Set<TopLevelItem>();
  /** What this unit alters that other units can read. */
  readonly passedOn: Channel[] = [];
  private readonly declarations: Declarations;
  /** Those whose crossings have been taken. */
  private readonly traced = new Set<TopLevelItem>();
  private readonly altered = new Map<string, Channel>();
  /** Their crossings, by the key of each channel that they read and that is not altered so far. */
  private readonly waiting = new Map<string, Placed[]>();

  constructor(private readonly inspection: Inspection) {
    this.declarations = declarationsOf(inspection);
  }

  /** Starts from what other units alter. */
  from(channels: readonly Channel[]): this {
    for (const channel of channels) this.altered.set(channelKey(channel), channel);
    return this.spread();
  }

  /** Starts from the crossings that only one version of the edited declarations has. */
  fromEdits(earlier: Inspection | undefined, isEdited: (item: TopLevelItem) => boolean): this {
    const balances = new Map<string, { crossing: Placed; balance: number }>();
    // Targets share an item only if they share its neighbours too, so the two versions may be shared in different ways.
    // Each is taken on every target that either has an item of its own for.
    const targetsByNames = new Map<string, Set<number>>();
    for (const declarations of [this.declarations, ...(earlier ? [declarationsOf(earlier)] : [])]) {
      for (const [item, { target }] of declarations)
        if (isEdited(item)) entryOf(targetsByNames, item.names.join(), () => new Set()).add(target);
    }
    const weigh = ({ visits }: Inspection, weight: number): void =>
      visits.forEach(({ items, translation: { typed: unit } }, target) =>
        items.forEach((item, index) => {
          if (!isEdited(item) || !mayHaveCrossings(item) || !targetsByNames.get(item.names.join())!.has(target)) return;
          for (const crossing of crossingsOf(unit.typedItem(index), unit)) {
            if (crossing.text === "") continue;
            const key = `${target} ${channelKey(crossing.channel)} ${crossing.text}`;
            const balance = (balances.get(key)?.balance ?? 0) + weight;
            balances.set(key, { crossing: { ...crossing, unit }, balance });
          }
        }),
      );
    if (earlier) weigh(earlier, -1);
    weigh(this.inspection, 1);
    for (const { crossing, balance } of balances.values()) if (balance !== 0) this.alter(crossing);
    return this.spread();
  }

  /** Starts from the channels through which another unit's pointers come to the chosen declarations. */
  fromEntrances(isChosen: (item: TopLevelItem) => boolean): this {
    for (const crossing of crossingsIn(this.declarations, isChosen, entrancesOf)) this.alter(crossing);
    return this.spread();
  }

  /** Whether the findings of a declaration can rest on more of these functions' bodies than their crossings show. */
  looksInto(item: TopLevelItem, functions: ReadonlySet<string>): boolean {
    const declaration = this.declarations.get(item);
    return !!declaration && looksInto(declaration.unit.typedItem(declaration.index), functions);
  }

  private alter({ channel, unit }: Placed): void {
    const key = channelKey(channel);
    if (this.altered.has(key)) return;
    const plain = plainChannel(channel, unit);
    this.altered.set(key, plain);
    if (!channel.isInternal) this.passedOn.push(plain);
  }

  /** The map grows as it is walked. */
  private spread(): this {
    for (const [key, channel] of this.altered) {
      for (const crossing of this.waiting.get(key) ?? []) this.alter(crossing);
      const found = new Map<TopLevelItem, Declaration>();
      this.declarations.forEach((declaration, item) => mayRead(item, channel) && found.set(item, declaration));
      for (const [item, { unit, index }] of found) {
        if (!this.readers.has(item) && isReadBy(channel, unit.typedItem(index), unit)) this.readers.add(item);
      }
      const crossings = crossingsIn(found, (item) => !this.traced.has(item));
      for (const item of found.keys()) this.traced.add(item);
      for (const crossing of crossings) {
        const keys = crossing.reads.map(channelKey);
        if (keys.some((each) => this.altered.has(each))) this.alter(crossing);
        else for (const each of keys) addTo(this.waiting, each, crossing);
      }
    }
    return this;
  }
}

/** Each declaration that may hold code or define a variable, on the first target that has it. */
type Declarations = ReadonlyMap<TopLevelItem, Declaration>;

interface Declaration {
  readonly target: number;
  readonly unit: TypedUnit;
  readonly index: number;
}

function mayHaveCrossings(item: TopLevelItem): boolean {
  return hasCode(item) || isInSourceFile(item);
}

function declarationsOf({ visits }: Inspection): Declarations {
  const declarations = new Map<TopLevelItem, Declaration>();
  visits.forEach(({ items, translation }, target) =>
    items.forEach((item, index) => {
      if (!declarations.has(item) && mayHaveCrossings(item))
        declarations.set(item, { target, unit: translation.typed, index });
    }),
  );
  return declarations;
}

function crossingsIn(
  declarations: Declarations,
  isChosen: (item: TopLevelItem) => boolean,
  take = crossingsOf,
): Placed[] {
  return [...declarations].flatMap(([item, { unit, index }]) =>
    isChosen(item) ? take(unit.typedItem(index), unit).map((crossing) => ({ ...crossing, unit })) : [],
  );
}

function mayRead(item: TopLevelItem, { kind, name, record }: Channel): boolean {
  const { identifiers } = item;
  if (kind === "arguments" && item.form === "function") return item.names.includes(name);
  // An initialiser list fills a member without naming it.
  const mayFill = kind === "loads" && record?.some((word) => identifiers.has(word)) === true;
  return identifiers.has(name) || (mayFill && mayHaveInitializerList(item));
}

function plainChannel({ kind, name, record, field, position }: LocalChannel, unit: TypedUnit): Channel {
  if (!record || !field) return { kind, name, position };
  return { kind, name, record: [...new Set([...record, ...spellingsOf(moduleOf(unit), field.parent)])] };
}

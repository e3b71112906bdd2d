/** Follows altered channels through one unit: which of its declarations read them, and which channels those alter in turn. */
import { createHash } from "node:crypto";
import { addTo, entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import { moduleOf } from "../../ir/ir-function.js";
import { type Channel, channelKey } from "../../program/channels.js";
import { type Crossing, isReadBy, looksInto } from "../../program/crossings.js";
import type { LocalChannel } from "../../program/slices.js";
import { spellingsOf } from "../../program/symbols.js";
import type { Inspection } from "../inspection.js";
import { type Declaration, Declarations, mayHaveCrossings } from "./declarations.js";

/** A crossing, with the unit on whose target it was taken. */
interface Placed {
  readonly crossing: Crossing;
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
  /** Where nothing has changed, it is asked only who can send a pointer to an entrance. */
  private readonly seeksSenders: boolean;

  constructor(inspection: Inspection) {
    this.seeksSenders = !inspection.ruleset.isReview;
    this.declarations = new Declarations(inspection);
  }

  /** Starts from what other units alter. */
  from(channels: readonly Channel[]): this {
    for (const channel of channels) this.altered.set(channelKey(channel), channel);
    return this.spread();
  }

  /** Starts from the crossings that only one version of the edited declarations has. */
  fromEdits(earlier: Inspection | undefined, isEdited: (item: TopLevelItem) => boolean): this {
    const versions = [...(earlier ? [new Declarations(earlier)] : []), this.declarations];
    // Targets share an item only if they share its neighbours too, so the two versions may be shared in different ways.
    // Each is taken on every target that either has an item of its own for.
    const targetsByNames = new Map<string, Set<number>>();
    for (const { item, target } of versions.flatMap(({ all }) => all))
      if (isEdited(item)) entryOf(targetsByNames, item.names.join(), () => new Set()).add(target);
    const balances = new Map<string, Placed & { balance: number }>();
    for (const version of versions) {
      const weight = version === this.declarations ? 1 : -1;
      version.units.forEach((unit, target) =>
        unit.items.forEach((item, index) => {
          if (!isEdited(item) || !mayHaveCrossings(item) || !targetsByNames.get(item.names.join())!.has(target)) return;
          for (const crossing of version.trafficOf({ item, target, unit, index }).crossings) {
            if (crossing.text === "") continue;
            const key = `${target} ${digestOf(crossing)}`;
            balances.set(key, { crossing, unit, balance: (balances.get(key)?.balance ?? 0) + weight });
          }
        }),
      );
    }
    for (const placed of balances.values()) if (placed.balance !== 0) this.alter(placed);
    return this.spread();
  }

  /** Starts from the channels through which another unit's pointers come to the chosen declarations. */
  fromEntrances(isChosen: (item: TopLevelItem) => boolean): this {
    for (const declaration of this.declarations.all.filter(({ item }) => isChosen(item)))
      for (const crossing of this.declarations.entrancesOf(declaration))
        this.alter({ crossing, unit: declaration.unit });
    return this.spread();
  }

  /** Whether the findings of a declaration can rest on more of these functions' bodies than their crossings show. */
  looksInto(item: TopLevelItem, functions: ReadonlySet<string>): boolean {
    const declaration = this.declarations.of(item);
    return !!declaration && looksInto(declaration.unit.typedItem(declaration.index), functions);
  }

  private alter({ crossing: { channel }, unit }: Placed): void {
    const key = keyOf(channel);
    if (this.altered.has(key)) return;
    const plain = plainChannel(channel, unit);
    this.altered.set(key, plain);
    if (!channel.isInternal) this.passedOn.push(plain);
  }

  /** The map grows as it is walked. */
  private spread(): this {
    for (const [key, channel] of this.altered) {
      for (const crossing of this.waiting.get(key) ?? []) this.alter(crossing);
      for (const declaration of this.declarations.thatMayRead(channel)) {
        const { item } = declaration;
        if (!this.readers.has(item) && isReadBy(channel, this.declarations.trafficOf(declaration)))
          this.readers.add(item);
        if (!this.traced.has(item)) this.trace(declaration);
      }
    }
    return this;
  }

  private trace(declaration: Declaration): void {
    this.traced.add(declaration.item);
    for (const crossing of this.declarations.trafficOf(declaration).crossings) {
      if (this.seeksSenders && !mayLeadToSender(crossing)) continue;
      const placed = { crossing, unit: declaration.unit };
      const keys = keysReadBy(crossing);
      if (keys.some((each) => this.altered.has(each))) this.alter(placed);
      else for (const each of keys) addTo(this.waiting, each, placed);
    }
  }
}

/** A sender lies upstream, or calls through a pointer that has come from a function's address. Data that flows on makes none. */
function mayLeadToSender({ channel: { kind }, isData }: Crossing): boolean {
  return kind !== "exits" && kind !== "range" && isData !== true;
}

// A header's crossings are asked for these by each of its includers.
const keyOf = memoised<Channel, string>(channelKey);
const keysReadBy = memoised(({ reads }: Crossing) => [...new Set(reads.map(channelKey))]);
const digestOf = memoised(({ channel, text }: Crossing) =>
  createHash("sha256")
    .update(`${keyOf(channel)} ${text}`)
    .digest("base64"),
);

function plainChannel({ kind, name, record, parent, position }: LocalChannel, unit: TypedUnit): Channel {
  if (!record || !parent) return { kind, name, position };
  return { kind, name, record: [...new Set([...record, ...spellingsOf(moduleOf(unit), parent)])] };
}

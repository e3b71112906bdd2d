/**
 * Keeps [summaries](../../analysis/summaries.ts) by content. The key is the meaning of the declaration, and the entry lists
 * the look-ups that it rested on, each with a digest of its answer. It holds wherever all of those come out the same: in
 * a later commit, under a variant's macros, or on another target.
 */
import { deserialize, serialize } from "node:v8";
import type { Summaries, Topic } from "../../analysis/summaries.js";
import { type Basis, restOn } from "../../base/basis.js";
import { memoised } from "../../base/memoised.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { isSourceFile } from "../../frontend/types/tree-queries.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import { type Lookup, lookupsIn, type Question } from "../../program/lookups.js";
import { pathOf } from "../../program/program-units.js";
import type { TargetProgram } from "../target-program.js";
import { Digest } from "./digests.js";
import { meaningsIn } from "./meanings.js";

interface Answered extends Question {
  readonly answer: number;
}

interface Summary {
  readonly value: unknown;
  readonly basis: readonly Answered[];
}

/** For one unit, over all its targets and variants. Those that were used last are kept. */
const mostSummaries = 4_000;
/** To see that more than these still hold costs about as much as solving it again. */
const mostLookups = 500;

/** The summaries that the checks of one unit have used, in whichever units their declarations lie. */
export class SummaryTable {
  private known: Map<number, Summary> | undefined;
  private hasGrown = false;

  /** With what `toBytes` gave. */
  constructor(private readonly bytes?: Uint8Array) {}

  get(key: number): Summary | undefined {
    const summary = this.summaries.get(key);
    if (summary && this.summaries.delete(key)) this.summaries.set(key, summary);
    return summary;
  }

  set(key: number, summary: Summary): void {
    this.summaries.delete(key);
    this.summaries.set(key, summary);
    this.hasGrown = true;
  }

  /** Undefined if it has learnt nothing. */
  toBytes(): Uint8Array | undefined {
    return this.hasGrown ? serialize(new Map([...this.summaries].slice(-mostSummaries))) : undefined;
  }

  private get summaries(): Map<number, Summary> {
    return (this.known ??= this.bytes ? (deserialize(this.bytes) as Map<number, Summary>) : new Map());
  }
}

/** Has a table while a task runs that keeps summaries. */
export interface TableHolder {
  table: SummaryTable | undefined;
}

const ownItemsByTokens = memoised(
  (items: readonly TopLevelItem[]) =>
    new Map(items.flatMap((item, position) => (isSourceFile(item.file) ? [[item.tokens, { item, position }]] : []))),
);

/** One object for each look-up, which is then stored once however many summaries rest on it. */
const answeredAs = memoised<Lookup, { own?: Answered; other?: Answered }>(() => ({}));

export class StoredSummaries implements Summaries {
  constructor(
    private readonly holder: TableHolder,
    private readonly program: TargetProgram,
    /** Of what else the analysis goes by, such as the models of functions. */
    private readonly circumstances: number,
  ) {}

  get isInUse(): boolean {
    return this.holder.table !== undefined;
  }

  recall<Value>(topic: Topic): Value | undefined {
    const key = this.keyOf(topic);
    const summary = key === undefined ? undefined : this.holder.table!.get(key);
    if (!summary) return undefined;
    const lookups: Lookup[] = [];
    for (const answered of summary.basis) {
      const lookup = this.program.units.lookupFor(answered, () => topic.module);
      if (this.program.answerTo(lookup) !== answered.answer) return undefined;
      lookups.push(lookup);
    }
    lookups.forEach(restOn);
    // The function's callees have not been typed, so the header memo must not take the typed items for all that counted.
    const word = itemOf(topic)?.item.names.at(-1);
    if (word) restOn(this.program.units.lookupFor({ kind: "declarers", path: "", word }, () => topic.module));
    return summary.value as Value;
  }

  keep(topic: Topic, value: unknown, basis: Basis | undefined): void {
    if (this.isInUse) this.keepFrom(topic, value, this.answered(lookupsIn(basis), topic.module.unit));
  }

  keepFrom(topic: Topic, value: unknown, basis: readonly Answered[] | undefined): void {
    const key = basis && this.keyOf(topic);
    if (basis && key !== undefined) this.holder.table!.set(key, { value, basis });
  }

  /** This program's look-ups for a summary in the unit `own`, as plain data. Undefined if they are not worth storing. */
  answered(lookups: readonly Lookup[], own: TypedUnit): Answered[] | undefined {
    if (lookups.length > mostLookups || lookups.some(({ kind }) => kind === "whole unit")) return undefined;
    return lookups.map((lookup) => {
      const { kind, path, word, unit } = lookup;
      const isOwn = unit?.items === own.items;
      const forms = answeredAs(lookup);
      return (forms[isOwn ? "own" : "other"] ??= {
        kind,
        path: isOwn ? "" : path,
        word,
        answer: this.program.answerTo(lookup),
      });
    });
  }

  /** The linker prefers what is near, so the unit's path counts too. A header's functions are left to the header memo. */
  private keyOf(topic: Topic): number | undefined {
    if (!this.isInUse) return undefined;
    const { module, at, question } = topic;
    const subject = itemOf(topic);
    if (at && !subject) return undefined;
    const meanings = meaningsIn(module.unit);
    return new Digest()
      .add(this.circumstances)
      .add(subject ? meanings.at(subject.position) : meanings.ambient)
      .add(at?.first ?? 0)
      .addText(pathOf(module))
      .addText(question).value;
  }
}

function itemOf({ module, at }: Topic): { item: TopLevelItem; position: number } | undefined {
  return at && ownItemsByTokens(module.unit.items).get(at.tokens);
}

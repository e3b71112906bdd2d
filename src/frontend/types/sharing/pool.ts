/** The headers' declarations that have been typed for one ABI and language, by any unit of this thread. */
import { LRUCache } from "lru-cache";
import type { Language } from "../../../files/language.js";
import { entryOf } from "../../../base/maps.js";
import { memoised } from "../../../base/memoised.js";
import type { Abi } from "../../../targets/abi.js";
import type { TopLevelItem } from "../../parse/syntax-unit.js";
import type { Declaration } from "../../parse/tree.js";
import { Lookups } from "../lookups.js";
import { RecordSymbol } from "../scopes/record-symbol.js";
import { type Entity, Scope, type Tag } from "../scopes/scope.js";
import type { Statement } from "../tree.js";
import type { CType } from "../types.js";
import type { Looks } from "./look-alikes.js";

/** One item under one meaning. It holds nothing of the unit that typed it. */
export interface SharedItem {
  readonly source: TopLevelItem;
  readonly tree: readonly Declaration[];
  /** Every name that it declares or has looked up, found or not. */
  readonly needs: Need[];
  /** The same as `Lookups` has them. */
  readonly sought: Set<string>;
  readonly definitions: readonly Statement[];
  readonly looks: readonly Looks[];
  /** Of a prototype or an `extern` variable. Each unit may add a definition, and so has a symbol of its own. */
  readonly prototype: CType | undefined;
}

export interface Need {
  readonly name: string;
  readonly isTag: boolean;
  /** Less the mere `struct node;`. */
  readonly declarers: readonly SharedItem[];
  readonly isVisible: boolean;
  readonly found: Entity | Tag | undefined;
  /** What was made up for a type that nothing declares, and the item that first named it. */
  readonly madeUp: { readonly type: CType; readonly by: SharedItem } | undefined;
}

/** Takes the place of a unit's file scope around a shared type. */
export class SharedScope extends Scope {
  constructor() {
    super(undefined);
  }

  /** The members of a shared record lead nowhere else. */
  override get lookups(): Lookups {
    return new Lookups([]);
  }
}

const meaningsKept = 4;

const meaningsOf = memoised<TopLevelItem, Map<Pool, SharedItem[]>>(() => new Map());

export class Pool {
  private readonly opaque = new LRUCache<string, RecordSymbol>({ max: 4_000 });

  /** The latest first. */
  meaningsOf(item: TopLevelItem): readonly SharedItem[] {
    return meaningsOf(item).get(this) ?? [];
  }

  add(shared: SharedItem): void {
    meaningsOf(shared.source).set(this, [shared, ...this.meaningsOf(shared.source)].slice(0, meaningsKept));
  }

  /** The one record for all the units that name a tag and never define it. */
  opaqueRecord(keyword: RecordSymbol["keyword"], tag: string): RecordSymbol {
    const key = `${keyword} ${tag}`;
    const record = this.opaque.get(key) ?? new RecordSymbol(keyword, tag, new SharedScope());
    this.opaque.set(key, record);
    return record;
  }
}

const poolsOf = memoised<Abi, Map<string, Pool>>(() => new Map());

export function poolFor(target: Abi, language: Language): Pool {
  return entryOf(poolsOf(target), JSON.stringify(language), () => new Pool());
}

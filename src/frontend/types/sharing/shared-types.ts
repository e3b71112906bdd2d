/**
 * Types a header's typedefs, records, enums and prototypes once for all the units of an ABI.
 *
 * A unit that has typed such an item offers it to the pool, together with every item that its look-ups led to. Records
 * point at each other, so that group is offered whole or not at all. Another unit adopts the group if each look-up of each
 * of its items comes to the same items there, or fails there too. Nothing in a group is typed any further, or ever changes.
 */
import { entryOf } from "../../../base/maps.js";
import { memoised } from "../../../base/memoised.js";
import type { SyntaxUnit, TopLevelItem } from "../../parse/syntax-unit.js";
import type { ItemState, UnitContext } from "../context.js";
import { namedFieldsOf } from "../declarations/records.js";
import { soughtTag, tagIn } from "../lookups.js";
import { EnumSymbol } from "../scopes/enum-symbol.js";
import { RecordSymbol } from "../scopes/record-symbol.js";
import type { Entity, Tag } from "../scopes/scope.js";
import { isSourceFile } from "../tree-queries.js";
import { lookAlikesIn, type Looks } from "./look-alikes.js";
import { type Need, type Pool, poolFor, type SharedItem, SharedScope } from "./pool.js";

/** In C++ these lead into namespaces and templates, which belong to the unit. */
const wordsOfScopes = new Set(["::", "<", "operator"]);
/** In a class, these lead to code, or to what a unit may define later. */
const wordsOfClasses = new Set(["(", "static", "friend", "using"]);

function isForwardDeclaration({ tokens, tags }: TopLevelItem): boolean {
  return tokens.length === 3 && tags.length === 1;
}

const isOfHeader = memoised(
  (item: TopLevelItem) => item.form === "other" && !isSourceFile(item.file) && !isForwardDeclaration(item),
);

/** It is written as C would have it. */
const isPlainCpp = memoised(({ namespaces, tokens }: TopLevelItem): boolean => {
  if (namespaces.length > 0 || tokens.some(({ text }) => wordsOfScopes.has(text))) return false;
  const brace = tokens.findIndex(({ text }) => text === "{");
  const isEnum = tokens.slice(0, Math.min(brace, 2)).some(({ text }) => text === "enum");
  return brace < 0 || isEnum || !tokens.some(({ text }) => wordsOfClasses.has(text));
});

function mayBeShared(item: TopLevelItem, isCpp: boolean): boolean {
  return isOfHeader(item) && (!isCpp || isPlainCpp(item));
}

export class SharedTypes {
  private readonly pool: Pool;
  private readonly items: readonly TopLevelItem[];
  /** By position: what the unit has adopted or offered. */
  private readonly shared = new Map<number, SharedItem>();
  private readonly bodiesByTag = new Map<string, readonly number[]>();
  private readonly rejected = new Set<SharedItem>();
  private readonly unshareable = new Set<number>();
  /** Typed here since the last offer. */
  private fresh: number[] = [];

  constructor(
    private readonly unit: UnitContext,
    private readonly syntax: SyntaxUnit,
    private readonly states: ReadonlyMap<number, ItemState>,
    private readonly declareItem: (position: number) => ItemState,
  ) {
    this.pool = poolFor(unit.target, unit.language);
    this.items = syntax.items;
  }

  /** For an item that is about to be declared. Where it gives one, the names are in the file's scope already. */
  adopt(position: number): SharedItem | undefined {
    const item = this.items[position]!;
    if (item.form !== "other") return undefined;
    const known = this.shared.get(position);
    if (known) return known;
    // It would make a record of the unit's own, which the body would then have to complete.
    if (isForwardDeclaration(item))
      for (const body of this.declarersOf(item.tags[0]!, true)) if (!this.states.has(body)) this.adoptFor(body);
    if (!this.adoptFor(position) && mayBeShared(item, this.unit.isCpp)) this.fresh.push(position);
    return this.shared.get(position);
  }

  /** For a tag that is first named at file scope. */
  opaqueRecord(keyword: RecordSymbol["keyword"], tag: string): RecordSymbol | undefined {
    return this.unit.isCpp || lookAlikesIn(this.items).mayDefine(tag)
      ? undefined
      : this.pool.opaqueRecord(keyword, tag);
  }

  /** It completes records, so no declaration may be under way. */
  offer(): void {
    for (let position = this.fresh.pop(); position !== undefined; position = this.fresh.pop())
      if (!this.shared.has(position) && !this.unshareable.has(position) && !this.offerGroup(position))
        this.unshareable.add(position);
  }

  private adoptFor(position: number): boolean {
    const item = this.items[position]!;
    if (this.shared.has(position) || !mayBeShared(item, this.unit.isCpp)) return this.shared.has(position);
    for (const meaning of this.pool.meaningsOf(item)) {
      const group = this.groupAround(position, meaning);
      if (!group) continue;
      for (const [at, each] of group) this.enter(at, each);
      return true;
    }
    return false;
  }

  /** The items that would have to be adopted with this one, by their positions. Undefined if any means something else here. */
  private groupAround(position: number, root: SharedItem): Map<number, SharedItem> | undefined {
    const group = new Map([[position, root]]);
    const join = (at: number | undefined, each: SharedItem): boolean => {
      if (at === undefined || this.items[at] !== each.source) return false;
      const known = this.shared.get(at) ?? group.get(at);
      if (!known) group.set(at, each);
      return known ? known === each : !this.states.has(at);
    };
    for (const [at, each] of group) {
      const holds =
        !this.rejected.has(each) &&
        each.needs.every((need) => this.isMet(need, at, join)) &&
        each.looks.every((looks) => lookAlikesIn(this.items).isUnique(looks)) &&
        this.syntax.parse(at) === each.tree;
      if (holds) continue;
      this.rejected.add(each).add(root);
      return undefined;
    }
    return group;
  }

  private isMet(need: Need, asker: number, join: (at: number | undefined, each: SharedItem) => boolean): boolean {
    const { name, isTag, declarers, found, madeUp } = need;
    const positions = this.declarersOf(name, isTag);
    if (positions.length !== declarers.length || this.isVisible(name, isTag, asker) !== need.isVisible) return false;
    if (!declarers.every((each, index) => join(positions[index], each))) return false;
    if (madeUp && !join(this.items.indexOf(madeUp.by.source), madeUp.by)) return false;
    if (madeUp && (this.unit.undeclaredTypes.get(name) ?? madeUp.type) !== madeUp.type) return false;
    if (isTag && found && declarers.length === 0 && lookAlikesIn(this.items).mayDefine(name)) return false;
    return (this.foundAs(name, isTag) ?? found) === found && (need.isVisible || this.isSoughtNoFurther(name, asker));
  }

  private enter(position: number, shared: SharedItem): void {
    const { fileScope, undeclaredTypes, typed } = this.unit;
    this.shared.set(position, shared);
    typed.lookups.adopt(position, shared.prototype ? new Set(shared.sought) : shared.sought);
    for (const { name, isTag, found, madeUp } of shared.needs) {
      if (madeUp) undeclaredTypes.set(name, madeUp.type);
      if (found && isTag) fileScope.declareTag(name, found as Tag);
      else if (found) fileScope.declare(name, found as Entity, position);
    }
  }

  private offerGroup(root: number): boolean {
    const group = new Map<number, SharedItem>();
    const pending = new Set([root]);
    for (const position of pending) {
      if (this.shared.has(position)) continue;
      const shared = this.unshareable.has(position) ? undefined : this.described(position);
      const next =
        shared && this.soughtBy(position, shared).map(([name, isTag]) => this.leadsOf(name, isTag, position));
      if (this.shared.has(position)) continue;
      if (!shared || !next || (shared.prototype && position !== root) || next.includes(undefined)) {
        if (!shared?.prototype) this.unshareable.add(position);
        return false;
      }
      group.set(position, shared);
      for (const positions of next) for (const each of positions!) pending.add(each);
    }
    for (const [position, shared] of group) this.shared.set(position, shared);
    for (const [position, shared] of group) {
      shared.needs.push(...this.soughtBy(position, shared).map(([name, isTag]) => this.needOf(name, isTag, position)));
      for (const { name, isTag } of shared.needs) shared.sought.add(isTag ? soughtTag(name) : name);
      const scope = new SharedScope();
      for (const each of shared.definitions) tagDefinedBy(each)?.moveOutOf(this.unit.fileScope, scope);
    }
    // Last, since a check that takes too long is cut off in mid-step, and the pool outlives it.
    for (const shared of group.values()) this.pool.add(shared);
    return true;
  }

  /** Undefined for an item that has more to it than types. */
  private described(position: number): SharedItem | undefined {
    const source = this.items[position]!;
    if (!mayBeShared(source, this.unit.isCpp)) return undefined;
    const state = this.declareItem(position);
    const { prototype, tree } = state;
    if (prototype) return { source, tree, needs: [], sought: new Set(), definitions: [], looks: [], prototype };
    const [declaration] = tree;
    if (tree.length !== 1 || declaration?.kind !== "declaration") return undefined;
    if (declaration.declarators.length > 0 && declaration.specifiers.storage !== "typedef") return undefined;
    for (const record of state.records) record.define();
    const { definitions, deferred, unparsed, skippedFunctions, uninstantiated } = state;
    if (deferred.length + unparsed.length + skippedFunctions.length + uninstantiated.length > 0) return undefined;
    if (definitions.some(({ kind }) => kind === "variableDefinition")) return undefined;
    const tags = definitions.flatMap((each) => tagDefinedBy(each) ?? []);
    if (tags.some((tag) => tag instanceof RecordSymbol && !tag.members.isPlainData)) return undefined;
    const looks = tags.map(looksOf);
    const isUnique = looks.every((each) => lookAlikesIn(this.items).isUnique(each));
    return isUnique
      ? { source, tree, needs: [], sought: new Set(), definitions, looks, prototype: undefined }
      : undefined;
  }

  private soughtBy(position: number, { source, prototype }: SharedItem): [name: string, isTag: boolean][] {
    const own = prototype ? [] : [...source.names, ...source.tags.map(soughtTag)];
    // A search for a function's body is no part of its type.
    const sought = [...this.unit.typed.lookups.of(position)!].filter((each) => !each.startsWith("::"));
    return [...new Set([...own, ...sought])].map((each) => [tagIn(each) ?? each, tagIn(each) !== undefined]);
  }

  /** The items that a look-up rests on. Undefined where it came to something that only this unit can have. */
  private leadsOf(name: string, isTag: boolean, asker: number): readonly number[] | undefined {
    const declarers = this.declarersOf(name, isTag);
    if (!this.isVisible(name, isTag, asker) && !this.isSoughtNoFurther(name, asker)) return undefined;
    const found = this.foundAs(name, isTag);
    if (found && declarers.length === 0) return found instanceof RecordSymbol && found.isShared ? [] : undefined;
    if (found && !("kind" in found ? found.kind === "type" || found.kind === "enumerator" : found.hasBody))
      return undefined;
    const firstNamer = isTag ? undefined : this.firstNamerOf(name);
    return firstNamer === undefined ? declarers : firstNamer < 0 ? undefined : [...declarers, firstNamer];
  }

  private needOf(name: string, isTag: boolean, asker: number): Need {
    const firstNamer = isTag ? undefined : this.firstNamerOf(name);
    const by = firstNamer === undefined ? undefined : this.shared.get(firstNamer);
    return {
      name,
      isTag,
      declarers: this.declarersOf(name, isTag).map((position) => this.shared.get(position)!),
      isVisible: this.isVisible(name, isTag, asker),
      found: this.foundAs(name, isTag),
      madeUp: by && { type: this.unit.undeclaredTypes.get(name)!, by },
    };
  }

  /** A made-up type lies where it was first named. */
  private firstNamerOf(name: string): number | undefined {
    const at = this.unit.undeclaredTypes.get(name)?.typedef?.at;
    return at && this.items.findIndex(({ tokens }) => tokens === at.tokens);
  }

  private declarersOf(name: string, isTag: boolean): readonly number[] {
    const { fileScope } = this.unit;
    if (!isTag) return fileScope.itemsNaming(name);
    return entryOf(this.bodiesByTag, name, () =>
      fileScope.itemsTagging(name).filter((position) => !isForwardDeclaration(this.items[position]!)),
    );
  }

  private isVisible(name: string, isTag: boolean, asker: number): boolean {
    const { fileScope, isCpp } = this.unit;
    if (isTag && !isCpp) return true;
    const positions = isTag ? fileScope.itemsTagging(name) : fileScope.itemsNaming(name);
    return positions.length > 0 && positions[0]! <= asker;
  }

  /** In C++ a name that the file's scope lacks may be a namespace, or lie in one that is in use. */
  private isSoughtNoFurther(name: string, asker: number): boolean {
    const { fileScope, isCpp } = this.unit;
    return !isCpp || !fileScope.mayLeadToNamespace(name, asker);
  }

  private foundAs(name: string, isTag: boolean): Entity | Tag | undefined {
    const { fileScope } = this.unit;
    return isTag ? fileScope.declaredTag(name) : fileScope.declared(name);
  }
}

function tagDefinedBy(definition: SharedItem["definitions"][number]): Tag | undefined {
  const isTag = definition.kind === "recordDefinition" || definition.kind === "enumDefinition";
  return isTag ? (definition.declaration as Tag) : undefined;
}

function looksOf(type: Tag): Looks {
  const { tag } = type;
  if (type instanceof EnumSymbol)
    return { extent: type.extent, tag, names: type.enumerators.slice(0, 1).map(({ name }) => name) };
  const { extent, fields } = type.definition!;
  return { extent, tag, names: fields.flatMap(namedFieldsOf).map((path) => path.at(-1)!.name!) };
}

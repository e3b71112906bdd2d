import type { ItemState } from "../context.js";
import type { Lookups } from "../lookups.js";
import type { TopLevelItem } from "../../parse/syntax-unit.js";
import { type Entity, Scope, type Tag } from "./scope.js";
import { positionsOf, nameIndexOf } from "../../parse/name-index.js";
import { OverloadSet } from "./overload-set.js";

/** What the namespaces of a unit need of its items. */
interface UnitItems {
  readonly isCpp: boolean;
  readonly items: readonly TopLevelItem[];
  readonly lookups: Lookups;
  readonly declareItem: (index: number) => ItemState;
}

/**
 * File scope, or a C++ namespace. A unit has thousands of declarations from headers and names few of them, so this
 * scope starts as an index from names to items, and declares an item when one of its names is first looked up.
 *
 * No answer may depend on which items happen to have been declared before. So a lookup declares every item that has
 * the name, and `position` alone decides what is visible.
 */
export class NamespaceScope extends Scope {
  /** The items of this namespace that declare each name, and each tag, that has been asked for. */
  private readonly itemsByName = new Map<string, readonly number[]>();
  private readonly itemsByTag = new Map<string, readonly number[]>();
  /** How many of a long list of those are declared and need no second look. */
  private readonly settledCounts = new Map<readonly number[], number>();
  private readonly usingItems: number[] = [];
  private readonly namespaceByUsingItem = new Map<number, Scope>();
  private readonly children = new Map<string, NamespaceScope>();
  /** Names that parsing found and the scan of an item did not. Only that item sees them. */
  private readonly unindexedNames = new Map<string, number>();

  constructor(
    parent: NamespaceScope | undefined,
    prefix: string,
    private readonly unit: UnitItems,
  ) {
    super(parent, prefix);
  }

  /** The namespace at a path below this one, made if it is new. */
  namespaceAt(path: readonly string[], depth = 0): NamespaceScope {
    const name = path[depth];
    if (name === undefined) return this;
    let child = this.children.get(name);
    if (!child) {
      child = new NamespaceScope(this, `${this.prefix}${name}::`, this.unit);
      this.children.set(name, child);
    }
    return child.namespaceAt(path, depth + 1);
  }

  addUsingItem(index: number): void {
    this.usingItems.push(index);
  }

  override redeclared(name: string): Entity | undefined {
    this.declareItems(this.itemsNaming(name), () => this.declared(name) !== undefined);
    return this.declared(name);
  }

  override get lookups(): Lookups {
    return this.unit.lookups;
  }

  /** `asker` is the item that asks, where that sees more than the items above it. */
  override find(name: string, position: number, asker = position): Entity | undefined {
    this.unit.lookups.note(asker, name);
    const items = this.itemsNaming(name);
    if (items.length === 0) {
      const child = this.children.get(name);
      if (child) return { kind: "namespace", scope: child };
      return this.unindexedNames.get(name) === position ? this.declared(name) : undefined;
    }
    if (items[0]! > position) return undefined;
    const entity = this.redeclared(name);
    if (entity?.kind === "variable" && this.parent) this.unit.lookups.noteQualified(asker, undefined, name);
    return entity instanceof OverloadSet ? entity.visibleAt(position) : entity;
  }

  override findTag(name: string, position: number): Tag | undefined {
    this.unit.lookups.noteTag(position, name);
    const items = this.itemsTagging(name);
    // In C a later definition completes the very type that an earlier mention made.
    if (this.unit.isCpp && items.length > 0 && items[0]! > position) return undefined;
    this.declareItems(items, () => true);
    return this.declaredTag(name);
  }

  /** Declares the items that may hold the tag's body, even one nested in another record. */
  findBodyOfTag(name: string): void {
    this.declareItems(this.itemsTagging(name), () => this.declaredTag(name)?.hasBody === true);
  }

  override namespacesInUse(position: number): readonly Scope[] | undefined {
    if (this.usingItems.length === 0) return undefined;
    return this.usingItems.flatMap((index) => {
      if (index >= position) return [];
      this.unit.declareItem(index);
      return this.namespaceByUsingItem.get(index) ?? [];
    });
  }

  override declare(name: string, entity: Entity, position: number): void {
    if (this.itemsNaming(name).length === 0) this.unindexedNames.set(name, position);
    super.declare(name, entity, position);
  }

  override useNamespace(scope: Scope, position: number): void {
    this.namespaceByUsingItem.set(position, scope);
  }

  mayLeadToNamespace(name: string, position: number): boolean {
    return this.children.has(name) || (this.usingItems[0] ?? position) < position;
  }

  itemsNaming(name: string): readonly number[] {
    return this.itemsByName.get(name) ?? this.findItems(name, "isOrdinary", this.itemsByName);
  }

  itemsTagging(name: string): readonly number[] {
    return this.itemsByTag.get(name) ?? this.findItems(name, "isTag", this.itemsByTag);
  }

  private findItems(
    name: string,
    role: "isOrdinary" | "isTag",
    known: Map<string, readonly number[]>,
  ): readonly number[] {
    const { items } = this.unit;
    const found = positionsOf(
      nameIndexOf(items).get(name),
      ({ declared, position }) => declared[role] && this.holds(items[position]!),
    );
    known.set(name, found);
    return found;
  }

  private holds({ form, namespaces }: TopLevelItem): boolean {
    return (
      form !== "qualifiedFunction" &&
      form !== "qualifiedTemplate" &&
      (namespaces.length === 0 ? "" : `${namespaces.join("::")}::`) === this.prefix
    );
  }

  private declareItems(indexes: readonly number[], isFound: () => boolean): void {
    const isLong = indexes.length > 8;
    for (let next = (isLong && this.settledCounts.get(indexes)) || 0; next < indexes.length; next++) {
      const item = this.unit.declareItem(indexes[next]!);
      // Later redeclarations build on this one, so they wait for it.
      if (item.isBeingDeclared) return;
      const isSettled = isLong && (this.unit.isCpp || item.records.length === 0);
      if (isSettled && (this.settledCounts.get(indexes) ?? 0) === next) this.settledCounts.set(indexes, next + 1);
      // In C, an enum or a tag inside a struct belongs to the file.
      for (const record of item.records) {
        if (this.unit.isCpp || isFound()) break;
        record.define();
      }
    }
  }
}

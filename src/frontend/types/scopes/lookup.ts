/** Name lookup: outwards through the scopes for a plain name, and downwards for `a::b::c`. */
import type { Name } from "../../parse/tree.js";
import type { Context } from "../context.js";
import { instanceOf } from "../templates/type-instances.js";
import type { CType } from "../types.js";
import { EnumSymbol } from "./enum-symbol.js";
import { NamespaceScope } from "./namespace-scope.js";
import { OverloadSet } from "./overload-set.js";
import { symbolOf } from "./record-symbol.js";
import type { Entity, Overloads, Scope, Tag } from "./scope.js";

type Search<Found> = (scope: Scope) => Found | undefined;
/** As much of a name as lookup needs. */
type LookupName = Pick<Name, "text" | "scopes"> & Partial<Pick<Name, "scopeArguments" | "first" | "last">>;

export function plainName(text: string): LookupName {
  return { text, scopes: [] };
}

export function lookUp(context: Context, name: LookupName): Entity | undefined {
  const position = context.item.index;
  const { text } = name;
  if (!context.unit.isCpp) return context.scope.findOutwards(text, position);
  return search(context, name, (scope) => scope.find(text, position) ?? typeEntity(scope.findTag(text, position)));
}

export function lookUpTag(context: Context, name: LookupName): Tag | undefined {
  return search(context, name, (scope) => scope.findTag(name.text, context.item.index));
}

/** Looks past variables and functions, as C++ does where only a type can stand. */
export function lookUpType(context: Context, name: LookupName): CType | undefined {
  const entity = context.unit.isCpp
    ? search(context, name, typeOrNamespace(context, name.text))
    : lookUp(context, name);
  return entity?.kind === "type" ? entity.type : undefined;
}

/** The namespace, class or enum that the components name, which may be the scopes of `name`. Undefined when one of them is unknown. */
export function lookUpScope(context: Context, components: readonly string[], name?: LookupName): Scope | undefined {
  let scope: Scope | undefined;
  for (const [index, component] of components.entries()) {
    if (component === "") {
      scope = context.unit.fileScope;
      continue;
    }
    const find = typeOrNamespace(context, component);
    const entity: Entity | undefined = scope ? inScope(context, scope, find) : outwards(context, find);
    const written = name?.scopeArguments?.[index];
    scope = scopeOf(written ? instanceOf(context, entity, written, name as Name) : entity);
    if (!scope) return undefined;
  }
  return scope;
}

function search<Found>(context: Context, name: LookupName, find: Search<Found>): Found | undefined {
  if (name.scopes.length === 0) return outwards(context, find);
  const scope = lookUpScope(context, name.scopes, name);
  return scope && inScope(context, scope, find);
}

function outwards<Found>(context: Context, find: Search<Found>): Found | undefined {
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    const found = inScope(context, scope.seenFromWithin, find);
    if (found) return found;
  }
  return undefined;
}

function inScope<Found>(context: Context, scope: Scope, find: Search<Found>, seen?: Set<Scope>): Found | undefined {
  const own = find(scope);
  const used = own ? undefined : scope.namespacesInUse(context.item.index);
  if (!used) return own;
  // Two namespaces may use each other.
  const visited = (seen ?? new Set<Scope>()).add(scope);
  for (const namespace of used) {
    const found = visited.has(namespace) ? undefined : inScope(context, namespace, find, visited);
    if (found) return found;
  }
  return undefined;
}

function typeOrNamespace(context: Context, text: string): Search<Entity> {
  return (scope) => {
    const entity = scope.find(text, context.item.index);
    const kind = entity?.kind;
    if (kind === "type" || kind === "namespace" || kind === "template" || kind === "unknown") return entity;
    return typeEntity(scope.findTag(text, context.item.index));
  };
}

function typeEntity(tag: Tag | undefined): Entity | undefined {
  return tag && { kind: "type", type: tag.type };
}

function scopeOf(entity: Entity | undefined): Scope | undefined {
  if (entity?.kind === "namespace") return entity.scope;
  if (entity?.kind !== "type") return undefined;
  const { type } = entity;
  if (type.kind === "record") return symbolOf(type).members;
  return type.kind === "enum" && type.declaration instanceof EnumSymbol ? type.declaration.members : undefined;
}

/**
 * Argument-dependent lookup: adds the functions of the namespaces that the arguments' types come from. In an instance,
 * those that are declared after the template count too.
 */
export function withAssociated(
  context: Context,
  name: string,
  found: Overloads | undefined,
  types: readonly CType[],
): Overloads | undefined {
  const { unit, item } = context;
  const position = item.origins ? unit.typed.items.length : item.index;
  let all: OverloadSet | undefined;
  const namespaces: NamespaceScope[] = [];
  for (const type of types) addNamespacesOf(type, namespaces, unit.fileScope);
  for (const namespace of namespaces) {
    const entity = namespace.find(name, position, item.index);
    if (entity?.kind !== "overloads" || (found && areSameOverloads(entity, found))) continue;
    if (!all) {
      all = new OverloadSet(namespace);
      if (found) all.include(found);
    }
    all.include(entity);
  }
  return all ?? found;
}

function areSameOverloads(one: Overloads, other: Overloads): boolean {
  const areSame = (left: readonly object[], right: readonly object[]): boolean =>
    left === right || (left.length === right.length && left.every((each, index) => each === right[index]));
  return (
    one.hasUnknown === other.hasUnknown &&
    areSame(one.functions, other.functions) &&
    areSame(one.templates, other.templates)
  );
}

function addNamespacesOf(type: CType, namespaces: NamespaceScope[], fileScope: NamespaceScope): void {
  if (type.kind === "pointer") return addNamespacesOf(type.pointee, namespaces, fileScope);
  if (type.kind === "array") return addNamespacesOf(type.element, namespaces, fileScope);
  if (type.kind !== "record" && type.kind !== "enum") return;
  let scope = scopeOf({ kind: "type", type });
  while (scope && !(scope instanceof NamespaceScope)) scope = scope.parent;
  // A shared type has left the file's scope.
  if (!namespaces.includes(scope ?? fileScope)) namespaces.push(scope ?? fileScope);
  if (type.kind === "record")
    for (const base of type.declaration.definition?.bases ?? []) addNamespacesOf(base, namespaces, fileScope);
}

import type { Language } from "../source/language.js";
import { addTo } from "../source/maps.js";
import type { SyntaxUnit } from "../syntax/syntax-unit.js";
import type { Target } from "../targets/target.js";
import { linkTree } from "./children.js";
import type { Context, ItemState, UnitContext } from "./context.js";
import { declare } from "./declarations/declare.js";
import { createLayouts } from "./layout/create-layouts.js";
import { lookUpTag, lookUpType } from "./scopes/lookup.js";
import { NamespaceScope } from "./scopes/namespace-scope.js";
import type { TreeNode } from "./tree.js";
import type { TypedItem, TypedUnit } from "./typed-unit.js";
import type { CType } from "./types.js";

/** Sets a unit up for one target. Nothing is parsed or typed until it is asked for. */
export function typeUnit(syntax: SyntaxUnit, target: Target, language: Language): TypedUnit {
  const { items } = syntax;
  const isCpp = language.name === "c++";
  const states = new Map<number, ItemState>();
  const typedItems = new Map<number, TypedItem>();
  const qualifiedFunctions = new Map<string, number[]>();
  const fileScope = new NamespaceScope(undefined, "", isCpp, declareItem);
  const unit: UnitContext = {
    target,
    language,
    isCpp,
    layouts: createLayouts(target, language),
    intBits: target.integers.int.sizeBytes * 8,
    fileScope,
    undeclaredTypes: new Map(),
    declareQualifiedFunctions: (name) => qualifiedFunctions.get(name)?.forEach(declareItem),
  };

  let isIndexed = false;

  function indexItems(): void {
    isIndexed = true;
    items.forEach((item, index) => {
      const scope = fileScope.namespaceAt(item.namespaces);
      if (item.form !== "qualifiedFunction") return scope.addItem(item, index);
      for (const name of item.names) addTo(qualifiedFunctions, name, index);
    });
  }

  function contextOf(item: ItemState): Context {
    if (!isIndexed) indexItems();
    const scope = fileScope.namespaceAt(item.source.namespaces);
    return { unit, item, tokens: item.source.tokens, scope, definitions: item.definitions, function: undefined };
  }

  function declareItem(index: number): ItemState {
    let item = states.get(index);
    if (!item) {
      item = newItemState(index, syntax);
      states.set(index, item);
      const context = contextOf(item);
      for (const declaration of syntax.parse(index)) declare(context, declaration);
      item.isBeingDeclared = false;
    }
    return item;
  }

  function typedItem(index: number): TypedItem {
    let typed = typedItems.get(index);
    if (!typed) {
      typed = complete(declareItem(index));
      typedItems.set(index, typed);
    }
    return typed;
  }

  function typeNamed(spelling: string): CType | undefined {
    if (items.length === 0) return undefined;
    const context = { ...contextOf(newItemState(items.length - 1, syntax)), scope: fileScope };
    const keyword = /^(struct|union|class|enum)\s+/.exec(spelling.trim());
    const scopes = spelling.trim().slice(keyword?.[0].length).split("::");
    const name = { text: scopes.pop()!, scopes, hasTemplateScope: false };
    if (!isCpp) fileScope.findBodyOfTag(name.text);
    return (keyword ? undefined : lookUpType(context, name)) ?? lookUpTag(context, name)?.type;
  }

  return { language, target, layouts: unit.layouts, items, typedItem, typeNamed };
}

function newItemState(index: number, syntax: SyntaxUnit): ItemState {
  return {
    index,
    source: syntax.items[index]!,
    isBeingDeclared: true,
    records: [],
    deferred: [],
    definitions: [],
    functions: [],
    skippedFunctions: 0,
    unparsed: 0,
  };
}

function complete(item: ItemState): TypedItem {
  // Each list can grow while it is walked.
  for (const record of item.records) record.define();
  for (const work of item.deferred) work();

  // The parts were typed in the order they were needed in, which varies.
  const bySource = (left: TreeNode, right: TreeNode): number => left.first - right.first || right.last - left.last;
  const nodes: TreeNode[] = [];
  for (const definition of item.definitions.sort(bySource)) linkTree(definition, nodes);
  for (const definition of item.functions.sort(bySource)) {
    nodes.push(definition);
    for (const node of definition.nodes) nodes.push(node);
  }
  return { nodes, functions: item.functions, skippedFunctions: item.skippedFunctions, unparsed: item.unparsed };
}

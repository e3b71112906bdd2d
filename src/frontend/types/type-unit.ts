import { lookUpInstance } from "./templates/type-instances.js";
import { readSpelledName } from "../parse/read-spelling.js";
import type { Language } from "../../files/language.js";
import { positionsOf, nameIndexOf } from "../parse/name-index.js";
import type { SyntaxUnit, TopLevelItem } from "../parse/syntax-unit.js";
import type { Abi } from "../../targets/abi.js";
import type { Context, ItemState, UnitContext } from "./context.js";
import { declare, declareName, typeOfPrototype } from "./declarations/declare.js";
import { integerLiteralsOf } from "./expressions/literals.js";
import { createLayouts } from "../layout/create-layouts.js";
import { lookUpTag, lookUpType } from "./scopes/lookup.js";
import { NamespaceScope } from "./scopes/namespace-scope.js";
import type { TypedItem, TypedUnit } from "./typed-unit.js";
import type { CType } from "./types.js";
import { entryOf } from "../../base/maps.js";
import { Lookups } from "./lookups.js";
import { newItemState, completeItem, functionsNamedIn } from "./items.js";
import type { SimpleDeclaration } from "../parse/tree.js";
import type { SharedItem } from "./sharing/pool.js";
import { SharedTypes } from "./sharing/shared-types.js";
import type { TemplateDeclaration } from "./scopes/template-symbol.js";
import { declarationOf } from "./templates/declare-template.js";
import { InstantiationBudget } from "./templates/limits.js";

/** Sets a unit up for one target. Nothing is parsed or typed until it is asked for. */
export function typeUnit(
  syntax: SyntaxUnit,
  target: Abi,
  language: Language,
  lookups = new Lookups(syntax.items),
): TypedUnit {
  const { items } = syntax;
  const isCpp = language.name === "c++";
  const states = new Map<number, ItemState>();
  const typedItems = new Map<number, TypedItem>();
  let typedTokens = 0;

  const soughtFunctions = new Set<string>();
  const qualifiedTemplates = new Map<string, readonly TemplateDeclaration[]>();
  const fileScope = new NamespaceScope(undefined, "", { isCpp, items, lookups, declareItem });
  const layouts = createLayouts(target, language);
  const unit: UnitContext = {
    typed: {
      language,
      target,
      layouts,
      items,
      lookups,
      typedTokens: () => typedTokens,
      typedItem,
      functionsNamed(index, name) {
        const functions = functionsNamedIn(declareItem(index), name);
        sharedTypes.offer();
        return functions;
      },
      afresh: () => typeUnit(syntax, target, language, lookups),
      typeNamed,
    },
    target,
    language,
    isCpp,
    layouts,
    intBits: target.integers.int.sizeBytes * 8,
    fileScope,
    undeclaredTypes: new Map(),
    integerLiterals: integerLiteralsOf(target, language),
    stringTypes: new Map(),
    budget: new InstantiationBudget(),
    opaqueRecord: (keyword, tag) => sharedTypes.opaqueRecord(keyword, tag),
    declareQualifiedFunctions(name) {
      if (soughtFunctions.has(name)) return;
      const found = itemsOfForm("qualifiedFunction", name).map(declareItem);
      if (found.every(({ isBeingDeclared }) => !isBeingDeclared)) soughtFunctions.add(name);
    },
    qualifiedTemplatesNamed: (name) => entryOf(qualifiedTemplates, name, () => readQualifiedTemplates(name)),
  };

  const sharedTypes = new SharedTypes(unit, syntax, states, declareItem);

  function itemsOfForm(form: TopLevelItem["form"], name: string): number[] {
    return positionsOf(
      nameIndexOf(items).get(name),
      ({ declared, position }) => declared.isOrdinary && items[position]!.form === form,
    );
  }

  function readQualifiedTemplates(name: string): TemplateDeclaration[] {
    return itemsOfForm("qualifiedTemplate", name).flatMap((index) => {
      const [written] = syntax.parse(index);
      const declaration =
        written?.kind === "template" &&
        written.heads.length > 0 &&
        declarationOf(contextOf(declareItem(index)), written);
      return declaration && declaration.name.text === name ? [declaration] : [];
    });
  }

  let hasNamespaces = !isCpp;
  function openNamespaces(): void {
    hasNamespaces = true;
    items.forEach(({ namespaces, form }, index) => {
      const scope = fileScope.namespaceAt(namespaces);
      if (form === "usingNamespace") scope.addUsingItem(index);
    });
  }

  function contextOf(item: ItemState): Context {
    if (!hasNamespaces) openNamespaces();
    const scope = fileScope.namespaceAt(item.source.namespaces);
    return { unit, item, tokens: item.source.tokens, scope, definitions: item.definitions, function: undefined };
  }

  function declareItem(index: number): ItemState {
    let item = states.get(index);
    if (!item) {
      if (!hasNamespaces) openNamespaces();
      item = newItemState(index, items[index]!);
      const shared = sharedTypes.adopt(index);
      states.set(index, item);
      lookups.turnTo(index);
      if (shared && !shared.prototype) item.definitions.push(...shared.definitions);
      else declareOwn(item, shared);
      item.isBeingDeclared = false;
    }
    return item;
  }

  function declareOwn(item: ItemState, shared: SharedItem | undefined): void {
    typedTokens += item.source.tokens.length;
    const context = contextOf(item);
    const tree = (item.tree = shared?.tree ?? syntax.parse(item.index));
    const type = shared?.prototype ?? typeOfPrototype(context, tree);
    if (!type) return tree.forEach((declaration) => declare(context, declaration));
    // An array's length may have left an expression to be checked, and a parameter may define a type.
    if (item.definitions.length + item.records.length + item.uninstantiated.length === 0) item.prototype = type;
    const { specifiers, declarators } = tree[0] as SimpleDeclaration;
    declareName(context, specifiers, declarators[0]!, type);
  }

  function typedItem(index: number): TypedItem {
    let typed = typedItems.get(index);
    if (!typed) {
      typed = completeItem(declareItem(index));
      typedItems.set(index, typed);
      sharedTypes.offer();
    }
    return typed;
  }

  function typeNamed(spelling: string): CType | undefined {
    if (items.length === 0) return undefined;
    const context = { ...contextOf(newItemState(items.length, items.at(-1)!)), scope: fileScope };
    if (isCpp && spelling.includes("<")) {
      const read = readSpelledName(spelling, items, language);
      const entity = read && lookUpInstance({ ...context, tokens: read.tokens }, read.name);
      return entity?.kind === "type" ? entity.type : undefined;
    }
    const keyword = /^(struct|union|class|enum)\s+/.exec(spelling.trim());
    const scopes = spelling.trim().slice(keyword?.[0].length).split("::");
    const name = { text: scopes.pop()!, scopes };
    if (!isCpp) fileScope.findBodyOfTag(name.text);
    return (keyword ? undefined : lookUpType(context, name)) ?? lookUpTag(context, name)?.type;
  }

  return unit.typed;
}

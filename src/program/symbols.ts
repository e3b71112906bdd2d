/** What one unit defines and names. Only the declarations that spell a wanted word are parsed and typed. */

import { usesIn } from "../frontend/types/templates/uses.js";
import { entryOf } from "../base/maps.js";
import { memoised } from "../base/memoised.js";
import { nameIndexOf, positionsOf } from "../frontend/parse/name-index.js";
import type { TopLevelItem } from "../frontend/parse/syntax-unit.js";
import { rootOf } from "../frontend/types/tree-queries.js";
import type { FunctionDefinition, TreeNode, VariableDefinition } from "../frontend/types/tree.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import type { RecordDeclaration } from "../frontend/types/types.js";
import type { IrFunction, IrModule } from "../ir/ir-function.js";

export function hasCode(item: TopLevelItem): boolean {
  const { file, form, hasContent } = item;
  return !file.isBuiltIn && (form === "function" || form === "qualifiedFunction" || (hasContent && holdsCode(item)));
}

const holdsCode = memoised(({ tokens }: TopLevelItem): boolean => {
  // An initialiser, a method's body or a constructor's arguments. A plain struct or prototype has none.
  return tokens.some(
    ({ text }, at) => text === "=" || (text === "{" && tokens[at - 1]?.text !== undefined && mayOpenBody(tokens, at)),
  );
});

function mayOpenBody(tokens: TopLevelItem["tokens"], brace: number): boolean {
  return tokens.slice(Math.max(0, brace - 4), brace).some(({ text }) => text === ")");
}

type Items = readonly TopLevelItem[];

const positionsWithCode = memoised((items: Items): number[] =>
  items.flatMap((item, position) => (hasCode(item) ? position : [])),
);

const positionsOfTypedefs = memoised((items: Items): number[] =>
  items.flatMap(({ file, tokens }, position) => (!file.isBuiltIn && tokens[0]?.text === "typedef" ? position : [])),
);

/** The ways in which the linker picks items by a word. Each gives their positions. */
export const itemSearches = {
  declarers: (items: Items, word: string): number[] =>
    positionsOf(nameIndexOf(items).get(word), ({ position }) => !items[position]!.file.isBuiltIn),
  spellers: (items: Items, word: string): number[] =>
    positionsWithCode(items).filter((position) => items[position]!.identifiers.has(word)),
  /** The word is a type's. */
  fillers: (items: Items, word: string): number[] =>
    itemSearches.spellers(items, word).filter((position) => mayHaveInitializerList(items[position]!)),
  typedefs: (items: Items, word: string): number[] =>
    positionsOfTypedefs(items).filter((position) => startsWithWord(items[position]!.tokens, word)),
};

export type ItemSearch = keyof typeof itemSearches;

const searchesIn = memoised<TypedUnit, Map<string, readonly TreeNode[]>>(() => new Map());

/** The nodes that have the name, and the initialiser lists of the declarations that spell it or one of `types`. */
export function nodesNear({ unit }: IrModule, name: string, types: readonly string[] = []): readonly TreeNode[] {
  const words = [name, ...types];
  const isCpp = unit.language.name === "c++";
  const isNear = (node: TreeNode): boolean => node.kind === "initializerList" || nameIn(node) === name;
  const isWorthTyping = (item: TopLevelItem): boolean =>
    item.identifiers.has(name) || (spells(item, types) && (isCpp || mayHaveInitializerList(item)));
  const nodes = entryOf(searchesIn(unit), words.join(), () => nodesOfItems(unit, isWorthTyping).filter(isNear));
  return isCpp ? nodes.concat(nodesOfInstances(unit, words).filter(isNear)) : nodes;
}

const statementsWithBrackets = new Set(["if", "for", "while", "switch"]);

/** In C one follows `=`, or the type of a compound literal. */
export const mayHaveInitializerList = memoised(({ form, tokens }: TopLevelItem): boolean => {
  if (form !== "function") return true;
  const body = tokens.findIndex(({ text }) => text === "{");
  const openings: number[] = [];
  return tokens.some(({ text }, at) => {
    if (text === "(") openings.push(at);
    const before = text === ")" ? tokens[(openings.pop() ?? 0) - 1]?.text : undefined;
    if (at < body || tokens[at + 1]?.text !== "{") return false;
    return text === "=" || (text === ")" && !statementsWithBrackets.has(before ?? ""));
  });
});

function nameIn(node: TreeNode): string | undefined {
  if (node.kind === "member") return node.field.name;
  if (node.kind === "variable" || node.kind === "variableDefinition") return node.variable.name;
  return node.kind === "function" || node.kind === "call" ? node.function?.name : undefined;
}

function nodesOfItems(unit: TypedUnit, isChosen: (item: TopLevelItem) => boolean): TreeNode[] {
  const nodes: TreeNode[] = [];
  for (const position of positionsWithCode(unit.items)) {
    if (isChosen(unit.items[position]!)) for (const node of unit.typedItem(position).nodes) nodes.push(node);
  }
  return nodes;
}

function spells({ identifiers }: TopLevelItem, words: readonly string[]): boolean {
  return words.some((word) => identifiers.has(word));
}

const mostInstancesSearched = 200;

/** Those of the instances of the templates that spell a word, as far as the code that names such a template leads. */
function nodesOfInstances(unit: TypedUnit, words: readonly string[]): TreeNode[] {
  const templates = positionsWithCode(unit.items)
    .map((position) => unit.items[position]!)
    .filter((item) => item.identifiers.has("template") && spells(item, words));
  const names = [...new Set(templates.flatMap(({ declared }) => declared.map(({ name }) => name)))];
  if (names.length === 0) return [];
  const instances = new Set(
    usesIn(nodesOfItems(unit, (item) => spells(item, names))).map(({ instantiation }) => instantiation),
  );
  const nodes: TreeNode[] = [];
  for (const { typed } of instances) {
    if (!typed) continue;
    if (spells(unit.items[typed.patternIndex]!, words)) nodes.push(...typed.nodes);
    if (instances.size < mostInstancesSearched) for (const use of usesIn(typed.nodes)) instances.add(use.instantiation);
  }
  return nodes;
}

export function irAround(module: IrModule, node: TreeNode): IrFunction {
  return module.lowered(rootOf(node));
}

/** The definitions of every function and method that has the name. */
export function functionsNamed(module: IrModule, name: string): FunctionDefinition[] {
  const { unit } = module;
  return itemSearches
    .declarers(module.unit.items, name)
    .filter((position) => hasCode(unit.items[position]!))
    .flatMap((position) => unit.functionsNamed(position, name));
}

/** The definitions of a variable at file scope. C allows several, of which one has the initialiser. */
export function variablesNamed(module: IrModule, name: string): VariableDefinition[] {
  return itemSearches
    .declarers(module.unit.items, name)
    .flatMap((position) => module.unit.typedItem(position).nodes)
    .filter((node): node is VariableDefinition => node.kind === "variableDefinition" && !node.parent)
    .filter(({ variable }) => variable.name === name && variable.storage !== "extern");
}

type Named = Pick<RecordDeclaration, "tag" | "name">;

/** The words by which code can name a record: its tag, and the typedefs for it. */
export function spellingsOf({ unit: { items } }: IrModule, record: Named): string[] {
  const own = ownNamesOf(record);
  const typedefs = own.flatMap((word) => itemSearches.typedefs(items, word)).sort((left, right) => left - right);
  return [...new Set([...own, ...typedefs.flatMap((position) => items[position]!.names)])];
}

export function ownNamesOf({ tag, name }: Named): string[] {
  return [tag, name?.split("::").at(-1)].filter((word) => word !== undefined);
}

function startsWithWord([, first, second, third]: TopLevelItem["tokens"], word: string): boolean {
  return first?.text === word || second?.text === word || third?.text === word;
}

/** The two ends of an item's typing: the empty state, and the finished list of nodes. */

import type { TopLevelItem } from "../parse/syntax-unit.js";
import { linkTree } from "./children.js";
import type { ItemState } from "./context.js";
import type { FunctionDefinition, TreeNode } from "./tree.js";
import type { TypedItem } from "./typed-unit.js";

export function newItemState(index: number, source: TopLevelItem): ItemState {
  return {
    index,
    source,
    isBeingDeclared: true,
    tree: [],
    prototype: undefined,
    origins: undefined,
    records: [],
    deferred: [],
    bodies: [],
    definitions: [],
    functions: [],
    skippedFunctions: [],
    unparsed: [],
    uninstantiated: [],
  };
}

export function completeItem(item: ItemState): TypedItem {
  // Each list can grow while it is walked.
  for (const record of item.records) {
    record.define();
    record.members.declareMethods();
  }
  for (const work of item.deferred) work();

  // The parts were typed in the order they were needed in, which varies.
  const nodes: TreeNode[] = [];
  for (const definition of item.definitions.sort(bySource)) linkTree(definition, nodes);
  const inFunctions = item.functions.sort(bySource).flatMap((definition) => [[definition], definition.nodes]);
  return {
    nodes: nodes.concat(...inFunctions),
    functions: item.functions,
    skippedFunctions: item.skippedFunctions.sort((left, right) => left - right),
    unparsed: item.unparsed,
    uninstantiated: item.uninstantiated.sort((left, right) => left.at.first - right.at.first),
  };
}

/** Types only the bodies that have the name. Those of local classes are left out. */
export function functionsNamedIn(item: ItemState, name: string): FunctionDefinition[] {
  for (const record of item.records) {
    record.define();
    record.members.declareMethods(name);
  }
  const functions: FunctionDefinition[] = [];
  for (const body of item.bodies) {
    const definition = body.mayDefine(name) ? body.type() : undefined;
    if (definition) functions.push(definition);
  }
  return functions.sort(bySource);
}

function bySource(left: TreeNode, right: TreeNode): number {
  return left.first - right.first || right.last - left.last;
}

/** A static struct that is read as a row of integers, as for a checksum or to be saved. Its members are mostly stored far away. */
import {
  bodyCalledBy,
  type Call,
  type Expression,
  functionAround,
  isSameType,
  type RuleContext,
  type TreeNode,
  useOf,
  type View,
  withContainers,
} from "../../src/check/rule-api.js";
import { mayAlias } from "./alias-types.js";
import type { Clash } from "./clashes.js";

/**
 * Neither the function nor one that it calls makes a store that a load of the walk could pass. Each is of a type that may alias the
 * integer, comes later, or is parted from the walk by a call that the compiler cannot see into.
 */
export function isWalkedWithNoStoreInSight(
  context: RuleContext,
  view: View,
  { origin, objectType, rival }: Clash,
): boolean {
  const { flow } = context;
  const { storage, object } = origin;
  if (rival || storage.kind !== "variable" || !["static", "extern"].includes(storage.variable.storage)) return false;
  if (objectType.kind !== "record" || view.type.kind !== "integer" || object?.lvalue.kind === "member") return false;
  const isWalk = view.accesses.some(({ offset }) => offset.strideBytes !== 0);
  if (!isWalk || view.accesses.some(({ writes }) => writes)) return false;

  const isDistinctStore = (node: TreeNode): boolean => {
    if ((node.kind !== "member" && node.kind !== "index") || !useOf(node)?.writes) return false;
    const whole = withContainers(node).at(-1)!;
    const isOfStruct =
      whole.kind === "variable" ? whole.variable.name === storage.variable.name : isSameType(whole.type, objectType);
    return isOfStruct && !mayAlias(context, view.type, node.type);
  };
  const nodes = functionAround(view.calls[0] ?? view.cast)?.nodes ?? [];
  const stores = nodes.filter((node) => isOrCalls(node, isDistinctStore)) as Expression[];
  const barriers = nodes.filter(
    (node): node is Call => !stores.includes(node as Call) && isOrCalls(node, isCallOutOfSight),
  );
  const loads = view.accesses.map(({ at, calls }) => view.calls[0] ?? calls[0] ?? at);
  const mayPass = (load: Expression, store: Expression): boolean =>
    load === store ||
    (flow.mayFollow(store, load) &&
      !barriers.some((call) => flow.mayFollow(store, call) && flow.mayFollow(call, load)));
  return !stores.some((store) => loads.some((load) => mayPass(load, store)));
}

function isOrCalls(node: TreeNode, isSought: (node: TreeNode) => boolean): boolean {
  return isSought(node) || (node.kind === "call" && (bodyCalledBy(node)?.nodes.some(isSought) ?? false));
}

/** The compilers know what a built-in or a standard function touches, and those are declared. */
function isCallOutOfSight(node: TreeNode): boolean {
  if (node.kind !== "call" || node.name === undefined || node.name.startsWith("__builtin_")) return false;
  const isOfLibrary = node.function?.at.tokens[node.function.at.first]!.file.isBuiltIn === true;
  return !isOfLibrary && !bodyCalledBy(node);
}

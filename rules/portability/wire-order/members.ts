/** Works out which members hold their bytes in another order than the target's: by their type, or by how the program treats them. */
import {
  type Expression,
  type Field,
  functionAround,
  type FunctionDefinition,
  holdsPointer,
  isSameField,
  isSameRecord,
  type Member,
  memoised,
  type RuleContext,
  standardSwaps,
  storedOrders,
  type Swap,
  typedefsOf,
} from "../../../src/check/rule-api.js";
import { activeSwapAt, activeSwapOf } from "../byte-swaps.js";
import { isUsedAsNumber } from "../number-uses.js";

export function statedOrderOf({ parent, name, type }: Field): "big" | "little" | undefined {
  const names = [`${parent.tag}.${name}`, ...typedefsOf(type).map((typedef) => typedef.name)];
  return names.map((each) => storedOrders.get(each)).find((order) => order !== undefined);
}

export function isPacked({ parent: { definition } }: Field): boolean {
  return definition?.isPacked === true || definition?.packBytes === 1;
}

const callsSwap = memoised(({ nodes }: FunctionDefinition): boolean =>
  nodes.some((node) => node.kind === "call" && standardSwaps.has(node.name ?? "")),
);

/** Asking the whole program about a member opens other files, so it is done only where wire data is to be expected. */
export function mayBeWireData(member: Member): boolean {
  const owner = functionAround(member);
  return (isPacked(member.field) || (owner !== undefined && callsSwap(owner))) && !holdsPointer(member.field.parent);
}

/**
 * The places that show a member to be in wire order: it is swapped after a read, or before a store. Empty if anything
 * speaks against that, as a conversion in place does, or if more functions take it as it is than there are such places.
 */
export function swapsOf(member: Member, bits: number, context: RuleContext): Expression[] {
  const { flow } = context;
  const reads = (flow.accessesThroughAny(member) ?? [])
    .filter(({ by, reads: isRead, at }) => by === "lvalue" && isRead && at.kind === "member")
    .map(({ at }) => at);
  const swapped = [
    ...reads.map((at) => ({ at, swap: activeSwapOf(at, context), expected: "to host" })),
    ...flow.valuesStoredIn(member).map((at) => ({ at, swap: activeSwapAt(at, context), expected: "from host" })),
  ].filter((each): each is typeof each & { swap: Swap } => each.swap !== undefined);
  if (swapped.length === 0) return isPacked(member.field) ? swapsOfSiblings(member, context) : [];
  const stores = swapped.filter(({ expected }) => expected === "from host");
  const isConvertedInPlace = stores.some(({ at }) => reads.some((read) => liesWithin(read, at)));
  // In a packed struct any swap of a read counts, since `htons` is often written for `ntohs`.
  const agrees = ({ swap, expected }: (typeof swapped)[number]): boolean =>
    swap.bits === bits && (swap.converts === expected || (isPacked(member.field) && expected === "to host"));
  if (isConvertedInPlace || !swapped.every(agrees)) return [];
  const takenAsIs = new Set(reads.filter((read) => isUsedAsNumber(read, bits, context)).map(functionAround));
  const isSure = isPacked(member.field) || swapped.length > 1;
  return isSure && swapped.length >= takenAsIs.size ? swapped.map(({ at }) => at) : [];
}

function liesWithin(inner: Expression, outer: Expression): boolean {
  return inner.tokens === outer.tokens && outer.first <= inner.first && inner.last <= outer.last;
}

/** A format has one byte order, so a member that is never swapped stands out where its function swaps the others. */
function swapsOfSiblings(member: Member, context: RuleContext): Expression[] {
  return (functionAround(member)?.nodes ?? []).filter(
    (node): node is Member =>
      node.kind === "member" &&
      isSameRecord(node.field.parent, member.field.parent) &&
      !isSameField(node.field, member.field) &&
      activeSwapOf(node, context)?.converts === "to host",
  );
}

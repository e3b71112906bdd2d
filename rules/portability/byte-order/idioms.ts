/** The ways in which code shows that it has byte order in hand. */
import {
  bodyCalledBy,
  type Call,
  type CType,
  type Expression,
  functionAround,
  type FunctionDefinition,
  isPlaceExpression,
  isSameOperand,
  memoised,
  pointeeOf,
  pointsToRawMemory,
  recordsInStatedOrder,
  type RuleContext,
  suggests,
  type Swap,
  type TreeNode,
  typedefsOf,
  typesInStatedOrder,
  useOf,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { storesIn, usesOfOperand, valuesGivenTo } from "../../common/operands.js";
import { swapComputedBy, swapMacroAround } from "../byte-swaps.js";
import { isChosenByByteOrder, isPattern, tellsByteOrder } from "../order-tests.js";
import type { PartialUse } from "./partial-uses.js";

export function isOrderAccountedFor(use: PartialUse, at: Expression, context: RuleContext): boolean {
  return (
    use.type.isVolatile === true ||
    isProbe(use, context) ||
    hasStatedOrder(use, context) ||
    wasFilledAsBytes(use, at, context) ||
    isOddByteOfSum(use, context) ||
    isChosenForOrder(at, context) ||
    isChosenByByteOrder(use.access, context)
  );
}

/** An `if` or an `#if` on the byte order leads to it. */
export function isChosenForOrder(at: Expression, context: RuleContext): boolean {
  return isUnderOrderTest(at, context) || isChosenByByteOrder(at, context);
}

/** Whether its function reads it as a number. If not, it only carries bytes from one copy to the next. */
export function isReadAsNumber(integer: Expression): boolean {
  return mentionsOf(integer).some((mention) => useOf(mention as Expression)?.reads);
}

const callsIn = memoised(({ nodes }: FunctionDefinition) => nodes.filter((node) => node.kind === "call"));

function callsAround(node: TreeNode): readonly Call[] {
  const owner = functionAround(node);
  return owner ? callsIn(owner) : [];
}

/** One byte of a known pattern is looked at, to learn the order. */
function isProbe({ integer, byteCount, isWrite, access }: PartialUse, { flow }: RuleContext): boolean {
  const isSent = access.kind === "call" && !["copy", "compare"].includes(flow.transferOf(access)?.effect ?? "");
  if (!integer || byteCount > 1 || isWrite || isSent || lastCallGiven(integer, access, flow, () => true)) return false;
  if (withConversions(access).parent?.kind === "comparison" && defaultsToNumber(integer)) return true;
  const values =
    integer.kind === "compoundLiteral"
      ? [integer.initializer]
      : (flow.valuesLastStoredIn(integer) ?? valuesGivenTo(integer));
  return values.length > 0 && values.every(isPattern);
}

/** In C++ the pattern may be a parameter's default, which keeps the compiler from warning of a constant test. */
function defaultsToNumber(integer: Expression): boolean {
  if (integer.kind !== "variable" || integer.variable.storage !== "parameter") return false;
  const { tokens, last } = integer.variable.at;
  return tokens[last + 1]?.text === "=" && tokens[last + 2]?.kind === "number";
}

const mentionsOf = usesOfOperand((node) => ("type" in node && isPlaceExpression(node) ? [node] : []));

/** Its type has a stated order, as `in_addr_t` does, or it goes through a swap on the way in or out. */
function hasStatedOrder({ integer, type, isWrite }: PartialUse, context: RuleContext): boolean {
  if (typedefsOf(type).some(({ name }) => typesInStatedOrder.has(name))) return true;
  if (!integer) return false;
  if (integer.kind === "member" && recordsInStatedOrder.has(integer.field.parent.tag ?? "")) return true;
  const stored = [
    ...valuesGivenTo(integer),
    ...(integer.kind === "member" ? context.flow.valuesStoredIn(integer) : []),
  ];
  if (stored.some((value) => swapAt(withoutConversions(value), context))) return true;
  // What `htonl` is given is still in the target's own order.
  return mentionsOf(integer).some((mention) => {
    const swap = swapAround(mention as Expression, context);
    return swap !== undefined && (isWrite || swap.converts !== "from host");
  });
}

/** The swap that an operand goes into. */
function swapAround(operand: Expression, context: RuleContext): Swap | undefined {
  for (let node: TreeNode | undefined = operand; node && "type" in node; node = node.parent) {
    const swap = node.kind === "conversion" ? undefined : swapAt(node, context);
    if (swap || node.kind === "call") return swap;
  }
  return undefined;
}

/** A project's own macro or function counts if an `#if` on the byte order chose it: here it may have nothing to do. */
function swapAt(node: Expression, context: RuleContext): Swap | undefined {
  const swap = swapMacroAround(node) ?? swapComputedBy(node, context);
  if (swap) return swap;
  const body = node.kind === "call" && node.arguments.length === 1 ? bodyCalledBy(node) : undefined;
  const isOwnSwap =
    node.kind === "call"
      ? (body?.nodes.some(
          (each) => each.kind === "return" && each.result && isChosenByByteOrder(each.result, context),
        ) ?? suggests(node.name, "byte swap"))
      : node.tokens[node.first]!.expansion !== undefined && isChosenByByteOrder(node, context);
  const bits = context.rangeOf(node.type)?.widthBits ?? 0;
  return isOwnSwap ? { bits, converts: "from host" } : undefined;
}

/** It is only a container: the bytes that are read are those that a call put there, in the same places. */
function wasFilledAsBytes({ integer, isWrite }: PartialUse, at: Expression, { flow }: RuleContext): boolean {
  if (!integer || isWrite) return false;
  const fill = lastCallGiven(integer, at, flow, pointsToRawMemory);
  if (!fill) return false;
  const isStoredSince = (value: Expression): boolean => flow.mayFollow(fill, value) && flow.mayFollow(value, at);
  const isParameter = integer.kind === "variable" && integer.variable.storage === "parameter";
  return (
    !isParameter &&
    valuesGivenTo(integer).every(
      (value) => !isStoredSince(value) && (value.value !== undefined || !flow.mayFollow(value, fill)),
    )
  );
}

const additionsOf = usesOfOperand((node) => (node.kind === "assignment" && node.operator === "+" ? [node.right] : []));

/** The Internet checksum adds up words as they lie in memory, and pads a last byte in the same order. */
function isOddByteOfSum({ integer, isWrite, sizeBytes }: PartialUse, { layoutOf }: RuleContext): boolean {
  if (!integer || !isWrite || sizeBytes !== 2) return false;
  const isWordFromMemory = (added: Expression): boolean => {
    const word = withoutConversions(added);
    return (word.kind === "dereference" || word.kind === "index") && layoutOf(word.type)?.sizeBytes === sizeBytes;
  };
  const sums = additionsOf(integer).flatMap((addition) => (addition.kind === "assignment" ? addition.left : []));
  return sums.some((sum) =>
    storesIn(sum).some((store) => store.kind === "assignment" && isWordFromMemory(store.right)),
  );
}

/** The last call before `at` that may write to the integer, through a pointer of a suitable type. */
function lastCallGiven(
  integer: Expression,
  at: Expression,
  flow: RuleContext["flow"],
  isSuitable: (pointer: CType) => boolean,
): Call | undefined {
  const lends = (argument: Expression): boolean => {
    const address = withoutConversions(argument);
    const isWritable = isSuitable(argument.type) && !pointeeOf(argument.type)?.isConst;
    return isWritable && address.kind === "addressOf" && isSameOperand(address.operand, integer);
  };
  return callsAround(at).findLast((call) => call.arguments.some(lends) && flow.mayFollow(call, at));
}

function isUnderOrderTest(at: TreeNode, context: RuleContext): boolean {
  for (let node = at.parent; node; node = node.parent) {
    if ((node.kind === "if" || node.kind === "conditional") && tellsByteOrder(node.condition, context)) return true;
  }
  return false;
}

/** The reads of a local that take in bytes which a partial write left out, and which nothing else has set. */
export function readOfUnsetBytes(use: PartialUse, { flow }: RuleContext): Expression | undefined {
  const { integer, access, isWrite, firstByte, byteCount } = use;
  if (!isWrite || integer?.kind !== "variable") return undefined;
  if (integer.variable.storage !== "automatic" || integer.variable.initializer) return undefined;
  const others = (mentionsOf(integer) as Expression[]).filter((mention) => mention !== integer);
  // In a loop, a store that stands later may have run earlier, so any store or loan of its address counts.
  if (others.some((mention) => useOf(mention)?.writes !== false)) return undefined;
  return others.find(
    (read) => flow.mayFollow(access, read) && (firstByte > 0 || flow.usedBitsOf(read) > 8 * byteCount),
  );
}

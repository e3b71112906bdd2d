/** Tells the uses of an integer that need its bytes in the target's own order from those that work in any order. */
import {
  childrenOf,
  type Expression,
  type RuleContext,
  type TreeNode,
  withConversions,
  withoutConversions,
} from "../../src/check/rule-api.js";
import { isOffsetOrLength } from "../common/operands.js";
import { isLengthType } from "../common/widths.js";
import { reversed } from "./byte-swaps.js";
import { isChosenByByteOrder } from "./order-tests.js";

/**
 * Copies, tests for zero, equality with another variable and the sums of a checksum work in any order. Shifts and masks
 * of whole bytes are how code picks the bytes out by hand.
 */
export function isUsedAsNumber(value: Expression, bits: number, context: RuleContext): boolean {
  const operand = withConversions(value);
  const { parent } = operand;
  if (isOffsetOrLength(value)) return true;
  if (parent?.kind === "switch") {
    const labels = parent.body.kind === "block" ? parent.body.statements : [];
    return labels.some((label) => label.kind === "case" && label.match && isPlainNumber(label.match, bits, context));
  }
  if (parent?.kind !== "arithmetic" && parent?.kind !== "comparison") return false;
  const other = parent.left === operand ? parent.right : parent.left;
  switch (parent.operator) {
    case "==":
    case "!=":
      return isPlainNumber(other, bits, context);
    case "&":
      return isPlainNumber(other, bits, context) && !masksWholeBytes(other.value!);
    case "<":
    case "<=":
    case ">":
    case ">=":
    case "+":
    case "-":
      return other.value === undefined
        ? isLengthType(withoutConversions(other).type)
        : isPlainNumber(other, bits, context);
    case "*":
    case "/":
    case "%":
      return other.value !== 256n;
    default:
      return false;
  }
}

/** The same, also by way of the locals that it is copied to. It gives the use. */
export function useAsNumberOf(value: Expression, bits: number, context: RuleContext): Expression | undefined {
  const stored = withConversions(value);
  const { parent } = stored;
  const goesToLocal =
    parent?.kind === "variableDefinition" || (parent?.kind === "assignment" && parent.left.kind === "variable");
  return (goesToLocal ? context.flow.copiesOf(stored) : [value]).find((copy) => isUsedAsNumber(copy, bits, context));
}

/** A constant that a swap would change, and that shows no sign of having been swapped. */
export function isPlainNumber(constant: Expression, bits: number, context: RuleContext): boolean {
  if (constant.value === undefined) return false;
  const value = BigInt.asUintN(bits, constant.value);
  return value !== reversed(value, bits) && !movesBitsDown(constant) && !isChosenByByteOrder(constant, context);
}

/** Any swap of a constant does, by a call or by shifts. */
function movesBitsDown(node: TreeNode): boolean {
  const isMove = node.kind === "call" || (node.kind === "arithmetic" && node.operator === ">>");
  if (node.kind === "enumerator")
    return node.enumerator.initializer !== undefined && movesBitsDown(node.enumerator.initializer);
  if (node.kind === "variable")
    return node.variable.initializer !== undefined && movesBitsDown(node.variable.initializer);
  return isMove || childrenOf(node).some(movesBitsDown);
}

function masksWholeBytes(mask: bigint): boolean {
  return /^(00|ff)+$/.test(BigInt.asUintN(64, mask).toString(16).padStart(16, "0"));
}

/** It is one of the arguments that `...` takes, as a number that is printed is. */
export function isVariadicArgument(value: Expression): boolean {
  const argument = withConversions(value);
  const { parent } = argument;
  return (
    parent?.kind === "call" &&
    parent.arguments.indexOf(argument) >= (parent.function?.type.parameters.length ?? Infinity)
  );
}

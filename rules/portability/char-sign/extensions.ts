/** A plain `char` that is widened where the code shows it to be a byte, or a small negative number, and not text. */
import {
  type Call,
  type Conversion,
  type Expression,
  functionAround,
  isConstant,
  type RuleContext,
  spellingOf,
  type TreeNode,
  withConversions,
  withoutConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { castEdits } from "../../common/fix-text.js";
import { valuesGivenTo } from "../../common/operands.js";
import { formatCallOf, inferredFormatCallOf } from "../variadic/format-calls.js";
import { holdsPlainChar } from "./plain-chars.js";

const isPlain = ({ type }: Expression): boolean => type.kind === "integer" && type.sign === "plain";

export function checkConversion(context: RuleContext, conversion: Conversion): void {
  if (!context.target.charIsSigned) return isPlain(conversion) ? checkNegativeConstant(context, conversion) : undefined;
  const { operand } = conversion;
  if (!isPlain(operand) || operand.value !== undefined || (context.rangeOf(conversion.type)?.widthBits ?? 0) <= 8)
    return;
  const widened = withConversions(operand);
  if (isLowerByte(widened) && context.flow.usedBitsOf(conversion) > 8 + shiftOf(widened.parent))
    reportByte(context, operand, "fills the bytes above it with ones");
  else if (conversion.form === "implicit" && isReturnedBesideMinusOne(widened, context))
    reportByte(context, operand, "is returned as a negative number, and 0xFF as the -1 that means no character,");
}

/** A function in the manner of `getc`, which returns a character from memory or else -1. */
function isReturnedBesideMinusOne(widened: Expression, { rangeOf }: RuleContext): boolean {
  const armsOf = (value: Expression): Expression[] => {
    const node = withoutImplicitConversions(value);
    return node.kind === "conditional" ? [node.then ?? node.condition, node.otherwise].flatMap(armsOf) : [node];
  };
  const character = withoutImplicitConversions(widened);
  const isReturned = widened.parent?.kind === "return" || widened.parent?.kind === "conditional";
  if (!isReturned || (character.kind !== "index" && character.kind !== "dereference")) return false;
  const owner = functionAround(widened);
  if (!owner || (rangeOf(owner.declaration.type.returns)?.widthBits ?? 0) <= 8) return false;
  const results = owner.nodes.flatMap((node) => (node.kind === "return" && node.result ? armsOf(node.result) : []));
  return results.includes(character) && results.some(({ value }) => value === -1n);
}

/** By how much a node shifts to the left. */
function shiftOf(node: TreeNode | undefined): number {
  return node?.kind === "arithmetic" && node.operator === "<<" ? Number(node.right.value ?? 0n) : 0;
}

/** It is joined to something that was shifted above it by whole bytes, as in `high << 8 | low`. */
function isLowerByte(widened: Expression): boolean {
  const own = shiftOf(widened.parent);
  let whole = own > 0 ? withConversions(widened.parent as Expression) : widened;
  const joins = (node: TreeNode | undefined): node is Expression & { left: Expression; right: Expression } =>
    (node?.kind === "arithmetic" || node?.kind === "assignment") && (node.operator === "|" || node.operator === "+");
  if (own % 8 !== 0 || !joins(whole.parent)) return false;
  while (joins(whole.parent)) whole = withConversions(whole.parent);
  const liesAbove = (value: Expression): boolean => {
    const node = withoutConversions(value);
    if (node.kind === "assignment" && node.operator === "<<") return node.right.value === 8n;
    if (!joins(node)) return shiftOf(node) > own && shiftOf(node) % 8 === 0 && node.value === undefined;
    // `word = high << 8; word |= low;`
    const earlier =
      node.kind === "assignment" ? valuesGivenTo(node.left).filter(({ first }) => first < node.first) : [node.left];
    return [...earlier, node.right].some(liesAbove);
  };
  return liesAbove(whole);
}

/** A table with an entry for each byte expects all of them. */
export function checkIndex(context: RuleContext, { pointer, index }: Extract<Expression, { kind: "index" }>): void {
  const table = pointer.kind === "decay" ? pointer.operand.type : undefined;
  if (!context.target.charIsSigned || table?.kind !== "array" || table.length !== 256n) return;
  if (holdsPlainChar(index, context)) reportByte(context, index, "reaches before the start of the table");
}

export function checkPrinted(context: RuleContext, call: Call): void {
  const mayBeChar = (argument: Expression): boolean =>
    isPlain(withoutImplicitConversions(argument)) || (argument.kind === "variable" && argument.type.kind === "integer");
  if (!context.target.charIsSigned || call.function?.type.isVariadic === false || !call.arguments.some(mayBeChar))
    return;
  const printing = formatCallOf(call, context) ?? inferredFormatCallOf(call, context);
  for (const [index, { letter, modifier, text }] of printing?.style === "printf" ? printing.directives.entries() : []) {
    const value = printing!.values[index];
    if (value && modifier === "" && "oxX".includes(letter) && holdsPlainChar(value, context))
      reportByte(context, value, `is printed by \`${text}\` with all the bits of a negative \`int\``);
  }
}

function reportByte(context: RuleContext, byte: Expression, consequence: string): void {
  const value = withoutImplicitConversions(byte);
  if ((context.flow.valueRangeOf(value)?.min ?? 0n) >= 0n || !context.flow.isReachable(value)) return;
  if (comesFromAsciiText(value)) return;
  context.report({
    at: value,
    level: "warning",
    message: `A byte of 128 or more in ${context.quote(value)} ${consequence}`,
    where: "plain `char` is signed",
    help: "Declare it as `unsigned char`, or cast it to that first.",
    fixes: () => [
      {
        title: "Take it as `unsigned char`",
        safety: "safe",
        edits: castEdits(context, value, [{ type: "unsigned char", isNumeric: true }]),
      },
    ],
  });
}

/** A negative constant that is returned, or kept in a local and then calculated with. A test of it is reported by itself. */
function checkNegativeConstant(context: RuleContext, conversion: Conversion): void {
  const { flow } = context;
  const { operand, form } = conversion;
  const arms = operand.kind === "conditional" ? [operand.then ?? operand.condition, operand.otherwise] : [operand];
  const constant = arms.find((arm) => (arm.value ?? 0n) < 0n && isNegation(withoutConversions(arm)));
  if (!constant || form !== "implicit") return;
  const isCalculatedWith = (copy: Expression): boolean => {
    const { parent } = withConversions(copy);
    const isSum =
      (parent?.kind === "arithmetic" || parent?.kind === "assignment") &&
      ["+", "-", "*"].includes(parent.operator ?? "");
    return isSum && flow.usedBitsOf(copy) > 8;
  };
  if (conversion.context !== "return" && !flow.copiesOf(conversion).some(isCalculatedWith)) return;
  if (!flow.isReachable(conversion)) return;
  context.report({
    at: constant,
    level: "warning",
    message: `${context.quote(constant)} becomes ${BigInt.asUintN(8, constant.value!)} in a plain \`char\``,
    where: "plain `char` is unsigned",
    help: "Use `signed char` for a small number, and `int` for a character that may also be an error.",
  });
}

/** As against `~MASK` or `'\xFF'`, which are bits. */
function isNegation(node: Expression): boolean {
  return node.kind === "unary" && node.operator === "-";
}

/** An element of a constant table that a plain string literal fills, such as `"0123456789abcdef"[digit]`. */
function comesFromAsciiText(value: Expression): boolean {
  const pointer = value.kind === "index" ? withoutConversions(value.pointer) : undefined;
  const table = pointer?.kind === "decay" ? pointer.operand : undefined;
  const text = table?.kind === "variable" && isConstant(table.variable) ? table.variable.initializer : table;
  return text?.kind === "literal" && /^[ -[\]-~]*$/.test(spellingOf(text));
}

/** Tells code that wants the high bits from code that is content with the narrow result. */
import {
  addressTypes,
  type Arithmetic,
  childrenOf,
  type Conversion,
  type CType,
  enumeratorBounds,
  type Expression,
  functionAround,
  type FunctionDefinition,
  type IntegerRange,
  isConstant,
  isPlaceExpression,
  isSameOperand,
  memoised,
  type RuleContext,
  type TreeNode,
  typedefsOf,
  type Unary,
  type ValueRange,
  withConversions,
  withoutConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { isOffsetOrLength, valuesGivenTo } from "../../common/operands.js";
import { isLengthType, statedWidthOf } from "../../common/widths.js";
import { possibleCountOf, withoutWidthForcers } from "../../enum/enums.js";
import { hasFullOperands, hasLargeFactor, isDerived, type Overflow } from "../overflow.js";

/** A shift by up to this much multiplies by an element's size, and builds no bit pattern. */
const largestScale = 4n;
const smallestBlockBytes = 512n;

/** An enum that numbers bits is taken to hold one of its enumerators. */
export function rangeOfCount(count: Expression, context: RuleContext): ValueRange | undefined {
  const range = context.flow.valueRangeOf(count);
  const { type } = withoutConversions(count);
  if (!range || range.min === range.max || type.kind !== "enum") return range;
  const end = possibleCountOf(type.declaration);
  const enumerators = withoutWidthForcers(type.declaration).filter((each) => each !== end);
  const named = enumeratorBounds({ ...type.declaration, enumerators });
  return named && named.max < range.max && type.declaration.enumerators.length > 0
    ? { ...range, max: named.max }
    : range;
}

/** `x << n | x >> (32 - n)` drops the high bits on purpose. */
export function isRotation({ left, right }: Arithmetic): boolean {
  const [a, b] = [withoutImplicitConversions(left), withoutImplicitConversions(right)];
  if (a.kind !== "arithmetic" || b.kind !== "arithmetic") return false;
  return [a.operator, b.operator].sort().join() === "<<,>>" && isSameOperand(a.left, b.left);
}

/** `long` and `size_t` are often wider than `int` only by the way. `uint64_t` and `long long` are so by choice. */
function hasChosenWidth(type: CType): boolean {
  const isStandard = typedefsOf(type).some(({ at }) => at.tokens[at.first]!.file.isBuiltIn);
  const isLongLong = type.kind === "integer" && type.rank === "long long" && !isStandard;
  return isLongLong || (statedWidthOf(type) ?? 0) >= 32;
}

/** A count times the size of an element or a block, into a type that is only wide by the way. */
export function isScaling({ left, right }: Arithmetic, widening: Conversion, largestCount: bigint): boolean {
  const isScale = largestCount <= largestScale || (right.value === undefined && isLengthType(widening.type));
  return left.value === undefined && isScale && !hasChosenWidth(widening.type);
}

/** `count << 2` by itself is a product with a small factor. Joined to other bits, it is a part of a wider pattern. */
export function isSmallMultiple({ left, right }: Arithmetic, widening: Conversion): boolean {
  const isAlone = widening.operand.kind === "arithmetic" && widening.operand.left === left;
  const isJoined =
    (widening.parent?.kind === "arithmetic" || widening.parent?.kind === "assignment") &&
    widening.parent.operator === "|";
  return left.value === undefined && (right.value ?? Infinity) <= largestScale && isAlone && !isJoined;
}

/** `(uint32_t)wide << n` has just thrown the high bits away, so it is the narrow result that is wanted. */
export function isNarrowedFirst({ left }: Arithmetic, narrow: IntegerRange, { rangeOf }: RuleContext): boolean {
  const cast = withoutImplicitConversions(left);
  if (cast.kind !== "conversion" || cast.operand.value !== undefined) return false;
  const source = cast.operand;
  // Not so for `(uint32_t)(wide >> 32)`, which picks a half to put back together.
  return isPlaceExpression(source) && (rangeOf(source.type)?.widthBits ?? 0) > narrow.widthBits;
}

/** `value << (count % 32)` spells out a shift of 32 bits, as an emulator does for its guest. */
export function wrapsCount({ left, right }: Arithmetic, { widthBits, isSigned }: IntegerRange): boolean {
  const count = withoutConversions(right);
  if (isSigned || left.value !== undefined || count.kind !== "arithmetic") return false;
  const modulus = count.operator === "%" ? widthBits : count.operator === "&" ? widthBits - 1 : undefined;
  return modulus !== undefined && count.right.value === BigInt(modulus);
}

/**
 * A bit buffer, a varint or a table's size that happens to be kept in a `long`, where the code around it bounds the count. A single
 * bit is another matter: it indexes the wide type's own bits.
 */
export function isInBitBuffer(shift: Arithmetic, widening: Conversion): boolean {
  const user = withConversions(widening).parent;
  const isCount = user?.kind === "index" || (user?.kind === "arithmetic" && user.operator === "*");
  return !hasChosenWidth(widening.type) && (shift.left.value === undefined || isLessOne(shift) || isCount);
}

/** `(1 << n) - 1`, where the subtraction takes the bit away again. */
export function isLowMask(shift: Arithmetic): boolean {
  return shift.left.value === 1n && isLessOne(shift);
}

function isLessOne({ parent }: Arithmetic): boolean {
  return parent?.kind === "arithmetic" && parent.operator === "-" && parent.right.value === 1n;
}

/** An `extern const` count has one value, which we cannot see. */
export function isConstantElsewhere(count: Expression): boolean {
  const named = withoutConversions(count);
  return named.kind === "variable" && named.variable.storage === "extern" && isConstant(named.variable);
}

/** `1024 << n`, or `1 << n` that is used as an offset, a length or a count of elements, is the size of a block, and blocks do not outgrow 32 bits. */
export function isBlockSize(
  { left }: Arithmetic,
  widening: Conversion,
  narrow: IntegerRange,
  { flow }: RuleContext,
): boolean {
  if (narrow.widthBits < 32 || hasChosenWidth(widening.type) || left.value === undefined) return false;
  const { parent } = widening;
  return (
    (parent?.kind === "call" && flow.transferOf(parent)?.lengths.includes(widening) === true) ||
    (left.value >= smallestBlockBytes && (left.value & (left.value - 1n)) === 0n) ||
    flow.copiesOf(widening).some((copy) => isOffsetOrLength(copy) || countsElements(copy))
  );
}

function countsElements(count: Expression): boolean {
  const { parent } = withConversions(count);
  if (parent?.kind !== "arithmetic" || parent.operator !== "*") return false;
  return [parent.left, parent.right].some((factor) => withoutConversions(factor).kind === "sizeof");
}

/**
 * A mask, as in `flags &= ~FLAG`, `(value & ~MASK) == 0` or one bit whose number is checked, on a type that has only 32
 * bits on other targets and so keeps nothing above them. Rounding an address or a size down is not among these.
 */
export function isMaskForLowHalf(
  mask: Arithmetic | Unary,
  widening: Conversion,
  narrow: IntegerRange,
  context: RuleContext,
): boolean {
  if (narrow.widthBits < 32 || hasChosenWidth(widening.type)) return false;
  const isOneBit = mask.kind === "unary" && isBoundedBit(mask.operand, narrow, context);
  if (mask.value === undefined && !isOneBit) return false;
  const { parent } = widening;
  const user = parent?.kind === "arithmetic" && parent.operator === "&" ? parent.parent : parent;
  const isOnlyTested = user?.kind === "comparison" && (user.operator === "==" || user.operator === "!=");
  const cleared = mask.kind === "unary" ? mask.operand.value : undefined;
  const isFlag = cleared === undefined ? isOneBit : cleared === 1n || (cleared & (cleared + 1n)) !== 0n;
  const isAddress = isLengthType(widening.type) || typedefsOf(widening.type).some(({ name }) => addressTypes.has(name));
  const owner = functionAround(widening);
  const showsHighBits = (): boolean => owner !== undefined && largestConstantIn(owner) >> BigInt(narrow.widthBits) > 0n;
  const isMask = mask.kind === "unary" || mask.left.kind === "unary";
  return isMask && (isOnlyTested || (isFlag && !isAddress)) && !showsHighBits();
}

const largestConstantIn = memoised(({ nodes }: FunctionDefinition): bigint =>
  nodes.reduce((largest, node) => ("value" in node && (node.value ?? 0n) > largest ? node.value! : largest), 0n),
);

/** `1u << n`, after a test that keeps `n` within the narrow type. */
function isBoundedBit(bit: Expression, narrow: IntegerRange, { flow }: RuleContext): boolean {
  if (bit.kind !== "arithmetic" || bit.operator !== "<<" || bit.left.value !== 1n) return false;
  const count = flow.guardsOn(bit.right).length > 0 ? flow.valueRangeOf(bit.right) : undefined;
  return count !== undefined && count.max < narrow.widthBits;
}

/** As a mask it is, unless it is all ones. Otherwise `~0u` stands for the narrow type's maximum, and `~sum` for a checksum of that width. */
export function isComplementMeantWide(complement: Unary, widening: Conversion): boolean {
  const { parent } = widening;
  if ((parent?.kind === "arithmetic" || parent?.kind === "assignment") && parent.operator === "&")
    return complement.operand.value !== 0n;
  // `(wide)~limb + carry` negates one limb of a long number, and wants the room above it for the carry.
  if (widening.form !== "implicit" && parent?.kind === "arithmetic" && parent.operator === "+") return false;
  const { operand } = complement;
  // A CRC or a checksum is inverted last, and is a number of its own width.
  if (isAccumulated(withoutConversions(operand))) return false;
  if (operand.value === 0n && operand.kind === "conversion" && hasChosenWidth(operand.type)) return false;
  return parent?.kind !== "comparison" && widening.operand === complement && hasChosenWidth(widening.type);
}

/** Its function builds it up with `^` or `+`, from what it held before. */
function isAccumulated(operand: Expression): boolean {
  const mentionsIt = (node: TreeNode): boolean =>
    ("type" in node && isPlaceExpression(node) && isSameOperand(node, operand)) || childrenOf(node).some(mentionsIt);
  return valuesGivenTo(operand)
    .map(withoutConversions)
    .some(
      (value) =>
        (value.kind === "call" || ("operator" in value && ["^", "+"].includes(value.operator ?? ""))) &&
        mentionsIt(value),
    );
}

/** Whether the wide type was there to hold a result that the narrow one cannot. */
export function isMeantWide(overflow: Overflow, widening: Conversion, { widthBits }: IntegerRange): boolean {
  const { operation, scaled, isBounded } = overflow;
  if (operation.value !== undefined || isBounded) return true;
  // Where `int` has 16 bits, `long` is how one asks for more.
  const isChosen = widthBits < 32 || hasChosenWidth(widening.type);
  if (scaled) return hasLargeFactor(overflow, widthBits, isChosen ? 4 : 2);
  if (operation.operator === "*") {
    // A parameter's type is the callee's choice, so it takes two plain values, such as a block's number and its size.
    const isAsked = widening.context !== "argument" || ![operation.left, operation.right].some(isDerived);
    return isChosen && isAsked && !isOffsetOrLength(widening);
  }
  // A sum needs only one more bit, so it counts where a cast, or a variable of its own, shows that this bit was wanted.
  const isAsked = ["cast", "initializer", "assignment", "return"].includes(widening.context);
  return isChosen && isAsked && hasFullOperands(operation, widthBits);
}

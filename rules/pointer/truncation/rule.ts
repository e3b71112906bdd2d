import {
  type Conversion,
  defineRule,
  type Expression,
  fieldReceiving,
  type FixCandidate,
  type Flow,
  isInteger,
  isVoidPointer,
  replace,
  type RuleContext,
  spell,
  withConversions,
  withoutConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { castEdits } from "../../common/fix-text.js";
import { fitsInBits, withAddressInteger } from "../address-casts.js";

export default defineRule({
  id: "pointer/truncation",
  level: "error",
  summary: "A pointer is cast to an integer too narrow to hold it.",
  create: (context) => ({
    pointerConversion(cast) {
      const { operand, type } = cast;
      if (type.kind === "pointer") return checkKeptAddress(context, cast);
      if (cast.form === "implicit" || operand.type.kind !== "pointer" || !isInteger(type) || type.kind === "bool")
        return;
      const widths = widthsIfCut(context, cast, operand);
      if (!widths) return;
      const { to } = widths;
      if (operand.value === undefined ? isOnlyLowBitsUsed(context.flow, cast, to) : fitsInBits(operand.value, to))
        return;
      if (hasFallbackSize(context, type) || !context.flow.isReachable(cast)) return;

      context.report({
        at: cast,
        // A member may only serve as an id. Code that makes a pointer of it again makes this an error.
        level: operand.value === undefined && fieldReceiving(cast)?.type.kind === "integer" ? "warning" : "error",
        message: "This cast drops the top bits of the address",
        where: widths.text,
        help: "Keep the address in a `uintptr_t`, or cast through `intptr_t` if the pointer only carries a small integer.",
        fixes: () => truncationFixes(context, cast),
      });
    },
    conversion(cast) {
      checkRoundTrip(context, cast);
      checkRoundingMask(context, cast);
    },
  }),
});

/** Undefined unless the integer's type is too narrow for the pointer. */
function widthsIfCut(
  { layoutOf, rangeOf }: RuleContext,
  { type }: Expression,
  pointer: Expression,
): { to: number; text: string } | undefined {
  const [from, to] = [layoutOf(pointer.type)?.sizeBits, rangeOf(type)?.widthBits];
  if (from === undefined || to === undefined || to >= from) return undefined;
  return { to, text: `a pointer has ${from} bits and ${spell(type)} has ${to}` };
}

/** `(uint16_t)(uintptr_t)p` says that the loss is meant, which it is not if what is left serves as an address again. */
function checkRoundTrip(context: RuleContext, cast: Conversion): void {
  const { operand } = cast;
  if (operand.kind !== "conversion" || !isInteger(operand.type) || !cutsAddress(context, cast)) return;
  const back = context.flow
    .copiesOf(cast)
    .map(pointerMadeFrom)
    .find((each) => each !== undefined);
  if (back) reportRoundTrip(context, cast, back);
}

/** The same by way of a member or a static variable, as seen from where it becomes a pointer again. */
function checkKeptAddress(context: RuleContext, back: Conversion): void {
  const { flow } = context;
  const kept = withoutConversions(back);
  const isCell = kept.kind === "member" || (kept.kind === "variable" && /static|extern/.test(kept.variable.storage));
  if (!isCell || kept.type.kind !== "integer" || !widthsIfCut(context, kept, back)) return;
  for (const stored of flow.valuesStoredIn(kept)) {
    const cast = withoutImplicitConversions(stored);
    if (cast.kind === "conversion" && cutsAddress(context, cast) && flow.isReachable(back))
      reportRoundTrip(context, cast, back);
  }
}

function cutsAddress(context: RuleContext, cast: Conversion): boolean {
  const { operand, type } = cast;
  const isByWideInteger = operand.kind === "conversion" && isInteger(operand.type);
  const pointer = isByWideInteger ? operand.operand : operand;
  if (type.kind !== "integer" || pointer.type.kind !== "pointer" || pointer.value !== undefined) return false;
  if (!widthsIfCut(context, cast, pointer)) return false;
  if (!isByWideInteger) return true;
  // A `void *` may carry a small integer there and back.
  const madeNumber = (source: Expression): boolean => isInteger(withoutConversions(source).type);
  if (isVoidPointer(pointer.type) || widthsIfCut(context, operand, pointer)) return false;
  return !context.flow.sourcesOf(pointer).some(madeNumber);
}

function reportRoundTrip(context: RuleContext, cast: Conversion, back: Conversion): void {
  if (hasFallbackSize(context, cast.type) || !context.flow.isReachable(cast)) return;
  context.report({
    at: cast,
    level: cast.operand.type.kind === "pointer" ? "error" : "warning",
    message: "This cast drops the top bits of an address that then becomes a pointer again",
    where: widthsIfCut(context, cast, back)?.text,
    help: "Keep the address in a `uintptr_t`.",
    related: [{ at: back, message: "It becomes a pointer here" }],
  });
}

/** `address & 0xfffffff0` rounds down where a pointer has 32 bits. Where it has more, it clears those too. */
function checkRoundingMask(context: RuleContext, back: Conversion): void {
  const { flow } = context;
  const pointerBits = back.type.kind === "pointer" ? context.layoutOf(back.type)?.sizeBits : undefined;
  if (pointerBits === undefined || pointerBits <= 32 || back.operand.type.kind !== "integer") return;
  const isAddress = (value: Expression): boolean =>
    value.kind === "arithmetic"
      ? "+-".includes(value.operator) && isAddress(value.left)
      : flow.sourcesOf(value).some((source) => withoutConversions(source).type.kind === "pointer");
  for (const masked of flow.sourcesOf(back.operand)) {
    if (
      masked.kind !== "arithmetic" ||
      masked.operator !== "&" ||
      context.rangeOf(masked.type)?.widthBits !== pointerBits
    )
      continue;
    // A complement that is too narrow belongs to portability/late-widening.
    const mask = withoutConversions(masked.right);
    const step = mask.kind === "literal" && mask.value !== undefined ? (1n << 32n) - mask.value : 0n;
    if (step < 2n || (step & (step - 1n)) !== 0n || !isAddress(masked.left) || !flow.isReachable(masked)) continue;
    context.report({
      at: masked,
      message: `The mask ${context.quote(mask)} drops the top bits of an address that then becomes a pointer again`,
      where: `a pointer has ${pointerBits} bits and the mask has 32`,
      help: `Mask with \`~(uintptr_t)${step - 1n}\`.`,
    });
  }
}

function pointerMadeFrom({ parent }: Expression): Conversion | undefined {
  if (parent?.kind !== "conversion") return undefined;
  return parent.type.kind === "pointer" ? parent : pointerMadeFrom(parent);
}

/** Whether the value is masked at once, or goes into a local that is masked wherever it is read. */
function isOnlyLowBitsUsed(flow: Flow, cast: Conversion, bits: number): boolean {
  if (isMasked(flow, cast, bits)) return true;
  if (cast.parent?.kind !== "variableDefinition" || cast.parent.variable.storage !== "automatic") return false;
  const reads = flow.copiesOf(cast).filter((copy) => copy !== cast);
  return reads.length > 0 && reads.every((read) => isMasked(flow, read, bits));
}

function isMasked(flow: Flow, value: Expression, bits: number): boolean {
  const { parent } = value;
  if (parent?.kind === "unary") return parent.operator !== "!" && isMasked(flow, parent, bits);
  if (parent?.kind === "conversion") return isInteger(parent.type) && isMasked(flow, parent, bits);
  if (parent?.kind !== "arithmetic") return false;
  if (parent.operator === "%" && parent.left === value) return !isSignedIndex(parent);
  const other = parent.left === value ? parent.right : parent.left;
  return (parent.operator === "&" && isLowMask(flow, other, bits)) || isMasked(flow, parent, bits);
}

/** The remainder is negative for every address whose last kept bit is set. */
function isSignedIndex(remainder: Expression): boolean {
  const { parent } = withConversions(remainder);
  return remainder.type.kind === "integer" && remainder.type.sign === "signed" && parent?.kind === "index";
}

/** `3`, `0xFFFFFFFF` and `alignment - 1`, but not `~3`, which is meant to keep the top bits. */
function isLowMask(flow: Flow, mask: Expression, bits: number): boolean {
  if (mask.kind === "conversion" && mask.value === undefined) return isLowMask(flow, mask.operand, bits);
  if (mask.type.kind === "unknown") return true;
  if (mask.value === undefined && mask.kind === "arithmetic" && mask.operator === "-" && mask.right.value === 1n)
    return true;
  const range = flow.valueRangeOf(mask);
  const allOnes = (1n << BigInt(bits)) - 1n;
  return range !== undefined && range.min >= 0n && (range.max <= allOnes / 2n || mask.value === allOnes);
}

/** Unsafe: whatever receives the value may need widening too, and only the author knows if it is an address. */
function truncationFixes(context: RuleContext, cast: Conversion): FixCandidate[] {
  const { operand, parent, typeAt } = cast;
  // A constant address that does not fit would only be cut short one step later.
  if (operand.value !== undefined) return [];
  const isSigned = context.rangeOf(cast.type)!.isSigned;
  if (isSigned && isVoidPointer(operand.type) && cast.form === "c-style" && context.language.name === "c") {
    return withAddressInteger(context, "intptr_t", (type) => ({
      title: "Cast through `intptr_t`, to say that the loss is meant",
      safety: "unsafe",
      edits: castEdits(context, operand, [{ type }]),
    }));
  }
  if (!typeAt) return [];
  const local =
    parent?.kind === "variableDefinition" && parent.variable.storage === "automatic" ? parent.variable : undefined;
  const places =
    local && context.sourceOf(local.typeAt) === context.sourceOf(typeAt) ? [local.typeAt, typeAt] : [typeAt];
  const name = isSigned ? "intptr_t" : "uintptr_t";
  return withAddressInteger(context, name, (type) => ({
    title: `Keep the address in a \`${name}\``,
    safety: "unsafe",
    edits: places.map((place) => replace(place, type)),
  }));
}

/** What a target demands of the address of an access. */
import {
  type Access,
  addOffsets,
  type CType,
  type Expression,
  functionAround,
  isByte,
  isSameOffset,
  offsetOf,
  pointeeOf,
  processorOf,
  type RuleContext,
  spell,
  type TreeNode,
  type View,
  withContainers,
  withConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { scalarsIn } from "../../aliasing/alias-types.js";

/** 1 for a type that works at any address on this target. */
export function alignmentNeededFor({ layoutOf, target }: RuleContext, type: CType): number {
  const isWide = (scalar: CType): boolean => scalar.kind === "floating" || (layoutOf(scalar)?.sizeBytes ?? 0) >= 8;
  if (target.unalignedAccess === "traps-wide" && !scalarsIn(type).some(isWide)) return 1;
  return Math.min(layoutOf(type)?.alignBytes ?? 1, processorOf(target).strictestAlignBytes ?? Infinity);
}

export function alignmentNeededBy(context: RuleContext, access: Access): number {
  const { at, by, type } = access;
  if (by === "library") return alignmentAssumedByCopy(context, access);
  const packed = withContainers(at).map((part) =>
    part.kind === "member"
      ? (context.recordLayoutOf(part.field.parent)?.fields.get(part.field)?.alignBytes ?? 1)
      : Infinity,
  );
  // A struct is copied with instructions that move several words, which no core forgives.
  const whole = by === "lvalue" && type.kind === "record" ? context.layoutOf(type) : undefined;
  const ofCopy = whole && whole.sizeBytes >= 8 && whole.alignBytes >= 4 ? 4 : 1;
  return Math.min(Math.max(alignmentNeededFor(context, type), ofCopy), ...packed);
}

/** Clang expands a short `memcpy` in place, with the alignment of the type that its argument points to. GCC does not. */
function alignmentAssumedByCopy(context: RuleContext, { transfer, writes, sizeBytes }: Access): number {
  if (context.target.compiler !== "clang" || transfer?.effect !== "copy" || (sizeBytes ?? Infinity) > 16) return 1;
  const argument = writes ? transfer.destination : transfer.source;
  const pointee = argument && pointeeOf(withoutImplicitConversions(argument).type);
  return pointee ? Math.min(alignmentNeededFor(context, pointee), sizeBytes!) : 1;
}

/**
 * The compilers trust a pointer's type, and join two neighbouring accesses in one function: two byte stores, or two byte loads that
 * make one number, into one of 16 bits, and two words into an `LDRD` or `STRD`, which traps on the cores that forgive a single word. Gives the alignment that this needs.
 */
export function alignmentOfPair(context: RuleContext, access: Access, all: readonly Access[], view?: View): number {
  const { target } = context;
  const { at, by, type, offset, sizeBytes, writes } = access;
  const isJoined = target.unalignedAccess === "traps-wide" ? sizeBytes === 4 : sizeBytes === 1;
  if (by !== "lvalue" || !isJoined || withContainers(at).some(isVolatileOrPacked)) return 1;
  // In a walk by single elements, the next offset is the access's own.
  if (offset.strideBytes === sizeBytes || (isByte(type) && offset.bytes % 2 !== 0)) return 1;
  const isNext = (other: Access): boolean =>
    other.by === "lvalue" &&
    other.sizeBytes === sizeBytes &&
    other.writes === writes &&
    isSameOffset(other.offset, addOffsets(offset, offsetOf(sizeBytes!))) &&
    blockAround(other.at) === blockAround(at) &&
    (writes || sizeBytes === 4 || makeOneNumber(at, other.at));
  const hasNext = all.some(isNext) || (view && sizeBytes === 4 && hasNextUnderOwnCast(context, view, access));
  return hasNext ? Math.max(2, sizeBytes!) : 1;
}

/** `low | high << 8`, or the other way round. */
function makeOneNumber(one: Expression, other: Expression): boolean {
  const joinOf = (part: Expression): TreeNode | undefined => {
    const { parent } = withConversions(part);
    if (parent?.kind !== "arithmetic") return undefined;
    return parent.operator === "<<" ? joinOf(parent) : "|+".includes(parent.operator) ? parent : undefined;
  };
  const isHigh = (part: Expression): boolean => {
    const { parent } = withConversions(part);
    return parent?.kind === "arithmetic" && parent.operator === "<<" && parent.right.value === 8n;
  };
  return isHigh(one) !== isHigh(other) && joinOf(one) !== undefined && joinOf(one) === joinOf(other);
}

/** `*(uint32_t *)p` and `*(uint32_t *)(p + 4)`, with no call between them that the compiler must keep them apart for. */
function hasNextUnderOwnCast({ flow, layoutOf }: RuleContext, view: View, access: Access): boolean {
  const [origin, another] = view.origins;
  const { at, writes } = access;
  if (!origin || another || origin.storage.kind === "unknown" || view.calls.length + access.calls.length > 0)
    return false;
  const next = addOffsets(addOffsets(origin.offset, access.offset), offsetOf(4));
  // Offsets that are only known in steps of a word or less do not show which word is meant.
  if (next.strideBytes !== 0 && next.strideBytes <= 4) return false;
  return flow
    .accessesTo(origin.storage, view.cast)
    .some(
      (other) =>
        other.writes === writes &&
        isSameOffset(other.offset, next) &&
        layoutOf(other.lvalue.type)?.sizeBytes === 4 &&
        !withContainers(other.lvalue).some(isVolatileOrPacked) &&
        blockAround(other.lvalue) === blockAround(at) &&
        !hasCallBetween(at, other.lvalue),
    );
}

function hasCallBetween(one: Expression, other: Expression): boolean {
  const [from, to] = [Math.min(one.last, other.last), Math.max(one.last, other.last)];
  return (functionAround(one)?.nodes ?? []).some(
    (node) => node.kind === "call" && from < node.last && node.last < to && !node.name?.startsWith("__builtin_"),
  );
}

function isVolatileOrPacked(part: Expression): boolean {
  const holder = part.kind === "member" ? part.field.parent.definition : undefined;
  return part.type.isVolatile === true || holder?.isPacked === true || holder?.packBytes === 1;
}

function blockAround(node: TreeNode): TreeNode | undefined {
  let outer = node.parent;
  while (outer && !["block", "if", "loop"].includes(outer.kind)) outer = outer.parent;
  return outer;
}

export function pairRequirement(context: RuleContext, alignBytes: number): string {
  return `the compiler may join neighbouring accesses into one, which ${effectAt(context, alignBytes)}`;
}

export function requirementOf(context: RuleContext, type: CType, alignBytes: number): string {
  return `an access to ${spell(type)} ${effectAt(context, alignBytes)}`;
}

function effectAt({ target }: RuleContext, alignBytes: number): string {
  const effect =
    target.unalignedAccess === "misreads"
      ? "silently reaches the wrong bytes"
      : `causes ${processorOf(target).alignmentFault ?? "a trap"}`;
  return `${effect} if the address is not a multiple of ${alignBytes}`;
}

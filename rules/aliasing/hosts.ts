/** The objects that a pointer is known to point into, by their types. */
import {
  addOffsets,
  anyOffset,
  type Call,
  changesPointee,
  type Conversion,
  type CType,
  type Expression,
  type Field,
  type Flow,
  functionAround,
  type FunctionDefinition,
  innermostElement,
  isByte,
  isRawMemory,
  isSameType,
  mayOverlap,
  memoised,
  type Offset,
  offsetOf,
  type Origin,
  pointeeOf,
  pointsToRawMemory,
  type RuleContext,
  scaleOffset,
  type Storage,
  type TreeNode,
  type Variable,
  type View,
  zeroOffset,
} from "../../src/check/rule-api.js";
import { isOpenEnded, mayHoldAt, withinElement } from "../common/subobjects.js";
import { isExemptLvalue } from "./alias-types.js";

const mostAccesses = 64;

export interface Host {
  readonly type: CType;
  /** Of the pointer, from the start of the host. */
  readonly offset: Offset;
  readonly isInBounds: boolean;
  /** A variable, rather than something that a pointer's type vouches for. */
  readonly isDeclared: boolean;
  /** Storage with no declared type, which has this one only until the next store. */
  readonly isWrittenOnly: boolean;
}

/** Innermost first: a member, the records around it, then the whole storage. Empty when the memory has no known type. */
export function hostsOf(context: RuleContext, view: View, origin: Origin): Host[] {
  const { storage, object } = origin;
  if (
    storage.kind === "fixed" ||
    storage.type?.kind === "function" ||
    (storage.kind === "variable" && isLinkerSymbol(context, storage.variable))
  )
    return [];
  const isDeclared = storage.kind === "variable" || storage.kind === "literal";
  const hosts: Host[] = [];
  const add = (type: CType, offset: Offset, isWrittenOnly = false): void => {
    const sizeBytes = context.layoutOf(type)?.sizeBytes;
    const isInBounds = sizeBytes === undefined ? offset.bytes >= 0 : mayOverlap(zeroOffset, sizeBytes, offset, 1);
    hosts.push({ type, offset, isInBounds, isDeclared, isWrittenOnly });
  };

  if (object?.lvalue.kind === "member") {
    const { field } = object.lvalue;
    const isRoom =
      isOpenEnded(field) ||
      marksTheEnd(field) ||
      (isByte(innermostElement(field.type)) && storage.kind === "allocation");
    const isWalkedPast =
      (view.type.kind === "record" || field.parent.keyword === "union") &&
      field.type.kind === "record" &&
      (!withinPointee(context, field.type, object.offset) ||
        object.offset.bytes >= (context.layoutOf(field.type)?.sizeBytes ?? Infinity));
    if ((isRoom || isWalkedPast) && !isDeclared) return [];
    // A struct that is only laid over a variable has as much room behind it as one on the heap.
    if (isOpenEnded(field) && storage.type && !mayHoldAt(context, storage.type, object.lvalue.object.type, anyOffset))
      return [];
    let lvalue: Expression = object.lvalue;
    let { offset } = object;
    for (add(lvalue.type, offset); lvalue.kind === "member"; add(lvalue.type, offset)) {
      const member: Field = lvalue.field;
      const offsetBits = context.recordLayoutOf(member.parent)?.fields.get(member)?.offsetBits;
      if (offsetBits === undefined && offset.bytes === 0 && view.type.kind !== "record") return hosts;
      if (offsetBits === undefined) return [];
      [lvalue, offset] = [lvalue.object, addOffsets(offset, offsetOf(offsetBits / 8))];
    }
  }

  if (storage.type && isDeclared) add(storage.type, origin.offset);
  else if (storage.type && !isByte(storage.type)) {
    const offset = withinPointee(context, storage.type, origin.offset);
    if (offset) add(storage.type, offset);
  } else if (!object) {
    const written = lastWriteUnder(context, view, origin);
    if (written) add(written.type, written.offset, true);
  }
  return hosts;
}

/** A last byte that is aligned for more stands for whatever is allocated behind the struct. */
function marksTheEnd(field: Field): boolean {
  return isByte(field.type) && (field.alignBytes ?? 1) > 1 && field.parent.definition?.fields.at(-1) === field;
}

/**
 * No unit defines it, and its declaration gives it no real size, or it has a name that C reserves for the toolchain. Such a
 * symbol has an address and no object.
 */
export function isLinkerSymbol({ flow }: RuleContext, variable: Variable): boolean {
  const { storage, type, name } = variable;
  const isSizeless = type.kind === "array" ? type.length === undefined : isByte(type);
  return storage === "extern" && (isSizeless || name.startsWith("_")) && !flow.isDefined(variable);
}

/**
 * A pointer to a scalar may be into an array of them. What lies a fixed way past a record is more often its payload.
 * Undefined for a walk from a record in steps of another size, as through a chain of descriptors.
 */
function withinPointee(context: RuleContext, type: CType, offset: Offset): Offset | undefined {
  const sizeBytes = context.layoutOf(type)?.sizeBytes;
  if (!sizeBytes) return offset;
  if (type.kind !== "record") return offset.bytes >= 0 ? withinElement(offset, sizeBytes) : offset;
  if (offset.strideBytes % sizeBytes !== 0) return undefined;
  return offset.strideBytes === 0 ? offset : withinElement(offset, sizeBytes);
}

/** The type that the function last stored at this place, before the view's first access. */
function lastWriteUnder(
  { flow, layoutOf }: RuleContext,
  view: View,
  { storage, offset }: Origin,
): { type: CType; offset: Offset } | undefined {
  if (view.calls.length > 0 || storage.kind === "unknown" || view.cast.operand.kind === "call") return undefined;
  const first = hasOtherViews(flow, view.cast, storage) ? view.accesses[0] : undefined;
  if (!first?.reads || first.sizeBytes === undefined) return undefined;
  const start = addOffsets(offset, first.offset);
  if (start.strideBytes === 1) return undefined;
  const write = flow
    .accessesTo(storage, view.cast)
    .slice(0, mostAccesses)
    .findLast(
      ({ writes, lvalue, offset }) =>
        writes &&
        (offset.strideBytes !== 1 || isExemptLvalue(lvalue)) &&
        mayOverlap(offset, layoutOf(lvalue.type)?.sizeBytes ?? 1, start, first.sizeBytes!) &&
        flow.mayFollow(lvalue, first.calls[0] ?? first.at) &&
        !areAlternatives(lvalue, view.cast),
    );
  if (!write || isExemptLvalue(write.lvalue) || isSameType(write.whole.lvalue.type, view.type)) return undefined;
  const { type } = write.whole.lvalue;
  const within = addOffsets(offset, scaleOffset(write.whole.offset, -1));
  return { type, offset: within.strideBytes === 0 ? within : withinElement(within, layoutOf(type)?.sizeBytes ?? 1) };
}

/** Each lies under a test of its own, as the cases of an `ioctl` do, and nothing shows that one call passes both. */
export function areAlternatives(left: TreeNode, right: TreeNode): boolean {
  const hasOwnTest = (node: TreeNode, other: TreeNode): boolean => {
    for (
      let outer = node.parent;
      outer && (other.first < outer.first || outer.last < other.last);
      outer = outer.parent
    ) {
      if (outer.kind === "if" && node.first > outer.condition.last) return true;
    }
    return false;
  };
  return hasOwnTest(left, right) && hasOwnTest(right, left);
}

/** The casts and calls by which a function may give memory a type. */
export const typedViewsIn = memoised(({ nodes }: FunctionDefinition) =>
  nodes.filter((node): node is Conversion | Call => {
    if (node.kind !== "conversion" && node.kind !== "call") return false;
    if (node.type.kind !== "pointer" || isRawMemory(node.type.pointee)) return false;
    return node.kind === "call"
      ? node.arguments.some(({ type }) => pointsToRawMemory(type))
      : node.value !== 0n && changesPointee(node);
  }),
);

/** A quick look that spares following the pointer: whether the function may give the storage any type but this cast's. */
export function hasOtherViews(flow: Flow, cast: Conversion, storage: Storage): boolean {
  const owner = functionAround(cast);
  const views = owner ? typedViewsIn(owner) : [];
  return views.some(
    (other) =>
      !isSameType(pointeeOf(other.type)!, pointeeOf(cast.type)!) &&
      (views.length > mostAccesses || flow.originsOf(other).some((origin) => origin.storage === storage)),
  );
}

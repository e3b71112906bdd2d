/** The signs that code knows more of an address's alignment than its types say. */
import {
  alignmentOf,
  type Arithmetic,
  bodyCalledBy,
  calledName,
  type CType,
  exactBytes,
  type Expression,
  type Field,
  floatingType,
  type Flow,
  functionAround,
  innermostElement,
  isByte,
  isSameType,
  isVoidPointer,
  modulo,
  type Origin,
  pointeeOf,
  type RuleContext,
  scaleOffset,
  suggests,
  typedefsOf,
  type View,
  withContainers,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { scalarsIn } from "../../aliasing/alias-types.js";
import { typedViewsIn } from "../../aliasing/hosts.js";
import { involvesOffsetof } from "../../common/offset-expressions.js";
import { mayBeHandleFor } from "../../common/subclasses.js";
import { mayHoldAt } from "../../common/subobjects.js";

/** A cast from a member to the record around it, from a base to its "subclass", or to a part that the object really has. */
export function isEnclosingRecord(context: RuleContext, { type }: View, { storage, object, offset }: Origin): boolean {
  if (type.kind !== "record" || storage.kind === "variable" || storage.kind === "literal") return false;
  const [stated, within] = object ? [object.lvalue.type, object.offset] : [storage.type, offset];
  if (within.strideBytes === 0 && within.bytes < 0) return true;
  if (stated && within.strideBytes === 0 && within.bytes === 0 && mayBeHandleFor(stated, type)) return true;
  return (
    stated !== undefined &&
    !isByte(innermostElement(stated)) &&
    mayHoldAt(context, type, stated, scaleOffset(within, -1))
  );
}

/** A struct among other things that a pointer may hold, as in a hash table or a `void *` member, is asked for by its own type. */
export function isOneOfSeveralKinds(view: View, { storage, object }: Origin): boolean {
  const { origins, cast } = view;
  if (cast.operand.kind === "member" && origins.length > 1 && isAmongRecords(view)) return true;
  const isWholeRecord =
    storage.kind === "variable" && storage.type.kind === "record" && object?.lvalue.kind !== "member";
  return isWholeRecord && origins.some((other) => other.storage.kind !== "variable");
}

/** `malloc` suits every standard type. Where its blocks are aligned for less, as on Xtensa, the processor needs no more. */
export function isHeapBlockFor({ layoutOf }: RuleContext, { storage, offset }: Origin, alignBytes: number): boolean {
  const standardBytes = layoutOf(floatingType("long double"))?.alignBytes ?? 1;
  return storage.kind === "allocation" && alignBytes <= Math.min(standardBytes, alignmentOf(offset));
}

/** What a function with no body returns when it is asked for this alignment, or for one that we cannot work out. */
export function isFromAligningCall({ flow }: RuleContext, { cast }: View, alignBytes: number): boolean {
  const asksForEnough = (source: Expression): boolean => {
    const names = (source.kind === "call" && !bodyCalledBy(source) && source.function?.type.parameterNames) || [];
    const position = names.findIndex((name) => suggests(name, "alignment test"));
    const asked = source.kind === "call" && position >= 0 ? source.arguments.at(position - names.length) : undefined;
    return asked !== undefined && (asked.value === undefined || asked.value >= alignBytes);
  };
  return flow.sourcesOf(withoutConversions(cast.operand)).every(asksForEnough);
}

/** Padding an offset makes sense only to code that knows the block to be aligned, as it does one that it has just asked for. */
export function isRoundedIntoOwnBlock(
  { flow }: RuleContext,
  { cast }: View,
  { storage }: Origin,
  alignBytes: number,
): boolean {
  const isJustReturned = storage.kind === "outside" && storage.at.kind === "call";
  return isJustReturned && flow.isMovedByRoundedCount(cast.operand, alignBytes);
}

export function isMovedByOffsetof({ flow }: RuleContext, pointer: Expression): boolean {
  return stepsTo(flow, pointer).some((count) =>
    // A table of members keeps the results of `offsetof`.
    [count, ...flow.valuesStoredIn(withoutConversions(count))].some((each) => involvesOffsetof(flow, each)),
  );
}

/** The last amount by which a pointer was moved, on each path, here or in the function that returned it. */
export function stepsTo(flow: Flow, pointer: Expression, callsLeft = 2): Expression[] {
  return flow.sourcesOf(withoutConversions(pointer)).flatMap((source) => {
    const sum = withoutConversions(source);
    if (sum.kind === "variable") return lastStepOf(flow, sum);
    if (sum.kind === "call" && callsLeft > 0)
      return flow.resultsOf(sum).flatMap((result) => stepsTo(flow, result, callsLeft - 1));
    const element = sum.kind === "addressOf" && sum.operand.kind === "index" ? sum.operand : undefined;
    return element?.index ?? (sum.kind === "arithmetic" ? sum.right : []);
  });
}

/** The `n` of the `cursor += n` that a read of the cursor sees. */
function lastStepOf(flow: Flow, cursor: Expression): Expression[] {
  return (flow.valuesLastStoredIn(cursor) ?? []).flatMap((stored) =>
    stored.kind === "assignment" && stored.operator === "+" ? stored.right : [],
  );
}

/**
 * Nothing in the program chose the last step: it is the length of a string, a member that only the caller fills, or as many single
 * bytes as a loop has stepped over.
 */
export function isMovedByAnyLength({ flow }: RuleContext, pointer: Expression): boolean {
  const isFree = (count: Expression): boolean =>
    flow.sourcesOf(withoutConversions(count)).some((source) => {
      const value = withoutConversions(source);
      if (value.kind === "arithmetic") return value.operator === "+" && (isFree(value.left) || isFree(value.right));
      if (value.kind === "call") return value.name === "strlen" || value.name === "strnlen";
      const holder = value.kind === "member" ? withContainers(value).at(-1)! : undefined;
      if (
        holder?.kind !== "dereference" ||
        !pointeeOf(holder.pointer.type)?.isConst ||
        flow.valuesStoredIn(value).length > 0
      )
        return false;
      // A length within the bytes that are walked is the format's to keep even.
      const walked = flow.originsOf(pointer).map(({ storage }) => storage);
      return flow
        .originsOf(holder.pointer)
        .every(({ storage }) => storage.kind === "parameter" && !walked.includes(storage));
    });
  const cursor = withoutConversions(pointer);
  const last = cursor.kind === "variable" ? flow.valuesLastStoredIn(cursor) : undefined;
  return last?.some(({ kind }) => kind === "increment") === true || stepsTo(flow, pointer).some(isFree);
}

/** One allocation, or one record and the room after it, cut into parts whose sizes the code has chosen. */
export function isCarvedUp({ type }: View, { storage, object }: Origin): boolean {
  return !object && storage.kind !== "variable" && (type.kind === "record" || type.kind === "pointer");
}

/** A union aligns its bytes so that headers can be laid over them, and a protocol keeps the lengths between those even. */
export function isHeaderInPacketBuffer({ type }: View, { object, offset }: Origin, alignBytes: number): boolean {
  const member = object?.lvalue.kind === "member" ? object.lvalue.field : undefined;
  return type.kind === "record" && member?.parent.keyword === "union" && modulo(offset.bytes, alignBytes) === 0;
}

/**
 * No message holds a pointer. So bytes that are kept for one are room from an allocator, which knew its alignment, and
 * a record that is read from a parameter was there before its address was passed as bytes.
 */
export function isRoomForPointers(view: View, { storage, object, offset }: Origin): boolean {
  const isAddress = (scalar: CType): boolean =>
    scalar.kind === "pointer" || typedefsOf(scalar).some(({ name }) => name === "uintptr_t");
  if (object || !scalarsIn(view.type).some(isAddress)) return false;
  const isPassedThrough = storage.kind === "parameter" && view.type.kind === "record" && exactBytes(offset) === 0;
  return storage.kind === "outside" || (isPassedThrough && view.accesses[0]?.reads === true);
}

/**
 * A `void *` to one of a pool's blocks, whose size keeps the alignment that the pool was set up with. Or what a function with no
 * body hands out, where its name suggests an allocator.
 */
export function isFromAllocator({ storage, offset }: Origin, alignBytes: number): boolean {
  if (storage.kind !== "outside" || storage.at.kind !== "call" || alignmentOf(offset) < alignBytes) return false;
  if (bodyCalledBy(storage.at)) return isVoidPointer(storage.at.type) && offset.strideBytes !== 0;
  return suggests(calledName(storage.at), "allocator");
}

/**
 * A header or a table at the start of a writable buffer that is kept in a member or handed out by a call. Whoever set it
 * up may have aligned it, and nothing shows otherwise. A cursor is another matter, and so is one number in a message.
 */
export function mayBeOwnBuffer(
  { flow }: RuleContext,
  view: View,
  { storage, offset }: Origin,
  alignBytes: number,
): boolean {
  if (storage.kind !== "outside" || !isBuffer(storage.at)) return false;
  const isRecord = view.type.kind === "record";
  if (!isRecord && view.cast.parent?.kind === "dereference" && offset.strideBytes === 0) return false;
  if (isRecord && isSlot(flow, view.cast.operand)) return true;
  return alignmentOf(offset) >= alignBytes && !flow.valuesStoredIn(storage.at).some(isStepped);
}

/** `base + index * size`, where the owner chose the size. */
function isSlot(flow: Flow, pointer: Expression): boolean {
  return productsAmongSteps(flow, pointer).some(({ value }) => value === undefined);
}

/** The same in a generic container, which is told the size of its elements at run time. */
export function isElementOfAnySize(flow: Flow, pointer: Expression): boolean {
  return productsAmongSteps(flow, pointer).some(({ left, right }) => (left.value ?? right.value) === undefined);
}

function productsAmongSteps(flow: Flow, pointer: Expression): Arithmetic[] {
  return stepsTo(flow, pointer)
    .map(withoutConversions)
    .filter((step): step is Arithmetic => step.kind === "arithmetic" && step.operator === "*");
}

/** `((pixel *)(image + y * stride))[x]`: an array in rows, whose length the owner chose to suit it. */
export function isInRows({ flow }: RuleContext, { cast, accesses }: View): boolean {
  return isElementOfAnySize(flow, cast.operand) && accesses.some(({ offset }) => offset.strideBytes !== 0);
}

function isBuffer({ type }: Field | Expression): boolean {
  return type.kind === "pointer" && isByte(type.pointee) && !type.pointee.isConst;
}

function isStepped(stored: Expression): boolean {
  return ["assignment", "increment"].includes(withoutConversions(stored).kind);
}

/** A ring or a chain of records, walked as bytes: on another path the same pointer comes from such a record. */
export function isAmongRecords({ type, origins }: View): boolean {
  return type.kind === "record" && origins.some(({ storage }) => storage.type && isSameType(storage.type, type));
}

/** A `void *` that a test takes for an array of one width or of another came with a tag that names its element type. */
export function isArrayOfTaggedType({ flow, layoutOf }: RuleContext, { cast, type, origins }: View): boolean {
  const owner = functionAround(cast);
  const block = origins.find(({ storage, address }) => storage.kind === "outside" && !address)?.storage;
  if (!owner || !block || cast.parent?.kind !== "dereference") return false;
  return typedViewsIn(owner).some(
    (other) =>
      layoutOf(pointeeOf(other.type)!)?.sizeBytes !== layoutOf(type)?.sizeBytes &&
      !flow.mayFollow(other, cast) &&
      !flow.mayFollow(cast, other) &&
      flow.originsOf(other).some(({ storage }) => storage === block),
  );
}

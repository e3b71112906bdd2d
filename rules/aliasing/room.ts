/** The signs that memory is only room for other objects, whatever type its pointer or its declaration gives it. */
import {
  bodyCalledBy,
  calledName,
  childrenOf,
  type CType,
  exactBytes,
  type Expression,
  functionAround,
  holdsPointer,
  innermostElement,
  isByte,
  isInteger,
  isSameField,
  isSameType,
  isVoidPointer,
  type Origin,
  pointeeOf,
  pointsToRawMemory,
  type RuleContext,
  type Storage,
  suggests,
  type TreeNode,
  type View,
  withConversions,
  withoutConversions,
} from "../../src/check/rule-api.js";
import { involvesOffsetof } from "../common/offset-expressions.js";
import type { Host } from "./hosts.js";

export function isOnlyRoom(context: RuleContext, view: View, origin: Origin, host: Host): boolean {
  const { cast } = view;
  const unit = innermostElement(host.type);
  if (isByte(unit) && (providesStorage(context, view, origin) || isHeapSetUp(context, view, origin))) return true;
  if (isSecondArray(view, origin) || isFromAllocator(origin)) return true;
  if (host.isDeclared || host.isWrittenOnly) return false;

  return (
    isHandedOut(view, origin) ||
    isCarvedOut(view, origin, host) ||
    isPastTheEnd(context, cast.operand) ||
    isWorkedOut(cast.operand) ||
    (unit.kind === "record" && !origin.object && isMovedAsBytes(cast.operand)) ||
    isMovedByHelper(context, cast.operand) ||
    isTakenFromPool(view, origin) ||
    isGivenBack(context, view, origin) ||
    isSlotAround(context, view, host) ||
    isGenericSlot(origin) ||
    (unit.kind === "integer" && isLent(view))
  );
}

/** A block that is carved into arrays of several types, as in `p->keys = (key_t *)&p->slots[n]`, or into frames. */
function isCarvedOut({ type, cast }: View, origin: Origin, host: Host): boolean {
  const { parent } = withConversions(cast);
  const isKept = parent?.kind === "assignment" && parent.left.kind === "member";
  const hasMoved =
    host.offset.bytes !== 0 ||
    (origin.object ?? origin).offset.strideBytes !== 0 ||
    (!origin.object && origin.offset.bytes !== 0);
  return hasMoved && (isKept || (type.kind === "record" && isWord(innermostElement(host.type))));
}

/** Room that a caller lends as an array of words, to be given its type by the first store. */
function isLent({ type, accesses }: View): boolean {
  const isWrittenFirst = accesses.find(({ by }) => by !== "library")?.writes === true;
  return type.kind === "record" && isWrittenFirst && holdsPointer(type.declaration);
}

/** In a block that the function has just got, a struct or an array of another type starts at an index that it works out. */
function isSecondArray(view: View, { storage, offset, object }: Origin): boolean {
  const { cast, type } = view;
  const isFresh = storage.kind === "allocation" || (storage.kind === "outside" && storage.at.kind === "call");
  const isSpeltHere = ["addressOf", "arithmetic"].includes(withoutConversions(cast.operand).kind);
  return (
    isFresh &&
    !object &&
    isSpeltHere &&
    offset.strideBytes !== 0 &&
    (type.kind === "record" || view.accesses.every((each) => each.offset.strideBytes !== 0))
  );
}

/** An allocator aligns the start of its static array by hand, and threads its list of free blocks through it. */
function isHeapSetUp({ flow }: RuleContext, { type, cast }: View, { storage }: Origin): boolean {
  const isPool = storage.kind === "variable" && storage.variable.storage !== "automatic";
  return isPool && type.kind === "record" && holdsPointer(type.declaration) && flow.isAlignmentTested(cast.operand);
}

/** A scalar, or a union of them such as a virtual machine's value: the unit that a block is measured in. */
function isWord(type: CType): boolean {
  return type.kind !== "record" || type.declaration.keyword === "union";
}

/** A block comes from a free list on one path and from the heap on another, and a store gives it its new type. */
function isTakenFromPool(view: View, { storage }: Origin): boolean {
  const isEither = storage.kind === "outside" && view.origins.some((each) => each.storage.kind === "allocation");
  return isEither && view.accesses[0]?.reads === false;
}

/** A `void **` that is kept in memory is as often the address of a variable of any type as that of a `void *`. */
function isGenericSlot({ storage, object }: Origin): boolean {
  return storage.kind === "outside" && !object && storage.type !== undefined && isVoidPointer(storage.type);
}

/** An allocator that is declared to return words, or rows of them, hands out storage for any type. */
function isFromAllocator({ storage, object }: Origin): boolean {
  if (object || storage.kind !== "outside" || storage.at.kind !== "call" || storage.type?.kind === "record")
    return false;
  return !bodyCalledBy(storage.at) && suggests(calledName(storage.at), "allocator");
}

/** `&table->values[table->capacity]`, where that member measured the block: a second array follows the first. */
function isPastTheEnd({ flow }: RuleContext, pointer: Expression): boolean {
  const element = pointer.kind === "addressOf" && pointer.operand.kind === "index" ? pointer.operand : undefined;
  const sum = pointer.kind === "arithmetic" && pointer.operator === "+" ? pointer : undefined;
  const [base, index] = [element?.pointer ?? sum?.left, element?.index ?? sum?.right];
  const count = index && withoutConversions(index);
  if (!base || count?.kind !== "member") return false;
  const counts = [count, ...flow.valuesStoredIn(count).map(withoutConversions)];
  const isCount = (node: TreeNode): boolean =>
    counts.some((each) =>
      each.kind === "member"
        ? node.kind === "member" && isSameField(node.field, each.field)
        : each.kind === "variable" && node.kind === "variable" && node.variable === each.variable,
    ) || childrenOf(node).some(isCount);
  return flow
    .valuesStoredIn(base)
    .flatMap((stored) => flow.sourcesOf(withoutConversions(stored)).map(withoutConversions))
    .some((block) => block.kind === "call" && block.arguments.some(isCount));
}

/** An address that is rounded as an integer, or moved by a constant, has left the object that its pointer's type spoke for. */
function isWorkedOut(pointer: Expression): boolean {
  const outer = withoutConversions(pointer);
  const sum = outer.kind === "arithmetic" && outer.operator === "&" ? withoutConversions(outer.left) : outer;
  if (sum.kind !== "arithmetic" || sum.type.kind !== "integer" || !"+-".includes(sum.operator)) return false;
  return sum !== outer || Boolean(sum.right.value ?? sum.left.value);
}

/** `(char *)header + length` leads to what follows the header, even if the length is a multiple of the header's size. */
function isMovedAsBytes(pointer: Expression): boolean {
  const sum = withoutConversions(pointer);
  return sum.kind === "arithmetic" && pointsToRawMemory(sum.type) && sum.right.value === undefined;
}

/** `container_of` as a function, which is given the member's offset. */
function isMovedByHelper({ flow }: RuleContext, pointer: Expression): boolean {
  const call = withoutConversions(pointer);
  return call.kind === "call" && call.arguments.some((each) => isInteger(each.type) && involvesOffsetof(flow, each));
}

/** C++ lets an array of bytes hold other objects. The signs of that are placement `new`, and an array aligned for a class. */
function providesStorage({ language }: RuleContext, { type, cast }: View, { storage, object }: Origin): boolean {
  if (language.name !== "c++") return false;
  const declaration =
    object?.lvalue.kind === "member" ? object.lvalue.field : storage.kind === "variable" ? storage.variable : undefined;
  if (type.kind === "record" && declaration?.alignBytes !== undefined) return true;
  return functionAround(cast)?.nodes.some((node) => node.kind === "new" && node.placement.length > 0) ?? false;
}
/** An allocator takes a block off its list of free ones, and returns it as `void *` for the caller to give it a type. */
function isHandedOut(view: View, { storage, object, route }: Origin): boolean {
  if (storage.kind !== "outside" || object || storage.type?.kind !== "record") return false;
  const { type } = storage;
  const isLink = type.declaration.definition?.fields.some((field) =>
    isSameType(pointeeOf(field.type) ?? field.type, type),
  );
  const isReturnedRaw = [storage, ...route].some(({ at }) => at.kind === "call" && pointsToRawMemory(at.type));
  return isReturnedRaw && (isLink === true || view.accesses[0]?.reads === false);
}

/** An allocator's `free` or a destructor ends the object's life. Then the block is stored in, and kept for the next owner. */
function isGivenBack({ flow }: RuleContext, view: View, { storage }: Origin): boolean {
  const destroysIt = (node: TreeNode): boolean =>
    node.kind === "call" &&
    node.tokens[node.callee.last - 1]?.text === "~" &&
    flow.mayFollow(node, view.cast) &&
    mentions(node, storage);
  const hasEnded = view.calls.length > 0 || functionAround(view.cast)?.nodes.some(destroysIt) === true;
  return hasEnded && view.isKept && view.accesses.find(({ offset }) => offset.bytes >= 0)?.reads === false;
}

function mentions(node: TreeNode, storage: Storage): boolean {
  const isIt = node.kind === "variable" && storage.kind === "parameter" && node.variable === storage.variable;
  return isIt || childrenOf(node).some((child) => mentions(child, storage));
}

/** A pool's slot is a union of its link and of bytes that have room for the object, which so lies within the slot. */
function isSlotAround({ layoutOf }: RuleContext, { type }: View, host: Host): boolean {
  const sizeBytes = host.type.kind === "record" && exactBytes(host.offset) === 0 && layoutOf(host.type)?.sizeBytes;
  const fields = type.kind === "record" && type.declaration.keyword === "union" && type.declaration.definition?.fields;
  if (!sizeBytes || !fields || !holdsPointer(type.declaration)) return false;
  return fields.some(({ type }) => isByte(innermostElement(type)) && (layoutOf(type)?.sizeBytes ?? 0) >= sizeBytes);
}

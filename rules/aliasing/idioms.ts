/** The ways of giving memory another type that mature projects use on purpose, and that work. */
import type { RuleContext } from "../../src/engine/rule.js";
import {
  functionAround,
  pointsToRawMemory,
  withContainers,
  withConversions,
  withoutConversions,
} from "../../src/flow/expressions.js";
import type { Origin, View } from "../../src/flow/flow.js";
import { wordsOf } from "../../src/flow/library.js";
import type { Expression } from "../../src/semantics/tree.js";
import { holdsPointer, innermostElement, isByte, isSameType, isVoidPointer } from "../../src/semantics/type-queries.js";
import type { CType, Field } from "../../src/semantics/types.js";
import { isByteOrderProbe } from "../common/byte-order-probe.js";
import { mayBeHandleFor } from "../common/subclasses.js";
import { aliasesAnything, scalarsIn } from "./alias-types.js";
import type { Host } from "./hosts.js";

const namesOfBlocks = /(?:^|_)(?:data|mem|memory|storage|stack|heap|pool|arena)$/i;
const namesOfCapacities = /(?:^|_)(?:alloc(?:ated)?|cap|capa|capacity)$/i;

export function isIdiom(context: RuleContext, view: View, origin: Origin, host: Host): boolean {
  const { type, cast } = view;
  const object = innermostElement(host.type);
  // A narrow access to a wide register, which no compiler moves or drops.
  if (type.isVolatile && (object.isVolatile || host.isWrittenOnly)) return true;
  if (object.kind === "record" && (aliasesAnything(object) || isHandle(object))) return true;
  const isOverlay = type.kind === "record";
  if (scalarsIn(object).every(isByte) && isOverlay && (!host.isDeclared || context.layoutOf(type)?.alignBytes === 1))
    return true;
  if (isByte(object) && (providesStorage(context, view, origin) || isByteOrderProbe(context, view, origin)))
    return true;
  if (isByte(object) && isHeapSetUp(context, view, origin)) return true;
  if (isSecondArray(view, origin) || isFromAllocator(origin)) return true;
  if (host.isDeclared || host.isWrittenOnly) return false;

  // A block that is carved into arrays of several types: `p->keys = (key_t *)&p->slots[n]`.
  const { parent } = withConversions(cast);
  const isKept = parent?.kind === "assignment" && parent.left.kind === "member";
  const hasMoved =
    host.offset.bytes !== 0 ||
    (origin.object ?? origin).offset.strideBytes !== 0 ||
    (!origin.object && origin.offset.bytes !== 0);
  if (hasMoved && (isKept || (isOverlay && isWord(object)))) return true;
  if (isPastTheEnd(cast.operand) || isWorkedOut(cast.operand) || isUntypedBlock(context, view, origin)) return true;
  if (object.kind === "record" && !origin.object && isMovedAsBytes(cast.operand)) return true;
  if (isTakenFromPool(view, origin) || isGenericSlot(origin)) return true;
  if (type.kind !== "record") return false;
  // Room that a caller lends as an array of words, to be given its type by the first store.
  if (object.kind === "integer")
    return view.accesses.find(({ by }) => by !== "library")?.writes === true && holdsPointer(type.declaration);
  if (isSameType(type, object) || mayBeHandleFor(object, type)) return true;
  const isOnlyAView = isChosenByTag(context, view, origin) || isHeaderInMessage(object, view, origin);
  return isOnlyAView && !isWrittenAs(object, context, view, origin);
}

/** On some path through the cast, the function also stores through the type that the pointer came with. */
function isWrittenAs(stated: CType, { flow }: RuleContext, { cast }: View, { storage }: Origin): boolean {
  return flow
    .accessesTo(storage, cast)
    .some(
      ({ writes, lvalue, whole }) =>
        writes &&
        isSameType(whole.lvalue.type, stated) &&
        (flow.mayFollow(lvalue, cast) || flow.mayFollow(cast, lvalue)),
    );
}

/** In a block that the function has just got, a struct or an array of another type starts at an index that it works out. */
function isSecondArray({ cast, type, accesses }: View, { storage, offset, object }: Origin): boolean {
  const isFresh = storage.kind === "allocation" || (storage.kind === "outside" && storage.at.kind === "call");
  const isSpeltHere = ["addressOf", "arithmetic"].includes(withoutConversions(cast.operand).kind);
  return (
    isFresh &&
    !object &&
    isSpeltHere &&
    offset.strideBytes !== 0 &&
    (type.kind === "record" || accesses.every((each) => each.offset.strideBytes !== 0))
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
function isTakenFromPool({ origins, accesses }: View, { storage }: Origin): boolean {
  const isWrittenFirst = accesses[0] !== undefined && !accesses[0].reads;
  return storage.kind === "outside" && isWrittenFirst && origins.some((each) => each.storage.kind === "allocation");
}

/** A `void **` that is kept in memory is as often the address of a variable of any type as that of a `void *`. */
function isGenericSlot({ storage, object }: Origin): boolean {
  return storage.kind === "outside" && !object && storage.type !== undefined && isVoidPointer(storage.type);
}

/** An allocator that is declared to return words, or rows of them, hands out storage for any type. */
function isFromAllocator({ storage, object }: Origin): boolean {
  if (object || storage.kind !== "outside" || storage.at.kind !== "call" || storage.type?.kind === "record")
    return false;
  return /(?:^|_)[a-z]?alloc(?:ate)?(?:$|_)/.test(wordsOf(storage.at));
}

/** `&table->values[table->capacity]`, where a second array follows the first in one block. */
function isPastTheEnd(pointer: Expression): boolean {
  const element = pointer.kind === "addressOf" && pointer.operand.kind === "index" ? pointer.operand : undefined;
  const count = element?.index ?? (pointer.kind === "arithmetic" && pointer.operator === "+" && pointer.right);
  const named = count && withoutConversions(count);
  if (!named) return false;
  const name = named.kind === "member" ? named.field.name : named.kind === "variable" ? named.variable.name : undefined;
  return namesOfCapacities.test(name ?? "");
}

/** A member such as `word_t *data` that the function never uses as words: its type only gives the block's alignment. */
function isUntypedBlock({ flow }: RuleContext, { cast }: View, { storage, object }: Origin): boolean {
  if (storage.kind !== "outside" || storage.at.kind !== "member" || object) return false;
  const unit = storage.type;
  if (unit?.kind !== "integer" || !namesOfBlocks.test(storage.at.field.name ?? "")) return false;
  const isOwnWord = unit.typedef !== undefined && !/\d/.test(unit.typedef.name);
  return isOwnWord && !flow.accessesTo(storage, cast).some(({ lvalue }) => isSameType(lvalue.type, unit));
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

/** A case of a `switch` says what a pointer really points to: the command of an `ioctl`, or a tag in the object. */
function isChosenByTag({ flow }: RuleContext, { cast, calls }: View, { storage, object }: Origin): boolean {
  if (object) return false;
  const place = calls[0] ?? cast;
  const isOwnTag = (tag: Expression): boolean => {
    const whole = withContainers(withoutConversions(tag)).at(-1)!;
    return whole.kind === "dereference" && flow.originsOf(whole.pointer).some((each) => each.storage === storage);
  };
  for (let outer = place.parent; outer; outer = outer.parent) {
    if (outer.kind !== "switch" || place.first <= outer.condition.last) continue;
    if ((storage.kind === "parameter" && calls.length === 0) || isOwnTag(outer.condition)) return true;
  }
  return false;
}

/** A packed struct behind a pointer is itself only a view of a message's bytes. One that is copied whole is a value. */
function isHeaderInMessage(stated: CType, { type, accesses }: View, { storage }: Origin): boolean {
  const isCopied = accesses.some((access) => access.by === "lvalue" && isSameType(access.type, type));
  const isInPlainStruct = storage.type?.kind === "record" && !isPacked(storage.type);
  return isPacked(type) && isPacked(stated) && !isInPlainStruct && !isCopied;
}

function isPacked(type: CType): boolean {
  const definition = type.kind === "record" ? type.declaration.definition : undefined;
  return definition !== undefined && (definition.isPacked || definition.packBytes === 1);
}

/** C++ lets an array of bytes hold other objects. The signs of that are placement `new`, and an array aligned for a class. */
function providesStorage({ language }: RuleContext, { type, cast }: View, { storage, object }: Origin): boolean {
  if (language.name !== "c++") return false;
  const declaration =
    object?.lvalue.kind === "member" ? object.lvalue.field : storage.kind === "variable" ? storage.variable : undefined;
  if (type.kind === "record" && declaration?.alignBytes !== undefined) return true;
  return functionAround(cast)?.nodes.some((node) => node.kind === "new" && node.placement.length > 0) ?? false;
}

/** A struct that only stands in for one that its users may not see. */
function isHandle(type: CType): boolean {
  const fields = type.kind === "record" ? type.declaration.definition?.fields : undefined;
  const isPlaceholder = ({ name = "", type }: Field): boolean =>
    /unused|dummy|opaque|reserved|private|storage|align/i.test(name) || (type.kind === "record" && isHandle(type));
  return !fields || fields.every(isPlaceholder);
}

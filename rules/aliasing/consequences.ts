/** What can come of a clash of types. The optimiser only goes wrong where two types that it tells apart meet on the same bytes. */

import {
  type Access,
  addOffsets,
  bodyCalledBy,
  type CType,
  type Expression,
  functionAround,
  type FunctionDefinition,
  innermostElement,
  isByte,
  isConstant,
  isSameType,
  isVoidPointer,
  type Level,
  mayOverlap,
  type Offset,
  type Origin,
  pointeeOf,
  pointsToRawMemory,
  type RecordType,
  type Report,
  type RuleContext,
  spell,
  type TreeNode,
  type View,
  withContainers,
  withoutConversions,
} from "../../src/check/rule-api.js";
import { subjectOf } from "../common/evidence.js";
import { mayBeHandleFor } from "../common/subclasses.js";
import { isExemptLvalue, scalarsIn, mayAlias } from "./alias-types.js";
import { type Clash, isInLoop } from "./clashes.js";
import { typedViewsIn } from "./hosts.js";
import { meetingAcrossCall } from "./meetings.js";
import { isWalkedWithNoStoreInSight } from "./walks.js";

export interface Consequence {
  readonly level: Level;
  /** The access under the other type. */
  readonly rival?: Expression;
  /** Why a note is no more than that. Completes "but ...". */
  readonly excuse?: string;
}

export function consequenceOf(context: RuleContext, view: View, clash: Clash): Consequence {
  const { origin, host, access, objectType, usedAs } = clash;
  const object = clash.misfit ?? innermostElement(objectType);
  if (object.kind === "pointer" && usedAs.kind === "pointer" && [object, usedAs].some(isVoidPointer))
    return { level: "note", excuse: "GCC and Clang let `void *` stand for any pointer" };
  if (isByte(object)) return ofCharacterStorage(context, view, clash, "no other wide type is seen on the same bytes");
  const isUnproved = isWalkedWithNoStoreInSight(context, view, clash);
  const rival = isUnproved ? undefined : (clash.rival ?? rivalInFunction(context, view, origin, objectType));
  if (rival) {
    // GCC never moves a store before a load on account of their types, so a load that only precedes one shows no harm yet.
    const isLoadFirst =
      context.target.compiler === "gcc" &&
      !clash.rival &&
      !isInLoop(rival) &&
      !view.accesses.some(({ writes }) => writes) &&
      view.accesses.every(({ at, calls }) => !context.flow.mayFollow(rival, view.calls[0] ?? calls[0] ?? at));
    return { level: isLoadFirst && !host.isDeclared && object.kind !== "floating" ? "warning" : "error", rival };
  }
  if (object.kind === "record" && isHandle(context, view, origin, object))
    return { level: "note", excuse: "nothing uses the members of the first" };
  if (view.accesses.every(({ by }) => by !== "lvalue") && access.by === "unseen" && !host.isDeclared)
    return { level: "note", excuse: "only by a function that is compiled elsewhere" };
  if (isFilledByLibrary(context, clash) && !view.accesses.some(({ by, writes }) => by === "lvalue" && writes))
    return { level: "note", excuse: "it is the system's library that fills it, out of the optimiser's sight" };
  if (object.kind !== "floating" && isNeverStoredIn(view))
    return { level: "note", excuse: "nothing stores in a constant, so no order of accesses can go wrong" };
  if (isScratch(context, view, origin))
    return context.target.compiler === "gcc"
      ? { level: "note", excuse: "it only lends its room, and GCC keeps stores of any types in order" }
      : { level: "warning" };
  if (object.kind !== "floating" && isNeverUsedAsDeclared(context, origin))
    return ofCharacterStorage(context, view, clash, "nothing uses it as the type that it is declared with");
  if (host.isDeclared || host.isWrittenOnly)
    return { level: access.by === "unseen" || isUnproved ? "warning" : "error" };
  if (object.kind === "floating" && !clash.isBetweenRecords) return { level: "error" };
  const excuse = excuseFor(context, view, clash);
  return excuse ? { level: "note", excuse } : { level: "warning" };
}

function excuseFor(
  context: RuleContext,
  view: View,
  { origin, objectType, isBetweenRecords }: Clash,
): string | undefined {
  if (objectType.kind === "record" && isBetweenRecords) {
    if (isReadingOfBytes(context, view, origin)) return "both are only laid over bytes to read them";
    const sizeBytes = context.layoutOf(objectType)?.sizeBytes ?? Infinity;
    const isPast = view.accesses.every(({ offset }) => offset.bytes >= sizeBytes);
    const isOnlyAHandle = isPast && context.flow.isAnyMemberUsed(objectType.declaration, view.cast) === false;
    return isOnlyAHandle || mayBeHandleFor(objectType, view.type)
      ? "no member is seen to be used under both types"
      : undefined;
  }
  const { storage, object } = origin;
  if (object || objectType.kind === "record") return undefined;
  if (isOnlyFilledOutOfSight(context, view, origin))
    return "no code in sight stores in the arrays that the callers pass";
  if (hasSeveralViews(context, view, origin))
    return "it is a row of cells, each of the type that was last stored there";
  const stored = storage.kind === "outside" ? context.flow.valuesStoredIn(storage.at) : [];
  const mayBeVariable = stored.some((value) => pointsIntoVariable(context, context.flow.originsOf(value), objectType));
  const uses =
    storage.kind === "outside" && stored.length > 0 && !mayBeVariable
      ? context.flow.accessesThroughAny(storage.at)
      : undefined;
  return uses?.every(({ by, cast }) => by === "library" || cast)
    ? "nothing uses it as the type that it is declared with"
    : undefined;
}

/** A helper only reads, and every caller passes a static array that a device or a library fills, so there is no store to move. */
function isOnlyFilledOutOfSight({ flow }: RuleContext, { accesses }: View, origin: Origin): boolean {
  if (origin.storage.kind !== "parameter" || accesses.some(({ writes }) => writes)) return false;
  const { passed, isComplete } = flow.originsInCallers(origin);
  const isNeverStoredInByName = ({ storage, object }: Origin): boolean =>
    storage.kind === "variable" &&
    storage.variable.storage !== "automatic" &&
    object?.lvalue.kind === "variable" &&
    object.lvalue.type.kind === "array" &&
    flow.accessesThroughAny(object.lvalue)?.every(({ by, writes }) => by !== "lvalue" || !writes) === true;
  return isComplete && passed.every((each) => isNeverStoredInByName(each.origin));
}

/** The first type is itself a `const` view that a function has cast from bytes, so nothing is stored under either. */
function isReadingOfBytes({ flow }: RuleContext, { accesses }: View, { storage }: Origin): boolean {
  if (storage.kind !== "outside" || storage.at.kind !== "call" || !storage.type?.isConst) return false;
  const results = flow.resultsOf(storage.at);
  return (
    !accesses.some(({ writes }) => writes) &&
    results.length > 0 &&
    results.every((result) => pointsToRawMemory(withoutConversions(result).type))
  );
}

/** A variable of the type is used as that type by its name, whatever is done through the pointer. */
function pointsIntoVariable(context: RuleContext, origins: readonly Origin[], type: CType, depth = 3): boolean {
  return origins.some((origin) => {
    const { storage, object } = origin;
    if (storage.kind === "variable") return isSameType(object?.lvalue.type ?? storage.type, type);
    if (depth === 0) return false;
    const earlier =
      storage.kind === "outside"
        ? context.flow.valuesStoredIn(storage.at).flatMap(context.flow.originsOf)
        : context.flow.originsInCallers(origin).passed.map((each) => each.origin);
    return pointsIntoVariable(context, earlier, type, depth - 1);
  });
}

/** The system's library is never optimised with its caller, so it may keep its own kind of handle in a variable of that size. */
function isFilledByLibrary({ layoutOf, placeOf }: RuleContext, { access: { at }, objectType, usedAs }: Clash): boolean {
  const isOfSystem = at.kind === "call" && at.function !== undefined && !placeOf(at.function.at);
  const isReal = [objectType, usedAs].some((type) => innermostElement(type).kind === "floating");
  return isOfSystem && !isReal && layoutOf(innermostElement(objectType))?.sizeBytes === layoutOf(usedAs)?.sizeBytes;
}

/** A function borrows a static array: it stores there before it loads, and loads back what it stored. */
function isScratch({ flow }: RuleContext, { cast, calls }: View, { storage }: Origin): boolean {
  if (calls.length > 0 || storage.kind !== "variable" || storage.type.kind !== "array") return false;
  if (storage.variable.storage === "automatic" || innermostElement(storage.type).kind !== "integer") return false;
  const { variable } = storage;
  const namings = functionAround(cast)?.nodes.filter(
    (node) => node.kind === "variable" && node.variable.name === variable.name,
  );
  const own = flow.accessesOf(cast).filter((access) => access.calls.length + access.route.length === 0);
  // A store comes after the loads on the right of its `=`.
  const endOf = ({ at, writes }: Access): number =>
    writes && at.parent?.kind === "assignment" ? at.parent.last + 1 : at.last;
  const [first] = own.toSorted((left, right) => endOf(left) - endOf(right));
  return (
    namings?.length === 1 &&
    first?.writes === true &&
    !first.reads &&
    own.some(({ by, reads }) => by === "lvalue" && reads)
  );
}

/**
 * An array or a struct that is only room: the program fills it and reads it back through casts, and never as its own type. The
 * compilers go by the types of accesses, and not by the declaration, so it is as harmless as an array of characters.
 */
function isNeverUsedAsDeclared({ flow }: RuleContext, { storage, object }: Origin): boolean {
  if (storage.kind !== "variable" || !object || !["array", "record"].includes(object.lvalue.type.kind)) return false;
  const { variable } = storage;
  if (variable.initializer || variable.storage === "parameter") return false;
  const declared = innermostElement(object.lvalue.type);
  const all = flow.accessesThroughAny(object.lvalue)?.filter(({ by }) => by !== "library") ?? [];
  const isConverted = ({ cast }: Access): boolean =>
    cast !== undefined && !isSameType(innermostElement(pointeeOf(cast.type) ?? cast.type), declared);
  const wide = all.filter(({ by, type }) => by === "lvalue" && !isByte(type));
  return all.every(isConverted) && wide.some(({ writes }) => writes) && wide.some(({ reads }) => reads);
}

/** A constant with static storage has its value before the program starts. */
function isNeverStoredIn({ origins, accesses }: View): boolean {
  const isTable = ({ storage }: Origin): boolean =>
    storage.kind === "variable" && isConstant(storage.variable) && /static|extern/.test(storage.variable.storage);
  // A store that is found by way of a member may be meant for another object that the member holds.
  return (
    origins.every(isTable) && accesses.every(({ writes, by, route }) => !writes || by !== "lvalue" || route.length > 0)
  );
}

/**
 * A struct that only reserves room for another: it is large enough, and nothing in the program uses its members or gives them
 * values. Callers outside the repository could, so that counts only where the two are not published together, in one file.
 */
function isHandle(
  { flow, layoutOf, placeOf }: RuleContext,
  { type, cast }: View,
  { storage }: Origin,
  room: RecordType,
): boolean {
  const real = type.kind === "record" ? type.declaration.definition : undefined;
  const stated = room.declaration.definition;
  if (!real || !stated || placeOf(real.at)?.path === placeOf(stated.at)?.path) return false;
  if (storage.kind === "variable" && storage.variable.initializer && !isAllZero(storage.variable.initializer))
    return false;
  const isTooSmall = (layoutOf(room)?.sizeBytes ?? Infinity) < (layoutOf(type)?.sizeBytes ?? 0);
  return !isTooSmall && flow.isAnyMemberUsed(room.declaration, cast) === false;
}

function isAllZero({ tokens, first, last }: Expression): boolean {
  return tokens.slice(first, last + 1).every(({ text }) => "{0},".includes(text));
}

/** As an interpreter's stack has: the function takes one pointer for two more types. */
function hasSeveralViews({ flow }: RuleContext, { cast, type }: View, { storage }: Origin): boolean {
  const owner = functionAround(cast);
  return (owner ? typedViewsIn(owner) : []).some(
    (other) =>
      ![type, storage.type ?? type].some((known) => isSameType(pointeeOf(other.type)!, known)) &&
      flow.originsOf(other).some((origin) => origin.storage === storage),
  );
}

/** An access to the view's bytes by their own type, on one path with the view's, where one of the two is a store. */
export function rivalInFunction(
  { flow, layoutOf }: RuleContext,
  view: View,
  { storage, offset, object }: Origin,
  objectType: CType,
): Expression | undefined {
  const place = view.calls[0] ?? view.cast;
  if (storage.kind === "unknown") return undefined;
  const own = view.accesses.filter(({ by }) => by === "lvalue");
  // A walk through an array stays in it, and so never meets the members beside it.
  const array = object?.lvalue;
  const decay = array?.type.kind === "array" && (array.type.length ?? 0n) > 1n ? array.parent : undefined;
  const starts = decay?.kind === "decay" ? flow.originsOf(decay).filter((each) => each.storage === storage) : [];
  const arrayBytes = starts.length > 0 ? layoutOf(array!.type)?.sizeBytes : undefined;
  const mayMeet = (access: Access, start: Offset, sizeBytes: number): boolean => {
    const place = addOffsets(offset, access.offset);
    const isConfined = place.strideBytes !== 0 && arrayBytes !== undefined;
    if (isConfined && !starts.some((each) => mayOverlap(start, sizeBytes, each.offset, arrayBytes))) return false;
    return mayOverlap(start, sizeBytes, place, access.sizeBytes ?? 1);
  };
  return flow.accessesTo(storage, place).find(({ lvalue, whole, writes, offset: start }) => {
    const hasOwnType = withContainers(lvalue).some(({ type }) => isSameType(type, innermostElement(objectType)));
    if (!hasOwnType || isExemptLvalue(lvalue) || isSameType(whole.lvalue.type, view.type)) return false;
    const sizeBytes = layoutOf(lvalue.type)?.sizeBytes ?? 1;
    return (
      (flow.mayFollow(lvalue, place) || flow.mayFollow(place, lvalue)) &&
      own.some((access) => (writes || access.writes) && mayMeet(access, start, sizeBytes))
    );
  })?.lvalue;
}

/** Characters alias everything, so it takes a second wide type for anything to go wrong. */
function ofCharacterStorage(
  context: RuleContext,
  view: View,
  { origin, access, usedAs }: Clash,
  excuse: string,
): Consequence {
  const { object } = origin;
  const start = object && addOffsets(object.offset, access.offset);
  const writes = view.accesses.some((each) => each.writes);
  const all = (object && context.flow.accessesThroughAny(object.lvalue)) ?? [];
  const rivals = all.filter(
    (other) =>
      other.by === "lvalue" &&
      (other.writes ? access.reads || view.accesses.every(({ reads }) => !reads) : writes) &&
      !isExemptLvalue(other.at) &&
      !scalarsIn(other.type).some((scalar) => mayAlias(context, scalar, usedAs)) &&
      !isSameType(pointeeOf(other.cast?.type ?? other.type) ?? other.type, view.type) &&
      mayOverlap(start!, access.sizeBytes ?? 1, other.offset, other.sizeBytes ?? 1),
  );
  const user = functionAround(view.calls[0] ?? view.cast);
  const near = rivals.find((other) => functionAround(other.calls[0] ?? other.at) === user);
  if (near) return { level: "error", rival: near.at };
  const named = meetingAcrossCall(context, view, origin);
  if (named) return { level: "warning", rival: named.rival };
  // A buffer for messages of several kinds is filled and read in turns, by way of a driver.
  const isRefilled = all.some(({ writes, by, transfer }) => writes && (by === "unseen" || transfer?.effect === "io"));
  const isExact = view.type.kind !== "record" && start?.strideBytes === 0 && !isRefilled;
  const far = rivals.filter(
    ({ cast, offset, sizeBytes }) =>
      isExact &&
      // A walk over all the words comes to the place too.
      [0, sizeBytes].includes(offset.strideBytes) &&
      pointeeOf(cast?.type ?? usedAs)?.kind !== "record",
  );
  const called = far.find(({ at }) => user?.nodes.some((node) => isCallOf(node, functionAround(at))));
  if (far.length > 0) return { level: called ? "error" : "warning", rival: (called ?? far[0]!).at };
  return { level: "note", excuse: rivals.length > 0 ? "no access under another type is seen to meet it" : excuse };
}

function isCallOf(node: TreeNode, callee: FunctionDefinition | undefined): boolean {
  return node.kind === "call" && node.name === callee?.declaration.name && bodyCalledBy(node) === callee;
}

/** The end of a message about a clash. */
export function outcomeOf({ level, excuse }: Consequence, harm: string): string {
  return level === "note" ? `which the standard forbids, but ${excuse}` : harm;
}

export function rivalPlaces({ rival }: Consequence): NonNullable<Report["related"]> {
  return rival ? [{ at: rival, message: `The same bytes are used as ${spell(rival.type)} here` }] : [];
}

/** The start of a message about a clash. Where only another access gives the memory its type, it is not said to have that type. */
export function openingOf(context: RuleContext, { origin, objectType, rival }: Clash): string {
  const stated = origin.object?.lvalue.type ?? origin.storage.type;
  const isOnlyUsedSo = rival && !(stated && isSameType(stated, objectType));
  return `${subjectOf(context, origin)} ${isOnlyUsedSo ? "is used as" : "has type"} ${spell(objectType)}`;
}

/**
 * Two accesses that are seen to meet: the same bytes are stored as one type, and then loaded as another that the compiler holds
 * distinct. That is proof, so it counts whatever idiom the code follows, and whatever the storage was declared as.
 */
import {
  addOffsets,
  anyOffset,
  type Call,
  changesPointee,
  containerOf,
  type CType,
  type Expression,
  functionAround,
  innermostElement,
  isByte,
  isRawMemory,
  isSameOffset,
  isSameOperand,
  isSameType,
  mayBeCompatible,
  mayOverlap,
  offsetOf,
  type Origin,
  pointeeOf,
  type RuleContext,
  scaleOffset,
  type StorageAccess,
  useOf,
  type View,
  withContainers,
  withConversions,
  type Access,
} from "../../src/check/rule-api.js";
import { mayHoldAt } from "../common/subobjects.js";
import { aliasesAnything, isExemptLvalue, mayAlias, scalarsIn } from "./alias-types.js";
import { areAlternatives, hasOtherViews } from "./hosts.js";

export interface Meeting {
  /** Through the view. */
  readonly access: Access;
  /** Under the other type. */
  readonly rival: Expression;
  readonly rivalType: CType;
  /** The two scalars are of one type, and the compiler tells them apart by the structs that hold them. */
  readonly isBetweenRecords: boolean;
}

type Conflict = "scalars" | "records";

/** Each access is set against every other. */
const mostAccesses = 64;

/** Within the function of the cast. It is reported on the load's cast, or on the store's if the load has none. */
export function meetingInFunction(context: RuleContext, view: View, origin: Origin): Meeting | undefined {
  const { flow } = context;
  const { storage, offset } = origin;
  if (view.calls.length > 0 || offset.strideBytes !== 0 || storage.kind === "unknown" || storage.kind === "fixed")
    return undefined;
  const isTyped = storage.type !== undefined && !isByte(innermostElement(storage.type));
  if (!isTyped && !hasOtherViews(flow, view.cast, storage)) return undefined;
  const accesses = flow
    .accessesTo(storage, view.cast)
    .filter((each) => each.offset.strideBytes === 0 || each.lvalue.kind === "call")
    .slice(0, mostAccesses);

  for (const load of accesses.filter(({ reads }) => reads)) {
    const store = accesses.findLast(
      (each) =>
        each.writes && each !== load && doOverlap(context, each, load) && flow.mayFollow(each.lvalue, load.lvalue),
    );
    const conflict = store && conflictOf(context, store, load);
    if (!conflict || areAlternatives(store.lvalue, load.lvalue)) continue;
    const [own, other] = castsUnder(context, load).length > 0 ? [load, store] : [store, load];
    const access = castsUnder(context, own).includes(view.cast) && view.accesses.find(({ at }) => at === own.lvalue);
    if (!access) continue;
    const isBetweenRecords = conflict === "records";
    const rivalType = isBetweenRecords ? other.whole.lvalue.type : other.lvalue.type;
    return { access, rival: other.lvalue, rivalType, isBetweenRecords };
  }
  return undefined;
}

/** One call is given the same bytes under two types, and its callee stores through one pointer and loads through the other. */
export function meetingInCallee(context: RuleContext, view: View, origin: Origin): Meeting | undefined {
  const { flow } = context;
  if (view.calls.length > 0 || origin.offset.strideBytes !== 0 || origin.storage.kind === "unknown") return undefined;
  for (const argument of flow.copiesOf(view.cast)) {
    const call = withConversions(argument).parent;
    if (call?.kind !== "call") continue;
    for (const twin of call.arguments) {
      const type = pointeeOf(twin.type);
      if (!type || isRawMemory(type) || isSameType(type, view.type)) continue;
      const [place, another] = flow.originsOf(twin);
      if (another || place?.storage !== origin.storage || place.offset.strideBytes !== 0) continue;
      // Where both pointers come from a cast, the load's answers for the two.
      const isCast = flow.sourcesOf(twin).some((source) => source.kind === "conversion" && changesPointee(source));
      const rivals = madeIn(call, place, flow.accessesOf(twin));
      for (const own of madeIn(call, origin, view.accesses)) {
        for (const other of rivals) {
          const conflict =
            conflictInTurn(context, other, own) ?? (isCast ? undefined : conflictInTurn(context, own, other));
          if (!conflict) continue;
          const isBetweenRecords = conflict === "records";
          const rivalType = isBetweenRecords ? other.whole.lvalue.type : other.lvalue.type;
          return { access: own.access, rival: other.lvalue, rivalType, isBetweenRecords };
        }
      }
    }
  }
  return undefined;
}

/** The accesses that the callee itself makes at a known place, with the type that it was given. */
function madeIn(call: Call, start: Origin, accesses: readonly Access[]): (StorageAccess & { access: Access })[] {
  return accesses
    .filter(({ by, calls, route, cast }) => by === "lvalue" && calls.at(-1) === call && route.length === 0 && !cast)
    .filter(({ offset }) => offset.strideBytes === 0)
    .slice(0, mostAccesses)
    .map((access) => {
      const { at, reads, writes } = access;
      const offset = addOffsets(start.offset, access.offset);
      return {
        access,
        lvalue: at,
        reads,
        writes,
        offset,
        whole: { lvalue: withContainers(at).at(-1)!, offset: start.offset },
      };
    });
}

function conflictInTurn(context: RuleContext, store: StorageAccess, load: StorageAccess): Conflict | undefined {
  const doMeet =
    store.writes &&
    load.reads &&
    doOverlap(context, store, load) &&
    context.flow.mayFollow(store.lvalue, load.lvalue) &&
    !areAlternatives(store.lvalue, load.lvalue);
  return doMeet ? conflictOf(context, store, load) : undefined;
}

function doOverlap({ layoutOf }: RuleContext, left: StorageAccess, right: StorageAccess): boolean {
  const sizeOf = ({ lvalue }: StorageAccess): number => layoutOf(lvalue.type)?.sizeBytes ?? 1;
  return mayOverlap(left.offset, sizeOf(left), right.offset, sizeOf(right));
}

function conflictOf(context: RuleContext, store: StorageAccess, load: StorageAccess): Conflict | undefined {
  const [stored, loaded] = [store.lvalue.type, load.lvalue.type];
  const [one, other] = [store.whole.lvalue.type, load.whole.lvalue.type];
  // Where a whole struct of bytes is cast to another struct, GCC takes a byte that is named as a member for part of the first.
  const isNamedByte = ({ lvalue, whole }: StorageAccess): boolean =>
    context.target.compiler === "gcc" &&
    [one, other].every((type) => type.kind === "record" && !aliasesAnything(type)) &&
    isByte(lvalue.type) &&
    scalarsIn(whole.lvalue.type).every(isByte) &&
    isSameOffset(store.whole.offset, load.whole.offset);
  const isOpaque = (access: StorageAccess, { lvalue } = access): boolean =>
    (isExemptLvalue(lvalue) && !isNamedByte(access)) ||
    lvalue.type.kind === "record" ||
    (lvalue.kind === "member" && lvalue.field.widthBits !== undefined);
  if (isOpaque(store) || isOpaque(load) || (stored.isVolatile && loaded.isVolatile)) return undefined;
  // Two members of one union, or an object and a part of it, lie over each other by right.
  const distance = addOffsets(load.whole.offset, scaleOffset(store.whole.offset, -1));
  const isWithinUnion = [store, load].every(({ lvalue }) => withContainers(lvalue).some(isUnionMember));
  if (isSameType(one, other) || isWithinUnion || !context.layoutOf(one) || !context.layoutOf(other)) return undefined;
  const areRelated =
    mayHoldAt(context, one, other, distance) || mayHoldAt(context, other, one, scaleOffset(distance, -1));
  // An access that names a union may reach any of its members.
  if (areRelated && [store, load].some(({ lvalue }) => withContainers(lvalue).some(isUnionMember))) return undefined;
  if ((!isByte(stored) && !mayAlias(context, loaded, stored)) || differInSignBelow(stored, loaded)) return "scalars";
  return one.kind === "record" && other.kind === "record" && !areRelated ? "records" : undefined;
}

function isUnionMember(part: Expression): boolean {
  return part.kind === "member" && part.field.parent.keyword === "union";
}

/** An `int` may be used as an `unsigned`, but GCC holds an `int *` and an `unsigned *` apart. */
function differInSignBelow(left: CType, right: CType): boolean {
  if (left.kind !== "pointer" || right.kind !== "pointer") return false;
  const [one, other] = [left.pointee, right.pointee];
  return one.kind === "integer" && other.kind === "integer" && one.sign !== other.sign && !mayBeCompatible(one, other);
}

/** The conversions that gave an access's pointer its type. */
function castsUnder({ flow }: RuleContext, { whole: { lvalue } }: StorageAccess): Expression[] {
  const sourcesOf = (pointer: Expression): Expression[] =>
    flow.sourcesOf(pointer).flatMap((source) => {
      if (source.kind === "arithmetic" && source.left.type.kind === "pointer") return flow.sourcesOf(source.left);
      return source.kind === "conversion" && !changesPointee(source) ? flow.sourcesOf(source.operand) : source;
    });
  const sources = lvalue.kind === "dereference" || lvalue.kind === "index" ? sourcesOf(lvalue.pointer) : [];
  return sources.filter((source) => source.kind === "conversion" && changesPointee(source));
}

/**
 * Bytes alias everything, but not when they are named as part of a struct and the other access is in a callee. GCC sums up a
 * callee by the types that it touches, finds the struct's type not among them, and keeps `message.body[1]` across the call.
 */
export function meetingAcrossCall(context: RuleContext, view: View, { object }: Origin): Meeting | undefined {
  const array = object?.lvalue;
  if (context.target.compiler !== "gcc" || array?.kind !== "member" || array.type.kind !== "array") return undefined;
  const owner = functionAround(array);
  if (!isByte(array.type.element) || array.type.isVolatile || withContainers(array).some(isUnionMember))
    return undefined;
  if (!owner || owner !== functionAround(view.calls[0] ?? view.cast)) return undefined;

  for (const rival of owner.nodes) {
    const use = rival.kind === "index" && isElementOf(array, rival) ? useOf(rival) : undefined;
    if (!use || rival.kind !== "index") continue;
    const place = rival.index.value === undefined ? anyOffset : offsetOf(Number(rival.index.value));
    const access = view.accesses.find(({ at, by, calls, route, reads, writes, offset, sizeBytes }) => {
      const call = view.calls[0] ?? calls[0];
      const start = addOffsets(object!.offset, offset);
      if (!call || by !== "lvalue" || route.length > 0 || start.strideBytes !== 0) return false;
      if (withContainers(at).some(({ type }) => type.mayAlias) || !mayOverlap(start, sizeBytes ?? 1, place, 1))
        return false;
      return writes
        ? use.reads && context.flow.mayFollow(call, rival)
        : reads && use.writes && context.flow.mayFollow(rival, call);
    });
    if (access) return { access, rival, rivalType: array.type, isBetweenRecords: false };
  }
  return undefined;
}

function isElementOf(array: Expression, element: Expression): boolean {
  const container = containerOf(element);
  return container !== undefined && isSameOperand(container, array);
}

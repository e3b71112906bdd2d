/** Finds the places where some bytes of an integer are read or written apart from the others. */
import {
  type Access,
  addOffsets,
  addTo,
  bodyCalledBy,
  type Conversion,
  type CType,
  exactBytes,
  type Expression,
  type Flow,
  functionAround,
  type FunctionDefinition,
  isByte,
  isInteger,
  isSameOffset,
  memoised,
  memoize,
  type Offset,
  type Origin,
  pointeeOf,
  pointsToRawMemory,
  type RuleContext,
  type Storage,
  type Variable,
  type View,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";

export interface PartialUse extends ByteRange {
  /** The integer, where the code names it. */
  readonly integer: Expression | undefined;
  readonly type: CType;
  readonly sizeBytes: number;
  readonly access: Expression;
  readonly isWrite: boolean;
  /** The length of a copy, where only the run decides how many bytes it takes. `byteCount` is then its least value. */
  readonly varyingLength?: Expression;
}

export interface ByteRange {
  readonly firstByte: number;
  readonly byteCount: number;
}

export function partialUseByPointer(conversion: Conversion, { flow, layoutOf }: RuleContext): PartialUse | undefined {
  const type = pointeeOf(conversion.operand.type);
  if (!type || !isInteger(type) || !pointsToRawMemory(conversion.type)) return undefined;
  const sizeBytes = layoutOf(type)?.sizeBytes ?? 0;
  const origins = sizeBytes > 1 ? flow.originsOf(conversion.operand) : [];
  if (origins.length === 0 || !origins.every((origin) => isOneInteger(origin, conversion.operand))) return undefined;

  // An access as a wider type is a matter of aliasing, and filling with one value has no order.
  const accesses = flow
    .accessesOf(conversion)
    .filter(({ by, type, transfer }) => (by === "lvalue" ? isByte(type) : transfer?.effect !== "fill"));
  const ranges = accesses.map((access) =>
    type.kind === "enum" && isOneByteOut(access) ? { firstByte: 0, byteCount: 1 } : rangeOf(access, flow),
  );
  const [access, range] = [accesses[0], ranges[0]];
  const liesWithin = (each: ByteRange | undefined): each is ByteRange =>
    each !== undefined && each.firstByte >= 0 && each.byteCount > 0 && each.firstByte + each.byteCount <= sizeBytes;
  if (!access || !range || !ranges.every(liesWithin)) return undefined;

  // The other bytes may be reached through other casts of the same address.
  const [{ storage, offset, object }] = origins as [Origin];
  const elsewhere = flow
    .accessesTo(storage, conversion)
    .filter((each) => isByte(each.lvalue.type) && each.offset.strideBytes === offset.strideBytes)
    .map((each) => ({ firstByte: each.offset.bytes - offset.bytes, byteCount: 1 }));
  if (coversAll([...ranges, ...elsewhere], sizeBytes)) return undefined;
  const inHelpers = rangesReachedByCalls(storage, conversion, flow)
    .filter(({ start }) => isSameOffset(start, offset))
    .filter(({ byteCount }) => byteCount < sizeBytes);
  if (coversAll([...ranges, ...elsewhere, ...inHelpers], sizeBytes)) return undefined;
  const integer = conversion.operand.kind === "addressOf" ? conversion.operand.operand : object?.lvalue;
  return { ...range, integer, type, sizeBytes, access: access.at, isWrite: access.writes };
}

/** `memcpy(&sample, data, size)`, which takes the first bytes of the integer for the low ones wherever `size` is short. */
export function partialUseByLength(conversion: Conversion, { flow, layoutOf }: RuleContext): PartialUse | undefined {
  const { operand } = conversion;
  const integer = operand.kind === "addressOf" && pointsToRawMemory(conversion.type) ? operand.operand : undefined;
  // An element may be the first of many.
  if ((integer?.kind !== "variable" && integer?.kind !== "member") || !isInteger(integer.type)) return undefined;
  // One that no file defines is a linker script's name for the start of a section.
  if (integer.kind === "variable" && !flow.isDefined(integer.variable)) return undefined;
  const sizeBytes = layoutOf(integer.type)?.sizeBytes ?? 0;
  const [access, ...others] = sizeBytes > 1 ? flow.accessesOf(conversion) : [];
  if (!access?.length || others.length > 0 || access.transfer?.effect !== "copy") return undefined;
  if (access.sizeBytes !== undefined || exactBytes(access.offset) !== 0) return undefined;
  // A count times the size of an element is how a container copies whole elements.
  if (isProduct(access.length)) return undefined;
  const lengths = flow.valueRangeOf(access.length, access.calls);
  if (!lengths || lengths.min >= sizeBytes) return undefined;
  // A longer copy from a member on takes in the members after it.
  if (integer.kind === "member" && lengths.max > sizeBytes) return undefined;
  return {
    firstByte: 0,
    byteCount: Math.max(1, Number(lengths.min)),
    integer,
    type: integer.type,
    sizeBytes,
    access: access.at,
    isWrite: access.writes,
    varyingLength: access.length,
  };
}

/** An integer that is read or written as a narrower one, by a cast or by way of a `void *`. */
export function partialUseByView(view: View, { flow, layoutOf }: RuleContext): PartialUse | undefined {
  const isNumber = (view.type.kind === "integer" && !isByte(view.type)) || view.type.kind === "bool";
  const [origin, another] = isNumber ? view.origins : [];
  if (!origin || another) return undefined;
  const { storage, offset, object } = origin;
  const integer = object?.lvalue;
  const type = integer?.type ?? (storage.kind === "parameter" ? storage.type : undefined);
  // An enum belongs to enum/size-assumption.
  if (type?.kind !== "integer") return undefined;
  const [sizeBytes, byteCount] = [type, view.type].map((each) => layoutOf(each)?.sizeBytes ?? 0) as [number, number];
  const [access] = byteCount < sizeBytes ? view.accesses : [];
  // A parameter may point to many, which a function with no body may all go through.
  if (!access || (!integer && view.accesses.some(({ by }) => by !== "lvalue"))) return undefined;

  const within = object?.offset ?? offset;
  const startOf = ({ offset: own }: Access): number | undefined => exactBytes(addOffsets(within, own));
  const starts = view.accesses.map(startOf);
  if (!starts.every((start) => start !== undefined)) return undefined;
  // The other parts may be reached through other casts of the same address.
  const elsewhere = flow
    .accessesTo(storage, integer ?? view.calls[0] ?? view.cast)
    .filter(({ lvalue }) => isInteger(lvalue.type) && layoutOf(lvalue.type)?.sizeBytes === byteCount)
    .map((each) => each.offset.bytes - offset.bytes + within.bytes);
  const ranges = [...starts, ...elsewhere].map((firstByte) => ({ firstByte, byteCount }));
  if (coversAll(ranges, sizeBytes) || starts[0]! < 0 || starts[0]! >= sizeBytes) return undefined;
  return { ...ranges[0]!, integer, type, sizeBytes, access: access.at, isWrite: access.writes };
}

/** `start` is the place of the integer in its storage. */
type PlacedRange = ByteRange & { readonly start: Offset };

const rangesByFunction = memoised((flow: Flow) => memoize((owner: FunctionDefinition) => findRanges(owner, flow)));

/** The bytes of integers in this storage that the function around `place` lets its callees reach. */
function rangesReachedByCalls(storage: Storage, place: Expression, flow: Flow): readonly PlacedRange[] {
  const owner = functionAround(place);
  return (owner && rangesByFunction(flow)(owner).get(storage)) ?? [];
}

function findRanges({ nodes }: FunctionDefinition, flow: Flow): Map<Storage, PlacedRange[]> {
  const ranges = new Map<Storage, PlacedRange[]>();
  for (const node of nodes) {
    if (node.kind !== "conversion" || !pointsToRawMemory(node.type)) continue;
    const [origin] = isInteger(pointeeOf(node.operand.type) ?? node.type) ? flow.originsOf(node.operand) : [];
    for (const access of origin ? flow.accessesOf(node) : []) {
      const range = access.by !== "lvalue" || access.calls.length > 0 ? rangeOf(access, flow) : undefined;
      if (range) addTo(ranges, origin!.storage, { ...range, start: origin!.offset });
    }
  }
  return ranges;
}

/** `get_byte((uint8_t *)&mode)`, with no length beside it, works only where the enum is one byte or that byte comes first. */
function isOneByteOut({ by, type, writes, at }: Access): boolean {
  return (
    by === "unseen" &&
    writes &&
    isByte(type) &&
    at.kind === "call" &&
    !at.arguments.some((each) => isInteger(each.type))
  );
}

/** An array of words is as often a buffer of bytes that needs their alignment. */
function isOneInteger({ storage, object, offset }: Origin, pointer: Expression): boolean {
  if (object) return isInteger(object.lvalue.type) || (pointer.kind === "addressOf" && offset.strideBytes !== 0);
  return (
    storage.kind === "parameter" && storage.type !== undefined && isInteger(storage.type) && exactBytes(offset) === 0
  );
}

/** Undefined where it may well be all of them, as in a loop. */
function rangeOf({ at, offset, sizeBytes, calls, length: copied }: Access, flow: Flow): ByteRange | undefined {
  const firstByte = exactBytes(offset);
  if (firstByte !== undefined && sizeBytes !== undefined) return { firstByte, byteCount: sizeBytes };
  const indexes = at.kind === "index" && at.index.value === undefined ? flow.valueRangeOf(at.index, calls) : undefined;
  const isMoved = (): boolean =>
    [...calls.slice(1).flatMap((call) => call.arguments), ...(at.kind === "index" ? [at.pointer] : [])].some((each) =>
      isStepped(each, flow),
    );
  if (indexes?.min === 0n && indexes.max < 8n && !(calls.length > 0 && isMoved()))
    return { firstByte: 0, byteCount: Number(indexes.max) + 1 };

  // A helper that steps through `(bytes, length)` is taken at its word, unless it multiplies that by an element's size.
  if (copied && isProduct(copied)) return undefined;
  const [call] = calls;
  const helper = call && functionAround(calls[1] ?? at);
  const parameters = helper?.parameters ?? [];
  const position = parameters.findIndex(({ type }) => pointsToRawMemory(type));
  const isOnlyBuffer = parameters.findLastIndex(({ type }) => pointsToRawMemory(type)) === position;
  const next = position >= 0 && isOnlyBuffer ? parameters[position + 1] : undefined;
  const length = next && countsSteps(next, helper!, flow) ? call!.arguments[position + 1] : undefined;
  return length?.value === undefined ? undefined : { firstByte: 0, byteCount: Number(length.value) };
}

/** A helper's `bytes + i`, from which an index no longer counts the integer's own bytes. */
function isStepped(pointer: Expression, flow: Flow): boolean {
  return (
    pointsToRawMemory(pointer.type) &&
    flow.originsOf(pointer).some(({ storage, offset }) => storage.kind === "parameter" && offset.strideBytes !== 0)
  );
}

function isProduct(length: Expression): boolean {
  const node = withoutConversions(length);
  return node.kind === "arithmetic" && node.operator === "*";
}

/** A length, or what is left of it or the least of it and another, as a ring buffer copies in two parts. */
function withShortenings(length: Expression): Expression {
  const value = withConversions(length);
  const { parent } = value;
  const isShortened =
    (parent?.kind === "arithmetic" &&
      parent.operator === "-" &&
      parent.left === value &&
      parent.right.value === undefined) ||
    (parent?.kind === "conditional" && parent.condition !== value);
  return isShortened ? withShortenings(parent) : value;
}

/** The parameter bounds a loop, or is the length of a copy or a transfer, here or in a function that it is passed to. */
function countsSteps(parameter: Variable, { nodes }: FunctionDefinition, flow: Flow, depth = 0): boolean {
  return nodes.some((node) => {
    if (node.kind !== "variable" || node.variable !== parameter) return false;
    let value = withShortenings(node);
    const { parent } = value;
    if (parent?.kind === "call") {
      const callee = depth < 2 ? bodyCalledBy(parent) : undefined;
      const passedAs = callee?.parameters[parent.arguments.indexOf(value)];
      if (flow.transferOf(parent)?.lengths.includes(value)) return true;
      return passedAs !== undefined && countsSteps(passedAs, callee!, flow, depth + 1);
    }
    while (value.parent && "type" in value.parent && value.parent.kind !== "arithmetic") value = value.parent;
    return value.parent?.kind === "loop" && value.parent.condition === value;
  });
}

export function coversAll(ranges: readonly ByteRange[], sizeBytes: number): boolean {
  return Array.from({ length: sizeBytes }, (_, byte) => byte).every((byte) =>
    ranges.some(({ firstByte, byteCount }) => firstByte <= byte && byte < firstByte + byteCount),
  );
}

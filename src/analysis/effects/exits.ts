/** Which records have their bytes seen outside the program: by a file, a peer or a device. */

import type { Layouts } from "../../frontend/layout/layout.js";
import { pointsToRawMemory, withoutConversions } from "../../frontend/types/tree-queries.js";
import type { Call, Conversion, Expression, Member } from "../../frontend/types/tree.js";
import {
  holdsPointer,
  innermostElement,
  isByte,
  isInteger,
  isSameRecord,
  pointeeOf,
  recordsWithin,
} from "../../frontend/types/type-queries.js";
import type { RecordDeclaration } from "../../frontend/types/types.js";
import { Instruction } from "../../ir/instructions.js";
import { entryDefinitionOf, IrFunction, IrModule } from "../../ir/ir-function.js";
import { suggests } from "../../models/hints.js";
import { type Analysis, bodyRunBy, functionsUsing, layoutsAt } from "../analysis.js";
import type { Exit, Origin } from "../flow.js";
import { accessesAmong } from "../pointers/accesses.js";
import { cellOf, valuesStoredIn } from "../pointers/cells.js";
import { isSameOffset, zeroOffset } from "../pointers/offsets.js";
import { inOutermost, originsOf } from "../pointers/origins.js";
import { beforeConversions } from "../pointers/steps.js";
import { provenanceOf } from "../pointers/storages.js";
import { type Use, UseFinder } from "../pointers/uses.js";
import { type ExitSite, recordIn, recordsAt } from "./exit-sites.js";
import { calledName } from "./library.js";

export function exitsAt(analysis: Analysis, value: Instruction, site: ExitSite): Exit[] {
  if (site.kind === "conversion") {
    const [from, to] = [site.operand.type, site.type].map((type) => recordIn(pointeeOf(type)));
    if (from && pointsToRawMemory(site.type)) return withNested(asBytes(analysis, value, site, from));
    return to && !from && site.value !== 0n ? withNested(laidOver(analysis, value, site, to)) : [];
  }
  return recordsAt(site).flatMap((record) => {
    if (site.kind === "call") return withNested(throughUndeclared(site, record));
    return isOverlay(layoutsAt(value), site.operand as Member, record)
      ? withNested(asBytes(analysis, value, site, record))
      : [];
  });
}

function withNested(exit: Exit | undefined): Exit[] {
  return exit ? recordsWithin(exit.record).map((record) => ({ ...exit, record })) : [];
}

/** In a union of several alternatives, an array of another size is as likely one of them as a view of the rest. */
function isOverlay({ layoutOf, recordLayoutOf }: Layouts, { type, field }: Member, record: RecordDeclaration): boolean {
  const [arrayBytes, recordBytes] = [layoutOf(type)?.sizeBytes, recordLayoutOf(record)?.sizeBytes];
  if (arrayBytes === undefined || recordBytes === undefined || arrayBytes < recordBytes) return false;
  const element = innermostElement(type);
  const isText = element.kind === "integer" && element.sign === "plain";
  const hasNoRival = field.parent.definition!.fields.every((each) => each === field || recordIn(each.type) === record);
  return arrayBytes === recordBytes || (hasNoRival && !isText);
}

function asBytes(
  analysis: Analysis,
  pointer: Instruction,
  node: Expression,
  record: RecordDeclaration,
): Exit | undefined {
  const sizeBytes = layoutsAt(pointer).recordLayoutOf(record)?.sizeBytes;
  for (const use of new UseFinder(analysis, "bytes").from([pointer])) {
    const { kind, offset, leg } = use;
    // What follows a header in the same block is not the header.
    if (offset.bytes < 0 || (sizeBytes !== undefined && offset.strideBytes === 0 && offset.bytes >= sizeBytes))
      continue;
    if (!isSameOffset(offset, zeroOffset) && kind === "argument") continue;
    // Where only a name makes a function a driver, a struct that holds a pointer is not what it sends.
    const mayBeGuessed = !holdsPointer(record) && !isContextAfterData(node);
    const by = routeOf(analysis, use, mayBeGuessed);
    if (by) return { record, by, at: use.at.node, calls: leg.calls.map((call) => call.node as Call) };
  }
  return undefined;
}

function routeOf(analysis: Analysis, use: Use, mayBeGuessed: boolean): Exit["by"] | undefined {
  if (use.kind === "escape") return mayBeGuessed && isHandedOver(analysis, use.at) ? "io" : undefined;
  const [access] = accessesAmong(analysis, [use]);
  if (!access) return undefined;
  const { at, by, transfer, type, length, writes } = access;
  if (transfer?.effect === "io") return "io";
  if (transfer?.effect === "copy") {
    const other = use.at.ir.valueOf((writes ? transfer.source : transfer.destination)!)!;
    return routeOfCopy(analysis, other, use.leg.calls, mayBeGuessed);
  }
  if (by === "unseen") {
    const name = calledName(at as Call);
    const isDriver = (isByte(type) && length !== undefined) || (suggests(name, "driver") && type.kind !== "record");
    return mayBeGuessed && isDriver && !suggests(name, "stays in the program") ? "io" : undefined;
  }
  if (by !== "lvalue" || !isByte(type)) return undefined;
  return isHandedToDevice(analysis, use.at) ? "io" : undefined;
}

/** `other` points to the block that the record is copied to or from. */
function routeOfCopy(
  analysis: Analysis,
  other: Instruction,
  calls: readonly Instruction[],
  mayBeGuessed: boolean,
): Exit["by"] | undefined {
  const origins = inOutermost(analysis, originsOf(analysis, other), calls);
  if (origins.some(({ storage }) => storage.kind === "fixed")) return "fixed-address";
  if (origins.length === 0 || !origins.every(isByteBuffer)) return undefined;
  // A container copies any `void *` in and out of bytes of its own, and keeps them in the program unless it sends those.
  const isCalleesOwn =
    calls.length > 0 &&
    originsOf(analysis, other).every(({ storage, object }) => storage.kind !== "parameter" || object);
  return !isCalleesOwn || origins.some((origin) => isSent(analysis, origin, other.ir, mayBeGuessed))
    ? "buffer"
    : undefined;
}

/** Whether some function gives the bytes of this array, or of this member's buffer, to a file, a peer or a device. */
function isSent(analysis: Analysis, { storage, object }: Origin, near: IrFunction, mayBeGuessed: boolean): boolean {
  const named = object?.lvalue ?? (storage.kind === "outside" ? storage.at : undefined);
  const cell = named && cellOf(named);
  const { linker } = analysis;
  const users = !cell
    ? [near]
    : "parent" in cell
      ? [...(functionsUsing(analysis, cell, "load", near.module) ?? [])]
      : [...(linker.usesOf(cell, near.module) ?? [])].map(({ ir }) => ir);
  const isBuffer = (value: Instruction): boolean => {
    const isNamed =
      value.op === "load" ? value.type.kind === "pointer" : value.op === "member" || value.op === "address";
    return isNamed && named !== undefined && nameOfObject(value.node) === nameOfObject(named);
  };
  const leaves = (use: Use): boolean => {
    const isCopy = use.kind === "argument" && analysis.library(use.at.node as Call)?.effect === "copy";
    return !isCopy && routeOf(analysis, use, mayBeGuessed) === "io";
  };
  return users.some(({ instructions }) =>
    new UseFinder(analysis, "bytes").from(instructions.filter(isBuffer)).some(leaves),
  );
}

function nameOfObject(lvalue: Expression): string | undefined {
  return lvalue.kind === "member" ? lvalue.field.name : lvalue.kind === "variable" ? lvalue.variable.name : undefined;
}

/** The address goes into a register, as for DMA, or into a struct that holds its length too and is given to a driver. */
function isHandedOver(analysis: Analysis, store: Instruction): boolean {
  if (store.op !== "store" || !store.right) return false;
  if (store.type.kind === "integer") return store.node.type.isVolatile === true;
  const holders = new Set(originsOf(analysis, store.right).map(({ storage }) => storage));
  const isHolder = (argument: Instruction): boolean =>
    argument.type.kind === "pointer" &&
    originsOf(analysis, argument).some(({ storage }) => storage.kind !== "unknown" && holders.has(storage));
  const record = recordIn(pointeeOf(withoutConversions(store.left!.node).type));
  const storesItsSize = ({ op, left, right }: Instruction): boolean => {
    const size = op === "store" && right ? withoutConversions(left!.node) : undefined;
    if (size?.kind !== "sizeof" || !record || recordIn(size.operandType) !== record) return false;
    return originsOf(analysis, right!).some(({ storage }) => holders.has(storage));
  };
  return store.ir.instructions.some((call) => {
    if (call.op !== "call" || call.order < store.order) return false;
    const node = call.node as Call;
    const name = calledName(node);
    const isGuessed =
      !suggests(name, "stays in the program") &&
      (suggests(name, "driver") || store.ir.instructions.some(storesItsSize));
    const isDriver = analysis.library(node)?.descriptor !== undefined || (isGuessed && !bodyRunBy(analysis, call));
    return isDriver && call.operands.some(isHolder);
  });
}

function laidOver(
  analysis: Analysis,
  value: Instruction,
  cast: Conversion,
  record: RecordDeclaration,
): Exit | undefined {
  const origins = originsOf(analysis, value);
  const exit = { record, at: cast, calls: [] };
  if (origins.some(({ storage }) => storage.kind === "fixed")) return { ...exit, by: "fixed-address" };
  // An arena's bytes never leave; they are told from a message's by an offset that varies or runs backwards.
  const isMessage = (origin: Origin): boolean =>
    isByteBuffer(origin) && origin.offset.strideBytes === 0 && origin.offset.bytes >= 0;
  if (origins.length === 0 || !origins.every(isMessage)) return undefined;
  if (record.hasConstructor && origins.every(isAlignedByDeclaration)) return undefined;
  if (origins.every((origin) => isRoomFor(analysis, record, origin, value.ir.module))) return undefined;
  const isAccessed = new UseFinder(analysis, "asItIs")
    .from([value])
    .some(({ kind }) => kind === "load" || kind === "store");
  return isAccessed ? { ...exit, by: "buffer" } : undefined;
}

/** Bytes that were measured for the record, and that the program uses for nothing else, as with a driver's private state. */
function isRoomFor(analysis: Analysis, record: RecordDeclaration, origin: Origin, from: IrModule): boolean {
  const { storage } = origin;
  const stored = storage.kind === "outside" ? valuesStoredIn(analysis, storage.at, from) : [];
  const blocks = stored.map(withoutConversions).filter(({ value }) => value !== 0n);
  const isBlockFor = (block: Expression): boolean =>
    block.kind === "call" &&
    analysis.library(block)?.returns === "allocation" &&
    block.arguments.map(withoutConversions).some((size) => {
      const measured = size.kind === "sizeof" ? recordIn(size.operandType) : undefined;
      return measured !== undefined && isSameRecord(measured, record);
    });
  return (
    blocks.length > 0 && blocks.every(isBlockFor) && !isSent(analysis, origin, provenanceOf(storage)!.value.ir, true)
  );
}

/** The function is in an SDK that we lack, or is a method of a class from one, whose object's name counts too. */
function throughUndeclared(call: Call, record: RecordDeclaration): Exit | undefined {
  const { tokens, first, last } = call.callee;
  const names = tokens.slice(first, last + 1).map(({ text }) => text);
  const isDriver = suggests(names.at(-1), "driver") && !names.some((name) => suggests(name, "stays in the program"));
  return isDriver && !holdsPointer(record) ? { record, by: "io", at: call, calls: [] } : undefined;
}

function isByteBuffer({ storage, object }: Origin): boolean {
  const type = object?.lvalue.type ?? storage.type;
  return type !== undefined && isByte(innermostElement(type));
}

/** As the bytes are that a class is constructed in. */
function isAlignedByDeclaration({ storage, object }: Origin): boolean {
  if (object?.lvalue.kind === "member") return object.lvalue.field.alignBytes !== undefined;
  return storage.kind === "variable" && storage.variable.alignBytes !== undefined;
}

/** In `write_flash(bytes, length, &state)` another argument has the data, and no length goes with the last. */
function isContextAfterData(pointer: Expression): boolean {
  const given = pointer.parent?.kind === "call" ? pointer.parent.arguments : [];
  if (given.at(-1) !== pointer) return false;
  return given.some(({ type }, index) => pointsToRawMemory(type) && isInteger(given[index + 1]?.type ?? type));
}

/** A byte that goes to a register or to a driver, or that comes from one. */
function isHandedToDevice(analysis: Analysis, access: Instruction): boolean {
  return access.op === "store"
    ? comesFromDevice(analysis, access.left!, deepestDriver)
    : goesToDevice(analysis, access, deepestDriver);
}

/** Through how many calls a single byte is followed. */
const deepestDriver = 3;

function isRegister({ node, location }: Instruction): boolean {
  return node.type.isVolatile === true && node.kind !== "variable" && !location?.isLocal;
}

function goesToDevice(analysis: Analysis, byte: Instruction, depth: number): boolean {
  return byte.users.some((user) => {
    if (user.op === "convert") return goesToDevice(analysis, user, depth);
    if (user.op === "store") return user.left === byte && isRegister(user);
    if (user.op !== "call") return false;
    const callee = bodyRunBy(analysis, user);
    if (!callee) return suggests(calledName(user.node as Call), "driver");
    const parameter = depth > 0 ? callee.parameters[user.operands.indexOf(byte)] : undefined;
    const entry = parameter && entryDefinitionOf(parameter);
    return (
      entry?.ssa
        .usersOf(entry)
        .some((load) => load instanceof Instruction && goesToDevice(analysis, load, depth - 1)) ?? false
    );
  });
}

function comesFromDevice(analysis: Analysis, byte: Instruction, depth: number): boolean {
  const value = beforeConversions(byte);
  if (value.op !== "call") return value.op === "load" && isRegister(value);
  const callee = bodyRunBy(analysis, value);
  if (!callee) return suggests(calledName(value.node as Call), "driver");
  return depth > 0 && callee.returns.some(({ left }) => comesFromDevice(analysis, left!, depth - 1));
}

/** Turns a use of a pointer into the access that is made there. */

import { voidType } from "../../frontend/types/basic-types.js";
import { typeWith } from "../../frontend/types/make-type.js";
import { isRawMemory, isSameOperand, useOf, withoutConversions } from "../../frontend/types/tree-queries.js";
import type { Call, Conversion, Expression } from "../../frontend/types/tree.js";
import {
  isArithmetic,
  isByte,
  isInteger,
  isSameType,
  pointeeOf,
  typedefsOf,
} from "../../frontend/types/type-queries.js";
import type { CType, FunctionType } from "../../frontend/types/types.js";
import type { Instruction } from "../../ir/instructions.js";
import type { IrFunction } from "../../ir/ir-function.js";
import { suggests, wordsIn } from "../../models/hints.js";
import { type Analysis, layoutsAt } from "../analysis.js";
import { atomicUseOf, calledName } from "../effects/library.js";
import type { Access, Transfer } from "../flow.js";
import { contextThrough } from "../ranges/contexts.js";
import { constantOf } from "../ranges/ranges.js";
import { isRuledOutBy } from "./reach.js";
import { firstLeg, type Leg, type Use } from "./uses.js";

export function transferOf(
  analysis: Analysis,
  instruction: Instruction,
  calls: readonly Instruction[] = [],
): Transfer | undefined {
  const call = instruction.node as Call;
  const model = analysis.library(call);
  if (!model?.effect) return undefined;
  const source = call.arguments[model.source ?? -1];
  const end = call.arguments[model.end ?? -1];
  const lengths = end
    ? distanceBetween(source!, end)
    : (model.lengths ?? []).map((position) => call.arguments[position]!);
  return {
    call,
    effect: model.effect,
    destination: call.arguments[model.destination ?? -1],
    source,
    lengths,
    sizeBytes: lengths.length > 0 ? productOf(analysis, lengths, instruction.ir, calls) : undefined,
  };
}

/** The `n` of `p, p + n`. Empty where the end is spelled in another way. */
function distanceBetween(start: Expression, end: Expression): Expression[] {
  return end.kind === "arithmetic" && end.operator === "+" && isSameOperand(end.left, start) ? [end.right] : [];
}

/** `start` is the leg on which the pointer that was asked about lies. */
export function accessAt(analysis: Analysis, use: Use, start: Leg): Access | undefined {
  const { kind, at, offset, leg } = use;
  if (kind === "cast" || kind === "escape" || kind === "call") return undefined;
  const cast = leg.cast === start.cast ? undefined : (leg.cast?.node as Conversion | undefined);
  const shared = leg.calls.findIndex((call, depth) => call !== start.calls[depth]);
  const calls = shared < 0 ? [] : leg.calls.slice(shared).map(({ node }) => node as Call);
  const { route } = leg;
  if (kind === "argument") {
    const byCall = accessByCall(analysis, use);
    return byCall && { length: undefined, transfer: undefined, ...byCall, at: at.node, offset, cast, calls, route };
  }
  const { node, type } = at;
  const { reads, writes } = at.path ? { reads: false, writes: true } : (useOf(node) ?? { reads: true, writes: false });
  // An update such as `*p += 1` is one access, which its load stands for.
  if (kind === "store" && reads) return undefined;
  const sizeBytes = layoutsAt(at).layoutOf(type)?.sizeBytes;
  // Spelled out, as nearly every access is of this kind and spreading is slow.
  return {
    at: node,
    by: "lvalue",
    reads,
    writes,
    type,
    offset,
    sizeBytes,
    length: undefined,
    transfer: undefined,
    cast,
    calls,
    route,
  };
}

type CallAccess = Pick<Access, "by" | "reads" | "writes" | "type" | "sizeBytes"> &
  Partial<Pick<Access, "length" | "transfer">>;

function accessByCall(analysis: Analysis, { at, position, leg }: Use): CallAccess | undefined {
  const call = at.node as Call;
  const argument = call.arguments[position]!;
  const sizeOf = (type: CType): number | undefined => layoutsAt(at).layoutOf(type)?.sizeBytes;
  const model = analysis.library(call);
  const pointee = pointeeOf(argument.type);
  if (position > (model?.scans ?? Infinity) && pointee && isArithmetic(pointee) && !isByte(pointee)) {
    return { by: "unseen", reads: false, writes: true, type: pointee, sizeBytes: sizeOf(pointee) };
  }
  if (model && (model.effect ?? !(model.callback ?? model.descriptor ?? model.scans !== undefined))) {
    const transfer = transferOf(analysis, at, leg.calls);
    if (transfer?.destination !== argument && transfer?.source !== argument) {
      // Beside the block, it may take the address of a number, such as a length that it fills in.
      const access = transfer && accessByPrototype(analysis, at, position, leg.calls);
      return access && isArithmetic(access.type) && !isByte(access.type) ? access : undefined;
    }
    const writes = transfer.destination === argument && transfer.effect !== "compare";
    const { sizeBytes, lengths } = transfer;
    return { by: "library", reads: !writes, writes, type: voidType, sizeBytes, length: lengths[0], transfer };
  }
  const atomicUse = position === 0 ? atomicUseOf(call) : undefined;
  if (atomicUse && pointee && pointee.kind !== "unknown" && pointee.kind !== "void") {
    // The compilers let an atomic operation alias anything, but it needs its type's size and alignment all the same.
    return { ...atomicUse, by: "unseen", type: typeWith(pointee, { mayAlias: true }), sizeBytes: sizeOf(pointee) };
  }
  return accessByPrototype(analysis, at, position, leg.calls);
}

/** A function with no body in sight is taken to access its parameter as the type that it declares. */
function accessByPrototype(
  analysis: Analysis,
  at: Instruction,
  position: number,
  calls: readonly Instruction[],
): CallAccess | undefined {
  const call = at.node as Call;
  const { parameters, parameterNames } = signatureOf(call) ?? {};
  const type = parameters?.[position] && pointeeOf(parameters[position]);
  if (!type || type.kind === "unknown" || isContextOfCallback(parameters, position)) return undefined;
  // A DMA driver takes any buffer as words, and hands its address to hardware that is told the width elsewhere.
  if (isInteger(type) && !isByte(type) && suggests(calledName(call), "DMA")) return undefined;

  const nextName = parameterNames?.at(position + 1 - parameters.length);
  const next = suggests(wordsIn(nextName ?? "").at(-1), "not a length") ? undefined : parameters[position + 1];
  // After a `void *`, a plain integer is as often a timeout or a set of flags.
  const isLength = next && (isByte(type) ? isInteger(next) : typedefsOf(next).some(({ name }) => name === "size_t"));
  const length = isRawMemory(type) && isLength ? call.arguments[position + 1] : undefined;
  // As in `qsort`, a count and then an element's size.
  const unit = length && call.arguments[position + 2];
  const factors = unit && withoutConversions(unit).kind === "sizeof" ? [unit] : [];
  // With no size beside it, a count of what a `void *` points to may be in words or in frames.
  const isInBytes = isByte(type) || factors.length > 0 || !suggests(nextName, "count of elements");
  const blockBytes = length && isInBytes ? productOf(analysis, [length, ...factors], at.ir, calls) : undefined;
  const sizeBytes = isRawMemory(type) ? blockBytes : layoutsAt(at).layoutOf(type)?.sizeBytes;
  return { by: "unseen", reads: true, writes: !type.isConst, type, sizeBytes, length };
}

/** In `run(void (*step)(word *), word *context)` the pointer is only handed on to the callback, whatever its type. */
function isContextOfCallback(parameters: readonly CType[], position: number): boolean {
  const [before, own] = [parameters[position - 1], parameters[position]!];
  const callback = before && pointeeOf(before);
  const isNumber = isInteger(pointeeOf(own)!) && !isByte(pointeeOf(own)!);
  return isNumber && callback?.kind === "function" && callback.parameters.some((each) => isSameType(each, own));
}

function signatureOf({ function: declaration, callee }: Call): FunctionType | undefined {
  const type = declaration?.type ?? pointeeOf(callee.type) ?? callee.type;
  return type.kind === "function" ? type : undefined;
}

function productOf(
  analysis: Analysis,
  factors: readonly Expression[],
  ir: IrFunction,
  calls: readonly Instruction[],
): number | undefined {
  const values = factors.map((factor) => {
    const value = factor.value === undefined ? ir.valueOf(factor) : undefined;
    return value ? constantOf(analysis, value, contextThrough(calls, ir, "local")) : factor.value;
  });
  if (!values.every((value) => value !== undefined)) return undefined;
  const product = Number(values.reduce((left, right) => left * right, 1n));
  return Number.isSafeInteger(product) && product >= 0 ? product : undefined;
}

/** The accesses among some uses, less those in callees that the calls which lead there rule out. */
export function accessesAmong(analysis: Analysis, uses: readonly Use[], start = firstLeg): Access[] {
  return uses.flatMap((use) => {
    const { at, leg } = use;
    const isRuledOut = leg.calls.length > 0 && isRuledOutBy(analysis, at, leg.calls);
    return (isRuledOut ? undefined : accessAt(analysis, use, start)) ?? [];
  });
}

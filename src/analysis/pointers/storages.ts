/** The origins that the analysis starts from: the beginning of each kind of storage, with the alignment it promises. */

import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import type { Layouts } from "../../frontend/layout/layout.js";
import type { Call, Expression, FunctionDeclaration, Variable, VariableReference } from "../../frontend/types/tree.js";
import { contentsOfType, innermostElement, isByte, pointeeOf } from "../../frontend/types/type-queries.js";
import type { CType } from "../../frontend/types/types.js";
import type { Instruction } from "../../ir/instructions.js";
import type { IrFunction, IrModule } from "../../ir/ir-function.js";
import { type Analysis, layoutsAt } from "../analysis.js";
import type { Offset, Origin, RouteStep, Storage } from "../flow.js";
import { alignmentOf, exactBytes, offsetOf, zeroOffset } from "./offsets.js";

/** The low bits of a fixed address that are kept; no type asks for more. */
const largestAlignBytes = 4096;
const noRoute: readonly RouteStep[] = [];

export const unknownOrigin: Origin = start({ kind: "unknown", type: undefined }, undefined);

/** Where in the IR some storage comes from. */
export interface Provenance {
  /** The value that points to its start. For a variable, any one that takes its address. */
  readonly value: Instruction;
  /** An allocation in which nothing has been stored yet. */
  readonly isFresh?: boolean;
  /** For a pointer from memory: the load, and the calls that have returned it since, outermost first. */
  readonly load?: Instruction;
  readonly calls?: readonly Instruction[];
}

const provenances = memoised<Storage, { of?: Provenance }>(() => ({}));

export function provenanceOf(storage: Storage): Provenance | undefined {
  return provenances(storage).of;
}

/** The storage of one function's values, by the value and by what else tells two apart. */
const knownIn = memoised<IrFunction, Map<Instruction, Map<unknown, Origin>>>(() => new Map());

function interned(provenance: Provenance, variant: unknown, create: () => Origin): Origin {
  const { value } = provenance;
  const variants = entryOf(knownIn(value.ir), value, () => new Map<unknown, Origin>());
  return entryOf(variants, variant, () => {
    const origin = create();
    provenances(origin.storage).of = provenance;
    return origin;
  });
}

const namedIn = memoised<IrModule, Map<Variable | FunctionDeclaration, Origin>>(() => new Map());

/** One origin for all the functions of a unit. `value` is any instruction that takes the address. */
function named(what: Variable | FunctionDeclaration, value: Instruction, create: () => Origin): Origin {
  return entryOf(namedIn(value.ir.module), what, () => {
    const origin = create();
    provenances(origin.storage).of = { value };
    return origin;
  });
}

export function variableOrigin(variable: Variable, value: Instruction): Origin {
  return named(variable, value, () => {
    const { type, storage, alignBytes = 1 } = variable;
    // The definition of an `extern` buffer, or the linker script, may align it.
    const isInDoubt = variable.hasUnknownAttribute || (storage === "extern" && isByte(innermostElement(type)));
    const natural = isInDoubt ? undefined : alignmentOfObject(layoutsAt(value), type);
    return start({ kind: "variable", variable, type }, alignedTo(natural && Math.max(natural, alignBytes)));
  });
}

export function functionOrigin(declaration: FunctionDeclaration, value: Instruction): Origin {
  return named(declaration, value, () =>
    start({ kind: "function", function: declaration, type: undefined }, undefined),
  );
}

export function literalOrigin(value: Instruction): Origin {
  const { node: at } = value;
  return interned({ value }, "literal", () =>
    start({ kind: "literal", at, type: at.type }, alignedTo(alignmentOfObject(layoutsAt(value), at.type))),
  );
}

export function allocationOrigin({ abiField }: Analysis, provenance: Provenance, type?: CType): Origin {
  const { value } = provenance;
  const heapAlignBytes = abiField("heapAlignBytes");
  return interned(provenance, "allocation", () => {
    const alignBytes = Math.max(heapAlignBytes, (type && alignmentOfObject(layoutsAt(value), type)) ?? 1);
    return start({ kind: "allocation", at: value.node, type }, alignedTo(alignBytes));
  });
}

export function fixedOrigin(value: Instruction, at: Expression, address: bigint): Origin {
  const lowBits = offsetOf(Number(address % BigInt(largestAlignBytes)), largestAlignBytes);
  return interned({ value }, "fixed", () => start({ kind: "fixed", at, address, type: undefined }, lowBits));
}

export function parameterOrigin(value: Instruction): Origin {
  return interned({ value }, "parameter", () => {
    const { variable } = value.node as VariableReference;
    const type = statedPointee(variable.type);
    return start({ kind: "parameter", variable, type }, promisedBy(layoutsAt(value), type));
  });
}

/**
 * For a pointer whose value is not known. An integer with no known value is no address of anything, unless it was loaded
 * from memory, where an address may have been stored.
 */
export function outsideOrigin(
  provenance: Provenance,
  type = statedPointee(provenance.value.type),
  variant: unknown = type,
): Origin {
  const { value, load } = provenance;
  if (value.type.kind !== "pointer" && !load) return unknownOrigin;
  return interned(provenance, variant, () =>
    start({ kind: "outside", at: value.node, type }, promisedBy(layoutsAt(value), type)),
  );
}

/** A pointer that is made from what an undeclared function returns. Nothing is known of where it starts, but steps from there count. */
export function undeclaredResultOrigin(conversion: Instruction): Origin {
  const value = conversion.left!;
  if (conversion.type.kind !== "pointer" || value.op !== "call") return unknownOrigin;
  return interned({ value }, "undeclared", () =>
    start({ kind: "outside", at: value.node, type: undefined }, undefined),
  );
}

/** For the result of a call with no visible body. A standard container tells how its elements are aligned. */
export function unseenResultOrigin({ abiField }: Analysis, value: Instruction): Origin {
  const origin = outsideOrigin({ value });
  const { callee, type } = value.node as Call;
  const [container] = callee.kind === "opaque" && type.kind === "pointer" ? callee.operands : [];
  const contents = container && contentsOfType(container.type);
  if (!contents || contents.place === "borrowed" || !origin.address) return origin;
  const alignBytes = contents.place === "heap" ? abiField("heapAlignBytes") : declaredAlignmentOf(container);
  return { ...origin, address: alignedTo(alignBytes && Math.max(alignBytes, alignmentOf(origin.address))) };
}

/** What a valid pointer to the type says of its address. */
export function promisedBy({ layoutOf }: Layouts, type: CType | undefined): Offset | undefined {
  return alignedTo(type && layoutOf(innermostElement(type))?.alignBytes);
}

export function alignedTo(alignBytes: number | undefined): Offset | undefined {
  return alignBytes === undefined ? undefined : offsetOf(0, alignBytes);
}

/** Whether it says more of the memory than any `void *` or byte pointer from outside does. */
export function isInformative({ storage, object, offset }: Origin): boolean {
  if (storage.kind === "unknown") return false;
  if (storage.kind !== "parameter" && storage.kind !== "outside") return true;
  return object !== undefined || exactBytes(offset) !== 0 || (storage.type !== undefined && !isByte(storage.type));
}

function alignmentOfObject({ preferredAlignOf }: Layouts, type: CType): number | undefined {
  return preferredAlignOf(type) ?? preferredAlignOf(innermostElement(type));
}

/** Undefined for a plain member, since we do not know where in its class it lies. */
function declaredAlignmentOf(object: Expression): number | undefined {
  if (object.kind === "member") return object.field.alignBytes;
  if (object.kind !== "variable") return 1;
  return object.variable.hasUnknownAttribute ? undefined : (object.variable.alignBytes ?? 1);
}

function start(storage: Storage, address: Offset | undefined): Origin {
  return { storage, offset: zeroOffset, address, object: undefined, route: noRoute };
}

function statedPointee(type: CType): CType | undefined {
  const pointee = pointeeOf(type);
  return pointee?.kind === "void" || pointee?.kind === "unknown" ? undefined : pointee;
}

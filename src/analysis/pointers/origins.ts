/**
 * The domain of pointers, backwards: where a value came from. The answer is in terms of the function's own parameters, so
 * that of a result is a summary which every call fills in with its arguments. A pointer that is loaded from memory which
 * the function does not own stays `outside` here; `cells.ts` looks for the stores elsewhere.
 */

import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import { isConstant, withContainers, withConversions } from "../../frontend/types/tree-queries.js";
import type { Call, Expression, Member, VariableReference } from "../../frontend/types/tree.js";
import { innermostElement, isByte, isVoidPointer, pointeeOf } from "../../frontend/types/type-queries.js";
import { isReached } from "../../ir/dominance.js";
import { endOf, Instruction, type Point } from "../../ir/instructions.js";
import type { IrFunction } from "../../ir/ir-function.js";
import { inputsOf } from "../../ir/ssa.js";
import { type Analysis, bodyRunBy, layoutsAt } from "../analysis.js";
import type { Origin, RouteStep } from "../flow.js";
import { rootContext } from "../ranges/contexts.js";
import { lowestBit } from "../ranges/intervals.js";
import { constantOf } from "../ranges/ranges.js";
import { Unknown } from "../solver.js";
import { soleBodyRunBy } from "./callees.js";
import { contentsOf, setJustBefore } from "./contents.js";
import { isMarker } from "./markers.js";
import { addOffsets, alignmentOf, anyOffset, exactBytes, zeroOffset } from "./offsets.js";
import { mapOrigins, moveOrigin, type Origins, originsLattice, unionOf, withStep } from "./origin-sets.js";
import { addressOperandOf, canHoldAddress, countOf, isUntypedAddress, lowestRegister, stepOf } from "./steps.js";
import {
  alignedTo,
  allocationOrigin,
  fixedOrigin,
  functionOrigin,
  literalOrigin,
  outsideOrigin,
  parameterOrigin,
  promisedBy,
  provenanceOf,
  undeclaredResultOrigin,
  unknownOrigin,
  unseenResultOrigin,
  variableOrigin,
} from "./storages.js";

const unknownsOf = memoised<IrFunction, Map<Instruction | IrFunction, Unknown<Origins>>>(() => new Map());

function solved(analysis: Analysis, ir: IrFunction, key: Instruction | IrFunction, evaluate: () => Origins): Origins {
  return analysis.solver.valueOf(entryOf(unknownsOf(ir), key, () => new Unknown(originsLattice, evaluate)));
}

export function originsOf(analysis: Analysis, value: Instruction): Origins {
  if (value.constant !== undefined) {
    // The address of a member is spelled by the `&` around it.
    const at = value.op === "member" || value.node.kind === "index" ? (value.node.parent as Expression) : value.node;
    return isMarker(at, value.constant, analysis) ? [] : [fixedOrigin(value, at, value.constant)];
  }
  switch (value.op) {
    case "address":
      return [ofAddress(value)];
    case "member":
      return ofMember(analysis, value);
    case "offset":
    case "binary":
      return ofArithmetic(analysis, value);
    case "convert":
      if (value.left!.type.kind === "unknown") return [undeclaredResultOrigin(value)];
      return canHoldAddress(value) ? originsOf(analysis, value.left!) : [unknownOrigin];
    case "store":
      return originsOf(analysis, value.left!);
    case "load":
      return ofLoad(analysis, value);
    case "phi":
      return solved(analysis, value.ir, value, () => ofPhi(analysis, value));
    case "parameter":
      return [parameterOrigin(value)];
    case "call":
      return solved(analysis, value.ir, value, () => ofResult(analysis, value));
    case "new":
      return [allocationOrigin(analysis, { value }, pointeeOf(value.type))];
    case "undefined":
      return [];
    case "content":
      return ofMemory(analysis, value, value.location!.loads[0]!, value);
    default:
      return [outsideOrigin({ value })];
  }
}

function ofAddress(address: Instruction): Origin {
  const lvalue = address.node;
  if (lvalue.kind === "function") return functionOrigin(lvalue.function, address);
  if (lvalue.kind !== "variable" && lvalue.type.kind === "unknown") return unknownOrigin;
  const whole = lvalue.kind === "variable" ? variableOrigin(lvalue.variable, address) : literalOrigin(address);
  return { ...whole, object: { lvalue, offset: zeroOffset } };
}

function ofMember(analysis: Analysis, member: Instruction): Origins {
  const lvalue = member.node as Member;
  const layouts = layoutsAt(member);
  const { kind, type } = lvalue.object;
  const offset = stepOf(analysis, member);
  const object = { lvalue, offset: zeroOffset };
  const hasLayout = layouts.layoutOf(type) !== undefined;
  return mapOrigins(originsOf(analysis, member.left!), (origin) => {
    const { storage, route } = origin;
    // Using a record through a pointer vouches for the record's alignment, unless the storage is known for what it is.
    const isKnown =
      storage.kind === "variable" ||
      storage.kind === "literal" ||
      (storage.kind === "allocation" && origin.offset.strideBytes === 0);
    const isVouchedFor = (kind === "dereference" || kind === "index") && !isKnown;
    const address = !hasLayout ? undefined : isVouchedFor ? promisedBy(layouts, type) : origin.address;
    return {
      storage,
      offset: addOffsets(origin.offset, offset),
      address: address && addOffsets(address, offset),
      object,
      route,
    };
  });
}

function ofArithmetic(analysis: Analysis, value: Instruction): Origins {
  const { operator, left, right } = value;
  const base = addressOperandOf(value);
  if (base) {
    const origins = originsOf(analysis, base);
    if (origins.every(({ storage }) => storage.kind === "unknown")) return origins;
    const step = stepOf(analysis, value);
    if (step === zeroOffset) return origins;
    // A constant from a missing header may well keep the alignment, and so does not speak against it.
    const isUnknown = countOf(value)!.type.kind === "unknown";
    return mapOrigins(origins, (origin) => {
      const mayStayAligned = isUnknown && origin.address && alignmentOf(origin.address) > 1;
      return moveOrigin(mayStayAligned ? { ...origin, address: undefined } : origin, step);
    });
  }
  if (operator === "&") {
    const mask = constantOf(analysis, right!, rootContext(value.ir, "local"));
    const address = mask ? alignedTo(Number(lowestBit(mask))) : undefined;
    return mapOrigins(originsOf(analysis, left!), (origin) => ({ ...moveOrigin(origin, anyOffset), address }));
  }
  // Registers are also addressed as `BASE | offset`. A smaller constant is the tag of a value that stands in for a pointer.
  const isBased = operator === "|" && (left!.constant ?? 0n) >= lowestRegister;
  return isBased
    ? mapOrigins(originsOf(analysis, left!), (origin) => ({ ...origin, address: undefined }))
    : [unknownOrigin];
}

function ofPhi(analysis: Analysis, phi: Instruction): Origins {
  const inputs = inputsOf(phi);
  return unionOf(phi.block.predecessors.entries(), ([index, from]) => {
    const input = inputs[index]!;
    if (!isReached(from)) return [];
    return input.op === "content"
      ? ofMemory(analysis, input, input.location!.loads[0]!, endOf(from))
      : held(analysis, input);
  });
}

/** The value of a variable is worth keeping, as many loads may see it. */
function held(analysis: Analysis, value: Instruction): Origins {
  const isCheap = value.constant !== undefined || value.op === "phi" || value.op === "call" || value.op === "parameter";
  return isCheap ? originsOf(analysis, value) : solved(analysis, value.ir, value, () => ofHeld(analysis, value));
}

function ofHeld(analysis: Analysis, value: Instruction): Origins {
  return value.op === "load" ? ofLoad(analysis, value) : originsOf(analysis, value);
}

function ofLoad(analysis: Analysis, load: Instruction): Origins {
  const { location, ir } = load;
  const value = location && isReached(load.block) ? ir.ssaOf(location).valueAt(load) : load;
  return value === load || value.op === "content" ? ofMemory(analysis, value, load, load) : held(analysis, value);
}

/**
 * A pointer that SSA form does not explain. In an object of the function's own, the stores through other pointers and in
 * callees may.
 *
 * @param value What stands for the pointer.
 * @param load A load of the same location, which has the address.
 */
function ofMemory(analysis: Analysis, value: Instruction, load: Instruction, point: Point): Origins {
  const isUntyped = isUntypedAddress(load);
  const whole = withContainers(load.node).at(-1)!;
  const isConstantData = whole.kind === "variable" && isConstant(whole.variable);
  const outside = outsideOrigin({ value, load: isUntyped || isConstantData ? load : undefined });
  // A register may hold another address than any that the program stores in it.
  const isRegister = load.node.type.isVolatile && load.type.kind !== "pointer" && whole.kind !== "variable";
  if (!canHoldAddress(load) || isRegister) return [unknownOrigin];
  const isOwn =
    whole.kind === "variable" && (whole.variable.storage === "automatic" || whole.variable.storage === "parameter");
  // On the way into a phi, an address that goes through a pointer may be another than that of the load.
  if (!isOwn && (!isUntyped || point !== load || whole.kind === "variable")) return [outside];
  return unionOf(holdersOf(analysis, load), (holder) => contentsOf(analysis, holder, point, false) ?? [outside]);
}

/** Where the memory lies that a load reads. */
export function holdersOf(analysis: Analysis, load: Instruction): Origins {
  return load.left ? held(analysis, load.left) : [variableOrigin((load.node as VariableReference).variable, load)];
}

function ofResult(analysis: Analysis, call: Instruction): Origins {
  const { returns, alignment } = analysis.library(call.node as Call) ?? {};
  const [first] = call.operands;
  if (returns === "allocation" || (returns && first)) {
    const origins =
      returns === "allocation"
        ? [allocationOrigin(analysis, { value: call, isFresh: true })]
        : originsOf(analysis, first!);
    if (alignment === undefined) {
      return returns === "within-first" ? mapOrigins(origins, (origin) => moveOrigin(origin, anyOffset)) : origins;
    }
    const asked = call.operands[alignment];
    const alignBytes = asked && constantOf(analysis, asked, rootContext(call.ir, "local"));
    return mapOrigins(origins, (origin) => ({ ...origin, address: alignedTo(Number(alignBytes) || undefined) }));
  }
  if (!canHoldAddress(call)) return [unknownOrigin];
  const callee = bodyRunBy(analysis, call) ?? soleBodyRunBy(analysis, call);
  if (!callee) return [unseenResultOrigin(analysis, call)];
  return mapOrigins(resultOriginsOf(analysis, callee), (origin) => asReturned(analysis, origin, callee, call));
}

export function resultOriginsOf(analysis: Analysis, ir: IrFunction): Origins {
  return solved(analysis, ir, ir, () =>
    unionOf(ir.returns, (exit) => (isReached(exit.block) ? originsOf(analysis, exit.left!) : [])),
  );
}

/** An origin of a callee's result, in the terms of the caller. */
function asReturned(analysis: Analysis, origin: Origin, callee: IrFunction, call: Instruction): Origin | Origins {
  const { type } = call;
  const { storage, offset, address } = origin;
  const provenance = provenanceOf(storage);
  const returned = (each: Origin): Origin => withStep(each, "returned", call.node);
  switch (storage.kind) {
    case "parameter":
      return mapOrigins(asPassed(analysis, origin, call), returned);
    case "allocation": {
      if (provenance!.value.ir !== callee || isKeptInStatic(storage.at)) return returned(origin);
      const allocated = isVoidPointer(type) ? undefined : pointeeOf(type);
      return { ...origin, storage: allocationOrigin(analysis, { value: call }, allocated).storage };
    }
    case "outside":
    case "unknown": {
      const { load, calls = [] } = provenance ?? {};
      const isStillOpen = load && isUntypedAddress(call, type) && calls.length < deepestGetter && !calls.includes(call);
      if (isStillOpen) return asLoadedByCallee(analysis, origin, load, [call, ...calls], "returned");
      // The result's own type says more than a stranger's that it was converted from, unless it says nothing.
      const keepsType = isVoidPointer(call.type) && exactBytes(offset) === 0 && !origin.object;
      return keepsType && storage.type ? outsideOrigin({ value: call }, storage.type) : outsideOrigin({ value: call });
    }
    case "variable": {
      const pool = innermostElement(origin.object?.lvalue.type ?? storage.type);
      if (!isVoidPointer(call.type) || !isByte(pool) || offset.strideBytes === 0) return returned(origin);
      // An allocator that hands out pieces of an array. It is trusted to keep them as aligned as the array is.
      const whole = variableOrigin(storage.variable, provenance!.value).address;
      const isUnaligned = whole && address && alignmentOf(whole) === 1 && alignmentOf(address) === 1;
      return { ...outsideOrigin({ value: call }), address: isUnaligned ? anyOffset : undefined };
    }
    default:
      return returned(origin);
  }
}

/** Through how many calls a pointer from memory is still known by its load. */
const deepestGetter = 8;

/** A getter's result is what the object that the caller gave it holds. */
function asLoadedByCallee(
  analysis: Analysis,
  origin: Origin,
  load: Instruction,
  calls: readonly Instruction[],
  step: RouteStep["kind"],
): Origins {
  const call = calls[0]!;
  const outside = outsideOrigin({ value: call, load, calls }, origin.storage.type, origin.storage);
  const loaded = unionOf(inOutermost(analysis, holdersOf(analysis, load), calls), (holder) => {
    const contents = contentsOf(analysis, holder, call, true) ?? setJustBefore(analysis, holder, call);
    return contents?.map((each) => withStep(each, step, call.node)) ?? [outside];
  });
  return mapOrigins(loaded, (each) => rebased(origin, each));
}

/** As `inOutermost`, and a pointer that the callee loads becomes what the callers have stored there. */
export function inCallers(analysis: Analysis, origins: Origins, outer: readonly Instruction[]): Origins {
  const inCaller = (origin: Origin, call: Instruction): Origin | Origins => {
    const { kind } = origin.storage;
    const { load, calls = [] } = provenanceOf(origin.storage) ?? {};
    if (kind === "parameter")
      return mapOrigins(asPassed(analysis, origin, call), (each) => withStep(each, "passed", call.node));
    const isOpen = kind === "outside" && load && calls.length < deepestGetter && !calls.includes(call);
    return isOpen ? asLoadedByCallee(analysis, origin, load, [call, ...calls], "passed") : origin;
  };
  return outer.reduceRight((inner, call) => mapOrigins(inner, (origin) => inCaller(origin, call)), origins);
}

/** Origins in the last callee of a chain of calls, in the terms of the function that makes the first. */
export function inOutermost(analysis: Analysis, origins: Origins, calls: readonly Instruction[]): Origins {
  return calls.reduceRight(
    (inner, call) =>
      mapOrigins(inner, (origin) => {
        const isParameter = origin.storage.kind === "parameter" && provenanceOf(origin.storage)!.value.ir !== call.ir;
        return isParameter ? asPassed(analysis, origin, call) : origin;
      }),
    origins,
  );
}

/** An origin in one of a callee's parameters, in the terms of one call. */
export function asPassed(analysis: Analysis, origin: Origin, call: Instruction): Origins {
  const parameter = provenanceOf(origin.storage)!.value;
  const { name } = parameter.ir.definition!.declaration;
  const isOwnCall = ((call.node as Call).function?.name ?? name) === name;
  const argument = isOwnCall ? call.operands[parameter.ir.parameters.indexOf(parameter)] : undefined;
  return argument ? mapOrigins(held(analysis, argument), (passed) => rebased(origin, passed)) : [unknownOrigin];
}

/** An origin that is relative to some pointer, once it is known where that pointer points. */
export function rebased(relative: Origin, base: Origin): Origin {
  const { storage, offset, object, address, route } = relative;
  const provenance = provenanceOf(storage);
  const promised = provenance && promisedBy(layoutsAt(provenance.value), storage.type);
  const isRealigned = address && alignmentOf(address) > alignmentOf(addOffsets(promised ?? anyOffset, offset));
  const moved = moveOrigin(base, offset);
  return {
    storage: moved.storage,
    offset: moved.offset,
    address: isRealigned ? address : moved.address,
    object: object ?? moved.object,
    route: route.length > 0 ? [...base.route, ...route] : base.route,
  };
}

/** A block that is made once, and that later calls hand out again. */
function isKeptInStatic(block: Expression): boolean {
  const { parent } = withConversions(block);
  if (parent?.kind === "variableDefinition") return parent.variable.storage === "static";
  return parent?.kind === "assignment" && parent.left.kind === "variable" && parent.left.variable.storage === "static";
}

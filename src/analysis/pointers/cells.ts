/**
 * Pointers that one function stores in a global or a member and another loads. A *cell* is a variable with static storage,
 * or one member of all the records of its type. It tells what a load gives only if every store to it is known.
 */

import { memoised } from "../../base/memoised.js";
import { voidPointerType, voidType } from "../../frontend/types/basic-types.js";
import { containerOf, isConstant, isRawMemory } from "../../frontend/types/tree-queries.js";
import type { Expression, Variable } from "../../frontend/types/tree.js";
import { isSameField, isSameType, mayBeCompatible } from "../../frontend/types/type-queries.js";
import type { CType, Field } from "../../frontend/types/types.js";
import { Instruction } from "../../ir/instructions.js";
import type { IrModule } from "../../ir/ir-function.js";
import { nodeNaming } from "../../ir/lower-expressions.js";
import { type Analysis, functionsUsing } from "../analysis.js";
import type { Offset, Origin, Storage } from "../flow.js";
import { Unknown } from "../solver.js";
import { summarised, topicOfParameter } from "../summaries.js";
import { allCallsOf } from "./callers.js";
import { fillingsOfVariable, storedBy, storedOriginsOf } from "./contents.js";
import { indexOf, storedInMember } from "./member-stores.js";
import { addOffsets, isSameOffset, mayOverlap, zeroOffset } from "./offsets.js";
import {
  mapOrigins,
  mostOrigins,
  type Origins,
  originsLattice,
  tooManyOrigins,
  unionOf,
  unlessPlaced,
  withStep,
} from "./origin-sets.js";
import { asPassed, holdersOf, inCallers, inOutermost, rebased } from "./origins.js";
import { isUntypedAddress, offsetOfElement } from "./steps.js";
import { outsideOrigin, parameterOrigin, provenanceOf, unknownOrigin, variableOrigin } from "./storages.js";

export type Cell = Variable | Field;

/** The cell that an lvalue is, or is an element of. Undefined for a local variable, and for what a pointer points to. */
export function cellOf(lvalue: Expression): Cell | undefined {
  if (lvalue.kind === "member") return lvalue.field;
  if (lvalue.kind === "variable") return hasStaticStorage(lvalue.variable) ? lvalue.variable : undefined;
  const array = containerOf(lvalue);
  return array && cellOf(array);
}

function hasStaticStorage({ storage }: Variable): boolean {
  return storage === "static" || storage === "extern";
}

/** The origins with what the rest of the program says of those that were loaded from memory. */
export function resolvedOrigins(analysis: Analysis, origins: Origins): Origins {
  return mapOrigins(origins, (origin) => {
    const { storage } = origin;
    if (storage.kind === "variable") return asDefined(analysis, origin);
    if (storage.kind !== "outside" || !provenanceOf(storage)?.load) return origin;
    const stored = analysis.solver.valueOf(storedFor(storage, analysis));
    if (stored !== tooManyOrigins && stored.length > 0)
      return mapOrigins(stored, (base) => asDefined(analysis, rebased(origin, base)));
    return storage.at.type.kind === "pointer" ? origin : unknownOrigin;
  });
}

/** An `extern` declaration may leave out the length and the alignment that the definition gives. */
function asDefined({ linker }: Analysis, origin: Origin): Origin {
  const declared = origin.storage.kind === "variable" ? origin.storage.variable : undefined;
  if (declared?.storage !== "extern" || declared.type.kind !== "array") return origin;
  const { value } = provenanceOf(origin.storage)!;
  const defined = linker.definitionOf(declared, value.ir.module);
  if (!defined || !mayBeCompatible(declared.type, defined.variable.type)) return origin;
  const { variable, ir } = defined;
  const start = new Instruction("address", voidPointerType, nodeNaming(variable, ir.root), ir.entry, 0);
  const { storage, address } = variableOrigin(variable, start);
  return { ...origin, storage, address: origin.address ?? (address && addOffsets(address, origin.offset)) };
}

/** `tooManyOrigins` stands for a cell that cannot be followed. */
const storedFor = memoised(
  (storage: Storage, analysis: Analysis) =>
    new Unknown(originsLattice, () => {
      const { load, calls = [] } = provenanceOf(storage)!;
      const holders = resolvedOrigins(analysis, inOutermost(analysis, holdersOf(analysis, load!), calls));
      const field = cellOf(load!.node);
      return unionOf(holders, (holder) => {
        const stored = heldByStatic(analysis, holder);
        if (stored !== tooManyOrigins || !field || !("parent" in field)) return stored;
        return analysis.solver.valueOf(storedInMember(analysis, field, indexOf(load!), load!.ir.module));
      });
    }),
);

/** What the program stores at this place in a variable with static storage. */
export function heldByStatic(analysis: Analysis, { storage, offset }: Origin): Origins {
  if (storage.kind !== "variable" || !hasStaticStorage(storage.variable)) return tooManyOrigins;
  const { variable } = storage;
  const { module } = provenanceOf(storage)!.value.ir;
  if (isConstant(variable)) return heldByConstant(analysis, variable, offset, module);
  const uses = analysis.linker.usesOf(variable, module);
  if (!uses) return tooManyOrigins;
  return unionOf(uses, ({ ir, location }) => {
    const { all, escapes } = fillingsOfVariable(analysis, ir, location);
    if (escapes) return tooManyOrigins;
    const here = all.filter((each) => mayOverlap(each.offset, each.sizeBytes, offset, 1));
    return unionOf(here, (each) =>
      each.store ? inAnyCaller(analysis, storedBy(analysis, each), each.store) : tooManyOrigins,
    );
  });
}

/** Nothing else can store in a constant, wherever its address goes. */
function heldByConstant(analysis: Analysis, declared: Variable, offset: Offset, from: IrModule): Origins {
  const defined = analysis.linker.definitionOf(declared, from);
  if (!defined) return tooManyOrigins;
  const location = defined.ir.locations.ofVariable(defined.variable);
  const stores = defined.ir.instructions.filter(
    (each) =>
      each.op === "store" &&
      each.location?.root === location &&
      mayOverlap(each.path ? offsetOfElement(each) : zeroOffset, 1, offset, 1),
  );
  const entries = stores.map((store) => storedAnywhereBy(analysis, store));
  return unionOf(areBuffersAlike(entries.flat()) ? entries.slice(0, mostOrigins) : entries, (origins) => origins);
}

/** The starts of arrays of one type and alignment. In a long table of those, the first stand for the rest. */
function areBuffersAlike(origins: Origins): boolean {
  const elementOf = ({ storage }: Origin): CType | undefined =>
    storage.kind === "variable" && storage.type.kind === "array" ? storage.type.element : undefined;
  const element = origins[0] && elementOf(origins[0]);
  return origins.every((origin) => {
    const own = elementOf(origin);
    const isPlacedAlike = isSameOffset(origin.offset, zeroOffset) && isSameOffset(origin.address, origins[0]!.address);
    return own !== undefined && element !== undefined && isSameType(own, element) && isPlacedAlike;
  });
}

export function storedAnywhereBy(analysis: Analysis, store: Instruction): Origins {
  const stored = mapOrigins(storedOriginsOf(analysis, store), (origin) => withStep(origin, "stored", store.node));
  return inAnyCaller(analysis, stored, store);
}

export function isAccessTo(cell: Cell, { node, path }: Instruction): boolean {
  const named = path ? path.findLast((step) => typeof step === "object") : cellOf(node);
  if (!named || "parent" in named !== "parent" in cell) return false;
  return "parent" in named ? isSameField(named, cell as Field) : named === cell;
}

/** The values that the program stores in the cell that an lvalue names. */
export function valuesStoredIn(analysis: Analysis, lvalue: Expression, from: IrModule): Expression[] {
  const cell = cellOf(lvalue);
  if (!cell) return [];
  const stores =
    "parent" in cell
      ? [...(functionsUsing(analysis, cell, "store", from) ?? [])].flatMap(({ instructions }) =>
          instructions.filter((each) => each.op === "store" && isAccessTo(cell, each)),
        )
      : [...(analysis.linker.usesOf(cell, from) ?? [])].flatMap(({ ir, location }) =>
          ir.instructions.filter((each) => each.op === "store" && each.location === location),
        );
  return stores.map(({ node, left, path }) => {
    const update = node.parent;
    if (path || (update?.kind !== "assignment" && update?.kind !== "increment")) return left!.node;
    return update.kind === "assignment" && !update.operator ? update.right : update;
  });
}

/** A parameter means nothing outside its function, so it is replaced by what the callers pass. */
function inAnyCaller(analysis: Analysis, origins: Origins, store: Instruction): Origins {
  return mapOrigins(origins, (origin) => {
    const { storage } = origin;
    if (storage.kind === "parameter") {
      const passed = analysis.solver.valueOf(passedFor(storage, analysis));
      if (passed !== tooManyOrigins) return mapOrigins(passed, (base) => rebased(origin, base));
    }
    const isLoaded = storage.kind === "outside" && provenanceOf(storage)?.load !== undefined;
    const stored = isLoaded ? analysis.solver.valueOf(storedFor(storage, analysis)) : tooManyOrigins;
    if (stored !== tooManyOrigins) return mapOrigins(stored, (base) => rebased(origin, base));
    const saysNothing =
      storage.kind === "unknown" ||
      ((storage.kind === "parameter" || storage.kind === "outside") &&
        !origin.object &&
        isRawMemory(storage.type ?? voidType));
    if (saysNothing) return tooManyOrigins;
    return storage.kind === "parameter"
      ? { ...origin, storage: outsideOrigin({ value: store }, storage.type).storage }
      : origin;
  });
}

const passedFor = memoised((storage: Storage, analysis: Analysis) => {
  const parameter = provenanceOf(storage)!.value;
  // A pointer with a type of its own says enough, and asking every caller would open their units.
  if (!isUntypedAddress(parameter)) return new Unknown(originsLattice, () => tooManyOrigins);
  const evaluate = (): Origins => {
    const calls = allCallsOf(analysis, parameter.ir);
    if (!calls) return tooManyOrigins;
    return unionOf(calls, ({ call, outer }) => {
      const passed = inCallers(analysis, asPassed(analysis, parameterOrigin(parameter), call), outer);
      return inAnyCaller(
        analysis,
        mapOrigins(passed, (origin) => withStep(origin, "passed", call.node)),
        call.operands[parameter.ir.parameters.indexOf(parameter)] ?? call,
      );
    });
  };
  return summarised(analysis, topicOfParameter(parameter, "passed"), originsLattice, evaluate, unlessPlaced);
});

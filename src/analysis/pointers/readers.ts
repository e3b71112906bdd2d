/** The loads that may give back a pointer which was stored in a global, a member or an out-parameter. */

import {
  isRawMemory,
  pointsToRawMemory,
  withContainers,
  withoutConversions,
} from "../../frontend/types/tree-queries.js";
import type { Call } from "../../frontend/types/tree.js";
import { isSameField, isSameType, pointeeOf } from "../../frontend/types/type-queries.js";
import type { Field } from "../../frontend/types/types.js";
import { isReached } from "../../ir/dominance.js";
import type { Instruction } from "../../ir/instructions.js";
import { copiedValue, IrFunction } from "../../ir/ir-function.js";
import type { Definition } from "../../ir/ssa.js";
import { type Analysis, functionsUsing } from "../analysis.js";
import type { Offset } from "../flow.js";
import { type Cell, cellOf, isAccessTo } from "./cells.js";
import { originsOf } from "./origins.js";
import { parameterOrigin } from "./storages.js";

/**
 * `cast` is the last conversion of the pointer. One `void *` cell holds many things, so the caller must not take what
 * its readers do for what is done with this pointer.
 */
export function loadsThatMaySee(analysis: Analysis, store: Instruction, cast: Instruction | undefined): Instruction[] {
  const route = routeTo(store);
  const [cell] = route;
  const pointee = pointeeOf(store.type);
  if (!cell || !pointee) return [];
  // A table of objects may hold several types, each read under a test. One of addresses holds registers alike.
  const isElement = store.path ? typeof store.path.at(-1) === "bigint" : store.node.kind === "index";
  if (isElement && store.left!.constant === undefined && pointee.kind !== "function") return [];
  const { module } = store.ir;
  const loads =
    "parent" in cell
      ? [...(functionsUsing(analysis, cell, "load", module) ?? [])].flatMap((ir) => loadsOf(cell, ir))
      : [...(analysis.linker.usesOf(cell, module) ?? [])].flatMap(({ ir, location }) => loadsOf(location.variable, ir));

  // Where some reader converts it back, the cell holds things of several types, and the others may never get this one.
  const former = pointeeOf(withoutConversions((cast ?? store.left!).node).type);
  const convertsBack = ({ users }: Instruction): boolean =>
    users.some(({ op, type }) => op === "convert" && isSameType(pointeeOf(type) ?? type, former!));
  const isDisguised = former?.kind === "record" && !isRawMemory(pointee) && !isSameType(former, pointee);
  if (isDisguised && loads.some(convertsBack)) return [];
  return loads.filter(
    (load) => !areApart(route, routeTo(load)) && ["load", "content", "phi"].includes(copiedValue(load).op),
  );
}

/** The parameter, if this stores in what it points to, as `*out = p` does. */
export function outParameterOf({ right }: Instruction): Instruction | undefined {
  const address = right && copiedValue(right);
  return address?.op === "parameter" ? address : undefined;
}

/** What a call leaves in the variable or member whose address it is given for an out-parameter. */
export function definitionLeftBy(call: Instruction, parameter: Instruction): Definition | undefined {
  const argument = (call.node as Call).arguments[parameter.ir.parameters.indexOf(parameter)];
  const location = argument?.kind === "addressOf" ? call.ir.locations.of(argument.operand) : undefined;
  if (!location?.loads.length) return undefined;
  return call.ir.ssaOf(location).definitions.find(({ write }) => write?.point === call);
}

/** The loads and the getters' results by which a function gets a raw parameter back from the memory that it put it in. */
export function reloadsOf(analysis: Analysis, parameter: Instruction): { value: Instruction; offset: Offset }[] {
  const { storage } = parameterOrigin(parameter);
  return parameter.ir.instructions.flatMap((value) => {
    const isFromMemory =
      value.op === "call" || (value.op === "load" && ["load", "content"].includes(copiedValue(value).op));
    if (!isFromMemory || !pointsToRawMemory(value.type) || !isReached(value.block)) return [];
    const origin = originsOf(analysis, value).find(
      (each) => each.storage === storage && each.route.some(({ kind }) => kind === "stored"),
    );
    return origin ? { value, offset: origin.offset } : [];
  });
}

function loadsOf(cell: Cell, { instructions }: IrFunction): Instruction[] {
  return instructions.filter(
    (each) => each.op === "load" && each.type.kind === "pointer" && isReached(each.block) && isAccessTo(cell, each),
  );
}

/** A cell, and then the members and the static variable around it, as far as the code names them. */
function routeTo({ node, path, right }: Instruction): Cell[] {
  const parts = withContainers(path ? right!.node : node).filter(
    ({ kind }) => kind === "member" || kind === "variable",
  );
  const initialized = (path ?? []).filter((step) => typeof step === "object").reverse();
  return [...initialized, ...parts.flatMap((part) => cellOf(part) ?? [])];
}

/**
 * `radio->queue.head` is never `uart->queue.head`. Only members of structs count: a variable is often a set of defaults,
 * which is copied whole to where it is read.
 */
function areApart(left: readonly Cell[], right: readonly Cell[]): boolean {
  const isStructMember = (cell: Cell | undefined): cell is Field =>
    cell !== undefined && "parent" in cell && cell.parent.keyword !== "union";
  return left.some((cell, depth) => {
    const other = right[depth];
    return isStructMember(cell) && isStructMember(other) && !isSameField(cell, other);
  });
}

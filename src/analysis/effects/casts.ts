/** What a function, or any that it calls, makes of a raw pointer that it is given. It tells which calls are worth entering. */

import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import { voidType } from "../../frontend/types/basic-types.js";
import { changesPointee, pointsToRawMemory } from "../../frontend/types/tree-queries.js";
import type { Call } from "../../frontend/types/tree.js";
import { isFunctionPointer, isSameType, pointeeOf } from "../../frontend/types/type-queries.js";
import type { CType } from "../../frontend/types/types.js";
import type { Instruction } from "../../ir/instructions.js";
import { entryDefinitionOf, IrFunction } from "../../ir/ir-function.js";
import { isPrivate } from "../../ir/locations.js";
import { Definition } from "../../ir/ssa.js";
import { type Analysis, bodyRunBy } from "../analysis.js";
import { reloadsOf } from "../pointers/readers.js";
import { addressOperandOf, canHoldAddress } from "../pointers/steps.js";
import type { Lattice, Unknown } from "../solver.js";
import { asItIs, summarised, topicOfParameter } from "../summaries.js";

export interface Casts {
  /** The type that it is given, if there is just one. */
  readonly type: CType | undefined;
  readonly isSeveral: boolean;
  /** It goes to a call through a pointer, or comes with a callback, so the answer depends on the caller. */
  readonly isOpen: boolean;
  readonly isReturned: boolean;
  /** It is stored in memory, from which it may be loaded again. */
  readonly isKept: boolean;
}

const never: Casts = { type: undefined, isSeveral: false, isOpen: false, isReturned: false, isKept: false };

function joinCasts(old: Casts, added: Casts): Casts {
  const isSeveral =
    old.isSeveral || added.isSeveral || (!!old.type && !!added.type && !isSameType(old.type, added.type));
  const type = isSeveral ? undefined : (old.type ?? added.type);
  const [isOpen, isReturned] = [old.isOpen || added.isOpen, old.isReturned || added.isReturned];
  const joined = { type, isSeveral, isOpen, isReturned, isKept: old.isKept || added.isKept };
  return (Object.keys(joined) as (keyof Casts)[]).every((key) => joined[key] === old[key]) ? old : joined;
}

const lattice: Lattice<Casts> = { bottom: never, join: joinCasts };
const unknownsOf = memoised<IrFunction, Map<Instruction, Unknown<Casts>>>(() => new Map());

export function castsOf(analysis: Analysis, parameter: Instruction): Casts {
  const create = (): Unknown<Casts> => {
    const topic = topicOfParameter(parameter, "casts");
    return summarised(
      analysis,
      topic,
      lattice,
      () => findCasts(analysis, parameter),
      asItIs<Casts>(({ type }) => !type),
    );
  };
  return analysis.solver.valueOf(entryOf(unknownsOf(parameter.ir), parameter, create));
}

/** Whether each of the parameters is given one and the same type. */
export function castAlike(analysis: Analysis, parameters: readonly Instruction[]): boolean {
  const first = parameters[0] && castsOf(analysis, parameters[0]).type;
  return first !== undefined && parameters.every((each) => isSameType(castsOf(analysis, each).type ?? voidType, first));
}

function findCasts(analysis: Analysis, parameter: Instruction): Casts {
  let casts = never;
  let hasReloads = false;
  const seen = new Set<Instruction | Definition>();
  const values: (Instruction | Definition)[] = [entryDefinitionOf(parameter)];
  const calls: { call: Instruction; argument: Instruction }[] = [];
  // The function's own casts come first, since two of them make it needless to open a callee's unit.
  while (!casts.isSeveral && values.length + calls.length > 0) {
    analysis.solver.spend();
    const value = values.pop();
    if (!value) {
      const { call, argument } = calls.shift()!;
      const inCallee = castsByCall(analysis, call, argument);
      if (inCallee.isReturned) values.push(call);
      casts = joinCasts(casts, { ...inCallee, isReturned: false });
    } else if (seen.has(value)) continue;
    else if (value instanceof Definition) values.push(...value.ssa.usersOf(value));
    else {
      for (const user of value.users) {
        if (user.op === "call") calls.push({ call: user, argument: value });
        else if (user.op === "return") casts = joinCasts(casts, { ...never, isReturned: true });
        else if (isTypedView(user)) casts = joinCasts(casts, { ...never, type: pointeeOf(user.type) });
        else values.push(...copiesMadeBy(user, value));
        if (user.op === "store" && user.left === value && !isPrivate(user.location))
          casts = joinCasts(casts, { ...never, isKept: true });
      }
    }
    if (value) seen.add(value);
    if (casts.isKept && !hasReloads) {
      hasReloads = true;
      values.push(...reloadsOf(analysis, parameter).map((each) => each.value));
    }
  }
  return casts;
}

/** A conversion that gives memory a type which can be judged. */
export function isTypedView({ op, node }: Instruction): boolean {
  if (op !== "convert" || node.kind !== "conversion" || !changesPointee(node)) return false;
  const { kind } = pointeeOf(node.type)!;
  return !pointsToRawMemory(node.type) && kind !== "unknown" && kind !== "function";
}

function copiesMadeBy(user: Instruction, value: Instruction): (Instruction | Definition)[] {
  if (user.op === "store" && user.left === value) {
    const definition = user.location?.loads.length ? user.ir.ssaOf(user.location).definitionOf(value) : undefined;
    return definition ? [user, definition] : [user];
  }
  const isCopy =
    user.op === "phi" || (user.op === "convert" && canHoldAddress(user)) || addressOperandOf(user) === value;
  return isCopy ? [user] : [];
}

function castsByCall(analysis: Analysis, call: Instruction, argument: Instruction): Casts {
  const node = call.node as Call;
  const position = call.operands.indexOf(argument);
  if (position < 0) return never;
  const model = analysis.library(node);
  const isIndirect = node.function ? node.function.isVirtual : node.callee.type.kind !== "unknown";
  const isOpen = isIndirect || node.arguments.some(({ type }) => isFunctionPointer(type));
  const isReturned = position === 0 && (model?.returns === "first" || model?.returns === "within-first");
  const parameter = bodyRunBy(analysis, call)?.parameters[position];
  return joinCasts({ ...never, isOpen, isReturned }, parameter ? castsOf(analysis, parameter) : never);
}

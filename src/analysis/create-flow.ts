/** Answers the rules' questions, which are about nodes of the tree, from the domains, which know only instructions. */

import { memoize } from "../base/memoised.js";
import { mentionsOf, usesOfMemberGiven } from "./pointers/mentions.js";
import { rootOf, withoutConversions } from "../frontend/types/tree-queries.js";
import type { Call, Conversion, Expression, Member, TreeNode } from "../frontend/types/tree.js";
import { isInteger } from "../frontend/types/type-queries.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import type { Instruction } from "../ir/instructions.js";
import { IrFunction, irOf, moduleOf } from "../ir/ir-function.js";
import { type Analysis, bodyRunBy, functionsUsing } from "./analysis.js";
import { copiesOf, guardsOn, lastUnionWrites, sourcesOf, valuesLastStoredIn } from "./copies.js";
import type { ExitSite } from "./effects/exit-sites.js";
import { exitsAt } from "./effects/exits.js";
import type { Flow, View } from "./flow.js";
import { accessesAmong, transferOf } from "./pointers/accesses.js";
import { allCallsOf } from "./pointers/callers.js";
import { resolvedOrigins, valuesStoredIn } from "./pointers/cells.js";
import { accessesTo, type AlignmentTests, alignmentTestsIn } from "./pointers/function-facts.js";
import { type Origins, sortOrigins, withStep } from "./pointers/origin-sets.js";
import { asPassed, inCallers, originsOf } from "./pointers/origins.js";
import { feasibilityThrough } from "./pointers/reach.js";
import { provenanceOf, unknownOrigin } from "./pointers/storages.js";
import { UseFinder } from "./pointers/uses.js";
import { mayHaveViews, viewsAt } from "./pointers/views.js";
import { isMovedByRoundedCount } from "./ranges/congruences.js";
import { contextThrough, rootContext } from "./ranges/contexts.js";
import { demandedBitsOf } from "./ranges/demanded-bits.js";
import { isFeasible, openTestsBefore } from "./ranges/feasibility.js";
import { constantOf, rangeOf } from "./ranges/ranges.js";

/** `unit` is the one being visited. */
export function createFlow(analysis: Analysis, unit: TypedUnit): Flow {
  const { linker } = analysis;
  let latest: IrFunction | undefined;

  function irAround(node: TreeNode): IrFunction {
    // Questions come in runs about one function, and the way up from a long `else if` chain is long.
    if (latest?.valueOf(node)) return latest;
    const root = rootOf(node);
    return (latest = root.kind === "functionDefinition" ? irOf(root) : moduleOf(unit).lowered(root));
  }

  const valueOf = (node: Expression): Instruction | undefined => irAround(node).valueOf(node);
  const instructionsOf = (calls: readonly Call[]): Instruction[] => calls.flatMap((call) => valueOf(call) ?? []);

  function localOriginsOf(pointer: Expression): Origins {
    const value = valueOf(pointer);
    return value ? originsOf(analysis, value) : [unknownOrigin];
  }

  const resolvedOriginsOf = (pointer: Expression): Origins =>
    sortOrigins(resolvedOrigins(analysis, localOriginsOf(pointer)));

  function isAmong(tested: keyof AlignmentTests, pointer: Expression): boolean {
    const storages = alignmentTestsIn(analysis, irAround(pointer))[tested];
    return (
      storages.size > 0 &&
      localOriginsOf(pointer).some(({ storage }) => storage.kind !== "unknown" && storages.has(storage))
    );
  }

  const knownViews = memoize((node: Conversion | Call | Member) => {
    const value = valueOf(node);
    return value ? viewsAt(analysis, value, node) : [];
  });

  return {
    originsOf: resolvedOriginsOf,

    originsInCallers(origin) {
      if (origin.storage.kind !== "parameter") return { passed: [], isComplete: false };
      const { ir } = provenanceOf(origin.storage)!.value;
      const all = allCallsOf(analysis, ir);
      const calls = all ?? linker.callersOf(ir).calls.map((call) => ({ call, outer: [] }));
      const passed = calls.flatMap(({ call, outer }) =>
        sortOrigins(resolvedOrigins(analysis, inCallers(analysis, asPassed(analysis, origin, call), outer))).map(
          (each) => ({
            call: call.node as Call,
            origin: withStep(each, "passed", call.node),
          }),
        ),
      );
      return { passed, isComplete: all !== undefined };
    },

    argumentsFor(read) {
      const ir = irAround(read);
      const position = read.kind === "variable" ? (ir.definition?.parameters.indexOf(read.variable) ?? -1) : -1;
      const calls = position < 0 ? [] : linker.callersOf(ir).calls;
      return calls.flatMap(({ node }) => (node as Call).arguments[position] ?? []);
    },

    valuesStoredIn: (read) => valuesStoredIn(analysis, read, irAround(read).module),

    accessesOf: memoize((pointer: Expression) => {
      const value = valueOf(pointer);
      return value ? accessesAmong(analysis, new UseFinder(analysis, "accesses").from([value])) : [];
    }),

    accessesThroughAny(lvalue) {
      const mentions = mentionsOf(analysis, lvalue, irAround(lvalue));
      return mentions && accessesAmong(analysis, new UseFinder(analysis, "accesses").from(mentions));
    },

    usesOfMemberGiven: (pointer) => usesOfMemberGiven(analysis, pointer, irAround(pointer)),

    isAnyMemberUsed(record, at) {
      for (const field of record.definition?.fields ?? []) {
        const users = functionsUsing(analysis, field, "load", irAround(at).module);
        if (!users) return undefined;
        if (users[Symbol.iterator]().next().done !== true) return true;
      }
      return false;
    },

    accessesTo: (storage, place) => accessesTo(analysis, irAround(place), storage),
    viewsAt: (node) => (mayHaveViews(node) ? knownViews(node) : noViews),
    isAlignmentTested: (pointer) => isAmong("seen", pointer),
    areLowBitsRead: (pointer) => isAmong("read", pointer),
    mayBeAlignmentTested: (pointer) => isAmong("seen", pointer) || isAmong("hinted", pointer),

    isDefined: (variable) =>
      variable.storage !== "extern" || linker.definitionOf(variable, moduleOf(unit)) !== undefined,

    bytesAllocatedBy(call) {
      const factors = analysis.library(call)?.sizes?.map((position) => call.arguments[position]?.value);
      if (!factors?.every((factor) => factor !== undefined)) return undefined;
      return Number(factors.reduce((left, right) => left * right, 1n));
    },

    transferOf(call) {
      const value = analysis.library(call)?.effect && valueOf(call);
      return value && transferOf(analysis, value);
    },

    exitsAt: memoize((site: ExitSite) => {
      const value = valueOf(site);
      return value ? exitsAt(analysis, value, site) : [];
    }),

    functionsOf: (pointer) =>
      resolvedOriginsOf(pointer).flatMap(({ storage }) => (storage.kind === "function" ? [storage.function] : [])),

    valueRangeOf(integer, calls = []) {
      if (integer.value !== undefined) return { min: integer.value, max: integer.value };
      const value = unit.layouts.rangeOf(integer.type) && valueOf(integer);
      const range =
        value && isInteger(value.type)
          ? rangeOf(analysis, value, contextThrough(instructionsOf(calls), value.ir, "program"))
          : unit.layouts.rangeOf(integer.type);
      return range && { min: range.min, max: range.max };
    },

    isMultipleOf(integer, factor) {
      const value = isInteger(integer.type) ? valueOf(integer) : undefined;
      const multiple = integer.value ?? (value && rangeOf(analysis, value, rootContext(value.ir, "local"))?.multiple);
      return multiple !== undefined && multiple % BigInt(factor) === 0n;
    },

    isPassedIn(integer) {
      const value = valueOf(integer);
      return value !== undefined && constantOf(analysis, value, rootContext(value.ir, "exact")) === undefined;
    },

    usedBitsOf(integer) {
      const value = valueOf(integer);
      return value ? demandedBitsOf(analysis, value) : Infinity;
    },

    guardsOn(value) {
      const instruction = valueOf(withoutConversions(value));
      return instruction && instruction.constant === undefined ? guardsOn(instruction) : [];
    },

    isMovedByRoundedCount(pointer, alignBytes) {
      const value = valueOf(pointer);
      return value !== undefined && isMovedByRoundedCount(analysis, value, alignBytes);
    },

    sourcesOf: (value) => sourcesOf(irAround(value), value),

    resultsOf(call) {
      const value = valueOf(call);
      return (value?.op === "call" ? bodyRunBy(analysis, value)?.returns : undefined)?.map(({ node }) => node) ?? [];
    },

    copiesOf: (value) => copiesOf(irAround(value), value),
    valuesLastStoredIn: (lvalue) => valuesLastStoredIn(irAround(lvalue), lvalue),
    lastUnionWrites: (member) => lastUnionWrites(irAround(member), member),

    mayFollow(earlier, later) {
      const ir = irAround(earlier);
      const [from, to] = [ir.pointOf(earlier), ir.pointOf(later)];
      return from !== undefined && to !== undefined && ir.mayFollow(from, to);
    },

    isReachable(expression) {
      const ir = irAround(expression);
      const point = ir.pointOf(expression);
      return point !== undefined && isFeasible(analysis, point.block, rootContext(ir, "exact"));
    },

    openTestsBefore(expression, calls) {
      const ir = irAround(expression);
      const point = ir.pointOf(expression);
      return point ? openTestsBefore(analysis, point.block, contextThrough(instructionsOf(calls), ir, "exact")) : [];
    },

    isReachedBy(call, expression) {
      const point = irAround(expression).pointOf(expression);
      return (
        point !== undefined &&
        ["possible", "tested"].includes(feasibilityThrough(analysis, point, instructionsOf([call])))
      );
    },
  };
}

const noViews: readonly View[] = [];

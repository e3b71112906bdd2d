/** The domain of ranges: the interval that an integer lies in, and a number that it is a multiple of. */

import { entryOf } from "../../base/maps.js";
import type { ArithmeticOperator, ComparisonOperator } from "../../frontend/parse/tree.js";
import { initializerAt, isConstant, withContainers } from "../../frontend/types/tree-queries.js";
import type { Call } from "../../frontend/types/tree.js";
import { isBackEdge, isReached } from "../../ir/dominance.js";
import { BasicBlock, type Branch, endOf, Instruction, type Point } from "../../ir/instructions.js";
import type { IrFunction } from "../../ir/ir-function.js";
import { inputsOf } from "../../ir/ssa.js";
import { type Analysis, bodyRunBy, layoutsAt } from "../analysis.js";
import type { ValueRange } from "../flow.js";
import { type Lattice, Unknown } from "../solver.js";
import { asItIs, summarised, topicOf } from "../summaries.js";
import { type CallContext, contextFor, rootContext } from "./contexts.js";
import { filterOf } from "./filters.js";
import { guardsOf } from "./guards.js";
import {
  between,
  calculate,
  compare,
  constant,
  empty,
  greatest,
  intersect,
  type Interval,
  isEmpty,
  joinIntervals,
  least,
  liesWithin,
  meet,
  wrapTo,
} from "./intervals.js";
import { intervalLattice, Narrowing } from "./narrowing.js";
import { entriesReadBy } from "./tables.js";

const largestObjectBytes = 1n << 24n;

/** The values that its type, or its bit-field, can hold. Undefined for what is no integer, or has an unknown type. */
export function limitsOf(instruction: Instruction): ValueRange | undefined {
  const { op, node, type } = instruction;
  const range = layoutsAt(instruction).rangeOf(type);
  const widthBits = node.kind === "member" && op !== "convert" ? node.field.widthBits : undefined;
  if (!range || !widthBits || widthBits >= range.widthBits) return range;
  const count = 1n << BigInt(widthBits);
  return range.isSigned ? { min: -count / 2n, max: count / 2n - 1n } : { min: 0n, max: count - 1n };
}

/**
 * The range of an instruction's value, given the tests on the way to `point`.
 *
 * @param hops Through how many variables a test of an operand still counts for what was calculated from it before.
 */
export function rangeAt(
  analysis: Analysis,
  instruction: Instruction,
  point: Point,
  context: CallContext,
  hops = 2,
): Interval | undefined {
  if (instruction.constant !== undefined) return constant(instruction.constant);
  const limits = limitsOf(instruction);
  if (!limits) return undefined;
  const guards = guardsOf(instruction.ir, context.trust);
  const value = guards.valueOf(instruction);
  if (value.constant !== undefined) return wrapTo(constant(value.constant), limits);
  if (value !== instruction && !limitsOf(value)) return between(limits.min, limits.max);
  const isCalculated =
    value.op === "convert" || value.op === "unary" || value.op === "binary" || value.op === "compare";
  if (isCalculated && value === instruction && !guards.eventsOf(value))
    return calculated(analysis, value, point, context, hops);
  const narrowed = narrowingOf(analysis, value, context).at(point);
  const mayKnowMore = isCalculated && hops > 0 && value.block !== point.block && narrowed.min < narrowed.max;
  return wrapTo(mayKnowMore ? meet(narrowed, calculated(analysis, value, point, context, hops - 1)) : narrowed, limits);
}

/** The same where it stands. Code that cannot run has the range of its type. */
export function rangeOf(analysis: Analysis, instruction: Instruction, context: CallContext): Interval | undefined {
  const interval = isReached(instruction.block) ? rangeAt(analysis, instruction, instruction, context) : empty;
  if (!interval || !isEmpty(interval)) return interval;
  if (instruction.constant !== undefined) return constant(instruction.constant);
  const limits = limitsOf(instruction);
  return limits && between(limits.min, limits.max);
}

export function constantOf(analysis: Analysis, instruction: Instruction, context: CallContext): bigint | undefined {
  const interval = rangeOf(analysis, instruction, context);
  return interval?.min === interval?.max ? interval?.min : undefined;
}

function narrowingOf(analysis: Analysis, value: Instruction, context: CallContext): Narrowing {
  return entryOf(context.narrowings, value, () => {
    const limits = limitsOf(value)!;
    const lattice = value.op === "parameter" ? wideningLattice(limits) : intervalLattice;
    const start = new Unknown(lattice, () => fitted(beforeTests(analysis, value, context), limits));
    return new Narrowing(analysis, value, context, start);
  });
}

/** A recursive function can add 1 to a value for as long as its type lasts, so a bound that keeps moving goes to the limit. */
function wideningLattice({ min, max }: ValueRange): Lattice<Interval> {
  return {
    bottom: empty,
    join(old, added, changes) {
      const joined = joinIntervals(old, added);
      if (joined === old || changes < 4) return joined;
      return between(joined.min < old.min ? min : old.min, joined.max > old.max ? max : old.max, joined.multiple);
    },
  };
}

function fitted(interval: Interval | undefined, limits: ValueRange): Interval {
  return interval ? wrapTo(interval, limits) : between(limits.min, limits.max);
}

function beforeTests(analysis: Analysis, value: Instruction, context: CallContext): Interval | undefined {
  switch (value.op) {
    case "phi":
      return ofPhi(analysis, value, context);
    case "parameter":
      return ofParameter(analysis, value, context);
    case "call":
      return ofResult(analysis, value, context);
    case "content":
    case "load":
      return ofConstantMemory(analysis, value, context);
    case "opaque":
      // Its type is unknown or of variable length, and neither makes it huge.
      if (value.node.kind === "sizeof") return intersect(between(0n, largestObjectBytes), limitsOf(value)!);
      return value.node.kind === "logical" ? truthOf(undefined) : undefined;
    case "undefined":
      return undefined;
    default:
      return calculated(analysis, value, value, context, 2);
  }
}

function calculated(
  analysis: Analysis,
  value: Instruction,
  point: Point,
  context: CallContext,
  hops: number,
): Interval {
  const { op, operator, type, node } = value;
  const limits = limitsOf(value)!;
  const left = value.left && rangeAt(analysis, value.left, point, context, hops);
  const right = value.right && rangeAt(analysis, value.right, point, context, hops);
  if ((left && isEmpty(left)) || (right && isEmpty(right))) return empty;
  if (op === "compare") return truthOf(left && right && compare(operator as ComparisonOperator, left, right));
  if (operator === "!") return truthOf(left && compare("==", left, constant(0n)));
  if (op === "convert")
    return type.kind === "bool" ? truthOf(left && compare("!=", left, constant(0n))) : fitted(left, limits);
  if (op === "unary")
    return fitted(
      left && operator !== "+" ? calculate("-", constant(operator === "-" ? 0n : -1n), left) : left,
      limits,
    );
  const result = left && right && calculate(operator as ArithmeticOperator, left, right);
  // For a signed counter that is not promoted, to wrap round would be undefined.
  const intMax = (1n << BigInt(8 * analysis.target.integers.int.sizeBytes - 1)) - 1n;
  const cannotWrap = node.kind === "increment" && limits.min < 0n && limits.max >= intMax;
  return result && cannotWrap && result.min < result.max ? intersect(result, limits) : fitted(result, limits);
}

function truthOf(holds: boolean | undefined): Interval {
  return holds === undefined ? between(0n, 1n) : constant(holds ? 1n : 0n);
}

/** In a loop, a bound that moves is widened to the next threshold, and the loop's own tests then bring it back. */
function ofPhi(analysis: Analysis, phi: Instruction, context: CallContext): Interval {
  const { block } = phi;
  const limits = limitsOf(phi)!;
  let [initial, repeated] = [empty, empty];
  inputsOf(phi).forEach((input, index) => {
    const from = block.predecessors[index]!;
    if (!isReached(from) || (!isBackEdge(from, block) && isRuledOutBelow(analysis, from, block.dominator, context)))
      return;
    const interval = fitted(rangeAt(analysis, input, endOf(from), context), limits);
    if (isBackEdge(from, block)) repeated = joinIntervals(repeated, interval);
    else initial = joinIntervals(initial, interval);
  });
  const joined = joinIntervals(initial, repeated);
  if (joined === initial || isEmpty(initial)) return initial;
  const thresholds = thresholdsOf(phi, context).filter((each) => limits.min <= each && each <= limits.max);
  const min = joined.min < initial.min ? (thresholds.findLast((each) => each <= joined.min) ?? limits.min) : joined.min;
  const max = joined.max > initial.max ? (thresholds.find((each) => each >= joined.max) ?? limits.max) : joined.max;
  return between(min, max, joined.multiple);
}

const usualThresholds = [-1n, 0n, 255n, 65535n];
const mostThresholds = 12;

/** The constants that a counter is compared with, in rising order. `i != 8` brings no bound back, so it must stop there. */
function thresholdsOf(phi: Instruction, { trust }: CallContext): bigint[] {
  const bounds = new Set<bigint>();
  for (const { value } of guardsOf(phi.ir, trust).branchesOn(phi)) {
    const bound = value.op === "compare" ? value.right!.constant : undefined;
    if (bound !== undefined && bounds.size < mostThresholds)
      bounds
        .add(bound - 1n)
        .add(bound)
        .add(bound + 1n);
  }
  return [...bounds, ...usualThresholds].sort((left, right) => Number(left - right));
}

/** Whether the arguments of the context rule out a branch on the way down from `top` to a block. */
function isRuledOutBelow(
  analysis: Analysis,
  block: BasicBlock,
  top: BasicBlock | undefined,
  context: CallContext,
): boolean {
  const isClosed = ({ branch }: BasicBlock): boolean =>
    branch !== undefined && restsOnArguments(branch.value) && !mayBeTaken(analysis, branch, context);
  for (let way: BasicBlock | undefined = block; way && way !== top; way = way.dominator) {
    // What lies under `a || b` has a way in from each test, and no one branch above it.
    if (isClosed(way) || (way.predecessors.length > 1 && way.predecessors.every(isClosed))) return true;
  }
  return false;
}

/** Only such a test can come out differently from call to call. Most look at memory, and are not worth a question. */
export function restsOnArguments(instruction: Instruction, depth = 0): boolean {
  const { constant: known, op, left, right } = guardsOf(instruction.ir, "exact").valueOf(instruction);
  if (known !== undefined || op === "parameter") return true;
  const isCalculated = op === "convert" || op === "unary" || op === "binary" || op === "compare";
  return (
    isCalculated && depth < 8 && restsOnArguments(left!, depth + 1) && (!right || restsOnArguments(right, depth + 1))
  );
}

export function mayBeTaken(analysis: Analysis, branch: Branch, context: CallContext): boolean {
  const interval = rangeAt(analysis, branch.value, branch.value, contextFor(branch.value, context));
  return !interval || !isEmpty(filterOf(branch)(interval));
}

function ofParameter(analysis: Analysis, parameter: Instruction, context: CallContext): Interval | undefined {
  const { ir } = parameter;
  const { declaration } = ir.definition!;
  const position = ir.parameters.indexOf(parameter);
  const { call, outer, trust } = context;
  if (call) {
    // A chain of calls may also pass through a function that only hands a callback its context.
    const isOwnCall = ((call.node as Call).function?.name ?? declaration.name) === declaration.name;
    const argument = isOwnCall ? call.operands[position] : undefined;
    return argument && rangeAt(analysis, argument, call, outer!);
  }
  if (trust !== "program" && (trust !== "local" || !declaration.isInternal)) return undefined;
  const { calls, isComplete } = analysis.linker.callersOf(ir);
  if (!isComplete) return undefined;
  return joinAll(calls, limitsOf(parameter)!, (each) => {
    const argument = each.operands[position];
    return argument && rangeAt(analysis, argument, each, rootContext(each.ir, trust));
  });
}

/** Each of these rises with all its arguments, so the bounds of its result come from their bounds. */
const choices = new Map<string, (values: bigint[]) => bigint>([
  ["std::min", ([left, right]) => least(left!, right!)],
  ["std::max", ([left, right]) => greatest(left!, right!)],
  ["std::clamp", ([value, low, high]) => least(greatest(value!, low!), high!)],
]);

function ofResult(analysis: Analysis, call: Instruction, context: CallContext): Interval | undefined {
  const choose = choices.get((call.node as Call).name ?? "");
  if (choose) {
    const intervals = call.operands.map((each) => fitted(rangeAt(analysis, each, call, context), limitsOf(call)!));
    if (intervals.some(isEmpty)) return empty;
    return between(choose(intervals.map(({ min }) => min)), choose(intervals.map(({ max }) => max)));
  }
  const [first] = call.operands;
  const modelled = first && analysis.library(call.node as Call)?.result;
  if (modelled === "magnitude") {
    const signed = rangeAt(analysis, first!, call, context);
    return signed && (isEmpty(signed) ? empty : between(0n, signed.max > -signed.min ? signed.max : -signed.min));
  }
  if (modelled) {
    const widthBits = layoutsAt(call).rangeOf(first.type)?.widthBits;
    return widthBits ? between(0n, BigInt(modelled === "bit index" ? widthBits - 1 : widthBits)) : undefined;
  }
  const callee = context.trust === "exact" ? undefined : bodyRunBy(analysis, call);
  if (!callee) return undefined;
  const isShared = context.depth >= deepestResult || !callee.parameters.some(limitsOf);
  return resultRangeOf(analysis, callee, isShared ? rootContext(callee, "unbound") : context.entering(call));
}

/** Past this many calls, a callee's result is the one that holds for any arguments. */
const deepestResult = 3;

export function resultRangeOf(analysis: Analysis, ir: IrFunction, context: CallContext): Interval | undefined {
  const limits = ir.module.unit.layouts.rangeOf(ir.definition!.declaration.type.returns);
  const exits = ir.returns.filter(({ block }) => isReached(block));
  if (!limits || exits.length === 0) return undefined;
  const evaluate = (): Interval =>
    joinAll(exits, limits, (exit) =>
      context.call && isRuledOutBelow(analysis, exit.block, undefined, context)
        ? empty
        : rangeAt(analysis, exit.left!, exit, context),
    );
  const create = (): Unknown<Interval> => {
    const topic = context.call ? undefined : topicOf(ir, `${context.trust} result`);
    return summarised(analysis, topic, wideningLattice(limits), evaluate, asItIs());
  };
  return analysis.solver.valueOf(entryOf(context.results, ir, create));
}

/** It stops once nothing is known, since each further item may open another unit. */
function joinAll<Item>(
  items: readonly Item[],
  limits: ValueRange,
  intervalOf: (item: Item) => Interval | undefined,
): Interval {
  let joined = empty;
  for (const item of items) {
    joined = joinIntervals(joined, fitted(intervalOf(item), limits));
    if (liesWithin(limits, joined) && joined.multiple === 1n) break;
  }
  return joined;
}

/** A `const` variable holds what its initialiser says, and a `const` table one of its entries. */
function ofConstantMemory(analysis: Analysis, read: Instruction, context: CallContext): Interval | undefined {
  const whole = withContainers(read.node).at(-1)!;
  if (whole.kind !== "variable" || !isConstant(whole.variable) || context.trust === "exact") return undefined;
  const isElsewhere = whole.variable.storage === "extern";
  const variable = isElsewhere
    ? analysis.linker.definitionOf(whole.variable, read.ir.module)?.variable
    : whole.variable;
  if (!variable?.initializer) return undefined;
  const path = isElsewhere && read.node !== whole ? undefined : read.location?.pathFrom(read.location.root);
  const exact = path && initializerAt(variable.initializer, path)?.value;
  if (exact !== undefined) return constant(exact);
  const values = entriesReadBy(read.node, variable)?.map(({ value }) => value);
  return values?.every((value) => value !== undefined)
    ? values.map(constant).reduce(joinIntervals, constant(0n))
    : undefined;
}

/** Brings the interval of a value down to what the branches on the way to a point allow. */
import type { Call, Expression } from "../semantics/tree.js";
import { entryOf } from "../source/maps.js";
import type { Analysis } from "./analysis.js";
import type { Body } from "./body.js";
import type { Passage, Test } from "./branches.js";
import { type Branch, type Point, startOf } from "./control-flow.js";
import type { Definition } from "./definitions.js";
import { isReached } from "./dominance.js";
import { bodyCalledBy, withConversions, withoutConversions } from "./expressions.js";
import { narrowByTest } from "./guards.js";
import { compare, constant, intersect, type Interval, joinIntervals, liesWithin, wrapTo } from "./intervals.js";
import { anchorOf, twinAround } from "./same-value.js";

export const deepestCall = 4;
const mostPassages = 64;
const mostNodesInPredicate = 200;

/** Where a value is wanted: the tests that dominate `point` apply, and `calls` give the parameters their values. */
export interface Scope {
  readonly body: Body;
  readonly point: Point | undefined;
  readonly calls: readonly Call[];
}

export class Narrower {
  constructor(
    private readonly analysis: Analysis,
    private readonly evaluate: (other: Expression, calls: readonly Call[]) => Interval | undefined,
  ) {}

  /** For a value that has no place, by tests of the same calculation. */
  calculation(interval: Interval, value: Expression, scope: Scope): Interval {
    const { body } = scope;
    const anchor = anchorOf(body, value);
    const definition = anchor && body.definitionOf(anchor);
    if (!definition) return interval;
    return this.held(interval, definition, scope, (read) => twinAround(body, read, anchor, value));
  }

  /** For what a place holds. `testedAround` leads from a read of it to the value in question, if that is another. */
  held(
    interval: Interval,
    definition: Definition,
    { body, point, calls }: Scope,
    testedAround = (read: Expression): Expression | undefined => read,
  ): Interval {
    if (!point) return interval;
    // The ways into a passage share the tests above them, and a question has few steps to spend.
    const others = new Map<Expression, Interval | undefined>();
    const evaluate = (other: Expression): Interval | undefined =>
      entryOf(others, other, () => this.evaluate(other, calls));
    const byTest = (narrowed: Interval, test: Test): Interval => {
      const subject = testedAround(test.subject);
      if (!subject) return narrowed;
      const argument = withConversions(subject);
      return argument.parent?.kind === "call"
        ? this.byPredicate(narrowed, test.branch, argument.parent, argument, calls)
        : narrowByTest(narrowed, { ...test, subject }, this.analysis.layouts, evaluate);
    };

    const passed = new Map<Passage, Interval>();
    let passagesLeft = mostPassages;
    const byPassage = (narrowed: Interval, passage: Passage): Interval => {
      const allowed = entryOf(
        passed,
        passage,
        () => (passagesLeft-- > 0 ? eitherWay(passage.ways, at) : undefined) ?? interval,
      );
      return intersect(narrowed, allowed);
    };
    const at = (place: Point): Interval => {
      const entered = body.branches.passagesBefore(definition.history.place, place).reduce(byPassage, interval);
      return body.branches.testsBefore(definition, place).reduceRight(byTest, entered);
    };
    return at(point);
  }

  /** After `if (is_valid(pin))`, the argument is such that the callee can get to a result that passes. */
  private byPredicate(
    interval: Interval,
    branch: Branch,
    call: Call,
    argument: Expression,
    outerCalls: readonly Call[],
  ): Interval {
    const { bodies, layouts } = this.analysis;
    const callee = outerCalls.length < deepestCall && !outerCalls.includes(call) ? bodyCalledBy(call) : undefined;
    const parameter = callee?.parameters[call.arguments.indexOf(argument)];
    if (!callee || !parameter || callee.nodes.length > mostNodesInPredicate) return interval;
    for (let step = argument; step.kind === "conversion"; step = step.operand) {
      const limits = layouts.rangeOf(step.type);
      if (!limits || !liesWithin(interval, limits)) return interval;
    }

    const body = bodies.around(callee);
    const passes = (result: bigint | undefined): boolean => result === undefined || this.mayTake(branch, call, result);
    const ways = [...body.graph.results].flatMap((result) => {
      const outcomes = body.graph.outcomes.get(withoutConversions(result));
      if (!outcomes) return passes(result.value) ? (body.pointOf(result) ?? []) : [];
      return [outcomes.whenFalse, outcomes.whenTrue].filter((_, truth) => passes(BigInt(truth))).map(startOf);
    });
    const onEntry = body.entryOf(body.places.ofVariable(parameter));
    const calls = [...outerCalls, call];
    return eitherWay(ways, (point) => this.held(interval, onEntry, { body, point, calls })) ?? interval;
  }

  private mayTake(branch: Branch, call: Call, result: bigint): boolean {
    if (branch.kind !== "test") return true;
    const { condition, holds } = branch;
    if (condition === call) return (result !== 0n) === holds;
    if (condition.kind !== "comparison" || condition.right.value === undefined) return true;
    const limits = this.analysis.layouts.rangeOf(condition.left.type);
    if (!limits || withoutConversions(condition.left) !== call) return true;
    return compare(condition.operator, wrapTo(constant(result), limits), constant(condition.right.value)) !== !holds;
  }
}

function eitherWay(ways: readonly Point[], intervalAt: (point: Point) => Interval): Interval | undefined {
  const intervals = ways.filter(({ block }) => isReached(block)).map(intervalAt);
  return intervals.length > 0 ? intervals.reduce(joinIntervals) : undefined;
}

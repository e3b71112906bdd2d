/** Finds the branches of one function that tell something about a place. */
import type { Expression } from "../semantics/tree.js";
import { addTo } from "../source/maps.js";
import { type Block, type Branch, type ControlFlow, type Point, startOf } from "./control-flow.js";
import { type Definition, pointsBefore } from "./definitions.js";
import { DominatorIndex } from "./dominance.js";
import { withoutConversions } from "./expressions.js";
import { memoize } from "./memo.js";
import type { Place, Places } from "./places.js";

/** A branch whose condition looks at a place, and the expression in it that does. */
export interface Test {
  readonly branch: Branch;
  readonly subject: Expression;
  readonly point: Point;
}

/**
 * Control at `point` has been at one of `ways`, so what holds at all of them holds here too: after `n == 1 || n == 5`,
 * under a run of case labels, or under a test of a flag that holds the result of a comparison.
 */
export interface Passage {
  readonly point: Point;
  readonly ways: readonly Point[];
}

/** How many tests, or passages, of one place are looked at. */
const mostLookedAt = 16;

export class Branches {
  private readonly tests = new Map<Place, Test[]>();
  private readonly passages = new Map<Place, Passage[]>();
  private readonly testsOf = memoize((place: Place) => new DominatorIndex(this.tests.get(place) ?? []));
  private readonly passagesOf = memoize((place: Place) => new DominatorIndex([...new Set(this.passages.get(place))]));
  private readonly passageInto = memoize((block: Block): Passage => {
    const point = startOf(block);
    return { point, ways: pointsBefore({ point }) };
  });

  constructor(
    private readonly graph: ControlFlow,
    private readonly places: Places,
    private readonly definitionOf: (read: Expression) => Definition | undefined,
  ) {
    for (const block of graph.branches) this.add(block, block.branch!);
  }

  /** The branches on this very value that every path to a point has taken, nearest first. */
  testsBefore(definition: Definition, point: Point): Test[] {
    const { place } = definition.history;
    const tests = this.tests.has(place) ? this.testsOf(place).passedBefore(point, mostLookedAt) : [];
    return tests.filter(({ subject }) => this.definitionOf(subject) === definition);
  }

  passagesBefore(place: Place, point: Point): Passage[] {
    return this.passages.has(place) ? this.passagesOf(place).passedBefore(point, mostLookedAt) : [];
  }

  private add(block: Block, branch: Branch): void {
    const next = block.successors[0]!;
    const isOneWayIn = next.predecessors.length > 1 && !next.startsLoop;
    this.forEachSubject(branch.condition, (subject, place) => {
      addTo(this.tests, place, { branch, subject, point: startOf(block) });
      if (isOneWayIn) addTo(this.passages, place, this.passageInto(next));
    });

    const flag = this.flagTestedBy(branch);
    if (!flag) return;
    const passage = { point: startOf(block), ways: [startOf(flag.outcome)] };
    this.forEachSubject(flag.condition, (_, place) => addTo(this.passages, place, passage));
  }

  /** The condition whose stored result a branch tests, and where control was when it came out that way. */
  private flagTestedBy(branch: Branch): { condition: Expression; outcome: Block } | undefined {
    if (branch.kind !== "test" || this.graph.outcomes.size === 0) return undefined;
    let { condition: flag, holds } = branch;
    if (flag.kind === "comparison" && /[=!]=/.test(flag.operator)) {
      if (flag.right.value !== 0n && flag.right.value !== 1n) return undefined;
      holds = holds === ((flag.operator === "==") === (flag.right.value === 1n));
      flag = flag.left;
    }
    const definition = this.definitionOf(withoutConversions(flag));
    const condition = definition?.kind === "store" && definition.value && withoutConversions(definition.value);
    const outcomes = condition && this.graph.outcomes.get(condition);
    return outcomes ? { condition, outcome: holds ? outcomes.whenTrue : outcomes.whenFalse } : undefined;
  }

  private forEachSubject(part: Expression, found: (subject: Expression, place: Place) => void): void {
    const place = this.places.of(part.kind === "assignment" ? part.left : part);
    if (place) return found(part, place);
    for (const operand of operandsOf(part)) this.forEachSubject(operand, found);
  }
}

/** The parts of a condition that its outcome may tell something about. */
function operandsOf(part: Expression): readonly Expression[] {
  switch (part.kind) {
    case "conversion":
    case "unary":
      return [part.operand];
    case "arithmetic":
    case "comparison":
    case "logical":
      return [part.left, part.right];
    case "member":
      return [part.object];
    case "index":
      return [part.index];
    case "dereference":
      return [part.pointer];
    case "call":
      return part.arguments;
    default:
      return [];
  }
}

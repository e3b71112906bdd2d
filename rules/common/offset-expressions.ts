import { memoised } from "../../src/engine/collections.js";
import { functionAround, withoutConversions } from "../../src/flow/expressions.js";
import type { Flow } from "../../src/flow/flow.js";
import { childrenOf } from "../../src/semantics/children.js";
import type { Expression, FunctionDefinition, Variable } from "../../src/semantics/tree.js";
import { addTo } from "../../src/source/maps.js";

const longestSearch = 64;

/** Whether the compiler worked out some part of a byte count: by `offsetof`, its hand-made form, or a difference of pointers. */
export function involvesOffsetof(flow: Flow, count: Expression): boolean {
  return partsOf(flow, count).some(
    (part) => part.kind === "offsetof" || (part.kind === "addressOf" && part.operand.kind === "member"),
  );
}

/** Whether a byte count is rounded to the alignment by taking a remainder away, as in `n + (4 - n % 4)` and `n -= n & 3`. */
export function isRoundedByRemainder(flow: Flow, count: Expression, alignBytes: number): boolean {
  const isRemainder = (value: Expression): boolean => {
    const operation = withoutConversions(value);
    if (operation.kind !== "arithmetic" || operation.right.value === undefined) return false;
    const { operator, right } = operation;
    const divisor = operator === "%" ? right.value! : operator === "&" ? right.value! + 1n : undefined;
    return divisor !== undefined && divisor % BigInt(alignBytes) === 0n;
  };
  const rounds = (part: Expression): boolean =>
    (part.kind === "arithmetic" || part.kind === "assignment") &&
    part.operator === "-" &&
    flow.sourcesOf(withoutConversions(part.right)).some(isRemainder);
  return partsOf(flow, count).some(rounds);
}

/** The expressions that go into a value, nearest first. */
function partsOf(flow: Flow, value: Expression): Expression[] {
  const parts = new Set([value]);
  for (const part of parts) {
    if (parts.size > longestSearch) break;
    for (const input of inputsOf(flow, part)) parts.add(input);
  }
  return [...parts];
}

function inputsOf(flow: Flow, node: Expression): readonly Expression[] {
  if (node.kind === "enumerator") return node.enumerator.initializer ? [node.enumerator.initializer] : [];
  if (node.kind !== "variable" && node.kind !== "member") return childrenOf(node).filter((child) => "type" in child);
  const sources = flow.sourcesOf(node);
  if (node.kind === "member" || !sources.includes(node)) return sources;
  // Sources end at a variable that is updated in place.
  const owner = functionAround(node);
  return (
    (owner &&
      updatesIn(owner)
        .get(node.variable)
        ?.filter(({ first }) => first < node.first)) ??
    []
  );
}

const updatesIn = memoised(({ nodes }: FunctionDefinition): ReadonlyMap<Variable, readonly Expression[]> => {
  const updates = new Map<Variable, Expression[]>();
  for (const node of nodes) {
    if (node.kind === "assignment" && node.operator && node.left.kind === "variable")
      addTo(updates, node.left.variable, node);
  }
  return updates;
});

/** Questions about the operands of integer expressions that several rules ask. */
import {
  addTo,
  type Expression,
  type Flow,
  functionAround,
  type FunctionDefinition,
  type Guard,
  isInteger,
  isPlaceExpression,
  memoised,
  memoize,
  mirrored,
  negated,
  spellingOf,
  type TreeNode,
  withConversions,
  withoutConversions,
  withoutImplicitConversions,
} from "../../src/check/rule-api.js";
import { isLengthType } from "./widths.js";

/**
 * Makes a search for the nodes that do something with an operand, anywhere in its function. `operandsOf` says which
 * operands a node counts for. Each function is read once, however many of its operands are asked about.
 */
export function usesOfOperand(operandsOf: OperandsOf): (operand: Expression) => readonly TreeNode[] {
  return (operand) => {
    const owner = functionAround(operand);
    return (owner && usesIn(owner)(operandsOf).get(spellingOf(operand))) ?? [];
  };
}

type OperandsOf = (node: TreeNode) => readonly Expression[];

const usesIn = memoised(({ nodes }: FunctionDefinition) =>
  memoize((operandsOf: OperandsOf) => {
    const uses = new Map<string, TreeNode[]>();
    for (const node of nodes) for (const operand of operandsOf(node)) addTo(uses, spellingOf(operand), node);
    return uses;
  }),
);

/** It comes from a template or a missing header, as the result of `std::min` does, or is kept below what does. */
export function mayBeBoundedUnseen(flow: Flow, value: Expression): boolean {
  const isUnknown = (each: Expression): boolean => withoutConversions(each).type.kind === "unknown";
  const isUnknownLimit = ({ comparison: { left, operator, right }, operand, holds }: Guard): boolean => {
    const relation = operand === left ? operator : mirrored[operator];
    return (isUnknown(left) || isUnknown(right)) && /^(<=?|==)$/.test(holds ? relation : negated[relation]);
  };
  return flow.sourcesOf(withoutConversions(value)).some(isUnknown) || flow.guardsOn(value).some(isUnknownLimit);
}

/** The assignments and increments of an operand, anywhere in its function. */
export const storesIn = usesOfOperand((node) =>
  node.kind === "increment" ? [node.operand] : node.kind === "assignment" ? [node.left] : [],
);

/** Whatever is stored in an operand, as far as its function shows. An update such as `x += 1` stands for itself. */
export function valuesGivenTo(operand: Expression): Expression[] {
  const assigned = storesIn(operand).map((store) =>
    store.kind === "assignment" && !store.operator ? store.right : (store as Expression),
  );
  const initializer = operand.kind === "variable" ? operand.variable.initializer : undefined;
  return initializer ? [initializer, ...assigned] : assigned;
}

/** It indexes an array, moves a pointer, or is passed as a `size_t`. */
export function isOffsetOrLength(value: Expression): boolean {
  const operand = withConversions(value);
  const { parent } = operand;
  if (parent?.kind === "index") return parent.index === operand;
  if (parent?.kind === "call") {
    // Where `size_t` is the argument's own type, as it is `uint16_t` on AVR, no conversion shows it.
    const parameter = parent.function?.type.parameters[parent.arguments.indexOf(operand)];
    return isLengthType(operand.type) || (parameter !== undefined && isLengthType(parameter));
  }
  const movesPointer =
    (parent?.kind === "arithmetic" || parent?.kind === "assignment") && parent.type.kind === "pointer";
  return movesPointer && isInteger(operand.type);
}

const measuringUsesOf = usesOfOperand((node) =>
  "type" in node && isPlaceExpression(node) && isOffsetOrLength(node) ? [node] : [],
);

/**
 * Whether an integer measures something in memory, and so is no larger than an object: it is a `size_t`, comes from one
 * or from a difference of pointers, or its function uses it as an index, an offset or a length.
 */
export function measuresMemory(value: Expression, flow: Flow): boolean {
  const isLength = (source: Expression): boolean => {
    const node = withoutImplicitConversions(source);
    if (isLengthType(node.type) || node.kind === "sizeof" || node.kind === "offsetof") return true;
    if (node.kind === "conversion") return isLength(node.operand);
    return node.kind === "arithmetic" && node.operator === "-" && node.right.type.kind === "pointer";
  };
  return isLength(value) || measuringUsesOf(value).length > 0 || flow.sourcesOf(value).every(isLength);
}

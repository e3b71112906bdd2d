/** Visits the operations whose operands may be known: as constants, through variables, or as a helper's arguments. */
import {
  type Arithmetic,
  type Assignment,
  bodyCalledBy,
  type Call,
  type Expression,
  isInteger,
  type Report,
  type RuleContext,
  type TreeNode,
  type Unary,
  type Visitor,
} from "../../src/check/rule-api.js";

type Operation = Arithmetic | Assignment | Unary;

export interface KnownValues {
  readonly valueOf: (operand: Expression) => bigint | undefined;
  /** The call that supplies the values, if one does. */
  readonly related: Report["related"];
}

const mostNodesInHelper = 80;
const branches: ReadonlySet<TreeNode["kind"]> = new Set(["if", "loop", "switch", "conditional", "logical", "goto"]);

export function visitOperations({ flow }: RuleContext, check: (node: Operation, known: KnownValues) => void): Visitor {
  const valueIn = (operand: Expression, calls: readonly Call[]): bigint | undefined => {
    if (operand.value !== undefined || !mayBeKnown(operand, calls.length > 0)) return operand.value;
    const range = flow.valueRangeOf(operand, calls);
    return range?.min === range?.max ? range?.min : undefined;
  };
  const inPlace: KnownValues = { valueOf: (operand) => valueIn(operand, []), related: [] };
  const visit = (node: Operation): void => check(node, inPlace);
  return {
    arithmetic: visit,
    assignment: visit,
    unary: visit,
    call(call) {
      if (!call.arguments.some(({ value, type }) => value !== undefined && isInteger(type))) return;
      const nodes = bodyCalledBy(call)?.nodes ?? [];
      if (nodes.length > mostNodesInHelper) return;
      const known: KnownValues = {
        valueOf: (operand) => (flow.isReachable(call) ? valueIn(operand, [call]) : undefined),
        related: [{ at: call, message: "this call gives it the value" }],
      };
      // Past a branch, the helper may well deal with such an argument in another way.
      for (const node of nodes) {
        if (branches.has(node.kind)) break;
        if ((node.kind === "arithmetic" || node.kind === "assignment") && node.value === undefined) check(node, known);
      }
    },
  };
}

/** A quick look that spares the flow analysis for nearly every operand. */
function mayBeKnown(operand: Expression, parametersAreKnown: boolean): boolean {
  if (operand.value !== undefined) return true;
  switch (operand.kind) {
    case "variable": {
      const { storage, type, initializer } = operand.variable;
      if (storage === "parameter") return parametersAreKnown;
      return Boolean(initializer?.value) && (storage === "automatic" || type.isConst === true);
    }
    case "conversion":
    case "unary":
      return mayBeKnown(operand.operand, parametersAreKnown);
    case "arithmetic":
      return mayBeKnown(operand.right, parametersAreKnown) && mayBeKnown(operand.left, parametersAreKnown);
    default:
      return false;
  }
}

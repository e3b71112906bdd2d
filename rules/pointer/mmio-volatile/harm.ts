/** The accesses to a fixed address that count on each one being made, which GCC and Clang do only for `volatile` ones. */
import {
  type Access,
  type Assignment,
  type Expression,
  type Flow,
  type TreeNode,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { isHoistedFromLoop } from "../../common/busy-waits.js";

/** What the compiler is sure to do to it, to follow "so the compiler". */
export function sureHarmTo({ at, offset, writes }: Access): string | undefined {
  if (writes) return isInPulse(at) ? "joins this store and the one beside it into one" : undefined;
  return offset.strideBytes === 0 && isHoistedFromLoop(at)
    ? "reads it once, and the loop never sees it change"
    : undefined;
}

/** `*TIMER - start`, where `start` was read from the same address. */
export function isSetAgainstEarlierRead(read: Expression, flow: Flow): boolean {
  const operand = withConversions(read);
  const { parent } = operand;
  const address = addressOf(read);
  if (address === undefined) return false;
  if (parent?.kind !== "comparison" && (parent?.kind !== "arithmetic" || parent.operator !== "-")) return false;
  const other = withoutConversions(parent.left === operand ? parent.right : parent.left);
  return flow.sourcesOf(other).some((source) => addressOf(withoutConversions(source)) === address);
}

/** One of two statements in a row, of which the second undoes or replaces what the first stored. */
function isInPulse({ parent: store }: Expression): boolean {
  const statement = store?.kind === "assignment" ? store.parent : undefined;
  if (statement?.parent?.kind !== "block") return false;
  const { statements } = statement.parent;
  const index = statements.findIndex((each) => each === statement);
  const [before, own, after] = [index - 1, index, index + 1].map((place) => storeIn(statements[place]));
  return overwrites(own, before) || overwrites(after, own);
}

function storeIn(statement: TreeNode | undefined): Assignment | undefined {
  return statement?.kind === "expressionStatement" && statement.expression.kind === "assignment"
    ? statement.expression
    : undefined;
}

function overwrites(later: Assignment | undefined, earlier: Assignment | undefined): boolean {
  if (!later || !earlier || addressOf(later.left) === undefined || addressOf(later.left) !== addressOf(earlier.left))
    return false;
  const kept = later.right.value;
  if (kept === undefined) return !later.operator && withoutConversions(later.right).kind === "variable";
  const set = earlier.operator === "|" ? (earlier.right.value ?? 0n) : 0n;
  return !later.operator || (later.operator === "&" && (set & ~kept) !== 0n);
}

function addressOf(lvalue: Expression): bigint | undefined {
  return lvalue.kind === "dereference" ? lvalue.pointer.value : undefined;
}

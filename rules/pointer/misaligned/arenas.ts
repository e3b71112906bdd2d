/** Allocators that hand out the bytes at a mark, and then move the mark on. Their blocks are as aligned as they keep the mark. */
import { type Expression, type Flow, type Origin, type View, withoutConversions } from "../../../src/check/rule-api.js";
import { stepsTo } from "./idioms.js";

/** Where the mark moves by just what is asked for: a size in some call after which the view's block may lie off its alignment. */
export function unevenRequestBefore(flow: Flow, view: View, alignBytes: number): Expression | undefined {
  const isUneven = (size: Expression): boolean =>
    size.value === undefined ? isLengthOfString(flow, size) : size.value % BigInt(alignBytes) !== 0n;
  return marksOf(flow, view)
    .flatMap((mark) => sizesAddedTo(flow, mark))
    .find(isUneven);
}

/** The program only ever sets the mark to a multiple of the alignment, or moves it by one. */
export function isAtRoundedMark(flow: Flow, view: View, { storage }: Origin, alignBytes: number): boolean {
  // The doubt about a piece of a declared array is that array's own alignment, which no mark mends.
  if (storage.kind === "variable" || (storage.kind === "outside" && !storage.type)) return false;
  const isRounded = (stored: Expression): boolean =>
    flow.isMultipleOf(stored.kind === "assignment" && stored.operator === "+" ? stored.right : stored, alignBytes);
  const stores = marksOf(flow, view).map(flow.valuesStoredIn);
  return stores.length > 0 && stores.every((each) => each.length > 0 && each.every(isRounded));
}

/** What the function that returned the view's block added to its base. */
function marksOf(flow: Flow, { cast }: View): Expression[] {
  const isReturned = sourcesOf(flow, cast.operand).every(({ kind }) => kind === "call");
  return isReturned ? stepsTo(flow, cast.operand).flatMap((step) => sourcesOf(flow, step)) : [];
}

/** None if anything else but a constant is stored in the mark, since that may round it. */
function sizesAddedTo(flow: Flow, mark: Expression): Expression[] {
  const moves = flow.valuesStoredIn(mark).filter(({ value }) => value === undefined);
  const steps = moves.flatMap((move) =>
    move.kind === "assignment" && move.operator === "+" ? sourcesOf(flow, move.right) : move,
  );
  const areParameters = steps.every((step) => step.kind === "variable" && step.variable.storage === "parameter");
  return areParameters ? steps.flatMap(flow.argumentsFor) : [];
}

function isLengthOfString(flow: Flow, size: Expression): boolean {
  return sourcesOf(flow, size).some((source) =>
    source.kind === "arithmetic"
      ? source.operator === "+" && [source.left, source.right].some((each) => isLengthOfString(flow, each))
      : source.kind === "call" && (source.name === "strlen" || source.name === "strnlen"),
  );
}

function sourcesOf(flow: Flow, value: Expression): Expression[] {
  return flow.sourcesOf(withoutConversions(value)).map(withoutConversions);
}

import type { Arithmetic, Assignment, RuleContext, TokenRange, Unary } from "../../src/check/rule-api.js";

/**
 * The `extent` that reports an operation once, in its macro, where the macro itself supplies the constant that is too
 * large: the 24 of `#define TOP(x) ((x) << 24)`. The 20 of `BIT(20)` is the user's, so that stays where it is used.
 */
export function macroFaultIn(
  operation: Arithmetic | Assignment | Unary,
  { siteOf }: RuleContext,
): TokenRange | undefined {
  const macro = siteOf(operation).withinMacro?.macro;
  if (!macro || operation.kind === "unary" || operation.right.value === undefined) return undefined;
  const { tokens, left, right } = operation;
  const tokenAt = (index: number): TokenRange => ({ tokens, first: index, last: index });
  for (let index = right.first; index <= right.last; index++) {
    if (!siteOf(tokenAt(index)).macros.some(({ name }) => name === macro.name)) return undefined;
  }
  let operator = left.last + 1;
  while (tokens[operator]?.text === ")") operator++;
  return tokenAt(operator);
}

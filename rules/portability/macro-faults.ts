import type { Arithmetic, Assignment, Expression, RuleContext, TokenRange, Unary } from "../../src/check/rule-api.js";

/**
 * The `extent` that reports an operation once, in its macro, where the macro is what must change. That is so where it
 * supplies the constant that is too large, as in `#define TOP(x) ((x) << 24)`, or the one that is too narrow for a word,
 * as the 1 of `#define BIT(n) (1 << (n))` is where `int` has 16 bits. `BIT(40)` is its user's fault.
 */
export function macroFaultIn(
  operation: Arithmetic | Assignment | Unary,
  { siteOf }: RuleContext,
): TokenRange | undefined {
  const macro = siteOf(operation).withinMacro?.macro;
  if (!macro || operation.kind === "unary" || operation.right.value === undefined) return undefined;
  const { tokens, left, right } = operation;
  const tokenAt = (index: number): TokenRange => ({ tokens, first: index, last: index });
  const isMacrosOwn = ({ first, last, value }: Expression): boolean =>
    value !== undefined &&
    tokens
      .slice(first, last + 1)
      .every((_, index) => siteOf(tokenAt(first + index)).macros.some(({ name }) => name === macro.name));
  const isTooNarrow = operation.operator === "<<" && right.value! >= 0n && right.value! < 32n && isMacrosOwn(left);
  if (!isMacrosOwn(right) && !isTooNarrow) return undefined;
  let operator = left.last + 1;
  while (tokens[operator]?.text === ")") operator++;
  return tokenAt(operator);
}

import { type Expression, type RuleContext, withoutImplicitConversions } from "../../../src/check/rule-api.js";

function isPlainChar(expression: Expression): boolean {
  const { type, value } = withoutImplicitConversions(expression);
  const hasOwnType =
    expression.kind === "conversion" && expression.type.kind === "integer" && expression.type.rank === "char";
  return !hasOwnType && type.kind === "integer" && type.sign === "plain" && value === undefined;
}

/** Copying it to an `int` first changes nothing. */
export function holdsPlainChar(subject: Expression, { flow }: RuleContext): boolean {
  if (isPlainChar(subject)) return true;
  const copy = withoutImplicitConversions(subject);
  if (copy.kind !== "variable" || copy.type.kind !== "integer" || copy.type.sign !== "signed") return false;
  const { storage, initializer } = copy.variable;
  const mayBeCopy = initializer ? isPlainChar(initializer) : storage === "automatic";
  return mayBeCopy && flow.sourcesOf(copy).every(isPlainChar);
}

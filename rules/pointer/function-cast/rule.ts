import {
  canonicalTypeText,
  containerOf,
  type Conversion,
  type CType,
  defineRule,
  type Expression,
  type FunctionType,
  isFunctionPointer,
  isVoidPointer,
  mayBeCompatible,
  pointeeOf,
  processorOf,
  type RuleContext,
  spell,
  typeText,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { isStoredOrPassed } from "../implicit-conversions.js";
import { checkEntryPoint, isCalled } from "./entry-points.js";
import { comesFromLoader, isMeantMixture, isOnlyLookedAt } from "./idioms.js";
import { typeReliedOn } from "./results.js";
import { harmOfCall } from "./signatures.js";

export default defineRule({
  id: "pointer/function-cast",
  level: "warning",
  summary: "A function is converted to an incompatible function pointer type, or to or from an object pointer.",
  create: (context) => ({
    pointerConversion(conversion) {
      if (checkEntryPoint(context, conversion)) return;
      const operand = beforeVoidHop(conversion.operand);
      if (isVoidPointer(conversion.type) && isFunctionPointer(withConversions(conversion).type)) return;
      const [from, to] = [pointeeOf(operand.type), pointeeOf(conversion.type)];
      if (!from || !to || (from.kind !== "function" && to.kind !== "function") || mayBeCompatible(from, to)) return;
      if (conversion.form === "implicit" && !isStoredOrPassed(conversion)) return;
      if (operand.value !== undefined || comesFromLoader(context.flow, operand)) return;

      if (isOnlyLookedAt(conversion) || !context.flow.isReachable(conversion)) return;
      if (from.kind === "function" && to.kind === "function") checkSignatures(context, conversion, from, to);
      else if (to.kind === "function" && holdsMisfit(context, operand, to))
        checkSignatures(context, conversion, to, to);
      else if (!isMeantMixture(conversion, context.flow)) reportMixture(context, conversion, from);
    },
  }),
});

/** In `(handler_t)(void *)run`, the `void *` only quiets the compiler, and the two signatures are what matters. */
function beforeVoidHop(operand: Expression): Expression {
  const isHop = operand.kind === "conversion" && isVoidPointer(operand.type) && isFunctionPointer(operand.operand.type);
  return isHop ? operand.operand : operand;
}

/** Where an object pointer may hold functions of several types, as a row of slots does, a tag or an index says which it holds now. */
function holdsMisfit(context: RuleContext, pointer: Expression, to: FunctionType): boolean {
  const [first, ...others] = context.flow.functionsOf(pointer);
  if (!first || !harmOfCall(first.type, to, context) || isPickedAtRunTime(withoutConversions(pointer))) return false;
  return others.every(({ type }) => mayBeCompatible(type, first.type));
}

/** Of a struct's row of slots, the analysis may know only some. */
function isPickedAtRunTime(slot: Expression): boolean {
  return slot.kind === "index" && slot.index.value === undefined && containerOf(slot)?.kind === "member";
}

function checkSignatures(context: RuleContext, cast: Conversion, from: FunctionType, to: FunctionType): void {
  const { flow, quote, report } = context;
  const held = flow.functionsOf(cast.operand);
  const misfit =
    held.find(({ type }) => harmOfCall(type, to, context)) ?? held.find(({ type }) => !mayBeCompatible(type, to));
  const isCastBack = !misfit && (held.length > 0 || isHolder(from));
  const isParked = isHolder(to) && !flow.copiesOf(cast).some(isCalled);
  if (isCastBack || isParked) return;
  const actual = misfit?.type ?? from;
  const harm = harmOfCall(actual, typeReliedOn(cast, actual, to, context), context);
  report({
    at: cast,
    extent: cast,
    level: harm ? "warning" : "note",
    message:
      `${misfit ? `\`${misfit.name}\`` : quote(cast.operand)}, of type \`${signatureText(actual)}\`, ` +
      `is converted to ${spell(cast.type)}, so ${harm ?? "a call through that type is undefined, though the arguments arrive unchanged"}`,
    where: hiddenDifference(actual, to),
    help: `Write a function of type \`${signatureText(to)}\` that converts its arguments and calls this one.`,
    related: misfit && [{ at: misfit.at, message: `\`${misfit.name}\` is declared here` }],
  });
}

/** With its parameters as they are spelled, since `size_t` is the same advice on every target. */
function signatureText(type: FunctionType): string {
  return typeText({ ...type, typedef: undefined });
}

/** What the typedefs stand for, where two integers in the same place differ. */
function hiddenDifference(from: FunctionType, to: FunctionType): string | undefined {
  const others = [to.returns, ...to.parameters];
  const named = [from.returns, ...from.parameters].flatMap((type, place) => {
    const other = others[place];
    const differs = type.kind === "integer" && other?.kind === "integer" && !mayBeCompatible(type, other);
    return differs ? [type, other].filter(({ typedef }) => typedef) : [];
  });
  return (
    [...new Set(named.map((type) => `${spell(type)} is \`${canonicalTypeText(type)}\``))].join(" and ") || undefined
  );
}

/** Every target carries a function's address through an object pointer and back. Not every one can read it, or call data. */
function reportMixture({ quote, report, flow, target }: RuleContext, conversion: Conversion, from: CType): void {
  const isFunction = from.kind === "function";
  const [source, destination] = isFunction ? ["function", "object"] : ["object", "function"];
  const crossesSpaces =
    processorOf(target).hasSeparateCodeSpace &&
    (isFunction
      ? flow.accessesOf(conversion).some(({ by }) => by !== "unseen")
      : flow.originsOf(conversion.operand).some(({ storage }) => ["variable", "allocation"].includes(storage.kind)));
  const subject = `The ${source} pointer ${quote(conversion.operand)} is converted to the ${destination} pointer ${spell(conversion.type)}`;
  report({
    at: conversion,
    extent: conversion,
    level: crossesSpaces ? "warning" : "note",
    message: crossesSpaces
      ? `${subject}, which then leads to whatever ${isFunction ? "data" : "code"} has the same address`
      : `${subject}, which the standard does not provide for`,
    where: crossesSpaces ? "code and data have separate address spaces" : undefined,
    help: "Keep a function in a function pointer. `void (*)(void)` can hold any, and a struct around it can go through a `void *`.",
  });
}

/** `void (*)(void)`, the customary type for keeping a function of any type. */
function isHolder({ returns, parameters, isVariadic }: FunctionType): boolean {
  return returns.kind === "void" && parameters.length === 0 && !isVariadic;
}

import {
  canonicalTypeText,
  type CType,
  defineRule,
  derivesFrom,
  involvesUnknown,
  mayBeCompatible,
  type RecordDeclaration,
  type RuleContext,
  spell,
  typedefsOf,
  unqualified,
} from "../../../src/check/rule-api.js";
import { fillsFallbackParameter, isFallbackType, lacksHeader } from "../../common/configuration.js";
import { destinationPlaces, isStoredOrPassed, mayDifferInBuild } from "../implicit-conversions.js";
import { checkArrayAsBase } from "./base-arrays.js";
import { incompatibleFixes } from "./fixes.js";
import { whyHarmless } from "./harmless.js";
import { checkDroppedQualifier } from "./qualifiers.js";

export default defineRule({
  id: "pointer/incompatible",
  level: "error",
  summary: "A pointer is converted to an incompatible pointer type with no cast.",
  create: (context) => ({
    pointerConversion(conversion) {
      const { operand, type } = conversion;
      if (type.kind !== "pointer" || operand.type.kind !== "pointer") return;
      const [from, to] = [operand.type.pointee, type.pointee];
      checkArrayAsBase(context, conversion, from, to);
      if (!isStoredOrPassed(conversion)) return;
      const isCpp = context.language.name === "c++";
      if (!isCpp) checkDroppedQualifier(context, conversion, from, to);
      if (from.kind === "void" || to.kind === "void") return;
      // No compiler takes a member of an incomplete type, so a header that we lack has a say in its name.
      const isOfMember = operand.kind === "addressOf" && operand.operand.kind === "member";
      if (isOfMember && from.kind === "record" && !from.declaration.definition) return;
      if (isCpp && from.kind === "record" && to.kind === "record" && mayDeriveFrom(from.declaration, to.declaration))
        return;
      const difference = differenceBetween(from, to);
      if (!difference || difference.some((side) => isFallbackType(context, side))) return;
      // A macro in the missing header may make one tag another name for the other. A cast has no such excuse.
      const isOnlyATag = (side: CType): boolean => side.kind === "record" && !side.declaration.definition;
      if (operand.kind !== "conversion" && difference.every(isOnlyATag) && lacksHeader(context.preprocessed)) return;
      if (fillsFallbackParameter(context, conversion) || mayDifferInBuild(context, conversion)) return;

      // What a target makes of a typedef only matters between two numbers.
      const isOfNumbers = difference.every(({ kind }) => kind === "integer" || kind === "enum");
      const facts = isOfNumbers ? difference.flatMap((side) => targetFactAbout(context, side) ?? []) : [];
      const excuse = whyHarmless(context, conversion, from, to);
      context.report({
        at: conversion,
        level: excuse ? "note" : "error",
        message: `${context.quote(operand)} is converted from ${spell(operand.type)} to the incompatible ${spell(type)}${excuse ? `, which GCC 14 rejects, though ${excuse}` : ""}`,
        where: facts.join(" and ") || undefined,
        help:
          to.kind === "function"
            ? "Give the function the type that the pointer has."
            : "Give the object the type that the pointer has, or go through a temporary of that type. A cast only hides the fault.",
        related: destinationPlaces(conversion),
        fixes: () => incompatibleFixes(context, conversion),
      });
    },
  }),
});

/** The innermost parts in which two types differ by more than qualifiers and sign. */
function differenceBetween(from: CType, to: CType): [CType, CType] | undefined {
  if (mayBeCompatible(from, to) || isStandIn(from) || isStandIn(to)) return undefined;
  if (from.kind === "pointer" && to.kind === "pointer") return differenceBetween(from.pointee, to.pointee);
  if (from.kind === "array" && to.kind === "array" && (from.length ?? to.length) === (to.length ?? from.length)) {
    return differenceBetween(from.element, to.element);
  }
  const [left, right] = [from, to].map((type) =>
    type.kind === "enum" && from.kind !== to.kind ? type.declaration.underlying : type,
  );
  const differInSign = left?.kind === "integer" && right?.kind === "integer" && left.rank === right.rank;
  return differInSign || !left || !right ? undefined : [from, to];
}

/** A class that we cannot see all of may have any base. */
function mayDeriveFrom(derived: RecordDeclaration, base: RecordDeclaration): boolean {
  const hasUnseenBase = ({ definition }: RecordDeclaration): boolean =>
    !definition ||
    definition.bases.some(
      (type) => involvesUnknown(type) || (type.kind === "record" && hasUnseenBase(type.declaration)),
    );
  return derivesFrom(derived, base) || hasUnseenBase(derived);
}

/** What the target, and not the author, decided about a type. */
function targetFactAbout({ placeOf }: RuleContext, type: CType): string | undefined {
  const name = spell(unqualified(type));
  if (type.kind === "enum" && type.declaration.underlying && !type.declaration.hasFixedType) {
    return `${name} is stored as \`${canonicalTypeText(type.declaration.underlying)}\``;
  }
  const isFromLibrary = type.kind === "integer" && typedefsOf(type).some(({ at }) => !placeOf(at));
  const meaning = `\`${canonicalTypeText(unqualified(type))}\``;
  return isFromLibrary && meaning !== name ? `${name} is ${meaning}` : undefined;
}

/** The built-in headers use such a struct where each C library has a type of its own, as for `jmp_buf`. */
function isStandIn(type: CType): boolean {
  return type.kind === "record" && type.declaration.tag?.startsWith("__castwise") === true;
}

import { defineRule } from "../../../src/engine/rule.js";
import { isNullPointerConstant } from "../../../src/semantics/expression-queries.js";
import { spell } from "../../../src/semantics/spelling.js";
import { isInteger } from "../../../src/semantics/type-queries.js";
import { isUnknownConstant } from "../address-casts.js";
import { destinationPlaces, isStoredOrPassed, mayDifferInBuild } from "../implicit-conversions.js";
import { toIntegerFixes, toPointerFixes } from "./fixes.js";

export default defineRule({
  id: "pointer/implicit-int",
  level: "error",
  summary: "An integer becomes a pointer, or a pointer an integer, with no cast.",
  create: (context) => ({
    pointerConversion(conversion) {
      if (!isStoredOrPassed(conversion)) return;
      const { operand, type } = conversion;
      const { quote, report } = context;
      if (type.kind === "pointer" && isInteger(operand.type)) {
        if (isNullPointerConstant(operand) || isUnknownConstant(operand) || mayDifferInBuild(context, conversion))
          return;
        report({
          at: conversion,
          message: `The integer ${quote(operand)} becomes a pointer of type ${spell(type)} with no cast`,
          help: "Add the `&` if an address was meant, or a cast if the integer is one.",
          related: destinationPlaces(conversion),
          fixes: () => toPointerFixes(context, conversion),
        });
      } else if (operand.type.kind === "pointer" && isInteger(type) && type.kind !== "bool") {
        // The address of a name that nothing declares: the file is read without the headers that it was written for.
        if (operand.kind === "addressOf" && operand.operand.type.kind === "unknown") return;
        if (mayDifferInBuild(context, conversion)) return;
        report({
          at: conversion,
          message: `The pointer ${quote(operand)} becomes an integer of type ${spell(type)} with no cast`,
          help: "Add the `*` if the value was meant, or cast to `uintptr_t` if the address was.",
          related: destinationPlaces(conversion),
          fixes: () => toIntegerFixes(context, conversion),
        });
      }
    },
  }),
});

import { defineRule, type RuleContext } from "../../../src/engine/rule.js";
import { containerOf, withConversions, withoutConversions } from "../../../src/flow/expressions.js";
import type { Flow } from "../../../src/flow/flow.js";
import { wordsOf } from "../../../src/flow/library.js";
import { isConstant } from "../../../src/flow/mentions.js";
import { canonicalTypeText, spell } from "../../../src/semantics/spelling.js";
import type { Conversion, Expression } from "../../../src/semantics/tree.js";
import {
  innermostElement,
  isFunctionPointer,
  isVoidPointer,
  mayBeCompatible,
  pointeeOf,
} from "../../../src/semantics/type-queries.js";
import type { CType, FunctionType } from "../../../src/semantics/types.js";
import { isStoredOrPassed } from "../implicit-conversions.js";

export default defineRule({
  id: "pointer/function-cast",
  level: "warning",
  summary: "A function is converted to an incompatible function pointer type, or to or from an object pointer.",
  create: (context) => ({
    pointerConversion(conversion) {
      const operand = beforeVoidHop(conversion.operand);
      if (isVoidPointer(conversion.type) && isFunctionPointer(withConversions(conversion).type)) return;
      const [from, to] = [pointeeOf(operand.type), pointeeOf(conversion.type)];
      if (!from || !to || (from.kind !== "function" && to.kind !== "function") || mayBeCompatible(from, to)) return;
      if (conversion.form === "implicit" && !isStoredOrPassed(conversion)) return;
      if (operand.value !== undefined || comesFromLoader(context.flow, operand)) return;

      if (isOnlyLookedAt(conversion)) return;
      if (from.kind === "function" && to.kind === "function") checkSignatures(context, conversion, from, to);
      else if (!isInVectorTable(conversion) && !isInSlotTable(conversion) && !goesThroughSlot(conversion))
        reportMixture(context, conversion, from);
    },
  }),
});

/** In `(handler_t)(void *)run`, the `void *` only quiets the compiler, and the two signatures are what matters. */
function beforeVoidHop(operand: Expression): Expression {
  const isHop = operand.kind === "conversion" && isVoidPointer(operand.type) && isFunctionPointer(operand.operand.type);
  return isHop ? operand.operand : operand;
}

function checkSignatures(
  { flow, quote, report }: RuleContext,
  cast: Conversion,
  from: FunctionType,
  to: FunctionType,
): void {
  const held = flow.functionsOf(cast.operand);
  const misfit = held.find(({ type }) => !mayBeCompatible(type, to));
  const isCastBack = !misfit && (held.length > 0 || isHolder(from));
  const isParked = isHolder(to) && !flow.copiesOf(cast).some(isCalled);
  if (isCastBack || isParked) return;
  report({
    at: cast,
    message:
      `${misfit ? `\`${misfit.name}\`` : quote(cast.operand)}, of type \`${canonicalTypeText(misfit?.type ?? from)}\`, ` +
      `is converted to ${spell(cast.type)}, and a call through that type is undefined`,
    help: `Write a function of type \`${canonicalTypeText(to)}\` that converts its arguments and calls this one.`,
    related: misfit && [{ at: misfit.at, message: `\`${misfit.name}\` is declared here` }],
  });
}

function reportMixture({ quote, report }: RuleContext, conversion: Conversion, from: CType): void {
  const [source, destination] = from.kind === "function" ? ["function", "object"] : ["object", "function"];
  report({
    at: conversion,
    message:
      `The ${source} pointer ${quote(conversion.operand)} is converted to the ${destination} pointer ` +
      `${spell(conversion.type)}, though code and data addresses need not share a size or an address space`,
    help: "Keep a function in a function pointer. `void (*)(void)` can hold any, and a struct around it can go through a `void *`.",
  });
}

/** `void (*)(void)`, the customary type for keeping a function of any type. */
function isHolder({ returns, parameters, isVariadic }: FunctionType): boolean {
  return returns.kind === "void" && parameters.length === 0 && !isVariadic;
}

function isCalled(pointer: Expression): boolean {
  const { parent } = pointer;
  if (parent?.kind === "dereference" || parent?.kind === "decay") return isCalled(parent);
  return parent?.kind === "call" && parent.callee === pointer;
}

/** The platform's own way to look a function up by name, for which it guarantees the conversion. */
function comesFromLoader(flow: Flow, pointer: Expression): boolean {
  return flow.sourcesOf(withoutConversions(pointer)).some((source) => {
    const named = withoutConversions(source);
    if (named.kind === "decay" && named.operand.kind === "function")
      return /^dlv?sym$/.test(named.operand.function.name);
    return (
      named.kind === "call" &&
      /dlv?sym|dlfunc|proc_addr|load_function|(?:func(?:tion)?|sym(?:bol)?|rom_table)_lookup|(?:lookup|find|get)_sym/.test(
        wordsOf(named),
      )
    );
  });
}

/** Printed with `%p`, compared, or given to `dladdr`. */
function isOnlyLookedAt(conversion: Expression): boolean {
  const { parent } = conversion;
  if (parent?.kind === "conversion" && parent.form === "implicit") return isOnlyLookedAt(parent);
  return (
    parent?.kind === "comparison" || (parent?.kind === "call" && /printf|^printk$|^dladdr$/.test(parent.name ?? ""))
  );
}

/** A table that starts with a linker symbol: the hardware loads the stack pointer and the handlers from one array. */
function isInVectorTable(conversion: Expression): boolean {
  const { parent } = conversion;
  if (parent?.kind === "conversion") return isInVectorTable(parent);
  if (parent?.kind !== "initializerList") return false;
  const first = withoutConversions(parent.elements[0]!.value);
  const stackTop = first.kind === "addressOf" || first.kind === "decay" ? first.operand : undefined;
  return parent.type.kind === "array" && stackTop?.kind === "variable" && stackTop.variable.storage === "extern";
}

/** A constant struct, or table of them, that keeps functions of many types in `void *` slots, as interpreters do. */
function isInSlotTable(conversion: Expression): boolean {
  let outer = withConversions(conversion).parent;
  if (outer?.kind !== "initializerList" || !isVoidPointer(conversion.type)) return false;
  while (outer?.kind === "initializerList") outer = outer.parent;
  return (
    outer?.kind === "variableDefinition" &&
    isConstant(outer.variable) &&
    innermostElement(outer.variable.type).kind === "record"
  );
}

/** Stored in, or taken from, an array of `void *` that is a member of a struct. */
function goesThroughSlot(conversion: Conversion): boolean {
  const { parent } = withConversions(conversion);
  return [withoutConversions(conversion), parent?.kind === "assignment" ? parent.left : undefined].some(
    (slot) => slot?.kind === "index" && isVoidPointer(slot.type) && containerOf(slot)?.kind === "member",
  );
}

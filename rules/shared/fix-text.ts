/** Helps a fix to write code that means what it should where it lands. */
import type { RuleContext } from "../../src/engine/rule.js";
import { unqualified } from "../../src/semantics/basic-types.js";
import { typeText } from "../../src/semantics/spelling.js";
import type { Expression } from "../../src/semantics/tree.js";
import type { CType } from "../../src/semantics/types.js";

/** Whether every target's compiler knows `__builtin_memcpy`, `__UINTPTR_TYPE__` and their kin. */
export function allowsGnuBuiltIns({ allTargets }: RuleContext): boolean {
  return allTargets.every(({ target }) => target.compiler !== "msvc");
}

/** Whether a cast or a unary operator put before it would take only a part of it. */
export function needsBracketsAsOperand(expression: Expression): boolean {
  if (expression.kind === "conversion" && expression.form === "implicit")
    return needsBracketsAsOperand(expression.operand);
  return ["arithmetic", "comparison", "logical", "comma", "assignment", "conditional"].includes(expression.kind);
}

/** The unqualified type, or a declaration of `name` with it. Undefined for a type that code cannot name. */
export function writableType(type: CType, name = ""): string | undefined {
  const text = typeText(unqualified(type), name);
  return /\{|\bunknown\b/.test(text) ? undefined : text;
}

import { defineRule, type FixCandidate, include, replace } from "../../../src/engine/rule.js";
import type { Conversion, Expression } from "../../../src/semantics/tree.js";
import { extentOf } from "../conversions.js";

export default defineRule({
  id: "misra/11.11",
  level: "error",
  summary: "A pointer is tested for null without a comparison.",
  language: "c",
  misra: { 2025: "required" },
  create: ({ quote, report, sourceOf }) => ({
    conversion(test) {
      const { operand: pointer } = test;
      if (pointer.type.kind !== "pointer" || (test.context !== "condition" && test.type.kind !== "bool")) return;
      report({
        at: pointer,
        extent: extentOf(test),
        message: `The pointer ${quote(pointer)} is tested for null implicitly`,
        help: "Compare it with `NULL`.",
        fixes: () => comparisonFor(test, sourceOf(pointer)),
      });
    },
  }),
});

function comparisonFor(test: Conversion, source: string | undefined): FixCandidate[] {
  const { operand, parent } = test;
  // In GNU `p ?: q` the pointer is also the result.
  if (source === undefined || (parent?.kind === "conditional" && !parent.then)) return [];
  const negation = parent?.kind === "unary" && parent.operator === "!" ? parent : undefined;
  const replaced = negation ?? test;
  const bindsLoosely = ["assignment", "comma", "conditional"].includes(operand.kind);
  const comparison = `${bindsLoosely ? `(${source})` : source} ${negation ? "==" : "!="} NULL`;
  const edits = [replace(replaced, standsAlone(replaced) ? comparison : `(${comparison})`), include("stddef.h")];
  return [{ title: "Compare with `NULL`", safety: "safe", edits }];
}

/** Whether nothing beside it could bind to a part of a comparison put in its place. */
function standsAlone({ tokens, first, last }: Expression): boolean {
  const [before = "", after = ""] = [tokens[first - 1]?.text, tokens[last + 1]?.text];
  return ["(", ",", ";", "=", "return"].includes(before) && [")", ",", ";"].includes(after);
}

/** One cause, one finding: a fault that lies in a declaration is reported there, and like faults that stand together as one. */
import {
  isIgnored,
  type Report,
  type RuleContext,
  silencingOf,
  type TokenRange,
  type TreeNode,
} from "../../src/check/rule-api.js";

/** A report's `series`: the whole expression or initialiser that a node is a part of, or the enum that it gives a value in. */
export function seriesAround(node: TreeNode): TokenRange {
  const { parent } = node;
  return parent && ("type" in parent || parent.kind === "enumDefinition") ? seriesAround(parent) : node;
}

/** Moves a report from a use to its cause. A comment that silences the rule at the use still does, for that use. */
export function reportOnce(
  { report, siteOf, settings, placeOf }: RuleContext,
  ruleId: string,
  cause: TokenRange,
  useMessage: string,
  atUse: Report & { readonly at: TokenRange },
): void {
  const { span, macros } = siteOf(atUse.at);
  const causePath = placeOf(cause)?.path;
  const isCauseReported = causePath !== undefined && !isIgnored(causePath, settings);
  const isUseSilenced =
    isIgnored(span.file.path, settings) || silencingOf(ruleId, [span], macros, settings).suppressedBy;
  if (!isCauseReported || isUseSilenced) return report(atUse);
  report({ ...atUse, at: cause, related: [{ at: atUse.at, message: useMessage }, ...(atUse.related ?? [])] });
}

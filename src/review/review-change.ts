import { InputError } from "../base/errors.js";
import { planComments } from "./comments.js";
import { planAnswers } from "./dismissal/answers.js";
import { applyDismissals, idOfFinding, type Judgement } from "./dismissal/apply.js";
import type { ReviewFinding } from "./findings.js";
import { type Examination, examine, type ReviewOptions } from "./examine.js";
import type { ReviewInput } from "./input.js";
import type { ReviewPlan } from "./plan.js";
import { badConfigCheck, checkOf } from "./render/check.js";
import { mostFixesShown } from "./render/summary.js";

/** Works out all that is to be posted for a change. A bad config is a failed check. Rejects only if a fetch does. */
export async function reviewChange(input: ReviewInput, options: ReviewOptions): Promise<ReviewPlan> {
  let examination: Examination;
  try {
    examination = await examine(input, { ...options, mostFixes: mostFixesShown });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const counts = { files: 0, functions: 0, functionsSkipped: 0, conversions: 0, conversionsUnknown: 0, unparsed: 0 };
    const coverage = {
      ...counts,
      unread: [],
      missingIncludes: [],
      ambiguousIncludes: [],
      reachedErrors: [],
      skipped: [],
      unchecked: [],
      lines: { code: 0, checked: 0 },
    };
    return {
      verdict: "fail",
      review: undefined,
      edits: [],
      answers: [],
      check: badConfigCheck(error.message),
      findings: [],
      suppressed: [],
      coverage,
    };
  }
  return planOf(applyDismissals(examination, input), input);
}

export function planOf(judgement: Judgement, input: ReviewInput): ReviewPlan {
  const { verdict, findings, dismissed, suppressed, coverage, change } = judgement;
  const { discussion, filesUrl } = input;
  const { review, edits, commented } = planComments(judgement, input);
  const idOf = (finding: ReviewFinding): string | undefined =>
    commented.has(finding) ? undefined : idOfFinding(finding, change);
  const all = [...findings, ...dismissed.map(({ finding }) => finding)];
  return {
    review,
    edits,
    answers: discussion
      ? planAnswers(discussion, new Map(all.map((each) => [idOfFinding(each, change), each.rule])))
      : [],
    check: checkOf(judgement, { change, filesUrl, idOf: discussion && idOf }),
    verdict,
    findings,
    suppressed,
    coverage,
  };
}

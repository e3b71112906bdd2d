/** What a check run says when the service, and not the review, has the last word. */
import type { CheckOutcome } from "../github/check-run.js";
import { GitHubError } from "../github/errors.js";
import { inlineCode } from "../report/escape.js";

const summaryLimitBytes = 65_535;

/** Not `neutral` or `skipped`: GitHub takes those for a pass, and this commit has not been reviewed. */
export function cancelled(title: string, summary: string): CheckOutcome {
  return { conclusion: "cancelled", title, summary, annotations: [] };
}

export function givenUp(cause: string, deliveryId: string): CheckOutcome {
  const summary = [
    `castwise tried several times and failed to review this commit, so it is **not checked**. ${cause}`,
    `Use **Re-run** to try again. Whoever operates the app can find more in its log, under delivery ${inlineCode(deliveryId)}.`,
  ].join("\n\n");
  return { conclusion: "failure", title: "The review could not be completed", summary, annotations: [] };
}

export function causeOf(error: unknown): string {
  return error instanceof GitHubError
    ? `The last error came from GitHub: ${inlineCode(error.message)}.`
    : "The cause is an error in castwise.";
}

export function withUnpostedReview(check: CheckOutcome, error: GitHubError): CheckOutcome {
  const summary = `The review comments could not be posted: ${inlineCode(error.message)}. Each finding is an annotation below.\n\n${check.summary}`;
  return Buffer.byteLength(summary) <= summaryLimitBytes ? { ...check, summary } : check;
}

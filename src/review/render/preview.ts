import type { ReviewPlan } from "../plan.js";
import { code, paragraphs, prose } from "./markdown.js";

/** A plan as one Markdown page: the review, its comments, and the check run. */
export function previewOf({ review, check }: ReviewPlan): string {
  const comments = (review?.comments ?? []).flatMap(({ path, line, startLine, body }) => [
    `## ${code(`${path}:${startLine === undefined ? "" : `${startLine}-`}${line}`)}`,
    body,
  ]);
  const page = paragraphs([
    review && `# Review\n\n${review.body}`,
    ...comments,
    `# Check run: ${check.conclusion}`,
    `## ${prose(check.title)}`,
    check.summary,
  ]);
  return `${page}\n`;
}

import { groupBy } from "../base/collections.js";
import { isAskedFor } from "../check/rule-levels.js";
import type { Settings } from "../config/settings.js";
import { type Anchored, anchorOf } from "./anchors.js";
import { reconcile } from "./earlier.js";
import { idOfFinding, type Judgement } from "./dismissal/apply.js";
import { mostSeriousFirst, type ReviewFinding } from "./findings.js";
import type { ReviewInput } from "./input.js";
import { outcomesOf } from "./outcomes.js";
import type { ReviewPlan } from "./plan.js";
import { commentOn } from "./render/comment.js";
import { reviewBodies } from "./render/review-body.js";

interface PlannedComments extends Pick<ReviewPlan, "review" | "edits"> {
  /** The findings that have a comment to reply to, once the review is posted. */
  readonly commented: ReadonlySet<ReviewFinding>;
}

/** The review for this push, and the edits to those of earlier ones. */
export function planComments(judgement: Judgement, input: ReviewInput): PlannedComments {
  const { change, config, findings, dismissed } = judgement;
  const anchored = [...findings, ...dismissed.map(({ finding }) => finding)]
    .sort(mostSeriousFirst)
    .map((finding) => ({ finding, anchor: anchorOf(finding, change) }));
  const { edits, ...known } = reconcile(anchored, judgement, input);
  const fresh = worthTelling([...known.fresh.values()], config.settings);
  const wholeFindings = new Map([...known.fresh].map(([whole, { finding }]) => [finding, whole]));

  const placed = fresh.filter(({ anchor }) => anchor);
  const lines = [...groupBy(placed, ({ anchor }) => `${anchor!.line} ${anchor!.path}`).values()];
  const shown = lines.slice(0, config.settings.review.maxComments);
  const commented = new Set([...known.commented, ...shown.flat().map(({ finding }) => wholeFindings.get(finding)!)]);
  if (shown.length === 0) return { review: undefined, edits, commented };

  const taken = new Set(shown.map(([first]) => `${first!.anchor!.line} ${first!.anchor!.path}`));
  const findingsOf = (list: readonly Anchored[]): Anchored["finding"][] => list.map(({ finding }) => finding);
  const context = { change, filesUrl: input.filesUrl };
  const comments = shown.map((group) => {
    const anchor = group[0]!.anchor!;
    // A suggestion's range takes its lines from other comments, as two that overlap cannot both be committed.
    const claim = (span: readonly number[]): boolean => {
      const keys = span.filter((line) => line !== anchor.line).map((line) => `${line} ${anchor.path}`);
      if (keys.some((key) => taken.has(key))) return false;
      keys.forEach((key) => taken.add(key));
      return true;
    };
    return commentOn(anchor, findingsOf(group), context, claim);
  });
  const bodies = reviewBodies(
    {
      commented: findingsOf(shown.flat()),
      pastLimit: findingsOf(lines.slice(shown.length).flat()),
      outsideDiff: findingsOf(fresh.filter(({ anchor }) => !anchor)),
      reportedEarlier: findings.length - known.fresh.size,
    },
    input.headSha,
    { ...context, idOf: input.discussion && ((finding) => idOfFinding(wholeFindings.get(finding)!, change)) },
  );
  const outcomes = shown.flatMap((group) => outcomesOf(findingsOf(group), "posted"));
  return { review: { ...bodies, comments, outcomes }, edits, commented };
}

/** A note that nobody asked for is left to the check run, unless its line gets a comment anyway. */
function worthTelling(fresh: readonly Anchored[], settings: Settings): Anchored[] {
  if (settings.review.failOn === "note") return [...fresh];
  const drawsComment = ({ finding }: Anchored): boolean =>
    finding.level !== "note" || isAskedFor(finding.rule, settings);
  const lineOf = ({ anchor }: Anchored): string | undefined => anchor && `${anchor.line} ${anchor.path}`;
  const lines = new Set(fresh.filter(drawsComment).flatMap((each) => lineOf(each) ?? []));
  return fresh.filter((each) => drawsComment(each) || lines.has(lineOf(each) ?? ""));
}

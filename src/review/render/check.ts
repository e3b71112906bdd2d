import { codeBlock, terminalText } from "../../report/escape.js";
import { evidenceLines } from "../../report/evidence.js";
import { likeliestMend, shortfall } from "../../report/unchecked.js";
import { countByLevel, plural } from "../../report/wording.js";
import type { Judgement } from "../dismissal/apply.js";
import { mostSeriousFirst, type ReviewFinding } from "../findings.js";
import type { Annotation, PlannedCheck } from "../plan.js";
import { clipped, paragraphs, type RenderContext } from "./markdown.js";
import { summaryOf } from "./summary.js";

const annotationLevels = { error: "failure", warning: "warning", note: "notice" } as const;
const conclusions = { pass: "success", incomplete: "neutral", fail: "failure" } as const;
const maxTitleLength = 255;
const maxRelatedInAnnotation = 8;

export function checkOf(examination: Judgement, context: RenderContext): PlannedCheck {
  return {
    conclusion: conclusions[examination.verdict],
    title: titleOf(examination),
    summary: summaryOf(examination, context),
    annotations: examination.findings.toSorted(mostSeriousFirst).map((finding) => annotationOf(finding, context)),
  };
}

export function badConfigCheck(problem: string): PlannedCheck {
  const summary = paragraphs([
    "**Nothing was checked, because the config is not valid.**",
    codeBlock(clipped(problem, 8000)),
    "A pull request that mends the config is checked with the mended one.",
  ]);
  return { conclusion: "failure", title: "The config is not valid", summary, annotations: [] };
}

function titleOf(examination: Judgement): string {
  const { findings, dismissed, config, change, coverage } = examination;
  const unchecked = shortfall(examination);
  const clean = change.files.length + examination.rebuilt.length === 0 ? "No C or C++ changes" : "No new findings";
  const vendored = (coverage.vendoredLeftOut ?? []).flatMap(({ reason, files }) =>
    reason === "untouched" ? [] : files,
  ).length;
  const parts = [
    countByLevel(findings) || (!unchecked && dismissed.length === 0 && clean),
    dismissed.length > 0 && `${plural(dismissed.length, "finding")} dismissed`,
    vendored > 0 && `${plural(vendored, "vendored file")} left out`,
    config.proposal?.kind === "invalid" && "the new config is not valid",
    unchecked && `incomplete: ${unchecked}`,
    likeliestMend(examination),
  ];
  const title = parts.filter(Boolean).join("; ");
  return clipped(terminalText(title[0]!.toUpperCase() + title.slice(1)), maxTitleLength);
}

/** GitHub shows an annotation as plain text, and takes 64 KB of it. */
function annotationOf(finding: ReviewFinding, { idOf }: RenderContext): Annotation {
  const id = idOf?.(finding);
  const { path, line, endLine, column, endColumn, level, rule, message, help, fix } = finding;
  const lines = [
    message,
    help,
    ...evidenceLines(finding).slice(0, maxRelatedInAnnotation),
    ...(fix ? [`Fix (${fix.safety}): ${fix.title}`] : []),
    ...(id ? [`To dismiss it, write in a review comment: /castwise dismiss ${id} REASON`] : []),
  ];
  return {
    path,
    startLine: line,
    endLine,
    // GitHub counts the last column as part of the range.
    ...(line === endLine && { startColumn: column, endColumn: Math.max(column, endColumn - 1) }),
    level: annotationLevels[level],
    title: rule,
    message: clipped(lines.map((text) => terminalText(clipped(text, 3000))).join("\n"), 16_000),
  };
}

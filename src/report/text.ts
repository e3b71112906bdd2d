import picocolors from "picocolors";
import type { Colors } from "picocolors/types.js";
import type { Level } from "../config/settings.js";
import type { Finding, Place } from "../engine/result.js";
import { codeFrame } from "./code-frame.js";
import { terminalText } from "./escape.js";
import type { ReportInput } from "./report.js";
import { coverageGaps, defaultTargetAdvice, plural, verdict } from "./wording.js";

type Paint = (text: string) => string;
type TextInput = ReportInput & { readonly colors: Colors };

const relatedShown = 5;

/** Each finding opens with `path:line:column: level:`, as a compiler's does, so that editors can jump to it. */
export function textReport(input: ReportInput): string {
  const colored = { ...input, colors: input.colors ?? picocolors.createColors(false) };
  const blocks = [...input.result.findings.map((finding) => findingLines(finding, colored)), summaryLines(colored)];
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

export function levelColor(level: Level, colors: Colors): Paint {
  return { error: colors.red, warning: colors.yellow, note: colors.blue }[level];
}

function findingLines(finding: Finding, input: TextInput): string[] {
  const { bold, cyan, dim, green } = input.colors;
  const paint = levelColor(finding.level, input.colors);
  const heading = `${bold(placeText(finding, input))} ${bold(paint(`${finding.level}:`))}`;
  const lines = [
    `${heading} ${terminalText(finding.message)} ${dim(`[${finding.rule}]`)}`,
    ...frameLines(finding, paint, input),
  ];
  for (const related of finding.related.slice(0, relatedShown)) {
    lines.push(`  ${placeText(related, input)} ${terminalText(related.message)}`, ...frameLines(related, cyan, input));
  }
  if (finding.related.length > relatedShown) {
    lines.push(`  and ${plural(finding.related.length - relatedShown, "more place")}`);
  }
  lines.push(`  ${green("help:")} ${terminalText(finding.help)}`);
  if (finding.fix) lines.push(`  ${green(`${finding.fix.safety} fix:`)} ${terminalText(finding.fix.title)}`);
  return lines;
}

function placeText({ path, line, column }: Place, { shownPath }: TextInput): string {
  return terminalText(`${shownPath(path)}:${line}:${column}:`);
}

function frameLines(place: Place, paint: Paint, { sourceOf, colors }: TextInput): string[] {
  const file = sourceOf(place.path);
  const gutter = (label: string): string => colors.dim(`${label.padStart(7)} |`);
  return (file ? codeFrame(file, place) : []).flatMap(({ number, code, marker }) => [
    `${gutter(String(number))} ${code}`,
    `${gutter("")} ${paint(marker)}`,
  ]);
}

function summaryLines(input: TextInput): string[] {
  const { result, settings, shownPath, colors } = input;
  const skipped = result.coverage.skipped.map(
    ({ path, reason }) =>
      `${terminalText(`${shownPath(path)}:`)} ${colors.red("not checked:")} ${terminalText(reason)}`,
  );
  const notes = [...fixAdvice(result.findings), ...coverageGaps(result.coverage), ...defaultTargetAdvice(settings)];
  return [...skipped, colors.bold(terminalText(verdict(input))), ...notes.map(terminalText)];
}

function fixAdvice(findings: readonly Finding[]): string[] {
  return (["safe", "unsafe"] as const).flatMap((safety) => {
    const count = findings.filter(({ fix }) => fix?.safety === safety).length;
    const command = safety === "safe" ? "`castwise check --fix`" : "`castwise check --unsafe-fixes`";
    const caution = safety === "safe" ? "" : ", with edits that you should read";
    return count > 0 ? `${command} mends ${plural(count, "finding")}${caution}.` : [];
  });
}

/** Sentences that every format shares. As in a finding's message, code is quoted in backticks and the rest is text. */
import { someBoard } from "../builds/frameworks/sketch-board.js";
import { levels } from "../config/levels.js";
import type { Settings } from "../config/settings.js";
import type { Coverage } from "../check/result.js";
import type { ReportInput } from "./report.js";
import type { Finding } from "../check/findings/finding.js";

const namesListed = 5;

export function plural(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
}

// `toLocaleString` would load the locale data, which takes longer than checking a small file.
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function listInWords(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** "2 errors and 1 note"; empty when there are no findings. */
export function countByLevel(findings: readonly Pick<Finding, "level">[]): string {
  return listInWords(
    levels.flatMap((level) => {
      const count = findings.filter((finding) => finding.level === level).length;
      return count > 0 ? plural(count, level) : [];
    }),
  );
}

export function headline({ result, settings }: Pick<ReportInput, "result" | "settings">): string {
  const targets = listInWords(settings.targets.map(({ target }) => target.name));
  const found = countByLevel(result.findings) || "No findings";
  const suppressed = result.suppressed.length > 0 ? ` ${plural(result.suppressed.length, "finding")} suppressed.` : "";
  return `${found} in ${plural(result.coverage.files, "file")}, checked for ${targets}.${suppressed}`;
}

/** What went unchecked inside the files that were checked. Skipped files are listed apart. */
export function coverageGaps(coverage: Coverage, shownPath = (path: string): string => path): string[] {
  const { functions, functionsSkipped, conversions, conversionsUnknown, unparsed, unread } = coverage;
  const gaps: string[] = [];
  if (functionsSkipped > 0) {
    gaps.push(`${withCommas(functionsSkipped)} of ${plural(functions, "function")} could not be analysed.`);
  }
  if (unparsed > 0) gaps.push(`${plural(unparsed, "piece")} of code did not parse.`);
  if (unread.length > 0) {
    gaps.push(`That code starts at ${someInCode(unread.map(({ path, line }) => `${shownPath(path)}:${line}`))}.`);
  }
  if (conversionsUnknown > 0) {
    gaps.push(
      `${withCommas(conversionsUnknown)} of ${plural(conversions, "conversion")} went unchecked, as a type is unknown.`,
    );
  }
  return [...gaps, ...buildAdvice(coverage, shownPath)];
}

/** The signs that the settings are not those of a real build. */
export function buildAdvice(coverage: Coverage, shownPath = (path: string): string => path): string[] {
  const { missingIncludes } = coverage;
  const notes: string[] = [];
  if (missingIncludes.length > 0) {
    notes.push(
      `${plural(missingIncludes.length, "header")} could not be found: ${someInCode(missingIncludes)}. ` +
        "Name the folders with `-I`, or under `include` in the config.",
    );
  }
  return [
    ...notes,
    ...ambiguityAdvice(coverage.ambiguousIncludes, shownPath),
    ...reachedErrorAdvice(coverage.reachedErrors, shownPath),
  ];
}

function ambiguityAdvice(
  [first, ...others]: Coverage["ambiguousIncludes"],
  shownPath: (path: string) => string,
): string[] {
  if (!first) return [];
  const rest = others.length > 0 ? ` The same goes for ${someInCode(others.map(({ name }) => name))}.` : "";
  const folders = someInCode(first.folders.map(shownPath));
  return [`${inCode(first.name)} is in ${folders}, and nothing says which one your build takes.${rest}`];
}

function reachedErrorAdvice(
  [first, ...others]: Coverage["reachedErrors"],
  shownPath: (path: string) => string,
): string[] {
  if (!first) return [];
  const directive = inCode(`#error ${first.message}`.trim());
  const place = inCode(`${shownPath(first.path)}:${first.line}`);
  const rest = others.length > 0 ? `, and at ${withCommas(others.length)} more` : "";
  return [
    `A compiler would stop at ${directive} in ${place}${rest}, so some code may have gone unchecked. ` +
      "Give your build's macros with `-D`, or under `defines` in the config.",
  ];
}

export function inCode(text: string): string {
  return `\`${text.replaceAll("`", "'")}\``;
}

export function someInCode(names: readonly string[]): string {
  const rest = names.length > namesListed ? [`${withCommas(names.length - namesListed)} more`] : [];
  return listInWords([...names.slice(0, namesListed).map(inCode), ...rest]);
}

export function defaultTargetAdvice(settings: Settings): string[] {
  if (settings.targets.some(({ target }) => target.name === someBoard.name))
    return [
      `A sketch names no board, so the faults of a 16-bit \`int\` or of a strict core are not found in it. Name the board in its \`sketch.yaml\`, or under \`targets\` in the config.`,
    ];
  return settings.targetsAreDeclared
    ? []
    : ["No targets are declared. Add yours with `--target`, or run `castwise init` to write `.github/castwise.yml`."];
}

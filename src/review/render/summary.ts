import { builtInRules } from "../../../rules/index.js";
import { failsAt } from "../../config/levels.js";
import { hasUncheckedC, lacksReason, misraCounts } from "../../report/misra-summary.js";
import { incompleteNotes, inScope } from "../../report/unchecked.js";
import type { Settings } from "../../config/settings.js";
import { groupBy } from "../../base/collections.js";
import { ruleLevel } from "../../check/rule-levels.js";
import { codeBlock, inlineCode } from "../../report/escape.js";
import { countByLevel, listInWords, plural } from "../../report/wording.js";
import type { Judgement } from "../dismissal/apply.js";
import type { Examination } from "../examine.js";
import { mostSeriousFirst, type ReviewFinding } from "../findings.js";
import { dismissalHint, dismissedSection } from "./dismissed.js";
import { changeTable, fixCaption, headline } from "./finding.js";
import { diffBlock } from "./fix.js";
import {
  bullets,
  clipped,
  code,
  fitted,
  folded,
  idLabel,
  levelLabels,
  paragraphs,
  placeLink,
  prose,
  type RenderContext,
  table,
  targetList,
} from "./markdown.js";
import { assumptionNotes, configNotes, looseningNotes, uncheckedNotes } from "./notes.js";

type Section = (examination: Judgement, maxItems: number, context: RenderContext) => string;

const sections: readonly [title: string, Section][] = [
  ["New findings", findingsSection],
  ["Dismissed", dismissedSection],
  ["Layout changes", layoutSection],
  ["Fixes", fixesSection],
  ["MISRA C", misraSection],
  ["Suppressions that this change adds", suppressionsSection],
  ["Checked under an assumption", (examination, maxItems) => bullets(assumptionNotes(examination), maxItems, prose)],
  ["Not checked", uncheckedSection],
  ["Config", configSection],
];

/** The summary has room for more diffs than a review has comments. */
export const mostFixesShown = 50;
const mostFindingsUnfolded = 15;
const mostTargetColumns = 20;

export function summaryOf(examination: Judgement, context: RenderContext): string {
  return fitted(100, (maxItems) =>
    paragraphs([
      opening(examination),
      ...incompleteNotes(examination, examination.config.settings.review.failOnUnchecked).map((note) => prose(note)),
      ...sections.map(([title, render]) => {
        const text = render(examination, maxItems, context);
        return text && `### ${title}\n\n${text}`;
      }),
    ]),
  );
}

function opening(examination: Judgement): string {
  const { findings, dismissed, config, files, fanOut, change } = examination;
  const { targets, review } = config.settings;
  if (change.files.length + examination.rebuilt.length === 0) return "This change touches no C or C++ file.";
  const failing = findings.filter(({ level }) => failsAt(level, review.failOn));
  const outcome =
    findings.length === 0
      ? `**No ${dismissed.length > 0 ? "open" : "new"} findings${inScope(examination).length > 0 ? " in the code that could be checked" : ""}.**`
      : `**This change brings in ${countByLevel(findings)}${failing.length > 0 ? ", so the check fails" : ""}.**`;
  const aside =
    dismissed.length > 0
      ? ` ${plural(dismissed.length, "finding")} ${dismissed.length === 1 ? "was" : "were"} dismissed.`
      : "";
  const includers = fanOut.includers.length;
  const reach = includers > 0 ? `, and ${plural(includers, "other file")} that a changed header reaches,` : "";
  const names = prose(listInWords(targets.map(({ target }) => target.name)), 600);
  return `${outcome}${aside} Checked ${plural(files.checked.length, "changed file")}${reach} for ${names}. Faults that were there before are not reported.`;
}

function uncheckedSection(examination: Examination, maxItems: number, context: RenderContext): string {
  const places = bullets(inScope(examination), Math.ceil(maxItems / 4), (each) =>
    each.cause === "skipped"
      ? `${code(each.path)} could not be checked: ${prose(each.reason)}`
      : `${placeLink(each, context)}: ${prose(each.reason)}`,
  );
  return [places, bullets(uncheckedNotes(examination), maxItems, prose)].filter(Boolean).join("\n");
}

function findingsSection({ findings, config }: Examination, maxItems: number, context: RenderContext): string {
  const sorted = findings.toSorted(mostSeriousFirst);
  const list = table(["Level", "Where", "What"], sorted, maxItems, (finding) => [
    levelLabels[finding.level].replace(" ", "&nbsp;"),
    placeLink(finding, context),
    `${inlineCode(finding.rule)}${idLabel(finding, context)}: ${prose(finding.changes ? headline(finding) : finding.message, 400)}`,
  ]);
  const counts = countsTable(sorted, config.settings, maxItems);
  const tables = findings.length > mostFindingsUnfolded ? [counts, folded("Each finding", [list])] : [list, counts];
  const { idOf } = context;
  return paragraphs([...tables, idOf && findings.length > 0 && dismissalHint(findings.some((each) => idOf(each)))]);
}

function countsTable(findings: readonly ReviewFinding[], settings: Settings, maxItems: number): string {
  const targets = settings.targets.slice(0, mostTargetColumns).map(({ target }) => target.name);
  const header = ["Rule", "Findings", ...targets.map((name) => targetList([name]))];
  return table(header, [...groupBy(findings, ({ rule }) => rule)], maxItems, ([rule, all]) => [
    inlineCode(rule),
    String(all.length),
    ...targets.map((name) => String(all.filter((finding) => finding.targets.includes(name)).length || "–")),
  ]);
}

function layoutSection({ findings }: Examination, maxItems: number, context: RenderContext): string {
  const changes = findings.filter((finding) => finding.changes);
  return some(changes, maxItems / 4, "layout change", (finding) =>
    paragraphs([`${placeLink(finding, context)}: ${prose(headline(finding))}`, changeTable(finding, 24)]),
  );
}

function fixesSection({ findings }: Examination, maxItems: number, context: RenderContext): string {
  const fixable = findings.toSorted(mostSeriousFirst).filter(({ fix }) => fix);
  if (fixable.length === 0) return "";
  const diffs = some(fixable, Math.min(maxItems / 2, mostFixesShown), "diff", (finding) =>
    paragraphs([
      `${placeLink(finding, context)} · ${fixCaption(finding.fix!)}`,
      diffBlock(finding.fix!, context.change),
    ]),
  );
  return paragraphs([
    `${fixable.length} of ${plural(findings.length, "finding")} ${fixable.length === 1 ? "has" : "have"} a fix that was tried on every target. \`castwise check --fix FILE\` applies the safe fixes in a file.`,
    folded("Show the fixes", [diffs]),
  ]);
}

function some<Item>(items: readonly Item[], maxItems: number, noun: string, render: (item: Item) => string): string {
  const shown = items.slice(0, Math.floor(maxItems));
  const rest = items.length - shown.length;
  return paragraphs([...shown.map(render), rest > 0 && `There is no room here for ${plural(rest, `more ${noun}`)}.`]);
}

function misraSection(examination: Examination, maxItems: number): string {
  const { suppressed, change } = examination;
  const { settings } = examination.config;
  const rules = builtInRules.filter((rule) => rule.misra && ruleLevel(rule, settings) !== "off");
  if (rules.length === 0 || change.files.length === 0) return "";
  const rows = rules.map(({ id, misra }) => ({
    id,
    category: misra?.[settings.misra ?? 2023] ?? "required",
    ...misraCounts(id, examination),
  }));
  const total = (key: "violations" | "deviations"): number => rows.reduce((sum, row) => sum + row[key], 0);
  const edition = settings.misra ? `MISRA C:${settings.misra}` : "MISRA C";
  const unjustified = suppressed.filter((each) => lacksReason(each) && rows.some(({ id }) => id === each.finding.rule));
  const where = hasUncheckedC(examination) ? " in the code that could be checked, which is not all of the change" : "";
  return paragraphs([
    `${edition}, ${plural(rules.length, "rule")} checked: ${plural(total("violations"), "new violation")} and ${plural(total("deviations"), "new deviation")}${where}. This covers section 11 only, and only what the change brings in.`,
    unjustified.length > 0 &&
      `A suppression with no reason counts as a violation, and ${unjustified.length} of these ${unjustified.length === 1 ? "has" : "have"} one.`,
    table(
      ["Rule", "Category", "New violations", "New deviations"],
      rows.filter(({ violations, deviations }) => violations + deviations > 0),
      maxItems,
      ({ id, category, violations, deviations }) => [inlineCode(id), category, String(violations), String(deviations)],
    ),
  ]);
}

function suppressionsSection(examination: Judgement, maxItems: number, context: RenderContext): string {
  const { addedSuppressions, suppressed, dismissed } = examination;
  const hiddenBy = groupBy(suppressed, ({ by }) => (by.kind === "comment" ? `${by.line} ${by.path}` : undefined));
  const comments = table(["Where", "Rules", "Reason", "Findings hidden"], addedSuppressions, maxItems, (each) => [
    placeLink(each, context),
    each.rules.slice(0, 8).map(code).join(", "),
    each.reason ? prose(each.reason, 300) : "none given",
    String(hiddenBy.get(`${each.line} ${each.path}`)?.length ?? 0),
  ]);
  const added = new Set(addedSuppressions.map(({ line, path }) => `${line} ${path}`));
  const covered =
    suppressed.filter(({ by }) => by.kind !== "comment" || !added.has(`${by.line} ${by.path}`)).length -
    dismissed.length;
  const notes = [
    ...looseningNotes(examination),
    ...(covered > 0
      ? [`Suppressions and deviations that were there before hide ${plural(covered, "new finding")}.`]
      : []),
  ];
  return paragraphs([comments, bullets(notes, maxItems, prose)]);
}

function configSection(examination: Examination): string {
  const { proposal, settings } = examination.config;
  const problem = proposal?.kind === "invalid" && codeBlock(clipped(proposal.problem, 4000));
  const example = !settings.targetsAreDeclared && codeBlock("targets: [cortex-m4, avr, x86_64-linux]", "yaml");
  return paragraphs([...configNotes(examination).map((note) => prose(note)), problem || example]);
}

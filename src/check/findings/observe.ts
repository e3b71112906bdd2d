/** Turns a rule's report into an observation: decides where it points, and whether anything silences it. */
import type { Level, Settings } from "../../config/settings.js";
import { siteOf } from "../../frontend/preprocess/site.js";
import type { MacroIdentity, TokenRange } from "../../frontend/preprocess/token.js";
import { type Span, textOf } from "../../files/source-file.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { isFunctionItem } from "../dependencies.js";
import { stemOf } from "./fingerprint.js";
import { proposeFixes } from "../fixes/propose.js";
import { isIgnored } from "../globs.js";
import { macroHoldingAll, macroToBlame } from "./macro-blame.js";
import type { Observation } from "./observation.js";
import { placeKey, placeOfSpan } from "./places.js";
import type { Report, Rule } from "../rule.js";
import { silencingOf } from "../suppression/suppress.js";
import type { Place, RelatedPlace } from "./finding.js";

export interface ActiveRule {
  readonly rule: Rule;
  readonly level: Level;
  /** The settings chose the level, so no report can. */
  readonly isLevelFixed: boolean;
}

interface Viewpoint {
  readonly settings: Settings;
  readonly target: string;
  readonly wantsFixes: boolean;
  /** The declaration being visited. */
  readonly item: TopLevelItem | undefined;
  readonly itemHolding: (range: TokenRange) => TopLevelItem | undefined;
}

export function placeOf(at: TokenRange | Span): Place | undefined {
  const span = "tokens" in at ? siteOf(at).span : at;
  return span.file.isBuiltIn ? undefined : placeOfSpan(span);
}

/** Undefined for a place that is never reported: in a built-in header, or in an ignored file. */
export function observe(report: Report, active: ActiveRule, viewpoint: Viewpoint): Observation | undefined {
  const { rule } = active;
  const { settings } = viewpoint;
  const range = "tokens" in report.at ? report.at : undefined;
  const site = range && siteOf(range);
  const use = site?.span ?? (report.at as Span);
  // An auditor counts each breach of MISRA where it is compiled, and a report's `extent` has the last word.
  const mayBeMacros = range && !rule.misra && !report.extent;
  const blamed =
    macroToBlame(report.extent, range, site, settings) ??
    (mayBeMacros ? macroHoldingAll(range, site!, settings) : undefined);
  const span = blamed?.span ?? use;
  if ([span, use].some(({ file }) => file.isBuiltIn || isIgnored(file.path, settings))) return undefined;

  const place = placeOfSpan(span);
  const macros = site?.macros ?? [];
  const holder = range && range.tokens !== viewpoint.item?.tokens ? viewpoint.itemHolding(range) : undefined;
  const { suppressedBy, unexplained } = silencingOf(rule.id, blamed ? [span, use] : [span], macros, settings);
  const way = wayInto(report, viewpoint.item) ?? (blamed && use);
  const related = [
    ...reportedPlaces(report),
    ...(blamed ? relatedPlace(use, `\`${blamed.macro.name}\` is used here`) : macros.flatMap(definitionPlace)),
  ];
  // A fault that a caller or a use brings about is gathered with its other uses instead.
  const series = report.series && !way && placeOf(report.series);
  return {
    id: `${rule.id} ${placeKey(place)} ${report.key ?? ""}`,
    rule: rule.id,
    key: report.key ?? "",
    ...(series && { series: `${rule.id} ${placeKey(series)}` }),
    target: viewpoint.target,
    level: active.isLevelFixed ? active.level : (report.level ?? active.level),
    place,
    message: report.message,
    where: report.where,
    help: report.help,
    related: related.filter((other) => other.role === "step" || placeKey(other) !== placeKey(place)),
    ...(report.byteMaps && { byteMaps: report.byteMaps }),
    stem: stemOf(rule.id, textOf(span)),
    owner: blamed?.macro.name ?? nameOf(holder ?? viewpoint.item),
    visited: nameOf(viewpoint.item),
    isIndirect: blamed !== undefined || holder !== undefined,
    use: way && { place: placeOfSpan(way), stem: stemOf("", textOf(way)) },
    suppressedBy,
    unexplained,
    candidates: viewpoint.wantsFixes && report.fixes && !suppressedBy ? proposeFixes(report.fixes(), settings) : [],
  };
}

/**
 * For a report whose place lies outside the visited declaration, the code in that declaration which leads there: the
 * first call among the related places that are within it, or the first of those, or else its start.
 */
function wayInto({ at, related = [] }: Report, item: TopLevelItem | undefined): Span | undefined {
  if (!item || ("tokens" in at ? at.tokens === item.tokens : at.file === item.file)) return undefined;
  const places = related.map((place) => place.at).filter((place) => "tokens" in place && place.tokens === item.tokens);
  const within = places.find((place) => "kind" in place && place.kind === "call") ?? places[0];
  return siteOf((within as TokenRange | undefined) ?? { tokens: item.tokens, first: 0, last: 0 }).span;
}

function reportedPlaces({ related = [] }: Report): RelatedPlace[] {
  let step = 0;
  return related.flatMap(({ at, message, role }) =>
    relatedPlace(at, message).map((place) => (role ? { ...place, role, step: ++step } : place)),
  );
}

function definitionPlace({ name, definedAt }: MacroIdentity): RelatedPlace[] {
  return relatedPlace(definedAt, `\`${name}\` is defined here`);
}

function relatedPlace(at: TokenRange | Span, message: string): RelatedPlace[] {
  const place = placeOf(at);
  if (!place) return [];
  const { path, line, column, endLine, endColumn } = place;
  return [{ path, line, column, endLine, endColumn, message }];
}

/** A tag comes first, so that an enum keeps its name when it gains an enumerator. */
export function nameOf(item: TopLevelItem | undefined): string {
  return (item && !isFunctionItem(item) ? item.tags[0] : undefined) ?? item?.names.at(-1) ?? "";
}

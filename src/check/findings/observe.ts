/** Turns a rule's report into an observation: decides where it points, and whether anything silences it. */
import type { Level, Settings } from "../../config/settings.js";
import { siteOf } from "../../frontend/preprocess/site.js";
import type { MacroIdentity, Site, TokenRange } from "../../frontend/preprocess/token.js";
import { type Span, textOf } from "../../files/source-file.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { childrenOf } from "../../frontend/types/children.js";
import type { Conversion, TreeNode } from "../../frontend/types/tree.js";
import { isFunctionItem } from "../dependencies.js";
import { stemOf } from "./fingerprint.js";
import { proposeFixes } from "../fixes/propose.js";
import { isIgnored } from "../globs.js";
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
  const blamed = macroToBlame(report.extent, range, site, settings);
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

function macroToBlame(
  extent: TokenRange | undefined,
  range: TokenRange | undefined,
  site: Site | undefined,
  settings: Settings,
): Site["withinMacro"] {
  if (!extent) return range && macroSpellingCast(range, site!, settings);
  // A rule names the operator alone where the macro's body is at fault whatever its arguments are.
  const isOperator = range && extent.first === extent.last && range.first < extent.first && extent.last < range.last;
  const own = isOperator ? ownMacroAround(site!, settings) : undefined;
  if (own?.macro.isFunctionLike) return own;
  return constantMacroHolding(site && (isOperator || extent === range) ? site : siteOf(extent), site);
}

/** The innermost macro whose body holds the site, if it is the project's to change. */
function ownMacroAround({ withinMacro }: Site, settings: Settings): Site["withinMacro"] {
  const file = withinMacro?.span.file;
  const isForeign = !file || file.isBuiltIn || isIgnored(file.path, settings) || /^(\/|\.\.\/|\w:)/.test(file.path);
  return isForeign ? undefined : withinMacro;
}

function constantMacroHolding({ withinMacro, macros }: Site, site: Site | undefined): Site["withinMacro"] {
  if (!withinMacro) return undefined;
  if (isOwnConstant(withinMacro.macro)) {
    return site?.withinMacro?.macro.name === withinMacro.macro.name ? site.withinMacro : withinMacro;
  }
  // `#define CONTROL REG32(0x40)` holds the whole call. `#define REG REG32` does not: the arguments come later.
  const depth = macros.findIndex(({ name }) => name === withinMacro.macro.name);
  const macro = depth < 0 ? undefined : macros.slice(depth).find(isOwnConstant);
  if (!macro) return undefined;
  const { file, end } = macro.definedAt;
  const isAlias = /^[ \t]+\w+[ \t]*(?:[\r\n]|\/[/*]|$)/.test(file.text.slice(end, end + 256));
  return isAlias ? undefined : { macro, span: macro.definedAt };
}

/**
 * A cast whose type or object a macro spells is one fault however often the macro is used, as a cast in a function is. Where
 * both are arguments, or the macro is not the project's to change, the fault is the user's.
 */
function macroSpellingCast(range: TokenRange, site: Site, settings: Settings): Site["withinMacro"] {
  const withinMacro = ownMacroAround(site, settings);
  const { typeAt, operand } = range as Partial<Pick<Conversion, "typeAt" | "operand">>;
  if (!withinMacro || !typeAt || !operand) return undefined;
  const { file, start, end } = withinMacro.span;
  const isSpelledByIt = ({ tokens, first, last }: TokenRange): boolean => {
    for (let index = first; index <= last; index++) {
      const spelled = siteOf({ tokens, first: index, last: index }).withinMacro?.span;
      if (spelled?.file !== file || spelled.start < start || spelled.end > end) return false;
    }
    return true;
  };
  return isSpelledByIt(typeAt) || isSpelledByIt(objectIn(operand)) ? withinMacro : undefined;
}

/** `base` in `(char *)&base->member + offset`. */
function objectIn(pointer: TreeNode): TreeNode {
  const [first] = childrenOf(pointer);
  return first && pointer.kind !== "call" ? objectIn(first) : pointer;
}

function isOwnConstant({ isFunctionLike, definedAt }: MacroIdentity): boolean {
  return !isFunctionLike && !definedAt.file.isBuiltIn;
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

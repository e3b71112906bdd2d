/**
 * Changed lines that no declared target compiles. Where a group hangs on a feature macro that nothing defines, the
 * change is compared again with that macro defined. Each such run may uncover a group nested in the first.
 */
import type { Settings } from "../config/settings.js";
import { withoutComments } from "../engine/code-lines.js";
import { groupBy, uniqueBy } from "../engine/collections.js";
import { isIgnored } from "../engine/globs.js";
import type { Place, UncompiledLines } from "../engine/result.js";
import { listInWords } from "../report/wording.js";
import type { Change } from "./change.js";
import { type AnalysisOptions, compare, type Comparison } from "./compare.js";
import { type Defines, waysToEnter } from "./conditions.js";
import type { ReviewFinding } from "./findings.js";
import { isPlatformMacro } from "./platform-macros.js";

/** Changed lines of code in one `#if` group. */
export interface ConditionalLines {
  readonly path: string;
  readonly lines: readonly number[];
  /** The directive that they stand under, such as `#ifdef _WIN32` or `#else of #if FAST`. */
  readonly directive: string;
}

export interface AssumedChecks extends Pick<Comparison, "findings" | "suppressed"> {
  /** `defines` as a compiler's `-D` takes them. */
  readonly assumed: readonly (ConditionalLines & { readonly defines: readonly string[] })[];
  readonly unchecked: readonly ConditionalLines[];
}

interface Pending extends ConditionalLines {
  readonly source: UncompiledLines;
  /** The ways to open it that have not been tried, each with those that opened the groups around it. */
  readonly ways: readonly Defines[];
}

const maxRuns = 24;
const maxWaysTried = 3;
/** A header's group is opened through this many of the files that include it. */
const maxIncluders = 8;

export async function checkUnderAssumptions(
  change: Change,
  plain: Comparison,
  settings: Settings,
  options: AnalysisOptions,
): Promise<AssumedChecks> {
  const result = {
    findings: [] as ReviewFinding[],
    suppressed: [] as Comparison["suppressed"][number][],
    assumed: [] as AssumedChecks["assumed"][number][],
    unchecked: [] as ConditionalLines[],
  };
  let pending = plain.uncompiled
    .filter(({ path }) => !isIgnored(path, settings))
    .flatMap((group) => pendingIn(group, changedCode(change, group), new Map(), change, settings));

  for (let runs = 0; pending.length > 0; runs++) {
    const open = runs < maxRuns ? pending.filter(({ ways }) => ways.length > 0) : [];
    result.unchecked.push(
      ...pending
        .filter((group) => !open.includes(group))
        .map(({ path, lines, directive }) => ({ path, lines, directive })),
    );
    const [batch] = [...groupBy(open, ({ ways }) => spell(ways[0]!).join(" ")).values()].sort(
      (a, b) => size(b) - size(a),
    );
    if (!batch) break;
    pending = open.filter((group) => !batch.includes(group));

    const way = batch[0]!.ways[0]!;
    const defines = spell(way);
    const files = [...new Set(batch.flatMap(({ path }) => [...unitsReading(path, plain), path]))];
    const run = await compare(change, files, withDefines(settings, defines), { ...options, onProgress: undefined });
    const opened: ConditionalLines[] = [];
    for (const group of batch) {
      const { compiled, rest } = split(group, run, change, settings);
      pending.push(...rest);
      if (compiled.length > 0) opened.push({ path: group.path, directive: group.directive, lines: compiled });
    }
    const isOpened = (place: Place): boolean =>
      opened.some(
        ({ path, lines }) => path === place.path && lines.some((line) => place.line <= line && line <= place.endLine),
      );
    const concerns = (finding: ReviewFinding): boolean => [finding, ...finding.related].some(isOpened);
    result.assumed.push(...opened.map((group) => ({ ...group, defines })));
    result.findings.push(...run.findings.filter(concerns).map((finding) => withAssumption(finding, defines)));
    result.suppressed.push(...run.suppressed.filter(({ finding }) => concerns(finding)));
  }
  return result;
}

/** Which of a group's lines a run compiled, and what is left to try for the others. */
function split(
  group: Pending,
  run: Comparison,
  change: Change,
  settings: Settings,
): { compiled: number[]; rest: Pending[] } {
  const wasRead = run.units.some(({ path, includes }) => path === group.path || includes.includes(group.path));
  const tryNextWay = { compiled: [], rest: [{ ...group, ways: group.ways.slice(1) }] };
  if (!wasRead) return tryNextWay;

  let compiled = [...group.lines];
  const rest: Pending[] = [];
  for (const closed of run.uncompiled.filter(({ path }) => path === group.path)) {
    const lines = compiled.filter((line) => closed.first <= line && line <= closed.last);
    if (lines.length === 0) continue;
    const isNoFurther =
      closed.first === group.source.first && closed.conditions.length <= group.source.conditions.length;
    if (isNoFurther) return tryNextWay;
    compiled = compiled.filter((line) => line < closed.first || closed.last < line);
    rest.push(...pendingIn(closed, lines, group.ways[0]!, change, settings));
  }
  return { compiled, rest };
}

function pendingIn(
  group: UncompiledLines,
  lines: readonly number[],
  outer: Defines,
  change: Change,
  settings: Settings,
): Pending[] {
  if (lines.length === 0) return [];
  const candidates = new Set(group.conditions.flatMap(({ undefinedMacros }) => undefinedMacros));
  // What the config undefines is meant to be off.
  for (const { undefines } of settings.targets) undefines.forEach((macro) => candidates.delete(macro));
  const chain = chainOf(group, change);
  const ways = waysToEnter(chain, {
    isUndefined: (macro) => candidates.has(macro),
    mayDefine: (macro) => !isPlatformMacro(macro),
  }).map((way) => new Map([...outer, ...way]));
  const distinct = uniqueBy(ways, (way) => spell(way).join(" "));
  const directive = /^# ?else/.test(chain.at(-1)!) ? `#else of ${chain[0]}` : chain.at(-1)!;
  return [{ path: group.path, lines, directive, source: group, ways: distinct.slice(0, maxWaysTried) }];
}

function changedCode(change: Change, { path, first, last }: UncompiledLines): number[] {
  const file = change.head.file(path);
  const lines: number[] = [];
  for (const range of change.diffOf(path)?.added ?? []) {
    for (let line = Math.max(first, range.first); file && line <= Math.min(last, range.last); line++) {
      const code = withoutComments(file).lineText(line);
      if (!/^\s*(#\s*(if|el|endif).*)?$/.test(code)) lines.push(line);
    }
  }
  return lines;
}

/** The directives that decide a group, ending in its own. An `#else`, or an `#elif` that was not reached, is no condition. */
function chainOf({ path, first, conditions }: UncompiledLines, change: Change): string[] {
  const file = withoutComments(change.head.file(path)!);
  let start = first - 1;
  while (start > 1 && !/^\s*(#|%:)/.test(file.lineText(start))) start--;
  const own = file.text.slice(file.lineStart(start), file.lineStart(first));
  const chain = [...conditions.map(({ text }) => text), own].map((text) =>
    text.replace(/(\\\r?\n|\/\*[^]*?\*\/|\/\/.*|\s)+/g, " ").trim(),
  );
  return chain.at(-1) === chain.at(-2) ? chain.slice(0, -1) : chain;
}

function size(groups: readonly ConditionalLines[]): number {
  return groups.reduce((sum, { lines }) => sum + lines.length, 0);
}

function unitsReading(path: string, { units }: Comparison): string[] {
  return units.flatMap((unit) => (unit.includes.includes(path) ? unit.path : [])).slice(0, maxIncluders);
}

function spell(defines: Defines): string[] {
  return [...defines].map(([macro, value]) => (value === "1" ? macro : `${macro}=${value}`)).sort();
}

function withDefines(settings: Settings, defines: readonly string[]): Settings {
  return {
    ...settings,
    targets: settings.targets.map((each) => ({ ...each, defines: [...each.defines, ...defines] })),
  };
}

function withAssumption(finding: ReviewFinding, defines: readonly string[]): ReviewFinding {
  const names = listInWords(defines.map((define) => `\`${define}\``));
  const verb = defines.length === 1 ? "is" : "are";
  return { ...finding, message: `${finding.message} This assumes that ${names} ${verb} defined.` };
}

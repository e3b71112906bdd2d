/**
 * The instances of C++ templates are checked with each declaration that uses them, directly or through other instances.
 * So a declaration's findings depend only on what it names, and a review sees a new use of an old template as new. The
 * rules run over an instance once, and what they said is repeated for each of its users.
 */

import { uniqueBy } from "../base/collections.js";
import { memoised, memoize } from "../base/memoised.js";
import type { Settings } from "../config/settings.js";
import type { TokenRange } from "../frontend/preprocess/token.js";
import { instantiationAround, type Use, usesIn } from "../frontend/types/templates/uses.js";
import type { TreeNode } from "../frontend/types/tree.js";
import type {
  Instantiation,
  TypedInstance,
  TypedItem,
  TypedUnit,
  UninstantiatedUse,
} from "../frontend/types/typed-unit.js";
import { gapKey, named, regionOf, type UncheckedCause } from "./coverage/unchecked.js";
import { mayConvertPointer, unknownConversion } from "./coverage/unknown-conversions.js";
import { type ActiveRule, placeOf } from "./findings/observe.js";
import type { TargetGap } from "./findings/outcome.js";
import { isIgnored } from "./globs.js";
import type { Fact } from "./result.js";
import type { Report } from "./rule.js";

/** What the rules and the coverage said of some nodes, before it is tied to a declaration. */
export interface Remarks {
  readonly reports: readonly RuleReport[];
  readonly gaps: readonly TargetGap[];
  readonly facts: readonly Fact[];
}

export interface RuleReport {
  readonly active: ActiveRule;
  readonly report: Report;
}

interface Visitor {
  readonly unit: TypedUnit;
  readonly targetName: string;
  readonly settings: Settings;
  readonly isCutOff: (node: TreeNode) => boolean;
  readonly inspect: (item: TypedItem) => Remarks;
}

/** For one declaration. */
const mostInstances = 1_000;
const longestChain = 100;

export class InstanceVisits {
  private readonly remarksOn = memoize((item: TypedItem) => this.visitor.inspect(item));

  constructor(private readonly visitor: Visitor) {}

  /** Of all the instances that a declaration uses, and of the templates that it uses and we could not instantiate. */
  remarksFor(item: TypedItem): Remarks[] {
    const all = item.uninstantiated.flatMap((use) => this.onUninstantiated(use, use.at));
    const queue = this.usesBy(item).map(({ instantiation, node }) => ({ instantiation, use: node, depth: 1 }));
    const seen = new Set(queue.map(({ instantiation }) => instantiation));
    for (const [count, { instantiation, use, depth }] of queue.entries()) {
      if (count >= mostInstances || depth > longestChain) {
        const limit = count >= mostInstances ? `${mostInstances} instances` : `${longestChain} levels`;
        return [...all, this.gapAt(use, "budget", `the templates that it uses lead to more than ${limit}`)];
      }
      const { typed } = instantiation;
      if (!typed) continue;
      all.push(this.onInstance(instantiation, typed, use));
      for (const inner of typed.uninstantiated) all.push(...this.onUninstantiated(inner, use));
      for (const next of this.usesBy(typed)) {
        if (!seen.has(next.instantiation)) queue.push({ instantiation: next.instantiation, use, depth: depth + 1 });
        seen.add(next.instantiation);
      }
    }
    return all;
  }

  private usesBy(item: TypedItem): Use[] {
    const live = usesOfItem(item).filter(({ node }) => !this.visitor.isCutOff(node));
    return uniqueBy(live, ({ instantiation }) => instantiation);
  }

  /** What holds whatever the arguments are is left to the template's own declaration. */
  private onInstance({ name }: Instantiation, typed: TypedInstance, use: TreeNode): Remarks {
    const own = this.remarksOn(typed);
    const { unit } = this.visitor;
    const isQuiet = own.reports.length === 0 && own.gaps.length === 0;
    if (isQuiet && openConversionsOf(unit.typedItem(typed.patternIndex), unit).length === 0) return own;
    const pattern = this.remarksOn(this.visitor.unit.typedItem(typed.patternIndex));
    const reports = own.reports
      .filter((one) => !pattern.reports.some((other) => isSameFault(one, other)))
      .map(({ active, report }) => {
        const related = [{ at: use, message: `${named(name)} is instantiated here` }, ...(report.related ?? [])];
        return { active, report: { ...inInstance(report, name), related } };
      });
    const open = own.gaps.filter(
      (gap) =>
        !isIgnored(gap.path, this.visitor.settings) && !pattern.gaps.some((other) => gapKey(other) === gapKey(gap)),
    );
    const place = placeOf(use);
    // They go to the use, since other instances of the same lines may well have been checked.
    const gaps = (place ? open.slice(0, 1) : []).map((gap) => ({
      ...gap,
      ...regionOf(place!),
      reason: `in ${named(name)}, ${gap.reason}`,
      origins: open.flatMap((each) => [regionOf(each), ...(each.origins ?? [])]),
    }));
    const bodies = typed.functions.flatMap((definition) => placeOf(definition) ?? []);
    const settled = pattern.gaps
      .filter(({ cause, line }) => cause === "unknown-type" && !own.gaps.some((gap) => gap.line === line))
      .filter((gap) =>
        bodies.some(({ path, line, endLine }) => path === gap.path && line <= gap.line && gap.line <= endLine),
      )
      .map((gap) => ({ ...gap, reason: `an instance settles that ${gap.reason}`, settles: gap.reason }));
    return { reports, gaps: [...gaps, ...settled], facts: own.facts };
  }

  /** That matters only where the template has a conversion that cannot be judged without its arguments. */
  private onUninstantiated({ name, patterns }: UninstantiatedUse, use: TokenRange): Remarks[] {
    const { unit, settings } = this.visitor;
    const hasOpenConversion = patterns.some(({ index, at }) => {
      const place = placeOf(at);
      if (!place || isIgnored(place.path, settings)) return false;
      return openConversionsOf(unit.typedItem(index), unit).some(({ first }) => at.first <= first && first <= at.last);
    });
    const reason = `${named(name)} could not be worked out for its template arguments, and has a conversion that may depend on them`;
    return hasOpenConversion ? [this.gapAt(use, "unknown-type", reason)] : [];
  }

  private gapAt(at: TokenRange, cause: UncheckedCause, reason: string): Remarks {
    const place = placeOf(at);
    const gaps = place ? [{ ...regionOf(place), cause, reason, target: this.visitor.targetName }] : [];
    return { reports: [], gaps, facts: [] };
  }
}

const usesOfItem = memoised(({ nodes }: TypedItem) => usesIn(nodes));

const openConversionsOf = memoised((item: TypedItem, unit: TypedUnit) =>
  item.nodes.filter(
    (node) => node.kind === "conversion" && mayConvertPointer(node) && unknownConversion(node, item, unit),
  ),
);

function isSameFault({ active, report }: RuleReport, other: RuleReport): boolean {
  if (active !== other.active || report.key !== other.report.key || report.level !== other.report.level) return false;
  const [here, there] = [report.at, other.report.at];
  if (!("tokens" in here && "tokens" in there))
    return !("tokens" in here || "tokens" in there) && here.start === there.start;
  return here.tokens === there.tokens && here.first === there.first && here.last === there.last;
}

/** A rule that follows a value from the visited declaration into an instance reports on that instance too. */
export function withInstanceNamed(report: Report): Report {
  for (const { at } of [report, ...(report.related ?? [])]) {
    const instantiation = "parent" in at ? instantiationAround(at as TreeNode) : undefined;
    if (instantiation) return inInstance(report, instantiation.name);
  }
  return report;
}

/** A fix is written for one instance's types, and would change the template for all of them. */
function inInstance({ fixes: _, ...report }: Report, name: string): Report {
  const message = report.message.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
  return { ...report, message: `In ${named(name)}, ${message}` };
}

import { addTo } from "../base/maps.js";
import type { SourceFile } from "../files/source-file.js";
import type { TopLevelItem } from "../frontend/parse/syntax-unit.js";
import { uniqueBy } from "../base/collections.js";
import { type FrontEnd, targetsBuilding } from "./reading/front-end.js";
import { isIgnored } from "./globs.js";
import { HeaderVisits } from "./header-memo/header-visits.js";
import type { Observed } from "./findings/observation.js";
import { combineOutcomes, type Outcome, type TargetGap } from "./findings/outcome.js";
import type { Rule } from "./rule.js";
import { SharedParts } from "./shared-parts.js";
import type { Ruleset } from "./rule-run.js";
import { TargetVisit } from "./target-visit.js";
import { type Counts, mostOf } from "./unit-result.js";
import { Reads } from "../program/reads.js";

export interface Sweep extends Observed {
  /** By path: the most that any one target gave. */
  readonly counts: ReadonlyMap<string, Counts>;
  readonly gaps: readonly TargetGap[];
}

/** Whether a header's declaration can hold a fault of its own. Most cannot, and are parsed only if something names them. */
function hasSubstance({ form, hasContent }: TopLevelItem): boolean {
  return hasContent || form === "staticAssert";
}

/** Below this, typing again what a later sweep needs costs more than keeping the trees. */
const itemsWorthForgetting = { own: 8, header: 500 };
/** The trees of so many tokens, with their IR, take up to 40 MB. */
const mostTokensHeld = 40_000;

/** One unit on all the targets that build it. */
export class Inspection {
  readonly visits: readonly TargetVisit[];
  /** The repository's files that it read on any target, by path. */
  readonly files: ReadonlyMap<string, SourceFile>;
  /** The program holds its trees, so nothing is won by letting go of them here. */
  private readonly isKept: boolean;

  constructor(
    readonly frontEnd: FrontEnd,
    readonly path: string,
    readonly ruleset: Ruleset,
    readonly targets = targetsBuilding(path, ruleset.settings),
    /** What its analysis has read of other units. */
    readonly reads = new Reads(),
  ) {
    const units = ruleset.programs.unitsOf(frontEnd, path, targets);
    this.isKept = units.some(({ isKept }) => isKept);
    const visits: TargetVisit[] = (this.visits = []);
    for (const unit of units) visits.push(new TargetVisit(unit, visits, ruleset, reads));
    const files = units.flatMap(({ preprocessed }) => preprocessed.files).filter((file) => !file.isBuiltIn);
    this.files = new Map(files.map((file) => [file.path, file]));
  }

  /** For a unit that has not been visited yet. */
  keepOnlyRules(isKept: (rule: Rule) => boolean): void {
    for (const visit of this.visits) visit.runs = isKept;
  }

  /** Visits the chosen declarations, and the directives. What other units have found of the headers is reused. */
  sweep(isChosen: (item: TopLevelItem) => boolean = () => true): Sweep {
    const headers = new HeaderVisits(this);
    const indexesByTarget = this.visits.map((visit) => this.indexesByPath(visit, isChosen));
    const outcomes = this.visits.map((visit) => visit.visitDirectives());
    const counts = new Map<string, Counts>();
    // The unit's own file comes last, so that each target's trees can be dropped as soon as it has been visited.
    const paths = [...this.files.keys()].sort((a, b) => Number(a === this.path) - Number(b === this.path));
    for (const path of paths) {
      if (isIgnored(path, this.ruleset.settings)) continue;
      const indexes = indexesByTarget.map((byPath) => byPath.get(path) ?? []);
      const ofFile = this.visitFile(path, indexes, path === this.path ? undefined : headers);
      headers.settle();
      outcomes.push(...ofFile);
      counts.set(path, ofFile.map((outcome) => outcome.counts).reduce(mostOf));
    }
    const { observations, facts, gaps } = combineOutcomes(outcomes);
    return {
      observations,
      facts: uniqueBy(facts, ({ rule, target, key }) => `${rule} ${target} ${key}`),
      counts,
      gaps,
    };
  }

  private visitFile(path: string, indexes: readonly number[][], headers: HeaderVisits | undefined): Outcome[] {
    const mostKept = path === this.path ? itemsWorthForgetting.own : itemsWorthForgetting.header;
    const parts = new SharedParts();
    const latest = new Map<TopLevelItem, Outcome>();
    return this.visits.map((visit, target) => {
      const { items } = visit;
      let [visited, tokensHeld] = [0, 0];
      const outcomes = indexes[target]!.map((index) => {
        const isNew = !visit.hasVisited(index);
        const shared = isNew && headers?.recall(target, index);
        if (shared) return shared;
        visited++;
        const outcome = visit.visitItem(index);
        if (isNew && !this.isKept && outcome.observations.length > 0) {
          parts.share(outcome.observations, latest.get(items[index]!)?.observations);
          latest.set(items[index]!, outcome);
        }
        if (isNew) headers?.note(target, index, outcome);
        if (!this.isKept && (tokensHeld += items[index]!.tokens.length) > mostTokensHeld) {
          visit.forgetTypes();
          tokensHeld = 0;
        }
        return outcome;
      });
      // Trees that die young cost the collector little, and a huge unit never holds those of all its targets at once.
      if (visited > mostKept && !this.isKept) visit.forgetTypes({ sparesLoans: true });
      return combineOutcomes(outcomes);
    });
  }

  private indexesByPath(visit: TargetVisit, isChosen: (item: TopLevelItem) => boolean): Map<string, number[]> {
    const byPath = new Map<string, number[]>();
    visit.items.forEach((item, index) => {
      const { path, isBuiltIn } = item.file;
      if (!isBuiltIn && isChosen(item) && (path === this.path || hasSubstance(item))) addTo(byPath, path, index);
    });
    return byPath;
  }
}

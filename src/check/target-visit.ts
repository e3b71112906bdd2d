import type { TopLevelItem } from "../frontend/parse/syntax-unit.js";
import type { Reads } from "../program/reads.js";
import type { ActiveRule } from "./findings/observe.js";
import { isQuiet, type Outcome } from "./findings/outcome.js";
import { watchedTypesOf } from "./header-memo/watched-unit.js";
import { RuleRun, type Ruleset, type Visited } from "./rule-run.js";
import type { Rule } from "./rule.js";
import { Loan, mayLend } from "./sharing/borrowing.js";
import { QuietVerdicts } from "./sharing/quiet-verdicts.js";
import type { TargetUnit } from "./target-unit.js";

/**
 * Gives what the rules say of the declarations of one unit on one target, each declaration at most once, and by the
 * cheapest way: from a stored verdict, over an earlier target's tree and analysis, or over its own.
 */
export class TargetVisit {
  /** Which of the rules to run. */
  runs: (rule: Rule) => boolean = () => true;
  private readonly loans: readonly { readonly loan: Loan; readonly from: TargetVisit }[];
  private readonly ruleRuns = new Map<TargetUnit, RuleRun>();
  /** By the declaration's index. */
  private readonly known = new Map<number, Visited>();
  private directivesOutcome: Outcome | undefined;
  private readonly verdicts: QuietVerdicts;

  constructor(
    readonly translation: TargetUnit,
    /** The visits of the unit on all its targets. So far it has only the earlier ones. */
    private readonly all: readonly TargetVisit[],
    private readonly ruleset: Ruleset,
    private readonly reads: Reads,
  ) {
    const units = (): TargetUnit[] => all.map((visit) => visit.translation);
    this.verdicts = new QuietVerdicts(translation, units, ruleset, () => this.applicableRules());
    this.loans = all
      .filter((from) => mayLend(from.translation, translation))
      .map((from) => ({ loan: new Loan(from.translation, translation), from }));
  }

  get items(): readonly TopLevelItem[] {
    return this.translation.typed.items;
  }

  hasVisited(index: number): boolean {
    return this.known.has(index);
  }

  /** Takes what the declaration gave in another unit for its own. */
  adopt(index: number, outcome: Outcome): Outcome {
    this.known.set(index, { outcome, lookups: [], unit: this.translation });
    return outcome;
  }

  visitItem(index: number): Outcome {
    let known = this.known.get(index);
    if (!known) {
      const item = this.items[index]!;
      known = this.verdicts.recall(item);
      if (!known) this.verdicts.keep(item, (known = this.borrowed(index) ?? this.visitOver(this.translation, index)));
      this.known.set(index, known);
      this.reads.add(known.lookups);
    }
    return known.outcome;
  }

  /** What judging a visited declaration took besides those that it names, and in whose unit. */
  basisOf(index: number): Pick<Visited, "lookups" | "unit"> {
    return this.known.get(index)!;
  }

  itemsWithFacts(): TopLevelItem[] {
    return [...this.known].flatMap(([index, { outcome }]) => (outcome.facts.length > 0 ? this.items[index]! : []));
  }

  visitDirectives(): Outcome {
    return (this.directivesOutcome ??= this.runOver(this.translation.twin ?? this.translation).visitDirectives());
  }

  /** Lets go of the typed trees that it has used, and keeps what visiting them gave. */
  forgetTypes({ sparesLoans = false } = {}): void {
    const later = sparesLoans ? this.all.slice(this.all.indexOf(this) + 1) : [];
    const isWanted = (unit: TargetUnit): boolean =>
      later.some(({ loans }) => loans.some(({ loan }) => loan.lender === unit));
    for (const unit of [this.translation, ...this.loans.map(({ loan }) => loan.lender)])
      if (!isWanted(unit)) unit.forgetTypes();
    // Each holds the unit of every target.
    for (const visit of this.all) visit.ruleRuns.clear();
  }

  /** What is only alike may lie elsewhere, and a finding or a gap has a place. So then only a quiet visit is of use. */
  private borrowed(index: number): Visited | undefined {
    for (const { loan, from } of this.loans) {
      const holds = ({ outcome, lookups }: Visited): boolean => {
        const agreement = loan.agreementOn(lookups);
        return agreement === "identical" || (agreement === "alike" && isQuiet(outcome));
      };
      const counterpart = loan.counterpartOf(index);
      if (counterpart === undefined) continue;
      // The lender's own visit asked much the same, and so tells beforehand whether it is worth trying.
      const precedent = from.known.get(counterpart);
      if (precedent ? precedent.unit !== loan.lender : loan.lender.twin) continue;
      if (precedent && !loan.areTwins && !isQuiet(precedent.outcome)) continue;
      if (!loan.meansTheSame(counterpart, index) || (precedent && !holds(precedent))) continue;
      const visited = this.visitOver(loan.lender, counterpart);
      if (!holds(visited)) continue;
      loan.noteFiles(visited.lookups, this.reads);
      return visited;
    }
    return undefined;
  }

  private visitOver(unit: TargetUnit, index: number): Visited {
    return this.runOver(unit).visitItem(index);
  }

  private runOver(unit: TargetUnit): RuleRun {
    let run = this.ruleRuns.get(unit);
    if (!run) {
      const { target, preprocessed } = this.translation;
      const allTargets = this.all.map(({ translation }) =>
        translation === unit || translation.typed === unit.ownTyped ? unit.ownTyped : watchedTypesOf(translation.typed),
      );
      run = new RuleRun(unit, { target, preprocessed, rules: this.applicableRules(), allTargets }, this.ruleset);
      this.ruleRuns.set(unit, run);
    }
    return run;
  }

  private applicableRules(): ActiveRule[] {
    const { name } = this.translation.preprocessed.language;
    return this.ruleset.rules.filter(({ rule }) => this.runs(rule) && (!rule.language || rule.language === name));
  }
}

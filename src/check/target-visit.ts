import type { Topic } from "../analysis/summaries.js";
import { withBasis } from "../base/basis.js";
import { memoised } from "../base/memoised.js";
import type { Settings } from "../config/settings.js";
import type { TopLevelItem } from "../frontend/parse/syntax-unit.js";
import { isSourceFile } from "../frontend/types/tree-queries.js";
import { lookupsIn } from "../program/lookups.js";
import type { Reads } from "../program/reads.js";
import type { Target } from "../targets/target.js";
import { isFunctionItem } from "./dependencies.js";
import type { ActiveRule } from "./findings/observe.js";
import { emptyOutcome, type Outcome } from "./findings/outcome.js";
import { watchedTypesOf } from "./header-memo/watched-unit.js";
import { RuleRun, type Ruleset, type Visited } from "./rule-run.js";
import type { Rule } from "./rule.js";
import { Loan, mayLend } from "./sharing/borrowing.js";
import { Digest, digestOfText } from "./sharing/digests.js";
import { meaningsIn } from "./sharing/meanings.js";
import type { TargetUnit } from "./target-unit.js";
import type { Counts } from "./unit-result.js";

interface Known extends Visited {
  /** Whose typed unit and program it was worked out in. */
  readonly unit: TargetUnit;
}

const digestOfTarget = memoised((target: Target) => digestOfText(JSON.stringify(target)));
/** What the targets add shows in the tokens and the look-ups. */
const digestOfSettings = memoised((settings: Settings) => digestOfText(JSON.stringify({ ...settings, targets: 0 })));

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
  private readonly known = new Map<number, Known>();
  private directivesOutcome: Outcome | undefined;
  private circumstances: number | undefined;

  constructor(
    readonly translation: TargetUnit,
    /** The visits of the unit on all its targets. So far it has only the earlier ones. */
    private readonly all: readonly TargetVisit[],
    private readonly ruleset: Ruleset,
    private readonly reads: Reads,
  ) {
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
      const topic = this.topicOfVerdict(index);
      known = topic && this.recalled(topic);
      if (!known) {
        known = this.borrowed(index) ?? this.visitOver(this.translation, index);
        if (topic && isQuiet(known.outcome)) this.keepVerdict(topic, known);
      }
      this.known.set(index, known);
      this.reads.add(known.lookups);
    }
    return known.outcome;
  }

  /** What judging a visited declaration took besides those that it names, and in whose unit. */
  basisOf(index: number): Pick<Known, "lookups" | "unit"> {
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
  private borrowed(index: number): Known | undefined {
    for (const { loan, from } of this.loans) {
      const holds = ({ outcome, lookups }: Visited): boolean => {
        const agreement = loan.agreementOn(lookups);
        return agreement === "identical" || (agreement === "alike" && isQuiet(outcome));
      };
      const counterpart = loan.counterpartOf(index);
      if (counterpart === undefined) continue;
      // The lender's own visit asked much the same, and so tells beforehand whether it is worth trying.
      const precedent = from.known.get(counterpart);
      if (precedent ? precedent.unit !== loan.lender || !holds(precedent) : loan.lender.twin) continue;
      const visited = this.visitOver(loan.lender, counterpart);
      if (!holds(visited)) continue;
      loan.noteFiles(visited.lookups, this.reads);
      return visited;
    }
    return undefined;
  }

  private visitOver(unit: TargetUnit, index: number): Known {
    return { ...this.runOver(unit).visitItem(index), unit };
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

  /**
   * That the rules have nothing to say of a function is a summary too. They may compare the targets, so it goes by what the
   * function's names mean on all of them.
   */
  private topicOfVerdict(index: number): Topic | undefined {
    const item = this.items[index]!;
    const { twin, program } = this.translation;
    if (!program.summaries.isInUse || !isFunctionItem(item) || !isSourceFile(item.file)) return undefined;
    const digest = new Digest().add((this.circumstances ??= this.digestOfCircumstances()));
    for (const { translation } of this.all) if (!translation.twin) digest.add(namesOf(item, translation));
    const at = { tokens: item.tokens, first: 0, last: item.tokens.length - 1 };
    return { module: (twin ?? this.translation).module, at, question: `verdict ${digest.value}` };
  }

  private digestOfCircumstances(): number {
    const { settings, isReview } = this.ruleset;
    const digest = new Digest().add(digestOfSettings(settings)).add(Number(isReview)).add(this.all.indexOf(this));
    for (const { rule } of this.applicableRules()) digest.addText(rule.id);
    for (const { translation } of this.all) digest.add(digestOfTarget(translation.target));
    return digest.add(Number(this.translation.preprocessed.missingIncludes.length > 0)).value;
  }

  private recalled(topic: Topic): Known | undefined {
    const { translation: unit } = this;
    const { value: counts, basis } = withBasis(() => unit.program.summaries.recall<Counts>(topic));
    return counts && { outcome: { ...emptyOutcome(), counts }, lookups: lookupsIn(basis), unit };
  }

  /** A borrowed visit's look-ups are the lender's, and have the same answers. */
  private keepVerdict(topic: Topic, { outcome, lookups, unit }: Known): void {
    const { summaries } = this.translation.program;
    summaries.keepFrom(topic, outcome.counts, unit.program.summaries.answered(lookups, unit.ownTyped));
  }
}

function namesOf(item: TopLevelItem, { typed }: TargetUnit): number {
  return meaningsIn(typed).ofNamesIn(item);
}

function isQuiet({ observations, gaps, facts }: Outcome): boolean {
  return observations.length + gaps.length + facts.length === 0;
}

/**
 * That the rules have nothing to say of a function is a summary too, and the one that saves the most. The rules may compare
 * the targets, so it goes by what the function's names mean on all of them.
 */
import type { Topic } from "../../analysis/summaries.js";
import { withBasis } from "../../base/basis.js";
import { memoised } from "../../base/memoised.js";
import type { Settings } from "../../config/settings.js";
import type { SourceFile } from "../../files/source-file.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import type { ConditionalGroup, PreprocessedUnit } from "../../frontend/preprocess/preprocessed-unit.js";
import { isSourceFile } from "../../frontend/types/tree-queries.js";
import { lookupsIn, restOnWholeUnit } from "../../program/lookups.js";
import type { Target } from "../../targets/target.js";
import { isFunctionItem } from "../dependencies.js";
import type { ActiveRule } from "../findings/observe.js";
import { emptyOutcome, isQuiet } from "../findings/outcome.js";
import type { Ruleset, Visited } from "../rule-run.js";
import type { TargetUnit } from "../target-unit.js";
import type { Counts } from "../unit-result.js";
import { Digest, digestOfText } from "./digests.js";
import { meaningsIn } from "./meanings.js";

interface Verdict {
  readonly counts: Counts;
  /** Where it rests on the unit as a whole, a digest of that. */
  readonly wholeUnit: number | undefined;
}

const digestOfTarget = memoised((target: Target) => digestOfText(JSON.stringify(target)));
/** What the targets add shows in the tokens and the look-ups. */
const digestOfSettings = memoised((settings: Settings) => digestOfText(JSON.stringify({ ...settings, targets: 0 })));
const digestOfFile = memoised(({ path, text }: SourceFile) => new Digest().addText(path).addText(text).value);

const digestOfGroup = memoised(({ isTaken, conditions }: ConditionalGroup): number => {
  const values = conditions.map((condition) => condition.macros.map((name) => [name, condition.definitionOf(name)]));
  return digestOfText(JSON.stringify([isTaken, values]));
});

const digestOfReading = memoised(({ files, groups, missingIncludes }: PreprocessedUnit): number => {
  const digest = new Digest().addText(missingIncludes.join());
  for (const file of files) digest.add(digestOfFile(file));
  for (const group of groups) digest.add(digestOfGroup(group));
  return digest.value;
});

/** For one unit on one target. */
export class QuietVerdicts {
  private circumstances: number | undefined;

  constructor(
    private readonly unit: TargetUnit,
    /** The same file on every target, this one included. */
    private readonly allUnits: () => readonly TargetUnit[],
    private readonly ruleset: Ruleset,
    private readonly rules: () => readonly ActiveRule[],
  ) {}

  recall(item: TopLevelItem): Visited | undefined {
    const { unit } = this;
    const topic = this.topicOf(item);
    if (!topic) return undefined;
    const { value: verdict, basis } = withBasis(() => {
      const stored = unit.program.summaries.recall<Verdict>(topic);
      if (stored?.wholeUnit === undefined) return stored;
      restOnWholeUnit();
      return stored.wholeUnit === this.digestOfWholeUnit() ? stored : undefined;
    });
    return verdict && { outcome: { ...emptyOutcome(), counts: verdict.counts }, lookups: lookupsIn(basis), unit };
  }

  /** A borrowed visit's look-ups are the lender's, and have the same answers. */
  keep(item: TopLevelItem, { outcome, lookups, unit: lender }: Visited): void {
    const topic = isQuiet(outcome) && this.topicOf(item);
    if (!topic) return;
    const beyond = lookups.filter(({ kind }) => kind !== "whole unit");
    const wholeUnit = beyond.length < lookups.length ? this.digestOfWholeUnit() : undefined;
    const verdict: Verdict = { counts: outcome.counts, wholeUnit };
    this.unit.program.summaries.keepFrom(topic, verdict, lender.program.summaries.answered(beyond, lender.ownTyped));
  }

  private topicOf(item: TopLevelItem): Topic | undefined {
    const { twin, program } = this.unit;
    // A review visits what has changed, so it would pay for each verdict and seldom find one.
    if (this.ruleset.isReview) return undefined;
    if (!program.summaries.isInUse || !isFunctionItem(item) || !isSourceFile(item.file)) return undefined;
    const digest = new Digest().add((this.circumstances ??= this.digestOfCircumstances()));
    for (const other of this.allUnits()) if (!other.twin) digest.add(meaningsIn(other.typed).ofNamesIn(item));
    const at = { tokens: item.tokens, first: 0, last: item.tokens.length - 1 };
    return { module: (twin ?? this.unit).module, at, question: `verdict ${digest.value}` };
  }

  private digestOfCircumstances(): number {
    const all = this.allUnits();
    const digest = new Digest().add(digestOfSettings(this.ruleset.settings)).add(all.indexOf(this.unit));
    for (const { rule } of this.rules()) digest.addText(rule.id);
    for (const { target } of all) digest.add(digestOfTarget(target));
    return digest.add(Number(this.unit.preprocessed.missingIncludes.length > 0)).value;
  }

  private digestOfWholeUnit(): number {
    const digest = new Digest();
    for (const { preprocessed, typed } of this.allUnits())
      digest.add(digestOfReading(preprocessed)).add(meaningsIn(typed).whole);
    return digest.value;
  }
}

import type { Observation } from "./observation.js";
import type { Gap } from "../coverage/unchecked.js";
import type { Fact } from "../result.js";
import { type Counts, noCounts, sumOfCounts } from "../unit-result.js";

/** What visiting a declaration gave. */
export interface Outcome {
  readonly observations: Observation[];
  readonly facts: Fact[];
  readonly counts: Counts;
  readonly gaps: TargetGap[];
}

export interface TargetGap extends Gap {
  readonly target: string;
  /** A header or a macro of the build may mend it. Which one depends on the unit, and outcomes are shared among units. */
  readonly lacksDeclaration?: boolean;
}

export function emptyOutcome(): Outcome {
  return { observations: [], facts: [], counts: noCounts(), gaps: [] };
}

/** It has nothing with a place, and so says the same wherever the declaration stands. */
export function isQuiet({ observations, gaps, facts }: Outcome): boolean {
  return observations.length + gaps.length + facts.length === 0;
}

export function combineOutcomes(outcomes: readonly Outcome[]): Outcome {
  const observations: Observation[] = [];
  const facts: Fact[] = [];
  const gaps: TargetGap[] = [];
  for (const outcome of outcomes) {
    for (const observation of outcome.observations) observations.push(observation);
    for (const fact of outcome.facts) facts.push(fact);
    for (const gap of outcome.gaps) gaps.push(gap);
  }
  return { observations, facts, gaps, counts: sumOfCounts(outcomes.map(({ counts }) => counts)) };
}

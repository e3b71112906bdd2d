import { type Counts, noCounts, type Observation, sumOfCounts } from "./observation.js";
import type { Fact } from "./result.js";

/** What visiting a declaration gave. */
export interface Outcome {
  readonly observations: Observation[];
  readonly facts: Fact[];
  readonly counts: Counts;
}

export function emptyOutcome(): Outcome {
  return { observations: [], facts: [], counts: noCounts() };
}

export function combineOutcomes(outcomes: readonly Outcome[]): Outcome {
  const observations: Observation[] = [];
  const facts: Fact[] = [];
  for (const outcome of outcomes) {
    for (const observation of outcome.observations) observations.push(observation);
    for (const fact of outcome.facts) facts.push(fact);
  }
  return { observations, facts, counts: sumOfCounts(outcomes.map(({ counts }) => counts)) };
}

import { isDeepStrictEqual } from "node:util";
import type { Observation } from "./findings/observation.js";

/** The targets mostly say the same of a fault. With thousands of faults in a unit, their copies would be most of the memory. */
export function shareParts(observations: Observation[], ofAnotherTarget: readonly Observation[]): void {
  observations.forEach((observation, index) => {
    const twin = ofAnotherTarget[index];
    if (twin?.id !== observation.id) return;
    const parts = Object.entries(observation).map(([key, part]: [string, unknown]) => {
      const known = twin[key as keyof Observation];
      return [key, isDeepStrictEqual(part, known) ? known : part];
    });
    observations[index] = Object.fromEntries(parts) as Observation;
  });
}

/** Makes one finding of the observations that several targets and units have of one fault. */
import { levels } from "../../config/levels.js";
import type { Settings } from "../../config/settings.js";
import { addTo } from "../../base/maps.js";
import { uniqueBy } from "../../base/collections.js";
import { mergeByteMaps } from "./byte-maps.js";
import { fingerprintOf } from "./fingerprint.js";
import type { Observation, Observed } from "./observation.js";
import { type Occurrence, occurrencesOf } from "./occurrences.js";
import { comparePlaces, compareText } from "./places.js";
import { distinctRelated } from "./routes.js";
import { type Fault, gatherSeries } from "./series.js";
import type { CheckResult } from "../result.js";
import { wordFinding } from "./wording.js";
import type { ReaderResult } from "../unit-result.js";
import type { Fix, Finding, SuppressedFinding } from "./finding.js";

interface Merged extends Pick<CheckResult, "findings" | "suppressed" | "facts"> {
  /** Of the findings that stand, and of the suppressed ones. */
  readonly occurrences: readonly Occurrence[];
}

export class FindingMerger {
  private readonly declaredOrder: readonly string[];
  private readonly targetsReading = new Map<string, Set<string>>();

  constructor(units: readonly ReaderResult[], settings: Settings) {
    this.declaredOrder = settings.targets.map(({ target }) => target.name);
    for (const { path, includes, targets, observations } of units) {
      // A call may lead to a fault in a file that no checked unit includes.
      for (const file of new Set([path, ...includes, ...observations.map(({ place }) => place.path)])) {
        const known = this.targetsReading.get(file) ?? new Set();
        targets.forEach((target) => known.add(target));
        this.targetsReading.set(file, known);
      }
    }
  }

  merge(units: readonly Observed[], fixes: ReadonlyMap<string, Fix | undefined>): Merged {
    const byId = new Map<string, Observation[]>();
    for (const unit of units) for (const observation of unit.observations) addTo(byId, observation.id, observation);
    const faults = [...byId.values()].sort(
      ([a], [b]) => comparePlaces(a!.place, b!.place) || compareText(a!.rule, b!.rule) || compareText(a!.id, b!.id),
    );

    const standingFaults: Fault[] = [];
    const suppressed: SuppressedFinding[] = [];
    const silencedOccurrences: Occurrence[] = [];
    const twinsSeen = new Map<string, number>();
    for (const observations of faults) {
      const { id, place, stem, owner, suppressedBy } = observations[0]!;
      const twinKey = `${place.path} ${stem} ${owner}`;
      const ordinal = twinsSeen.get(twinKey) ?? 0;
      twinsSeen.set(twinKey, ordinal + 1);
      const fingerprint = fingerprintOf(stem, owner, ordinal);
      const occurrences = occurrencesOf(observations, fingerprint);

      // A macro's fault may be silenced at some of its uses, and then stands for the others.
      const standing = observations.filter((observation) => !observation.suppressedBy);
      const fix = fixes.get(id);
      const uses = silencedUses(observations, standing.length > 0 ? undefined : suppressedBy);
      if (standing.length > 0) {
        const finding = { ...this.findingOf(standing, fingerprint), ...uses, ...(fix && { fix }) };
        const isDirect = observations.every(({ series }) => series !== undefined);
        standingFaults.push({ finding, occurrences, series: isDirect ? standing[0]!.series : undefined });
      } else {
        suppressed.push({ finding: { ...this.findingOf(observations, fingerprint), ...uses }, by: suppressedBy! });
        for (const occurrence of occurrences) silencedOccurrences.push(occurrence);
      }
    }
    const gathered = gatherSeries(standingFaults, this.declaredOrder);
    const facts = units.flatMap((unit) => unit.facts);
    return {
      findings: gathered.map(({ finding }) => finding),
      suppressed,
      occurrences: [...gathered.flatMap(({ occurrences }) => occurrences), ...silencedOccurrences],
      facts: uniqueBy(facts, ({ rule, target, key }) => `${rule} ${target} ${key}`),
    };
  }

  private findingOf(observations: readonly Observation[], fingerprint: string): Finding {
    const gravestFirst = observations.toSorted(compareLevels);
    const { rule, level, help, place } = gravestFirst[0]!;
    const statements = uniqueBy(gravestFirst, ({ target }) => target);
    const targets = this.declaredOrder.filter((name) => statements.some(({ target }) => target === name));
    const holdsEverywhere = targets.length >= (this.targetsReading.get(place.path)?.size ?? 0);
    const { message, details } = wordFinding(
      statements.sort((a, b) => compareLevels(a, b) || targets.indexOf(a.target) - targets.indexOf(b.target)),
      holdsEverywhere,
    );
    const related = distinctRelated(gravestFirst.flatMap((observation) => observation.related));
    return {
      rule,
      level,
      message,
      help,
      ...place,
      targets,
      details,
      fingerprint,
      related,
      ...mergeByteMaps(statements),
    };
  }
}

/** Without these, a deviation that covers only some uses of a macro would seem to match nothing. */
function silencedUses(
  observations: readonly Observation[],
  whole: Observation["suppressedBy"],
): Pick<Finding, "silencedUses"> {
  const uses = observations.flatMap(({ suppressedBy: by, use, place }) =>
    by && JSON.stringify(by) !== JSON.stringify(whole) ? [{ place: use?.place ?? place, by }] : [],
  );
  return uses.length > 0 ? { silencedUses: uniqueBy(uses, (use) => JSON.stringify(use)) } : {};
}

function compareLevels(left: Observation, right: Observation): number {
  return levels.indexOf(left.level) - levels.indexOf(right.level);
}

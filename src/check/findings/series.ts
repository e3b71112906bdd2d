/**
 * Like faults in one expression, such as three wrong directives of one `printf`, are one finding. It stands at the gravest and
 * keeps that one's fingerprint. The others are its related places, and remain occurrences of their own for a review to compare.
 */
import { groupBy, uniqueBy } from "../../base/collections.js";
import { levels } from "../../config/levels.js";
import { FixBatch } from "../fixes/edits.js";
import { compareEdits } from "../fixes/propose.js";
import type { Finding, Fix, RelatedPlace } from "./finding.js";
import type { Occurrence } from "./occurrences.js";
import { placeKey } from "./places.js";
import { distinctRelated } from "./routes.js";

export interface Fault {
  readonly finding: Finding;
  readonly occurrences: readonly Occurrence[];
  readonly series: string | undefined;
}

/** `faults` and the result are in the order of the source, and `targets` in the declared one. */
export function gatherSeries(faults: readonly Fault[], targets: readonly string[]): Fault[] {
  const gathered = new Map<Fault, Fault>();
  for (const members of groupBy(faults, (fault) => fault.series ?? fault).values()) {
    const [first, ...others] = members.toSorted(
      (a, b) => levels.indexOf(a.finding.level) - levels.indexOf(b.finding.level),
    ) as [Fault, ...Fault[]];
    gathered.set(first, others.length > 0 ? joined(first, others, targets) : first);
  }
  return faults.flatMap((fault) => gathered.get(fault) ?? []);
}

function joined(first: Fault, others: readonly Fault[], targets: readonly string[]): Fault {
  const { finding } = first;
  const all = [first, ...others].map((each) => each.finding);
  const fix = jointFix(all);
  const toldAt = placeOf(finding);
  return {
    series: first.series,
    finding: {
      ...finding,
      message: `${finding.message} The same statement has ${others.length} more like it.`,
      targets: targets.filter((name) => all.some((each) => each.targets.includes(name))),
      related: distinctRelated([...all.slice(1).map(asRelated), ...finding.related]),
      ...(fix && { fix }),
    },
    occurrences: [
      ...first.occurrences,
      ...others.flatMap(({ occurrences }) =>
        occurrences.map((each) => ({ ...each, fingerprint: finding.fingerprint, toldAt })),
      ),
    ],
  };
}

function placeOf({ path, line, column, endLine, endColumn }: Finding): Occurrence["cause"] {
  return { path, line, column, endLine, endColumn };
}

function asRelated(finding: Finding): RelatedPlace {
  return { ...placeOf(finding), message: finding.message.replace(/\.$/, "") };
}

/** Safe edits are not held back by unsafe ones: those are offered once the safe ones have been made. */
function jointFix(findings: readonly Finding[]): Fix | undefined {
  const offered = findings.flatMap(({ fix }) => fix ?? []);
  const safety = offered.some((fix) => fix.safety === "safe") ? "safe" : "unsafe";
  const batch = new FixBatch();
  const fixes = offered.filter((fix) => fix.safety === safety && batch.add(fix));
  if (fixes.length === 0) return undefined;
  const edits = uniqueBy(
    fixes.flatMap((fix) => fix.edits),
    (edit) => placeKey(edit) + edit.text,
  );
  const titles = [...new Set(fixes.map(({ title }) => title))].join("; ");
  const title = fixes.length < findings.length ? `${titles} (for ${fixes.length} of the ${findings.length})` : titles;
  return { title, safety, edits: edits.sort(compareEdits) };
}

/**
 * A finding gathers the faults that have one cause, such as the uses of a macro, as its related places. A marker may name
 * such a fault by itself: the first release reported each apart, and an enum's finding moves to an enumerator that is added
 * above the others. That marker speaks of the finding.
 */
import { entryOf } from "../base/maps.js";
import type { Finding, RelatedPlace } from "../check/findings/finding.js";
import { stemOf } from "../check/findings/fingerprint.js";
import { spanOfPlace } from "../check/findings/places.js";
import { textOf } from "../files/source-file.js";
import type { Change } from "./change.js";
import { stemOfFingerprint } from "./findings.js";

export interface GatheredFault {
  readonly finding: Finding;
  readonly place: RelatedPlace;
}

/** By the stem that each would have by itself. A stem that is still a finding's own is left out. */
export function gatheredFaults(findings: readonly Finding[], change: Change): Map<string, GatheredFault[]> {
  const own = new Set(findings.map(({ fingerprint }) => stemOfFingerprint(fingerprint)));
  const byStem = new Map<string, GatheredFault[]>();
  for (const finding of findings) {
    for (const place of finding.related) {
      const file = change.head.file(place.path);
      const stem = file && stemOf(finding.rule, textOf(spanOfPlace(place, file)));
      if (stem && !own.has(stem)) entryOf(byStem, stem, () => []).push({ finding, place });
    }
  }
  return byStem;
}

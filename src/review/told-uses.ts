/**
 * One cause is one finding, but a later push may add a caller or use of it, which is news. So a comment's marker names
 * the uses that it told of, each as a further part of the fingerprint. One that names none stands for every use.
 */
import { hash } from "node:crypto";
import { withoutSpacing } from "../check/changes/novelty.js";
import { spanOfPlace } from "../check/findings/places.js";
import { textOf } from "../files/source-file.js";
import { type Anchored, anchorOf } from "./anchors.js";
import type { Change } from "./change.js";
import type { ReviewFinding } from "./findings.js";
import type { RelatedPlace } from "../check/findings/finding.js";

/** A marker must stay small beside the comment's limit. */
const mostUsesNamed = 16;

/** The `stem-twin` of a fingerprint in a marker, and the tags of the uses that follow it. */
export function splitMarked(marked: string): { fingerprint: string; tags: string[] } {
  const parts = marked.split("-");
  return { fingerprint: parts.slice(0, 2).join("-"), tags: parts.slice(2) };
}

export function newUsesOf({ related }: ReviewFinding): RelatedPlace[] {
  return related.filter(({ role }) => role === "new-use");
}

/** Stands for the code of a use wherever it lies, so identical uses share one. */
export function tagOf(use: RelatedPlace, change: Change): string {
  const file = change.head.file(use.path);
  return hash("sha256", withoutSpacing(file ? textOf(spanOfPlace(use, file)) : "")).slice(0, 4);
}

/** The finding as it is to be commented on for `uses`, which are some of its new ones. */
export function telling(finding: ReviewFinding, uses: readonly RelatedPlace[], change: Change): Anchored {
  const told = newUsesOf(finding).filter((use) => !uses.includes(use));
  const tags = uses.length <= mostUsesNamed ? uses.map((use) => tagOf(use, change)) : [];
  const related = finding.related.filter((place) => !told.includes(place));
  const toTell = { ...finding, related, fingerprint: [finding.fingerprint, ...tags].join("-") };
  const [use] = uses;
  // The cause has its comment already, with the fix.
  if (use && told.length > 0)
    return { finding: { ...toTell, fix: undefined }, anchor: anchorOf({ ...toTell, ...use }, change) };
  return { finding: toTell, anchor: anchorOf(toTell, change) };
}

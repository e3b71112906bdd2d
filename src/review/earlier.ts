/** Sets a push's findings against what earlier pushes posted, so that nothing is said twice and nothing stale stands. */
import type { Finding, RelatedPlace } from "../check/findings/finding.js";
import { type Change, isIncludedPath } from "./change.js";
import type { Anchored } from "./anchors.js";
import type { Judgement } from "./dismissal/apply.js";
import { type Likeness, pairUp } from "../check/changes/pairing.js";
import { type ReviewFinding, stemOfFingerprint } from "./findings.js";
import { unexplainedNote } from "./match/added-suppressions.js";
import type { EarlierComment, EarlierPosts, ReviewInput } from "./input.js";
import { type GatheredFault, gatheredFaults } from "./gathered.js";
import { commentMarker, type MarkedFault, readComment, readReviewStems } from "./markers.js";
import { outcomesOf, undismissed } from "./outcomes.js";
import type { CommentEdit } from "./plan.js";
import { newUsesOf, splitMarked, tagOf, telling } from "./told-uses.js";
import { mendedBody } from "./render/mended.js";

/** A fault and the line that its comment is on, or would be. */
interface Sighting {
  readonly fingerprint: string;
  readonly path: string | undefined;
  readonly line: number | undefined;
}

interface Posted extends Sighting {
  readonly commentId: number;
  readonly fault: MarkedFault;
  readonly isMended: boolean;
  /** Those of the uses that it told of. */
  readonly tags: readonly string[];
  /** The finding that now has its fault among the related places, and whose fingerprint it has taken. */
  readonly gatheredBy?: Finding;
}

// GitHub moves a comment with its line, which tells identical faults apart best. It loses track once the line is edited.
const rounds: readonly Likeness<Sighting>[] = [
  ({ path, line, fingerprint }) => [path, line, stemOfFingerprint(fingerprint)],
  ({ path, fingerprint }) => [path, fingerprint],
  ({ path, fingerprint }) => [path, stemOfFingerprint(fingerprint)],
  ({ fingerprint }) => [stemOfFingerprint(fingerprint)],
];

type MarkedComment = EarlierComment & { readonly text: string; readonly faults: readonly MarkedFault[] };

/** A finding of this push, and what earlier ones said of it. */
interface Match extends Anchored {
  /** The comment on its cause, and then those on further uses. Empty if it has none. */
  readonly tellers: readonly Posted[];
  /** Its new uses that no comment tells of. */
  readonly untold: readonly RelatedPlace[];
  readonly isAllTold: boolean;
  /** False if the comment may be on an identical fault that has gone, while this one never had a comment. */
  readonly isCertain: boolean;
  /** Something about it is in no earlier review. */
  readonly isNews: boolean;
}

/** `matches` is in the order of `present`. */
export function matchToComments(
  present: readonly Anchored[],
  earlier: EarlierPosts | undefined,
  change: Change,
): { comments: MarkedComment[]; matches: Match[] } {
  const comments = (earlier?.comments ?? []).flatMap((comment) => {
    const marked = readComment(comment.body);
    return marked ? { ...comment, ...marked } : [];
  });
  const gathered = gatheredFaults(earlier ? present.map(({ finding }) => finding) : [], change);
  const posted = comments
    .flatMap(({ id: commentId, path, line, faults }) =>
      faults.map((fault): Posted => ({ ...fault, ...splitMarked(fault.fingerprint), commentId, fault, path, line })),
    )
    .map((each) => asGathered(each, gathered.get(stemOfFingerprint(each.fingerprint)) ?? [], change));
  const sightings = present.map((each) => ({
    anchored: each,
    fingerprint: each.finding.fingerprint,
    path: each.anchor?.path ?? each.finding.path,
    line: each.anchor?.line ?? each.finding.line,
  }));
  const partners = pairUp(
    posted.filter(({ isMended }) => !isMended),
    sightings,
    rounds,
  );

  // A review also names the faults that have no comment: past the limit, refused by GitHub, or deleted since.
  const uncommented = new Map<string, number>();
  const count = (stem: string, by: number): number =>
    uncommented.set(stem, (uncommented.get(stem) ?? 0) + by).get(stem)!;
  for (const stem of (earlier?.reviewBodies ?? []).flatMap(readReviewStems))
    count(stemOfFingerprint(gathered.get(stem)?.[0]!.finding.fingerprint ?? stem), 1);
  for (const { fingerprint } of posted) count(stemOfFingerprint(fingerprint), -1);
  const stemsWithUncommented = new Set([...uncommented].flatMap(([stem, left]) => (left > 0 ? stem : [])));

  const taken = new Set(partners.values());
  const matches = sightings.map((sighting): Match => {
    const { finding } = sighting.anchored;
    const stem = stemOfFingerprint(finding.fingerprint);
    const partner = partners.get(sighting);
    const spare = partner ? posted.filter((each) => !each.isMended && !taken.has(each)) : [];
    const { untold, alsoTelling } = partner
      ? accountForUses(finding, partner, spare, change)
      : { untold: newUsesOf(finding), alsoTelling: [] };
    alsoTelling.push(...spare.filter(({ gatheredBy }) => gatheredBy === finding));
    for (const each of alsoTelling) taken.add(each);
    const isAllTold = partner !== undefined && untold.length === 0;
    const isInPlace =
      partner?.path === sighting.path &&
      (partner.fingerprint === sighting.fingerprint || partner.line === sighting.line);
    return {
      ...sighting.anchored,
      tellers: partner ? [...new Set([partner, ...alsoTelling])] : [],
      untold,
      isAllTold,
      isCertain: isInPlace || !stemsWithUncommented.has(stem),
      isNews: !isAllTold && count(stem, -1) < 0,
    };
  });
  return { comments, matches };
}

/** The comment as if it had been on the finding, for the use that it was on. */
function asGathered(posted: Posted, faults: readonly GatheredFault[], change: Change): Posted {
  const inFile = faults.filter(({ place }) => place.path === posted.path);
  const fault = inFile.find(({ place }) => place.line === posted.line) ?? inFile[0] ?? faults[0];
  if (!fault) return posted;
  const { finding, place } = fault;
  const tags = place.role === "new-use" ? [tagOf(place, change)] : [];
  return { ...posted, fingerprint: finding.fingerprint, tags, gatheredBy: finding };
}

interface Reconciliation {
  /** What is news, as it is to be told, by the finding that it comes from. */
  readonly fresh: ReadonlyMap<ReviewFinding, Anchored>;
  /** The findings that a reply to their earlier comments would dismiss. */
  readonly commented: readonly ReviewFinding[];
  readonly edits: CommentEdit[];
}

/** `present` has the dismissed findings too: their comments stand. */
export function reconcile(
  present: readonly Anchored[],
  { suppressed, dismissed, coverage, change }: Judgement,
  { earlier, discussion, headSha }: ReviewInput,
): Reconciliation {
  const { comments, matches } = matchToComments(present, earlier, change);
  const dismissedFindings = new Set<Finding>(dismissed.map(({ finding }) => finding));
  const fresh = new Map(
    matches
      .filter(({ finding, isNews }) => isNews && !dismissedFindings.has(finding))
      .map(({ finding, untold }) => [finding, telling(finding, untold, change)]),
  );
  const commented = matches.filter(({ isAllTold, isCertain }) => isAllTold && isCertain).map(({ finding }) => finding);
  const standing = new Set(matches.flatMap(({ tellers }) => tellers.map(({ fault }) => fault)));

  // Of two identical faults that are gone, one may be silenced and the other mended.
  const lost = comments.flatMap(({ path, line, faults }) =>
    faults
      .filter((fault) => !fault.isMended && !standing.has(fault))
      .map((fault) => ({ ...splitMarked(fault.fingerprint), path, line, fault })),
  );
  const hidden = suppressed.map(({ finding }) => finding).filter((finding) => !dismissedFindings.has(finding));
  const silenced = new Set([...pairUp(lost, hidden, rounds).values()].map(({ fault }) => fault));
  // One suppression may hide a cause that several comments tell of.
  const silencedCauses = new Set(lost.flatMap(({ fault, fingerprint }) => (silenced.has(fault) ? fingerprint : [])));
  const isSilenced = (fault: MarkedFault): boolean => {
    const { fingerprint, tags } = splitMarked(fault.fingerprint);
    return silenced.has(fault) || (tags.length > 0 && silencedCauses.has(fingerprint));
  };
  const stillUnexplained = new Set(
    matches
      .filter(({ finding }) => finding.related.some(({ role }) => role === "unexplained-suppression"))
      .map(({ tellers }) => tellers[0]?.fault),
  );
  const edits = comments.flatMap(({ id, path, text: said, faults }): CommentEdit[] => {
    // Not finding a fault in a file that went unread is no sign that it is gone.
    if (coverage.skipped.some((file) => file.path === path || isIncludedPath(path))) return [];
    const gone = faults.filter((fault) => !fault.isMended && !standing.has(fault));
    // Whoever answers a comment with a bare suppression learns in that comment why the finding stays.
    const text = withNote(
      said,
      faults.some((fault) => stillUnexplained.has(fault)),
    );
    if (gone.length === 0)
      return text === said
        ? []
        : [{ id, body: `${text}\n\n${commentMarker(faults)}`, resolvesThread: false, outcomes: [] }];
    const after = faults.map((fault) => ({ ...fault, isMended: !standing.has(fault) }));
    const body = mendedBody(text, after, gone, gone.every(isSilenced) ? "Silenced" : "Fixed", headSha);
    const ended = undismissed(gone, id, discussion).filter(({ rule }) =>
      after.every((fault) => fault.rule !== rule || fault.isMended),
    );
    const outcomes = outcomesOf(ended, ended.every(isSilenced) ? "silenced" : "mended");
    return [{ id, body, resolvesThread: after.every(({ isMended }) => isMended), outcomes }];
  });
  return { fresh, commented, edits };
}

/**
 * Shares a finding's new uses out among the comments on its cause: its `partner`, and those of the `spare` ones that told
 * of further uses. A use that is only spelled anew takes the place of one that was told and has gone.
 */
function accountForUses(
  finding: ReviewFinding,
  partner: Posted,
  spare: readonly Posted[],
  change: Change,
): { untold: RelatedPlace[]; alsoTelling: Posted[] } {
  const stem = stemOfFingerprint(finding.fingerprint);
  const comments = [partner, ...spare.filter(({ fingerprint }) => stemOfFingerprint(fingerprint) === stem)];
  const uses = newUsesOf(finding).map((use) => ({ ...use, use, tag: tagOf(use, change) }));
  const told = comments.flatMap((comment) =>
    (comment.tags.length > 0 ? comment.tags : [""]).map((tag) => ({ ...comment, comment, tag })),
  );
  const tellers = pairUp<Omit<Sighting, "fingerprint"> & { tag: string }, (typeof told)[number], (typeof uses)[number]>(
    told,
    uses,
    [({ path, line }) => [path, line], ({ path, tag }) => [path, tag], ({ tag }) => [tag], () => []],
  );
  const alsoTelling = [...tellers.values()].map(({ comment }) => comment);
  const isAllTold = [partner, ...alsoTelling].some(({ tags }) => tags.length === 0);
  return { untold: isAllTold ? [] : uses.filter((each) => !tellers.has(each)).map(({ use }) => use), alsoTelling };
}

const noteParagraph = `\n\n⚠️ ${unexplainedNote}`;

/** A comment's text with the note at its end, or without. One that was posted with it in its help does not repeat it. */
function withNote(text: string, isWanted: boolean): string {
  const bare = text.replace(/\r\n/g, "\n").replace(noteParagraph, "");
  const hasNote = bare.includes(unexplainedNote);
  if (text.includes(noteParagraph.trim())) return isWanted ? text : bare;
  return isWanted && !hasNote ? text + noteParagraph : text;
}

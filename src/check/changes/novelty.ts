/**
 * Decides what is new. A finding is new if one of its occurrences is: if the base has no such occurrence, or has it on
 * fewer targets or at a lower level.
 *
 * A stem names a fault whatever its line, indentation or file, so identical faults share one. Each occurrence in the
 * base can stand for only one in the head, and the diff says which: the most alike pair up first, so that a copy pasted
 * above an old fault is the one that counts as new.
 *
 * `mayBeOld` and `formerHomesOf` tell from the text alone where a partner could be, so that most of the base need never
 * be checked. They must allow for every way in which `rounds` can pair two occurrences.
 */
import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import { levels } from "../../config/levels.js";
import type { SourceFile } from "../../files/source-file.js";
import { withoutComments } from "../code-lines.js";
import type { Place } from "../findings/finding.js";
import type { Observation } from "../findings/observation.js";
import { mergeOccurrences, type Occurrence, occurrenceKey, placeOfOccurrence } from "../findings/occurrences.js";
import { comparePlaces, compareText, spanOfPlace } from "../findings/places.js";
import { type Likeness, pairUp } from "./pairing.js";

/** What a change did to the lines of its files. */
export interface LineHistory {
  /** Undefined for an added file. */
  basePathOf(headPath: string): string | undefined;
  /** Undefined for a line that the change wrote. */
  baseLineOf(headPath: string, line: number): number | undefined;
  /** By the base's path, then by line: the text that the change removed or rewrote. */
  readonly removedLines: ReadonlyMap<string, ReadonlyMap<number, string>>;
  /** Any file that the change wrote lines in. */
  headFile(headPath: string): SourceFile | undefined;
}

/** A line of either commit in the base's terms. */
interface Line {
  readonly path: string | undefined;
  /** Undefined if the change touched it. */
  readonly number: number | undefined;
  /** The text of a touched line, less its spacing. */
  readonly code: string | undefined;
}

interface Placed {
  readonly occurrence: Occurrence;
  readonly line: Line;
  readonly causeLine: Line;
  /** Stands for the faulty code, and for that of the use. */
  readonly stems: string;
}

const rounds: readonly Likeness<Placed>[] = [
  // One call may reach identical helpers in two files, each through another unit.
  ({ line, causeLine, stems, occurrence }) => [line, causeLine, stems, occurrence.visited, occurrence.key],
  ({ line, stems, occurrence }) => [line, stems, occurrence.visited, occurrence.key],
  ({ line, stems, occurrence }) => [line, stems, occurrence.visited],
  ({ line, stems }) => [line, stems],
  // A stem may change with a macro or a later line of the expression, while the fault stays where it was.
  ({ line, causeLine, occurrence }) => [
    line,
    causeLine,
    occurrence.rule,
    line.number && placeOfOccurrence(occurrence).column,
  ],
  // When code is reordered, a diff may keep either part and move the other, or align a fault with its twin.
  ({ line, stems, occurrence }) => [line.path, stems, occurrence.visited],
  // A fault moves to another function only from a removed line to an added one. Otherwise a fault that the change mends
  // would hide an identical one that it brings in.
  ({ line, stems }) => [line.path, line.number, stems],
  // A faulty call that is spelled anew, as when its helper is renamed.
  ({ line, occurrence }) => [line.path, occurrence.stem, occurrence.visited, !occurrence.use],
  // Code that moved to another file.
  ({ line, stems }) => [line.number && line.path, line.number, line.code, stems],
];

/**
 * Those of `candidates` that are new. `head` has the head's other occurrences, as far as they are known: they are not
 * asked about, but may be the rightful partners of some in `base`.
 */
export function newAmong(
  candidates: readonly Occurrence[],
  { base, head }: { readonly base: readonly Occurrence[]; readonly head: readonly Occurrence[] },
  history: LineHistory,
): Occurrence[] {
  const lineInBase = ({ path, line }: Place): Line => {
    const removed = history.removedLines.get(path)?.get(line);
    return { path, number: removed === undefined ? line : undefined, code: removed && withoutSpacing(removed) };
  };
  const lineInHead = ({ path, line }: Place): Line => {
    const number = history.baseLineOf(path, line);
    const text = number === undefined ? history.headFile(path)?.lineText(line) : undefined;
    return { path: history.basePathOf(path), number, code: text && withoutSpacing(text) };
  };
  const pairs = pairUp(placed(base, lineInBase), placed([...candidates, ...head], lineInHead), rounds);
  const partners = new Map([...pairs].map(([now, before]) => [occurrenceKey(now.occurrence), before.occurrence]));
  return candidates.filter((candidate) => isWorse(candidate, partners.get(occurrenceKey(candidate))));
}

/** In the order of the source, so that the pairs do not depend on which check gave which occurrence. */
function placed(occurrences: readonly Occurrence[], lineOf: (place: Place) => Line): Placed[] {
  return mergeOccurrences(occurrences)
    .sort(
      (a, b) =>
        comparePlaces(placeOfOccurrence(a), placeOfOccurrence(b)) || compareText(occurrenceKey(a), occurrenceKey(b)),
    )
    .map((occurrence) => ({
      occurrence,
      line: lineOf(placeOfOccurrence(occurrence)),
      causeLine: lineOf(occurrence.cause),
      stems: `${occurrence.stem} ${occurrence.use?.stem ?? ""}`,
    }));
}

function isWorse(now: Occurrence, before: Occurrence | undefined): boolean {
  if (!before) return true;
  const isGraver = levels.indexOf(now.level) < levels.indexOf(before.level);
  return isGraver || now.targets.some((target) => !before.targets.includes(target));
}

/** Each search reads whole files. Past this many, the rest of a change's faults are taken to be possibly old. */
const mostSearches = 500;

/**
 * Gives a test of whether a unit's earlier version can have had a fault. It cannot if it nowhere spells what the fault
 * has on its first line: neither in the same file, nor in one that the code may have left.
 */
export function mayBeOld(
  files: ReadonlyMap<string, SourceFile>,
  earlierFiles: ReadonlyMap<string, SourceFile>,
  formerPathOf: (path: string) => string,
): (observation: Observation) => boolean {
  const changed = [...earlierFiles.values()].filter(({ path, text }) => text !== files.get(path)?.text);
  const answers = new Map<string, boolean>();
  const wasSpelled = (code: string): boolean =>
    entryOf(answers, code, () => answers.size >= mostSearches || changed.some((file) => codeOf(file).includes(code)));
  return ({ place, use }) => {
    // The use may be old, and its helper have come from another unit.
    if (use) return true;
    const [file, former] = [files.get(place.path), earlierFiles.get(formerPathOf(place.path))];
    return !file || !former || !changed.includes(former) || wasSpelled(firstLineAt(place, file));
  };
}

/** The base's files in which an occurrence can have a partner: its own, and those that lost the line that it is on. */
export function formerHomesOf(occurrence: Occurrence, history: LineHistory): string[] {
  const place = placeOfOccurrence(occurrence);
  const own = history.basePathOf(place.path);
  const file = history.headFile(place.path);
  if (!file || history.baseLineOf(place.path, place.line) !== undefined) return own === undefined ? [] : [own];

  const { code, homesByLine } = removedCodeOf(history);
  const lost = own === undefined ? undefined : code.get(own);
  const wasRewritten = lost && (occurrence.use !== undefined || lost.includes(firstLineAt(place, file)));
  const origins = homesByLine.get(withoutSpacing(file.lineText(place.line))) ?? [];
  return [...new Set([...(wasRewritten ? [own!] : []), ...origins])];
}

const removedCodeOf = memoised(({ removedLines }: LineHistory) => {
  const code = new Map<string, string>();
  const homesByLine = new Map<string, Set<string>>();
  for (const [path, lines] of removedLines) {
    code.set(path, withoutLayout([...lines.values()].join("\n").replace(/\/\*.*?\*\/|\/\/.*/g, "")));
    for (const text of lines.values()) entryOf(homesByLine, withoutSpacing(text), () => new Set()).add(path);
  }
  return { code, homesByLine };
});

function firstLineAt(place: Place, file: SourceFile): string {
  const { start, end } = spanOfPlace(place, file);
  return withoutLayout(withoutComments(file).text.slice(start, Math.min(end, file.lineStart(place.line + 1))));
}

const codeOf = memoised((file: SourceFile) => withoutLayout(withoutComments(file).text));

export function withoutSpacing(text: string): string {
  return text.replace(/\s+/g, "");
}

/** Line splices go too. */
function withoutLayout(code: string): string {
  return code.replace(/\\?\s+/g, "");
}

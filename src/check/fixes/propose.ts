import { levels } from "../../config/levels.js";
import type { Settings } from "../../config/settings.js";
import { siteOf } from "../../frontend/preprocess/site.js";
import type { TokenRange } from "../../frontend/preprocess/token.js";
import type { Expression } from "../../frontend/types/tree.js";
import { isHeaderPath, languageOfPath } from "../../files/language.js";
import type { SourceFile, Span } from "../../files/source-file.js";
import { groupBy, uniqueBy } from "../../base/collections.js";
import { isIgnored } from "../globs.js";
import type { Observation, ProposedFix } from "../findings/observation.js";
import { comparePlaces, editOfSpan } from "../findings/places.js";
import type { FixCandidate, FixEdit } from "../rule.js";
import type { Place, Edit } from "../findings/finding.js";
import { isKnownRead } from "./reads.js";

/** A finding, and the fixes to try for it in order. */
export interface Proposal {
  readonly id: string;
  readonly place: Place;
  /** The names of other declarations whose visits showed the fault, such as callers. */
  readonly witnesses: readonly string[];
  readonly candidates: readonly ProposedFix[];
}

/** Turns a rule's candidates into edits of real text. Drops those that touch text that is not ours, or could lose a write. */
export function proposeFixes(candidates: readonly FixCandidate[], settings: Settings): ProposedFix[] {
  return candidates.flatMap(({ title, safety, edits: wanted }) => {
    if (wanted.some(editsRepeatedArgument)) return [];
    const edits: Edit[] = [];
    const headers: string[] = [];
    let isSafe = safety === "safe";
    for (const edit of wanted) {
      if (edit.kind === "include") {
        headers.push(edit.header);
        continue;
      }
      const span = spanToEdit(edit);
      if (!span || span.file.isBuiltIn || isIgnored(span.file.path, settings)) return [];
      if (mayBeWritten(edit.at, span.file)) {
        // A write would go to whatever took the lvalue's place, and nothing would tell.
        if (edit.kind === "replace") return [];
        isSafe = false;
      }
      edits.push(editOfSpan(span, inStyleOfLine(edit.text, span)));
    }

    return edits.length > 0
      ? { title, safety: isSafe ? "safe" : "unsafe", edits: edits.sort(compareEdits), headers }
      : [];
  });
}

/**
 * The findings whose fixes are worth verifying: those that stand, less the kinds that were as many `before`. Of more
 * than `most`, the most serious are taken.
 */
export function proposalsOf(
  observations: readonly Observation[],
  before: readonly Observation[],
  most = Infinity,
): Proposal[] {
  const findingsByStem = (all: readonly Observation[]): Map<string, Observation[]> =>
    groupBy(
      uniqueBy(
        all.filter(({ suppressedBy }) => !suppressedBy),
        ({ id }) => id,
      ),
      ({ stem }) => stem,
    );
  const fixable = observations.filter(({ candidates }) => candidates.length > 0);
  if (fixable.length === 0) return [];
  const present = findingsByStem(observations);
  const earlier = findingsByStem(before);
  const isNew = ({ stem }: Observation): boolean => present.get(stem)!.length > (earlier.get(stem)?.length ?? 0);
  const byId = groupBy(observations, ({ id }) => id);
  const fresh = fixable.filter(isNew);
  const ranked = fresh.length > most ? fresh.sort(mostSeriousFirst) : fresh;
  return [...groupBy(ranked, ({ id }) => id)].slice(0, most).map(([id, same]) => ({
    id,
    place: same[0]!.place,
    witnesses: [...new Set(same.filter(({ isIndirect }) => isIndirect).map(({ visited }) => visited))],
    candidates: candidatesForAllTargets(byId.get(id)!),
  }));
}

function mostSeriousFirst(left: Observation, right: Observation): number {
  return levels.indexOf(left.level) - levels.indexOf(right.level) || comparePlaces(left.place, right.place);
}

/** One edit serves every target, so it is safe only if each of them has a safe fix, and none holds this one unsafe. */
function candidatesForAllTargets(sameFinding: readonly Observation[]): ProposedFix[] {
  const isSafe = ({ safety }: ProposedFix): boolean => safety === "safe";
  const isSafeEverywhere = [...groupBy(sameFinding, ({ target }) => target).values()].every((onTarget) =>
    onTarget.some(({ candidates }) => candidates.some(isSafe)),
  );
  const all = sameFinding.flatMap(({ candidates }) => candidates);
  return [...groupBy(all, ({ edits }) => JSON.stringify(edits)).values()].map((same) => {
    const safety = isSafeEverywhere && same.every(isSafe) ? "safe" : "unsafe";
    return same[0]!.safety === safety ? same[0]! : { ...same[0]!, safety };
  });
}

/** File order, with an insertion before a replacement that starts at the same place. */
export function compareEdits(left: Edit, right: Edit): number {
  return comparePlaces(left, right) || left.endLine - right.endLine || left.endColumn - right.endColumn;
}

export function lineEndOf(file: SourceFile, offset: number): string {
  const { line } = file.positionOf(offset);
  const nearby = file.text.slice(file.lineStart(Math.max(line - 1, 1)), file.lineStart(line + 1));
  return nearby.match(/\r\n?|\n/g)?.at(-1) ?? "\n";
}

function spanToEdit({ kind, at }: Exclude<FixEdit, { kind: "include" }>): Span | undefined {
  const span = "tokens" in at ? siteOf(at).written : at;
  if (!span || kind === "replace") return span;
  const offset = kind === "insertBefore" ? span.start : span.end;
  return { file: span.file, start: offset, end: offset };
}

function mayBeWritten(at: TokenRange | Span, { path }: SourceFile): boolean {
  if (!("kind" in at && "type" in at)) return false;
  const node = at as TokenRange as Expression;
  const isObject = ["variable", "member", "index", "dereference"].includes(node.kind);
  // A C header may be included from C++ too.
  return isObject && !isKnownRead(node, languageOfPath(path) !== "c" || isHeaderPath(path));
}

/** A macro may use its argument in several ways, and the rule has seen only one of them. */
function editsRepeatedArgument(edit: FixEdit): boolean {
  if (edit.kind === "include" || !("tokens" in edit.at)) return false;
  const { tokens, first, last } = edit.at;
  const { expansion, file, start } = tokens[first]!;
  const { written } = siteOf(edit.at);
  if (!expansion || file !== written?.file || start < written.start || start >= written.end) return false;
  return tokens.some((other, index) => other.start === start && other.file === file && (index < first || index > last));
}

/** Gives the rule's own line breaks the file's line end and indentation. Those in source that it quotes have both already. */
function inStyleOfLine(text: string, { file, start }: Span): string {
  if (!text.includes("\n")) return text;
  const indentation = /^[ \t]*/.exec(file.lineText(file.positionOf(start).line))![0];
  const lineEnd = lineEndOf(file, start);
  return text.replace(/\r?\n([ \t]*)(?=(\r?\n)?)/g, (_, own: string, blankLine: string | undefined) => {
    const isIndented = indentation !== "" && own.startsWith(indentation);
    return lineEnd + (isIndented || blankLine ? own : indentation + own);
  });
}

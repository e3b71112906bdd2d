/** The suppression comments that a change adds. One of them that gives no reason silences nothing. */
import { memoised } from "../../base/memoised.js";
import { withoutSpacing } from "../../check/changes/novelty.js";
import { type Likeness, pairUp } from "../../check/changes/pairing.js";
import { withoutComments } from "../../check/code-lines.js";
import type { RelatedPlace } from "../../check/findings/finding.js";
import type { LinePlace } from "../../check/result.js";
import { type Suppression, suppressionsIn } from "../../check/suppression/comments.js";
import type { Silencing } from "../../check/suppression/suppress.js";
import type { Change } from "../change.js";
import type { ReviewFinding } from "../findings.js";

export type AddedSuppression = Suppression & { readonly path: string };

/** A suppression on a line that the change wrote or removed. */
interface Edited {
  readonly suppression: AddedSuppression;
  readonly terms: string;
  /** The code that it covers. */
  readonly code: string;
  /** The same for two that the diff shows in each other's place. */
  readonly spot: string;
}

const rounds: readonly Likeness<Edited>[] = [
  ({ terms, code, spot }) => [terms, code, spot],
  // It went to another place together with its code.
  ({ terms, code }) => [terms, code],
  // The code on its line was edited.
  ({ terms, spot }) => [terms, spot],
];

/** One that the base had over the same code is not added, wherever that code is now. One that moved to other code is. */
const allAdded = memoised((files: Change["files"], change: Change): AddedSuppression[] => {
  const editedIn = (side: "base" | "head"): Edited[] =>
    files.flatMap(({ basePath, headPath, diff }, index) => {
      const path = side === "base" ? basePath : headPath;
      const file = path === undefined ? undefined : change[side].file(path);
      return (file ? suppressionsIn(file) : []).flatMap((suppression) => {
        const { tool, reach, rules, reason, line, firstLine, lastLine } = suppression;
        const block = diff.blocks.findIndex(({ [side]: { first, last } }) => first <= line && line <= last);
        if (block < 0) return [];
        const code = withoutComments(file!);
        return {
          suppression: { ...suppression, path: path! },
          terms: JSON.stringify([tool, reach, rules, withoutSpacing(reason)]),
          code: withoutSpacing(code.text.slice(code.lineStart(firstLine), code.lineStart(lastLine + 1))),
          spot: reach === "file" ? `${index}` : `${index} ${block}`,
        };
      });
    });
  const written = editedIn("head");
  const carried = pairUp(written.length > 0 ? editedIn("base") : [], written, rounds);
  return written.filter((each) => !carried.has(each)).map(({ suppression }) => suppression);
});

export function addedSuppressions(change: Change, path: string): AddedSuppression[] {
  return allAdded(change.files, change).filter((suppression) => suppression.path === path);
}

const linesWithoutReason = memoised(
  (added: readonly AddedSuppression[]) =>
    new Set(added.filter(({ reason }) => reason === "").map(({ path, line }) => `${line} ${path}`)),
);

/** Whether a finding is silenced only by comments that the change adds without a reason. */
export function silencesNothing({ unexplained }: Pick<Silencing, "unexplained">, change: Change): boolean {
  if (unexplained.length === 0) return false;
  const added = linesWithoutReason(allAdded(change.files, change));
  return unexplained.every(({ path, line }) => added.has(`${line} ${change.head.realPathOf(path)}`));
}

export const unexplainedNote =
  "The suppression that this change adds gives no reason, so it silences nothing. Say in it why the code is right.";

/** The finding with the news that the suppressions at `comments` do not count. */
export function withUnexplained(finding: ReviewFinding, comments: readonly LinePlace[], change: Change): ReviewFinding {
  if (comments.length === 0) return finding;
  const places = comments.map(({ line, ...comment }): RelatedPlace => {
    const path = change.head.realPathOf(comment.path);
    const text = change.head.file(path)?.lineText(line) ?? "";
    return {
      ...{ path, line, column: Math.max(0, text.search(/\/[/*]/)) + 1, endLine: line, endColumn: text.length + 1 },
      message: "This suppression gives no reason",
      role: "unexplained-suppression",
    };
  });
  return { ...finding, help: `${finding.help} ${unexplainedNote}`, related: [...finding.related, ...places] };
}

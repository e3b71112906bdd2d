/** Tells from the text alone which faults cannot have been in the earlier version, so that it need not be visited for them. */
import { memoised } from "../source/memoised.js";
import type { SourceFile } from "../source/source-file.js";
import { withoutComments } from "./code-lines.js";
import type { Inspection } from "./inspection.js";
import { spanOfPlace } from "./places.js";
import type { Place } from "./result.js";

function withoutLayout(code: string): string {
  return code.replace(/\\?\s+/g, "");
}

const codeOf = memoised((file: SourceFile) => withoutLayout(withoutComments(file).text));

/**
 * A review takes a finding for an old one only if that had the same code or stood on the same line. Either way, the
 * earlier version spells what the fault has on its first line: in the same file, or in one that the code has left.
 */
export function mayHaveBeenAt(place: Place, present: Inspection, earlier: Inspection, formerPath: string): boolean {
  const file = present.files.get(place.path)!;
  const former = earlier.files.get(formerPath);
  if (!former || former.text === file.text) return true;
  const { start, end } = spanOfPlace(place, file);
  const code = withoutLayout(withoutComments(file).text.slice(start, Math.min(end, file.lineStart(place.line + 1))));
  if (codeOf(former).includes(code)) return true;
  return [...earlier.files.values()].some(
    (other) => other.text !== present.files.get(other.path)?.text && codeOf(other).includes(code),
  );
}

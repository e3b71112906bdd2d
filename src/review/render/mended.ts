import { inlineCode } from "../../report/escape.js";
import { listInWords } from "../../report/wording.js";
import { commentMarker, type MarkedFault } from "../markers.js";
import { folded, paragraphs } from "./markdown.js";

/** An earlier comment, edited to say that some or all of its faults are gone. Its text stays, for those who answered it. */
export function mendedBody(
  text: string,
  faults: readonly MarkedFault[],
  gone: readonly MarkedFault[],
  how: "Fixed" | "Silenced",
  headSha: string,
): string {
  const rules = listInWords([...new Set(gone.map(({ rule }) => inlineCode(rule)))]);
  const news = `✅ **${how}** as of ${headSha.slice(0, 7)}:`;
  // A suggestion that stayed would offer to overwrite the line that the author has mended.
  const record = text.replace(/^(`{3,})suggestion(?=\r?$)/gm, "$1");
  const parts = faults.every(({ isMended }) => isMended)
    ? [`${news} castwise no longer reports ${rules} here.`, folded("What this comment said", [record])]
    : [`${news} ${rules}. The rest of this comment still holds.`, record];
  return paragraphs([...parts, commentMarker(faults)]);
}

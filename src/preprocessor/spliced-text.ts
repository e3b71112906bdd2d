import { lastIndexAtMost } from "../source/binary-search.js";

// Compilers allow blanks between the backslash and the line end.
const splice = /\\[ \t]*(?:\r\n?|\n)/g;

/** A file's text with its line splices removed, and the way back to offsets in the file. */
export class SplicedText {
  readonly text: string;
  /** The stretches between splices: where each starts in `text`, and how much was removed before it. */
  private readonly starts = [0];
  private readonly shifts = [0];
  private current = 0;

  constructor(original: string) {
    let removed = 0;
    this.text = original.replace(splice, (match: string, offset: number) => {
      this.starts.push(offset - removed);
      this.shifts.push((removed += match.length));
      return "";
    });
    this.starts.push(this.text.length + 1);
  }

  /** Where the character at `offset` lies in the file. */
  originalStart(offset: number): number {
    const { starts, current } = this;
    if (offset < starts[current]! || offset >= starts[current + 1]!) {
      this.current = lastIndexAtMost(starts, offset);
    }
    return offset + this.shifts[this.current]!;
  }

  /** Where something that ends at `offset` ends in the file: before a splice that follows it. */
  originalEnd(offset: number): number {
    return offset === 0 ? 0 : this.originalStart(offset - 1) + 1;
  }
}

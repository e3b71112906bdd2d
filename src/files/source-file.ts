import { lastIndexAtMost } from "../base/binary-search.js";
import { isHeaderPath } from "./language.js";

/** Lines and columns start at 1. A column counts UTF-16 code units, as editors and SARIF do. */
interface Position {
  readonly line: number;
  readonly column: number;
}

/** A decoded file. Its text keeps the original line ends, so an offset is also a place to edit. */
export class SourceFile {
  readonly isHeader: boolean;
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    /** A header that castwise supplies, or the text of predefined macros. Nothing in it is ever reported. */
    readonly isBuiltIn = false,
  ) {
    this.isHeader = isHeaderPath(path);
  }

  positionOf(offset: number): Position {
    const starts = this.starts();
    const index = lastIndexAtMost(starts, offset);
    return { line: index + 1, column: offset - starts[index]! + 1 };
  }

  /** The offset of a line's first character; the end of the text for a line past the last. */
  lineStart(line: number): number {
    return this.starts()[line - 1] ?? this.text.length;
  }

  /** A line without its line end. */
  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineStart(line + 1)).replace(/\r?\n$|\r$/, "");
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      const lineEnd = /\r\n?|\n/g;
      while (lineEnd.test(this.text)) this.lineStarts.push(lineEnd.lastIndex);
    }
    return this.lineStarts;
  }
}

/** A stretch of a file's text, from `start` up to but not including `end`. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

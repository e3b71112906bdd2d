import type { SourceFile, Span } from "../../files/source-file.js";
import { uniqueBy } from "../../base/collections.js";
import type { LinePlace } from "../result.js";
import type { Edit, Place } from "./finding.js";

export function placeOfSpan({ file, start, end }: Span): Place {
  const from = file.positionOf(start);
  const to = file.positionOf(end);
  return { path: file.path, line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
}

/** Spelled out, since V8 gives an object that extends a spread a hidden class of its own, of some 400 bytes. */
export function editOfSpan(span: Span, text: string): Edit {
  const { path, line, column, endLine, endColumn } = placeOfSpan(span);
  return { path, line, column, endLine, endColumn, text };
}

export function spanOfPlace(place: Place, file: SourceFile): Span {
  return {
    file,
    start: file.lineStart(place.line) + place.column - 1,
    end: file.lineStart(place.endLine) + place.endColumn - 1,
  };
}

export function placeKey({ path, line, column, endLine, endColumn }: Place): string {
  return `${path}:${line}:${column}-${endLine}:${endColumn}`;
}

/** By code unit and not by locale, so that every machine gives the same order. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

export function comparePlaces(left: Place, right: Place): number {
  return compareText(left.path, right.path) || left.line - right.line || left.column - right.column;
}

/** By path and line. */
export function distinctLines<Item extends LinePlace>(places: readonly Item[]): Item[] {
  return uniqueBy(places, ({ path, line }) => `${line} ${path}`).sort(
    (a, b) => compareText(a.path, b.path) || a.line - b.line,
  );
}

import { hash } from "node:crypto";

const layoutAndComments = /("(?:[^"\\\r\n]|\\.)*")|\/\*[^]*?\*\/|\/\/.*|\\\r?\n|\s+/g;

/** Stands for a rule and the code at fault, however that code is laid out and wherever it lies. */
export function stemOf(rule: string, code: string): string {
  return digest(`${rule} ${code.replace(layoutAndComments, "$1")}`, 16);
}

/**
 * Identical faults are told apart by the declaration that holds them, and by their order within it. Counting through
 * the whole file instead would renumber them whenever a function moved, or a review visited only some functions.
 */
export function fingerprintOf(stem: string, owner: string, ordinal = 0): string {
  return `${stem}-${digest(`${owner} ${ordinal}`, 8)}`;
}

function digest(text: string, digits: number): string {
  return hash("sha256", text).slice(0, digits);
}

import type { Report } from "../../src/engine/rule.js";
import type { Conversion, ConversionContext } from "../../src/semantics/tree.js";
import { isReference } from "../../src/semantics/type-queries.js";

const asIfByAssignment: readonly ConversionContext[] = [
  "initializer",
  "assignment",
  "argument",
  "return",
  "conditional",
];

/** An implicit conversion that gives a value a new type to keep, as against one that only serves a test. */
export function isStoredOrPassed({ form, context, type }: Conversion): boolean {
  return form === "implicit" && asIfByAssignment.includes(context) && !isReference(type);
}

/** For an argument, the declaration that asks for the other type. */
export function destinationPlaces({ parent, context }: Conversion): Report["related"] {
  const callee = context === "argument" && parent?.kind === "call" ? parent.function : undefined;
  return callee ? [{ at: callee.at, message: `\`${callee.name}\` is declared here` }] : [];
}

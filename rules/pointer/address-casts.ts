/** What the rules about pointers and integers share: writing a cast, and telling when a value is in doubt. */
import {
  childrenOf,
  type Expression,
  type FixCandidate,
  include,
  type RuleContext,
  type Abi,
} from "../../src/check/rule-api.js";
import { allowsGnuBuiltIns } from "../common/fix-text.js";

export function pointerBits({ pointer }: Abi): number {
  return pointer.sizeBytes * 8;
}

/** Both ways of reading the top bit count, so `-1` fits. */
export function fitsInBits(value: bigint, bits: number): boolean {
  return BigInt.asUintN(bits, value) === value || BigInt.asIntN(bits, value) === value;
}

/** It may well be a constant, but its value rests on a missing header: `(int)VENDOR_NONE`. */
export function isUnknownConstant(expression: Expression): boolean {
  const isBuiltOfConstants = (node: Expression): boolean =>
    node.value !== undefined ||
    node.type.kind === "unknown" ||
    ["enumerator", "sizeof", "alignof", "offsetof"].includes(node.kind) ||
    (["conversion", "unary", "arithmetic", "conditional"].includes(node.kind) &&
      childrenOf(node).every((child) => "type" in child && isBuiltOfConstants(child)));
  return expression.value === undefined && isBuiltOfConstants(expression);
}

/** A fix that names `uintptr_t` or `intptr_t`, and then the same with the compiler's own name, which needs no header. */
export function withAddressInteger(
  context: RuleContext,
  name: "uintptr_t" | "intptr_t",
  fix: (spelling: string) => FixCandidate,
): FixCandidate[] {
  const standard = fix(name);
  const candidates = [{ ...standard, edits: [...standard.edits, include("stdint.h")] }];
  return allowsGnuBuiltIns(context) ? [...candidates, fix(`__${name.slice(0, -2).toUpperCase()}_TYPE__`)] : candidates;
}

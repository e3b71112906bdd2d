import type { Rule } from "../src/engine/rule.js";

// abi

// aliasing

// enum

// misra

// pointer

// portability

export const builtInRules: readonly Rule[] = [
  // aliasing

  // pointer

  // enum

  // portability

  // abi

  // misra
];

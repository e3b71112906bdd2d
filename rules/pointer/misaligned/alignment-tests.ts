/** How far a test of an address's low bits can be relied on. */
import {
  type Expression,
  type Flow,
  functionAround,
  type FunctionDefinition,
  memoised,
  type Origin,
  withoutConversions,
} from "../../../src/check/rule-api.js";

/** `if (address & 1)` lets a word through at 2 past a multiple of 4. No core's wide instructions need more than 4. */
export function testsTooFewBits(pointer: Expression, alignBytes: number): boolean {
  const owner = functionAround(pointer);
  const needed = BigInt(Math.min(alignBytes, 4) - 1);
  return owner !== undefined && (bitsLookedAtIn(owner) & needed) !== needed;
}

/** By any mask or remainder in the function. All of them, where one is no constant or a helper may do the testing. */
const bitsLookedAtIn = memoised(({ nodes }: FunctionDefinition): bigint => {
  let bits = 0n;
  for (const node of nodes) {
    const isAsked = node.kind === "call" && node.parent?.kind !== "expressionStatement";
    if (isAsked && node.arguments.some((argument) => withoutConversions(argument).type.kind === "pointer")) return -1n;
    if ((node.kind !== "arithmetic" && node.kind !== "assignment") || !["&", "%"].includes(node.operator ?? ""))
      continue;
    const constant = node.right.value ?? node.left.value;
    // A mask that rounds clears the bits that it is about.
    bits |=
      constant === undefined
        ? -1n
        : node.operator === "%"
          ? constant - 1n
          : constant % 2n === 0n
            ? constant | (constant - 1n)
            : constant;
  }
  return bits === 0n ? -1n : bits;
});

/** The pointer came by way of a member or a global, which is only ever filled by a function that tests it. */
export function isTestedBeforeKept(flow: Flow, { route }: Origin): boolean {
  return route.some(({ kind, at }) => {
    const stored = kind === "stored" ? flow.valuesStoredIn(at).filter(({ value }) => value !== 0n) : [];
    return (
      stored.length > 0 &&
      stored.every((value) => flow.areLowBitsRead(value) && flow.openTestsBefore(value, []).length > 0)
    );
  });
}

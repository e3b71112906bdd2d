/** Constants that stand in a pointer's place and point to nothing. */
import type { Expression } from "../../frontend/types/tree.js";
import { pointeeOf } from "../../frontend/types/type-queries.js";
import type { Analysis } from "../analysis.js";
import {
  fieldReceiving,
  withContainers,
  withConversions,
  withoutConversions,
} from "../../frontend/types/tree-queries.js";

/** In hexadecimal: one byte over and over, or a word that is chosen to be seen in a dump. */
const poison = /^(?:(..)\1{3,}|(?:dead|baad|feed|cafe)(?!0000).{4,})$/;

/** An operating system maps nothing below this. */
const lowestMapped = 0x1_0000n;

/** Below this a short pattern may be a real address, and above it a list may run through a device's descriptors. */
const lowestLong = 0x1000_0000n;

/** Null, a value such as `MAP_FAILED`, `SIG_IGN` or `0xDEADBEEF` that is only tested for, a handle or a test's dummy. */
export function isMarker(constant: Expression, address: bigint, { target, abiField }: Analysis): boolean {
  const { pointer } = target;
  const signed = BigInt.asIntN(8 * pointer.sizeBytes, address);
  return (
    (signed >= -3n && signed <= 1n) ||
    (address >= lowestLong ? poison.test(address.toString(16)) : pointer.sizeBytes >= 4 && isUnlinking(constant)) ||
    (address < lowestMapped && withConversions(constant).parent?.kind === "call" && !abiField("bareMetal")) ||
    isOffset(constant)
  );
}

/** Lists overwrite the links of a node that has left them, so that a later use faults. */
function isUnlinking(constant: Expression): boolean {
  const stored = withConversions(constant);
  const field = stored.parent?.kind === "assignment" ? fieldReceiving(stored) : undefined;
  const linked = field && pointeeOf(field.type);
  return linked?.kind === "record" && linked.declaration === field?.parent;
}

/** The result of `offsetof`, or of its spelling with a null pointer, which a table may keep in a pointer's place. */
function isOffset(constant: Expression): boolean {
  const inner = withoutConversions(constant);
  const whole = inner.kind === "addressOf" ? withContainers(inner.operand).at(-1) : undefined;
  return (
    inner.kind === "offsetof" || (inner !== constant && whole?.kind === "dereference" && whole.pointer.value === 0n)
  );
}

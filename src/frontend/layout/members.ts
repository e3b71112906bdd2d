/** What the record layout algorithms take and give. They work in bits throughout, and know nothing of types. */
import type { Abi } from "../../targets/abi.js";

export interface Member {
  readonly typeSizeBits: number;
  /** Of the type as a member, with any `aligned` on its typedef. */
  readonly typeAlignBits: number;
  /** The same as if no typedef said `aligned`. */
  readonly naturalAlignBits: number;
  /** What its type demands with `aligned` or `alignas`, which on Windows no packing overrides. Zero for nothing. */
  readonly requiredAlignBits: number;
  /** From `aligned` or `alignas` on the member itself. Zero for none. */
  readonly ownAlignBits: number;
  readonly widthBits: number | undefined;
  readonly isNamed: boolean;
  /** By an attribute of its own or of the record. */
  readonly isPacked: boolean;
}

export interface RecordShape {
  readonly target: Abi;
  readonly isUnion: boolean;
  /** The `#pragma pack` limit; infinite for none. */
  readonly packBits: number;
  /** From `aligned` or `alignas` on the record. Zero for none. */
  readonly ownAlignBits: number;
  readonly members: readonly Member[];
}

export interface Placement {
  readonly offsetBits: number;
  readonly alignBits: number;
}

export interface PlacedMembers {
  /** One for each member. */
  readonly placements: readonly Placement[];
  /** Where the last bit in use ends, before any padding. */
  readonly endBits: number;
  readonly alignBits: number;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

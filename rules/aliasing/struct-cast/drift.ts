/** Two structs that are meant to agree, and have drifted apart. */
import {
  exactBytes,
  functionAround,
  isSameType,
  type RuleContext,
  type View,
  withContainers,
} from "../../../src/check/rule-api.js";
import type { Clash } from "../clashes.js";

interface Drift {
  readonly name: string;
  /** Its offset in the object's own type, and in the type that the object is used as. */
  readonly ownBytes: number;
  readonly usedBytes: number;
}

/** A member that both structs have, in different places. */
export function memberOutOfStep(
  { recordLayoutOf }: RuleContext,
  view: View,
  { objectType, usedAs, host }: Clash,
): Drift | undefined {
  if (objectType.kind !== "record" || usedAs.kind !== "record" || exactBytes(host.offset) !== 0) return undefined;
  const [own, used] = [objectType, usedAs].map(({ declaration }) => recordLayoutOf(declaration)?.fields);
  if (!own || !used || (!host.isDeclared && followsTest(view))) return undefined;
  for (const part of view.accesses.flatMap(({ at, by }) => (by === "lvalue" ? withContainers(at) : []))) {
    if (part.kind !== "member") continue;
    const { name, type } = part.field;
    const usedBits = used.get(part.field)?.offsetBits;
    const ownBits = [...own].find(([field]) => field.name === name && isSameType(field.type, type))?.[1].offsetBits;
    if (name && usedBits !== undefined && ownBits !== undefined && usedBits >> 3 !== ownBits >> 3)
      return { name, ownBytes: ownBits >> 3, usedBytes: usedBits >> 3 };
  }
  return undefined;
}

/** A test may have shown that the object really is of the other type. */
function followsTest({ cast, calls }: View): boolean {
  return [...calls, cast].some((place) =>
    functionAround(place)?.nodes.some(
      (node) =>
        (node.kind === "if" || node.kind === "switch" || node.kind === "conditional") && node.first < place.first,
    ),
  );
}

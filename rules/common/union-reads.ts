import type { RuleContext } from "../../src/engine/rule.js";
import { lastPartOf, useOf } from "../../src/flow/expressions.js";
import type { UnionWrite } from "../../src/flow/flow.js";
import type { Expression, Member } from "../../src/semantics/tree.js";

/** If this reads a member of a union, and on every path another was written last: those writes. */
export function otherMembersWrittenBefore({ flow }: RuleContext, member: Member): readonly UnionWrite[] {
  if (member.field.parent.keyword !== "union" || !isSurelyRead(lastPartOf(member))) return [];
  const writes = flow.lastUnionWrites(member);
  return writes.every(({ field }) => field !== member.field) && flow.isReachable(member) ? writes : [];
}

/** An operator of a class that we cannot resolve may well be its `=`. */
function isSurelyRead(part: Expression): boolean {
  return useOf(part)?.reads === true && !(part.type.kind === "record" && part.parent?.kind === "opaque");
}

export function memberName({ name }: UnionWrite["field"]): string {
  return name === undefined ? "the anonymous member" : `\`${name}\``;
}

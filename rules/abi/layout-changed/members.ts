import type { TypeVersions } from "../comparing-rule.js";
import type { MemberShape, Shape } from "../shapes.js";

export interface MemberVersions {
  /** Undefined for a member that is new, or has a new name. */
  readonly before: MemberShape | undefined;
  readonly after: MemberShape;
}

const fillerName = /(^|[_.])(reserved?|rsvd?|res|pad(ding)?|unused|spare|filler)[\d_]*$/i;

export function membersOf({ before, after }: TypeVersions): MemberVersions[] {
  const listed = (shape: Shape): readonly MemberShape[] => (shape.kind === "record" ? shape.members : []);
  const earlier = new Map(listed(before).map((member) => [member.name, member]));
  return listed(after).map((member) => ({ before: earlier.get(member.name), after: member }));
}

/** Reserved space is there to be eaten into, so it does not count. */
export function movedMembers(type: TypeVersions): { before: MemberShape; after: MemberShape }[] {
  return membersOf(type).flatMap(({ before, after }) =>
    before && before.offsetBits !== after.offsetBits && !fillerName.test(after.name) ? [{ before, after }] : [],
  );
}

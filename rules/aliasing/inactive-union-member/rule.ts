import {
  type CType,
  defineRule,
  type Field,
  innermostElement,
  involvesUnknown,
  isByte,
  isSameType,
  type Member,
  partPickedFrom,
  type UnionWrite,
} from "../../../src/check/rule-api.js";
import { reportOnce } from "../../common/causes.js";
import { memberName, otherMembersWrittenBefore } from "../../common/union-reads.js";
import { scalarsIn } from "../alias-types.js";

const id = "aliasing/inactive-union-member";

export default defineRule({
  id,
  level: "warning",
  summary: "C++ code reads a member of a union other than the one last written.",
  language: "c++",
  create: (context) => ({
    unionMember(member) {
      const writes = otherMembersWrittenBefore(context, member);
      const isExcused = (written: Field): boolean =>
        involvesUnknown(written.type) || isInCommonSequence(member, written);
      if (!writes[0] || involvesUnknown(member.type) || writes.some(({ field }) => isExcused(field))) return;
      // `memcpy` makes whichever object the program goes on to read.
      const isCopiedIn = ({ field, at }: UnionWrite): boolean =>
        isByte(innermostElement(field.type)) && at.kind === "call" && context.flow.transferOf(at)?.effect === "copy";
      if (writes.some(isCopiedIn)) return;
      const isBytes = ({ type }: Field): boolean => scalarsIn(type).every(isByte);
      const isHarmless = isBytes(member.field) || writes.every(({ field }) => isBytes(field));
      reportOnce(context, id, member.field.parent.definition!.at, "The inactive member is read here", {
        at: member,
        level: isHarmless ? "note" : "warning",
        message:
          `The code reads ${memberName(member.field)} while ${memberName(writes[0].field)} is this union's active member, which C++ leaves undefined` +
          (isHarmless ? ", but every compiler lets bytes stand for any type" : ""),
        help: `Copy the bytes with ${context.language.year >= 2020 ? "`std::bit_cast` or " : ""}\`std::memcpy\`.`,
        related: writes.map(({ at, field }) => ({ at, message: `${memberName(field)} is written here` })),
      });
    },
  }),
});

/** Whether the read stays within the leading members that two structs have in common. */
function isInCommonSequence(member: Member, written: Field): boolean {
  const [own, other] = [fieldsOf(member.type), fieldsOf(written.type)];
  if (own.length === 0 || other.length === 0) return false;
  const part = partPickedFrom(member);
  const count = part?.kind === "member" ? own.indexOf(part.field) + 1 : own.length;
  return own.slice(0, count).every((field, index) => correspond(field, other[index]));
}

function correspond(left: Field, right: Field | undefined): boolean {
  if (!right || left.widthBits !== right.widthBits) return false;
  if (isSameType(left.type, right.type) || involvesUnknown(left.type) || involvesUnknown(right.type)) return true;
  const [own, other] = [fieldsOf(left.type), fieldsOf(right.type)];
  return own.length > 0 && own.length === other.length && own.every((field, index) => correspond(field, other[index]));
}

function fieldsOf(type: CType): readonly Field[] {
  return (type.kind === "record" && type.declaration.definition?.fields) || [];
}

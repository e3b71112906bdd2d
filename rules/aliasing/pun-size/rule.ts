import { defineRule, type Report, type RuleContext } from "../../../src/engine/rule.js";
import { isRawMemory } from "../../../src/flow/expressions.js";
import type { Origin } from "../../../src/flow/flow.js";
import { addOffsets, exactBytes } from "../../../src/flow/offsets.js";
import { spell } from "../../../src/semantics/spelling.js";
import type { Call, Conversion, Expression, Member } from "../../../src/semantics/tree.js";
import { innermostElement, isByte, isInteger, pointeeOf } from "../../../src/semantics/type-queries.js";
import type { CType } from "../../../src/semantics/types.js";
import { accessPlaces, callerKey, viewPlaces } from "../../shared/evidence.js";
import { scalarsIn } from "../alias-types.js";
import { memberName, otherMembersWrittenBefore } from "../union-reads.js";

/** What one side of a reinterpretation is. `isAlone` is a single variable or member, with no neighbours of its type. */
interface Side {
  readonly type: CType;
  readonly isAlone: boolean;
}

export default defineRule({
  id: "aliasing/pun-size",
  level: "error",
  summary: "A floating value is reinterpreted as a type of another size.",
  create(context) {
    const { flow } = context;
    const sizeOf = (type: CType): number | undefined => context.layoutOf(type)?.sizeBytes;

    function reportSizes(from: CType, to: CType, place: Pick<Report, "at" | "related" | "key">): void {
      const [fromBytes, toBytes] = [sizeOf(from), sizeOf(to)];
      if (!fromBytes || !toBytes || fromBytes === toBytes) return;
      context.report({
        ...place,
        message: `The bytes of ${spell(from)} are taken for ${spell(to)}, which has another size`,
        where: `${spell(from)} has ${fromBytes} bytes and ${spell(to)} has ${toBytes}`,
        help: "Pair the floating type with an integer type of the same size on every target, and assert that it is.",
      });
    }

    function checkUnion(member: Member): void {
      const { fields = [] } = member.field.parent.definition ?? {};
      if (member.field.parent.keyword !== "union" || !fields.some(({ type }) => isReal(type))) return;
      for (const { field, at } of otherMembersWrittenBefore(context, member)) {
        const other = isReal(field.type) ? member.type : isReal(member.type) ? field.type : undefined;
        // With further members, an array is room for the largest of them.
        if (!other || !scalarsIn(other).every(isInteger) || (!isInteger(other) && fields.length > 2)) continue;
        return reportSizes(field.type, member.type, {
          at: member,
          related: [{ at, message: `${memberName(field)} is written here` }],
        });
      }
    }

    function checkViews(node: Conversion | Call): void {
      for (const view of flow.viewsAt(node)) {
        if (isByte(view.type) || !(isReal(view.type) || isInteger(view.type))) continue;
        const [origin, other] = view.origins;
        const side = origin && !other ? sideOf(origin) : undefined;
        if (!side || isByte(side.type) || !isPun(side.type, view.type)) continue;
        const [objectBytes = 0, viewBytes = 0] = [sizeOf(side.type), sizeOf(view.type)];
        if (objectBytes === viewBytes || (!side.isAlone && !isReal(side.type) && viewBytes % objectBytes === 0))
          continue;
        const start = (origin!.object ?? origin!).offset;
        const offsets = view.accesses.map((access) => exactBytes(addOffsets(start, access.offset)));
        const isInPieces =
          viewBytes < objectBytes && view.accesses.some(({ at }, index) => at.kind === "index" || offsets[index] !== 0);
        const access = view.accesses.find(
          (each, index) =>
            each.by !== "library" && (!isInPieces || (side.isAlone && (offsets[index] ?? 0) >= objectBytes)),
        );
        if (!access) continue;
        const [from, to] = access.reads ? [side.type, view.type] : [view.type, side.type];
        reportSizes(from, to, {
          at: view.cast,
          key: callerKey(context, view),
          related: viewPlaces(view, origin!, access),
        });
      }
    }

    /** Starts from the floating side, so that a copy in a helper is found with the length that this caller gives. */
    function checkCopies(conversion: Conversion): void {
      const [real, raw] = [pointeeOf(conversion.operand.type), pointeeOf(conversion.type)];
      if (!real || !raw || !isReal(real) || !isRawMemory(raw)) return;
      const realBytes = sizeOf(real);
      const own = sideAt(context, conversion);
      for (const access of flow.accessesOf(conversion)) {
        const { transfer, sizeBytes, writes, calls } = access;
        if (transfer?.effect !== "copy" || !realBytes || exactBytes(access.offset) !== 0) continue;
        const counterpart = (writes ? transfer.source : transfer.destination)!;
        const other = sideAt(context, counterpart);
        const place = { at: calls[0] ?? access.at, related: calls[0] && accessPlaces(access) };
        const otherBytes =
          other && !isByte(other.type) && (isInteger(other.type) || isReal(other.type)) && sizeOf(other.type);
        const fitsInPieces = otherBytes && !other.isAlone && isInteger(other.type) && realBytes % otherBytes === 0;
        const isWhole =
          sizeBytes === undefined || (own?.isAlone ? sizeBytes === realBytes : sizeBytes % realBytes === 0);
        if (otherBytes && otherBytes !== realBytes && !fitsInPieces && (own?.isAlone || other.isAlone || !isWhole)) {
          // Between two floating types, the side that is written reports it.
          if (writes) reportSizes(other.type, real, place);
          else if (!isReal(other.type)) reportSizes(real, other.type, place);
        } else if (
          !isWhole &&
          own?.isAlone &&
          isSizeOfSomeReal(sizeBytes) &&
          !isRunOfMembers(context, conversion, sizeBytes)
        ) {
          context.report({
            ...place,
            message: `This copies ${sizeBytes} bytes ${writes ? "into" : "out of"} ${spell(real)}, which has another size`,
            where: `${spell(real)} has ${realBytes} bytes`,
            help: "Use a floating type that has this size on every target, or convert the format where there is none.",
          });
        }
      }
    }

    return {
      member: checkUnion,
      call: checkViews,
      conversion(conversion) {
        checkViews(conversion);
        checkCopies(conversion);
      },
    };
  },
});

function isReal(type: CType): boolean {
  return type.kind === "floating" && !type.isComplex;
}

function isPun(left: CType, right: CType): boolean {
  return [left, right].some(isReal) && [left, right].every((type) => isReal(type) || isInteger(type));
}

/** Ten bytes of a `long double` are its whole value on x86, and the rest is padding. */
function isSizeOfSomeReal(sizeBytes: number | undefined): sizeBytes is number {
  return sizeBytes === 4 || sizeBytes === 8 || sizeBytes === 16;
}

/** `memcpy(&v.x, from, 8)` may be meant to fill the next member too. */
function isRunOfMembers(context: RuleContext, pointer: Conversion, sizeBytes: number): boolean {
  const lvalue = context.flow.originsOf(pointer)[0]?.object?.lvalue;
  if (lvalue?.kind !== "member") return false;
  const fields = lvalue.field.parent.definition?.fields ?? [];
  const next = fields[fields.indexOf(lvalue.field) + 1];
  return next?.type.kind === "floating" && next.type.rank === "float" && sizeBytes > 4;
}

function sideAt({ flow }: RuleContext, pointer: Expression): Side | undefined {
  const [origin, other] = flow.originsOf(pointer);
  return origin && !other ? sideOf(origin) : undefined;
}

function sideOf({ object, storage }: Origin): Side | undefined {
  const type = object?.lvalue.type ?? storage.type;
  return type && { type: innermostElement(type), isAlone: object !== undefined && type.kind !== "array" };
}

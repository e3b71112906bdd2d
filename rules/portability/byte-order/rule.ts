import {
  type Call,
  type Conversion,
  defineRule,
  type Expression,
  isInteger,
  lastPartOf,
  type Member,
  pointsToRawMemory,
  type Report,
  spell,
  type View,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { reportOnce } from "../../common/causes.js";
import { statedWidthOf } from "../../common/widths.js";
import { hasBothOrders } from "../order-tests.js";
import { isChosenForOrder, isOrderAccountedFor, isReadAsNumber, readOfUnsetBytes } from "./idioms.js";
import { type PartialUse, partialUseByLength, partialUseByPointer, partialUseByView } from "./partial-uses.js";
import { partialUsesAcross } from "./union-calls.js";
import { partialUseByUnion, wholeWriteBefore } from "./union-parts.js";
import { partStoredBefore, wideReadOf } from "./wide-reads.js";

const id = "portability/byte-order";
const help = "Take the bytes by value, as in `(uint8_t)(value >> 8)`, or copy a whole integer of the right width.";

export default defineRule({
  id,
  level: "error",
  summary: "Part of an integer or enum is reached through its bytes, so the result depends on byte order.",
  create(context) {
    const { flow } = context;
    const isBigEndian = context.target.byteOrder === "big";
    // The code presumably works where it was written, so with a big-endian target declared, that is where it fails.
    const isSpared = !isBigEndian && context.allTargets.some(({ target }) => target.byteOrder === "big");

    function reportOf(at: Expression, use: PartialUse | undefined): (Report & { at: Expression }) | undefined {
      if (!use || !flow.isReachable(at)) return undefined;
      const related = use.access === at ? [] : [{ at: use.access, message: "The bytes are reached here" }];
      const read = readOfUnsetBytes(use, context);
      if (read) {
        return {
          at,
          message: `This sets only ${describe(use)}, and the others are read though they were never set`,
          help: "Fill an integer of just that width and convert it, or build the value from its bytes with shifts.",
          related: [...related, { at: read, message: "All of it is read here" }],
        };
      }
      const length = sizeOfPointerBeside(at, use);
      if (length) {
        const message = `${context.quote(length)} is the size of a pointer, so this reaches only ${describe(use)}`;
        return { at, message, help: "Give the size of the integer itself.", related };
      }
      if (isSpared || isOrderAccountedFor(use, at, context)) return undefined;
      const subject = `This reaches only ${describe(use)}`;
      return isBigEndian
        ? {
            at,
            message: `${subject}, and so gets one part of the number on a little-endian target but another`,
            where: "the most significant byte comes first",
            help,
            related,
          }
        : { at, level: "note", message: `${subject}, which would be other bits on a big-endian target`, help, related };
    }

    function check(at: Expression, use: PartialUse | undefined): void {
      const report = reportOf(at, use);
      if (report) context.report(report);
    }

    function checkLength(conversion: Conversion): void {
      const use = isBigEndian ? partialUseByLength(conversion, context) : undefined;
      if (!use || (use.isWrite && !isReadAsNumber(use.integer!))) return;
      if (isOrderAccountedFor(use, conversion, context) || !flow.isReachable(conversion)) return;
      context.report({
        at: conversion,
        level: "warning",
        message: `Where ${context.quote(use.varyingLength!)} is less than the size of ${context.quote(use.integer!)}, this copies its high bytes and not its low ones`,
        where: "the most significant byte comes first",
        help,
        related: [{ at: use.access, message: "The bytes are copied here" }],
      });
    }

    function checkBitField(member: Member): void {
      const write = isBigEndian && hasBothOrders(context) ? wholeWriteBefore(member, context) : undefined;
      const read = lastPartOf(member);
      if (!write || isChosenForOrder(read, context) || !flow.isReachable(read)) return;
      reportOnce(context, id, member.field.parent.definition!.at, "A bit-field is read here", {
        at: read,
        message: "The bit-fields of this union get one part of the number on a little-endian target but another",
        where: "the first bit-field takes the most significant bits",
        help: "Take the bits with shifts and masks, or declare the bit-fields in reverse under an `#if` on the byte order.",
        related: [{ at: write, message: "The whole number is written here" }],
      });
    }

    function checkAssembled(member: Member): void {
      const part = isBigEndian && hasBothOrders(context) ? partStoredBefore(member, context) : undefined;
      if (!part || !flow.isReachable(member)) return;
      reportOnce(context, id, member.field.parent.definition!.at, "The number is read here", {
        at: member,
        level: "warning",
        message: "The parts of this union make one number on a little-endian target but another",
        where: "the first part takes the most significant bits",
        help: "Build the number from its parts with shifts, as in `low | high << 8`.",
        related: [{ at: part, message: "A part is stored here" }],
      });
    }

    function checkUnion(member: Member, use: PartialUse | undefined, route: Report["related"] = []): void {
      const report = reportOf(lastPartOf(member), use);
      const cause = member.field.parent.definition!.at;
      if (!report) return;
      const message = report.message.replace("This reaches", "A read of this union reaches");
      reportOnce(context, id, cause, "Part of the union is read here", { ...report, message, related: route });
    }

    // On a little-endian target these would only be notes, beside the findings of the aliasing rules.
    function checkViews(node: Conversion | Call): void {
      for (const view of isBigEndian ? flow.viewsAt(node) : []) {
        check(view.cast, partialUseByView(view, context));
        checkWideRead(view);
      }
    }

    // Bytes that stay unset are wrong in either order, and without strict aliasing no other rule tells of the cast.
    function checkHalfFilled(cast: Conversion): void {
      if (isBigEndian || context.target.strictAliasing || cast.operand.kind !== "addressOf") return;
      for (const view of flow.viewsAt(cast)) {
        const use = partialUseByView(view, context);
        if (use && readOfUnsetBytes(use, context)) check(cast, use);
      }
    }

    function checkWideRead(view: View): void {
      const found = hasBothOrders(context) ? wideReadOf(view, context) : undefined;
      if (!found || !flow.isReachable(found.read)) return;
      context.report({
        at: view.cast,
        level: "warning",
        message: `The bytes of ${context.quote(found.bytes)} are read as ${spell(view.type)}, and make one number on a little-endian target but another`,
        where: "the most significant byte comes first",
        help: "Build the number from its bytes with shifts, as in `bytes[0] | bytes[1] << 8`.",
        related: [{ at: found.read, message: "The number is read here" }],
      });
    }

    return {
      pointerConversion(conversion) {
        check(conversion, partialUseByPointer(conversion, context));
        checkViews(conversion);
        checkHalfFilled(conversion);
        checkLength(conversion);
      },
      call: checkViews,
      unionMember(member) {
        if (!isSpared) checkUnion(member, partialUseByUnion(member, context));
        checkBitField(member);
        checkAssembled(member);
      },
      functionDefinition(definition) {
        for (const { member, use, call } of isBigEndian ? partialUsesAcross(definition, context) : []) {
          const written = { at: use.integer!, message: "The whole integer is written here" };
          checkUnion(member, use, [written, { at: call, message: "The union passes through this call" }]);
        }
      },
    };
  },
});

function describe({ type, sizeBytes, firstByte, byteCount }: PartialUse): string {
  const bytes = byteCount === 1 ? `byte ${firstByte}` : `bytes ${firstByte} to ${firstByte + byteCount - 1}`;
  // The size of a `long` would need a sentence for each target.
  const isSizeTelling = type.kind === "enum" || statedWidthOf(type) !== undefined;
  return `${bytes} of ${isSizeTelling ? `the ${sizeBytes} in ` : ""}${spell(type)}`;
}

/** `sizeof(stamp)` for `sizeof(*stamp)` loses bytes in either order, wherever a pointer is the narrower of the two. */
function sizeOfPointerBeside(at: Expression, { byteCount }: PartialUse): Expression | undefined {
  const { parent } = withConversions(at);
  const lengths = parent?.kind === "call" ? parent.arguments.map(withoutConversions) : [];
  return lengths.find(
    (length) =>
      length.kind === "sizeof" &&
      length.value === BigInt(byteCount) &&
      length.operand !== undefined &&
      length.operandType.kind === "pointer" &&
      isInteger(length.operandType.pointee) &&
      !pointsToRawMemory(length.operandType),
  );
}

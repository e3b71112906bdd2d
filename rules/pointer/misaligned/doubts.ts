/** What speaks against the alignment of an address. */
import type { RuleContext } from "../../../src/engine/rule.js";
import { withoutConversions } from "../../../src/flow/expressions.js";
import type { Origin, View } from "../../../src/flow/flow.js";
import { alignmentOf, isNeverMultipleOf, modulo, scaleOffset } from "../../../src/flow/offsets.js";
import { spell } from "../../../src/semantics/spelling.js";
import type { Expression } from "../../../src/semantics/tree.js";
import { innermostElement, isByte, pointeeOf, typedefsOf } from "../../../src/semantics/type-queries.js";
import type { CType } from "../../../src/semantics/types.js";
import { scalarsIn } from "../../aliasing/alias-types.js";
import { nameOf } from "../../common/evidence.js";
import { involvesOffsetof } from "../../common/offset-expressions.js";
import { isOpenEnded, mayHoldAt } from "../../common/subobjects.js";

export interface Doubt {
  readonly level: "error" | "warning";
  readonly origin: Origin;
  /** Completes "the address ...". */
  readonly reason: string;
}

export function doubtAbout(context: RuleContext, view: View, origin: Origin, alignBytes: number): Doubt | undefined {
  const { storage, address, offset } = origin;
  if (storage.kind === "unknown" || (address && alignmentOf(address) >= alignBytes)) return undefined;
  // A constant among real objects is a tag, such as an interpreter's `None`, which is tested for first.
  const isTag = storage.kind === "fixed" && view.origins.some((other) => other.storage.kind !== "fixed");
  if (isTag || isEnclosingRecord(context, view, origin)) return undefined;
  const doubt = (level: Doubt["level"], reason: string): Doubt => ({ level, origin, reason });
  if (address && isNeverMultipleOf(address, alignBytes)) {
    const boundary = Math.min(alignBytes, alignmentOf({ bytes: 0, strideBytes: address.strideBytes }));
    const past = modulo(address.bytes, boundary);
    return doubt("error", `lies ${past} ${past === 1 ? "byte" : "bytes"} past a multiple of ${boundary}`);
  }
  // Steps over a type that we do not know are of no known size.
  if (pointeeOf(view.cast.operand.type)?.kind === "unknown") return undefined;
  if (storage.kind === "fixed" || isMovedByOffsetof(context, view.cast.operand)) return undefined;

  const name = nameOf(context, origin);
  if (storage.kind === "variable" || storage.kind === "literal") {
    if (!address) return undefined;
    const declared = context.preferredAlignOf(innermostElement(storage.type)) ?? 1;
    const isUnderAligned =
      Math.max(declared, (storage.kind === "variable" && storage.variable.alignBytes) || 1) < alignBytes;
    if (isUnderAligned) return doubt("error", `is in ${name}, which is not declared with that alignment`);
  }
  if (!address) {
    const from = pointeeOf(view.cast.operand.type);
    if (
      from?.kind === "record" &&
      from.declaration.definition?.isPacked &&
      view.type.kind !== "record" &&
      context.layoutOf(from)?.alignBytes === 1
    ) {
      return doubt("warning", `is that of a packed ${spell(from)}, which may lie anywhere`);
    }
    if (isNeverMultipleOf(offset, alignBytes)) return doubt("warning", `is ${offset.bytes} bytes into ${name}`);
    return isWalkedAsBytes(view, origin)
      ? doubt("warning", "comes from a byte pointer whose alignment is not known")
      : undefined;
  }
  const stated = origin.object?.lvalue.type ?? storage.type;
  if (offset.strideBytes !== 0 && alignmentOf(offset) < alignBytes && !(stated && isByte(stated))) {
    return isCarvedUp(view, origin) || isHeaderInPacketBuffer(view, origin, alignBytes)
      ? undefined
      : doubt("warning", `lies at an offset into ${name} that may be any number of bytes`);
  }
  if (!stated) return doubt("warning", "comes from a pool of bytes that is not declared with that alignment");
  const member = origin.object?.lvalue.kind === "member" ? origin.object.lvalue.field : undefined;
  // The room at the end of a struct, which is as aligned as the struct's pointers are.
  if (
    member &&
    isOpenEnded(member) &&
    alignmentOf(address) >= context.target.pointer.alignBytes &&
    view.type.kind === "record"
  )
    return undefined;
  // No message holds a pointer, so bytes that are kept for one are room from an allocator, which knew its alignment.
  if (storage.kind === "outside" && !origin.object && scalarsIn(view.type).some(isAddress)) return undefined;
  if (isByte(innermostElement(stated)))
    return doubt("warning", "comes from a byte pointer whose alignment is not known");
  // What follows a record, or shares its start, was put there by code that knew the alignment of both.
  const isBehindRecord = stated.kind === "record" && alignmentOf(address) > 1 && alignmentOf(offset) >= alignBytes;
  return isBehindRecord ? undefined : doubt("warning", `is only known to suit ${spell(innermostElement(stated))}`);
}

/** A cast from a member to the record around it, or to a part that the object really has. */
function isEnclosingRecord(context: RuleContext, { type }: View, { storage, object, offset }: Origin): boolean {
  if (type.kind !== "record" || storage.kind === "variable" || storage.kind === "literal") return false;
  const [stated, within] = object ? [object.lvalue.type, object.offset] : [storage.type, offset];
  if (within.strideBytes === 0 && within.bytes < 0) return true;
  return (
    stated !== undefined &&
    !isByte(innermostElement(stated)) &&
    mayHoldAt(context, type, stated, scaleOffset(within, -1))
  );
}

function isMovedByOffsetof({ flow }: RuleContext, pointer: Expression): boolean {
  return flow.sourcesOf(withoutConversions(pointer)).some((source) => {
    const sum = withoutConversions(source);
    const element = sum.kind === "addressOf" && sum.operand.kind === "index" ? sum.operand : undefined;
    const count = element?.index ?? (sum.kind === "arithmetic" ? sum.right : undefined);
    if (!count) return false;
    // A table of members keeps the results of `offsetof` under such a name.
    const stored = withoutConversions(count);
    return (
      involvesOffsetof(flow, count) ||
      (stored.kind === "member" && stored.type.isConst === true && /off|ofs/i.test(stored.field.name ?? ""))
    );
  });
}

/** A `void *` that the function treats as a run of bytes, and then loads a number from. */
function isWalkedAsBytes({ type, cast }: View, { offset }: Origin): boolean {
  const from = pointeeOf(cast.operand.type);
  if (!from || !isByte(from) || (type.kind !== "integer" && type.kind !== "floating")) return false;
  return offset.strideBytes !== 0;
}

/** One allocation, or one record and the room after it, cut into parts whose sizes the code has chosen. */
function isCarvedUp({ type }: View, { storage, object }: Origin): boolean {
  return !object && storage.kind !== "variable" && (type.kind === "record" || type.kind === "pointer");
}

/** A union aligns its bytes so that headers can be laid over them, and a protocol keeps the lengths between those even. */
function isHeaderInPacketBuffer({ type }: View, { object, offset }: Origin, alignBytes: number): boolean {
  const member = object?.lvalue.kind === "member" ? object.lvalue.field : undefined;
  return type.kind === "record" && member?.parent.keyword === "union" && modulo(offset.bytes, alignBytes) === 0;
}

function isAddress(type: CType): boolean {
  return type.kind === "pointer" || typedefsOf(type).some(({ name }) => name === "uintptr_t");
}

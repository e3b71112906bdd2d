import {
  type Access,
  addOffsets,
  anyOffset,
  byteMapOf,
  changesPointee,
  type Conversion,
  type CType,
  defineRule,
  exactBytes,
  type Expression,
  type Field,
  type FixCandidate,
  include,
  innermostElement,
  isByte,
  isSameType,
  type Offset,
  offsetOf,
  type Origin,
  pointeeOf,
  pointsToRawMemory,
  type RecordType,
  replace,
  type RuleContext,
  scaleOffset,
  spell,
  typeText,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { accessPlaces } from "../../common/evidence.js";
import { involvesOffsetof } from "../../common/offset-expressions.js";
import { isOpenEnded, pathText, subobjectsAt } from "../../common/subobjects.js";

/** One piece of arithmetic on the bytes of a struct. */
interface Step {
  readonly at: Expression;
  readonly count: Expression;
}

/** The member that an offset is meant to reach. It is left out where the offset misses. */
interface Reach {
  readonly record: RecordType;
  readonly offsetBytes: number;
  readonly path?: readonly Field[];
}

const mostSteps = 32;

export default defineRule({
  id: "pointer/member-offset",
  level: "warning",
  summary: "A member of a struct is reached by a byte offset that was worked out by hand.",
  create: (context) => ({
    pointerConversion(conversion) {
      const from = pointeeOf(conversion.operand.type);
      if (from?.kind !== "record" || !(pointsToRawMemory(conversion.type) || conversion.type.kind === "integer"))
        return;
      if (isPayload(context, conversion.operand)) return;
      const steps = stepsFrom(context, conversion);
      if (steps.length === 0 || steps.some(({ count }) => isSoundStep(context, count))) return;

      for (const access of context.flow.accessesOf(conversion)) {
        const place = access.calls[0] ?? access.at;
        const step = steps.findLast(
          ({ at }) => at.first <= (access.cast?.tokens === at.tokens ? access.cast : place).last,
        );
        // A step of unknown length, such as one to the end of a buffer, is not how an exact offset was reached.
        const isOnTheWay = step && exactBytes(offsetFrom(context, conversion, step)) !== undefined;
        const reach = isOnTheWay && reachOf(context, conversion, from, access, step);
        if (!reach) continue;
        const { record, offsetBytes, path } = reach;
        context.report({
          at: step.at,
          level: path ? "warning" : "error",
          message: `A member of ${spell(record)} is reached by an offset that was worked out by hand, and padding or a new member moves it`,
          where: path
            ? `${pathText(path)} happens to be at byte ${offsetBytes}`
            : `no member of that size starts at byte ${offsetBytes}`,
          help: "Name the member, or take its offset from `offsetof`.",
          related: accessPlaces(access),
          byteMaps: byteMapOf(record.declaration, context, path?.slice(-1)),
          fixes: () => (steps.length === 1 || step.count.value === BigInt(offsetBytes) ? fixesFor(reach, step) : []),
        });
      }
    },
  }),
});

/** `header + 1` points to what follows the struct, unless it is known to lie in an array of them. */
function isPayload({ flow }: RuleContext, pointer: Expression): boolean {
  const step = pointer.kind === "addressOf" ? pointer.operand : pointer;
  const count = step.kind === "index" ? step.index : step.kind === "arithmetic" && step.operator === "+" && step.right;
  const isInArray = ({ object, storage }: Origin): boolean =>
    (object?.lvalue.type.kind === "array" && !isByte(innermostElement(object.lvalue.type))) ||
    flow
      .accessesTo(storage, pointer)
      .some(({ whole: { lvalue } }) => lvalue.kind === "index" && lvalue.type.kind === "record");
  return count !== false && count.value === 1n && !flow.originsOf(pointer).some(isInArray);
}

/** By `offsetof`, or by a length that is read from memory, as from one entry of a message to the next. */
function isSoundStep({ flow }: RuleContext, count: Expression): boolean {
  return involvesOffsetof(flow, count) || (count.value === undefined && withoutConversions(count).kind === "member");
}

/** The constant steps that the function takes from the start of the struct, in source order. */
function stepsFrom({ flow }: RuleContext, start: Conversion): Step[] {
  const steps: Step[] = [];
  const pending = new Set<Expression>([start]);
  for (const pointer of pending) {
    const outer = withConversions(pointer);
    const isRaw = pointsToRawMemory(outer.type) || outer.type.kind === "integer";
    if (!isRaw || pending.size > mostSteps) continue;
    const step = stepAround(outer);
    if (step) steps.push(step);
    if (step) pending.add(step.at);
    const isStored =
      outer.parent?.kind === "variableDefinition" || outer.parent?.kind === "assignment" || outer.kind === "assignment";
    if (isStored) flow.copiesOf(outer).forEach((copy) => pending.add(copy));
  }
  return steps.sort((left, right) => left.at.last - right.at.last);
}

function stepAround(pointer: Expression): Step | undefined {
  const { parent } = pointer;
  if (parent?.kind === "index" && parent.parent?.kind === "addressOf")
    return { at: parent.parent, count: parent.index };
  if (parent?.kind !== "arithmetic" && parent?.kind !== "assignment") return undefined;
  if (parent.operator !== "+" && parent.operator !== "-") return undefined;
  const count = parent.left === pointer ? parent.right : parent.left;
  return count.type.kind === "pointer" ? undefined : { at: parent, count };
}

/** How far a step has taken the pointer from the struct, which may itself lie anywhere in its storage. */
function offsetFrom({ flow }: RuleContext, start: Conversion, step: Step): Offset {
  const [from, to] = [flow.originsOf(start)[0], flow.originsOf(step.at)[0]];
  return from && to ? addOffsets(to.offset, scaleOffset(from.offset, -1)) : anyOffset;
}

function reachOf(
  context: RuleContext,
  start: Conversion,
  record: RecordType,
  access: Access,
  step: Step,
): Reach | undefined {
  const view = access.cast && changesPointee(access.cast) ? pointeeOf(access.cast.type) : undefined;
  const isRecordView = view?.kind === "record";
  const offsetBytes = exactBytes(isRecordView ? offsetFrom(context, start, step) : access.offset);
  const sizeBytes = context.layoutOf(record)?.sizeBytes;
  if (!offsetBytes || !sizeBytes || record.declaration.keyword === "union") return undefined;
  if (offsetBytes < 0) return isRecordView ? enclosing(context, view, record, -offsetBytes) : undefined;
  if (offsetBytes >= sizeBytes) {
    const isMemberElsewhere =
      access.by === "lvalue" && isLargerElsewhere(context, record, offsetBytes) && step.count.kind === "literal";
    return isMemberElsewhere ? { record, offsetBytes } : undefined;
  }

  const parts = subobjectsAt(context, record, offsetOf(offsetBytes));
  const isInBuffer = parts.some(
    ({ type, path }) => path.some(isOpenEnded) || (type.kind === "array" && isByte(innermostElement(type))),
  );
  const wantedBytes = isRecordView ? context.layoutOf(view)?.sizeBytes : access.sizeBytes;
  const hit = parts.find(({ type, startsThere }) => startsThere && context.layoutOf(type)?.sizeBytes === wantedBytes);
  if (isInBuffer || wantedBytes === undefined) return undefined;
  // A record that runs on past the end is a neighbour that has been moved up, and no member.
  if (isRecordView && offsetBytes + wantedBytes > sizeBytes && isSameType(view, record)) return undefined;
  if (hit) return { record, offsetBytes, path: hit.path };
  // Any stretch of a struct may be hashed, cleared or sent as bytes.
  const isBytes =
    access.by === "library"
      ? !isInPadding(parts.at(-1)!.type) || wantedBytes > 8
      : !view || isByte(view) || view.kind === "void";
  return isBytes ? undefined : { record, offsetBytes };
}

function isInPadding(innermost: CType): boolean {
  return innermost.kind === "record";
}

/** A hand-made `container_of`. */
function enclosing(context: RuleContext, outer: RecordType, inner: RecordType, offsetBytes: number): Reach | undefined {
  const fields = [...(context.recordLayoutOf(outer.declaration)?.fields ?? [])].filter(([{ type }]) =>
    isSameType(type, inner),
  );
  if (fields.length === 0) return undefined;
  const hit = fields.find(([, { offsetBits }]) => offsetBits === offsetBytes * 8);
  return { record: outer, offsetBytes, path: hit && [hit[0]] };
}

function isLargerElsewhere(
  { allTargets }: RuleContext,
  { declaration: { name, keyword, tag } }: RecordType,
  offsetBytes: number,
): boolean {
  return allTargets.some((unit) => {
    const type = name === undefined ? undefined : unit.typeNamed(tag === name ? `${keyword} ${name}` : name);
    return type !== undefined && (unit.layouts.layoutOf(type)?.sizeBytes ?? 0) > offsetBytes;
  });
}

function fixesFor({ record, path, offsetBytes }: Reach, { count }: Step): FixCandidate[] {
  if (!path?.at(-1)?.name || count.value !== BigInt(offsetBytes) || path.some(({ type }) => type.kind === "array"))
    return [];
  const type = typeText({ ...record, isConst: false, isVolatile: false });
  const text = `offsetof(${type}, ${pathText(path).replaceAll("`", "")})`;
  return [{ title: `Use \`${text}\``, safety: "safe", edits: [replace(count, text), include("stddef.h")] }];
}

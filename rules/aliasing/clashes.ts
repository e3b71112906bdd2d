/**
 * Decides whether a view of memory contradicts the type that the memory has. `aliasing/struct-cast` reports the clashes
 * between two records, and `aliasing/type-pun` all the others.
 */
import {
  type Access,
  addOffsets,
  type CType,
  exactBytes,
  type Expression,
  type Field,
  innermostElement,
  isByte,
  isSameType,
  mayOverlap,
  memoised,
  type Offset,
  offsetOf,
  type Origin,
  pointeeOf,
  type RuleContext,
  scaleOffset,
  type TreeNode,
  type View,
  withoutConversions,
  zeroOffset,
} from "../../src/check/rule-api.js";
import { isMeantForAnotherFile } from "../common/context-slots.js";
import { hasHeader } from "../common/subclasses.js";
import { isOpenEnded, mayHoldAt, type Subobject, subobjectsAt } from "../common/subobjects.js";
import {
  aliasesAnything,
  canBeUsedAsBytes,
  isExemptLvalue,
  isSocketAddress,
  mayAlias,
  scalarsIn,
} from "./alias-types.js";
import { type Host, hostsOf } from "./hosts.js";
import { isIdiom } from "./idioms.js";
import { meetingAcrossCall, meetingInCallee, meetingInFunction } from "./meetings.js";

export interface Clash {
  readonly origin: Origin;
  readonly host: Host;
  readonly access: Access;
  /** The type of the object, and the type that it is used as. */
  readonly objectType: CType;
  readonly usedAs: CType;
  /** The part of a record that a scalar reaches and may not. */
  readonly misfit: CType | undefined;
  readonly isBetweenRecords: boolean;
  /** For a clash that only two accesses show, whatever the storage is: the other one. */
  readonly rival?: Expression;
}

/** `untyped` is storage that takes any type: it neither shows a fault nor excuses one on another path. */
type Verdict = Clash | "fits" | "untyped";

const clashIn = memoised(
  (view: View, context: RuleContext) =>
    (isSocketAddress(view.type)
      ? undefined
      : commonClash(view.origins.map((origin) => judge(context, view, origin)))) ?? clashOfMeeting(context, view),
);

export function clashOf(context: RuleContext, view: View): Clash | undefined {
  if (!context.target.strictAliasing || aliasesAnything(view.type)) return undefined;
  if (view.type.kind === "record" && !view.type.declaration.definition) return undefined;
  return clashIn(view, context);
}

/** Where one path brings an object that fits, a test that we cannot follow may keep the others away. */
function commonClash(verdicts: readonly Verdict[]): Clash | undefined {
  return verdicts.includes("fits") ? undefined : verdicts.find((verdict) => typeof verdict === "object");
}

function clashOfMeeting(context: RuleContext, view: View): Clash | undefined {
  const [origin, another] = view.origins;
  if (!origin || another) return undefined;
  const meeting =
    meetingInFunction(context, view, origin) ??
    meetingInCallee(context, view, origin) ??
    meetingAcrossCall(context, view, origin);
  if (!meeting) return undefined;
  const { access, rival, rivalType: type, isBetweenRecords } = meeting;
  const host = { type, offset: zeroOffset, isInBounds: true, isDeclared: false, isWrittenOnly: true };
  const usedAs = isBetweenRecords || isByte(access.type) ? view.type : access.type;
  return { origin, host, access, rival, objectType: type, usedAs, misfit: undefined, isBetweenRecords };
}

function judge(context: RuleContext, view: View, origin: Origin): Verdict {
  const hosts = hostsOf(context, view, origin);
  if (hosts.length === 0) return origin.storage.kind === "allocation" ? "untyped" : "fits";
  if (hosts.some((host) => isRelated(context, view, host))) return "fits";
  const host = hosts.find((each) => each.isInBounds);
  if (hosts.some(({ type }) => isSocketAddress(innermostElement(type)))) return "fits";
  if (!host || isIdiom(context, view, origin, host)) return "fits";

  const objectType = innermostElement(host.type);
  const isBetweenRecords = objectType.kind === "record" && view.type.kind === "record";
  for (const access of view.accesses) {
    if (access.by === "library" || (access.by === "lvalue" && !isBetweenRecords && isExemptLvalue(access.at))) continue;
    // The optimiser cannot see into the callee either, and the shared header is there for such calls.
    const isPassedAsBase = !host.isDeclared && hasHeader(objectType, view.type);
    if (access.by === "unseen" && (isPassedAsBase || canBeUsedAsBytes(context, access.type))) continue;
    if (access.by === "unseen" && isAtEndOf(context, hosts[0]!)) continue;
    if (isHeaderBefore(view, host, access) || (host.isWrittenOnly && !access.reads)) return "fits";
    const usedAs = isBetweenRecords ? view.type : misfitOf(context, view, access, hosts);
    if (!usedAs) continue;
    if (isCastBack(context, view, origin) || isMeantForAnotherFile(context, view, origin)) return "fits";
    const leaves = isBetweenRecords ? [] : leavesAt(context, host, addOffsets(host.offset, access.offset));
    const misfits = leaves.map(({ type }) => type).filter((type) => !mayAlias(context, usedAs, type));
    const misfit = misfits.find((type) => !isByte(type)) ?? misfits[0];
    return {
      origin,
      host,
      access,
      misfit,
      objectType: isBetweenRecords ? objectType : host.type,
      usedAs,
      isBetweenRecords,
    };
  }
  return "fits";
}

/** What a pointer's type speaks for starts at the pointer. A block may keep its length or its owner in front of that. */
function isHeaderBefore({ type }: View, { isDeclared }: Host, { offset }: Access): boolean {
  return !isDeclared && offset.bytes < 0 && (type.kind === "record" || offset.strideBytes === 0);
}

/** A pointer just past an array is passed as a limit, even where another member lies there. */
function isAtEndOf({ layoutOf }: RuleContext, { type, offset }: Host): boolean {
  return type.kind === "array" && offset.bytes > 0 && exactBytes(offset) === layoutOf(type)?.sizeBytes;
}

/** One holds the other at the right place: a member, first-member inheritance, `container_of`, a union around it. */
function isRelated(context: RuleContext, { type }: View, host: Host): boolean {
  if (innermostElement(type).kind !== "record") {
    return isSameType(innermostElement(type), innermostElement(host.type)) && host.offset.bytes === 0;
  }
  if (mayHoldAt(context, host.type, type, host.offset)) return true;
  const isDeclaredBuffer = host.isDeclared && host.type.kind === "array" && isByte(innermostElement(host.type));
  return !isDeclaredBuffer && mayHoldAt(context, type, host.type, scaleOffset(host.offset, -1));
}

/** The type, with no parts, as which an access reaches something that may not be accessed so. */
function misfitOf(context: RuleContext, view: View, access: Access, hosts: readonly Host[]): CType | undefined {
  const steps = addOffsets(hosts[0]!.offset, access.offset).strideBytes !== 0;
  // A loop over a whole struct, or a helper that steps through a `void *`, goes over every member.
  const isWalked = steps && (isInLoop(access.at) || (view.calls.length > 0 && hosts[0]!.offset.strideBytes === 0));
  const fitsAt = (type: CType, host: Host, offset: Offset): boolean => {
    const leaves = leavesAt(context, host, offset);
    const fits = (leaf: Subobject): boolean =>
      mayAlias(context, type, leaf.type) || (isByte(leaf.type) && leaf.path.some(isStorageMember));
    const isInUnion = leaves.some(({ path }) => path.some((field) => field.parent.keyword === "union"));
    const isCursor = access.offset.strideBytes !== 0 || withoutConversions(view.cast.operand).kind !== "arithmetic";
    return (
      leaves.some(fits) &&
      (!isWalked || !isCursor || isInUnion || leaves.every((leaf) => fits(leaf) || isByte(leaf.type)))
    );
  };
  return scalarsIn(access.type).find((type) =>
    hosts.every((host) => {
      const isWalk = access.offset.strideBytes !== 0 && !isWalked;
      const offset = addOffsets(host.offset, isWalk ? offsetOf(access.offset.bytes) : access.offset);
      const sizeBytes = context.layoutOf(host.type)?.sizeBytes;
      const isPast = host.type.kind === "record" && sizeBytes && !mayOverlap(offsetOf(0), sizeBytes, offset, 1);
      return isPast ? host.isDeclared || host !== hosts.at(-1) : !fitsAt(type, host, offset);
    }),
  );
}

function leavesAt(context: RuleContext, { type }: Host, offset: Offset): Subobject[] {
  return subobjectsAt(context, type, offset).filter(
    (part) => part.type.kind !== "record" && part.type.kind !== "array",
  );
}

export function isInLoop(node: TreeNode): boolean {
  let outer = node.parent;
  // `do { } while (0)` is a macro's wrapping.
  while (outer && (outer.kind !== "loop" || outer.condition?.value === 0n)) outer = outer.parent;
  return outer !== undefined;
}

/** Bytes that are there to hold something else: a flexible array, or a member of a union. */
function isStorageMember(field: Field): boolean {
  return isOpenEnded(field) || field.parent.keyword === "union";
}

/**
 * The type of a parameter or a member is only its word: the callers, or the code that fills the member, may have
 * converted the pointer from the very type it now gets back.
 */
function isCastBack(context: RuleContext, view: View, origin: Origin): boolean {
  if (origin.storage.kind === "outside" && !origin.object) {
    const stored = context.flow.valuesStoredIn(origin.storage.at);
    return stored.some((value) => isSameType(pointeeOf(withoutConversions(value).type) ?? value.type, view.type));
  }
  const { passed } = context.flow.originsInCallers(origin);
  return passed.some((each) => hostsOf(context, view, each.origin).some((host) => isRelated(context, view, host)));
}

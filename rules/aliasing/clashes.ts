/**
 * Decides whether a view of memory contradicts the type that the memory has. `aliasing/struct-cast` reports the clashes
 * between two records, and `aliasing/type-pun` all the others.
 */
import type { RuleContext } from "../../src/engine/rule.js";
import { functionAround, withConversions } from "../../src/flow/expressions.js";
import type { Access, Offset, Origin, View } from "../../src/flow/flow.js";
import { addOffsets, mayOverlap, offsetOf, scaleOffset } from "../../src/flow/offsets.js";
import { holdsPointer, innermostElement, isByte, isSameType } from "../../src/semantics/type-queries.js";
import type { CType, Field } from "../../src/semantics/types.js";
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

interface Clash {
  readonly origin: Origin;
  readonly access: Access;
  /** The type of the object, and the type that it is used as. */
  readonly objectType: CType;
  readonly usedAs: CType;
  readonly isBetweenRecords: boolean;
}

/** `untyped` is storage that takes any type: it neither shows a fault nor excuses one on another path. */
type Verdict = Clash | "fits" | "untyped";

const clashes = new WeakMap<View, Clash | undefined>();

export function clashOf(context: RuleContext, view: View): Clash | undefined {
  if (!context.target.strictAliasing || aliasesAnything(view.type) || isSocketAddress(view.type)) return undefined;
  if (view.type.kind === "record" && !view.type.declaration.definition) return undefined;
  if (!clashes.has(view)) clashes.set(view, commonClash(view.origins.map((origin) => judge(context, view, origin))));
  return clashes.get(view);
}

/** Where one path brings an object that fits, a test that we cannot follow may keep the others away. */
function commonClash(verdicts: readonly Verdict[]): Clash | undefined {
  return verdicts.includes("fits") ? undefined : verdicts.find((verdict) => typeof verdict === "object");
}

function judge(context: RuleContext, view: View, origin: Origin): Verdict {
  const hosts = hostsOf(context, view, origin);
  if (hosts.length === 0) return origin.storage.kind === "allocation" ? "untyped" : "fits";
  if (hosts.some((host) => isRelated(context, view, host))) return "fits";
  const host = hosts.find((each) => each.isInBounds);
  if (!host || isIdiom(context, view, origin, host)) return "fits";

  const objectType = innermostElement(host.type);
  const isBetweenRecords = objectType.kind === "record" && view.type.kind === "record";
  for (const access of view.accesses) {
    if (access.by === "library" || (access.by === "lvalue" && !isBetweenRecords && isExemptLvalue(access.at))) continue;
    if (access.by === "unseen" && canBeUsedAsBytes(context, access.type)) continue;
    const isHeaderBefore = view.type.kind === "record" && !host.isDeclared && access.offset.bytes < 0;
    if (isHeaderBefore || (host.isWrittenOnly && !access.reads)) return "fits";
    const usedAs = isBetweenRecords ? view.type : misfitOf(context, view, access, hosts);
    if (!usedAs) continue;
    if (isCastBack(context, view, origin)) return "fits";
    return { origin, access, objectType: isBetweenRecords ? objectType : host.type, usedAs, isBetweenRecords };
  }
  return "fits";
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

function isIdiom(context: RuleContext, view: View, origin: Origin, host: Host): boolean {
  const { type, cast } = view;
  const object = innermostElement(host.type);
  // A narrow access to a wide register, which no compiler moves or drops.
  if (type.isVolatile && (object.isVolatile || host.isWrittenOnly)) return true;
  if (isSocketAddress(object) || (object.kind === "record" && (aliasesAnything(object) || isHandle(object))))
    return true;
  const isOverlay = type.kind === "record";
  if (scalarsIn(object).every(isByte) && isOverlay && (!host.isDeclared || context.layoutOf(type)?.alignBytes === 1))
    return true;
  if (isByte(object) && providesStorage(context, view, origin)) return true;
  if (host.isDeclared || host.isWrittenOnly) return false;

  // A block that is carved into arrays of several types: `p->keys = (key_t *)&p->slots[n]`.
  const { parent } = withConversions(cast);
  const isKept = parent?.kind === "assignment" && parent.left.kind === "member";
  const hasMoved =
    host.offset.bytes !== 0 ||
    (origin.object ?? origin).offset.strideBytes !== 0 ||
    (!origin.object && origin.offset.bytes !== 0);
  if (hasMoved && (isKept || (isOverlay && object.kind !== "record"))) return true;
  if (type.kind !== "record") return false;
  // Room that a caller lends as an array of words, to be given its type by the first store.
  if (object.kind === "integer")
    return view.accesses.find(({ by }) => by !== "library")?.writes === true && holdsPointer(type.declaration);
  return isSameType(type, object) || startWithOneRecord(type, object) || repeatsMembersOf(type, object);
}

/** A "subclass" that starts by repeating its base's members. A pointer to the base is then only a handle for it. */
function repeatsMembersOf(derived: CType, base: CType): boolean {
  const [own, inherited] = [leadingFieldsOf(derived), leadingFieldsOf(base).filter((field) => !isOpenEnded(field))];
  // A list's head that points to nodes is no base of theirs, however alike the two begin.
  const isListHead = inherited.some(({ type }) => type.kind === "pointer" && isSameType(type.pointee, derived));
  return (
    !isListHead &&
    inherited.length > 0 &&
    inherited.length < own.length &&
    inherited.every(
      ({ type, name }, index) =>
        isSameType(type, own[index]!.type) || (name === own[index]!.name && type.kind === own[index]!.type.kind),
    )
  );
}

/** C++ lets an array of bytes hold other objects. The signs of that are placement `new`, and an array aligned for a class. */
function providesStorage({ language }: RuleContext, { type, cast }: View, { storage, object }: Origin): boolean {
  if (language.name !== "c++") return false;
  const declaration =
    object?.lvalue.kind === "member" ? object.lvalue.field : storage.kind === "variable" ? storage.variable : undefined;
  if (type.kind === "record" && declaration?.alignBytes !== undefined) return true;
  return functionAround(cast)?.nodes.some((node) => node.kind === "new" && node.placement.length > 0) ?? false;
}

/** A struct that only stands in for one that its users may not see. */
function isHandle(type: CType): boolean {
  const fields = type.kind === "record" ? type.declaration.definition?.fields : undefined;
  const isPlaceholder = ({ name = "", type }: Field): boolean =>
    /unused|dummy|opaque|reserved|private|storage|align/i.test(name) || (type.kind === "record" && isHandle(type));
  return !fields || fields.every(isPlaceholder);
}

/** A record's members, with those of a first member that is a record in its place. */
function leadingFieldsOf(type: CType): readonly Field[] {
  const fields = (type.kind === "record" && type.declaration.definition?.fields) || [];
  return fields[0]?.type.kind === "record" ? [...leadingFieldsOf(fields[0].type), ...fields.slice(1)] : fields;
}

/** Two "subclasses" of one base. Which of them a pointer really has is for a tag in the base to say. */
function startWithOneRecord(left: CType, right: CType): boolean {
  const [first, second] = [left, right].map((type) =>
    type.kind === "record"
      ? (type.declaration.definition?.bases[0] ?? type.declaration.definition?.fields[0]?.type)
      : undefined,
  );
  return first?.kind === "record" && second !== undefined && isSameType(first, second);
}

/** The type, with no parts, as which an access reaches something that may not be accessed so. */
function misfitOf(context: RuleContext, view: View, access: Access, hosts: readonly Host[]): CType | undefined {
  const fitsAt = (type: CType, host: Host, offset: Offset): boolean => {
    const parts = subobjectsAt(context, host.type, offset);
    const leaves = parts.filter((part) => part.type.kind !== "record" && part.type.kind !== "array");
    const fits = (leaf: Subobject): boolean =>
      mayAlias(context, type, leaf.type) || (isByte(leaf.type) && leaf.path.some(isStorageMember));
    // A helper that walks a `void *` in steps of its own type goes over the whole object.
    const isWalked = view.calls.length > 0 && host.offset.strideBytes === 0 && offset.strideBytes !== 0;
    const isInUnion = leaves.some(({ path }) => path.some((field) => field.parent.keyword === "union"));
    return isWalked && !isInUnion ? leaves.every(fits) : leaves.some(fits);
  };
  return scalarsIn(access.type).find((type) =>
    hosts.every((host) => {
      const isWalk = access.offset.strideBytes !== 0 && view.calls.length === 0;
      const offset = addOffsets(host.offset, isWalk ? offsetOf(access.offset.bytes) : access.offset);
      const sizeBytes = context.layoutOf(host.type)?.sizeBytes;
      const isPast = host.type.kind === "record" && sizeBytes && !mayOverlap(offsetOf(0), sizeBytes, offset, 1);
      return isPast ? host.isDeclared || host !== hosts.at(-1) : !fitsAt(type, host, offset);
    }),
  );
}

/** Bytes that are there to hold something else: a flexible array, or a member of a union. */
function isStorageMember(field: Field): boolean {
  return isOpenEnded(field) || field.parent.keyword === "union";
}

/** A parameter's type is only its word: the callers may have converted the pointer from the very type it now gets back. */
function isCastBack(context: RuleContext, view: View, origin: Origin): boolean {
  const { passed } = context.flow.originsInCallers(origin);
  return passed.some((each) => hostsOf(context, view, each.origin).some((host) => isRelated(context, view, host)));
}

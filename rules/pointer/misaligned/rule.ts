import {
  type Access,
  type Call,
  type Conversion,
  defineRule,
  type Flow,
  functionAround,
  innermostElement,
  isSameType,
  pointeeOf,
  isByte,
  isNeverMultipleOf,
  type Origin,
  type RuleContext,
  spell,
  type View,
} from "../../../src/check/rule-api.js";
import { punFixes } from "../../aliasing/type-pun/fixes.js";
import { joinsFallbackUncast } from "../../common/configuration.js";
import { placeOfView, repeatsEarlierCast, verbOf, viewPlaces } from "../../common/evidence.js";
import { type Doubt, doubtAbout, isKnownAligned } from "./doubts.js";
import { isTestedBeforeKept, testsTooFewBits } from "./alignment-tests.js";
import { checkPlacement } from "./placement.js";
import { alignmentNeededBy, alignmentOfPair, pairRequirement, requirementOf } from "./requirements.js";

const deepestCaller = 3;

export default defineRule({
  id: "pointer/misaligned",
  level: "error",
  summary: "Memory is accessed through a type that needs more alignment than it has.",
  create(context) {
    const { flow, target } = context;

    function check(node: Conversion | Call): void {
      for (const view of flow.viewsAt(node)) {
        const strictest = context.layoutOf(innermostElement(view.type))?.alignBytes ?? 1;
        if (strictest === 1 || !view.origins.some((origin) => doubtAbout(context, view, origin, strictest))) continue;
        const found = firstFault(context, view, strictest);
        if (!found) continue;
        const isTested = testThatLifts(flow, found.doubt);
        // A helper's test counts as its caller's too, so the nearest to the cast decides.
        const tested = [view.cast.operand, ...view.calls.flatMap(pointersPassedTo)].find(isTested);
        if (tested && !testsTooFewBits(tested, found.alignBytes)) continue;
        if (isTestedBeforeKept(flow, found.doubt.origin)) continue;
        if (joinsFallbackUncast(context, view.cast) || repeatsEarlierCast(context, view)) continue;
        const { doubt, access, alignBytes, isPair } = found;
        context.report({
          at: doubt.level === "error" ? placeOfView(context, view) : view.cast,
          level: doubt.level,
          message: `Memory is ${verbOf(access)} as ${spell(view.type)}, but the address ${doubt.reason}`,
          where: isPair
            ? pairRequirement(context, alignBytes)
            : requirementOf(context, access.by === "library" ? view.type : access.type, alignBytes),
          help: "Copy the bytes with `memcpy`, or align the storage with `alignas`.",
          related: viewPlaces(view, doubt.origin, access),
          fixes: () => punFixes(context, view),
        });
      }
    }
    if (target.unalignedAccess === "tolerated") return {};
    return { pointerConversion: check, call: check, new: (node) => checkPlacement(context, node) };
  },
});

/** The surer the doubt, the more it takes. To round one pointer into a buffer does nothing for another at a fixed place in it. */
function testThatLifts(flow: Flow, { level, origin }: Doubt): Flow["isAlignmentTested"] {
  if (level !== "error") return flow.mayBeAlignmentTested;
  return origin.offset.strideBytes === 0 ? flow.areLowBitsRead : flow.isAlignmentTested;
}

/** A callee that is given the pointer with its new type trusts that type's alignment, whatever it casts the pointer to. */
function accessesAfterRecast({ flow }: RuleContext, view: View): Access[] {
  const isRecastInCallee = ({ cast, calls, route }: Access): boolean =>
    calls.length > 0 &&
    route.length === 0 &&
    cast !== undefined &&
    functionAround(cast) !== functionAround(view.cast) &&
    isSameType(pointeeOf(cast.operand.type) ?? cast.type, view.type);
  return flow.accessesOf(view.cast).filter(isRecastInCallee);
}

function pointersPassedTo(call: Call): Call["arguments"] {
  return call.arguments.filter(({ type }) => type.kind === "pointer");
}

interface Fault {
  readonly doubt: Doubt;
  readonly access: Access;
  readonly alignBytes: number;
  /** The access is only at fault because the compiler joins it with its neighbour. */
  readonly isPair: boolean;
}

/**
 * Whether two accesses are joined is the optimiser's choice, so it takes an address that is known to move by bytes, or numbers that
 * are picked from a caller's bytes. GCC leaves words apart where it sees a constant offset that does not suit them. Clang does not.
 */
function mayBeJoinedAmiss(
  { target }: RuleContext,
  { calls, type }: View,
  access: Access,
  { level, origin }: Doubt,
  alignBytes: number,
): boolean {
  const { offset, address, storage, object } = origin;
  if (level === "note") return false;
  if (offset.strideBytes % alignBytes !== 0) return true;
  const isOff = isNeverMultipleOf(level === "error" && address ? address : offset, alignBytes);
  if (isOff) return access.sizeBytes === 1 || target.compiler === "clang" || calls.length + access.calls.length > 0;
  const isFromCallersBytes =
    storage.kind === "parameter" && !object && storage.type !== undefined && isByte(storage.type);
  return isFromCallersBytes && type.kind === "integer";
}

function firstFault(context: RuleContext, view: View, strictest: number): Fault | undefined {
  const tried = new Set([1]);
  // A view ends at the conversion to `void *`, and Clang looks through that.
  const seesCopies = context.target.compiler === "clang" && view.calls.length === 0;
  const copies = seesCopies ? context.flow.accessesOf(view.cast).filter(({ by }) => by === "library") : [];
  const accesses = [...view.accesses, ...copies, ...accessesAfterRecast(context, view)];
  const isFaultless = (access: Access): number => Number(alignmentNeededBy(context, access) === 1);
  // One access that needs the alignment by itself is better evidence than a pair.
  for (const access of accesses.toSorted((left, right) => isFaultless(left) - isFaultless(right))) {
    // A header before the bytes was put there, aligned, by whatever handed them out.
    if (view.type.kind === "record" && access.offset.bytes < 0) continue;
    const alone = alignmentNeededBy(context, access);
    const isPair = alone === 1;
    const alignBytes = Math.min(strictest, isPair ? alignmentOfPair(context, access, view.accesses, view) : alone);
    if (tried.has(alignBytes)) continue;
    if (!isPair) tried.add(alignBytes);
    const doubts = view.origins
      .flatMap((origin) => doubtInContext(context, view, origin, alignBytes) ?? [])
      .filter((doubt) => !isPair || mayBeJoinedAmiss(context, view, access, doubt, alignBytes))
      .map((doubt): Doubt => (isPair ? { ...doubt, level: "warning" } : doubt));
    const doubt =
      doubts.find(({ level }) => level === "error") ?? doubts.find(({ level }) => level === "warning") ?? doubts[0];
    // A member holds each of its values at another time, and this code may never meet the doubtful ones.
    const isOneOfMany =
      doubts.length < view.origins.length && doubt?.origin.route.some(({ kind }) => kind === "stored");
    if (doubt && isOneOfMany && doubt.level !== "error")
      return { doubt: { ...doubt, level: "note" }, access, alignBytes, isPair };
    if (doubt) return { doubt, access, alignBytes, isPair };
  }
  return undefined;
}

/** A helper's cast is judged by what its callers pass, and a caller that is surely wrong reports for itself. */
function doubtInContext(context: RuleContext, view: View, origin: Origin, alignBytes: number): Doubt | undefined {
  const doubt = doubtAbout(context, view, origin, alignBytes);
  if (!doubt || doubt.level === "error") return doubt;
  const levels = levelsInCallers(context, view, origin, alignBytes, deepestCaller);
  if (levels.length === 0 || (levels.includes("error") && isSeenFromCalls(origin))) return undefined;
  return levels.every((level) => level === "note") ? { ...doubt, level: "note" } : doubt;
}

function levelsInCallers(
  context: RuleContext,
  view: View,
  origin: Origin,
  alignBytes: number,
  depth: number,
): Doubt["level"][] {
  const { passed, isComplete } = context.flow.originsInCallers(origin);
  const isTestedFor = (call: Call): boolean => pointersPassedTo(call).some(context.flow.isAlignmentTested);
  const levels = passed.flatMap(({ call, origin: outer }) => {
    const doubt = doubtAbout(context, view, outer, alignBytes);
    if (!doubt || isTestedFor(call)) return [];
    const isPassedOn = doubt.level === "warning" && depth > 0 && passed.length <= 8;
    return isPassedOn ? levelsInCallers(context, view, outer, alignBytes, depth - 1) : [doubt.level];
  });
  // Callers elsewhere are taken to keep to what those here take care to do.
  const showsContract =
    passed.length > 0 &&
    passed.every(
      ({ call, origin: outer }) =>
        isKnownAligned(context, outer, alignBytes) || isTestedFor(call) || (isComplete && outer.address !== undefined),
    );
  const isInternal = passed[0]?.call.function?.isInternal === true;
  return (isComplete && isInternal) || showsContract ? levels : [...levels, "warning"];
}

function isSeenFromCalls({ storage, object }: Origin): boolean {
  return !object && (storage.type === undefined || isByte(storage.type));
}

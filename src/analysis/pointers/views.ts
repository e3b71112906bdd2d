/** Pairs each conversion that gives memory a type with what the memory is, and with how it is then used. */

import { memoised } from "../../base/memoised.js";
import { changesPointee, pointsToRawMemory, withoutConversions } from "../../frontend/types/tree-queries.js";
import type { Call, Conversion, Expression, Member } from "../../frontend/types/tree.js";
import { isSameType, pointeeOf } from "../../frontend/types/type-queries.js";
import type { CType } from "../../frontend/types/types.js";
import { isReached } from "../../ir/dominance.js";
import type { Instruction } from "../../ir/instructions.js";
import type { Analysis } from "../analysis.js";
import { conversionThroughUnion } from "../copies.js";
import { isTypedView } from "../effects/casts.js";
import type { Access, Origin, View } from "../flow.js";
import { leastSureOf } from "../ranges/feasibility.js";
import { accessesAmong } from "./accesses.js";
import { heldByStatic, resolvedOrigins } from "./cells.js";
import { contentsOf } from "./contents.js";
import { filledHoldersOf, mayCarryHolder } from "./holders.js";
import { isSameOffset } from "./offsets.js";
import { moveOrigin, type Origins, sortOrigins, tooManyOrigins, unionOf } from "./origin-sets.js";
import { originsOf } from "./origins.js";
import { feasibilityThrough } from "./reach.js";
import { canHoldAddress, lowestRegister } from "./steps.js";
import { isInformative, provenanceOf, unknownOrigin } from "./storages.js";
import { firstLeg, type Leg, type Use, UseFinder } from "./uses.js";

const originsOfView = memoised((view: LazyView) => sortOrigins(view.findOrigins()));
const usesOfView = memoised((view: LazyView) => view.findUses());
const accessesOfView = memoised((view: LazyView) => accessesAmong(view.analysis, usesOfView(view), view.leg));

/** A class, since V8 puts the getters of an object literal among its old objects, where they keep the whole unit alive. */
class LazyView implements View {
  readonly type: CType;

  constructor(
    readonly analysis: Analysis,
    readonly cast: Conversion,
    readonly leg: Leg,
    readonly findOrigins: () => Origins,
    readonly findUses: () => readonly Use[],
  ) {
    this.type = pointeeOf(cast.type)!;
  }

  get calls(): readonly Call[] {
    return this.leg.calls.map(({ node }) => node as Call);
  }

  get origins(): Origins {
    return originsOfView(this);
  }

  get accesses(): readonly Access[] {
    return accessesOfView(this);
  }

  get isKept(): boolean {
    return usesOfView(this).some(({ kind }) => kind === "escape");
  }
}

/** A quick look that spares lowering most functions: whether `viewsAt` can have any for this node. */
export function mayHaveViews(node: Conversion | Call | Member): boolean {
  if (node.kind === "member") return node.field.parent.keyword === "union" && node.type.kind === "pointer";
  if (node.kind === "conversion") return node.value !== 0n && changesPointee(node) && isKnownObject(node);
  return node.arguments.some((argument) => mayCarryMemory(argument) || mayCarryHolder(argument));
}

export function viewsAt(
  analysis: Analysis,
  instruction: Instruction,
  node: Conversion | Call | Member,
): readonly View[] {
  if (node.kind === "call") {
    const model = analysis.library(node);
    if (instruction.op !== "call" || (model && !model.callback)) return [];
    return node.arguments.flatMap((_, position) => [
      ...ofArgument(analysis, instruction, position),
      ...ofHolder(analysis, instruction, position),
    ]);
  }
  const cast = node.kind === "member" ? conversionThroughUnion(instruction.ir, node) : node;
  if (!cast || !changesPointee(cast) || !isKnownObject(cast)) return [];
  const operand = instruction.ir.valueOf(cast.operand);
  const origins = (): Origins => (operand ? resolvedOrigins(analysis, originsOf(analysis, operand)) : [unknownOrigin]);
  return [new LazyView(analysis, cast, firstLeg, origins, () => new UseFinder(analysis, "asItIs").from([instruction]))];
}

function isKnownObject(conversion: Conversion): boolean {
  const { kind } = pointeeOf(conversion.type)!;
  return kind !== "void" && kind !== "unknown" && kind !== "function";
}

/** A raw pointer, or an integer that looks like an address. */
function mayCarryMemory(argument: Expression): boolean {
  const { type, value } = argument;
  if (value === 0n || type.kind !== "integer") return value !== 0n && pointsToRawMemory(type);
  const inner = withoutConversions(argument);
  const base = inner.kind === "arithmetic" ? withoutConversions(inner.left) : inner;
  const initializer = base.kind === "variable" ? base.variable.initializer : undefined;
  const isPointer = withoutConversions(initializer ?? base).type.kind === "pointer";
  return isPointer || (base.value ?? 0n) >= lowestRegister;
}

function ofArgument(analysis: Analysis, call: Instruction, position: number): View[] {
  const argument = call.operands[position]!;
  if (!mayCarryMemory((call.node as Call).arguments[position]!) || !canHoldAddress(argument)) return [];
  // A pointer of which nothing is known here adds nothing to what the callee finds by itself.
  const local = originsOf(analysis, argument);
  if (!local.some((origin) => isInformative(origin) || provenanceOf(origin.storage)?.load)) return [];
  const casts = new UseFinder(analysis, "casts").fromArgument(call, position).filter(({ at }) => isTypedView(at));
  const origins = casts.length > 0 ? resolvedOrigins(analysis, local) : [];
  if (!origins.some(isInformative)) return [];
  return casts.map((cast) =>
    viewInCallee(analysis, cast, casts, () => origins.map((origin) => moveOrigin(origin, cast.offset))),
  );
}

/** For an object that the caller has put a pointer in, which the callee loads and converts. */
function ofHolder(analysis: Analysis, call: Instruction, position: number): View[] {
  if (!mayCarryHolder((call.node as Call).arguments[position]!)) return [];
  const holders = filledHoldersOf(analysis, call, position);
  const casts =
    holders.length > 0
      ? new UseFinder(analysis, "heldCasts").fromArgument(call, position).filter(({ at }) => isTypedView(at))
      : [];
  return casts.flatMap((cast) => {
    const { loads } = cast.leg;
    const origins = originsHeld(analysis, holders, call, cast);
    const rivals = casts.filter(
      ({ leg }) =>
        leg.loads.length === loads.length && leg.loads.every((each, depth) => isSameOffset(each, loads[depth])),
    );
    return origins.some(isInformative) ? viewInCallee(analysis, cast, rivals, () => origins) : [];
  });
}

function originsHeld(analysis: Analysis, holders: Origins, call: Instruction, { leg, offset }: Use): Origins {
  const loaded = leg.loads.reduce(
    (objects, within) => unionOf(objects, (object) => heldBy(analysis, moveOrigin(object, within), call)),
    holders,
  );
  return resolvedOrigins(analysis, loaded).map((origin) => moveOrigin(origin, offset));
}

function heldBy(analysis: Analysis, holder: Origin, call: Instruction): Origins {
  const held = contentsOf(analysis, holder, call, true) ?? heldByStatic(analysis, holder);
  return held === tooManyOrigins ? [unknownOrigin] : held;
}

/** `all` are the casts that the same pointer meets in this call. */
function viewInCallee(analysis: Analysis, { at: cast, leg }: Use, all: readonly Use[], origins: () => Origins): View {
  const hasAlternative =
    leg.hasAlternative || all.some(({ at }) => !isSameType(pointeeOf(at.type)!, pointeeOf(cast.type)!));
  // What an event handler casts under a test of the event is that event's data, and not the context it was set up with.
  const isChosen = (at: Instruction, where: Leg): boolean => {
    const feasibility =
      where.calls.length > 0
        ? leastSureOf(where.feasibility, feasibilityThrough(analysis, at, where.calls))
        : "possible";
    return feasibility === "possible" || (feasibility === "tested" && !hasAlternative && !leg.isInCallback);
  };
  const uses = (): Use[] => {
    if (!isReached(leg.calls[0]!.block) || !isChosen(cast, leg)) return [];
    return new UseFinder(analysis, "asItIs").from([cast], leg).filter((use) => isChosen(use.at, use.leg));
  };
  return new LazyView(analysis, cast.node as Conversion, leg, origins, uses);
}

/**
 * The domain of pointers, forwards: what is done with a value. It goes breadth first from each instruction to its users,
 * from a store to the loads that see it, into callees and back out, adding up the offsets on the way.
 */

import { entryOf } from "../../base/maps.js";
import { changesPointee, isRawMemory, pointsToRawMemory } from "../../frontend/types/tree-queries.js";
import type { Call, Expression } from "../../frontend/types/tree.js";
import { innermostElement, isSameType, isVoidPointer, pointeeOf } from "../../frontend/types/type-queries.js";
import type { CType } from "../../frontend/types/types.js";
import { isReached } from "../../ir/dominance.js";
import type { Instruction } from "../../ir/instructions.js";
import { copiedValue, entryDefinitionOf } from "../../ir/ir-function.js";
import { isPrivate } from "../../ir/locations.js";
import { Definition } from "../../ir/ssa.js";
import { layoutsAt, type Analysis } from "../analysis.js";
import { castAlike, castsOf, isTypedView } from "../effects/casts.js";
import type { Offset, RouteStep } from "../flow.js";
import { type Feasibility, leastSureOf } from "../ranges/feasibility.js";
import { callbackGiven, calleesOf } from "./callees.js";
import { addOffsets, anyOffset, isSameOffset, joinOffsets, zeroOffset } from "./offsets.js";
import { feasibilityThrough } from "./reach.js";
import { definitionLeftBy, loadsThatMaySee, outParameterOf, reloadsOf } from "./readers.js";
import { addressOperandOf, canHoldAddress, isUntypedAddress, offsetOfElement, stepOf } from "./steps.js";

/**
 * - `accesses` goes on through conversions, `bytes` through those to anything but a record, and `asItIs` stops at the first,
 *   unless the pointer only travels as a `void *` and gets its type back.
 * - `casts` looks only for the conversions that give raw memory a type.
 * - `heldCasts` starts from an object, and looks for the same of the raw pointers that are loaded from it.
 * - `stores` looks for all that may change the object, and leaves calls through pointers alone.
 * - `calls` starts from a function's address, and looks for the calls through it.
 */
export type Goal = "accesses" | "bytes" | "asItIs" | "casts" | "heldCasts" | "stores" | "calls";

/** A stretch of the way: within one call of one function, and between two conversions. */
export interface Leg {
  /** The calls that lead here, outermost first. */
  readonly calls: readonly Instruction[];
  /** The leg that made the last of them. */
  readonly outer: Leg | undefined;
  readonly cast: Instruction | undefined;
  /** For `asItIs`, while the pointer travels as a `void *`: the type that it pointed to. */
  readonly erased: CType | undefined;
  /** The stores and returns by which the pointer left its first function. */
  readonly route: readonly RouteStep[];
  /** For `heldCasts`: the offset of each load on the way from the object. */
  readonly loads: readonly Offset[];
  /** How sure it is that the calls are made. */
  readonly feasibility: Feasibility;
  /** On some path the value is another pointer, or a call on the way runs another function. */
  readonly isOneOfSeveral: boolean;
  /** A function on the way takes the pointer for several types. */
  readonly hasAlternative: boolean;
  /** It is in a callback that a function was only handed, with this as the context. */
  readonly isInCallback: boolean;
}

export interface Use {
  /** `argument` is for a function that cannot be entered, and `escape` for a pointer that is kept or lost from sight. */
  readonly kind: "load" | "store" | "argument" | "cast" | "escape" | "call";
  readonly at: Instruction;
  /** Among the arguments. */
  readonly position: number;
  readonly offset: Offset;
  readonly leg: Leg;
}

export const firstLeg: Leg = {
  calls: [],
  outer: undefined,
  cast: undefined,
  erased: undefined,
  route: [],
  loads: [],
  feasibility: "possible",
  isOneOfSeveral: false,
  hasAlternative: false,
  isInCallback: false,
};

/** The nearest accesses are evidence enough, and no further function is entered for more. */
const enoughAccesses = 48;
/** How often one call is entered, each time from another chain of calls. */
const mostEntries = 4;
const mostLoads = 3;
/**
 * A library's handle is passed from many places into one deep tree of calls, so the search for what it holds keeps to
 * what is near and small. A cast that lies further in is judged from its own side, by what the program stores in the member.
 */
const heldSearch = { steps: 200, instructions: 600 };
/** A `void *` makes no accesses, so `enoughAccesses` would not keep it from going through every container there is. */
const longestErasedRoute = 4;

type Node = Instruction | Definition;

interface Visits {
  readonly offsets: Map<Node, Offset>;
  /** The legs that go on from a load, by its offset. */
  readonly next: Map<string, Leg>;
  readonly uses: Map<Instruction, Use[]>;
}

export class UseFinder {
  private readonly visits = new Map<Leg, Visits>();
  private readonly queue: { at: Node; leg: Leg }[] = [];
  private readonly found: Use[][] = [];
  private readonly families = new Map<Leg["calls"], Leg[]>();
  /** By the call, the leg that makes it, and the parameter. */
  private readonly callLegs = new Map<Instruction, Map<Leg, Map<Instruction, Leg>>>();
  private readonly entries = new Map<Instruction, number>();
  private readonly leftBy = new Set<object>();
  private readonly seeksCasts: boolean;
  private readonly postponed: (() => void)[] = [];
  /** It has met an access as wide as a word. */
  private isUsed = false;
  private start = firstLeg;

  constructor(
    private readonly analysis: Analysis,
    private readonly goal: Goal,
  ) {
    this.seeksCasts = goal === "casts" || goal === "heldCasts";
  }

  from(pointers: readonly Instruction[], leg = firstLeg): Use[] {
    this.start = leg;
    for (const pointer of pointers) {
      const start =
        pointer.op === "parameter"
          ? entryDefinitionOf(pointer)
          : pointer.op === "content"
            ? pointer.definition!
            : pointer;
      this.reach(start, zeroOffset, leg);
    }
    return this.follow();
  }

  /** Only what happens within one call. */
  fromArgument(call: Instruction, position: number): Use[] {
    this.pass(call, position, zeroOffset, firstLeg);
    return this.follow();
  }

  private follow(): Use[] {
    let stepsLeft = this.goal === "heldCasts" ? heldSearch.steps : Infinity;
    for (let next = 0; stepsLeft-- > 0; next++) {
      while (next === this.queue.length && !this.isUsed && this.postponed.length > 0) this.postponed.shift()!();
      if (next === this.queue.length) break;
      const { at, leg } = this.queue[next]!;
      this.analysis.solver.spend();
      const offset = this.visitsOf(leg).offsets.get(at)!;
      if (at instanceof Definition) {
        const onward = at.kind === "phi" ? this.amongSeveral(leg) : leg;
        for (const user of at.ssa.usersOf(at)) this.reach(user, offset, onward);
      } else for (const user of at.users) if (isReached(user.block)) this.passOn(at, user, offset, leg);
    }
    return this.found.flat();
  }

  /** Looking through the whole program is costly, and one access near a cast is proof enough that its type is used. */
  private ifStillUnused(search: () => void): void {
    if (this.goal === "asItIs") this.postponed.push(search);
    else search();
  }

  private visitsOf(leg: Leg): Visits {
    return entryOf(this.visits, leg, () => ({ offsets: new Map(), next: new Map(), uses: new Map() }));
  }

  private reach(at: Node, offset: Offset, leg: Leg): void {
    const { offsets } = this.visitsOf(leg);
    const known = offsets.get(at);
    const joined = known ? joinOffsets(known, offset) : offset;
    if (isSameOffset(known, joined)) return;
    offsets.set(at, joined);
    this.queue.push({ at, leg });
  }

  private record(kind: Use["kind"], at: Instruction, offset: Offset, leg: Leg, position = 0): void {
    if (leg.erased) return;
    const { uses } = this.visitsOf(leg);
    if (kind === "load" || kind === "store") {
      const sizeBytes = layoutsAt(at).layoutOf(at.node.type)?.sizeBytes ?? 0;
      this.isUsed ||= sizeBytes >= Math.min(4, this.analysis.target.pointer.sizeBytes);
    }
    let atSame = uses.get(at);
    if (!atSame) {
      uses.set(at, (atSame = []));
      this.found.push(atSame);
    }
    const index = atSame.findIndex((each) => each.kind === kind && each.position === position);
    const joined = index < 0 ? offset : joinOffsets(atSame[index]!.offset, offset);
    atSame[index < 0 ? atSame.length : index] = { kind, at, position, offset: joined, leg };
  }

  /** All the legs within one call hang on its first, so that a loop comes back to a leg that it has been on. */
  private turn(leg: Leg, change: Partial<Leg>): Leg {
    const { calls, cast, erased, isOneOfSeveral, loads } = { ...leg, ...change };
    const family = entryOf(this.families, calls, () => [leg]);
    const known = family.find(
      (each) =>
        each.cast === cast && each.erased === erased && each.isOneOfSeveral === isOneOfSeveral && each.loads === loads,
    );
    return known ?? family[family.push({ ...leg, ...change }) - 1]!;
  }

  /** Only a store needs to know whether it surely reaches the object. */
  private amongSeveral(leg: Leg): Leg {
    return this.goal === "stores" && !leg.isOneOfSeveral ? this.turn(leg, { isOneOfSeveral: true }) : leg;
  }

  private passOn(value: Instruction, user: Instruction, offset: Offset, leg: Leg): void {
    switch (user.op) {
      case "convert":
        return this.convert(user, offset, leg);
      case "member":
      case "offset":
      case "binary":
        // The casts of an object's parts are judged where they stand, by the part that they name.
        if (this.goal === "casts" && leg.cast && isTypedView(leg.cast)) return;
        if (addressOperandOf(user) === value)
          this.reach(user, addOffsets(offset, stepOf(this.analysis, user, leg.calls)), leg);
        else if (this.goal === "stores" && user.operator === "&" && canHoldAddress(user))
          this.reach(user, anyOffset, leg);
        return;
      case "load":
        return this.load(user, offset, leg);
      case "store":
        if (user.right === value && !this.seeksCasts) {
          this.record("store", user, user.path ? addOffsets(offset, offsetOfElement(user)) : offset, leg);
        }
        return user.left === value ? this.keep(user, offset, leg) : undefined;
      case "phi":
        return this.reach(user, offset, this.amongSeveral(leg));
      case "call":
        if (this.goal === "calls" && user.left === value) this.record("call", user, offset, leg);
        return user.operands.forEach(
          (operand, position) => operand === value && this.pass(user, position, offset, leg),
        );
      case "return":
        return this.giveBack(user, offset, leg);
      case "opaque":
      case "new":
        return this.goal === "stores" ? this.record("escape", user, offset, leg) : undefined;
      default:
    }
  }

  private convert(conversion: Instruction, offset: Offset, leg: Leg): void {
    const { node } = conversion;
    if (!canHoldAddress(conversion)) return;
    if (node.kind !== "conversion" || !changesPointee(node) || this.goal === "stores")
      return this.reach(conversion, offset, leg);
    if (this.goal === "asItIs") return this.eraseOrRestore(conversion, offset, leg);
    if (this.goal === "bytes" && pointeeOf(node.type)!.kind === "record") return;
    if (this.seeksCasts && !pointsToRawMemory(node.type)) {
      const isHeldPointer = this.goal === "casts" || leg.loads.length > 0;
      if (isHeldPointer) this.record("cast", conversion, offset, leg);
      const mayHoldMore = leg.loads.length < mostLoads && holdsUntypedPointer(pointeeOf(node.type)!);
      if (this.goal === "heldCasts" && !mayHoldMore) return;
    }
    this.reach(conversion, offset, this.turn(leg, { cast: conversion }));
  }

  /** Where the pointer was made, its next cast is a view that sees the object for itself. Further on, that sees only a type. */
  private eraseOrRestore(conversion: Instruction, offset: Offset, leg: Leg): void {
    if (leg.erased) {
      if (isSameType(pointeeOf(conversion.type)!, leg.erased))
        this.reach(conversion, offset, this.turn(leg, { erased: undefined }));
      return;
    }
    const hasTravelled = leg.calls.length > this.start.calls.length || leg.route.length > 0;
    const isWhole = isSameOffset(offset, zeroOffset) && copiedValue(conversion.left!).op !== "member";
    if (hasTravelled && isWhole && isVoidPointer(conversion.type))
      this.reach(conversion, offset, this.turn(leg, { erased: pointeeOf(conversion.left!.type) }));
  }

  private load(load: Instruction, offset: Offset, leg: Leg): void {
    if (!this.seeksCasts) return this.goal === "stores" ? undefined : this.record("load", load, offset, leg);
    if (this.goal === "casts" || leg.loads.length >= mostLoads || load.type.kind !== "pointer") return;
    const isFromCaller = ["load", "content"].includes(copiedValue(load).op);
    if (!isFromCaller || !(pointsToRawMemory(load.type) || holdsUntypedPointer(load.type.pointee))) return;
    const key = `${offset.bytes} ${offset.strideBytes}`;
    const next = entryOf(this.visitsOf(leg).next, key, () => this.turn(leg, { loads: [...leg.loads, offset] }));
    this.reach(load, zeroOffset, next);
  }

  private keep(store: Instruction, offset: Offset, leg: Leg): void {
    const { location, ir } = store;
    this.reach(store, offset, leg);
    const definition = location?.loads.length ? ir.ssaOf(location).definitionOf(store.left!) : undefined;
    if (definition) this.reach(definition, offset, leg);
    if (this.seeksCasts) return;
    if (isPrivate(location)) return;
    this.record("escape", store, offset, leg);
    if (this.goal === "stores" || this.found.length >= enoughAccesses) return;
    // One `void *` cell holds many things, so its readers count only when they ask for this pointer's type.
    if (pointsToRawMemory(store.type) && (!leg.erased || leg.route.length >= longestErasedRoute)) return;
    const out = outParameterOf(store);
    if (out) return this.handOut(store, out, offset, leg);
    if (this.leftBy.has(store)) return;
    this.leftBy.add(store);
    const elsewhere = this.leaving(leg, "stored", store.node);
    this.ifStillUnused(() => {
      for (const load of loadsThatMaySee(this.analysis, store, leg.cast)) this.reach(load, offset, elsewhere);
    });
  }

  private handOut(store: Instruction, out: Instruction, offset: Offset, leg: Leg): void {
    const { calls, outer, cast, erased } = leg;
    if (!outer && this.leftBy.has(store)) return;
    this.leftBy.add(store);
    const next = outer ? this.turn(outer, { cast, erased }) : this.leaving(leg, "stored", store.node);
    for (const call of outer ? calls.slice(-1) : this.analysis.linker.callersOf(store.ir).calls) {
      const definition = definitionLeftBy(call, out);
      if (definition) this.reach(definition, offset, next);
    }
  }

  private leaving(leg: Leg, kind: RouteStep["kind"], at: Expression): Leg {
    return { ...firstLeg, calls: [], cast: leg.cast, erased: leg.erased, route: [...leg.route, { kind, at }] };
  }

  private pass(call: Instruction, position: number, offset: Offset, leg: Leg, isLate = false): void {
    const { analysis, goal } = this;
    const node = call.node as Call;
    const model = analysis.library(node);
    if (position === 0 && model?.returns && model.returns !== "allocation") {
      this.reach(call, model.returns === "first" ? offset : anyOffset, leg);
    }
    const isDirect = node.function !== undefined && !node.function.isVirtual;
    const mayEnter = this.seeksCasts || goal === "stores" || this.found.length < enoughAccesses;
    if (!mayEnter) return;
    if (!node.function && !model && !isLate) {
      if (goal === "asItIs") return this.ifStillUnused(() => this.pass(call, position, offset, leg, true));
      if (goal === "heldCasts" && leg.calls.length > 1) return;
    }
    const { bodies, isOpen } =
      model || (goal === "stores" && !isDirect) ? { bodies: [], isOpen: true } : calleesOf(analysis, call, leg.calls);
    const parameters = bodies.flatMap((body) => body.parameters[position] ?? []);
    if (!this.seeksCasts && (isOpen || parameters.length < bodies.length))
      this.record("argument", call, offset, leg, position);

    const callback = goal === "stores" ? undefined : callbackGiven(analysis, call, position, leg.calls);
    // Which of several functions is called depends on values that we cannot see, so they must agree on what they are given.
    const isAgreed = !this.seeksCasts || bodies.length === 1 || (goal === "casts" && castAlike(analysis, parameters));
    const entered = isAgreed && !(this.seeksCasts && isOpen) ? parameters : [];
    for (const parameter of entered) this.enter(call, parameter, offset, leg, false);
    if (callback) this.enter(call, callback, offset, leg, true);
  }

  private enter(call: Instruction, parameter: Instruction, offset: Offset, leg: Leg, isCallback: boolean): void {
    const { analysis, goal } = this;
    // A parameter with a type of its own speaks for the object from there on, so only a call that may return it matters.
    if (goal === "casts" && leg.cast && isTypedView(leg.cast) && !isSameType(call.type, parameter.type)) return;
    if (leg.calls.includes(call)) return goal === "stores" ? this.record("escape", call, offset, leg) : undefined;
    if (goal === "heldCasts" && parameter.ir.instructions.length > heldSearch.instructions) return;
    const byParameter = entryOf(this.callLegs, call, () => new Map<Leg, Map<Instruction, Leg>>());
    const legs = entryOf(byParameter, leg, () => new Map<Instruction, Leg>());
    let next = legs.get(parameter);
    if (!next) {
      const feasibility =
        leg.calls.length > 0 ? leastSureOf(leg.feasibility, feasibilityThrough(analysis, call, leg.calls)) : "possible";
      if (feasibility === "never") return;
      const isSure = feasibility === "possible";
      let { hasAlternative } = leg;
      if (goal !== "stores" && isUntypedAddress(parameter)) {
        const { type, isSeveral, isOpen, isReturned } = castsOf(analysis, parameter);
        hasAlternative ||= isSeveral;
        // What is only one of many things, to a function that is called in some cases only, shows nothing.
        if (isSeveral && !isSure) return;
        if (goal === "casts" && (feasibility === "selected" || !(type ?? (isSeveral || isOpen || isReturned)))) return;
      }
      const entries = (this.entries.get(call) ?? 0) + 1;
      if (entries > mostEntries * Math.max(1, call.operands.length)) {
        return goal === "stores" ? this.record("escape", call, offset, leg) : undefined;
      }
      this.entries.set(call, entries);
      next = {
        ...leg,
        calls: [...leg.calls, call],
        outer: leg,
        feasibility,
        hasAlternative,
        isInCallback: leg.isInCallback || isCallback,
      };
      legs.set(parameter, next);
    }
    this.reach(entryDefinitionOf(parameter), offset, next);
    if (goal === "casts" && isUntypedAddress(parameter) && castsOf(analysis, parameter).isKept) {
      for (const reload of reloadsOf(analysis, parameter))
        this.reach(reload.value, addOffsets(offset, reload.offset), next);
    }
  }

  private giveBack(exit: Instruction, offset: Offset, leg: Leg): void {
    const { calls, outer, cast, erased, loads, isOneOfSeveral } = leg;
    if (outer) {
      // What a call returns is followed from the caller's own side when casts are sought, since its origin shows it there.
      const leavesStart = this.seeksCasts && calls.length === 1;
      const mayBeOther = isOneOfSeveral || (this.goal === "stores" && exit.ir.returns.length > 1);
      if (!leavesStart && !leg.isInCallback)
        this.reach(calls.at(-1)!, offset, this.turn(outer, { cast, erased, loads, isOneOfSeveral: mayBeOther }));
      return;
    }
    // A typed pointer that is returned is used as that type by the callers.
    const isUnused = this.goal === "asItIs" && this.found.flat().every(({ kind }) => kind === "escape");
    if ((!isUnused && this.goal !== "calls") || this.leftBy.has(exit.ir)) return;
    this.leftBy.add(exit.ir);
    for (const call of this.analysis.linker.callersOf(exit.ir).calls)
      this.reach(call, offset, this.leaving(leg, "returned", call.node));
  }
}

/** Whether a raw pointer can be loaded from an object of the type, or from one that it points to. */
export function holdsUntypedPointer(type: CType, depth = 1): boolean {
  const element = innermostElement(type);
  if (element.kind === "pointer")
    return isRawMemory(element.pointee) || (depth > 0 && holdsUntypedPointer(element.pointee, depth - 1));
  const fields = element.kind === "record" ? (element.declaration.definition?.fields ?? []) : [];
  return fields.some((field) => holdsUntypedPointer(field.type, depth));
}

/**
 * Slices of one function's IR: the instructions that a value is made from, or those that a pointer goes on to. A slice is
 * written down without positions or the names of locals, so that two versions of a function can be compared by it.
 */

import { isUntypedAddress } from "../analysis/pointers/steps.js";
import { groupBy } from "../base/collections.js";
import { memoised } from "../base/memoised.js";
import { isHeaderPath } from "../files/language.js";
import { siteOf } from "../frontend/preprocess/site.js";
import type { TokenRange } from "../frontend/preprocess/token.js";
import { canonicalTypeText } from "../frontend/types/spelling.js";
import { isConstant, pointsToRawMemory, withoutConversions } from "../frontend/types/tree-queries.js";
import type { Call, Expression, FunctionDeclaration, Variable } from "../frontend/types/tree.js";
import { derivesFrom, innermostElement, isSameType, isVoidPointer, pointeeOf } from "../frontend/types/type-queries.js";
import type { CType, Field, RecordDeclaration } from "../frontend/types/types.js";
import { isReached } from "../ir/dominance.js";
import type { BasicBlock, Instruction } from "../ir/instructions.js";
import { copiedValue, type IrFunction } from "../ir/ir-function.js";
import type { MemoryLocation } from "../ir/locations.js";
import type { Channel, ChannelKind } from "./channels.js";

/** A channel as one unit sees it. Plain data. */
export interface LocalChannel extends Channel {
  /** No other unit can read it, short of including the same text. */
  readonly isInternal: boolean;
  /** For a member, the record that has it. */
  readonly parent?: Pick<RecordDeclaration, "tag" | "name">;
}

/** A global or a member. */
export type Cell = Variable | Field;

export function channelOfFunction(
  kind: ChannelKind,
  { name, isInternal, definition }: FunctionDeclaration,
): LocalChannel {
  // An override in a header is called through its base, by units that need not include it.
  const isIncluded = definition !== undefined && isInHeader(definition) && !definition.declaration.isVirtual;
  // Only the start-up code calls `main`, and a repository may have dozens.
  return { kind, name, isInternal: isInternal || isIncluded || name === "main" };
}

export function channelOfArgument(callee: FunctionDeclaration, position: number): LocalChannel {
  const channel = channelOfFunction("arguments", callee);
  return callee.owner || callee.type.isVariadic ? channel : { ...channel, position };
}

export function channelOfCell(kind: "stores" | "loads", cell: Cell): LocalChannel {
  if (!("parent" in cell)) return { kind, name: cell.name, isInternal: !cell.hasExternalLinkage };
  const { tag, name } = cell.parent;
  return {
    kind,
    name: cell.name ?? "",
    record: [tag ?? name ?? ""],
    isInternal: !isInHeader(cell.at),
    parent: { tag, name },
  };
}

/** Undefined for a call through a pointer. */
export function channelOfCall(kind: ChannelKind, { node }: Instruction): LocalChannel | undefined {
  const { function: callee, name } = node as Call;
  return callee ? channelOfFunction(kind, callee) : name === undefined ? undefined : { kind, name, isInternal: false };
}

function isInHeader(range: TokenRange): boolean {
  return isHeaderPath(siteOf(range).span.file.path);
}

/** The member that a load or a store accesses, and the global that it lies in. */
export function cellsOf(access: Instruction): Cell[] {
  let lvalue: Expression = access.node;
  while (lvalue.kind === "index" && lvalue.pointer.kind === "decay") lvalue = lvalue.pointer.operand;
  const initialised = access.path?.findLast((step) => typeof step === "object");
  const field = initialised ?? (lvalue.kind === "member" ? lvalue.field : undefined);
  const location = locationAround(access);
  const { root } = access.ir;
  const variable =
    root.kind === "variableDefinition" && access.op === "store"
      ? root.variable
      : location && !location.isIndirect && !location.isLocal
        ? location.variable
        : undefined;
  return [field, variable].filter((cell) => cell !== undefined);
}

function locationAround({ location, node, ir }: Instruction): MemoryLocation | undefined {
  return location ?? ir.locations.around(node);
}

/** The loads and stores in each local, its members and its elements. */
const accessesByLocal = memoised((ir: IrFunction) =>
  groupBy(
    ir.instructions.filter(({ op }) => op === "load" || op === "store"),
    (access) => {
      const location = locationAround(access);
      return location?.isLocal ? location.variable : undefined;
    },
  ),
);

function accessesTo(variable: Variable, op: "load" | "store", ir: IrFunction): Instruction[] {
  return (accessesByLocal(ir).get(variable) ?? []).filter((access) => access.op === op);
}

/** With a record's members, since a caller's findings rest on the layout that its pointer is converted to. */
export const describeType = memoised((type: CType): string => {
  const inner = innermostElement(pointeeOf(type) ?? type);
  const record = inner.kind === "record" ? inner.declaration.definition : undefined;
  const fields = record?.fields.map((field) => `${canonicalTypeText(field.type)}${field.alignBytes ?? ""}`);
  const traits = [inner.mayAlias, inner.alignBytes, record?.isPacked, record?.packBytes, record?.alignBytes, fields];
  return `${canonicalTypeText(type)} ${traits.join()}`;
});

export class Slice {
  /** The channels that it reads. If one of them is altered, so is whatever the slice stands for. */
  readonly reads: LocalChannel[] = [];
  /** A pointer in it is converted to point to another type. */
  converts = false;
  /** Going forward, it is converted to a type through which an access can be a fault. */
  isRetyped = false;
  takesAddress = false;
  takesFunction = false;
  /** It loads a number that the analysis cannot know, and so can tell little of whatever is made from that. */
  isVague = false;
  /** Going forward, the members that are used through it, and how. */
  readonly members = new Set<string>();
  /** Those of `reads` that a pointer to a struct comes to while it still has that type. */
  readonly readsAsTyped: LocalChannel[] = [];
  readonly membersOfCallees: LocalChannel[] = [];
  private readonly steps: string[] = [];
  /** What counts once however often it is done, such as reading through a pointer. */
  private readonly traits = new Set<string>();
  private readonly sources = new Set<Instruction>();
  private readonly locations = new Set<MemoryLocation>();

  get text(): string {
    return [...this.steps, ...[...this.traits].sort()].join(";");
  }

  /** Adds all that a value is made from, and the conditions on those variables under which `at` is reached. */
  backward(value: Instruction, at?: BasicBlock): this {
    const pending = [value];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (this.sources.has(next)) continue;
      this.sources.add(next);
      this.steps.push(`${next.op}${next.operator ?? ""} ${next.constant ?? ""} ${describeType(next.type)}`);
      for (const source of this.sourcesOf(next)) if (source) pending.push(source);
    }
    for (let block = this.locations.size > 0 ? at : undefined; block; block = block.dominator) {
      const { branch } = block;
      if (!branch || !this.isTestedBy(branch.value)) continue;
      this.steps.push(`${branch.kind === "test" ? branch.holds : branch.label.match?.value}`);
      this.backward(branch.value);
    }
    return this;
  }

  /** A pointer counts only where it is tested as a number, as for its alignment. */
  private isTestedBy({ op, type, location, left, right }: Instruction, isNumber = false): boolean {
    if (op === "load") return !!location && this.locations.has(location) && (isNumber || type.kind !== "pointer");
    return op !== "call" && [left, right].some((each) => each && this.isTestedBy(each, isNumber || op === "binary"));
  }

  private sourcesOf(value: Instruction): readonly (Instruction | undefined)[] {
    const { op, node, ir, left, right, operands } = value;
    switch (op) {
      case "parameter":
        this.steps.push(`${ir.parameters.indexOf(value)}`);
        if (ir.definition) this.reads.push(channelOfArgument(ir.definition.declaration, ir.parameters.indexOf(value)));
        return [];
      case "address":
        return this.sourcesOfObject(node, ir);
      case "load":
        return this.sourcesOfLoad(value);
      case "store":
        return [left];
      case "member":
        if (node.kind === "member") this.steps.push(node.field.name ?? "");
        return [left];
      case "call":
        return this.sourcesOfCall(value);
      case "convert":
        this.converts ||= changesPointee(value);
        return [left];
      default:
        return [left, right, ...operands];
    }
  }

  private sourcesOfObject(node: Expression, ir: IrFunction): Instruction[] {
    this.takesAddress = true;
    this.steps.push(describeType(node.type));
    if (node.kind === "function") {
      this.takesFunction = true;
      this.steps.push(node.function.name);
      for (const kind of ["result", "range", "parameters"] as const)
        this.reads.push(channelOfFunction(kind, node.function));
    }
    if (node.kind !== "variable") return [];
    const { variable } = node;
    this.steps.push(`${variable.storage} ${variable.alignBytes}`);
    if (ir.locations.ofVariable(variable).isLocal)
      return accessesTo(variable, "store", ir).filter(({ type }) => type.kind === "pointer");
    this.steps.push(variable.name);
    this.reads.push(channelOfCell("stores", variable));
    return [];
  }

  private sourcesOfLoad(load: Instruction): (Instruction | undefined)[] {
    const { ir, type, left } = load;
    const location = locationAround(load);
    if (load.location) this.locations.add(load.location);
    const seen = copiedValue(load);
    if (seen !== load && !["phi", "content"].includes(seen.op)) return [seen];

    const cells = cellsOf(load);
    const isOfConstant = cells.some((cell) => "storage" in cell && isConstant(cell));
    for (const cell of cells) {
      this.steps.push(cell.name ?? "");
      this.reads.push(channelOfCell("stores", cell));
    }
    const writes = load.location?.writes ?? [];
    const written = writes.map(({ value }) => value);
    // A call that is lent the address of a local may store in it, perhaps a pointer that it is given.
    for (const { value, at } of location?.isLocal ? writes : []) {
      const call = value ? undefined : ir.valueOf(at);
      const channel = call?.op === "call" && channelOfCall("parameters", call);
      if (!channel) continue;
      this.steps.push(channel.name);
      this.reads.push(channel);
      if (pointsToRawMemory(type))
        written.push(...call.operands.filter((each) => each.op !== "address" && pointsToRawMemory(each.type)));
    }
    if (location?.isLocal) {
      const { variable } = location;
      return [ir.parameterFor(variable), ...written, ...(load.location ? [] : accessesTo(variable, "store", ir)), left];
    }
    this.isVague ||= type.kind !== "pointer" && !isOfConstant;
    // Whichever object it is a member of, what it holds comes by the member's channel.
    return isOfConstant || (cells.length === 0 && type.kind === "pointer") ? [...written, left] : written;
  }

  /**
   * Adds all that is done with a pointer. While it keeps the type that it came with, the other side of the function
   * depends only on whether it is used at all.
   */
  forward(starts: readonly Instruction[]): this {
    const reached = new Map(starts.map((start) => [start, pointeeOf(start.type)?.kind !== "record"]));
    for (const [pointer, isFollowedClosely] of reached) {
      for (const user of pointer.users) {
        if (!isReached(user.block)) continue;
        const isClose = isFollowedClosely || (user.op === "convert" && changesPointee(user));
        for (const next of this.useOf(pointer, user, isClose)) if (!reached.has(next)) reached.set(next, isClose);
      }
    }
    return this;
  }

  /** Gives the values that carry the pointer on. */
  private useOf(pointer: Instruction, user: Instruction, isClose: boolean): readonly Instruction[] {
    const note = (trait: string): unknown => this.traits.add(isClose ? trait : "used");
    const { op, left, right, type } = user;
    switch (op) {
      case "convert":
        if (changesPointee(user)) {
          this.converts = true;
          this.isRetyped ||= type.kind === "pointer" && !pointsToRawMemory(type);
          this.steps.push(`${describeType(pointer.type)} to ${describeType(type)}`);
        }
        return type.kind === "bool" ? [] : [user];
      case "offset":
      case "binary":
        if (op === "offset" && left !== pointer) return [];
        note(`${op}${user.operator}`);
        if (isClose) this.backward(left === pointer ? right! : left!);
        return [user];
      case "phi":
        return [user];
      case "member":
        for (const use of user.users)
          if (user.node.kind === "member") this.members.add(`${use.op} ${user.node.field.name}`);
        note(`member of ${describeType(pointer.type)}`);
        // An array that is a member of foreign bytes may be converted again.
        return isClose && user.node.type.kind === "array" ? [user] : [];
      case "load":
        note(`load ${describeType(type)}`);
        return type.kind === "pointer" && cellsOf(user).length === 0 ? [user] : [];
      case "store":
        if (left === pointer) return this.keep(user, note);
        note(`store ${describeType(type)}`);
        if (isClose && left && cellsOf(user).length === 0) this.backward(left);
        return [];
      case "call":
        note(`${channelOfCall("parameters", user)?.name} ${user.operands.indexOf(pointer)}`);
        if (left === pointer) for (const operand of user.operands) this.backward(operand);
        else this.passTo(user, isClose);
        // A callback is called with the context that comes with it.
        if (isFunctionAddress(pointer))
          for (const context of user.operands) if (isVoidPointer(context.type)) this.backward(context);
        return isClose ? comingBackFrom(user, pointer) : [];
      case "compare":
      case "unary":
        if (pointer.type.kind !== "pointer") note(`${op}${user.operator}`);
        return [];
      case "return": {
        note(op);
        // The callers say by this channel what they do with the result.
        const declaration = isClose && user.ir.definition?.declaration;
        if (declaration) this.reads.push(channelOfFunction("arguments", declaration));
        return [];
      }
      default:
        note(op);
        return [];
    }
  }

  private passTo(call: Instruction, isClose: boolean): void {
    const channel = channelOfCall("parameters", call);
    if (channel) {
      this.reads.push(channel);
      if (!isClose) this.readsAsTyped.push(channel);
      this.membersOfCallees.push({ ...channel, kind: "members" });
    } else if (call.left) this.reads.push(...new Slice().backward(call.left).reads);
    // A size says how much of the object is accessed, and a callback what is done with it.
    for (const operand of isClose ? call.operands : []) {
      if (operand.constant !== undefined) this.traits.add(`${channel?.name} with ${operand.constant}`);
      if (isFunctionAddress(operand)) this.backward(operand);
    }
  }

  private keep(store: Instruction, note: (trait: string) => void): Instruction[] {
    const location = locationAround(store);
    const cells = cellsOf(store);
    for (const cell of cells) this.reads.push(channelOfCell("loads", cell));
    if (cells.length > 0 || !location?.isLocal) note(`kept in ${cells.map(({ name }) => name).join()}`);
    if (!location?.isLocal) return [store];
    const loads = store.location?.loads ?? accessesTo(location.variable, "load", store.ir);
    return [store, ...loads, ...location.root.addresses];
  }

  /** A result may be made from any argument of its own sort, and a raw pointer from a size or an offset too. */
  private sourcesOfCall(call: Instruction): (Instruction | undefined)[] {
    const channel = channelOfCall("result", call);
    if (channel) {
      this.steps.push(channel.name);
      this.reads.push(channel, { ...channel, kind: "range" });
    }
    const mayGive = ({ type }: Instruction): boolean =>
      pointsToRawMemory(call.type) || (type.kind === "pointer") === (call.type.kind === "pointer");
    return [channel ? undefined : call.left, ...call.operands.filter(mayGive)];
  }
}

/** The IR gives each address the type `void *`. */
function isFunctionAddress({ type, node }: Instruction): boolean {
  return pointeeOf(type)?.kind === "function" || node.type.kind === "function";
}

/** A callee may return a pointer, leave it in an out-parameter, or keep it in an object from which a getter gives it back. */
function comingBackFrom(call: Instruction, pointer: Instruction): Instruction[] {
  const holders = call.operands.filter((operand) => operand !== pointer).flatMap((operand) => holderIn(operand) ?? []);
  const getters = holders.flatMap(
    (holder) =>
      gettersByHolder(call.ir)
        .get(holder)
        ?.map((each) => each.call) ?? [],
  );
  const mayBeIt = (value: Instruction): boolean =>
    value.type.kind === "pointer" && (isUntypedAddress(value) || isSameType(value.type, pointer.type));
  return [call, ...getters, ...loadsOfOutParameters(call)].filter(mayBeIt);
}

/** Of the local pointers whose addresses a call is given. */
export function loadsOfOutParameters({ operands, ir }: Instruction): Instruction[] {
  return operands.flatMap(({ op, node }) =>
    op === "address" && node.kind === "variable" && node.type.kind === "pointer"
      ? accessesTo(node.variable, "load", ir)
      : [],
  );
}

/** The variable that is, or points to, a record. */
function holderIn({ node }: Instruction): Variable | undefined {
  const named = withoutConversions(node);
  const isRecord = (pointeeOf(named.type) ?? named.type).kind === "record";
  return named.kind === "variable" && isRecord ? named.variable : undefined;
}

const gettersByHolder = memoised(({ instructions }: IrFunction) =>
  groupBy(
    instructions
      .filter((each) => each.op === "call" && each.type.kind === "pointer")
      .flatMap((call) => call.operands.map((operand) => ({ call, holder: holderIn(operand) }))),
    ({ holder }) => holder,
  ),
);

/** Whether a number is a pointer that was converted, and perhaps moved or masked since. */
export function isMadeFromAddress(number: Instruction, depth = 0): boolean {
  const { op, type, left, right } = copiedValue(number);
  if (type.kind === "pointer" || depth > 8) return type.kind === "pointer";
  if (op === "convert") return type.kind !== "bool" && isMadeFromAddress(left!, depth + 1);
  const operands = op === "binary" ? [left!, right!].filter((each) => each.type.kind !== "pointer") : [];
  return operands.some((operand) => isMadeFromAddress(operand, depth + 1));
}

/** Whether anything but a test or a `return` uses a number. */
export function isComputedWith(number: Instruction): boolean {
  const copies = new Set([number]);
  for (const copy of copies) {
    for (const user of copy.users) {
      const { op, type, operator, location } = user;
      if (op === "phi" || (op === "convert" && (type.kind === "integer" || type.kind === "bool"))) copies.add(user);
      else if (op === "store" && type.kind === "integer" && cellsOf(user).length > 0) copies.add(user);
      else if (op === "store" && location?.isLocal) for (const each of [user, ...location.loads]) copies.add(each);
      else if (op !== "compare" && op !== "return" && operator !== "!") return true;
    }
  }
  return false;
}

/** A change of qualifiers alone is none, and nor is the conversion of a null pointer or of a class to its base. */
function changesPointee({ type, left }: Instruction): boolean {
  const [from, to] = [left!.type, type].map(pointeeOf);
  if (!from || !to) return (from ?? to) !== undefined && type.kind !== "bool" && left!.constant !== 0n;
  const bare = (pointee: CType): string => canonicalTypeText({ ...pointee, isConst: false, isVolatile: false });
  // The IR gives each address the type `void *`.
  const actual = left!.op === "address" || left!.op === "member" ? left!.node.type : from;
  if (actual.kind === "record" && to.kind === "record" && derivesFrom(actual.declaration, to.declaration)) return false;
  return left!.constant !== 0n && actual !== to && bare(innermostElement(actual)) !== bare(innermostElement(to));
}

/**
 * What a declaration puts into each channel: one crossing for each value that enters or leaves it. If an edit leaves a
 * function's crossings as they were, no other declaration's findings change. They are taken from the function alone,
 * without the solver, so that telling costs no other unit.
 */

import { uniqueBy } from "../base/collections.js";
import { memoised } from "../base/memoised.js";
import { type Channel, channelKey } from "./channels.js";
import type { TypedItem, TypedUnit } from "../frontend/types/typed-unit.js";
import { pointsToRawMemory } from "../frontend/types/tree-queries.js";
import type { Call, Conversion, FunctionDeclaration, VariableDefinition } from "../frontend/types/tree.js";
import { isArithmetic, isInteger, pointeeOf } from "../frontend/types/type-queries.js";
import { dominates, isReached } from "../ir/dominance.js";
import type { Instruction } from "../ir/instructions.js";
import { type IrFunction, irOf, moduleOf } from "../ir/ir-function.js";
import {
  type Cell,
  cellsOf,
  channelOfArgument,
  channelOfCall,
  channelOfCell,
  channelOfFunction,
  describeType,
  isComputedWith,
  isMadeFromAddress,
  loadsOfOutParameters,
  type LocalChannel,
  Slice,
} from "./slices.js";

export interface Crossing {
  readonly channel: LocalChannel;
  /** Equal for two that tell the channel's readers the same. Empty for one that only hands on what it `reads`. */
  readonly text: string;
  readonly reads: readonly LocalChannel[];
  /** A pointer comes in by it and may be converted, which can give a finding here when its sender is visited. */
  readonly isEntrance?: boolean;
  /** It is a number or a pointer to numbers, and so cannot lead a call to a function. */
  readonly isData?: boolean;
}

/** All that a declaration has to do with channels. Plain data, so it outlives the IR and serves a header's other includers. */
export interface Traffic {
  readonly crossings: readonly Crossing[];
  /** The keys of the channels that it reads, of the kinds that are not read by all that spell their names. */
  readonly chosenReads: ReadonlySet<string>;
}

export const trafficOf = memoised((item: TypedItem, unit: TypedUnit): Traffic => {
  const crossings = crossingsOf(item, unit);
  const isConverted = (value: Instruction): boolean =>
    value.type.kind === "pointer" && new Slice().backward(value).converts;
  const calls = item.functions.flatMap((definition) => irOf(definition).instructions.filter(({ op }) => op === "call"));
  const reads: Channel[] = [
    ...crossings.flatMap(({ channel }) => (channel.kind === "stores" ? { ...channel, kind: "loads" as const } : [])),
    ...item.nodes.flatMap((node) => (node.kind === "member" ? channelOfCell("stores", node.field) : [])),
    ...calls.filter(isComputedWith).flatMap((call) => channelOfCall("range", call) ?? []),
    ...calls
      .filter(({ operands }) => operands.some(isConverted))
      .flatMap((call) => channelOfCall("members", call) ?? []),
  ];
  return { crossings, chosenReads: new Set(reads.map(channelKey)) };
});

function crossingsOf({ functions, nodes }: TypedItem, unit: TypedUnit): readonly Crossing[] {
  const globals = nodes.filter(
    (node): node is VariableDefinition => node.kind === "variableDefinition" && !node.parent,
  );
  return [
    ...functions.flatMap((definition) => {
      const ir = irOf(definition);
      return [...withCallers(ir, definition.declaration), ...ir.instructions.flatMap(crossingsAt)];
    }),
    ...globals.flatMap((node) => ofGlobal(node, moduleOf(unit).lowered(node))),
  ];
}

/** Those of an item's crossings that are entrances. Most items convert no pointer, and are not even lowered. */
export function entrancesOf({ functions, nodes }: TypedItem): readonly Crossing[] {
  if (!nodes.some((node) => node.kind === "conversion" && mayRetype(node))) return [];
  return functions
    .flatMap((definition) => {
      const ir = irOf(definition);
      const loads = ir.instructions.filter(({ op }) => op === "load");
      return [...ofParameters(ir, definition.declaration), ...loads.flatMap(crossingsAt)];
    })
    .filter(({ isEntrance }) => isEntrance);
}

function mayRetype({ type, operand }: Conversion): boolean {
  return type.kind === "pointer" && !pointsToRawMemory(type) && pointeeOf(type) !== pointeeOf(operand.type);
}

/**
 * Whether the item takes the address of one of the functions, or has a call of one that the analysis follows in context.
 * Then the conditions in the callee count too, and crossings leave most of those out. Any other call passes only numbers
 * and structs that are judged by their types, and at most tests or keeps the number that it gets back.
 */
export function looksInto({ functions, nodes }: TypedItem, callees: ReadonlySet<string>): boolean {
  const calls = functions
    .flatMap((definition) => irOf(definition).instructions)
    .filter((each) => each.op === "call" && callees.has(channelOfCall("result", each)?.name ?? ""));
  const mentions = nodes.filter((node) => node.kind === "function" && callees.has(node.function.name));
  const isTraced = (value: Instruction): boolean => {
    if (value.type.kind !== "pointer") return value.type.kind === "record" || isMadeFromAddress(value);
    const slice = new Slice().backward(value);
    return pointeeOf(value.type)?.kind !== "record" || slice.converts || slice.takesAddress;
  };
  return (
    mentions.length > calls.length ||
    calls.some((call) => call.type.kind === "pointer" || isComputedWith(call) || call.operands.some(isTraced))
  );
}

/** For a declaration that spells the channel's name. Most channels are read by all of those. */
export function isReadBy(channel: Channel, { chosenReads }: Traffic): boolean {
  const { kind, record } = channel;
  const isChosen = record !== undefined || kind === "loads" || kind === "range" || kind === "members";
  return !isChosen || chosenReads.has(channelKey(channel));
}

function ofGlobal({ variable, tokens }: VariableDefinition, ir: IrFunction): Crossing[] {
  if (variable.storage === "extern") return [];
  const { type, alignBytes, initializer } = variable;
  const written = initializer ? tokens.slice(initializer.first, initializer.last + 1) : [];
  const text = [describeType(type), alignBytes, ...written.map((token) => token.text)].join(" ");
  const reads =
    initializer && isInteger(type) ? ir.instructions.flatMap((each) => new Slice().backward(each).reads) : [];
  // A pointer is followed through a global only once that is defined.
  const kinds = type.kind === "pointer" ? (["stores", "loads"] as const) : (["stores"] as const);
  const own = kinds.map((kind) => ({ channel: channelOfCell(kind, variable), text, reads }));
  return [...own, ...ir.instructions.flatMap(crossingsAt)];
}

function withCallers(ir: IrFunction, declaration: FunctionDeclaration): Crossing[] {
  const returns = ir.returns.filter(({ left, block }) => left && isReached(block));
  const isRange = returns.length > 1 && returns.every(({ left }) => isInteger(left!.type) && !isMadeFromAddress(left!));
  const result = channelOfFunction(isRange ? "range" : "result", declaration);
  const all = returns.flatMap(({ left, block }) => leaving(result, left!, block));
  const results = uniqueBy(all, ({ text, reads }) => text + reads.map(channelKey).join());
  const { exits } = ir;
  const unavoidable = ir.instructions.filter(
    (each) => each.op === "call" && exits.every((exit) => dominates(each, exit)),
  );
  const stops =
    exits.length === 0 || unavoidable.some(({ node }) => node.kind === "call" && node.function?.neverReturns);
  const exit = {
    channel: channelOfFunction("exits", declaration),
    text: stops ? "never" : "",
    reads: unavoidable.flatMap((call) => channelOfCall("exits", call) ?? []),
  };
  // Each caller is judged by its own arguments, so another's make no difference to it.
  return [...results, ...ofParameters(ir, declaration), exit].map((each) => ({
    ...each,
    reads: each.reads.filter(({ kind }) => kind !== "arguments"),
  }));
}

function ofParameters(ir: IrFunction, declaration: FunctionDeclaration): Crossing[] {
  return ir.definition!.parameters.flatMap((variable, position) => {
    const start = ir.parameters[position];
    if (!start) return [];
    const slice = new Slice().forward([start, ...ir.locations.ofVariable(variable).loads]);
    // A number matters to the caller where it is an address.
    if (start.type.kind !== "pointer" && !slice.converts) return [];
    const isStruct = pointeeOf(start.type)?.kind === "record";
    return [
      {
        channel: channelOfFunction("parameters", declaration),
        text: `${position} ${slice.text}`,
        // Once a struct's pointer is converted, as for `free`, it is judged by its own type and not by the callers'.
        reads: isStruct ? slice.readsAsTyped : slice.reads,
        isEntrance: slice.isRetyped,
      },
      // A project hands its main structs through most of its functions, so this stops at the first in another unit.
      {
        channel: channelOfFunction(isStruct ? "members" : "parameters", declaration),
        text: `${position} ${[...slice.members].sort().join()}`,
        reads: slice.membersOfCallees.filter(({ isInternal }) => isInternal || !isStruct),
      },
    ];
  });
}

function crossingsAt(instruction: Instruction): Crossing[] {
  const { op, node, type, left, block } = instruction;
  if (!isReached(block)) return [];
  if (op === "call") return [...ofArguments(instruction), ...ofResult(instruction)];
  if (op === "address" && node.kind === "function") {
    // It is called with whatever is passed through the pointers that come to hold it.
    const { text, reads } = new Slice().forward([instruction]);
    const { function: callee } = node;
    return callee.type.parameters.map((_, position) => ({ channel: channelOfArgument(callee, position), text, reads }));
  }
  if (op === "store" && left && (type.kind === "pointer" || isMadeFromAddress(left))) {
    return cellsOf(instruction)
      .flatMap(withOverlapping)
      .flatMap((cell) => leaving(channelOfCell("stores", cell), left, block));
  }
  const cells = op === "load" ? cellsOf(instruction) : [];
  if (cells.length === 0) return [];
  const slice = new Slice().forward([instruction]);
  if (type.kind !== "pointer" && !slice.converts) return [];
  if (pointeeOf(type)?.kind === "record" && !slice.isRetyped) return [];
  const { text } = slice;
  return cells
    .flatMap(withOverlapping)
    .map((cell) => ({ channel: channelOfCell("loads", cell), text, reads: slice.reads, isEntrance: slice.isRetyped }));
}

function ofArguments(call: Instruction): Crossing[] {
  const { function: callee } = call.node as Call;
  return call.operands.flatMap((operand, position) =>
    (callee ? leaving(channelOfArgument(callee, position), operand, call.block) : []).map((each) => ({
      ...each,
      text: each.text && `${position} ${each.text}`,
    })),
  );
}

/** A function that hands out a converted pointer is judged by what its callers do with it. */
function ofResult(call: Instruction): Crossing[] {
  const isTyped = ({ type }: Instruction): boolean => type.kind === "pointer" && !pointsToRawMemory(type);
  const pointers = [call, ...loadsOfOutParameters(call)].filter(isTyped);
  const channel = pointers.length > 0 && channelOfCall("arguments", call);
  if (!channel) return [];
  const { text, reads } = new Slice().forward(pointers);
  return [{ channel, text, reads: pointers.some(({ type }) => pointeeOf(type)!.kind === "record") ? [] : reads }];
}

/** Only pointers and integers are followed. A pointer to a struct says no more than its type unless it was made here. */
function leaving(channel: LocalChannel, value: Instruction, block: Instruction["block"]): Crossing[] {
  const { type } = value;
  if (type.kind !== "pointer" && !isInteger(type) && type.kind !== "record") return [];
  const slice = new Slice().backward(value, block);
  const isPlain =
    (pointeeOf(type) ?? type).kind === "record" &&
    !slice.converts &&
    (channel.kind === "arguments" || !slice.takesAddress);
  if (isPlain)
    return channel.kind === "result"
      ? [{ channel, text: "", reads: slice.reads.filter(({ kind }) => kind === "result") }]
      : [];
  const isVague = slice.isVague && isInteger(type) && !isMadeFromAddress(value);
  const isData = isArithmetic(pointeeOf(type) ?? type) && !slice.takesFunction;
  return [{ channel, text: slice.text, reads: isVague ? [] : slice.reads, isData }];
}

function withOverlapping(cell: Cell): readonly Cell[] {
  return "parent" in cell && cell.parent.keyword === "union" ? (cell.parent.definition?.fields ?? [cell]) : [cell];
}

/** An enum handed over as bytes, with a length or a format that belongs to another type. */
import {
  type Access,
  type Arithmetic,
  type Call,
  type Conversion,
  type CType,
  type EnumType,
  type Expression,
  type FixCandidate,
  functionAround,
  innermostElement,
  isSameType,
  insertAfter,
  insertBefore,
  isByte,
  isInteger,
  isRawMemory,
  pointeeOf,
  replace,
  type RuleContext,
  type SizeQuery,
  spell,
  typeText,
  unqualified,
  withoutConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { needsBracketsAsOperand } from "../../common/fix-text.js";
import { integerBytesOf, takesInteger } from "../../portability/variadic/directives.js";
import { formatCallOf } from "../../portability/variadic/format-calls.js";
import { bytes, sizesOn } from "../enums.js";
import { countsElements } from "./counts.js";

function enumPointedToBy({ type }: Expression): EnumType | undefined {
  const pointee = pointeeOf(type);
  const element = pointee && innermostElement(pointee);
  return element?.kind === "enum" && !isByte(element) ? element : undefined;
}

export function checkLengths(context: RuleContext, conversion: Conversion): void {
  const type = enumPointedToBy(conversion.operand);
  const layout = type && isRawMemory(pointeeOf(conversion.type)!) ? context.layoutOf(type) : undefined;
  if (!type || !layout || !context.flow.isReachable(conversion)) return;
  const report = (length: Expression, assumedBytes: number, isUnit: boolean): void =>
    context.report({
      at: conversion,
      message: `${context.quote(length)} is taken for the size of ${spell(type)}`,
      where: `it is ${assumedBytes} and the enum has ${bytes(layout.sizeBytes)}${isUnit && assumedBytes > layout.sizeBytes ? ", so the access overruns it" : ""}`,
      help: "Use the enum's own size, or go through an integer of the size that the other side expects.",
      related: [{ at: length, message: "The length is given here" }],
      fixes: () => (isUnit ? [ownSizeFor(length, type)] : []),
    });

  const accesses = context.flow
    .accessesOf(conversion)
    .filter(({ offset }) => offset.bytes === 0 && offset.strideBytes === 0);
  for (const { lengths, sizeBytes } of [...accesses.map((access) => blockOf(access)), blockAfter(conversion)]) {
    const factors = lengths.flatMap((length) => factorsOf(length, context));
    const queries = factors.filter((factor): factor is SizeQuery => factor.kind === "sizeof");
    // `sizeof` of an enumerator is reported where it stands.
    const isOwnSize = ({ operandType, operand }: SizeQuery): boolean => {
      const element = innermostElement(operandType);
      return (
        operand?.kind === "enumerator" ||
        element.kind === "record" ||
        (element.kind === "enum" && isSameType(element, type))
      );
    };
    const [count] = lengths.length === 1 && layout.sizeBytes > 1 ? lengths : [];
    if (count && countsElements(count, conversion.operand, type, context))
      return reportCount(context, conversion, count, type);
    if (queries.some(isOwnSize)) continue;
    const foreign = queries.find(
      ({ operandType }) => isInteger(operandType) && (factors.length === 1 || !isByte(operandType)),
    );
    if (foreign?.value !== undefined) {
      if (countsOwnUnits(foreign, factors, conversion)) continue;
      if (Number(foreign.value) !== layout.sizeBytes) return report(foreign, Number(foreign.value), true);
    } else if (sizeBytes !== undefined && lengths[0]) {
      const count = elementsBehind(conversion, context);
      // Most code is written with an enum of 4 bytes in mind, whatever an `int` has here.
      const usual = [4, context.target.integers.int.sizeBytes, ...sizesOn(context.allTargets, type.declaration)];
      const assumed = usual.find((size) => size !== layout.sizeBytes && size * count === sizeBytes);
      if (assumed !== undefined)
        return report(lengths.find(({ value }) => value !== 1n) ?? lengths[0], sizeBytes, count === 1);
    }
  }
}

/** A callee that works out by itself how many words a block has, as an allocator does, assumes nothing of its elements. */
function countsOwnUnits(unit: SizeQuery, factors: readonly Expression[], pointer: Conversion): boolean {
  const callee = functionAround(unit);
  if (!callee || callee === functionAround(pointer)) return false;
  const isGiven = (factor: Expression): boolean =>
    factor.value !== undefined || (factor.kind === "variable" && callee.parameters.includes(factor.variable));
  return !factors.every(isGiven);
}

/** `memcpy(out, &mode, sizeof mode)`, where `out` leads to a wider integer. A variable's unset bytes belong to portability/byte-order. */
export function checkCopyToInteger(context: RuleContext, call: Call): void {
  const { flow, layoutOf } = context;
  const transfer = call.arguments.some((each) => enumPointedToBy(withoutConversions(each))) && flow.transferOf(call);
  if (!transfer || transfer.effect !== "copy" || !transfer.source || !transfer.destination) return;
  const destination = withoutImplicitConversions(transfer.destination);
  const [type, integer] = [enumPointedToBy(withoutConversions(transfer.source)), pointeeOf(destination.type)];
  if (!type || integer?.kind !== "integer" || destination.kind !== "variable") return;
  const [held, room] = [layoutOf(type)?.sizeBytes, layoutOf(integer)?.sizeBytes];
  const usual = [context.target.integers.int.sizeBytes, ...sizesOn(context.allTargets, type.declaration)];
  if (!held || !room || transfer.sizeBytes !== held || room <= held || !usual.includes(room)) return;
  const isSetFirst = flow
    .originsOf(destination)
    .flatMap(({ storage }) => flow.accessesTo(storage, call))
    .some(({ lvalue, writes }) => writes && lvalue.last < call.first);
  if (isSetFirst || !flow.isReachable(call)) return;
  context.report({
    at: call,
    level: "warning",
    message: `This copy of ${spell(unqualified(type))} fills only a part of the ${spell(integer)}, and leaves the rest as it was`,
    where: `the enum has ${bytes(held)} and ${spell(integer)} has ${room}`,
    help: "Assign the value, which converts it whatever the sizes are.",
  });
}

function reportCount(context: RuleContext, conversion: Conversion, count: Expression, type: EnumType): void {
  const size = `sizeof(${typeText(unqualified(type))})`;
  const written = withoutImplicitConversions(count);
  const edits = needsBracketsAsOperand(written)
    ? [insertBefore(written, "("), insertAfter(written, `) * ${size}`)]
    : [insertAfter(written, ` * ${size}`)];
  context.report({
    at: conversion,
    message: `${context.quote(count)} counts the elements but is taken for their bytes, so the last ones are left out`,
    where: `${spell(unqualified(type))} has ${bytes(context.layoutOf(type)!.sizeBytes)}`,
    help: "Multiply the count by the size of an element.",
    related: [{ at: count, message: "The length is given here" }],
    fixes: () => [{ title: "Multiply it by the enum's size", safety: "unsafe", edits }],
  });
}

interface Block {
  /** The expressions whose product is the length, as the outermost caller wrote them. */
  readonly lengths: readonly Expression[];
  readonly sizeBytes: number | undefined;
}

function blockOf({ transfer, length, sizeBytes, calls }: Access): Block {
  const inCaller = (expression: Expression): Expression =>
    calls.reduceRight((value, call) => {
      const node = withoutConversions(value);
      const position = node.kind === "variable" ? call.function?.definition?.parameters.indexOf(node.variable) : -1;
      return call.arguments[position ?? -1] ?? value;
    }, expression);
  return { lengths: (transfer?.lengths ?? (length ? [length] : [])).map(inCaller), sizeBytes };
}

/** A `sizeof` right after the pointer is its length whatever the function does, and so is `qsort`'s. */
function blockAfter(pointer: Conversion): Block {
  const call = pointer.parent?.kind === "call" ? pointer.parent : undefined;
  const next = call?.arguments[call.arguments.indexOf(pointer) + (/^(qsort|bsearch)$/.test(call.name ?? "") ? 2 : 1)];
  return { lengths: next ? [next] : [], sizeBytes: undefined };
}

function factorsOf(length: Expression, context: RuleContext, depth = 0): Expression[] {
  const node = withoutConversions(length);
  if (node.kind === "arithmetic" && node.operator === "*")
    return [node.left, node.right].flatMap((side) => factorsOf(side, context, depth));
  const [source, ...others] = node.kind === "variable" && depth < 3 ? context.flow.sourcesOf(node) : [];
  if (source && source !== node && others.length === 0) return factorsOf(source, context, depth + 1);
  return node.value === 1n && node.kind !== "sizeof" ? [] : [node];
}

/** How many enums the pointer is known to lead to: an array's length, or else one. */
function elementsBehind({ operand }: Conversion, { layoutOf }: RuleContext): number {
  const object = operand.kind === "decay" ? operand.operand.type : pointeeOf(operand.type)!;
  return (layoutOf(object)?.sizeBytes ?? 0) / (layoutOf(innermostElement(object))?.sizeBytes ?? 1);
}

/** `sizeof modes / sizeof(int)`, for an array of enums. */
export function checkElementCount(context: RuleContext, { operator, left, right }: Arithmetic): void {
  if (operator !== "/" || left.kind !== "sizeof" || right.kind !== "sizeof" || right.value === undefined) return;
  const element = left.operandType.kind === "array" ? left.operandType.element : undefined;
  const layout = element?.kind === "enum" ? context.layoutOf(element) : undefined;
  const isForeign = right.operandType.kind === "integer" && !isByte(right.operandType);
  // `sizeof` of an enumerator is reported where it stands.
  if (!layout || !isForeign || right.operand?.kind === "enumerator" || Number(right.value) === layout.sizeBytes) return;
  context.report({
    at: right,
    message: `The elements are counted as if ${spell(element!)} had the size of ${spell(right.operandType)}`,
    where: `the enum has ${bytes(layout.sizeBytes)} and ${spell(right.operandType)} has ${right.value}`,
    help: "Divide by the size of the array's first element.",
    fixes: () => [ownSizeFor(right, element!)],
  });
}

function ownSizeFor(length: Expression, type: CType): FixCandidate {
  const text = `sizeof(${typeText({ ...type, isConst: false, isVolatile: false })})`;
  return { title: "Use the enum's own size", safety: "unsafe", edits: [replace(length, text)] };
}

/** `sscanf(text, "%d", &mode)` writes an `int`, and a cast on the address changes nothing. */
export function checkScan(context: RuleContext, call: Call): void {
  const { layoutOf, target, report } = context;
  const scan = call.arguments.some((each) => enumPointedToBy(withoutConversions(each)))
    ? formatCallOf(call, context)
    : undefined;
  if (scan?.style !== "scanf" || !context.flow.isReachable(call)) return;
  scan.directives.forEach((directive, index) => {
    const argument = scan.values[index];
    const type = argument && takesInteger(directive) ? enumPointedToBy(withoutConversions(argument)) : undefined;
    const [held, written] = [type && layoutOf(type), integerBytesOf(directive, target)];
    if (!held || held.sizeBytes === written) return;
    report({
      at: argument!,
      message: `\`${directive.text}\` writes an integer whose size is not that of ${spell(type!)}`,
      where: `it writes ${bytes(written)} and the enum has ${held.sizeBytes}${written > held.sizeBytes ? ", so it overruns the enum" : ""}`,
      help: "Scan into an integer, check its range, and then convert it.",
    });
  });
}

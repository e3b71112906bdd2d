/** Compares the arguments of a call with the directives of its format. */
import {
  type Call,
  type Expression,
  isArithmetic,
  isByte,
  type Opaque,
  pointeeOf,
  type RuleContext,
  spell,
  type Target,
  typedefsOf,
  unqualified,
  withoutConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { isLengthType, statedWidthOf } from "../../common/widths.js";
import { bytes } from "../../enum/enums.js";
import { type Directive, integerBytesOf, spareEndingIn, takesFloating, takesInteger } from "./directives.js";
import { directiveFixes } from "./format-fixes.js";
import type { FormatCall } from "./format-calls.js";
import { agree, consequenceOf, type Slot, slotOf, slotOfArgument } from "./slots.js";

export function checkFormat(context: RuleContext, call: Call, { style, format, directives, values }: FormatCall): void {
  const spare = style === "printf" ? spareEndingIn(format) : undefined;
  if (spare) {
    context.report({
      at: call,
      series: call,
      key: "ending",
      level: "warning",
      message: `\`${spare.directive}\` is a whole directive, so the macro after it does not choose the argument's size and is printed as text`,
      where: `the macro stands for \`${spare.ending}\``,
      help: 'Leave the conversion to the macro, as in `"%" PRIu16`.',
    });
  }
  const missing = directives[values.length];
  // An unknown macro may stand for several arguments.
  if (missing && values.every(({ type }) => type.kind !== "unknown")) {
    context.report({
      at: call,
      series: call,
      message: `No argument is passed for \`${missing.text}\`, so it ${style === "printf" ? "prints garbage" : "stores through a stray pointer"}`,
      help: "Pass an argument for each directive, or write `%%` for a percent sign.",
    });
  }
  for (const [index, value] of values.entries()) {
    const directive = directives[index];
    if (!directive || (value.type.kind === "unknown" && values.length < directives.length)) return;
    (style === "printf" ? checkPrinted : checkScanned)(context, directive, value);
  }
}

/** `readers` are the `va_arg`s that may take each argument, where the callee's body shows them. */
export function checkInferredFormat(
  context: RuleContext,
  { directives, values }: FormatCall,
  readers: () => Opaque[][] | undefined,
): void {
  for (const [index, directive] of directives.entries()) {
    const argument = values[index]!;
    const [passed, taken] = [slotOfArgument(argument, context), slotTakenBy(directive, context.target)];
    if (!takesInteger(directive) || !passed || agree(passed, taken)) continue;
    // A formatter that never takes the directive's usual size gives it a meaning of its own.
    const slots = readers()?.[index]?.map(({ type }) => slotOf(type, context));
    if (slots?.every((slot) => !slot || !agree(slot, taken)) || !context.flow.isReachable(argument)) continue;
    checkPrinted(context, directive, argument, true);
  }
}

/** What `printf` would do, where that is graver than the evidence allows. Only a 64-bit target's lost half is mostly empty. */
function lowered(consequence: ReturnType<typeof consequenceOf>, target: Target): ReturnType<typeof consequenceOf> {
  const isLikely = consequence.level === "error" || (consequence.level === "warning" && target.pointer.sizeBytes < 8);
  return { ...consequence, level: isLikely ? "warning" : "note" };
}

/** With no target declared the code may be firmware, where `uint32_t` is a `long` and a `size_t` is an `unsigned`. */
function maySuitRealTarget({ modifier }: Directive, { type }: Expression, { settings }: RuleContext): boolean {
  if (settings.targetsAreDeclared) return false;
  return modifier === "l" ? statedWidthOf(type) === 32 : modifier === "" && isLengthType(type);
}

function checkPrinted(context: RuleContext, directive: Directive, argument: Expression, isInferred = false): void {
  const [passed, taken] = [slotOfArgument(argument, context), slotTakenBy(directive, context.target)];
  if (!passed) return;
  const value = withoutImplicitConversions(argument);
  // A number that is narrower than an address elsewhere, or only a `char`, holds no string even where the sizes agree.
  const isNoString = directive.letter === "s" && passed.kind === "integer" && !holdsAddress(value, context);
  if (agree(passed, taken) && !isNoString) return;
  const consequence = consequenceOf(argument, passed, taken, context);
  const isDoubtful = takesInteger(directive) && maySuitRealTarget(directive, value, context);
  context.report({
    at: argument,
    series: argument.parent,
    key: directive.text,
    message: `${isInferred ? "If this function formats as `printf` does, " : ""}\`${directive.text}\` does not match ${context.quote(value)}, of type ${spell(unqualified(value.type))}`,
    ...(isNoString
      ? { where: "the number is followed as the address of a string" }
      : isInferred
        ? lowered(consequence, context.target)
        : consequence),
    ...(isDoubtful && { level: "note" }),
    help: "Use the directive for the argument's type, such as `PRIu32` for a `uint32_t` and `%zu` for a `size_t`, or cast the argument.",
    fixes: () => directiveFixes(directive, value.type, value, context),
  });
}

function holdsAddress(value: Expression, { flow, layoutOf, target }: RuleContext): boolean {
  if (layoutOf(value.type)?.sizeBytes !== target.pointer.sizeBytes) return false;
  const isMadeForIt =
    typedefsOf(value.type).length > 0 || value.type.kind !== "integer" || value.type.sign === "unsigned";
  return isMadeForIt || flow.sourcesOf(value).some((source) => withoutConversions(source).type.kind === "pointer");
}

function slotTakenBy(directive: Directive, target: Target): Slot {
  const intBytes = target.integers.int.sizeBytes;
  if (takesInteger(directive))
    return { kind: "integer", sizeBytes: Math.max(intBytes, integerBytesOf(directive, target)) };
  if (takesFloating(directive))
    return {
      kind: "floating",
      sizeBytes: target.floats[directive.modifier === "L" ? "long double" : "double"]!.sizeBytes,
    };
  return directive.letter === "c"
    ? { kind: "integer", sizeBytes: intBytes }
    : { kind: "pointer", sizeBytes: target.pointer.sizeBytes };
}

/** A cast on the address changes nothing, so the object's own type is what counts. */
function checkScanned(context: RuleContext, directive: Directive, argument: Expression): void {
  const { target, quote } = context;
  const address = withoutConversions(argument);
  const help = "Use the directive for the object's type, such as `SCNu32` for a `uint32_t`, or scan into a temporary.";
  if (isArithmetic(argument.type)) {
    const message = `\`${directive.text}\` stores through ${quote(argument)}, which is a number and no address`;
    return context.report({ at: argument, series: argument.parent, message, help: "Pass the object's address." });
  }
  const object = pointeeOf(address.type);
  const isFloating = takesFloating(directive);
  // An enum belongs to enum/size-assumption, and a byte pointer may lead to a buffer.
  if (!object || !isArithmetic(object) || object.kind === "enum" || hasFallbackSize(context, object)) return;
  if ((!isFloating && !takesInteger(directive)) || (isByte(object) && address.kind !== "addressOf")) return;
  const rank = directive.modifier === "L" ? "long double" : directive.modifier === "l" ? "double" : "float";
  const stored = isFloating ? target.floats[rank]!.sizeBytes : integerBytesOf(directive, target);
  const held = context.layoutOf(object)?.sizeBytes;
  const isSameKind = isFloating === (object.kind === "floating");
  if (held === undefined || (held === stored && isSameKind)) return;
  const sizes = `it stores ${bytes(stored)} and the object has ${held}`;
  const sizeFault = `${sizes}, so it ${stored > held ? "overruns the object" : "leaves the rest as it was"}`;
  context.report({
    at: argument,
    series: argument.parent,
    key: directive.text,
    message: `\`${directive.text}\` does not match ${quote(address)}, which points to ${spell(unqualified(object))}`,
    where: isSameKind || stored > held ? sizeFault : `it stores ${isFloating ? "a floating value" : "an integer"}`,
    help,
    fixes: () => directiveFixes(directive, object, undefined, context),
  });
}

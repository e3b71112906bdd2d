import {
  type Call,
  defineRule,
  type FunctionDeclaration,
  isArithmetic,
  isSameType,
  type Opaque,
  replace,
  type RuleContext,
  spell,
  typeText,
  unqualified,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { castEdits, writableType } from "../../common/fix-text.js";
import { formatCallOf, inferredFormatCallOf } from "./format-calls.js";
import { checkFormat, checkInferredFormat } from "./formats.js";
import { readersOf } from "./readers.js";
import { agree, consequenceOf, slotOf, slotOfArgument } from "./slots.js";

export default defineRule({
  id: "portability/variadic",
  level: "error",
  summary: "A variadic argument has another size or kind than its format or `va_arg` takes.",
  create: (context) => ({
    call(call) {
      const formatCall = formatCallOf(call, context);
      if (formatCall) return context.flow.isReachable(call) ? checkFormat(context, call, formatCall) : undefined;
      const inferred = inferredFormatCallOf(call, context);
      if (inferred) checkInferredFormat(context, inferred, () => readersOf(call, inferred.values.length, context.flow));
      else if (call.function?.type.isVariadic) checkReaders(context, call, call.function);
    },
    opaque: (read) => checkPromotedType(context, read),
  }),
});

/** Only the first argument that no reader suits is reported, since it may put all the later ones out of step. */
function checkReaders(context: RuleContext, call: Call, callee: FunctionDeclaration): void {
  const values = call.arguments.slice(callee.type.parameters.length);
  const readers = values.length > 0 ? readersOf(call, values.length, context.flow) : undefined;
  for (const [index, reads] of readers?.entries() ?? []) {
    const argument = values[index]!;
    const passed = slotOfArgument(argument, context);
    const slots = reads.map(({ type }) => slotOf(type, context));
    const [read] = reads;
    if (!passed || !read || !slots.every((taken) => taken && !agree(passed, taken))) continue;
    if (!context.flow.isReachable(call)) return;
    const value = withoutImplicitConversions(argument);
    const isOneType = reads.every(({ type }) => isSameType(type, read.type));
    const typeName = isOneType ? writableType(read.type) : undefined;
    const isNumeric = isArithmetic(read.type) && isArithmetic(value.type);
    return context.report({
      at: argument,
      message: `${context.quote(value)}, of type ${spell(unqualified(value.type))}, is taken as ${spell(read.type)} by \`${callee.name}\``,
      ...consequenceOf(argument, passed, slots[0]!, context),
      help: `Cast the argument to ${spell(read.type)}, or take it as the type that it has.`,
      related: [{ at: read, message: "The argument is taken here" }],
      fixes: () =>
        typeName !== undefined && (isNumeric || value.value === 0n)
          ? [
              {
                title: `Pass it as \`${typeName}\``,
                safety: passed.sizeBytes < slots[0]!.sizeBytes ? "safe" : "unsafe",
                edits: castEdits(context, value, [{ type: typeName, isNumeric: true }]),
              },
            ]
          : [],
    });
  }
}

/** No argument is narrower than `int` or a `float`, and GCC compiles a `va_arg` that asks for one into a trap. */
function checkPromotedType(context: RuleContext, read: Opaque): void {
  const { type, operands } = read;
  // An enum belongs to enum/size-assumption.
  if (!read.takesVariadicArgument || type.kind === "enum" || context.target.compiler === "msvc") return;
  const isFloat = type.kind === "floating" && type.rank === "float";
  const isSmall = type.kind === "bool" || (type.kind === "integer" && (type.rank === "char" || type.rank === "short"));
  if ((!isFloat && !isSmall) || !context.flow.isReachable(read)) return;
  const promoted = isFloat ? "double" : "int";
  const list = operands[0] && context.sourceOf(operands[0]);
  context.report({
    at: read,
    message: `An argument is taken as ${spell(type)}, but it was passed as \`${promoted}\`, so GCC makes the program abort here`,
    help: `Take the argument as \`${promoted}\`, and convert its value.`,
    fixes: () =>
      list === undefined
        ? []
        : [
            {
              title: `Take it as \`${promoted}\``,
              safety: "safe",
              edits: [replace(read, `(${typeText(type)})va_arg(${list}, ${promoted})`)],
            },
          ],
  });
}

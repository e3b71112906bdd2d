/** Finds the calls that take a format: of a library function, of one with a `format` attribute, or of a wrapper. */
import {
  bodyCalledBy,
  type Call,
  type Expression,
  type Flow,
  formatFunctions,
  type FormatParameter,
  type FunctionDeclaration,
  type FunctionDefinition,
  type FunctionType,
  isConstant,
  isInteger,
  memoised,
  pointeeOf,
  type RuleContext,
  type Token,
  type TreeNode,
  useOf,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { type Directive, directivesOf, takesFloating, takesInteger } from "./directives.js";

export interface FormatCall {
  readonly style: FormatParameter["style"];
  /** The string literals that spell the format. */
  readonly format: Expression;
  readonly directives: readonly Directive[];
  readonly values: readonly Expression[];
  /** Nothing says that the function takes a format: the call only looks like one of `printf`. */
  readonly isInferred?: boolean;
}

type Format = Pick<FormatParameter, "style" | "position">;

const deepestWrapper = 3;

/** Undefined if the call takes no format, or one that is no constant. */
export function formatCallOf(call: Call, { flow }: RuleContext): FormatCall | undefined {
  const type = call.function?.type;
  if (type ? !type.isVariadic : formatFunctions.get(call.name ?? "")?.takesList !== false) return undefined;
  const parameter = formatParameterOf(call, flow, 0);
  const argument = parameter && call.arguments[parameter.position];
  const format = argument && literalBehind(argument, flow);
  if (!format) return undefined;
  const values = call.arguments.slice(type?.parameters.length ?? parameter.position + 1);
  return { style: parameter.style, format, directives: directivesOf(format, parameter.style), values };
}

/**
 * A call of a function from a missing header, through a pointer or with a formatter of its own, whose literal has a
 * directive of the right kind for each argument after it. Only sizes are then left to differ.
 */
export function inferredFormatCallOf(call: Call, { flow }: RuleContext): FormatCall | undefined {
  const type = typeCalledBy(call);
  if (type && !type.isVariadic) return undefined;
  const position = type
    ? type.parameters.length - 1
    : call.arguments.findIndex(
        ({ tokens, first, last }) =>
          tokens[first]!.kind === "string" &&
          tokens[last]!.kind === "string" &&
          tokens.slice(first, last + 1).some(({ text }) => text.includes("%")),
      );
  const values = position < 0 ? [] : call.arguments.slice(position + 1);
  const format = values.length > 0 ? literalBehind(call.arguments[position]!, flow) : undefined;
  const directives = format ? directivesOf(format, "printf") : [];
  if (!format || directives.length !== values.length) return undefined;
  const isOfKind = (directive: Directive, index: number): boolean => {
    const { type: passed } = values[index]!;
    if (passed.kind === "unknown") return true;
    if (takesFloating(directive)) return passed.kind === "floating";
    return takesInteger(directive) || directive.letter === "c" ? isInteger(passed) : passed.kind === "pointer";
  };
  return directives.every(isOfKind) ? { style: "printf", format, directives, values, isInferred: true } : undefined;
}

function typeCalledBy(call: Call): FunctionType | undefined {
  const callee = call.function?.type ?? pointeeOf(call.callee.type);
  return callee?.kind === "function" ? callee : undefined;
}

function formatParameterOf(call: Call, flow: Flow, depth: number): Format | undefined {
  const standard = formatFunctions.get(call.name ?? "");
  if (standard) return standard;
  const formatOf = (callee: FunctionDeclaration, bodyOf: () => FunctionDefinition | undefined): Format | undefined =>
    attributeOf(callee) ?? (depth < deepestWrapper ? passedOnBy(bodyOf(), flow, depth) : undefined);
  if (call.function) return formatOf(call.function, () => bodyCalledBy(call));
  // A logger often hands its format to a callback, and every function that the callback may be must agree.
  const [first, ...others] = flow
    .functionsOf(call.callee)
    .map(
      (callee) =>
        formatFunctions.get(callee.name) ??
        formatOf(callee, () => callee.definition ?? bodyCalledBy({ ...call, function: callee })),
    );
  return others.every((each) => each?.style === first?.style && each?.position === first?.position) ? first : undefined;
}

/** The body hands one of its parameters, unchanged, to `vprintf` or its kin as the format. */
function passedOnBy(body: FunctionDefinition | undefined, flow: Flow, depth: number): Format | undefined {
  for (const call of body?.nodes ?? []) {
    if (call.kind !== "call" || typeCalledBy(call)?.isVariadic) continue;
    const inner = formatParameterOf(call, flow, depth + 1);
    const format = inner && call.arguments[inner.position];
    const named = format && withoutConversions(format);
    if (named?.kind !== "variable" || !body!.parameters.includes(named.variable)) continue;
    // One that takes some arguments itself, or steps through the format, has a convention of its own.
    const takesOwn = (node: TreeNode): boolean =>
      (node.kind === "opaque" && node.takesVariadicArgument === true) ||
      (node.kind === "variable" && node.variable === named.variable && useOf(node)?.writes === true);
    return body!.nodes.some(takesOwn)
      ? undefined
      : { style: inner!.style, position: body!.parameters.indexOf(named.variable) };
  }
  return undefined;
}

/** `__attribute__((format(printf, 1, 2)))`, before the function's name or after it. Its count includes `this`, as ours does. */
const attributeOf = memoised(({ at: { tokens, first } }: FunctionDeclaration): Format | undefined => {
  const endsDeclaration = ({ text }: Token): boolean => text === ";" || text === "{" || text === "}";
  let [start, end] = [first, first];
  while (start > 0 && !endsDeclaration(tokens[start - 1]!)) start--;
  while (end < tokens.length && !endsDeclaration(tokens[end]!)) end++;
  const text = tokens
    .slice(start, end)
    .map((token) => token.text)
    .join(" ");
  const [, style, number] =
    /\b(?:__)?format(?:__)? \( (?:__)?(?:gnu_)?(printf|scanf)(?:__)? , (?:\( )*(\d+)/.exec(text) ?? [];
  return style ? { style: style as FormatParameter["style"], position: Number(number) - 1 } : undefined;
});

function literalBehind(argument: Expression, flow: Flow): Expression | undefined {
  const bare = (value: Expression): Expression => {
    const node = withoutConversions(value);
    if (node.kind === "decay") return bare(node.operand);
    return node.kind === "variable" && isConstant(node.variable) && node.variable.initializer
      ? bare(node.variable.initializer)
      : node;
  };
  const direct = bare(argument);
  const [source, ...others] = direct.kind === "variable" ? flow.sourcesOf(direct).map(bare) : [direct];
  if (source?.kind !== "literal" || source.form !== "string" || others.length > 0) return undefined;
  // An unknown macro among the literals may hold any directives.
  const isPlain = ({ kind, text }: Token): boolean => kind === "string" && text.startsWith('"');
  return source.tokens.slice(source.first, source.last + 1).every(isPlain) ? source : undefined;
}

/**
 * Overload resolution, as far as it can be done with certainty. Each argument is ranked against each candidate as the
 * standard ranks conversion sequences, and a candidate wins only if it is no worse anywhere and better somewhere.
 * An unknown type, a user-defined conversion or a template that we cannot instantiate leaves the call unresolved.
 */
import type { SyntaxNode, TemplateArguments, Name } from "../../parse/tree.js";
import { decayedType } from "../basic-types.js";
import type { Context } from "../context.js";
import { isLvalue, isNullPointerConstant } from "../expression-queries.js";
import type { FunctionSymbol } from "../scopes/function-symbol.js";
import type { Overloads } from "../scopes/scope.js";
import { isFailure, type Failure, argumentsOf, withoutFailures } from "../templates/arguments.js";
import {
  type Candidate,
  distinctTemplates,
  candidateFor,
  isMoreSpecialised,
  shapeOf,
} from "../templates/function-instances.js";
import { noteUninstantiated } from "../templates/instance.js";
import type { Expression } from "../tree.js";
import {
  derivesFrom,
  innermostElement,
  involvesUnknown,
  isArithmetic,
  isReference,
  isSameType,
  isScopedEnum,
  pointeeOf,
} from "../type-queries.js";
import type { CType, PointerType } from "../types.js";
import { bindsDirectly, promotedTypeOf } from "./conversions.js";

const ranks = {
  exact: 0,
  /** Binds a reference to `const`. That is worse than binding a plain one, and as good as a copy. */
  qualifiedReference: 1,
  qualification: 2,
  promotion: 3,
  conversion: 4,
  toVoidPointer: 5,
  pointerToBool: 6,
  userDefined: 7,
  ellipsis: 8,
  impossible: 9,
  unknown: 10,
} as const;

type Rank = (typeof ranks)[keyof typeof ranks];

/** A call, or an operator that may be one. */
export interface OverloadUse {
  readonly at: SyntaxNode;
  readonly values: readonly Expression[];
  readonly object?: Expression | undefined;
  readonly explicit?: TemplateArguments | undefined;
  /** For operators, where a lone candidate may lose to the built-in one or to one that we do not see. */
  readonly mustMatch?: boolean;
}

interface Ranked extends Candidate {
  /** The first rank is that of the object. */
  readonly list: readonly Rank[];
}

export function resolveOverload(context: Context, overloads: Overloads, use: OverloadUse): FunctionSymbol | undefined {
  const { explicit, values, mustMatch, object } = use;
  const exact = explicit ? undefined : exactMatch(overloads, values);
  if (exact) return exact;
  const instances = instancesFor(context, overloads, explicit, values);
  const ranked: Ranked[] = [];
  const consider = (symbol: FunctionSymbol, isDoubtful: boolean): void => {
    if (takesCount(symbol, values.length))
      ranked.push({ symbol, isDoubtful, list: rankArguments(context, symbol, object, values) });
  };
  if (!explicit) for (const symbol of overloads.functions) consider(symbol, false);
  for (const { symbol, isDoubtful } of withoutFailures(instances)) consider(symbol, isDoubtful);
  const hasUnknown = overloads.hasUnknown || instances.includes("unknown");
  // With one function of the name there is no choice, and a bad argument is then a fault to report.
  if (overloads.functions.length === 1 && instances.length === 0 && !hasUnknown && !mustMatch) return ranked[0]?.symbol;

  const viable = ranked.filter(({ list }) => !list.includes(ranks.impossible));
  const symbol =
    viable.length === 1 && !hasUnknown && !mustMatch ? viable[0]!.symbol : bestOf(viable, hasUnknown, values.length);
  if (!symbol && !mustMatch) {
    const ruledOut = distinctTemplates(overloads.templates).filter((_, index) => instances[index] === "mismatch");
    const possible = overloads.templates.filter((each) => !ruledOut.some((other) => shapeOf(other) === shapeOf(each)));
    noteUninstantiated(context, use.at, possible);
  }
  return symbol;
}

/** The function that a name with template arguments stands for where it is not called, as in `attach(handler<3>)`. */
export function resolveAddress(context: Context, overloads: Overloads, name: Name): FunctionSymbol | undefined {
  const [only, another] = instancesFor(context, overloads, name.templateArguments, undefined);
  if (only && !isFailure(only) && !another && !overloads.hasUnknown) return only.symbol;
  noteUninstantiated(context, name, overloads.templates);
  return undefined;
}

function instancesFor(
  context: Context,
  { templates }: Overloads,
  written: TemplateArguments | undefined,
  values: readonly Expression[] | undefined,
): (Candidate | Failure)[] {
  if (templates.length === 0) return [];
  const explicit = argumentsOf(context, written ?? []);
  const distinct = distinctTemplates(templates);
  // With only specialisations in sight, the template itself is in a missing header.
  if (isFailure(explicit) || distinct.length === 0) return ["unknown"];
  return distinct.map((template) => candidateFor(context, template, explicit, values));
}

/** A function that takes the very types by value beats all others, and is found without ranking thousands of them. */
function exactMatch(overloads: Overloads, values: readonly Expression[]): FunctionSymbol | undefined {
  if (!overloads.mayTake || overloads.functions.length < 2) return undefined;
  if (values.some((value) => value.kind === "literal" && value.form === "nullptr")) return undefined;
  const types = values.map(({ type }) => decayedType(type));
  const takesTypes = ({ type, takesThis }: FunctionSymbol): boolean =>
    !takesThis &&
    type.parameters.length === types.length &&
    type.parameters.every((each, index) => !isReference(each) && isSameType(each, types[index]!));
  return overloads.mayTake(types).find(takesTypes);
}

function bestOf(viable: readonly Ranked[], hasUnknown: boolean, count: number): FunctionSymbol | undefined {
  if (viable.length === 0 || viable.some(({ list }) => list.includes(ranks.unknown))) return undefined;
  const best = viable.reduce((leader, next) => (isBetter(next, leader, count) ? next : leader));
  if (best.isDoubtful || viable.some((other) => other !== best && !isBetter(best, other, count))) return undefined;
  // What we do not model may match exactly, and then loses only to a function that is no template.
  if (hasUnknown && best.symbol.origin) return undefined;
  const worstAllowed = hasUnknown ? ranks.exact : ranks.pointerToBool;
  return best.list.slice(1).every((rank) => rank <= worstAllowed) ? best.symbol : undefined;
}

function takesCount({ type, takesThis, optionalParameters }: FunctionSymbol, count: number): boolean {
  const parameters = type.parameters.length - (takesThis ? 1 : 0);
  return count >= parameters - optionalParameters && (count <= parameters || type.isVariadic);
}

function isBetter(left: Ranked, right: Ranked, count: number): boolean {
  const differences = left.list.map((_, index) => rankBeside(left, right, index) - rankBeside(right, left, index));
  if (differences.some((difference) => difference !== 0)) return differences.every((difference) => difference <= 0);
  const [one, other] = [left.symbol.origin, right.symbol.origin];
  return other !== undefined && (!one || isMoreSpecialised(one.chosen, other.chosen, count));
}

function rankBeside({ list }: Ranked, { symbol }: Ranked, index: number): Rank {
  const rivalParameter = symbol.type.parameters[index - Number(!symbol.takesThis)];
  const isRivalCopy = rivalParameter !== undefined && !isReference(rivalParameter);
  return list[index] === ranks.qualifiedReference && isRivalCopy ? ranks.exact : list[index]!;
}

/** The first rank is that of the object. */
function rankArguments(
  context: Context,
  symbol: FunctionSymbol,
  object: Expression | undefined,
  values: readonly Expression[],
): Rank[] {
  const { parameters } = symbol.type;
  const self = symbol.takesThis ? pointeeOf(parameters[0]!) : undefined;
  const list: Rank[] = [self && object ? rankQualifiers(object.type, self) : ranks.exact];
  for (let index = 0; index < values.length; index++) {
    const parameter = parameters[index + (self ? 1 : 0)];
    list.push(parameter ? rankArgument(context, values[index]!, parameter) : ranks.ellipsis);
  }
  return list;
}

function rankQualifiers(from: CType, to: CType): Rank {
  if ((from.isConst && !to.isConst) || (from.isVolatile && !to.isVolatile)) return ranks.impossible;
  return !from.isConst === !to.isConst && !from.isVolatile === !to.isVolatile ? ranks.exact : ranks.qualification;
}

function rankArgument(context: Context, value: Expression, parameter: CType): Rank {
  if (involvesUnknown(value.type) || involvesUnknown(parameter)) return ranks.unknown;
  if (!isReference(parameter)) return rankValue(context, value, parameter);
  const { pointee } = parameter;
  if (!bindsDirectly(value.type, pointee))
    return pointee.isConst ? rankValue(context, value, pointee) : ranks.impossible;
  // `T &` and `T &&` are one type to us, so which of them a temporary binds to cannot be told.
  if (!isLvalue(value) && !pointee.isConst) return ranks.unknown;
  const qualifiers = rankQualifiers(innermostElement(value.type), innermostElement(pointee));
  if (qualifiers === ranks.impossible) return qualifiers;
  if (!isSameType(value.type, pointee)) return ranks.conversion;
  return qualifiers === ranks.exact ? qualifiers : ranks.qualifiedReference;
}

function rankValue(context: Context, value: Expression, to: CType): Rank {
  const from = decayedType(value.type);
  const isNullptr = value.kind === "literal" && value.form === "nullptr";
  if (isSameType(from, to) && !isNullptr) return ranks.exact;
  if (from.kind === "record" || to.kind === "record")
    return bindsDirectly(from, to) ? ranks.conversion : ranks.userDefined;
  if (to.kind === "pointer") {
    if (isNullptr || (value.kind === "literal" && isNullPointerConstant(value))) return ranks.conversion;
    return from.kind === "pointer" ? rankPointer(from, to) : ranks.impossible;
  }
  if (from.kind === "pointer") return to.kind === "bool" ? ranks.pointerToBool : ranks.impossible;
  if (!isArithmetic(from) || isScopedEnum(from) || to.kind === "enum") return ranks.impossible;
  if (from.kind === "floating") {
    return from.rank === "float" && to.kind === "floating" && to.rank === "double" ? ranks.promotion : ranks.conversion;
  }
  const fixedType = from.kind === "enum" && from.declaration.hasFixedType ? from.declaration.underlying : undefined;
  if (fixedType && isSameType(fixedType, to)) return ranks.qualification;
  return isSameType(promotedTypeOf(context, value), to) ? ranks.promotion : ranks.conversion;
}

function rankPointer({ pointee: from }: PointerType, { pointee: to }: PointerType): Rank {
  const qualifiers = rankQualifiers(from, to);
  if (qualifiers === ranks.impossible || isSameType(from, to)) return qualifiers;
  if (to.kind === "void") return from.kind === "function" ? ranks.impossible : ranks.toVoidPointer;
  if (from.kind === "record" && to.kind === "record") {
    if (derivesFrom(from.declaration, to.declaration)) return ranks.conversion;
    const hasUnknownBase = from.declaration.definition?.bases.some((base) => base.kind === "unknown") ?? true;
    return hasUnknownBase ? ranks.unknown : ranks.impossible;
  }
  // Qualifiers further down may still be added.
  return from.kind === "pointer" && to.kind === "pointer" ? ranks.unknown : ranks.impossible;
}

/**
 * Tells which conversions the rules cannot judge for want of a type. Many conversions of an unknown type are sound
 * whatever it is, such as `(void)status` or `(uint8_t)(word >> 8)`, and those do not count as unchecked.
 */
import { memoised } from "../../base/memoised.js";
import { textOf } from "../../files/source-file.js";
import { siteOf } from "../../frontend/preprocess/site.js";
import type { TokenRange } from "../../frontend/preprocess/token.js";
import { isNullPointerConstant } from "../../frontend/types/expression-queries.js";
import { withoutImplicitConversions } from "../../frontend/types/tree-queries.js";
import { spell } from "../../frontend/types/spelling.js";
import type { Call, Conversion, Expression, FunctionDefinition } from "../../frontend/types/tree.js";
import {
  contentsOfType,
  involvesUnknown,
  isByte,
  isVoidPointer,
  pointeeOf,
  typedefsOf,
} from "../../frontend/types/type-queries.js";
import type { TypedItem, TypedUnit } from "../../frontend/types/typed-unit.js";
import type { CType, RecordDeclaration, UnknownType } from "../../frontend/types/types.js";
import { placeOf } from "../findings/observe.js";
import { named, type Region, regionOf } from "./unchecked.js";

/** The declaration or function that holds a conversion. */
type Holder = Pick<TypedItem, "nodes">;

export interface UnknownConversion {
  readonly reason: string;
  /** False where no header would help, as with an instance of a template. */
  readonly lacksDeclaration: boolean;
  readonly origins: readonly Region[];
}

/** Whether it is to or from a pointer, or is a cast of or to a type that may be one. */
export function mayConvertPointer({ type, operand, form, context }: Conversion): boolean {
  if (context === "condition") return false;
  if (type.kind === "pointer" || operand.type.kind === "pointer") return true;
  return form !== "implicit" && (type.kind === "unknown" || operand.type.kind === "unknown");
}

/** Undefined for a conversion that the rules can judge. */
export function unknownConversion(node: Conversion, item: Holder, unit: TypedUnit): UnknownConversion | undefined {
  const { type, operand } = node;
  const unknown = unknownIn(type) ?? unknownIn(operand.type);
  const record = unknown || node.form === "implicit" ? undefined : recordNotInView(node, item, unit);
  if ((!unknown && !record) || isSoundForAnyType(node, unit)) return undefined;

  const name = unknown && nameOf(unknown);
  const { span, written } = siteOf(node);
  const code = named(textOf(span).replace(/(\\\r?\n|\s)+/g, " "));
  const where = !written ? "a conversion within" : node.form === "implicit" ? "the conversion of" : "the conversion";
  const lack = record
    ? `the layout of ${spell(record)} is unknown`
    : name
      ? `the type ${named(name)} is unknown`
      : "a type is unknown";
  return {
    reason: `${lack} in ${where} ${code}`,
    lacksDeclaration: unknown?.reason !== "unsupported",
    origins: originsOf(node),
  };
}

/**
 * A function that casts its `void *` or `char *` parameter is right or wrong by what each caller passes. So where that
 * cast cannot be judged, neither can a call.
 */
export function unknownConversionInCallee(
  call: Call,
  unit: TypedUnit,
): (UnknownConversion & { readonly path: string }) | undefined {
  const definition = call.function?.type.parameters.some(isUntypedPointer) ? call.function.definition : undefined;
  const unknown = definition && unknownCastOfParameter(definition, unit);
  const path = unknown && placeOf(definition)?.path;
  if (!unknown || path === undefined) return undefined;
  const reason = `${unknown.reason}, which ${named(call.function!.name)} applies to an argument of this call`;
  return { ...unknown, reason, path, origins: [] };
}

function isUntypedPointer(type: CType): boolean {
  return type.kind === "pointer" && (type.pointee.kind === "void" || isByte(type.pointee));
}

const unknownCastOfParameter = memoised((definition: FunctionDefinition, unit: TypedUnit) => {
  for (const node of definition.nodes) {
    if (node.kind !== "conversion" || node.operand.kind !== "variable" || node.type.kind !== "pointer") continue;
    const { storage, type } = node.operand.variable;
    const unknown = storage === "parameter" && isUntypedPointer(type) && unknownConversion(node, definition, unit);
    if (unknown) return unknown;
  }
  return undefined;
});

/** Only a name that the sources spell. One that a macro of the settings gives may come from a private config. */
function nameOf(type: UnknownType): string | undefined {
  const typedef = typedefsOf(type).at(-1);
  if (!typedef) return undefined;
  const { tokens, first, last } = typedef.at;
  return tokens.slice(first, last + 1).some(({ file, expansion }) => file.isBuiltIn && expansion)
    ? undefined
    : typedef.name;
}

function unknownIn(type: CType): UnknownType | undefined {
  if (!involvesUnknown(type)) return undefined;
  if (type.kind === "pointer") return unknownIn(type.pointee);
  if (type.kind === "array") return unknownIn(type.element);
  if (type.kind === "function") return [type.returns, ...type.parameters].map(unknownIn).find(Boolean);
  return type.kind === "unknown" ? type : undefined;
}

/** A struct that is cast to or from, and whose definition, or the type of one of its members, we lack. */
function recordNotInView({ type, operand }: Conversion, item: Holder, { layouts }: TypedUnit): CType | undefined {
  if (isVoidPointer(type)) return undefined;
  const [to, from] = [pointeeOf(type), pointeeOf(operand.type)];
  if (to?.kind === "record" && from?.kind === "record" && to.declaration === from.declaration) return undefined;
  if (to?.kind === "record" && stepsBackToContainer(operand, to.declaration)) return undefined;
  return [to, from].find((pointee) => {
    if (pointee?.kind !== "record") return false;
    // A struct with no definition is an opaque handle, unless the code reaches into it.
    if (!pointee.declaration.definition) return recordsReachedInto(item).has(pointee.declaration);
    return pointee === to && from !== undefined && from.kind !== "void" && !layouts.layoutOf(pointee);
  });
}

/** `(char *)member - offsetof(T, name)` is the start of a `T`, whatever its layout. */
function stepsBackToContainer(value: Expression, container: RecordDeclaration): boolean {
  if (value.kind !== "arithmetic" || value.operator !== "-") return false;
  const step = withoutImplicitConversions(value.right);
  return step.kind === "offsetof" && step.recordType.kind === "record" && step.recordType.declaration === container;
}

/** Selecting a member that is not known gives an opaque node, whose operand is the struct. */
const recordsReachedInto = memoised(({ nodes }: Holder): ReadonlySet<RecordDeclaration> => {
  const operands = nodes.flatMap((node) => (node.kind === "opaque" ? node.operands : []));
  return new Set(operands.flatMap(({ type }) => (type.kind === "record" ? type.declaration : [])));
});

function isSoundForAnyType({ type, operand, form }: Conversion, { language }: TypedUnit): boolean {
  if (type.kind === "void" || type.kind === "bool" || isNullPointerConstant(operand)) return true;
  // No pointer converts to or from a floating type.
  if (type.kind === "floating" || operand.type.kind === "floating") return true;
  if (type.kind !== "pointer" && type.kind !== "unknown" && isNoPointer(operand)) return true;

  const [to, from] = [pointeeOf(type), pointeeOf(operand.type)];
  if (to && from && keepsQualifiers(from, to)) {
    if (to.kind === "void" && from.kind !== "function") return true;
    if (to.kind === "unknown" && from.kind === "unknown" && to.typedef && to.typedef === from.typedef) return true;
  }
  if (language.name === "c") return false;
  // `std::string(text)` calls a constructor.
  if (contentsOfType(type) && form !== "reinterpret_cast") return true;
  // A C++ compiler refuses to reinterpret by any of these, but for a `static_cast` from `void *`.
  if (form === "static_cast") return !isVoidPointer(operand.type) && !(to && operand.type.kind === "unknown");
  return form === "implicit" || form === "const_cast" || form === "dynamic_cast";
}

function keepsQualifiers(from: CType, to: CType): boolean {
  return (!from.isConst || !!to.isConst) && (!from.isVolatile || !!to.isVolatile);
}

/** Only `+` and `-` take a pointer and give one. */
function isNoPointer(value: Expression): boolean {
  if (value.kind === "arithmetic") return value.operator !== "+" && value.operator !== "-";
  return value.kind === "unary" && value.operator !== "+";
}

/** The bodies of the macros that spell it, and the declarations that give it its types. */
function originsOf(node: Conversion): Region[] {
  const { macros, withinMacro } = siteOf(node);
  const inner =
    node.operand.kind === "addressOf" || node.operand.kind === "decay" ? node.operand.operand : node.operand;
  const types = [node.type, node.operand.type].flatMap((type) => [type, pointeeOf(type) ?? []].flat());
  // An undeclared name has a made-up typedef, which lies wherever the name was first met.
  const typedefs = types.flatMap(typedefsOf).filter(({ type }) => type.kind !== "unknown" || type.typedef);
  const declarations: TokenRange[] = typedefs.map(({ at }) => at);
  if (inner.kind === "variable") declarations.push(inner.variable.typeAt);
  if (inner.kind === "member") declarations.push(inner.field.at);
  return [...macros.map(({ definedAt }) => definedAt), ...(withinMacro ? [withinMacro.span] : []), ...declarations]
    .flatMap((at) => placeOf(at) ?? [])
    .map(regionOf);
}

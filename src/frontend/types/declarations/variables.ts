import { dataAlignmentAt } from "../../parse/items/placed-item.js";
import type * as Syntax from "../../parse/tree.js";
import { decayedType, qualified, referredType, unqualified, unsupportedType } from "../basic-types.js";
import { linkTree } from "../children.js";
import { type Context, nowOrDeferred, rangeOf } from "../context.js";
import { convertImplicitly } from "../expressions/conversions.js";
import { typeExpression } from "../expressions/expression.js";
import { typeInitializer } from "../expressions/initializers.js";
import { typeWith } from "../make-type.js";
import { statement } from "../nodes.js";
import { MemberScope } from "../scopes/record-symbol.js";
import { type TypedInitializer, VariableSymbol } from "../scopes/variable-symbol.js";
import type { Expression, Variable, VariableDefinition } from "../tree.js";
import type { CType } from "../types.js";
import { effectsOf } from "./attributes.js";
import { attributesOf, declaredType } from "./declarators.js";
import { scopedContext } from "./functions.js";
import { namedFieldsOf } from "./records.js";

export function declareVariable(
  outer: Context,
  specifiers: Syntax.Specifiers,
  declarator: Syntax.Declarator,
  name: Syntax.Name,
  written: CType,
): VariableSymbol {
  const context = scopedContext(outer, name);
  const type = specifiers.isConstexpr ? qualified(written, { isConst: true }) : written;
  const storage = storageOf(context, specifiers, declarator);
  const variable = enter(context, name, type, storage, specifiers);

  const effects = effectsOf(context, attributesOf(specifiers, declarator));
  if (effects.alignBytes) variable.alignBytes = Math.max(effects.alignBytes, variable.alignBytes ?? 0);
  variable.hasUnknownAttribute ||= effects.isDoubtful;
  variable.isWeak ||= effects.isWeak;
  applyDataAlignment(context, variable, specifiers, declarator);
  variable.isConstant = specifiers.isConstexpr || (context.unit.isCpp && !!type.isConst && !type.isVolatile);

  const at = { first: specifiers.first, last: Math.max(declarator.last, declarator.initializer?.last ?? 0) };
  const define = (initializer: Expression | undefined): VariableDefinition =>
    statement(context, at, { kind: "variableDefinition", variable, initializer });
  const syntax = declarator.initializer;
  if (!syntax) {
    context.definitions.push(define(undefined));
    return variable;
  }

  const isDeduced = specifiers.type?.kind === "auto";
  variable.setInitializer(
    () => {
      const typed = isDeduced
        ? deduce(context, specifiers, declarator, typeExpression(context, soleElement(syntax)))
        : initialize(context, variable.declaredType, syntax);
      const definition = define(typed.initializer);
      // Outside a function it may be read long before its own item is completed.
      if (!context.function) linkTree(definition);
      context.definitions.push(definition);
      return typed;
    },
    isDeduced || isOpenArray(type),
  );
  nowOrDeferred(context, () => void variable.initializer);
  return variable;
}

/** Of `uint8_t a[4], b[4];` the pragma aligns only the first. */
function applyDataAlignment(
  context: Context,
  variable: VariableSymbol,
  specifiers: Syntax.Specifiers,
  declarator: Syntax.Declarator,
): void {
  const alignment = dataAlignmentAt(context.item.source, specifiers.first);
  if (alignment === undefined || context.tokens[declarator.first - 1]?.text === ",") return;
  if (alignment === "unknown") variable.hasUnknownAttribute = true;
  else variable.alignBytes = Math.max(alignment, variable.alignBytes ?? 0);
}

function storageOf(
  context: Context,
  { storage }: Syntax.Specifiers,
  declarator: Syntax.Declarator,
): Variable["storage"] {
  if (storage === "extern" && !declarator.initializer) return "extern";
  return storage === "static" || !context.function ? "static" : "automatic";
}

/** Makes the variable, or adds to what an earlier declaration said of it. */
function enter(
  context: Context,
  name: Syntax.Name,
  type: CType,
  storage: Variable["storage"],
  specifiers: Syntax.Specifiers,
): VariableSymbol {
  const { scope, item } = context;
  const at = rangeOf(context, name);
  const typeAt = rangeOf(context, specifiers);
  if (context.function && storage === "extern") {
    const global = context.unit.fileScope.find(name.text, item.index);
    if (global?.kind === "variable") {
      scope.declare(name.text, global, item.index);
      return global;
    }
  }

  const isOutOfClass = name.scopes.length > 0 && scope instanceof MemberScope;
  const earlier = isOutOfClass ? scope.find(name.text, item.index) : scope.redeclared(name.text);
  if (context.function || earlier?.kind !== "variable") {
    const variable = new VariableSymbol(name.text, type, storage, at, typeAt);
    const isShared = scope instanceof MemberScope || (!context.function && specifiers.storage !== "static");
    variable.hasExternalLinkage = storage === "extern" || isShared;
    // Where the class of `Unknown::count` is missing, the name must not land in the namespace.
    if (name.scopes.length === 0) scope.declare(name.text, variable, item.index);
    return variable;
  }
  if (!isOpenArray(type)) earlier.declaredType = type;
  if (storage !== "extern") Object.assign(earlier, { storage, at, typeAt });
  return earlier;
}

function isOpenArray(type: CType): boolean {
  return type.kind === "array" && type.length === undefined && !type.hasUnknownLength;
}

function initialize(context: Context, type: CType, syntax: Syntax.Expression): TypedInitializer {
  const initializer = typeInitializer(context, type, syntax);
  if (type.kind !== "array" || !isOpenArray(type)) return { initializer, type };
  const length = initializer.type.kind === "array" ? initializer.type.length : undefined;
  return { initializer, type: typeWith(type, { typedef: undefined, length, hasUnknownLength: length === undefined }) };
}

function soleElement(syntax: Syntax.Expression): Syntax.Expression {
  return syntax.kind === "initializerList" && syntax.elements.length === 1 ? syntax.elements[0]!.value : syntax;
}

/** Finds what `auto` stands for, by taking the declarator's pointers and references off the value's type. */
export function deduce(
  context: Context,
  specifiers: Syntax.Specifiers,
  declarator: Syntax.Declarator,
  value: Expression,
): TypedInitializer {
  const isReference = declarator.derivations.at(-1)?.kind === "reference";
  let base = isReference ? value.type : unqualified(decayedType(referredType(value.type)));
  for (const { kind } of declarator.derivations) {
    if (kind !== "reference") base = kind === "pointer" && base.kind === "pointer" ? base.pointee : unsupportedType;
  }
  const deduced = declaredType(context, qualified(base, specifiers), specifiers, declarator);
  const type = specifiers.isConstexpr ? qualified(deduced, { isConst: true }) : deduced;
  return { type, initializer: convertImplicitly(context, value, type, "initializer") };
}

/** C++: `union { float real; uint32_t word; };` outside a class makes an unnamed object whose members are in scope. */
export function declareAnonymousUnion(context: Context, specifiers: Syntax.Specifiers, type: CType): void {
  if (type.kind !== "record" || type.declaration.keyword !== "union" || type.declaration.name !== undefined) return;
  const at = rangeOf(context, specifiers);
  const storage = context.function && specifiers.storage !== "static" ? "automatic" : "static";
  const variable = new VariableSymbol("the anonymous union", type, storage, at, at);
  context.definitions.push(statement(context, at, { kind: "variableDefinition", variable, initializer: undefined }));
  for (const path of type.declaration.definition?.fields.flatMap(namedFieldsOf) ?? []) {
    context.scope.declare(path.at(-1)!.name!, { kind: "field", path, variable }, context.item.index);
  }
}

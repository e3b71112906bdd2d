/** Enters one declaration into its scope, be that a file, a class or a block. */
import type * as Syntax from "../../parse/tree.js";
import { unsupportedType } from "../basic-types.js";
import { type Context, nowOrDeferred, rangeOf } from "../context.js";
import { typeExpression } from "../expressions/expression.js";
import { typeWith } from "../make-type.js";
import { statement } from "../nodes.js";
import { EnumSymbol } from "../scopes/enum-symbol.js";
import { lookUp, lookUpScope } from "../scopes/lookup.js";
import { overloadsDeclaredIn } from "../scopes/overload-set.js";
import { RecordSymbol } from "../scopes/record-symbol.js";
import { type Entity } from "../scopes/scope.js";
import { declareTemplate } from "../templates/declare-template.js";
import { isInInstanceOfClass, instanceContext, Instance } from "../templates/instance.js";
import type { CType, TypedefDeclaration } from "../types.js";
import { effectsOf } from "./attributes.js";
import { attributesOf, declaredType } from "./declarators.js";
import { declareFunction, defineFunction, scopedContext } from "./functions.js";
import { hasBody, typeOfSpecifiers } from "./specifiers.js";
import { declareAnonymousUnion, declareVariable } from "./variables.js";

export function declare(context: Context, declaration: Syntax.Declaration): void {
  const { scope, item } = context;
  switch (declaration.kind) {
    case "declaration":
      return declareNames(context, declaration);
    case "functionDefinition":
      return defineFunction(context, declaration);
    case "staticAssert":
      // It may be meant to fail for every instantiation that gets there.
      if (scope.isInPattern) return;
      return nowOrDeferred(context, () => {
        const condition = typeExpression(context, declaration.condition);
        const { message } = declaration;
        context.definitions.push(statement(context, declaration, { kind: "staticAssertion", condition, message }));
      });
    case "usingName":
      return bringIn(context, declaration.name.text, lookUp(context, declaration.name) ?? { kind: "unknown" });
    case "usingNamespace": {
      const used = lookUpScope(context, [...declaration.name.scopes, declaration.name.text], declaration.name);
      return used && scope.useNamespace(used, item.index);
    }
    case "namespaceAlias": {
      const aliased = lookUpScope(context, [...declaration.target.scopes, declaration.target.text]);
      const entity: Entity = aliased ? { kind: "namespace", scope: aliased } : { kind: "unknown" };
      return scope.declare(declaration.name.text, entity, item.index);
    }
    case "template":
      return declareTemplate(context, declaration);
    case "unparsed":
      return noteUnparsed(context, declaration);
    case "empty":
      return;
  }
}

function noteUnparsed({ item, definitions, scope, unit }: Context, { first }: Syntax.Unparsed): void {
  const isFunction = item.source.form === "function" || item.source.form === "qualifiedFunction";
  const isTopLevel = definitions === item.definitions && scope === unit.fileScope.namespaceAt(item.source.namespaces);
  (isFunction && isTopLevel ? item.skippedFunctions : item.unparsed).push(first);
}

/** Adds a name that was declared elsewhere or that we do not model. Functions join those that have the name already. */
export function bringIn({ scope, item }: Context, name: string, entity: Entity): void {
  const earlier = scope.redeclared(name);
  if (earlier?.kind !== "overloads" && entity.kind !== "overloads")
    return earlier ? undefined : scope.declare(name, entity, item.index);
  const set = overloadsDeclaredIn(scope, name, item.index);
  if (entity.kind === "overloads") set.include(entity);
  else set.hasUnknown = true;
}

function declareNames(context: Context, { specifiers, declarators }: Syntax.SimpleDeclaration): void {
  const base = typeOfSpecifiers(context, specifiers, declarators.length === 0);
  if (declarators.length === 0 && context.unit.isCpp) declareAnonymousUnion(context, specifiers, base);
  for (const declarator of declarators) {
    const type = declaredType(scopedContext(context, declarator.name), base, specifiers, declarator);
    declareName(context, specifiers, declarator, type);
  }
}

/** The type of a lone prototype or `extern` variable, which is the same in many units. Undefined for any other item. */
export function typeOfPrototype(context: Context, tree: readonly Syntax.Declaration[]): CType | undefined {
  const [only, another] = tree;
  if (only?.kind !== "declaration" || another || only.declarators.length !== 1) return undefined;
  const { specifiers } = only;
  const declarator = only.declarators[0]!;
  if (specifiers.storage === "typedef" || hasBody(specifiers) || declarator.initializer) return undefined;
  if (declarator.name?.scopes.length !== 0) return undefined;
  return declaredType(context, typeOfSpecifiers(context, specifiers), specifiers, declarator);
}

export function declareName(
  context: Context,
  specifiers: Syntax.Specifiers,
  declarator: Syntax.Declarator,
  type: CType,
): void {
  const { name } = declarator;
  if (!name) return;
  if (specifiers.storage === "typedef") declareTypedef(context, specifiers, declarator, name, type);
  else if (isMacroAroundName(declarator, type)) bringIn(context, name.text, { kind: "unknown" });
  else if (type.kind === "function") declareFunction(context, specifiers, declarator, name, type);
  else if (!isInInstanceOfClass(context)) declareVariable(context, specifiers, declarator, name, type);
  else {
    const own = instanceContext(context);
    const variable = declareVariable(own, specifiers, declarator, name, type);
    variable.instantiation = new Instance(context.scope.prefix + name.text, () => own.item);
  }
}

/** `int PRIVATE(count);` with the macro's header missing, which reads as a function with a parameter of unknown type. */
export function isMacroAroundName({ name, derivations }: Syntax.Declarator, type: CType): boolean {
  const parameters = derivations.findLast((each) => each.kind === "function")?.parameters ?? [];
  const isBareName =
    type.kind === "function" && type.parameters.every(({ kind }) => kind === "unknown" || !type.hasPrototype);
  return (
    isBareName &&
    parameters.length === 1 &&
    mayBeMacro(name?.text ?? "") &&
    (!type.hasPrototype || !parameters[0]!.declarator.name)
  );
}

export function mayBeMacro(name: string): boolean {
  return /^[A-Z_][A-Z\d_]+$/.test(name);
}

function declareTypedef(
  context: Context,
  specifiers: Syntax.Specifiers,
  declarator: Syntax.Declarator,
  name: Syntax.Name,
  written: CType,
): void {
  const { alignBytes, mayAlias, isDoubtful } = effectsOf(context, attributesOf(specifiers, declarator));
  let type = written;
  // The unknown macro may stand for `may_alias` or an alignment. Before a function's name it is a calling convention.
  if (isDoubtful && !hasBody(specifiers) && declarator.derivations.length === 0) type = unsupportedType;
  if (alignBytes) type = typeWith(type, { alignBytes });
  if (mayAlias || (isDoubtful && hasBody(specifiers))) type = typeWith(type, { mayAlias: true });

  const tagged = type.kind === "record" || type.kind === "enum" ? type.declaration : undefined;
  if (hasBody(specifiers) && (tagged instanceof RecordSymbol || tagged instanceof EnumSymbol)) {
    tagged.name ??= context.scope.prefix + name.text;
  }

  const declaration: TypedefDeclaration = { kind: "typedef", name: name.text, type, at: rangeOf(context, name) };
  // Earlier declarations come first, so that the last one wins whichever was needed first.
  context.scope.redeclared(name.text);
  context.scope.declare(
    name.text,
    { kind: "type", type: typeWith(type, { typedef: declaration }) },
    context.item.index,
  );
  context.definitions.push(statement(context, declarator, { kind: "typedefDefinition", declaration }));
}

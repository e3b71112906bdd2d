/** Functions and methods: matching a declaration with the earlier ones, and attaching the body. */
import type * as Syntax from "../../parse/tree.js";
import { pointerTo, qualified, voidType } from "../basic-types.js";
import { type Context, rangeOf, within } from "../context.js";
import { typeWith } from "../make-type.js";
import { FunctionSymbol } from "../scopes/function-symbol.js";
import { lookUpScope } from "../scopes/lookup.js";
import { NamespaceScope } from "../scopes/namespace-scope.js";
import { OverloadSet, overloadsDeclaredIn } from "../scopes/overload-set.js";
import { MemberScope, type RecordSymbol } from "../scopes/record-symbol.js";
import { type Scope } from "../scopes/scope.js";
import { instantiateBody, bodyOfMethod } from "../templates/bodies.js";
import { isInInstanceOfClass } from "../templates/instance.js";
import type { FunctionDefinition } from "../tree.js";
import { isSameOrSameUnknown, isReference } from "../type-queries.js";
import type { FunctionType } from "../types.js";
import { effectsOf } from "./attributes.js";
import { attributesOf, declaredType } from "./declarators.js";
import { deferDefaultValue } from "./default-values.js";
import { typeFunctionBody } from "./function-body.js";
import { typeOfSpecifiers } from "./specifiers.js";

/** What follows the name in `Task::run(State state)` is read inside `Task`. */
export function scopedContext(context: Context, name: Syntax.Name | undefined): Context {
  const scope = name?.scopes.length ? scopeBefore(context, name) : undefined;
  return scope ? within(context, scope) : context;
}

/** A template's pattern must not add to an instance of its class. */
function scopeBefore(context: Context, name: Syntax.Name): Scope | undefined {
  return name.hasTemplateScope && context.scope.isInPattern ? undefined : lookUpScope(context, name.scopes, name);
}

export function defineFunction(outer: Context, syntax: Syntax.FunctionDefinition): void {
  const { specifiers, declarator } = syntax;
  const { item } = outer;
  const context = scopedContext(outer, declarator.name);
  const type = declaredType(context, typeOfSpecifiers(outer, specifiers), specifiers, declarator);
  if (type.kind !== "function" || !declarator.name) {
    item.skippedFunctions.push(syntax.first);
    return;
  }

  const symbol = declareFunction(outer, specifiers, declarator, declarator.name, type, syntax);
  if (specifiers.isConstexpr && declarator.name.scopes.length === 0) symbol.constexprBodyAt ??= item.index;
  if (isInInstanceOfClass(outer)) return;
  let isTyped = false;
  let definition: FunctionDefinition | undefined;
  const typeBody = (): FunctionDefinition | undefined => {
    if (isTyped) return definition;
    isTyped = true;
    definition = typeFunctionBody(context, symbol, type, syntax);
    if (definition) item.functions.push(definition);
    else item.skippedFunctions.push(syntax.first);
    return definition;
  };
  // A call could not find a template's method outside its class, and must not see it only if it was typed before.
  if (declarator.name.scopes.length === 0 || !outer.scope.isInPattern) symbol.typeBody ??= typeBody;
  item.deferred.push(typeBody);
  if (!outer.function) item.bodies.push({ mayDefine: (name) => name === symbol.name, type: typeBody });
}

export function declareFunction(
  outer: Context,
  specifiers: Syntax.Specifiers,
  declarator: Syntax.Declarator,
  name: Syntax.Name,
  written: FunctionType,
  definition?: Syntax.FunctionDefinition,
): FunctionSymbol {
  const context = scopedContext(outer, name);
  const home = homeOf(context, specifiers, name);
  const owner = home instanceof MemberScope ? home.record : undefined;
  const derivation = declarator.derivations.findLast((each) => each.kind === "function");
  const isConst = derivation?.isConst ?? false;
  if (name.scopes.length > 0) owner?.define();

  const isConstructor = owner !== undefined && name.text === owner.tag;
  const earlier = isConstructor ? undefined : home?.redeclared(name.text);
  const overloads = earlier?.kind === "overloads" ? earlier : undefined;
  const candidates = isConstructor ? owner.constructors : (overloads?.functions ?? []);
  const alike = overloads instanceof OverloadSet ? overloads.mayTake(written.parameters) : candidates;
  let symbol = context.unit.isCpp ? alike.find((each) => hasSignature(each, written, isConst)) : candidates[0];
  // The two spellings of an unknown type may differ, and a definition outside its class must match something.
  if (name.scopes.length > 0 && candidates.length === 1) symbol ??= candidates[0];

  if (!symbol) {
    const takesThis = owner !== undefined && specifiers.storage !== "static";
    const type = takesThis ? methodType(owner, name.text, written, isConst) : written;
    symbol = new FunctionSymbol(name.text, type, rangeOf(context, name), context.item.index, () => {
      home?.redeclared(name.text);
      context.unit.typed.lookups.noteQualified(context.item.index, owner?.tag, name.text);
      context.unit.declareQualifiedFunctions(name.text);
    });
    symbol.owner = owner;
    symbol.takesThis = takesThis;
    symbol.isVirtual = specifiers.isVirtual || (owner !== undefined && overridesVirtual(owner, name.text));
    // A qualified name only ever redeclares, so one that matches nothing stays out of the scope.
    if (name.scopes.length === 0) {
      if (isConstructor) owner.constructors.push(symbol);
      else if (home) overloadsDeclaredIn(home, name.text, symbol.position).add(symbol);
      if (owner && isInInstanceOfClass(context)) instantiateMethod(context, symbol, owner, definition);
    }
  } else if (name.scopes.length > 0) {
    context.unit.typed.lookups.noteQualified(symbol.position, owner?.tag, name.text);
  } else if (!symbol.type.hasPrototype && (written.hasPrototype || written.parameters.length > 0)) {
    symbol.type = written;
  }

  let optionalParameters = 0;
  derivation?.parameters.forEach(({ declarator: { initializer } }, position) => {
    const type = written.parameters[position];
    if (!initializer || !type) return;
    optionalParameters++;
    // In an instance it is made only for a call that leaves the argument out, and the tree does not show those.
    if (!isInInstanceOfClass(context)) deferDefaultValue(context, type, initializer);
  });
  symbol.optionalParameters = Math.max(symbol.optionalParameters, optionalParameters);
  symbol.isInternal ||= specifiers.storage === "static" && !owner;
  const effects = effectsOf(context, attributesOf(specifiers, declarator));
  symbol.neverReturns ||= effects.neverReturns;
  symbol.isWeak ||= effects.isWeak;
  return symbol;
}

function instantiateMethod(
  context: Context,
  symbol: FunctionSymbol,
  owner: RecordSymbol,
  definition: Syntax.FunctionDefinition | undefined,
): void {
  owner.methods.push(symbol);
  instantiateBody(symbol, owner.members.prefix + symbol.name, context, () => bodyOfMethod(symbol, context, definition));
}

/** Undefined for a friend, which its class does not declare, and for a member of a class that we lack. */
function homeOf(context: Context, specifiers: Syntax.Specifiers, name: Syntax.Name): Scope | undefined {
  if (specifiers.isFriend) return undefined;
  if (name.scopes.length > 0) return scopeBefore(context, name);
  const { fileScope } = context.unit;
  const isInBlock = !(context.scope instanceof MemberScope || context.scope instanceof NamespaceScope);
  if (isInBlock) {
    const global = fileScope.find(name.text, context.item.index);
    // The block gets the file's function, which must keep the type that the file gives it.
    if (global?.kind === "overloads" && global.functions.every((each) => each.type.hasPrototype)) {
      context.scope.declare(name.text, global, context.item.index);
    }
  }
  return context.scope;
}

export function hasSignature(symbol: FunctionSymbol, written: FunctionType, isConst: boolean): boolean {
  const [self, ...rest] = symbol.type.parameters;
  if (symbol.takesThis && self?.kind === "pointer" && !!self.pointee.isConst !== isConst) return false;
  const parameters = symbol.takesThis ? rest : symbol.type.parameters;
  return (
    symbol.type.isVariadic === written.isVariadic &&
    parameters.length === written.parameters.length &&
    parameters.every((parameter, index) => {
      const other = written.parameters[index]!;
      return isSameOrSameUnknown(parameter, other) && isReference(parameter) === isReference(other);
    })
  );
}

export function methodType(owner: RecordSymbol, name: string, written: FunctionType, isConst: boolean): FunctionType {
  const returns = name === owner.tag || name.startsWith("~") ? voidType : written.returns;
  return typeWith(written, {
    returns,
    parameters: [pointerTo(qualified(owner.type, { isConst })), ...written.parameters],
  });
}

function overridesVirtual(owner: RecordSymbol, name: string): boolean {
  return owner.members.bases.some((base) => {
    const inherited = base.members.find(name, 0);
    return inherited?.kind === "overloads" && inherited.functions.some((each) => each.isVirtual);
  });
}

/** Finds the definition that an instantiated function takes its body from, and types it when it is first needed. */
import type { FunctionDefinition } from "../tree.js";
import type * as Syntax from "../../parse/tree.js";
import { type Context, type ItemState, within } from "../context.js";
import { typeFunctionBody } from "../declarations/function-body.js";
import { hasSignature } from "../declarations/functions.js";
import type { FunctionSymbol } from "../scopes/function-symbol.js";
import { lookUpScope } from "../scopes/lookup.js";
import { RecordSymbol, MemberScope } from "../scopes/record-symbol.js";
import type { Scope } from "../scopes/scope.js";
import type { TemplateDeclaration, TemplateArgument, TemplateSymbol } from "../scopes/template-symbol.js";
import { mayBeCompatible, involvesUnknown } from "../type-queries.js";
import { isFailure, type Failure, argumentsOf, keyOfArguments, withoutFailures, isUnknownType } from "./arguments.js";
import { isFunctionTemplate } from "./declare-template.js";
import { writtenType, shapeOf, signatureOf } from "./function-instances.js";
import { Instance, instanceContext } from "./instance.js";
import { matchArguments, completedArguments } from "./specialisations.js";
import { contextWith, placeholdersFor } from "./substitution.js";
import { templateNamed } from "./type-instances.js";

/** A definition, and a context of its own in which the template's parameters have their arguments. */
export interface BodySource {
  readonly context: Context;
  readonly definition: Syntax.FunctionDefinition;
}

/** `declaredIn` is where the function, or its template, is declared. */
export function instantiateBody(
  symbol: FunctionSymbol,
  name: string,
  declaredIn: Context,
  findSource: () => BodySource | undefined,
): void {
  let isSought = false;
  let item: ItemState | undefined;
  const findItem = (): ItemState | undefined => {
    if (isSought) return item;
    isSought = true;
    const source = findSource();
    if (!source) return undefined;
    const { context, definition } = source;
    context.item.origins = [...(symbol.origin ? [symbol.origin] : []), ...(declaredIn.item.origins ?? [])];
    const written = writtenType(context, definition);
    const typed = written && context.unit.budget.nested(() => typeFunctionBody(context, symbol, written, definition));
    if (typed) context.item.functions.push(typed);
    return (item = context.item);
  };
  symbol.instantiation = new Instance(name, findItem);
  // The lambdas in a body are added to the item before it.
  symbol.instantiatedBody = (): FunctionDefinition | undefined =>
    findItem()?.functions.find(({ declaration }) => declaration === symbol);
}

/** Of a method of a class template's instance. `inClass` is its definition within the class, if it has one. */
export function bodyOfMethod(
  symbol: FunctionSymbol,
  context: Context,
  inClass: Syntax.FunctionDefinition | undefined,
): BodySource | undefined {
  const outside = declarationsOutside(context, symbol.name, symbol.owner!.members);
  if (!outside) return undefined;
  const named = outside.filter(({ parameters, name }) => parameters.length === 0 && !name.templateArguments);
  const matching = named.filter((each) => declaresSame(symbol, each, []));
  // `template <> void Port<2>::open()` replaces the definition that the other instances share.
  const chosen = matching.find(({ syntax }) => syntax.heads[0]!.length === 0) ?? matching[0];
  if (chosen) return sourceIn(chosen, []);
  return inClass && { context: instanceContext(context), definition: inClass };
}

/** Of an instance of a function template: an explicit specialisation if there is one, or else the template's own. */
export function bodyOfInstance(
  symbol: FunctionSymbol,
  template: TemplateDeclaration,
  list: readonly TemplateArgument[],
): BodySource | undefined {
  const home = template.context.scope;
  const outside = declarationsOutside(template.context, symbol.name, home);
  if (!outside) return undefined;
  const overloads = home.redeclared(symbol.name);
  const isConstructor = symbol.name === symbol.owner?.tag;
  const inside = isConstructor
    ? symbol.owner!.constructorTemplates
    : overloads?.kind === "overloads" && overloads.templates;
  const all = [...(inside || []).filter(({ context }) => context.scope === home), ...outside];

  const verdicts = all
    .filter(({ parameters }) => parameters.length === 0)
    .map((each) => specialises(each, symbol, list));
  if (verdicts.includes("unknown")) return undefined;
  const specialisations = withoutFailures(verdicts);
  if (specialisations.length > 0)
    return sourceIn(specialisations.find((each) => each.definition) ?? specialisations[0]!, []);

  const definitions = all.filter(({ definition, parameters }) => definition && parameters.length === list.length);
  const alike = [template, ...definitions].find((each) => each.definition && shapeOf(each) === shapeOf(template));
  if (alike) return sourceIn(alike, list);
  // Outside its class, a member spells the class's types differently.
  const matching = definitions.filter((each) => outside.includes(each) && declaresSame(symbol, each, list));
  return matching.length === 1 ? sourceIn(matching[0]!, list) : undefined;
}

function sourceIn(declaration: TemplateDeclaration, list: readonly TemplateArgument[]): BodySource | undefined {
  const { definition } = declaration;
  return definition && { context: contextWith(declaration, list), definition };
}

function declaresSame(
  symbol: FunctionSymbol,
  declaration: TemplateDeclaration,
  list: readonly TemplateArgument[],
): boolean {
  const written = writtenType(contextWith(declaration, list), declaration);
  return written !== undefined && hasSignature(symbol, written, signatureOf(declaration).isConst);
}

/** Gives back the explicit specialisation if it is that of this instance. */
function specialises(
  declaration: TemplateDeclaration,
  symbol: FunctionSymbol,
  list: readonly TemplateArgument[],
): TemplateDeclaration | Failure {
  const context = contextWith(declaration, []);
  const explicit = argumentsOf(context, declaration.name.templateArguments ?? []);
  const written = writtenType(context, declaration);
  if (isFailure(explicit) || !written || list.some(isUnknownType)) return "unknown";
  if (keyOfArguments(explicit) !== keyOfArguments(list.slice(0, explicit.length))) return "mismatch";
  if (hasSignature(symbol, written, signatureOf(declaration).isConst))
    return mayBeCompatible(written.returns, symbol.type.returns) ? declaration : "mismatch";
  return written.parameters.some(involvesUnknown) ? "unknown" : "mismatch";
}

/**
 * The function templates that are declared with a qualified name and belong to `home`, each as if it stood there: the
 * parameters of its class have their arguments, and its own are left. Undefined if one may belong and we cannot tell.
 */
function declarationsOutside({ unit, item }: Context, name: string, home: Scope): TemplateDeclaration[] | undefined {
  unit.typed.lookups.note(item.index, name);
  const found = unit
    .qualifiedTemplatesNamed(name)
    .filter(isFunctionTemplate)
    .map((declaration) => movedInto(home, declaration));
  return found.includes("unknown") ? undefined : withoutFailures(found);
}

function movedInto(home: Scope, declaration: TemplateDeclaration): TemplateDeclaration | Failure {
  const { context, name, syntax } = declaration;
  const index = name.scopeArguments?.findIndex((each) => each !== undefined) ?? -1;
  if (index < 0)
    return lookUpScope(context, name.scopes) === home ? { ...declaration, context: within(context, home) } : "mismatch";

  const record = recordAround(home, name.scopes.slice(index));
  const template = templateNamed(context, {
    ...name,
    text: name.scopes[index]!,
    scopes: name.scopes.slice(0, index),
    scopeArguments: undefined,
  });
  if (!template || record?.origin?.template !== template) return "mismatch";
  if (name.scopeArguments!.filter((each) => each !== undefined).length > 1) return "unknown";

  // The members of an explicit specialisation need no head for their class.
  const { chosen, arguments: list } = record.origin;
  const [ofClass = [], own = []] = chosen.parameters.length === 0 ? [[], ...syntax.heads] : syntax.heads;
  const asClass = { ...declaration, parameters: ofClass };
  const written = name.scopeArguments![index]!;
  // A member of the primary template is none of a specialisation, though its arguments match.
  if (ofClass.length > 0 && !isMemberOf(template, chosen, asClass, written)) return "mismatch";
  const match = matchArguments(template, asClass, written, list);
  return isFailure(match) ? match : { ...declaration, parameters: own, context: contextWith(asClass, match, home) };
}

/** The class that the first of `scopes` names, if the last is `home`. */
function recordAround(home: Scope | undefined, scopes: readonly string[]): RecordSymbol | undefined {
  if (!(home instanceof MemberScope) || home.record.tag !== scopes.at(-1)) return undefined;
  return scopes.length === 1 ? home.record : recordAround(home.parent, scopes.slice(0, -1));
}

/** Whether `written` spells the same arguments as the class's definition does, whatever the parameters are called. */
function isMemberOf(
  template: TemplateSymbol,
  definition: TemplateDeclaration,
  member: TemplateDeclaration,
  written: Syntax.TemplateArguments,
): boolean {
  if (member.parameters.length !== definition.parameters.length) return false;
  const placeholders = placeholdersFor(definition);
  const spell = (declaration: TemplateDeclaration, list: Syntax.TemplateArguments | undefined): string => {
    const given = list ? argumentsOf(contextWith(declaration, placeholders), list) : placeholders;
    const complete = isFailure(given) ? given : completedArguments(template, given);
    return isFailure(complete) ? complete : keyOfArguments(complete);
  };
  return spell(member, written) === spell(definition, definition.name.templateArguments);
}

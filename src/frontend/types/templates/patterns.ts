/** A template's pattern is its text typed once with the parameters unknown, for the faults that no argument can mend. */

import type * as Syntax from "../../parse/tree.js";
import { type Context, within } from "../context.js";
import { declare } from "../declarations/declare.js";
import { lookUp, plainName } from "../scopes/lookup.js";
import { RecordSymbol } from "../scopes/record-symbol.js";
import { Scope } from "../scopes/scope.js";

/** Has the pattern typed with its item, or earlier by the function that it returns. */
export function deferPattern(context: Context, template: Syntax.Template): (() => Scope) | undefined {
  const { parameters, pattern } = template;
  if (!template.hasBody) return undefined;
  let scope: Scope | undefined;
  const typedPattern = (): Scope => {
    if (!scope) {
      scope = new Scope(context.scope, "", true);
      for (const name of parameters) scope.declare(name, { kind: "unknown" }, context.item.index);
      typePattern(within(context, scope), template, pattern());
    }
    return scope;
  };
  context.item.deferred.push(typedPattern);
  const mayDefine = (name: string): boolean =>
    !context.item.source.identifiers.has(name) ||
    context.tokens.slice(template.first, template.last + 1).some(({ text }) => text === name);
  context.item.bodies.push({ mayDefine, type: () => void typedPattern() });
  return typedPattern;
}

function typePattern(context: Context, { names, parameters }: Syntax.Template, written: Syntax.Declaration): void {
  const { item, scope } = context;
  const isMethodOutside = written.kind === "functionDefinition" && written.declarator.name?.hasTemplateScope;
  const method = isMethodOutside ? asMethodOfPattern(context, written, parameters) : undefined;
  const isMemberOutside =
    written.kind === "declaration" && written.declarators.some(({ name }) => name?.hasTemplateScope);
  if (isMemberOutside || (isMethodOutside && !method)) hideOuterValues(context, written);
  const declaration = method ?? written;
  const known = item.records.length;
  declare(context, declaration);
  // A call in the body may go to any overload, and not only to this pattern.
  if (declaration.kind === "functionDefinition")
    for (const name of names) scope.declare(name, { kind: "unknown" }, item.index);
  for (let index = known; index < item.records.length; index++) item.records[index]!.define();
}

/** As in `Mixer<sizeof(long)>` or `Mixer<sizeof(long) == 8>`. */
const spellingsOfWidths = /^(?:(?:4|8|32|64)u?|true|false)$/i;

/**
 * A record for the body of `struct Pin<Port::A> { ... }`, which no name leads to. There is none where a width may choose
 * the specialisation: its code is then meant for some targets only, and nothing says which. Nor is there one
 * for a class nested in a template, whose members may use those of the template.
 */
export function specialisationIn(
  { tokens, scope, item }: Context,
  { name, keyword, members }: Syntax.RecordSpecifier,
): RecordSymbol | undefined {
  if (!name || !members) return undefined;
  const isWidth = ({ first, last }: Syntax.SyntaxNode): boolean =>
    first === last && spellingsOfWidths.test(tokens[first]!.text);
  if (!name.hasTemplateScope && !name.templateArguments?.some(isWidth))
    return new RecordSymbol(keyword, name.text, scope);
  for (const { kind, first } of members) if (kind === "functionDefinition") item.skippedFunctions.push(first);
  return undefined;
}

/** In a member whose class is not known, any name but a type's may be that of a member. */
function hideOuterValues(context: Context, { first, last }: Syntax.Declaration): void {
  for (const { kind, text } of context.tokens.slice(first, last + 1)) {
    const entity = kind === "identifier" ? lookUp(context, plainName(text)) : undefined;
    if (entity && entity.kind !== "type" && entity.kind !== "namespace")
      context.scope.declare(text, { kind: "unknown" }, context.item.index);
  }
}

/**
 * Lets `Queue<T>::push` be read as `Queue::push`, with the members of the class's pattern. Undefined where a specialisation
 * of the class may be meant. The class's scope does not know the method's own parameters, so none may hide another name.
 */
function asMethodOfPattern(
  context: Context,
  method: Syntax.FunctionDefinition,
  parameters: readonly string[],
): Syntax.FunctionDefinition | undefined {
  const name = method.declarator.name!;
  const className = name.scopes.at(-1)!;
  const given = name.scopeArguments
    ?.at(-1)
    ?.map(({ first, last }) => (first === last ? context.tokens[first]!.text : ""));
  const template = lookUp(context, { text: className, scopes: name.scopes.slice(0, -1) });
  const patterns = template?.kind === "template" ? template.patterns : [];
  const isOfPrimary = given?.every((argument, position) => argument === parameters[position]) === true;
  if (!isOfPrimary && patterns.length > 1) return undefined;

  const hidesName = (text: string): boolean =>
    lookUp(within(context, context.scope.parent!), plainName(text)) !== undefined;
  for (const { position, typed } of patterns) {
    const scope = position < context.item.index ? typed() : undefined;
    const record = scope?.declaredTag(className);
    if (!(record instanceof RecordSymbol) || parameters.some((each) => !scope!.declared(each) && hidesName(each)))
      continue;
    context.scope.declareTag(className, record);
    const plain = { ...name, scopes: [className], hasTemplateScope: false, scopeArguments: undefined };
    return { ...method, declarator: { ...method.declarator, name: plain } };
  }
  return undefined;
}

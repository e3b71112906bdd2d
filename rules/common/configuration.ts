/**
 * Declarations that the real build may well have in another form. A build sets macros on its command line and in
 * generated headers, and we see neither.
 */
import {
  closingBracket,
  type ConditionalGroup,
  type Conversion,
  type CType,
  type EnumType,
  exactWidthTypes,
  type Expression,
  type Field,
  fieldReceiving,
  hangsOnUnknownMacro,
  type Include,
  innermostElement,
  type IntegerRank,
  isVoidPointer,
  memoised,
  pointeeOf,
  type PreprocessedUnit,
  recordsWithin,
  type RuleContext,
  scanIncludes,
  type SourceFile,
  type Span,
  suggests,
  textOf,
  type TokenRange,
  typedefsOf,
} from "../../src/check/rule-api.js";
import { definesMacro, groupsAround } from "./conditions.js";

/** The unit misses a header, or skips its build's settings, as under the `#ifdef HAVE_CONFIG_H` of Autoconf. */
export function lacksHeader(unit: PreprocessedUnit): boolean {
  return unit.missingIncludes.length > 0 || skipsSettingsAmong(unit.groups, unit);
}

const skipsSettingsAmong = memoised((groups: readonly ConditionalGroup[], unit: PreprocessedUnit): boolean => {
  const namesSettings = ({ name }: Include): boolean => suggests(name.split("/").at(-1), "build settings");
  const isRead = ({ name }: Include): boolean => unit.files.some(({ path }) => isPathOf(name, path));
  const skipsSettings = (group: ConditionalGroup): boolean =>
    !group.isTaken &&
    group.conditions.some(({ undefinedMacros }) => undefinedMacros.some((name) => suggests(name, "build settings"))) &&
    includesIn(group).some((include) => namesSettings(include) && !isRead(include));
  return groups.some(skipsSettings);
});

/**
 * A type that is declared so only because some macro is undefined: in a unit that lacks a header which may define it, or
 * in the header that a library falls back on when no macro names its port.
 */
export function isFallbackType(context: RuleContext, type: CType): boolean {
  const element = innermostElement(type);
  const own =
    element.kind === "record"
      ? element.declaration.definition
      : element.kind === "enum"
        ? element.declaration
        : undefined;
  return [...typedefsOf(element), ...(own ? [own] : [])].some(({ at }) => isFallback(context, context.siteOf(at).span));
}

/** The same for an integer's size. It is settled if it is `uint32_t` or its kin, or the same in every branch. */
export function hasFallbackSize(context: RuleContext, type: CType): boolean {
  const statesWidth = typedefsOf(type).findIndex(({ name }) => exactWidthTypes.has(name));
  const choosers = typedefsOf(type).slice(0, statesWidth < 0 ? undefined : statesWidth);
  const sizeBytes = context.layoutOf(type)?.sizeBytes;
  return choosers.some(({ at, name }) => {
    const { span } = context.siteOf(at);
    if (!isFallback(context, span)) return false;
    const others = sizesInSkippedBranches(context, name, span.file);
    return others.length === 0 || others.some((other) => other !== sizeBytes);
  });
}

/** The sizes that the branches which were not taken would give a typedef. They are not parsed, so only plain ones are read. */
function sizesInSkippedBranches(context: RuleContext, name: string, file: SourceFile): (number | undefined)[] {
  const sizeOf = (spelling: string): number | undefined => {
    const words = spelling.split(/\s+/).filter((word) => !["signed", "unsigned", "int"].includes(word));
    const named = context.unit.typeNamed(spelling);
    const rank = (words.join(" ") || "int") as IntegerRank;
    return named ? context.layoutOf(named)?.sizeBytes : context.target.integers[rank]?.sizeBytes;
  };
  return context.preprocessed.groups
    .filter(({ isTaken, body }) => !isTaken && body.file.path === file.path)
    .flatMap(({ body }) => [...textOf(body).matchAll(/\btypedef ([\w \t]{1,80});/g)])
    .map(([, declaration]) => declaration!.trim().split(/\s+/))
    .flatMap((words) => (words.at(-1) === name ? [sizeOf(words.slice(0, -1).join(" "))] : []));
}

/** The same for a member that an expression goes through: another branch of its `#if` may give it another type. */
export function isFallbackMember({ preprocessed, siteOf }: RuleContext, expression: Expression): boolean {
  const fields = lacksHeader(preprocessed) ? membersOnTheWayTo(expression) : [];
  const around = fields.flatMap(({ at }) => groupsAround(siteOf(at).span, preprocessed));
  return around.some((group) => group.conditions.some(({ holds }) => !holds) && hangsOnUnknownMacro(group));
}

/** With no cast the compiler would object, so the real build must have another type where we see a fallback. */
export function joinsFallbackUncast(context: RuleContext, conversion: Conversion): boolean {
  const { form, operand, type } = conversion;
  if (form !== "implicit" || isVoidPointer(operand.type)) return false;
  const pointees = [operand.type, type].flatMap((side) => pointeeOf(side) ?? []);
  return isFallbackMember(context, conversion) || pointees.some((pointee) => isFallbackType(context, pointee));
}

function membersOnTheWayTo(expression: Expression): Field[] {
  if (expression.kind === "member") return [expression.field, ...membersOnTheWayTo(expression.object)];
  if (expression.kind === "index" || expression.kind === "dereference") return membersOnTheWayTo(expression.pointer);
  const isPassedOn = expression.kind === "addressOf" || expression.kind === "decay" || expression.kind === "conversion";
  return isPassedOn ? membersOnTheWayTo(expression.operand) : [];
}

/** The same for a constant's macro, anywhere in some code. */
export function usesFallbackMacro(context: RuleContext, { tokens, first, last }: TokenRange): boolean {
  const macros = tokens
    .slice(first, last + 1)
    .flatMap((_, index) => context.siteOf({ tokens, first: first + index, last: first + index }).macros);
  return [...new Set(macros)].some(
    ({ isFunctionLike, definedAt }) => !isFunctionLike && isFallback(context, definedAt),
  );
}

/** The same for a macro that stands for a type in the parameter that an argument goes to. */
export function fillsFallbackParameter(context: RuleContext, argument: Expression): boolean {
  const call = argument.parent?.kind === "call" ? argument.parent : undefined;
  if (!call?.function) return false;
  const parameters = parametersAfter(call.function.at);
  // Counted from the end, as `this` is not written.
  const own = parameters.at(call.arguments.indexOf(argument) - call.function.type.parameters.length);
  return own !== undefined && usesFallbackMacro(context, own);
}

function parametersAfter({ tokens, last: name }: TokenRange): TokenRange[] {
  const open = tokens.findIndex(({ text }, index) => index > name && text === "(");
  const parameters: TokenRange[] = [];
  const close = open < 0 ? open : Math.min(closingBracket(tokens, open), tokens.length - 1);
  for (let index = open + 1, first = index; index <= close; index++) {
    if (tokens[index]!.text === "(") index = closingBracket(tokens, index);
    else if (index === close || tokens[index]!.text === ",") {
      if (tokens[first]!.text !== "...") parameters.push({ tokens, first, last: index - 1 });
      first = index + 1;
    }
  }
  return parameters;
}

/** A branch that an undefined macro has switched off would give this macro a value of its own. */
export function hasSkippedDefinition({ preprocessed }: RuleContext, macro: string): boolean {
  return preprocessed.groups.some(
    (group) => !group.isTaken && !group.body.file.isBuiltIn && hangsOnUnknownMacro(group) && definesMacro(group, macro),
  );
}

/** An undefined macro has switched off a member that would lie at the record's start, where a base class goes. */
export function hasOtherStart(context: RuleContext, type: CType): boolean {
  if (type.kind !== "record" || !type.declaration.definition) return false;
  const { extent, fields } = type.declaration.definition;
  const [first] = type.declaration.keyword === "union" ? [] : fields;
  const isInDoubt = hasSkippedPart(context, first ? { ...extent, last: first.at.first } : extent);
  return isInDoubt || (first !== undefined && hasOtherStart(context, first.type));
}

/** An undefined macro has switched off a member before the one that this initialiser fills by its position. */
export function mayFillOtherMember(context: RuleContext, value: Expression): boolean {
  const { parent, tokens, first } = value;
  if (parent?.kind !== "initializerList" || tokens[first - 1]?.text === "=") return false;
  const field = fieldReceiving(value);
  const extent = field?.parent.definition?.extent;
  return extent !== undefined && hasSkippedPart(context, { ...extent, last: field!.at.first });
}

/** An undefined macro has switched off some of its members, or of theirs. */
export function lacksMembers(context: RuleContext, type: CType): boolean {
  const element = innermostElement(type);
  const records = element.kind === "record" ? recordsWithin(element.declaration) : [];
  return records.some(({ definition }) => definition !== undefined && hasSkippedPart(context, definition.extent));
}

/** An undefined macro has switched off some of its enumerators. */
export function lacksEnumerators(context: RuleContext, { declaration }: EnumType): boolean {
  return hasSkippedPart(context, declaration.extent);
}

function isFallback({ preprocessed }: RuleContext, place: Span): boolean {
  const around = lacksHeader(preprocessed) ? groupsAround(place, preprocessed) : [];
  return [...around, ...choicesOf(place.file, preprocessed)].some(hangsOnUnknownMacro);
}

/** The later groups of `#if` chains that include a header, as where a library picks its port. */
function choicesOf({ path, isBuiltIn }: SourceFile, { groups }: PreprocessedUnit): ConditionalGroup[] {
  const namesIt = ({ name }: Include): boolean => isPathOf(name, path);
  return isBuiltIn ? [] : laterGroupsTaken(groups).filter((group) => includesIn(group).some(namesIt));
}

const laterGroupsTaken = memoised((groups: readonly ConditionalGroup[]) =>
  groups.filter((group) => group.isTaken && group.conditions.length > 1 && includesIn(group).length > 0),
);

const includesIn = memoised(({ body }: ConditionalGroup) => scanIncludes(textOf(body)));

function isPathOf(includedName: string, path: string): boolean {
  return `/${path}`.endsWith(`/${includedName.replace(/^(\.\.?\/)+/, "")}`);
}

function hasSkippedPart({ preprocessed, siteOf }: RuleContext, range: TokenRange): boolean {
  const { file, start, end } = siteOf(range).span;
  return preprocessed.groups.some((group) => {
    if (group.isTaken) return false;
    const { body } = group;
    return body.file.path === file.path && start < body.start && body.end <= end && hangsOnUnknownMacro(group);
  });
}

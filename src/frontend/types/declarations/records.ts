/** Structs, unions and classes. */
import type * as Syntax from "../../parse/tree.js";
import { unsupportedType } from "../basic-types.js";
import { type Context, rangeOf, within } from "../context.js";
import { typeExpression } from "../expressions/expression.js";
import { statement } from "../nodes.js";
import { lookUpScope, lookUpTag } from "../scopes/lookup.js";
import { NamespaceScope } from "../scopes/namespace-scope.js";
import { RecordSymbol, symbolOf } from "../scopes/record-symbol.js";
import { Scope } from "../scopes/scope.js";
import { derivesFrom, isReference } from "../type-queries.js";
import type { CType, Field, RecordDefinition } from "../types.js";
import { effectsOf } from "./attributes.js";
import { attributesOf, declaredType } from "./declarators.js";
import { deferDefaultValue } from "./default-values.js";
import { declare, declareName, isMacroAroundName, mayBeMacro } from "./declare.js";
import { hasBody, typeOfName, typeOfSpecifiers } from "./specifiers.js";
import { declarationOf, isFunctionTemplate } from "../templates/declare-template.js";
import { isInInstanceOfClass, instanceContext, Instance } from "../templates/instance.js";
import { specialisationIn, deferPattern } from "../templates/patterns.js";

export function typeOfRecord(
  context: Context,
  specifier: Syntax.RecordSpecifier,
  attributes: readonly Syntax.Attribute[],
  standsAlone: boolean,
): CType {
  if (specifier.name?.templateArguments && !specifier.members) return typeOfName(context, specifier.name);
  const isSpecialisation = specifier.name?.templateArguments || specifier.name?.hasTemplateScope;
  const record = isSpecialisation
    ? specialisationIn(context, specifier)
    : recordNamedBy(context, specifier, standsAlone);
  if (!record) return unsupportedType;
  if (!specifier.members) return record.type;
  const isOwnInstance = isInInstanceOfClass(context) && record.name !== undefined;
  const own = isOwnInstance ? instanceContext(context) : context;
  if (isOwnInstance) record.instantiation = new Instance(record.name!, () => own.item);
  attachBody(own, record, specifier, attributes);
  return record.type;
}

export function attachBody(
  context: Context,
  record: RecordSymbol,
  specifier: Syntax.RecordSpecifier,
  attributes: readonly Syntax.Attribute[],
): void {
  const define = (): RecordDefinition => defineRecord(context, record, specifier, attributes);
  record.keyword = specifier.keyword;
  record.setBody(record.instantiation ? () => context.unit.budget.nested(define) : define);
  context.item.records.push(record);
  if (context.function) record.define();
}

function recordNamedBy(
  context: Context,
  { name, keyword, members }: Syntax.RecordSpecifier,
  standsAlone: boolean,
): RecordSymbol | undefined {
  if (!name) return new RecordSymbol(keyword, undefined, context.scope);

  const declaresHere = members !== undefined || standsAlone;
  if (!declaresHere) {
    const visible = lookUpTag(context, name);
    if (visible) return visible instanceof RecordSymbol ? visible : undefined;
  }
  const ownScope = name.scopes.length > 0 ? lookUpScope(context, name.scopes) : context.scope;
  const home = declaresHere || name.scopes.length > 0 ? ownScope : homeOfMention(context);
  if (!home) return undefined;
  if (name.scopes.length > 0) home.findTag(name.text, context.item.index);

  const earlier = home.declaredTag(name.text);
  if (earlier instanceof RecordSymbol && !(members && earlier.hasBody)) return earlier;
  const opaque =
    !members && !earlier && home === context.unit.fileScope ? context.unit.opaqueRecord(keyword, name.text) : undefined;
  const record = opaque ?? new RecordSymbol(keyword, name.text, home);
  // A second body, as when both arms of an unknown `#if` are read, does not replace the first.
  if (!earlier) home.declareTag(name.text, record);
  return record;
}

/** `struct node *` with no such tag in sight is taken for the file's, which a header that we lack may declare. */
function homeOfMention(context: Context): Scope {
  let { scope } = context;
  while (!(scope instanceof NamespaceScope)) scope = scope.parent!;
  return scope;
}

/** What is learnt of a record while its members are read. */
interface Body {
  readonly record: RecordSymbol;
  readonly fields: Field[];
  readonly accessOfFields: Set<string>;
  access: string;
  hasAllFields: boolean;
  hasKnownLayout: boolean;
}

function defineRecord(
  outer: Context,
  record: RecordSymbol,
  specifier: Syntax.RecordSpecifier,
  attributes: readonly Syntax.Attribute[],
): RecordDefinition {
  const bases = specifier.bases.map(({ name }) => baseType(outer, record, name));
  for (const base of bases) if (base.kind === "record") record.members.bases.push(symbolOf(base));
  if (record.dependsOn && bases.length > 0) hideDependentBases(outer, record, specifier, bases);

  // In C a struct is no scope: the tags and enumerators inside it belong to the scope around it.
  const context = outer.unit.isCpp ? within(outer, record.members) : outer;
  const body: Body = {
    record,
    fields: [],
    accessOfFields: new Set(),
    access: specifier.keyword === "class" ? "private" : "public",
    hasAllFields: true,
    hasKnownLayout: true,
  };
  for (const member of specifier.members ?? []) addMember(context, body, member);

  const effects = effectsOf(outer, attributes);
  const isStandardLayout =
    body.accessOfFields.size <= 1 &&
    !specifier.bases.some((base) => base.isVirtual) &&
    bases.every((base) => base.kind === "record" && base.declaration.definition?.hasKnownLayout) &&
    bases.filter(holdsData).length + Math.sign(body.fields.length) <= 1;
  const definition: RecordDefinition = {
    at: rangeOf(outer, specifier.name ?? { first: specifier.first, last: specifier.first }),
    extent: rangeOf(outer, specifier),
    fields: body.fields,
    bases,
    isPacked: effects.isPacked,
    alignBytes: effects.alignBytes,
    packBytes: outer.item.source.packBytesAt(specifier.last),
    mayAlias: effects.mayAlias,
    hasKnownLayout: body.hasKnownLayout && body.hasAllFields && !effects.isDoubtful && isStandardLayout,
    hasAllFields: body.hasAllFields,
  };
  outer.definitions.push(statement(outer, specifier, { kind: "recordDefinition", declaration: record, definition }));
  return definition;
}

function hideDependentBases(
  { tokens }: Context,
  record: RecordSymbol,
  specifier: Syntax.RecordSpecifier,
  bases: readonly CType[],
): void {
  const isDependent = ({ first, last }: Syntax.Name): boolean =>
    tokens.slice(first, last + 1).some(({ text }) => record.dependsOn!.includes(text));
  record.members.hideDependentBases(
    bases.flatMap((base, index) =>
      base.kind === "record" && !isDependent(specifier.bases[index]!.name) ? [symbolOf(base)] : [],
    ),
  );
}

function baseType(context: Context, derived: RecordSymbol, name: Syntax.Name): CType {
  const base = typeOfName(context, name);
  if (base.kind !== "record") return base;
  // A base is complete, which also keeps broken code from making a class its own ancestor.
  return base.declaration.definition && !derivesFrom(base.declaration, derived) ? base : unsupportedType;
}

function holdsData(type: CType): boolean {
  const definition = type.kind === "record" ? type.declaration.definition : undefined;
  return !definition || definition.fields.length > 0 || definition.bases.some(holdsData);
}

function addMember(context: Context, body: Body, member: Syntax.Declaration | Syntax.AccessLabel): void {
  if (member.kind === "access") {
    body.access = member.access;
    return;
  }
  if (member.kind === "unparsed") body.hasAllFields = false;
  if (member.kind === "template" && isConstructorTemplate(body.record, member)) {
    return addConstructorTemplate(context, body.record, member);
  }
  if ((member.kind === "declaration" || member.kind === "functionDefinition") && member.specifiers.isVirtual) {
    body.hasKnownLayout = false;
    body.record.hasHiddenConstructor = true;
  }
  const add = (): void => {
    if (member.kind !== "declaration" || member.specifiers.storage !== undefined) declare(context, member);
    else if (!member.specifiers.isFriend) addDeclarators(context, body, member);
  };
  // An instance lists all its methods, and the scopes around a local class or a pattern still change.
  const canWait = context.unit.isCpp && !context.item.origins && !context.function && !context.scope.isInPattern;
  const name = canWait ? methodDeclaredBy(member) : undefined;
  if (name === undefined) add();
  else body.record.members.declareLater(name, add);
}

/** The name, where the member surely declares one function and nothing else. A name in capitals may be a macro. */
function methodDeclaredBy(member: Syntax.Declaration): string | undefined {
  if (member.kind !== "declaration" && member.kind !== "functionDefinition") return undefined;
  const { specifiers } = member;
  const [declarator, another] = member.kind === "declaration" ? member.declarators : [member.declarator];
  const name = declarator?.derivations.at(-1)?.kind === "function" && !another ? declarator.name : undefined;
  const isPlain = name?.scopes.length === 0 && specifiers.storage !== "typedef" && !hasBody(specifiers);
  return isPlain && !mayBeMacro(name.text) ? name.text : undefined;
}

function isConstructorTemplate({ tag }: RecordSymbol, member: Syntax.Template): boolean {
  if (member.names.length > 0) return member.names.includes(tag ?? "");
  const written = member.pattern();
  return (
    written.kind === "declaration" &&
    !written.specifiers.isFriend &&
    written.declarators[0]?.name?.text === tag &&
    tag !== undefined
  );
}

function addConstructorTemplate(context: Context, record: RecordSymbol, member: Syntax.Template): void {
  const declaration = declarationOf(context, member);
  if (declaration && isFunctionTemplate(declaration)) record.constructorTemplates.push(declaration);
  else record.hasHiddenConstructor = true;
  if (!context.item.origins) deferPattern(context, member);
}

function addDeclarators(context: Context, body: Body, { specifiers, declarators }: Syntax.SimpleDeclaration): void {
  const base = typeOfSpecifiers(context, specifiers, declarators.length === 0 && context.unit.isCpp);
  if (declarators.length === 0) addAnonymousMember(context, body, specifiers, base);
  const ownWords =
    context.unit.isCpp && specifiers.type ? context.tokens.slice(specifiers.first, specifiers.type.first) : [];
  const isMutable = ownWords.some(({ text }) => text === "mutable");

  for (const declarator of declarators) {
    const type = declaredType(context, base, specifiers, declarator);
    // In C, what looks like a method is an unknown macro around the member's name.
    if (type.kind === "function" && (!context.unit.isCpp || isMacroAroundName(declarator, type))) {
      body.hasAllFields = false;
      continue;
    }
    if (type.kind === "function") {
      declareName(context, specifiers, declarator, type);
      continue;
    }
    const effects = effectsOf(context, attributesOf(specifiers, declarator));
    const width = declarator.bitWidth && typeExpression(context, declarator.bitWidth).value;
    const hasBadWidth = declarator.bitWidth !== undefined && (width === undefined || width < 0n);
    if (effects.isDoubtful || hasBadWidth || isReference(type)) body.hasKnownLayout = false;

    // An unknown macro on a member is most often a register's `volatile`.
    const isTypeKnown = !hasBadWidth && (!effects.isDoubtful || hasBody(specifiers));
    const field: Field = {
      name: declarator.name?.text,
      type: isTypeKnown && !holdsItself(type) ? type : unsupportedType,
      parent: body.record,
      widthBits: width === undefined || hasBadWidth ? undefined : Number(width),
      isPacked: effects.isPacked,
      isMutable,
      alignBytes: effects.alignBytes,
      at: rangeOf(context, declarator),
      typeAt: rangeOf(context, specifiers),
    };
    addField(context, body, field);
    if (declarator.initializer) deferDefaultValue(context, field.type, declarator.initializer);
  }
}

/** Only broken code has a member of a record that is still being defined, and following one would never end. */
function holdsItself(type: CType): boolean {
  if (type.kind === "array") return holdsItself(type.element);
  return type.kind === "record" && type.declaration.definition === undefined && symbolOf(type).hasBody;
}

function addAnonymousMember(context: Context, body: Body, specifiers: Syntax.Specifiers, type: CType): void {
  // A lone unknown word, such as `OBJECT_HEADER;`, is a macro that adds members.
  if (type.kind === "unknown") body.hasAllFields = false;
  if (type.kind !== "record" || holdsItself(type)) return;
  const { isCpp, target } = context.unit;
  const isUntaggedBody = hasBody(specifiers) && type.declaration.tag === undefined;
  if (!isUntaggedBody && (isCpp || target.compiler !== "msvc")) return;

  const at = rangeOf(context, specifiers);
  const { isPacked, alignBytes } = effectsOf(context, specifiers.attributes);
  const field = {
    name: undefined,
    type,
    parent: body.record,
    widthBits: undefined,
    isPacked,
    isMutable: false,
    alignBytes,
    at,
    typeAt: at,
  };
  addField(context, body, field);
}

function addField(context: Context, body: Body, field: Field): void {
  body.fields.push(field);
  body.accessOfFields.add(body.access);
  for (const path of namedFieldsOf(field)) {
    body.record.members.declare(path.at(-1)!.name!, { kind: "field", path }, context.item.index);
  }
}

/** The paths to the names that a member brings: its own or, if it is anonymous, those of its members. */
export function namedFieldsOf(field: Field): Field[][] {
  if (field.name !== undefined) return [[field]];
  const inner = field.type.kind === "record" ? field.type.declaration.definition?.fields : undefined;
  return (inner ?? []).flatMap(namedFieldsOf).map((path) => [field, ...path]);
}

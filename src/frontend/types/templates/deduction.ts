/**
 * Template argument deduction. It walks a parameter's syntax beside the argument's type, and notes what each template
 * parameter stands opposite to. It passes over whatever else it meets, so the caller substitutes what was deduced and
 * compares the types that result.
 */
import { memoised, memoize } from "../../../base/memoised.js";
import type { Expression } from "../tree.js";
import type * as Syntax from "../../parse/tree.js";
import {
  isQualified,
  referenceTo,
  referredType,
  unqualified,
  decayedType,
  voidType,
  standardInteger,
  arrayOf,
  qualified,
  unsupportedType,
} from "../basic-types.js";
import { isInStd } from "../declarations/standard-containers.js";
import { isLvalue } from "../expression-queries.js";
import { symbolOf } from "../scopes/record-symbol.js";
import { type TemplateArgument, type TemplateDeclaration, TemplateSymbol } from "../scopes/template-symbol.js";
import { contentsOfType, involvesUnknown } from "../type-queries.js";
import type { CType } from "../types.js";
import { type Failure, isRvalueReference, bareNameOf, typeArgument, isFailure, keyOfArgument } from "./arguments.js";
import type { PartialArguments } from "./substitution.js";
import { templateNamed } from "./type-instances.js";

export class Deduction {
  private readonly deduced: (TemplateArgument | undefined)[];
  private hasMismatch = false;
  /** The parameters that stood opposite to something that we could not see into. */
  private readonly obscured = new Set<number>();
  private readonly unknownTypes = new Map<number, CType>();

  constructor(
    private readonly declaration: TemplateDeclaration,
    /** Given explicitly, and so not deduced. */
    private readonly explicit: readonly TemplateArgument[] = [],
  ) {
    this.deduced = [...explicit];
  }

  result(): PartialArguments | Failure {
    if (this.hasMismatch) return "mismatch";
    return [...this.obscured].some((position) => !this.deduced[position]) ? "unknown" : [...this.deduced];
  }

  /**
   * The same, but a type parameter that could not be deduced stands for an unknown type, provided that another is known.
   * So `read<uint32_t>(file)` is judged as far as its plain twin is, where the type of `file` is in a missing header.
   */
  resultWithUnknownTypes(): PartialArguments | Failure {
    const result = this.result();
    if (result !== "unknown" || !this.deduced.some(Boolean)) return result;
    const list = [...this.deduced];
    for (const position of this.obscured) {
      if (list[position]) continue;
      if (this.declaration.parameters[position]!.kind !== "type") return "unknown";
      list[position] = { kind: "type", type: this.unknownTypes.get(position) ?? unsupportedType };
    }
    return list;
  }

  /** A function's parameter, from the argument of a call. */
  fromCall(parameter: Syntax.TypeName, value: Expression): void {
    const { specifiers, declarator } = parameter;
    if (!hasExactType(value)) return this.obscure(parameter);
    const isForwarding =
      isRvalueReference(declarator) && declarator.derivations.length === 1 && !isQualified(specifiers);
    const position = specifiers.type?.kind === "named" ? this.positionOf(specifiers.type.name) : -1;
    if (isForwarding && position >= 0 && isLvalue(value)) return this.noteType(position, referenceTo(value.type));
    this.fromParameterType(parameter, value.type);
  }

  /** The same from a type alone. A reference on either side is looked through. */
  fromParameterType(parameter: Syntax.TypeName, given: CType): void {
    const { derivations } = parameter.declarator;
    const outermost = derivations.at(-1);
    if (outermost?.kind === "reference")
      return this.fromType(parameter, derivations.length - 1, referredType(given), true);
    const type = unqualified(decayedType(referredType(given)));
    if (outermost?.kind !== "array" && outermost?.kind !== "function")
      return this.fromType(parameter, derivations.length, type, true);
    // A parameter that is written as an array or a function is a pointer.
    if (type.kind !== "pointer") return this.differ(parameter, type);
    this.fromType(parameter, derivations.length - Number(outermost.kind === "array"), type.pointee, true);
  }

  /** The arguments that a partial specialisation spells, from those of an instance. */
  fromArguments(written: Syntax.TemplateArguments, given: readonly TemplateArgument[]): void {
    written.forEach((syntax, index) => {
      const argument = given[index];
      const name = bareNameOf(syntax);
      const position = name ? this.positionOf(name) : -1;
      if (!argument) this.obscure(syntax);
      else if (position >= 0) this.note(position, argument);
      else if (argument.kind !== "type") return;
      else if (syntax.kind === "typeName") this.fromWholeType(syntax, argument.type);
      else if (name) this.fromName(name, argument.type, false);
    });
  }

  fromWholeType(written: Syntax.TypeName, type: CType): void {
    // `T &` and `T &&` are one type to us.
    if (isRvalueReference(written.declarator) && referredType(type) !== type) return this.obscure(written);
    this.fromType(written, written.declarator.derivations.length, type, false);
  }

  /** Only the first `count` derivations apply. In a call, a derived class `mayConvert` to the base that is written. */
  private fromType(written: Syntax.TypeName, count: number, type: CType, mayConvert: boolean): void {
    const derivation = written.declarator.derivations[count - 1];
    if (!derivation) return this.fromSpecifiers(written, type, mayConvert);
    const inner = innerTypeOf(derivation, type);
    if (!inner) return this.differ(written, type);
    if (derivation.kind === "array" && derivation.length && type.kind === "array")
      this.fromLength(derivation.length, type.length);
    if (derivation.kind === "function" && type.kind === "function") {
      derivation.parameters.forEach((each, index) => this.fromWholeType(each, type.parameters[index] ?? voidType));
    }
    this.fromType(written, count - 1, inner, mayConvert);
  }

  private fromLength(written: Syntax.TypeName | Syntax.Expression, length: bigint | undefined): void {
    const name = bareNameOf(written);
    const position = name ? this.positionOf(name) : -1;
    const type = standardInteger(this.declaration.context.unit.target.sizeType);
    if (length === undefined) this.obscure(written);
    else if (position >= 0) this.note(position, { kind: "value", type, value: length });
  }

  private fromSpecifiers({ specifiers }: Syntax.TypeName, type: CType, mayConvert: boolean): void {
    if (specifiers.type?.kind !== "named") return;
    const { name } = specifiers.type;
    const position = this.positionOf(name);
    if (position < 0) this.fromName(name, type, mayConvert);
    else this.noteType(position, withoutQualifiers(type, specifiers));
  }

  /** `Ring<T, N>`. Nothing is deduced from `Traits<T>::Word`. */
  private fromName(name: Syntax.Name, type: CType, mayConvert: boolean): void {
    const written = name.templateArguments;
    if (!written || name.scopeArguments || !this.mentionsDeducible(name)) return;
    const position = this.positionOf({ ...name, templateArguments: undefined });
    const template = position < 0 ? templateNamed(this.declaration.context, name) : undefined;
    const isClass = template?.declarations[0]?.declarator === undefined;
    if (position < 0 && (!template || !isClass)) return this.fromContainer(name, written, type);
    if (type.kind !== "record") return this.differ(name, type);

    const records = mayConvert ? withBases(type) : [type];
    const origins = records.flatMap((each) => (each.kind === "record" ? (symbolOf(each).origin ?? []) : []));
    const origin = origins.find((each) => position >= 0 || each.template === template);
    if (!origin) return this.differ(name, records.find(({ kind }) => kind === "unknown") ?? type);
    if (position >= 0 && origin.template instanceof TemplateSymbol) this.note(position, origin.template);
    this.fromArguments(written, origin.arguments);
  }

  /** Of the standard library's templates only `std::array` shows all its arguments. */
  private fromContainer(name: Syntax.Name, [element, length]: Syntax.TemplateArguments, type: CType): void {
    const contents = contentsOfType(type);
    this.obscure(name);
    if (contents?.place !== "inline" || name.text !== "array" || !isInStd(this.declaration.context, name)) return;
    if (element?.kind === "typeName") this.fromWholeType(element, contents.element);
    if (length) this.fromLength(length, contents.length);
  }

  /** The type has another shape than is written, which matters only if something was to be deduced there. */
  private differ(written: Syntax.SyntaxNode, type: CType): void {
    if (type.kind === "unknown" || this.hasMemberPointer(written)) this.obscure(written);
    else if (this.mentionsDeducible(written) && !this.hasDependentScope(written)) this.hasMismatch = true;
  }

  private noteType(position: number, type: CType): void {
    const argument = typeArgument(type);
    if (!isFailure(argument)) return this.note(position, argument);
    this.obscured.add(position);
    if (involvesUnknown(type)) this.unknownTypes.set(position, type);
  }

  private note(position: number, argument: TemplateArgument): void {
    if (position < this.explicit.length) return;
    const earlier = (this.deduced[position] ??= argument);
    if (keyOfArgument(earlier) !== keyOfArgument(argument)) this.hasMismatch = true;
  }

  private obscure(written: Syntax.SyntaxNode): void {
    for (const position of this.deducibleIn(written)) this.obscured.add(position);
  }

  private mentionsDeducible(written: Syntax.SyntaxNode): boolean {
    return this.deducibleIn(written).length > 0;
  }

  private deducibleIn(written: Syntax.SyntaxNode): readonly number[] {
    const positions = parametersNamedBy(this.declaration)(written);
    return this.explicit.length === 0 ? positions : positions.filter((position) => position >= this.explicit.length);
  }

  private hasMemberPointer(written: Syntax.SyntaxNode | Syntax.TypeName): boolean {
    return "declarator" in written && written.declarator.derivations.some(({ kind }) => kind === "memberPointer");
  }

  /** `typename T::Word *` deduces nothing, so an argument that is no pointer may yet convert to it. */
  private hasDependentScope(written: Syntax.SyntaxNode | Syntax.TypeName): boolean {
    const specifier = "specifiers" in written ? written.specifiers.type : undefined;
    if (specifier?.kind !== "named") return specifier?.kind === "typeof";
    const { scopes, hasTemplateScope } = specifier.name;
    return hasTemplateScope || this.declaration.parameters.some(({ name }) => name !== undefined && name === scopes[0]);
  }

  private positionOf({ text, scopes, templateArguments }: Syntax.Name): number {
    if (scopes.length > 0 || templateArguments) return -1;
    return this.declaration.parameters.findIndex(({ name }) => name === text);
  }
}

/** Gives the positions of the template's parameters that a part of its syntax spells. */
const parametersNamedBy = memoised(({ parameters, context }: TemplateDeclaration) =>
  memoize(({ first, last }: Syntax.SyntaxNode) =>
    context.tokens
      .slice(first, last + 1)
      .map(({ text }) => parameters.findIndex(({ name }) => name === text))
      .filter((position) => position >= 0),
  ),
);

/** The tree gives `nullptr` and a lambda the types of the pointers that they convert to, which are not their own. */
function hasExactType(value: Expression): boolean {
  if (value.kind === "literal") return value.form !== "nullptr";
  return !(value.kind === "decay" && value.operand.kind === "function" && value.operand.function.name === "operator()");
}

function innerTypeOf({ kind }: Syntax.Derivation, type: CType): CType | undefined {
  if (type.kind === "pointer") return kind === (type.isReference ? "reference" : "pointer") ? type.pointee : undefined;
  if (type.kind === "array") return kind === "array" ? type.element : undefined;
  return type.kind === "function" && kind === "function" ? type.returns : undefined;
}

/** `const T` opposite to `const volatile int` makes `T` a `volatile int`. */
function withoutQualifiers(type: CType, written: Syntax.Qualifiers): CType {
  if (!isQualified(written)) return type;
  if (type.kind === "array") return arrayOf(withoutQualifiers(type.element, written), type.length);
  return qualified(unqualified(type), {
    isConst: type.isConst && !written.isConst,
    isVolatile: type.isVolatile && !written.isVolatile,
  });
}

function withBases(type: CType): CType[] {
  const all = new Set([type]);
  for (const each of all)
    if (each.kind === "record") for (const base of each.declaration.definition?.bases ?? []) all.add(base);
  return [...all];
}

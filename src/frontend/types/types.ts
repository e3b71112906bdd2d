import type { TokenRange } from "../preprocess/token.js";
import type { FloatingRank, IntegerRank } from "../../targets/target.js";
import type { Expression } from "./tree.js";
import type { Instantiation } from "./typed-unit.js";

/** What any type can carry besides its shape. */
interface TypeTraits {
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
  readonly isAtomic?: boolean;
  /** The typedef it was spelled with. That typedef's own type may name the next one. */
  readonly typedef?: TypedefDeclaration;
  /** From `aligned` on a typedef, which may also lower the alignment, or `__packed` on a pointee. */
  readonly alignBytes?: number;
  readonly mayAlias?: boolean;
}

/** A type carries no size: `int` and `long` stay distinct where they are equally wide, and `Layouts` asks the target. */
export type CType =
  | VoidType
  | BoolType
  | IntegerType
  | BitIntType
  | FloatingType
  | PointerType
  | ArrayType
  | FunctionType
  | RecordType
  | EnumType
  | UnknownType;

interface VoidType extends TypeTraits {
  readonly kind: "void";
}

export interface BoolType extends TypeTraits {
  readonly kind: "bool";
}

export interface IntegerType extends TypeTraits {
  readonly kind: "integer";
  readonly rank: IntegerRank;
  /** Only `char` is ever plain. */
  readonly sign: "signed" | "unsigned" | "plain";
  /** C++ makes these distinct from the integer types that they are laid out as. */
  readonly distinctAs?: "wchar_t" | "char8_t" | "char16_t" | "char32_t";
}

export interface BitIntType extends TypeTraits {
  readonly kind: "bitInt";
  readonly widthBits: number;
  readonly sign: "signed" | "unsigned";
}

export interface FloatingType extends TypeTraits {
  readonly kind: "floating";
  readonly rank: FloatingRank;
  readonly isComplex?: boolean;
}

export interface PointerType extends TypeTraits {
  readonly kind: "pointer";
  readonly pointee: CType;
  /** A C++ reference is a pointer that the tree takes and follows implicitly, so one analysis serves both. */
  readonly isReference?: boolean;
}

export interface ArrayType extends TypeTraits {
  readonly kind: "array";
  /** An array's qualifiers sit on its element. */
  readonly element: CType;
  readonly length: bigint | undefined;
  /** It has a length, but not one we know: a variable, or a constant from a missing header. Not so for `[]`. */
  readonly hasUnknownLength?: boolean;
}

export interface FunctionType extends TypeTraits {
  readonly kind: "function";
  readonly returns: CType;
  /** Arrays and functions already adjusted to pointers. A method's first parameter is `this`. */
  readonly parameters: readonly CType[];
  /** As the declaration wrote them, so without `this`. They make no difference between two types. */
  readonly parameterNames?: readonly (string | undefined)[];
  readonly isVariadic: boolean;
  readonly hasPrototype: boolean;
}

export interface RecordType extends TypeTraits {
  readonly kind: "record";
  readonly declaration: RecordDeclaration;
}

export interface EnumType extends TypeTraits {
  readonly kind: "enum";
  readonly declaration: EnumDeclaration;
}

export interface UnknownType extends TypeTraits {
  readonly kind: "unknown";
  /** `ill-formed` is what a template's arguments make of `enable_if<false>::type`: there is no such type. */
  readonly reason: "missing-header" | "parse-error" | "unsupported" | "ill-formed";
  /** Of a standard container, view or smart pointer, we know what it holds and no more. */
  readonly contents?: Contents;
}

export interface Contents {
  readonly element: CType;
  /** Where the elements lie: in the object itself, in a block that it allocates, or wherever it was pointed. */
  readonly place: "inline" | "heap" | "borrowed";
  /** `*` and `->` lead to the element. */
  readonly isSmartPointer: boolean;
  /** Of a `std::array`, where it is known. */
  readonly length?: bigint;
}

export interface TypedefDeclaration {
  readonly kind: "typedef";
  readonly name: string;
  readonly type: CType;
  readonly at: TokenRange;
}

/** One object for each struct, union or class of a unit, so within a unit identity is type identity. */
export interface RecordDeclaration {
  /** The same object for all the types of one unit, but for those that it shares with others. */
  readonly fileScope: object;
  readonly keyword: "struct" | "union" | "class";
  readonly tag: string | undefined;
  /** The tag or, failing that, the first typedef name, with any C++ scopes before it. */
  readonly name: string | undefined;
  /** Undefined when the unit never defines it. Worked out on first use. */
  readonly definition: RecordDefinition | undefined;
  /** It declares one of its own. */
  readonly hasConstructor: boolean;
  /** Of a class template, or of a class within one. */
  readonly instantiation?: Instantiation | undefined;
}

export interface RecordDefinition {
  /** The name or else the keyword, to point at. */
  readonly at: TokenRange;
  /** From the keyword to the closing brace. */
  readonly extent: TokenRange;
  readonly fields: readonly Field[];
  readonly bases: readonly CType[];
  readonly isPacked: boolean;
  /** From `aligned` or `alignas` on the record. */
  readonly alignBytes: number | undefined;
  /** The `#pragma pack` limit at its definition. */
  readonly packBytes: number | undefined;
  readonly mayAlias: boolean;
  /** False if a member did not parse, an unknown macro may be an attribute, or the class is not standard-layout. */
  readonly hasKnownLayout: boolean;
  /** False if a member did not parse, so that `fields` may lack some. */
  readonly hasAllFields: boolean;
}

export interface Field {
  /** Undefined for an anonymous struct or union, and for an unnamed bit-field. */
  readonly name: string | undefined;
  readonly type: CType;
  readonly parent: RecordDeclaration;
  readonly widthBits: number | undefined;
  readonly isPacked: boolean;
  /** It is not `const` even in a `const` object. */
  readonly isMutable: boolean;
  /** From `aligned` or `alignas` on the member. */
  readonly alignBytes: number | undefined;
  /** The declarator, and the specifiers before it. */
  readonly at: TokenRange;
  readonly typeAt: TokenRange;
}

export interface EnumDeclaration {
  /** The same object for all the types of one unit. */
  readonly fileScope: object;
  readonly tag: string | undefined;
  /** The tag or, failing that, the first typedef name, with any C++ scopes before it. */
  readonly name: string | undefined;
  readonly at: TokenRange;
  readonly extent: TokenRange;
  readonly enumerators: readonly Enumerator[];
  readonly isScoped: boolean;
  /** True for a scoped enum too, which is `int` unless it says otherwise. */
  readonly hasFixedType: boolean;
  /** `packed` and `aligned` as written, in order: the compilers disagree on what the two mean together. */
  readonly attributes: readonly EnumAttribute[];
  /** Undefined when a value or the fixed type is unknown, or the enum is never defined. */
  readonly underlying: IntegerType | BoolType | undefined;
  /** Set where `aligned` makes it differ from the underlying type's. */
  readonly alignBytes: number | undefined;
}

export type EnumAttribute =
  | { readonly name: "packed" }
  | { readonly name: "aligned"; readonly alignBytes: number }
  | { readonly name: "mode"; readonly sizeBytes: number };

export interface Enumerator {
  readonly kind: "enumerator";
  readonly name: string;
  readonly parent: EnumDeclaration;
  /** As written, before any conversion to the type that the compiler gives it. */
  readonly value: bigint | undefined;
  readonly initializer: Expression | undefined;
  readonly at: TokenRange;
}

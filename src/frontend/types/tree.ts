/**
 * The typed tree: one translation unit as one target's compiler sees it.
 *
 * - Every implicit conversion is a node, so assignment, initialiser, argument, return and `?:` reach a rule by one path.
 * - Brackets are gone, and `p->m` is `(*p).m`.
 * - A C++ reference is a pointer with an implicit `addressOf` where it is bound and an implicit `dereference` where it
 *   is used. `this` is a method's first parameter, and a method call passes it as the first argument.
 */
import type { TokenRange } from "../preprocess/token.js";
import type { ArithmeticOperator, CastForm, ComparisonOperator, UnaryOperator } from "../parse/tree.js";
import type {
  CType,
  EnumDeclaration,
  Enumerator,
  Field,
  FunctionType,
  RecordDeclaration,
  RecordDefinition,
  TypedefDeclaration,
} from "./types.js";
import type { Instantiation, TypedUnit } from "./typed-unit.js";

export type TreeNode = Expression | Statement | FunctionDefinition;

interface NodeBase extends TokenRange {
  /** Set once the enclosing top-level declaration is complete. */
  parent: TreeNode | undefined;
  /** Where the IR keeps the instruction for the node. A map from every node would cost more than the rest. */
  slot: number;
}

interface ExpressionBase extends NodeBase {
  readonly type: CType;
  /** The exact value of an integer constant, or the address of a pointer made from one. */
  readonly value: bigint | undefined;
}

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly type: CType;
  /** `extern` means that this unit declares it and does not define it. */
  readonly storage: "parameter" | "automatic" | "static" | "extern";
  /** Other units can name it. */
  readonly hasExternalLinkage: boolean;
  /** From `aligned` or `alignas` on the variable. */
  readonly alignBytes: number | undefined;
  /** Its declaration has an unknown macro, which may stand for an alignment. */
  readonly hasUnknownAttribute: boolean;
  /** A strong definition elsewhere takes its place. */
  readonly isWeak: boolean;
  /** Of a variable template, or of a static member of a class template. */
  readonly instantiation?: Instantiation | undefined;
  /** Already converted to the variable's type. */
  readonly initializer: Expression | undefined;
  /** Its name, and the specifiers before it. */
  readonly at: TokenRange;
  readonly typeAt: TokenRange;
}

export interface FunctionDeclaration {
  readonly kind: "function";
  /** Without scopes: `memcpy` for `std::memcpy`. */
  readonly name: string;
  readonly type: FunctionType;
  /** The class of a method, static or not. */
  readonly owner: RecordDeclaration | undefined;
  /** A call may reach an override instead of `definition`. */
  readonly isVirtual: boolean;
  readonly neverReturns: boolean;
  /** No other unit can call it: it is `static`, and no method. */
  readonly isInternal: boolean;
  /** A strong definition elsewhere takes its place. */
  readonly isWeak: boolean;
  /** Of a function template, or of a method of a class template. */
  readonly instantiation?: Instantiation | undefined;
  readonly at: TokenRange;
  /** The body, wherever in the unit it stands. Worked out on first use. */
  readonly definition: FunctionDefinition | undefined;
}

export interface FunctionDefinition extends NodeBase {
  readonly kind: "functionDefinition";
  readonly unit: TypedUnit;
  readonly declaration: FunctionDeclaration;
  readonly parameters: readonly Variable[];
  /** A constructor's member initialisers come first, as assignments. */
  readonly body: Block;
  /** Every node of the body, parents before children. */
  readonly nodes: readonly TreeNode[];
}

export type Expression =
  | Literal
  | VariableReference
  | FunctionReference
  | EnumeratorReference
  | Member
  | Dereference
  | Index
  | AddressOf
  | Decay
  | Conversion
  | Unary
  | Increment
  | Arithmetic
  | Comparison
  | Logical
  | Comma
  | Assignment
  | Conditional
  | Call
  | SizeQuery
  | Offsetof
  | CompoundLiteral
  | InitializerList
  | StatementExpression
  | New
  | Opaque;

export interface Literal extends ExpressionBase {
  readonly kind: "literal";
  readonly form: "integer" | "character" | "boolean" | "floating" | "string" | "nullptr";
}

export interface VariableReference extends ExpressionBase {
  readonly kind: "variable";
  readonly variable: Variable;
}

interface FunctionReference extends ExpressionBase {
  readonly kind: "function";
  readonly function: FunctionDeclaration;
}

interface EnumeratorReference extends ExpressionBase {
  readonly kind: "enumerator";
  readonly enumerator: Enumerator;
}

/** The way into an anonymous struct or union is a `member` of its own. */
export interface Member extends ExpressionBase {
  readonly kind: "member";
  readonly object: Expression;
  readonly field: Field;
}

export interface Dereference extends ExpressionBase {
  readonly kind: "dereference";
  readonly pointer: Expression;
  /** `implicit` follows a reference, or `this`. */
  readonly form: "star" | "arrow" | "implicit";
}

export interface Index extends ExpressionBase {
  readonly kind: "index";
  readonly pointer: Expression;
  readonly index: Expression;
}

export interface AddressOf extends ExpressionBase {
  readonly kind: "addressOf";
  readonly operand: Expression;
  /** Binds a reference, or passes `this`. */
  readonly isImplicit: boolean;
}

/** An array as a pointer to its first element, or a function as a pointer to itself. */
export interface Decay extends ExpressionBase {
  readonly kind: "decay";
  readonly operand: Expression;
}

export type ConversionContext =
  | "cast"
  | "initializer"
  | "assignment"
  | "argument"
  | "return"
  /** An arm of `?:`. */
  | "conditional"
  /** An integer promotion, or the default promotion of a variadic argument. */
  | "promotion"
  /** The usual arithmetic conversions. */
  | "arithmetic"
  /** An operand of a pointer comparison, brought to the other's type. */
  | "comparison"
  /** A test against zero, in C as in C++: a condition, or an operand of `!`, `&&` or `||`. Only pointers get one. */
  | "condition"
  /** C++: derived to base, for a member access or a method call. */
  | "base";

/** A cast, or an implicit conversion between types that differ by more than top-level qualifiers. */
export interface Conversion extends ExpressionBase {
  readonly kind: "conversion";
  readonly form: CastForm | "implicit";
  readonly context: ConversionContext;
  readonly operand: Expression;
  /** The type as a cast spells it. */
  readonly typeAt: TokenRange | undefined;
}

export interface Unary extends ExpressionBase {
  readonly kind: "unary";
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

export interface Increment extends ExpressionBase {
  readonly kind: "increment";
  readonly operator: "++" | "--";
  readonly isPrefix: boolean;
  readonly operand: Expression;
}

interface BinaryBase extends ExpressionBase {
  readonly left: Expression;
  readonly right: Expression;
}

/** Pointer arithmetic too, with the operands in their written order. */
export interface Arithmetic extends BinaryBase {
  readonly kind: "arithmetic";
  readonly operator: ArithmeticOperator;
}

/** A pointer compared with an integer that is no null pointer constant leaves both unconverted. */
export interface Comparison extends BinaryBase {
  readonly kind: "comparison";
  readonly operator: ComparisonOperator;
}

export interface Logical extends BinaryBase {
  readonly kind: "logical";
  readonly operator: "&&" | "||";
}

interface Comma extends BinaryBase {
  readonly kind: "comma";
}

/** In `a += b` the operator is `+`, and `right` is converted to `computationType`, in which the sum is made. */
export interface Assignment extends BinaryBase {
  readonly kind: "assignment";
  readonly operator: ArithmeticOperator | undefined;
  readonly computationType: CType;
}

export interface Conditional extends ExpressionBase {
  readonly kind: "conditional";
  readonly condition: Expression;
  /** Undefined in GNU `a ?: b`. */
  readonly then: Expression | undefined;
  readonly otherwise: Expression;
}

export interface Call extends ExpressionBase {
  readonly kind: "call";
  readonly callee: Expression;
  /** Undefined for a call through a pointer, and for a function that is undeclared or an unresolved overload. */
  readonly function: FunctionDeclaration | undefined;
  /** The name it is called by, declared or not, without scopes. Undefined for a method or a pointer. */
  readonly name: string | undefined;
  readonly arguments: readonly Expression[];
}

/** The operand is not evaluated, so it is no child of this node and only MISRA's rules visit it. */
export interface SizeQuery extends ExpressionBase {
  readonly kind: "sizeof" | "alignof";
  readonly operandType: CType;
  readonly operand: Expression | undefined;
}

export interface Offsetof extends ExpressionBase {
  readonly kind: "offsetof";
  readonly recordType: CType;
  readonly fields: readonly Field[];
}

/** An unnamed object: a compound literal, or a C++ temporary. */
interface CompoundLiteral extends ExpressionBase {
  readonly kind: "compoundLiteral";
  readonly initializer: Expression;
  /** Made to bind a reference or to call a method, and not spelled in the source. */
  readonly isImplicit: boolean;
}

/** A longer list of numbers leaves out the elements that are bare literals. For rows of structs see `table-rows.ts`. */
export const longestListKept = 128;

/** Designators and elided braces are resolved: each element says which subobject it fills. */
export interface InitializerList extends ExpressionBase {
  readonly kind: "initializerList";
  readonly elements: readonly InitializerElement[];
}

export interface InitializerElement {
  /** Fields and array indexes, from the list's own type down. Undefined when the place is unknown. */
  readonly path: readonly (Field | bigint)[] | undefined;
  readonly value: Expression;
}

interface StatementExpression extends ExpressionBase {
  readonly kind: "statementExpression";
  readonly body: Block;
}

export interface New extends ExpressionBase {
  readonly kind: "new";
  readonly placement: readonly Expression[];
  readonly initializer: Expression | undefined;
}

/**
 * Something we do not model, often of unknown type: an undeclared name, an overloaded operator, `va_arg`, a lambda.
 * It may read or write any lvalue among its operands.
 */
export interface Opaque extends ExpressionBase {
  readonly kind: "opaque";
  readonly operands: readonly Expression[];
  /** A lambda's body, which runs at some other time. */
  readonly body: Block | undefined;
  /** `throw`. */
  readonly neverReturns: boolean;
  /** `va_arg`, whose one operand is the list. */
  readonly takesVariadicArgument?: boolean;
}

export type Statement =
  | Block
  | ExpressionStatement
  | If
  | Loop
  | Switch
  | Case
  | Jump
  | Return
  | Try
  | OpaqueStatement
  | VariableDefinition
  | TypeDefinition
  | StaticAssertion;

export interface Block extends NodeBase {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

interface ExpressionStatement extends NodeBase {
  readonly kind: "expressionStatement";
  readonly expression: Expression;
}

export interface If extends NodeBase {
  readonly kind: "if";
  readonly condition: Expression;
  readonly then: Statement;
  readonly otherwise: Statement | undefined;
}

/** Any loop. What a `for` or a C++ condition declares comes before it, in an enclosing block. */
export interface Loop extends NodeBase {
  readonly kind: "loop";
  readonly testsFirst: boolean;
  readonly condition: Expression | undefined;
  readonly step: Expression | undefined;
  readonly body: Statement;
}

export interface Switch extends NodeBase {
  readonly kind: "switch";
  readonly condition: Expression;
  readonly body: Statement;
}

/** Labels stand alone, before the statements they mark. `default` is a case with no `match`. */
export interface Case extends NodeBase {
  readonly kind: "case";
  readonly match: Expression | undefined;
  readonly upTo: Expression | undefined;
}

/** A computed `goto` has no label. */
interface Jump extends NodeBase {
  readonly kind: "label" | "goto" | "break" | "continue";
  readonly label: string | undefined;
}

interface Return extends NodeBase {
  readonly kind: "return";
  readonly result: Expression | undefined;
}

export interface Try extends NodeBase {
  readonly kind: "try";
  readonly body: Block;
  readonly handlers: readonly Block[];
}

/** `asm`, or a statement that did not parse. It may have changed any variable that it names. */
interface OpaqueStatement extends NodeBase {
  readonly kind: "opaqueStatement";
  readonly mentions: readonly Variable[];
  /** Those of `asm`. An output is an assignment of an unknown value, and an operand in memory is its address. */
  readonly operands: readonly Expression[];
}

/** The declaration of a variable, at any scope. Its initialiser is its child. */
export interface VariableDefinition extends NodeBase {
  readonly kind: "variableDefinition";
  readonly variable: Variable;
  readonly initializer: Expression | undefined;
}

type TypeDefinition = RecordDefinitionNode | EnumDefinitionNode | TypedefNode;

interface RecordDefinitionNode extends NodeBase {
  readonly kind: "recordDefinition";
  readonly declaration: RecordDeclaration;
  readonly definition: RecordDefinition;
}

/** The enumerators' initialisers are its children. */
interface EnumDefinitionNode extends NodeBase {
  readonly kind: "enumDefinition";
  readonly declaration: EnumDeclaration;
}

interface TypedefNode extends NodeBase {
  readonly kind: "typedefDefinition";
  readonly declaration: TypedefDeclaration;
}

interface StaticAssertion extends NodeBase {
  readonly kind: "staticAssertion";
  readonly condition: Expression;
  readonly message: string | undefined;
}

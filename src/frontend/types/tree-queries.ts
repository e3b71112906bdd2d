/** Questions about the shape of the typed tree that need no analysis. */
import {
  type Conversion,
  type Expression,
  type FunctionDefinition,
  type InitializerElement,
  type InitializerList,
  longestListKept,
  type Member,
  type TreeNode,
  type Variable,
} from "./tree.js";
import { innermostElement, isByte, isSameType, pointeeOf } from "./type-queries.js";
import type { CType, Field } from "./types.js";
import { countWhile } from "../../base/binary-search.js";
import type { SourceFile } from "../../files/source-file.js";
import type { TokenRange } from "../preprocess/token.js";

export function withoutConversions(expression: Expression): Expression {
  while (expression.kind === "conversion") expression = expression.operand;
  return expression;
}

/** The operand as it was written, before promotion or any other implicit conversion. */
export function withoutImplicitConversions(expression: Expression): Expression {
  while (expression.kind === "conversion" && expression.form === "implicit") expression = expression.operand;
  return expression;
}

/** The declaration at file scope that holds a node: a function, or a variable with its initialiser. */
export function rootOf(node: TreeNode): TreeNode {
  while (node.kind !== "functionDefinition" && node.parent) node = node.parent;
  return node;
}

export function functionAround(node: TreeNode): FunctionDefinition | undefined {
  const root = rootOf(node);
  return root.kind === "functionDefinition" ? root : undefined;
}

/** The operand that `__builtin_expect` and its kin hand back. */
export function hintedValue(expression: Expression): Expression | undefined {
  return expression.kind === "call" && expression.name?.startsWith("__builtin_expect")
    ? expression.arguments[0]
    : undefined;
}

/** Whether it names something that a value can be loaded from. */
export function isPlaceExpression(expression: Expression): boolean {
  const { kind } = expression;
  return kind === "variable" || kind === "member" || kind === "dereference" || kind === "index";
}

/** The object that an lvalue is a member or an element of. Undefined for a variable, and for what a pointer points to. */
export function containerOf(lvalue: Expression): Expression | undefined {
  if (lvalue.kind === "member") return lvalue.object;
  const isElement = lvalue.kind === "index" || lvalue.kind === "dereference";
  return isElement && lvalue.pointer.kind === "decay" ? lvalue.pointer.operand : undefined;
}

/** The other way: the member or element that the code goes on to pick from an lvalue. */
export function partPickedFrom(lvalue: Expression): Expression | undefined {
  const part = lvalue.parent?.kind === "decay" ? lvalue.parent.parent : lvalue.parent;
  return part && "type" in part && containerOf(part) === lvalue ? part : undefined;
}

/** The last of the parts that are picked in turn: `p->a.b[1]`, from `*p`. */
export function lastPartOf(lvalue: Expression): Expression {
  const part = partPickedFrom(lvalue);
  return part ? lastPartOf(part) : lvalue;
}

/** An lvalue and the objects around it, innermost first. */
export function withContainers(lvalue: Expression): Expression[] {
  const parts = [lvalue];
  for (let outer = containerOf(lvalue); outer; outer = containerOf(outer)) parts.push(outer);
  return parts;
}

/** The innermost member that holds an lvalue, or is it, and that passes a test. */
export function memberAround(lvalue: Expression, passes: (member: Member) => boolean): Member | undefined {
  for (let part: Expression | undefined = lvalue; part; part = containerOf(part)) {
    if (part.kind === "member" && passes(part)) return part;
  }
  return undefined;
}

/** A value with the conversions that are applied to it. */
export function withConversions(value: Expression): Expression {
  while (value.parent?.kind === "conversion") value = value.parent;
  return value;
}

interface Use {
  readonly reads: boolean;
  readonly writes: boolean;
}

const uses = {
  read: { reads: true, writes: false },
  store: { reads: false, writes: true },
  update: { reads: true, writes: true },
};

/** What becomes of an lvalue from which no part is picked. Undefined when only its address is taken. */
export function useOf(lvalue: Expression): Use | undefined {
  const { parent } = lvalue;
  switch (parent?.kind) {
    case "addressOf":
    case "decay":
      return undefined;
    case "assignment":
      return parent.left !== lvalue ? uses.read : parent.operator ? uses.update : uses.store;
    case "increment":
      return uses.update;
    default:
      return uses.read;
  }
}

/** A pointee that says nothing of what is stored there: `void`, or a byte. */
export function isRawMemory(type: CType): boolean {
  return type.kind === "void" || isByte(type);
}

export function pointsToRawMemory(type: CType): boolean {
  return type.kind === "pointer" && isRawMemory(type.pointee);
}

/** Whether it makes a pointer to something other than what its operand points to. */
export function changesPointee(conversion: Conversion): boolean {
  const from = pointeeOf(conversion.operand.type);
  const to = pointeeOf(conversion.type);
  return to !== undefined && (from === undefined || !isSameType(from, to));
}

/** The expression that an initialiser gives to the subobject at `path`. */
export function initializerAt(initializer: Expression, path: readonly (Field | bigint)[]): Expression | undefined {
  if (path.length === 0) return initializer;
  if (initializer.kind === "compoundLiteral") return initializerAt(initializer.initializer, path);
  if (initializer.kind !== "initializerList" || initializer.elements.length > longestListKept) return undefined;
  const element = initializer.elements.findLast((element) => element.path?.every((step, at) => step === path[at]));
  return element && initializerAt(element.value, path.slice(element.path!.length));
}

/** The member that a value is assigned to or initialises. */
export function fieldReceiving(value: Expression): Field | undefined {
  const { parent } = value;
  if (parent?.kind === "assignment")
    return parent.right === value && parent.left.kind === "member" ? parent.left.field : undefined;
  const path = parent?.kind === "initializerList" ? pathOfElement(parent, value) : undefined;
  return path?.findLast((step) => typeof step === "object");
}

export function pathOfElement(list: InitializerList, value: TreeNode): InitializerElement["path"] {
  // Elements mostly stand in source order, and a table may have thousands.
  const guess = list.elements[countWhile(list.elements, (element) => element.value.first < value.first)];
  return (guess?.value === value ? guess : list.elements.find((element) => element.value === value))?.path;
}

/** Whether both name one variable, member or element in the same way. Enough to pair the two halves of an idiom. */
export function isSameOperand(left: Expression, right: Expression): boolean {
  return spellingOf(left) === spellingOf(right);
}

/** Equal for two operands that are the same in that sense. */
export function spellingOf(operand: Expression): string {
  const { tokens, first, last } = withoutImplicitConversions(operand);
  let spelling = "";
  for (let index = first; index <= last; index++) {
    const { text } = tokens[index]!;
    if (text !== "(" && text !== ")") spelling += text;
  }
  return spelling;
}

/** Whether nothing can change it after its initialiser. */
export function isConstant(variable: Variable): boolean {
  const { isConst, isVolatile } = innermostElement(variable.type);
  return isConst === true && !isVolatile;
}

/** A source file, as against a header. */
export function isSourceFile(file: SourceFile): boolean {
  return !file.isBuiltIn && !file.isHeader;
}

export function isInSourceFile({ tokens, last }: TokenRange): boolean {
  return tokens[last] !== undefined && isSourceFile(tokens[last].file);
}

/** Whether it is the arm of an `if` or a `?:`, or the right of `&&` or `||`, that a constant condition never runs. */
export function isRuledOutByConstant(child: TreeNode, parent: TreeNode): boolean {
  if (parent.kind === "logical") {
    const { value } = parent.left;
    return child === parent.right && value !== undefined && (value === 0n) === (parent.operator === "&&");
  }
  if (parent.kind !== "if" && parent.kind !== "conditional") return false;
  const { value } = parent.condition;
  return value !== undefined && child === (value === 0n ? parent.then : parent.otherwise);
}

/** The fix for an out-parameter of the wrong size: the callee gets a temporary of its own type. */
import {
  type Expression,
  type FixCandidate,
  functionAround,
  insertAfter,
  insertBefore,
  isInteger,
  replace,
  type RuleContext,
  type TreeNode,
  type View,
  withConversions,
  withoutImplicitConversions,
} from "../../src/check/rule-api.js";
import { writableType } from "./fix-text.js";

/** `read((int *)&mode);` becomes `{ int raw = (int)mode; read(&raw); mode = (enum mode)raw; }`. */
export function temporaryFixes(context: RuleContext, { cast, type, accesses, isKept }: View): FixCandidate[] {
  const object = cast.operand.kind === "addressOf" ? cast.operand.operand : undefined;
  const call = withConversions(cast).parent;
  if (!object || call?.kind !== "call" || isKept || !isInteger(object.type) || !isInteger(type)) return [];
  // An array's first element, or a callee that reaches a second one, needs more than one temporary.
  if (!isNamedPlainly(object) || accesses.some(({ offset }) => offset.bytes !== 0 || offset.strideBytes !== 0))
    return [];
  const statement = statementOf(call);
  const [text, wide, own] = [context.sourceOf(object), writableType(type), writableType(object.type)];
  if (!statement || context.sourceOf(statement) === undefined || !text || !wide || !own) return [];

  let name = "raw";
  while (cast.tokens.some((token) => token.text === name)) name += "_";
  const converted = (to: string, value: string): string =>
    context.language.name === "c++" ? `static_cast<${to}>(${value})` : `(${to})${value}`;
  const start = isUnset(object) ? "0" : converted(wide, text);
  const isWritten = !type.isConst && (accesses.length === 0 || accesses.some(({ writes }) => writes));
  return [
    {
      title: `Pass a temporary of type \`${wide}\``,
      // The callee may keep the address where that is not seen, and the value may not fit on its way back.
      safety: "unsafe",
      edits: [
        insertBefore(statement, `{ ${wide} ${name} = ${start}; `),
        replace(cast, `&${name}`),
        insertAfter(statement, isWritten ? ` ${text} = ${converted(own, name)}; }` : " }"),
      ],
    },
  ];
}

/** Variables and their members, which can be spelled a second time with no effect. */
function isNamedPlainly(place: Expression): boolean {
  if (place.kind === "member") return isNamedPlainly(place.object);
  if (place.kind === "dereference") return isNamedPlainly(withoutImplicitConversions(place.pointer));
  return place.kind === "variable";
}

/** The call is a statement of a block, or its result is assigned in one. */
function statementOf(call: Expression): TreeNode | undefined {
  const { parent } = withConversions(call);
  const statement = parent?.kind === "assignment" ? parent.parent : parent;
  return statement?.kind === "expressionStatement" && statement.parent?.kind === "block" ? statement : undefined;
}

/** A local with no initialiser that is named here for the first time has no value to copy. */
function isUnset(object: Expression): boolean {
  if (object.kind !== "variable" || object.variable.storage !== "automatic" || object.variable.initializer)
    return false;
  const owner = functionAround(object)!;
  const isEarlier = (node: TreeNode): boolean =>
    node.kind === "variable" && node.variable === object.variable && node.first < object.first;
  return !owner.parameters.includes(object.variable) && !owner.nodes.some(isEarlier);
}

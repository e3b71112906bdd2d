import { fieldReceiving, useOf } from "../../frontend/types/tree-queries.js";
import type { Expression, Variable } from "../../frontend/types/tree.js";
import { isSameField } from "../../frontend/types/type-queries.js";
import { isReached } from "../../ir/dominance.js";
import type { Instruction } from "../../ir/instructions.js";
import type { IrFunction } from "../../ir/ir-function.js";
import { type Analysis, functionsUsing } from "../analysis.js";
import { cellOf } from "./cells.js";

/** The address of an array, or the value of a pointer, wherever the program names that variable or member. */
export function mentionsOf(analysis: Analysis, lvalue: Expression, near: IrFunction): Instruction[] | undefined {
  const op = lvalue.type.kind === "pointer" ? "load" : lvalue.kind === "member" ? "member" : "address";
  const within = (ir: IrFunction, isIt: (node: Expression) => boolean): Instruction[] =>
    ir.instructions.filter((each) => each.op === op && isReached(each.block) && isIt(each.node));
  if (lvalue.kind === "member") {
    const users = functionsUsing(analysis, lvalue.field, "load", near.module);
    const isIt = (node: Expression): boolean => node.kind === "member" && isSameField(node.field, lvalue.field);
    return users && [...users].flatMap((ir) => within(ir, isIt));
  }
  if (lvalue.kind !== "variable") return undefined;
  const naming = (ir: IrFunction, variable: Variable): Instruction[] =>
    within(ir, (node) => node.kind === "variable" && node.variable === variable);
  if (!cellOf(lvalue)) return naming(near, lvalue.variable);
  const uses = analysis.linker.usesOf(lvalue.variable, near.module);
  return uses && [...uses].flatMap(({ ir, location }) => naming(ir, location.variable));
}

/** Wherever the program names the member that a pointer is stored in, other than to store in it. */
export function usesOfMemberGiven(analysis: Analysis, pointer: Expression, near: IrFunction): Expression[] | undefined {
  const field = fieldReceiving(pointer);
  if (field?.type.kind !== "pointer" || field.parent.keyword === "union") return undefined;
  const users = functionsUsing(analysis, field, "load", near.module);
  const mentions = [...(users ?? [])]
    .flatMap((ir) => ir.instructions.map(({ node }) => node))
    .filter((node) => node.kind === "member" && isSameField(node.field, field));
  return users && [...new Set(mentions)].filter((node) => useOf(node)?.reads ?? true);
}

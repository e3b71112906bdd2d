/** What the program stores in one member of all the records of its type, unit by unit. */

import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import { lastPartOf, useOf, withConversions } from "../../frontend/types/tree-queries.js";
import type { Expression } from "../../frontend/types/tree.js";
import { innermostElement, pointeeOf } from "../../frontend/types/type-queries.js";
import type { Field, RecordDeclaration } from "../../frontend/types/types.js";
import type { Instruction } from "../../ir/instructions.js";
import type { IrFunction, IrModule } from "../../ir/ir-function.js";
import type { Analysis, MemberUsers } from "../analysis.js";
import { Unknown } from "../solver.js";
import { summarised } from "../summaries.js";
import { isAccessTo, storedAnywhereBy } from "./cells.js";
import { type Origins, originsLattice, tooManyOrigins, unionOf, unlessPlaced } from "./origin-sets.js";

type ByIndex = Map<bigint | undefined, Unknown<Origins>>;

const unknownsOfMembers = memoised<IrModule, Map<Field, ByIndex>>(() => new Map());

/** `index` picks one element of a member that is an array. */
export function storedInMember(
  analysis: Analysis,
  field: Field,
  index: bigint | undefined,
  from: IrModule,
): Unknown<Origins> {
  const storedIn = (member: Field): Origins => {
    const element = member === field ? index : undefined;
    const [own] = analysis.linker.unitsUsing(member, "store", from) ?? [];
    if (!own) return tooManyOrigins;
    return unionOf([storedByUnit, storedElsewhere], (part) =>
      analysis.solver.valueOf(part(analysis, own, member, element)),
    );
  };
  // The members of a union share their bytes.
  const members = field.parent.keyword === "union" ? pointerMembersOf(field.parent) : [field];
  const unknowns = entryOf(unknownsOfMembers(from), field, (): ByIndex => new Map());
  return entryOf(unknowns, index, () => new Unknown(originsLattice, () => unionOf(members, storedIn)));
}

const unknownsOfUnits = memoised<IrModule, Map<string, Unknown<Origins>>>(() => new Map());

/** One unit's part of it, which is solved once for all that ask. */
function storedByUnit(
  analysis: Analysis,
  { module, key, functions }: MemberUsers,
  member: Field,
  index: bigint | undefined,
): Unknown<Origins> {
  const question = `${key} ${index}`;
  const mayBeThere = (store: Instruction): boolean => (indexOf(store) ?? index) === (index ?? indexOf(store));
  const evaluate = (): Origins =>
    unionOf(functions(), (ir) => {
      const stores = storesTo(member, ir)?.filter(mayBeThere);
      return stores ? unionOf(stores, (store) => storedAnywhereBy(analysis, store)) : tooManyOrigins;
    });
  return entryOf(unknownsOfUnits(module), question, () =>
    summarised(analysis, { module, at: undefined, question }, originsLattice, evaluate, unlessPlaced),
  );
}

/** The other units' part has a summary of its own, which holds whatever is edited in the asking one. */
function storedElsewhere(
  analysis: Analysis,
  { module, key }: MemberUsers,
  member: Field,
  index: bigint | undefined,
): Unknown<Origins> {
  const question = `elsewhere ${key} ${index}`;
  const evaluate = (): Origins =>
    unionOf(analysis.linker.unitsUsing(member, "store", module)!, (users) =>
      users.module === module ? [] : analysis.solver.valueOf(storedByUnit(analysis, users, member, index)),
    );
  return entryOf(unknownsOfUnits(module), question, () =>
    summarised(analysis, { module, at: undefined, question }, originsLattice, evaluate, unlessPlaced),
  );
}

/** Of the element that a load or a store accesses, where that is a constant. */
export function indexOf({ node, path }: Instruction): bigint | undefined {
  const step = path ? path.at(-1) : node.kind === "index" ? node.index.value : undefined;
  return typeof step === "bigint" ? step : undefined;
}

function pointerMembersOf({ definition }: RecordDeclaration): Field[] {
  return (definition?.fields ?? []).filter(({ type }) => innermostElement(type).kind === "pointer");
}

/** Undefined if the function takes the member's address, and so may store in it in other ways. */
function storesTo(field: Field, ir: IrFunction): Instruction[] | undefined {
  const stores: Instruction[] = [];
  for (const instruction of ir.instructions) {
    if (instruction.op === "store" && isAccessTo(field, instruction)) stores.push(instruction);
    if (instruction.op !== "member" || !isAccessTo(field, instruction)) continue;
    const part = lastPartOf(instruction.node);
    const isLent = !useOf(part) && !pointeeOf(withConversions(part.parent as Expression).type)?.isConst;
    if (isLent || part.parent?.kind === "opaque") return undefined;
  }
  return stores;
}

import {
  type Access,
  type Call,
  type Conversion,
  defineRule,
  type Expression,
  type Field,
  type FixCandidate,
  type Flow,
  functionAround,
  innermostElement,
  insertBefore,
  isByte,
  isFunctionPointer,
  isKnownRead,
  isSameType,
  isScalar,
  lastPartOf,
  type Origin,
  pointeeOf,
  spell,
  type TreeNode,
  useOf,
  type View,
  withContainers,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { scalarsIn } from "../../aliasing/alias-types.js";
import { isSpunOn } from "../../common/busy-waits.js";
import { reportOnce } from "../../common/causes.js";
import { accessPlaces, callPlaces, verbOf } from "../../common/evidence.js";
import { subobjectsAt } from "../../common/subobjects.js";
import { isSetAgainstEarlierRead, sureHarmTo } from "./harm.js";
import { isPlainMemory } from "./memory.js";

const id = "pointer/mmio-volatile";

export default defineRule({
  id,
  level: "warning",
  summary: "A fixed address is accessed through a type that is not volatile.",
  create(context) {
    const { flow } = context;

    /** Casting `volatile` away gives the memory no new type, so the flow analysis has no view for it. */
    function viewsAt(node: Conversion | Call): readonly View[] {
      const [from, type] = node.kind === "conversion" ? [pointeeOf(node.operand.type), pointeeOf(node.type)] : [];
      if (node.kind === "call" || !from?.isVolatile || !type || type.isVolatile || !isSameType(from, type))
        return flow.viewsAt(node);
      const accesses = flow.accessesOf(node).filter(({ cast }) => !cast);
      return [{ cast: node, type, origins: flow.originsOf(node), accesses, isKept: false, calls: [] }];
    }

    /** A pointer that holds RAM at other times, as one to the settings in use does, may be written through only then. */
    function isSureToBeReached({ route }: Access): boolean {
      return route.every(
        ({ kind, at }) =>
          kind !== "stored" || flow.valuesStoredIn(at).every((value) => flow.originsOf(value).every(isFixed)),
      );
    }

    /** Then a later conversion has dropped `volatile`, and answers for the access. */
    function isOfVolatileMember({ type }: View, { offset }: Access): boolean {
      const members =
        type.kind === "record" ? subobjectsAt(context, type, offset).filter((part) => isScalar(part.type)) : [];
      return members.length > 0 && members.every((member) => member.type.isVolatile);
    }

    function check(node: Conversion | Call): void {
      for (const view of viewsAt(node)) {
        if (view.type.isVolatile || view.origins.length === 0 || !view.origins.every(isFixed)) continue;
        const exposed = view.accesses.filter(
          (each) => isUnprotected(each, flow) && isSureToBeReached(each) && !isOfVolatileMember(view, each),
        );
        if (exposed.length === 0 || isPlainMemory(view, context) || isScan(view) || !flow.isReachable(node)) continue;
        const access = exposed.find(sureHarmTo) ?? exposed[0]!;
        const harm = sureHarmTo(access);
        const risk = access.writes ? "merge, move or drop the store" : "read it once and keep the value";
        const report = {
          at: view.cast,
          // A function-like macro answers for its uses, except those that are seen to go wrong: each is a failure on the board.
          extent: harm || !context.siteOf(view.cast).withinMacro?.macro.isFunctionLike ? view.cast : undefined,
          level: harm ? "error" : "warning",
          message: `A fixed address is ${verbOf(access)} as ${spell(access.type)}, which is not volatile, so the compiler ${harm ?? `may ${risk}`}`,
          help: "Make the pointee `volatile` if this is a register, or `const` if it is memory that never changes.",
          related: [...callPlaces(view.calls), ...accessPlaces(access)],
          fixes: () => fixesFor(view, context.language.name === "c++"),
        } as const;
        const member = omittedMember(access.at);
        if (!member) context.report(report);
        else
          reportOnce(context, id, member.at, "It is accessed here", {
            ...report,
            at: access.at,
            extent: undefined,
            related: [],
            fixes: undefined,
          });
      }
    }
    return context.target.bareMetal ? { pointerConversion: check, call: check } : {};
  },
});

/** In a block of registers whose other members are `volatile`, the fault is this member's, at whichever address the block lies. */
function omittedMember(lvalue: Expression): Field | undefined {
  const parts = withContainers(lvalue);
  const member = parts.find((part) => part.kind === "member");
  return scalarsIn(parts.at(-1)!.type).some(({ isVolatile }) => isVolatile) ? member?.field : undefined;
}

function isFixed({ storage }: Origin): boolean {
  return storage.kind === "fixed";
}

/** A loop that steps a variable through a range of addresses and reads each once, as a checksum over memory does. */
function isScan({ cast, origins, accesses }: View): boolean {
  const isStepped = cast.operand.kind === "variable" && origins.every(({ offset }) => offset.strideBytes !== 0);
  return isStepped && accesses.length === 1 && !accesses[0]!.writes;
}

function isUnprotected({ at, by, type, offset }: Access, flow: Flow): boolean {
  if (by !== "lvalue" || type.kind === "unknown" || type.kind === "function") return false;
  if ((isByte(type) && isStepThroughBuffer(at)) || isEntryPoint(at)) return false;
  const types = withContainers(at).map((part) => innermostElement(part.type));
  if (type.kind === "record" || types.some(({ isVolatile, isAtomic }) => isVolatile || isAtomic)) return false;
  // `const` says that the memory never changes, which code that looks for a change belies.
  if (!types.some(({ isConst }) => isConst)) return true;
  return offset.strideBytes === 0 && (isSpunOn(at) || isSetAgainstEarlierRead(at, flow));
}

/** What is read and then called comes from a table in ROM, or from the vectors of another image. */
function isEntryPoint(at: Expression): boolean {
  return useOf(at)?.writes === false && isFunctionPointer(withConversions(at).type);
}

/** `*next++`, or `bytes[i]` where the innermost loop steps `i`, goes through a buffer and touches each byte once. */
function isStepThroughBuffer(at: Expression): boolean {
  if (at.kind === "dereference") return at.pointer.kind === "increment";
  const index = at.kind === "index" ? withoutConversions(at.index) : undefined;
  if (index?.kind !== "variable") return index?.kind === "increment";
  let loop = at.parent;
  while (loop && loop.kind !== "loop") loop = loop.parent;
  if (!loop) return false;
  const { first, last } = loop;
  const stepsIndex = (node: TreeNode): boolean => {
    const use = node.kind === "variable" && node.variable === index.variable ? useOf(node) : undefined;
    return use !== undefined && use.reads && use.writes && first <= node.first && node.last <= last;
  };
  return functionAround(at)?.nodes.some(stepsIndex) ?? false;
}

function fixesFor({ cast, type }: View, isCpp: boolean): FixCandidate[] {
  const { typeAt, parent } = cast;
  // `volatile` in front would qualify the wrong level of a pointer to a pointer, or of a typedef for the pointer.
  if (!typeAt || type.kind === "pointer" || cast.type.typedef) return [];
  const title = "Make the pointee `volatile`";
  const edits = [insertBefore(typeAt, "volatile ")];
  if (parent?.kind === "dereference" || parent?.kind === "index") {
    // A reference or a pointer that is made from it would have to become volatile too, and a hidden macro may make one.
    const part = lastPartOf(parent);
    return (useOf(part)?.writes ?? false) || isKnownRead(part, isCpp) ? [{ title, safety: "safe", edits }] : [];
  }
  if (parent?.kind !== "variableDefinition" || parent.variable.type.typedef) return [];
  // The variable may be passed on, or share its declaration with others.
  const specifiers = parent.variable.typeAt;
  const isStored = /^(static|register|extern)$/.test(specifiers.tokens[specifiers.first]!.text);
  const afterStorageClass = { ...specifiers, first: specifiers.first + Number(isStored) };
  return [{ title, safety: "unsafe", edits: [insertBefore(afterStorageClass, "volatile "), ...edits] }];
}

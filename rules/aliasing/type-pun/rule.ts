import {
  type Access,
  type Call,
  canonicalTypeText,
  type Conversion,
  countWhile,
  type CType,
  defineRule,
  innermostElement,
  type Member,
  type RuleContext,
  spell,
  typeText,
} from "../../../src/check/rule-api.js";
import { isFallbackType, joinsFallbackUncast } from "../../common/configuration.js";
import { repeatsEarlierCast, verbOf, viewPlaces } from "../../common/evidence.js";
import { statedWidthOf } from "../../common/widths.js";
import { clashOf } from "../clashes.js";
import { consequenceOf, openingOf, outcomeOf, rivalPlaces } from "../consequences.js";
import { punFixes } from "./fixes.js";

export default defineRule({
  id: "aliasing/type-pun",
  level: "error",
  summary: "An object is read or written through a type that may not alias it.",
  create(context) {
    function check(node: Conversion | Call | Member): void {
      if (!context.target.strictAliasing) return;
      for (const view of context.flow.viewsAt(node)) {
        const clash = clashOf(context, view);
        if (!clash || clash.isBetweenRecords || isPrescribedByPosix(clash.access)) continue;
        if (view.accesses.every(isStoreBeforeBarrier)) continue;
        const { origin, access, objectType, usedAs } = clash;
        if (mayBeOneTypeInBuild(context, innermostElement(objectType), usedAs)) continue;
        if (joinsFallbackUncast(context, view.cast) || repeatsEarlierCast(context, view)) continue;
        const consequence = consequenceOf(context, view, clash);
        context.report({
          at: view.cast,
          level: consequence.level,
          message:
            `${openingOf(context, clash)} and is ${verbOf(access)} as ${spell(usedAs)}, ` +
            outcomeOf(consequence, "so the optimiser may reorder or drop accesses to it"),
          where: hiddenDifference(innermostElement(objectType), usedAs),
          help:
            usedAs.kind === "pointer" && objectType.kind === "pointer"
              ? `Use a temporary of type ${spell(usedAs)}, and convert its value.`
              : "Copy the bytes with `memcpy`, which compiles to the same load or store.",
          related: [...viewPlaces(view, origin, access), ...rivalPlaces(consequence)],
          fixes: () => punFixes(context, view),
        });
      }
    }
    return { pointerConversion: check, call: check, unionMember: check };
  },
});

/** Integers of one size, of which one is only a fallback: the real build may well spell both alike. */
function mayBeOneTypeInBuild(context: RuleContext, object: CType, access: CType): boolean {
  if (object.kind !== "integer" || access.kind !== "integer") return false;
  const isSameSize = context.layoutOf(object)?.sizeBytes === context.layoutOf(access)?.sizeBytes;
  return isSameSize && [object, access].some((type) => isFallbackType(context, type));
}

/** Two integer types that look interchangeable are told apart by what the target makes of their typedefs. */
function hiddenDifference(object: CType, access: CType): string | undefined {
  const isInteger = (type: CType): boolean => type.kind === "integer" && type.rank !== "char" && type.rank !== "short";
  if (!isInteger(object) || !isInteger(access)) return undefined;
  const [objectBits, accessBits] = [statedWidthOf(object), statedWidthOf(access)];
  if (objectBits && accessBits && objectBits !== accessBits) return undefined;
  const facts = [object, access]
    .map((type) => ({ ...type, isConst: false, isVolatile: false }))
    .filter((type) => type.typedef)
    .map((type) => `\`${typeText(type)}\` is \`${canonicalTypeText(type)}\``);
  return facts.join(" and ") || undefined;
}

/** `posix_memalign((void **)&p, ...)` and `*(void **)&function = dlsym(...)`, as their manuals show them. */
function isPrescribedByPosix({ at }: Access): boolean {
  const call = at.parent?.kind === "assignment" && at.parent.left === at ? at.parent.right : at;
  return call.kind === "call" && ["posix_memalign", "dlsym", "dlvsym"].includes(call.name ?? "");
}

/** `asm volatile("" ::: "memory")` straight after a store makes the compiler forget what it knew of every object. */
function isStoreBeforeBarrier({ at, reads }: Access): boolean {
  const statement = !reads && at.parent?.kind === "assignment" ? at.parent.parent : undefined;
  if (statement?.kind !== "expressionStatement" || statement.parent?.kind !== "block") return false;
  const { statements } = statement.parent;
  let next = statements[countWhile(statements, ({ first }) => first <= statement.first)];
  // A macro wraps it in `do { } while (0)`.
  while (next?.kind === "block" || (next?.kind === "loop" && !next.testsFirst))
    next = next.kind === "block" ? next.statements[0] : next.body;
  return (
    next?.kind === "opaqueStatement" && next.tokens.slice(next.first, next.last).some(({ text }) => text === '"memory"')
  );
}

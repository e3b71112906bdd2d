/** The related places that prove a finding about memory: the object, the calls on the way, and the access. */
import {
  type Access,
  type Call,
  type Expression,
  innermostElement,
  isIgnored,
  isSameType,
  type Origin,
  type Report,
  type RouteStep,
  type RuleContext,
  spell,
  type View,
} from "../../src/check/rule-api.js";

type Related = NonNullable<Report["related"]>[number];

/** How a message names what a pointer points to. */
export function nameOf({ quote }: RuleContext, { storage, object }: Origin): string {
  if (object) return quote(object.lvalue);
  if (storage.kind === "variable") return `\`${storage.variable.name}\``;
  if (storage.kind === "parameter") return `what \`${storage.variable.name}\` points to`;
  if (storage.kind === "outside") return `what ${quote(storage.at)} points to`;
  return "at" in storage ? `the storage from ${quote(storage.at)}` : "the object";
}

/** The same, to open a sentence. */
export function subjectOf(context: RuleContext, origin: Origin): string {
  return nameOf(context, origin)
    .replace(/^what (.*) points to$/s, "The object behind $1")
    .replace(/^the/, "The");
}

/** A cast between `T *` and a pointer to rows of `T` gives the memory no other type than an earlier cast did, which answers for it. */
export function repeatsEarlierCast({ flow }: RuleContext, { cast, type, calls }: View): boolean {
  const isEarlier = (source: Expression): boolean =>
    source.kind === "conversion" &&
    flow
      .viewsAt(source)
      .some(
        (view) =>
          isSameType(innermostElement(view.type), innermostElement(type)) &&
          view.accesses.some(({ by }) => by === "lvalue"),
      );
  return type.kind === "array" && calls.length === 0 && flow.sourcesOf(cast.operand).every(isEarlier);
}

export function verbOf({ reads, writes, by }: Pick<Access, "reads" | "writes"> & Partial<Access>): string {
  return by === "unseen" || (reads && writes) ? "used" : writes ? "written" : "read";
}

export function accessPlaces(access: Access): Related[] {
  const message =
    access.by === "unseen"
      ? `Passed as a pointer to ${spell(access.type)} here`
      : `It is ${verbOf(access)}${access.by === "lvalue" ? ` as ${spell(access.type)}` : ""} here`;
  return [...callPlaces(access.calls), { at: access.at, message }];
}

export function callPlaces(calls: readonly Call[]): Related[] {
  return calls.map((call) => ({ at: call, message: "The pointer passes through this call" }));
}

export function declarationPlaces({ storage }: Origin): Related[] {
  return storage.kind === "variable"
    ? [{ at: storage.variable.at, message: `\`${storage.variable.name}\` is declared as ${spell(storage.type)}` }]
    : [];
}

const routeMessages: Readonly<Record<RouteStep["kind"], string>> = {
  passed: "The pointer passes through this call",
  returned: "The pointer is returned here",
  stored: "The pointer is stored here",
};

function routePlaces(route: readonly RouteStep[]): Related[] {
  return route.map(({ kind, at }) => ({ at, message: routeMessages[kind] }));
}

/** From the object to the access. Where that crosses functions, the places are the steps of a route. */
export function viewPlaces(view: View, origin: Origin, access: Access): Related[] {
  const at = origin.object?.lvalue;
  const isInCast = at?.tokens === view.cast.tokens && at.first >= view.cast.first && at.last <= view.cast.last;
  const taken = at && !isInCast ? [{ at, message: "Its address is taken here" }] : [];
  const before = [...routePlaces(origin.route), ...callPlaces(view.calls)];
  const after = [...routePlaces(access.route), ...accessPlaces(access)];
  if (before.length === 0 && after.length === 1) return [...after, ...taken, ...declarationPlaces(origin)];
  const converted = { at: view.cast, message: `It becomes a pointer to ${spell(view.type)} here` };
  const steps = [...declarationPlaces(origin), ...taken, ...before, converted, ...after];
  return steps.map((step) => ({ ...step, role: "step" }));
}

/** The cast, unless it lies in code that is not reported on: then the call that brings the memory there. */
export function placeOfView({ placeOf, settings }: RuleContext, { cast, calls }: View): Expression {
  const path = placeOf(cast)?.path;
  return path === undefined || isIgnored(path, settings) ? (calls[0] ?? cast) : cast;
}

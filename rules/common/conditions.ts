import {
  groupBy,
  type ConditionalGroup,
  memoised,
  type PreprocessedUnit,
  type Span,
  textOf,
} from "../../src/check/rule-api.js";

/** The `#if` groups of its file that a place lies in. */
export function groupsAround({ file, start }: Span, { groups }: PreprocessedUnit): ConditionalGroup[] {
  return (takenByPath(groups).get(file.path) ?? []).filter(({ body }) => body.start <= start && start < body.end);
}

const takenByPath = memoised((groups: readonly ConditionalGroup[]) =>
  groupBy(
    groups.filter(({ isTaken }) => isTaken),
    ({ file }) => file.path,
  ),
);

export function macrosTestedBy({ conditions }: ConditionalGroup): string[] {
  return conditions.flatMap(({ macros }) => macros);
}

/** Whether a group holds a `#define` of the macro, taken or not. */
export function definesMacro(group: ConditionalGroup, macro: string): boolean {
  return macrosDefinedIn(group).includes(macro);
}

export function macrosDefinedIn({ body }: ConditionalGroup): string[] {
  return [...textOf(body).matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)/gm)].map(([, name]) => name!);
}

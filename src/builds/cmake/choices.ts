/** The values that a project provides for in a variable that the user sets, as in `cmake -DBOARD=x`. */
import { entryOf } from "../../base/maps.js";
import { type Choice, widestOf } from "../choices.js";
import type { Argument } from "./syntax.js";
import type { Variables } from "./variables.js";

export class Choices {
  /** A variable that is tested before anything sets it, or that lies in the cache, is there for the user to set. */
  private readonly open = new Set<string>();
  private readonly found = new Map<string, Choice & { readonly values: Map<string, string> }>();

  constructor(private readonly variables: Variables) {}

  /** Takes the condition of any branch of an `if`, as it is written. */
  note(condition: readonly Argument[]): void {
    const { variables } = this;
    condition.forEach(({ text, kind, origin }, index) => {
      const name = /^\$\{(\w+)\}$/.exec(text)?.[1] ?? (kind === "unquoted" && /^\w+$/.test(text) ? text : undefined);
      if (name === undefined || name.startsWith("CMAKE_") || condition[index - 1]?.text === "STREQUAL") return;
      const byDefault = variables.get(name);
      if (byDefault === undefined || byDefault === variables.cache.get(name)) this.open.add(name);
      const value = condition[index + 1]?.text === "STREQUAL" ? (condition[index + 2]?.text ?? "") : "";
      if (!this.open.has(name) || !/^[\w.+-]+$/.test(value)) return;
      const { values } = entryOf(this.found, name, () => ({ name, byDefault, values: new Map<string, string>() }));
      if (!values.has(value)) values.set(value, origin);
    });
  }

  get widest(): Choice | undefined {
    return widestOf(this.found.values());
  }
}

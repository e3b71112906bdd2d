import type { TopLevelItem } from "../parse/syntax-unit.js";
import { isSourceFile } from "./tree-queries.js";

/**
 * The names that the items of a unit's headers have sought beyond themselves so far, found or not. An item means the same
 * in another unit where those names do. An asker is an item's index, or the number of items for a question from outside.
 */
export class Lookups {
  private readonly byAsker = new Map<number, Set<string>>();
  private latestAsker = -1;
  private latest: Set<string> | undefined;

  constructor(private readonly items: readonly TopLevelItem[]) {}

  note(asker: number, name: string): void {
    if (asker !== this.latestAsker) this.turnTo(asker);
    this.latest?.add(name);
  }

  /** For what a definition such as `Task::run` may add to a declaration. `owner` is the tag of its class, if it has one. */
  noteQualified(asker: number, owner: string | undefined, name: string): void {
    this.note(asker, `::${owner ?? ""} ${name}`);
  }

  noteTag(asker: number, name: string): void {
    if (asker !== this.latestAsker) this.turnTo(asker);
    this.latest?.add(soughtTag(name));
  }

  turnTo(asker: number): void {
    const item = this.items[asker];
    this.latestAsker = asker;
    this.latest = this.byAsker.get(asker);
    if (!this.latest && !(item && isSourceFile(item.file))) this.byAsker.set(asker, (this.latest = new Set()));
  }

  /** For an item that was typed in another unit. */
  adopt(asker: number, sought: Set<string>): void {
    if (!this.byAsker.has(asker)) this.byAsker.set(asker, sought);
  }

  /** Undefined for an item that has not been declared. */
  of(asker: number): ReadonlySet<string> | undefined {
    return this.byAsker.get(asker);
  }
}

/** Undefined for a plain name. `owner` is empty where it is of no class. */
export function qualifiedIn(sought: string): { owner: string; name: string } | undefined {
  if (!sought.startsWith("::")) return undefined;
  const space = sought.indexOf(" ");
  return { owner: sought.slice(2, space), name: sought.slice(space + 1) };
}

/** How a look-up among the tags is noted. */
export function soughtTag(name: string): string {
  return `#${name}`;
}

export function tagIn(sought: string): string | undefined {
  return sought.startsWith("#") ? sought.slice(1) : undefined;
}

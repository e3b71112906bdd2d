/** Meson's values, with their operators and the methods of strings, lists and dictionaries. */
import { posix } from "node:path";
import { unknown } from "../build.js";
import type { Budget } from "../limits.js";
import { not, type Truth } from "../truth.js";

/** What a dependency hands on to the targets that use it. */
export interface Usage {
  readonly arguments: readonly string[];
  readonly sources: readonly string[];
}

export interface MesonObject {
  /** Those that are known. */
  readonly methods?: Readonly<Record<string, (given: readonly Value[], named: Named) => Value>>;
  /** Of a file, from the repository's root. */
  readonly source?: string;
  readonly usage?: Usage;
}

/** Undefined is whatever only the machine could tell. */
export type Value = undefined | string | number | boolean | Value[] | Map<string, Value> | MesonObject;
export type Named = ReadonlyMap<string, Value>;

export function isObject(value: Value): value is MesonObject {
  return typeof value === "object" && !Array.isArray(value) && !(value instanceof Map);
}

export function truthOf(value: Value): Truth {
  return typeof value === "boolean" ? value : undefined;
}

export function textOf(value: Value): string {
  return typeof value === "object" || value === undefined ? unknown : String(value);
}

/** Functions take a list within a list as its items. */
export function flattened(value: Value, budget: Budget, items: Value[] = []): Value[] {
  budget.spend();
  if (Array.isArray(value)) budget.nested(() => value.forEach((each) => flattened(each, budget, items)));
  else items.push(value);
  return items;
}

export function stringsIn(value: Value, budget: Budget): string[] {
  return flattened(value, budget).filter((each) => typeof each === "string");
}

export function joinPaths(parts: readonly string[]): string {
  return parts.reduce((path, part) => (part.startsWith("/") || path === "" ? part : posix.join(path, part)), "");
}

export function operate(operator: string, left: Value, right: Value, budget: Budget): Value {
  if (operator === "+" && Array.isArray(left)) {
    const items = Array.isArray(right) ? right : [right];
    budget.allow(left.length + items.length);
    return [...left, ...items];
  }
  if (operator === "+" && left instanceof Map && right instanceof Map) {
    budget.spend(left.size + right.size);
    return new Map([...left, ...right]);
  }
  if (operator === "[") return itemOf(left, right);
  if (operator === "in") return contains(right, left, budget);
  if (operator === "not in") return not(contains(right, left, budget));
  if (operator === "==") return equals(left, right);
  if (operator === "!=") return not(equals(left, right));
  if (typeof left === "number" && typeof right === "number") return arithmetic[operator]?.(left, right);
  if (typeof left !== "string" && typeof right !== "string") return undefined;
  if (operator === "/") return budget.text(joinPaths([textOf(left), textOf(right)]));
  return operator === "+" ? budget.text(textOf(left) + textOf(right)) : undefined;
}

const arithmetic: Readonly<Record<string, (a: number, b: number) => Value>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.floor(a / b),
  "%": (a, b) => a % b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

function equals(left: Value, right: Value): Truth {
  if (Array.isArray(left) && Array.isArray(right) && left.length * right.length === 0)
    return left.length === right.length;
  return [left, right].some((each) => textOf(each).includes(unknown)) ? undefined : left === right;
}

function itemOf(whole: Value, key: Value): Value {
  if (whole instanceof Map) return whole.get(textOf(key));
  return Array.isArray(whole) && typeof key === "number" ? whole.at(key) : undefined;
}

function contains(whole: Value, item: Value, budget: Budget): Truth {
  if (textOf(item).includes(unknown)) return undefined;
  if (whole instanceof Map) return whole.has(textOf(item));
  if (typeof whole === "string")
    return budget.text(whole).includes(textOf(item)) || (whole.includes(unknown) ? undefined : false);
  const truths = flattened(whole, budget).map((each) => equals(each, item));
  return truths.includes(true) || (truths.includes(undefined) ? undefined : false);
}

/** Replaces each `@key@`. */
export function formatted(text: string, valueOf: (key: string) => Value, budget: Budget): string {
  const parts = text.split(/@(\w+)@/);
  return budget.join([...parts.entries()], "", ([index, part]) => (index % 2 === 1 ? textOf(valueOf(part)) : part));
}

export function callMethod(self: Value, name: string, given: readonly Value[], named: Named, budget: Budget): Value {
  if (isObject(self))
    return self.methods && Object.hasOwn(self.methods, name) ? self.methods[name]!(given, named) : undefined;
  const [first, second] = given;
  if (name === "contains" || name === "has_key") return contains(self, first, budget);
  if (typeof self === "string") return stringMethod(budget.text(self), name, given, budget);
  if (typeof self === "object") {
    if (name === "get")
      return contains(self, first, budget) === undefined ? undefined : (itemOf(self, first) ?? second);
    if (self instanceof Map) return name === "keys" ? (budget.spend(self.size), [...self.keys()].sort()) : undefined;
    return name === "length" ? self.length : undefined;
  }
  if (self === undefined) return undefined;
  if (name === "to_int") return Number(self);
  return name === "to_string" ? textOf(given[self ? 0 : 1] ?? self) : undefined;
}

function stringMethod(self: string, name: string, given: readonly Value[], budget: Budget): Value {
  const [first = "", second = ""] = given.map(textOf);
  const ifKnown = (value: Value): Value => ((self + first).includes(unknown) ? undefined : value);
  switch (name) {
    case "format":
      return formatted(self, (key) => given[Number(key)], budget);
    case "join":
      return budget.join(flattened([...given], budget), self, textOf);
    case "replace":
      return budget.join(self.split(first), second, (part) => part);
    case "split":
      return ifKnown(given.length > 0 ? self.split(first) : (self.match(/\S+/g) ?? []));
    case "strip":
      return given.length > 0 ? undefined : self.trim();
    case "to_lower":
      return self.toLowerCase();
    case "to_upper":
      return self.toUpperCase();
    case "underscorify":
      return ifKnown(self.replace(/\W/g, "_"));
    case "substring":
      return ifKnown(self.slice(Number(first), given.length > 1 ? Number(second) : undefined));
    case "to_int":
      return ifKnown(Number(self));
    case "startswith":
      return ifKnown(self.startsWith(first));
    case "endswith":
      return ifKnown(self.endsWith(first));
    default:
      return undefined;
  }
}

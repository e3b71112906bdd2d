/**
 * Works out how feature macros must be set for an `#if` group to be compiled. It is a small search over the text of the
 * conditions: `||` gives alternatives, `&&` builds one way on another, and a macro that stands for an expression is
 * followed into it. Where it cannot tell it hopes for the best, as the preprocessor has the last word on every way.
 */
import { uniqueBy } from "../../base/collections.js";
import { callAt } from "../../frontend/preprocess/assumed.js";
import {
  compare,
  expressionOf,
  isBracketed,
  namesIn,
  splitComparison,
  splitOutsideBrackets,
} from "./condition-text.js";
import type { TestedMacros } from "./tested-macros.js";

/**
 * What a variant assumes, by macro name or by the text of a call (see `assumed.ts`). A macro whose value is its own name
 * is defined, as we do not know what. Null says that it must stay as the declared configuration has it.
 */
export type Switches = ReadonlyMap<string, string | null>;

const mostWays = 4;
/** Bounds the search, which macros that stand for each other could make exponential. */
const mostSteps = 400;
const identifier = /^[A-Za-z_]\w*$/;
/** From the lowest precedence to the highest. */
const arithmetic: readonly (readonly [string, (a: number, b: number) => number])[] = [
  ["|", (a, b) => a | b],
  ["&", (a, b) => a & b],
  ["+", (a, b) => a + b],
  ["*", (a, b) => a * b],
];

/** `around` are the groups that hold it, which are taken and must stay so. The likeliest way comes first. */
export function waysInto(group: TestedMacros, around: readonly TestedMacros[]): Switches[] {
  const own = new Search(group).enter([new Map()]).filter((way) => changesIn(way, group) > 0);
  if (own.length === 0) return waysOfSiblings(group, around);
  return around.reduceRight((ways, outer) => {
    const kept = new Search(outer).enter(ways);
    // If the search finds no way into a group that is taken, then it has misread the condition.
    return kept.length > 0 ? kept : ways;
  }, own);
}

/** Where a macro of the build keeps a group closed, as in a chain of `#elif`s for boards, another build may compile it. */
function waysOfSiblings(group: TestedMacros, around: readonly TestedMacros[]): Switches[] {
  const { siblings = [], undefines } = group.declared;
  // So that the ways of two siblings are never joined.
  const ofAny = siblings.flatMap(({ sets }) => sets.map(([name]) => [name, null] as const));
  return siblings
    .filter(({ sets }) => !sets.some(([name]) => undefines.includes(name)))
    .flatMap(({ sets, lacks }) => {
      const start: Switches = new Map([...ofAny, ...lacks.map((name) => [name, null] as const), ...sets]);
      return [...around, group].reduceRight((ways, each) => new Search(each, lacks).enter(ways), [start]).slice(0, 1);
    })
    .slice(0, mostWays);
}

/** Ways to leave a group that is taken, with all that the variant assumes kept. */
export function waysOutOf(group: TestedMacros): Switches[] {
  const assumed = group.names.filter((name) => group.isAssumed(name));
  const start = new Map(assumed.map((name) => [name, group.definitionOf(name)?.text ?? null]));
  return new Search(group).leave(start).filter((way) => changesIn(way, group) > 0);
}

/** Undefined where the two set a macro differently. */
export function joinSwitches(left: Switches, right: Switches): Switches | undefined {
  const joined = new Map(left);
  for (const [subject, value] of right) {
    const known = joined.get(subject);
    if (known === undefined || (known === subject && value !== null)) joined.set(subject, value);
    else if (known !== value && !(value === subject && known !== null)) return undefined;
  }
  return joined;
}

function changesIn(way: Switches, macros: TestedMacros): number {
  return [...way].filter(([subject, value]) => value !== presentSwitch(subject, macros)).length;
}

function presentSwitch(subject: string, macros: TestedMacros): string | null {
  return macros.isAssumed(subject) ? (macros.definitionOf(subject)?.text ?? "1") : null;
}

/** Each method extends a way so that an expression gives what is wanted, and returns every extension that it finds. */
class Search {
  private steps = 0;

  constructor(
    private readonly macros: TestedMacros,
    /** The macros of the build that are taken to be undefined. */
    private readonly dropped: readonly string[] = [],
  ) {}

  /** The group's own condition comes first, as it leaves the least choice. */
  enter(ways: readonly Switches[]): Switches[] {
    const { chain } = this.macros.group;
    return chain.reduceRight(
      (found, _, index) => this.best(found.flatMap((way) => this.directive(index, index === chain.length - 1, way))),
      [...ways],
    );
  }

  leave(way: Switches): Switches[] {
    const { chain } = this.macros.group;
    const last = chain.length - 1;
    return this.best(
      chain.flatMap((text, index) => (text === "#else" ? [] : this.directive(index, index < last, way))),
    );
  }

  private directive(index: number, wanted: boolean, way: Switches): Switches[] {
    const { chain, conditions } = this.macros.group;
    if (chain[index] === "#else") return [way];
    return this.satisfy(expressionOf(chain[index]!), wanted, way, conditions[index]?.holds);
  }

  private best(ways: readonly Switches[]): Switches[] {
    return uniqueBy(ways, (way) => JSON.stringify([...way]))
      .sort((a, b) => changesIn(a, this.macros) - changesIn(b, this.macros))
      .slice(0, mostWays);
  }

  /** `holds` is what the expression gave the preprocessor, where that is known. */
  private satisfy(expression: string, wanted: boolean, way: Switches, holds?: boolean): Switches[] {
    if (++this.steps > mostSteps) return [];
    const text = expression.trim();
    for (const operator of ["||", "&&"]) {
      const parts = splitOutsideBrackets(text, operator);
      if (parts.length === 1) continue;
      // Each part of a false `||` is false, and each of a true `&&` is true.
      const each = holds === (operator === "&&") ? holds : undefined;
      if (wanted === (operator === "||"))
        return this.best(parts.flatMap((part) => this.satisfy(part, wanted, way, each)));
      return parts.reduce(
        (ways, part) => this.best(ways.flatMap((one) => this.satisfy(part, wanted, one, each))),
        [way],
      );
    }
    const comparison = splitComparison(text);
    if (comparison) return this.comparison(comparison, wanted, way, holds);
    if (text.startsWith("!"))
      return this.satisfy(text.slice(1), !wanted, way, holds === undefined ? undefined : !holds);
    if (isBracketed(text)) return this.satisfy(text.slice(1, -1), wanted, way, holds);

    const asked = /^defined\b\s*\(?\s*(\w+)\s*\)?$/.exec(text)?.[1];
    if (asked) return this.defined(asked, wanted, way);
    const body = this.bodyOf(text, way);
    if (body === undefined || !Number.isNaN(literal(body)) || body === text)
      return this.comparison([text, "!=", "0"], wanted, way, holds);
    // After `#define AUTH (PAP || CHAP)`, a build that has `AUTH` has one of the two.
    const behind = this.macros.isDeclared(text) ? [] : this.satisfy(body, wanted, this.keep([text], way), holds);
    return [...behind, ...this.comparison([text, "!=", "0"], wanted, way, holds)];
  }

  private defined(name: string, wanted: boolean, way: Switches): Switches[] {
    if ((this.bodyOf(name, way) !== undefined) === wanted) return [this.keep([name], way)];
    if (wanted) return this.maySet(name, way) ? [new Map(way).set(name, name)] : [];
    return this.macros.isAssumed(name) && !way.has(name) ? [new Map(way).set(name, null)] : [];
  }

  private comparison(parts: [string, string, string], wanted: boolean, way: Switches, holds?: boolean): Switches[] {
    const [left, operator, right] = parts;
    const outcome = (under: Switches): boolean | undefined =>
      compare(this.valueOf(left, under), operator, this.valueOf(right, under));
    const names = this.subjectsIn(`${left} ${right}`, way);
    const isAsItWas = names.every(
      (name) => !this.dropped.includes(name) && (!way.has(name) || way.get(name) === presentSwitch(name, this.macros)),
    );
    const now = (isAsItWas ? holds : undefined) ?? outcome(way);
    if (now === wanted) return [this.keep(names, way)];

    const changed = [...this.settings(left, right, way), ...this.settings(right, left, way)];
    // `BOARD == BOARD_A` holds while neither is defined. To give `BOARD` a value would make every such test fail.
    const ordered = operator === "==" && !wanted && this.bodyOf(right, way) === undefined ? changed.reverse() : changed;
    const sure = ordered.filter((each) => outcome(each) === wanted);
    const hoped = ordered.filter(
      (each) => outcome(each) === undefined && wanted === (operator !== "!=" || right === "0"),
    );
    const found = uniqueBy([...sure, ...hoped], (each) => [...each.keys()].join());
    return [...found, ...(now === undefined ? [way] : [])].map((each) => this.keep(names, each));
  }

  /** The ways worth a try to change the value of one side of a comparison. */
  private settings(side: string, other: string, way: Switches): Switches[] {
    const term = unbracketed(side);
    const call = callOf(term);
    if (call) return this.callSettings(call, way);
    const bound = this.valueOf(other, way);
    const byName = identifier.test(other) && (this.bodyOf(other, way) !== undefined || Number.isNaN(bound));
    const numbers = [1, bound, bound + 1, 0, bound - 1].filter((value) => Number.isSafeInteger(value) && value >= 0);
    const values = [...(byName ? [other] : []), ...numbers.map(String)];
    return this.subjectsIn(term, way).flatMap((name) => {
      // What an earlier step switched on is first of all switched back.
      const back = this.macros.isAssumed(name) && !way.has(name) ? [null] : [];
      return [...back, ...(this.maySet(name, way) ? values : [])].map((value) => new Map(way).set(name, value));
    });
  }

  private callSettings(call: string, way: Switches): Switches[] {
    const { macros } = this;
    const [callee = "", ...words] = namesIn(call);
    const isOurs = (name: string): boolean => !macros.isPlatform(name) && !macros.isDeclared(name);
    if (words.some((word) => macros.isPlatform(word) || macros.declared.undefines.includes(word))) return [];
    const flag = call === `${callee}(${words[0]})` && this.maySet(words[0]!, way) ? words[0] : undefined;
    if (!macros.definitionOf(callee)) {
      if (way.has(call) || callee.startsWith("_")) return [];
      if (macros.isAssumed(call)) return [new Map(way).set(call, null)];
      // Code that asks `IS_ENABLED(CONFIG_LOG)` in one place says `#ifdef CONFIG_LOG` in another.
      return [new Map([...way, [call, "1"], ...(flag && !macros.definitionOf(flag) ? [[flag, flag] as const] : [])])];
    }
    // The devicetree's macros paste their arguments into the name of the macro that holds the answer.
    const parts = this.subjectsIn(words.join(" "), way).concat(words);
    const pasted = macros.names
      .filter((name) => isOurs(name) && this.maySet(name, way) && !parts.includes(name))
      .filter((name) => parts.some((part) => name.includes(part)))
      .sort((a, b) => b.length - a.length);
    const asked = flag && macros.wasLookedUp(flag) ? [flag] : [];
    // `IS_ENABLED` in turn pastes that name onto a prefix, to see whether it stands for 1.
    const answers = pasted.filter((name) => !pasted.some((other) => other !== name && name.endsWith(other)));
    return [...asked, ...answers]
      .slice(0, 2)
      .map((name) => new Map(way).set(name, macros.isAssumed(name) ? null : "1"));
  }

  private maySet(name: string, way: Switches): boolean {
    const { macros } = this;
    if ((way.has(name) && way.get(name) !== name) || macros.isPlatform(name) || macros.isDeclared(name)) return false;
    return this.isSwitch(name);
  }

  private isSwitch(name: string): boolean {
    return !this.macros.definitionOf(name) || this.macros.hasDefault(name) || this.macros.isAssumed(name);
  }

  /** Notes that the way relies on these as they are, so that it is not combined with one that sets them. */
  private keep(subjects: readonly string[], way: Switches): Switches {
    const fresh = subjects.filter((each) => !way.has(each) && this.isSwitch(each) && !each.startsWith("_"));
    return new Map([...way, ...fresh.map((each) => [each, presentSwitch(each, this.macros)] as const)]);
  }

  /** The macros and calls that the value of a text hangs on, each before those behind it. */
  private subjectsIn(text: string, way: Switches, seen = new Set<string>()): string[] {
    return [...text.matchAll(/\b[A-Za-z_]\w*/g)].flatMap(({ 0: name, index }) => {
      const call = name === "defined" || this.macros.definitionOf(name) ? undefined : callAt(text, index);
      if (call) return [call];
      if (seen.has(name) || namesIn(name).length === 0) return [];
      seen.add(name);
      const body = this.macros.isDeclared(name) || way.get(name) ? "" : (this.bodyOf(name, way) ?? "");
      // In `#define SIZE (2 * WORDS)` it is `SIZE` that a build sets, unless the source sets it outright.
      return this.isSwitch(name) ? [name, ...this.subjectsIn(body, way, seen)] : this.subjectsIn(body, way, seen);
    });
  }

  /** What a macro stands for under a way. Undefined if it is not defined, or the text is no name. */
  private bodyOf(name: string, way: Switches): string | undefined {
    if (!identifier.test(name) || this.dropped.includes(name)) return undefined;
    const value = way.get(name);
    return value ?? (value === null && this.macros.isAssumed(name) ? undefined : this.macros.definitionOf(name)?.text);
  }

  /** NaN where it takes an operator that `arithmetic` lacks, or a macro that was never looked up. */
  private valueOf(expression: string, way: Switches, depth = 0): number {
    const text = unbracketed(expression);
    if (depth > 10) return NaN;
    for (const [operator, apply] of arithmetic) {
      const parts = splitOutsideBrackets(text, operator);
      if (parts.length === 1) continue;
      const values = parts.slice(0, 4).map((part) => this.valueOf(part, way, depth + 2));
      return parts.length > 4 || values.some(Number.isNaN) ? NaN : values.reduce(apply);
    }
    const call = callOf(text);
    if (call) {
      if (call.startsWith("_") || this.macros.definitionOf(namesIn(call)[0] ?? "")) return NaN;
      return Number(way.has(call) ? way.get(call) : this.macros.isAssumed(call));
    }
    if (!identifier.test(text)) return literal(text);
    const body = this.bodyOf(text, way);
    if (body === undefined) return this.macros.wasLookedUp(text) || this.macros.isPlatform(text) ? 0 : NaN;
    return body === text ? 1 : this.valueOf(body, way, depth + 1);
  }
}

function unbracketed(expression: string): string {
  let text = expression.trim();
  while (isBracketed(text)) text = text.slice(1, -1).trim();
  return text;
}

/** The text without its layout, if all of it is one call. */
function callOf(text: string): string | undefined {
  const call = text.startsWith("defined") ? undefined : callAt(text, 0);
  return call === text.replace(/\s/g, "") ? call : undefined;
}

function literal(text: string): number {
  const digits = unbracketed(text).replace(/[ul]+$/i, "");
  return digits === "" ? NaN : Number(digits);
}

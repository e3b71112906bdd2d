/** GNU Make's functions on text and file names. */
import { posix } from "node:path";
import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import { unknown } from "../build.js";
import { absolute, wildcard } from "../listing.js";
import { type Reading, wordsOf } from "../reading.js";

interface Caller {
  readonly reading: Reading;
  readonly folder: string;
}

type Apply = (caller: Caller, first: string, second: string, third: string) => string;

/** What `%` stands for when a word matches a pattern. */
export function stemOf(pattern: string, word: string): string | undefined {
  const percent = pattern.indexOf("%");
  if (percent < 0) return pattern === word ? "" : undefined;
  const suffix = pattern.slice(percent + 1);
  const fits = word.length >= pattern.length - 1 && word.startsWith(pattern.slice(0, percent)) && word.endsWith(suffix);
  return fits ? word.slice(percent, word.length - suffix.length) : undefined;
}

export function withStem(pattern: string, stem: string): string {
  return pattern.replace("%", () => stem);
}

export function substitute(from: string, to: string, word: string): string {
  const stem = stemOf(from, word);
  return stem === undefined ? word : from.includes("%") ? withStem(to, stem) : to;
}

function eachWord({ reading }: Caller, text: string, change: (word: string) => string): string {
  return wordsOf(reading.budget.join(wordsOf(text), " ", change)).join(" ");
}

function filter(caller: Caller, patterns: string, text: string, keepsMatches: boolean): string {
  const exact = new Set(wordsOf(patterns));
  const loose = [...exact].filter((pattern) => pattern.includes("%"));
  return eachWord(caller, text, (word) => {
    caller.reading.budget.spend(loose.length / 4);
    const matches = exact.has(word) || loose.some((pattern) => stemOf(pattern, word) !== undefined);
    return matches === keepsMatches ? word : "";
  });
}

/** Spelled as the pattern is: absolute, or from the working folder. */
function spell({ folder }: Caller, pattern: string, path: string): string {
  if (pattern.startsWith("/")) return absolute(path);
  const way = posix.relative(absolute(folder), absolute(path));
  return /^\.(\/|$)/.test(pattern) && way !== "" ? `./${way}` : way || ".";
}

export function filesMatching(caller: Caller, pattern: string): string[] {
  const { listing, budget } = caller.reading;
  const paths = listing.glob(caller.folder, pattern.replace(/\*\*+/g, "*"), budget);
  if (!/[*?[]/.test(pattern)) return paths.map(() => pattern);
  if (!pattern.endsWith("/")) return paths.map((path) => spell(caller, pattern, path));
  return paths.filter((path) => listing.isFolder(path)).map((path) => `${spell(caller, pattern, path)}/`);
}

const commandsOf = memoised<Reading, Map<string, number>>(() => new Map());
const mostOutputs = 64;

/** Two commands have two outputs. Otherwise all the targets and variables that are named after such would be one. */
function outputOf({ reading }: Caller, command: string): string {
  const commands = commandsOf(reading);
  return unknown.repeat(1 + (entryOf(commands, command, () => commands.size) % mostOutputs));
}

/** No command is run. The few by which Makefiles list their sources are answered from the listing. */
function shell(caller: Caller, command: string): string {
  const { listing, budget } = caller.reading;
  const [program, ...words] = wordsOf(command.replace(/["'\\]|2> ?\/dev\/null/g, ""));
  if (words.some((word) => /[|;&<>`$]/.test(word))) return outputOf(caller, command);
  if (program === "pwd") return absolute(caller.folder);
  if (program === "echo") return words.join(" ");
  if (words.join(" ") === "rev-parse --show-toplevel") return absolute(".");
  if (program === "ls" && words.every((word) => /^[^-].*\*/.test(word)))
    return words.flatMap((word) => filesMatching(caller, word)).join(" ");
  const tests = words.filter((word) => /^[-!]/.test(word));
  if (program !== "find" || !tests.every((test) => /^-(i?name|type|o|or)$/.test(test)))
    return outputOf(caller, command);

  const after = (test: RegExp): string[] => words.filter((_, index) => test.test(words[index - 1] ?? ""));
  const names = after(/^-i?name$/).map(wildcard);
  const [type] = after(/^-type$/);
  const isWanted = (path: string): boolean =>
    (!type || listing.isFolder(path) === (type === "d")) &&
    (names.length === 0 || names.some((name) => name.test(posix.basename(path))));
  const roots = words.slice(0, tests[0] ? words.indexOf(tests[0]) : undefined);
  return budget.join(roots, " ", (root) => {
    const folder = listing.find(caller.folder, root);
    const paths = folder === undefined ? [] : listing.below(folder, budget);
    budget.spend((paths.length * names.length) / 4);
    return paths
      .filter(isWanted)
      .map((path) => spell(caller, root, path))
      .join(" ");
  });
}

const nameStart = (word: string): number => word.lastIndexOf("/") + 1;
const suffixStart = (word: string): number =>
  word.lastIndexOf(".") >= nameStart(word) ? word.lastIndexOf(".") : word.length;
const resolved = ({ folder }: Caller, word: string): string => posix.resolve(absolute(folder), word);

/** Each with the number of its arguments, of which the last may hold commas. */
const functions: readonly (readonly [string, number, Apply])[] = [
  ["subst", 3, (caller, from, to, text) => (from ? replaceAll(caller, text, from, to) : text + to)],
  ["patsubst", 3, (caller, from, to, text) => eachWord(caller, text, (word) => substitute(from.trim(), to, word))],
  ["strip", 1, (_, text) => wordsOf(text).join(" ")],
  ["findstring", 2, (_, part, text) => (text.includes(part) ? part : "")],
  ["filter", 2, (caller, patterns, text) => filter(caller, patterns, text, true)],
  ["filter-out", 2, (caller, patterns, text) => filter(caller, patterns, text, false)],
  ["sort", 1, (_, text) => [...new Set(wordsOf(text))].sort().join(" ")],
  ["word", 2, (_, number, text) => wordsOf(text)[Number(number) - 1] ?? ""],
  ["words", 1, (_, text) => String(wordsOf(text).length)],
  [
    "wordlist",
    3,
    (_, first, last, text) =>
      wordsOf(text)
        .slice(Number(first) - 1, Number(last))
        .join(" "),
  ],
  ["firstword", 1, (_, text) => wordsOf(text)[0] ?? ""],
  ["lastword", 1, (_, text) => wordsOf(text).at(-1) ?? ""],
  ["dir", 1, (caller, text) => eachWord(caller, text, (word) => word.slice(0, nameStart(word)) || "./")],
  ["notdir", 1, (caller, text) => eachWord(caller, text, (word) => word.slice(nameStart(word)))],
  ["suffix", 1, (caller, text) => eachWord(caller, text, (word) => word.slice(suffixStart(word)))],
  ["basename", 1, (caller, text) => eachWord(caller, text, (word) => word.slice(0, suffixStart(word)))],
  ["addprefix", 2, (caller, prefix, text) => eachWord(caller, text, (word) => prefix + word)],
  ["addsuffix", 2, (caller, suffix, text) => eachWord(caller, text, (word) => word + suffix)],
  ["join", 2, (_, left, right) => zip(wordsOf(left), wordsOf(right))],
  ["wildcard", 1, (caller, text) => eachWord(caller, text, (word) => filesMatching(caller, word).join(" "))],
  ["abspath", 1, (caller, text) => eachWord(caller, text, (word) => resolved(caller, word))],
  ["realpath", 1, (caller, text) => eachWord(caller, text, (word) => resolved(caller, word))],
  ["shell", 1, shell],
  ["file", 1, () => unknown],
];

function replaceAll({ reading }: Caller, text: string, from: string, to: string): string {
  return reading.budget.join(text.split(from), to, (part) => part);
}

function zip(left: readonly string[], right: readonly string[]): string {
  const length = Math.max(left.length, right.length);
  return Array.from({ length }, (_, index) => (left[index] ?? "") + (right[index] ?? "")).join(" ");
}

export const textFunctions: ReadonlyMap<string, { readonly arity: number; readonly apply: Apply }> = new Map(
  functions.map(([name, arity, apply]) => [name, { arity, apply }]),
);

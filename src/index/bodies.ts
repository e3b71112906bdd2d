/**
 * Finds the function bodies of a file by their brackets: a body is a `{` whose head has a name with a parameter list.
 * No grammar is asked, because an unknown macro or an `#if` around half a statement makes tree-sitter's error recovery
 * swallow whole functions. Heads are also looked for within bodies, so a brace that a macro hides loses nothing.
 */
import { accessKeywords, NAME, qualifierKeywords, STRING, typeKeywords, wordsOf } from "../frontend/parse/keywords.js";
import type { WrittenFile } from "./written-file.js";

/** All places are token indexes. */
export interface Body {
  readonly headStart: number;
  /** Where a constructor's member initialisers start, or else the same as `open`. */
  readonly initializersStart: number;
  readonly open: number;
  readonly close: number;
  /** Several if macros with arguments leave the name in doubt, as in `FUNC(void, CODE) run(void)`. */
  readonly names: readonly string[];
  readonly within: Enclosure["kind"];
}

interface Enclosure {
  readonly kind: "namespace" | "class" | "function" | "unknown";
  readonly close: number;
  /** How many functions it is, or lies within. */
  readonly functionDepth: number;
}

interface Head {
  readonly names: string[];
  /** What the head opens, if it is known and no function. */
  kind?: "namespace" | "class" | undefined;
  initializersStart?: number;
}

// These keep the work and the outline in proportion to the file. What they cut off is still listed as a mention.
const maxFunctionDepth = 4;
const maxNamesPerHead = 8;
const maxHeadTokens = 1_000;
const maxOldStyleDeclarationTokens = 20;

// By their text and not as keywords, because a `.h` file is indexed as C and may hold C++.
const classWords = new Set(wordsOf("class struct union enum"));
const cppWordsWithBrackets = new Set(wordsOf("noexcept throw decltype alignas catch requires explicit constexpr"));
const endsType = new Set([NAME, ...typeKeywords, ...qualifierKeywords, ...wordsOf("* & && > >> :: auto")]);
const angleDepths: Readonly<Record<string, number>> = { "<": 1, ">": -1, ">>": -2 };

/** In the order of their opening braces. */
export function findBodies(file: WrittenFile): Body[] {
  const { tokens, terminals, closers } = file;
  const bodies: Body[] = [];
  const enclosures: Enclosure[] = [{ kind: "namespace", close: tokens.length, functionDepth: 0 }];
  const nextMarginBrace = marginBraceFinder(file);
  let headStart = 0;
  let oldStyleHead: { start: number; end: number } | undefined;

  for (let index = 0; index < tokens.length; index++) {
    while (enclosures.at(-1)!.close < index) enclosures.pop();
    let outer = enclosures.at(-1)!;
    const terminal = terminals[index]!;
    if (terminal === "(" && outer.functionDepth === 0) {
      if (mayEndOldStyleHead(file, index, headStart)) oldStyleHead = { start: headStart, end: closers[index]! + 1 };
      if (file.bracesBalance) index = closers[index]!;
    } else if (
      terminal === ";" ||
      terminal === "}" ||
      (terminal === ":" && accessKeywords.has(textAt(file, index - 1)))
    ) {
      headStart = index + 1;
    } else if (terminal === "{") {
      const span = terminals[index - 1] === ";" && oldStyleHead ? oldStyleHead : { start: headStart, end: index };
      const needsType = outer.functionDepth > 0 && outer.kind !== "class";
      const head = readHead(file, Math.max(span.start, span.end - maxHeadTokens), span.end, needsType);
      // The braces of `Task::Task() : count{0} {}` belong to the head.
      if (
        head.initializersStart !== undefined &&
        [NAME, ">"].includes(terminals[index - 1]!) &&
        closers[index]! > index
      ) {
        if (/^(?:[,{]|\.\.\.)$/.test(textAt(file, closers[index]! + 1))) {
          index = closers[index]!;
          continue;
        }
      }
      // Functions seem to nest this deeply only where their braces are not closed, so the last one ends here.
      if (head.names.length > 0 && outer.functionDepth === maxFunctionDepth && !file.bracesBalance) {
        const last = bodies.pop()!;
        bodies.push({ ...last, close: Math.max(last.open, Math.min(last.close, span.start - 1)) });
        while (enclosures.at(-1)!.functionDepth === maxFunctionDepth) enclosures.pop();
        outer = enclosures.at(-1)!;
      }
      const isFunction = head.names.length > 0 && outer.functionDepth < maxFunctionDepth;
      let close = closers[index]! > index ? closers[index]! : outer.close;
      // Where brackets cannot be trusted, the layout can: a `}` in the first column ends a function.
      if (isFunction && !file.bracesBalance) close = Math.min(close, nextMarginBrace(index));
      close = Math.min(close, tokens.length - 1);
      if (isFunction) {
        const { names, initializersStart = index } = head;
        bodies.push({ headStart: span.start, initializersStart, open: index, close, names, within: outer.kind });
      }
      const kind = isFunction ? "function" : (head.kind ?? "unknown");
      enclosures.push({ kind, close, functionDepth: outer.functionDepth + Number(isFunction) });
      headStart = index + 1;
      oldStyleHead = undefined;
    }
  }
  return bodies;
}

function textAt({ tokens }: WrittenFile, index: number): string {
  return tokens[index]?.text ?? "";
}

/** The function that it returns must be asked in rising order. */
function marginBraceFinder({ tokens, source }: WrittenFile): (after: number) => number {
  let found = -1;
  const isAtMargin = (index: number): boolean =>
    tokens[index]!.text === "}" && /[\r\n]/.test(source.text[tokens[index]!.start - 1] ?? "");
  return (after) => {
    if (found > after) return found;
    for (found = after + 1; found < tokens.length && !isAtMargin(found);) found++;
    return found;
  };
}

/** Whether the brackets at `open` are followed by the declaration of a name from before, as in K&R's `f(a, b) int a;`. */
function mayEndOldStyleHead({ tokens, terminals, closers }: WrittenFile, open: number, headStart: number): boolean {
  const close = closers[open]!;
  if (tokens[close + 1]?.kind !== "identifier" || close - headStart > maxHeadTokens) return false;
  const listed = new Set<string>();
  for (let index = headStart + 1; index < close; index++) {
    const isAlone = terminals[index - 1] === "(" || terminals[index - 1] === ",";
    if (isAlone && terminals[index] === NAME) listed.add(tokens[index]!.text);
  }
  const limit = Math.min(tokens.length, close + maxOldStyleDeclarationTokens);
  for (let index = close + 1; index < limit && terminals[index] !== ";" && terminals[index] !== "{"; index++) {
    if (listed.has(tokens[index]!.text)) return true;
  }
  return false;
}

/** Within a function a name counts only after a type, which tells `int get() {` from `list_for_each(p) {`. */
function readHead(file: WrittenFile, start: number, end: number, needsType: boolean): Head {
  const { terminals, closers } = file;
  const head: Head = { names: [] };
  const add = (name: string, at: number): void => {
    if (needsType && (at === start || !endsType.has(terminals[at - 1]!))) return;
    if (!head.names.includes(name) && head.names.push(name) > maxNamesPerHead) head.names.shift();
    head.kind = undefined;
  };
  const restart = (kind: Head["kind"]): void => {
    head.names.length = 0;
    head.kind = kind;
  };

  for (let index = start; index < end; index++) {
    const text = textAt(file, index);
    if (text === "operator" && !classWords.has(textAt(file, index - 1))) {
      let open = index + 2;
      while (open < end && terminals[open] !== "(") open++;
      if (open >= end) break;
      add(spell(file, index, beforeAttribute(file, open) + 1), index);
      index = closers[open]!;
    } else if (text === "(") {
      const close = closers[index]!;
      if (close >= end) {
        // The `{` lies within these brackets, as a lambda's does in a call.
        restart(undefined);
      } else if (isDeclaratorGroup(file, index)) {
        // `int (get)(void)`. In `int PREFIXED(get)(void)` it is the nearest thing to a name.
        if (terminals[close - 1] === NAME) add(textAt(file, close - 1), index);
      } else {
        const name = nameBefore(file, index, start);
        if (name !== undefined && terminals[name - 1] === "~") add(`~${textAt(file, name)}`, name - 1);
        else if (name !== undefined) add(textAt(file, name), name);
        index = close;
      }
    } else if (text === "[") {
      index = closers[index]!;
    } else if (text === "<" && head.kind === "class") {
      index = closerOfAngle(file, index, end);
    } else if (text === ":" && head.kind === "class") {
      break;
    } else if (text === "=") {
      restart(undefined);
    } else if (classWords.has(text) && textAt(file, index - 1) !== "->") {
      restart("class");
    } else if (text === "namespace" || (text === "extern" && terminals[index + 1] === STRING && index + 2 === end)) {
      if (text === "extern" || file.tokens[index + 1]?.kind === "identifier" || index + 1 === end) {
        return { names: [], kind: "namespace" };
      }
    } else if (text === ":" && head.names.length > 0 && /^(?:\)|noexcept|try)$/.test(textAt(file, index - 1))) {
      head.initializersStart = index;
      break;
    }
  }
  return head;
}

/** The brackets of `(*f(int))` and `(f)`, as against a parameter list or a macro's arguments. */
function isDeclaratorGroup({ terminals, closers }: WrittenFile, open: number): boolean {
  const next = terminals[closers[open]! + 1];
  return next === "(" || (next === "[" && terminals[closers[open]! + 2] !== "[") || terminals[open + 1] === "*";
}

/** The name that the parameter list at `open` follows, as in `f(` and `f<int>(`. */
function nameBefore(file: WrittenFile, open: number, headStart: number): number | undefined {
  const { terminals } = file;
  let index = beforeAttribute(file, open);
  if (terminals[index] === ">" || terminals[index] === ">>") {
    let depth = 0;
    do {
      depth -= angleDepths[terminals[index--]!] ?? 0;
    } while (depth > 0 && index >= headStart);
  }
  const followsResultType = typeKeywords.has(terminals[index - 1] ?? "") || terminals[index - 1] === "*";
  const isKeyword = cppWordsWithBrackets.has(textAt(file, index)) && !followsResultType;
  const isName = index >= headStart && terminals[index] === NAME && !isKeyword;
  // `struct ALIGNED(4) frame {` is no function.
  return isName && !classWords.has(textAt(file, index - 1)) ? index : undefined;
}

/** The `>` of a template's arguments. With none, the `<` itself. */
function closerOfAngle({ terminals, closers }: WrittenFile, open: number, limit: number): number {
  let depth = 0;
  for (let index = open; index < limit; index = closers[index]! + 1) {
    depth += angleDepths[terminals[index]!] ?? 0;
    if (depth <= 0) return index;
  }
  return open;
}

/** The token before a parameter list, or before the attribute of `f [[nodiscard]] (`. */
function beforeAttribute({ terminals }: WrittenFile, open: number): number {
  if (terminals[open - 1] !== "]" || terminals[open - 2] !== "]") return open - 1;
  let index = open - 3;
  while (index > 0 && terminals[index] !== "[" && terminals[index] !== "]") index--;
  return terminals[index] === "[" && terminals[index - 1] === "[" ? index - 2 : open - 1;
}

function spell(file: WrittenFile, start: number, end: number): string {
  let text = "";
  for (let index = start; index < end; index++) {
    const next = textAt(file, index);
    text += /\w$/.test(text) && /^\w/.test(next) ? ` ${next}` : next;
  }
  return text;
}

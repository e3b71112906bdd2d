import {
  NAME,
  STRING,
  qualifierKeywords,
  specifierKeywords,
  storageKeywords,
  tagKeywords,
  typeKeywords,
  typeOperators,
} from "../keywords.js";
import type { TokenInterval, Reader } from "../reader.js";
import { endOfMemberPointer, endOfName, kindOfName, startsName } from "./names.js";
import { outlineTag } from "./tag.js";
import {
  type Word,
  endOfAttribute,
  groupsDeclarator,
  hasArguments,
  isSpelledLikeType,
  likeliestName,
  skipAttributes,
  likenessOf,
} from "./words.js";

/** Whether a declarator has a name: it must in a declaration, may in a parameter, and has none in a cast. */
export type Naming = "required" | "optional" | "none";

/** The specifiers that begin a declaration. */
export interface Head {
  /** Where the first declarator starts. */
  readonly end: number;
  readonly hasType: boolean;
  /** The word that names the type. Every other word before `end` is an unknown macro. */
  readonly typeWord: Word | undefined;
  /** The `struct`, `union`, `class` or `enum` keyword. */
  readonly tag: number | undefined;
  readonly isTypedef: boolean;
  readonly isFriend: boolean;
}

/** Works with or without a scope, which lets a declaration's names be found before any type is known. */
export function outlineHead(reader: Reader, { start, end }: TokenInterval, naming: Naming): Head {
  const head: { -readonly [Key in keyof Head]: Head[Key] } = {
    end,
    hasType: false,
    typeWord: undefined,
    tag: undefined,
    isTypedef: false,
    isFriend: false,
  };
  // Those since the type, which rules out the ones before it.
  let words: Word[] = [];
  let index = start;
  while (index < end) {
    const terminal = reader.at(index);
    if (startsDeclaredName(reader, index)) {
      if (endOfMemberPointer(reader, index) !== undefined) break;
      const word = wordAt(reader, index, head.hasType || words.length > 0);
      if (!head.hasType && namesType(reader, word, naming, words.length > 0)) {
        head.hasType = true;
        head.typeWord = { start: index, nameEnd: word.nameEnd, end: word.nameEnd };
        words = [];
        index = word.nameEnd;
        continue;
      }
      words.push(word);
      index = word.end;
      if (isCertainName(reader, word, head.hasType || words.length > 1)) break;
      continue;
    }

    const typeEnd = endOfKeywordType(reader, index);
    if (typeEnd > index) {
      if (tagKeywords.has(terminal)) head.tag = index;
      head.hasType = true;
      head.typeWord = undefined;
      words = [];
      index = typeEnd;
    } else if (storageKeywords.has(terminal) || qualifierKeywords.has(terminal)) {
      head.isTypedef ||= terminal === "typedef";
      head.isFriend ||= terminal === "friend";
      index = endOfKeyword(reader, index);
    } else {
      const attributeEnd = endOfAttribute(reader, index);
      if (attributeEnd === index) break;
      index = attributeEnd;
    }
  }

  head.end = Math.min(index, end);
  if (words.length === 0) return head;
  const name = naming === "none" ? undefined : declaredWord(reader, head, words, naming);
  if (name) head.end = name.start;
  if (!head.hasType) {
    head.typeWord = likeliestName(reader, name ? words.slice(0, words.indexOf(name)) : words);
    head.hasType = head.typeWord !== undefined;
  }
  return head;
}

export function startsDeclaredName(reader: Reader, index: number): boolean {
  return startsName(reader, index) || (reader.isCpp && reader.at(index) === "~" && reader.at(index + 1) === NAME);
}

/** `mayBeDeclared` says that a type has gone before, so the brackets of `lock(*m)` can be an initialiser. */
export function wordAt(reader: Reader, start: number, mayBeDeclared: boolean): Word {
  const nameEnd = endOfName(reader, start);
  const mayBeInitialised = reader.isCpp && mayBeDeclared;
  // An object's attributes stand between its name and its initialiser.
  const open = mayBeInitialised ? skipAttributes(reader, nameEnd) : nameEnd;
  const takesBrackets = reader.at(open) === "(" && !groupsDeclarator(reader, open, mayBeInitialised);
  return { start, nameEnd, end: takesBrackets ? reader.after(open) : nameEnd };
}

/** The index after a storage class or a qualifier, with the rest of `extern "C"` or `explicit(true)`. */
export function endOfKeyword(reader: Reader, index: number): number {
  const terminal = reader.at(index);
  const next = reader.at(index + 1);
  const hasOperand = (terminal === "extern" && next === STRING) || (terminal === "explicit" && next === "(");
  return hasOperand ? reader.after(index + 1) : index + 1;
}

/** The index after a type specifier that starts with a keyword, or `start` if there is none. */
export function endOfKeywordType(reader: Reader, start: number): number {
  const terminal = reader.at(start);
  if (typeKeywords.has(terminal) || (terminal === "auto" && reader.isCpp)) return start + 1;
  if (tagKeywords.has(terminal)) return outlineTag(reader, start).end;
  const takesOperand = typeOperators.has(terminal) || terminal === "_Atomic";
  return takesOperand && reader.at(start + 1) === "(" ? reader.after(start + 1) : start;
}

function namesType(reader: Reader, word: Word, naming: Naming, followsWord: boolean): boolean {
  // In `typedef vendor_t handle;` the last word is being declared, even if it is a type already.
  if (followsWord && naming === "required" && [";", ",", "=", "[", ":"].includes(reader.at(word.nameEnd))) return false;
  const isConstructor = reader.isCpp && naming === "required" && hasArguments(word);
  return !isConstructor && kindOfName(reader, word.start) === "type";
}

/** Nothing after `open(...)` can be the declared name, unless it stands first and may be a macro in lower case. */
function isCertainName(reader: Reader, word: Word, followsType: boolean): boolean {
  if (!hasArguments(word) || likenessOf(reader, word) > 0) return false;
  const next = reader.at(word.end);
  return followsType || reader.isCpp || !(next === NAME || specifierKeywords.has(next));
}

function declaredWord(reader: Reader, head: Head, words: readonly Word[], naming: Naming): Word | undefined {
  const last = words.at(-1)!;
  const next = reader.at(head.end);
  const opensDeclarator = next === "*" || next === "(" || next === "&" || next === "&&" || next === NAME;
  if (opensDeclarator && !(hasArguments(last) && next !== "*" && likenessOf(reader, last) === 0)) return undefined;

  if (head.hasType) {
    const name = likeliestName(reader, words)!;
    // `struct s { ... } PACKED;` declares no object.
    const followsBody = head.tag !== undefined && !head.isTypedef && reader.at(words[0]!.start - 1) === "}";
    return followsBody && next === ";" && likenessOf(reader, name) === 2 ? undefined : name;
  }
  if (words.length === 1) return naming === "required" ? last : undefined;

  const beforeLast = words.slice(0, -1);
  let type = head.isTypedef ? -1 : beforeLast.findIndex((word) => isSpelledLikeType(reader, word.start));
  if (type < 0) type = beforeLast.findIndex((word) => likenessOf(reader, word) < 2 && !hasArguments(word));
  return likeliestName(reader, words.slice(Math.max(type, 0) + 1));
}

/** Steps over `*`, `&`, `(` and their qualifiers to the name in a declarator. */
export function findDeclaredName(reader: Reader, { start, end }: TokenInterval): Word | undefined {
  let words: Word[] = [];
  for (let index = start; index < end;) {
    const terminal = reader.at(index);
    const pointerEnd = ["*", "&", "&&", "("].includes(terminal) ? index + 1 : endOfMemberPointer(reader, index);
    if (pointerEnd !== undefined) {
      words = [];
      index = pointerEnd;
    } else if (startsDeclaredName(reader, index)) {
      const word = wordAt(reader, index, true);
      words.push(word);
      if (isCertainName(reader, word, true)) break;
      index = word.end;
    } else {
      const next = qualifierKeywords.has(terminal) ? index + 1 : endOfAttribute(reader, index);
      if (next === index) break;
      index = next;
    }
  }
  return likeliestName(reader, words);
}

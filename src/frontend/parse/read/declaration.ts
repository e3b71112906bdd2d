import { NAME, NUMBER, STRING } from "../keywords.js";
import { isTypeName, startsDeclaration } from "../lookahead/ambiguity.js";
import { type Extent, skipTemplateHeads } from "../lookahead/extent.js";
import { findDeclaredName, outlineHead } from "../lookahead/head.js";
import { endOfName, kindOfName, startsName } from "../lookahead/names.js";
import { find, splitAtCommas } from "../lookahead/search.js";
import { macroLikeness, skipAttributes } from "../lookahead/words.js";
import { fail, type TokenInterval, type Reader } from "../reader.js";
import type { Declaration, Declarator, Expression, SimpleDeclaration, Specifiers, Unparsed } from "../tree.js";
import { readAttributes } from "./attributes.js";
import { plainDeclarator, readDeclarator, readTypeName } from "./declarator.js";
import { readExpression } from "./expression.js";
import { readFunctionDefinition } from "./function-definition.js";
import { readInitializerList } from "./initializer.js";
import { readName } from "./name.js";
import { readOrGiveUp } from "./operand.js";
import { rememberUnknownType } from "./parameters.js";
import { emptySpecifiers, readSpecifiers } from "./specifiers.js";
import { readTemplate } from "./template.js";

export type Place = "file" | "record" | "block";

export function unparsed({ start, end }: TokenInterval): Unparsed {
  return { kind: "unparsed", first: start, last: Math.max(start, end - 1) };
}

export function readDeclaration(reader: Reader, start: number, extent: Extent, place: Place): Declaration {
  return (
    reader.tentatively(() => readAnyDeclaration(reader, start, extent, place)) ?? unparsed({ start, end: extent.end })
  );
}

function readAnyDeclaration(reader: Reader, first: number, extent: Extent, place: Place): Declaration {
  const last = extent.end - 1;
  let start = first;
  while (reader.text(start) === "__extension__") start++;
  const range = { start, end: extent.headEnd };

  if (skipTemplateHeads(reader, start) > start) return readTemplate(reader, start, extent, place);
  if (extent.body !== undefined) return readFunctionDefinition(reader, start, extent);
  switch (reader.at(start)) {
    case ";":
    case "asm":
      return { kind: "empty", first, last };
    case "static_assert":
      return readStaticAssert(reader, start, last);
    case "using":
      return readUsing(reader, range, last);
    case "namespace":
      reader.expect(start + 2, "=");
      return {
        kind: "namespaceAlias",
        first,
        last,
        name: readName(reader, start + 1),
        target: readName(reader, start + 3),
      };
    default:
      if (skipAttributes(reader, start) === extent.headEnd) return { kind: "empty", first, last };
      return readSimpleDeclaration(reader, range, place, last);
  }
}

function readStaticAssert(reader: Reader, first: number, last: number): Declaration {
  const [condition = fail(), message] = splitAtCommas(reader, reader.inside(first + 1, "("));
  const strings = message && reader.tokens.slice(message.start, message.end).filter((token) => token.kind === "string");
  return {
    kind: "staticAssert",
    first,
    last,
    condition: readExpression(reader, condition),
    message: strings?.map(({ text }) => text.slice(text.indexOf('"') + 1, -1)).join(""),
  };
}

function readUsing(reader: Reader, { start, end }: TokenInterval, last: number): Declaration {
  const first = start;
  const next = reader.at(start + 1);
  if (next === "namespace" || next === "enum") {
    return { kind: "usingNamespace", first, last, name: readName(reader, start + 2) };
  }
  const name = readName(reader, next === "typename" ? start + 2 : start + 1);
  const equals = skipAttributes(reader, name.last + 1);
  if (equals >= end || reader.at(equals) !== "=") return { kind: "usingName", first, last, name };

  const { specifiers, declarator } = readTypeName(reader, { start: equals + 1, end }, "none");
  const own = equals > name.last + 1 ? readAttributes(reader, { start: name.last + 1, end: equals }) : [];
  reader.scope.declare(name.text, "type");
  return {
    kind: "declaration",
    first,
    last,
    specifiers: { ...specifiers, storage: "typedef" },
    declarators: [{ ...declarator, first: name.first, name, attributes: [...own, ...declarator.attributes] }],
  };
}

/** The range stops before the `;`. */
export function readSimpleDeclaration(
  reader: Reader,
  range: TokenInterval,
  place: Place,
  last = range.end - 1,
): SimpleDeclaration {
  // In `word_t : 4` the one word is the type, even if no header declares it.
  const isPadding = place === "record" && reader.at(range.start + 1) === ":" && reader.at(range.start + 2) === NUMBER;
  const head = outlineHead(reader, range, isPadding ? "none" : "required");
  if (!head.hasType && !mayOmitType(reader, range.start, head.end, place)) fail();
  const specifiers = readSpecifiers(reader, range.start, head);
  if (place === "block") rememberUnknownType(reader.scope, specifiers);
  const bound = readBoundNames(reader, range, head.end);
  if (bound) return { ...bound, last };
  const declarators = splitAtCommas(reader, { start: head.end, end: range.end }).map((part) =>
    readInitDeclarator(reader, part, specifiers, place),
  );
  // A lone `PyObject_HEAD;` is a macro, and may stand for members.
  if (declarators.length === 0 && specifiers.type?.kind === "unsupported") fail();
  return { kind: "declaration", first: range.start, last, specifiers, declarators };
}

/** `auto &[key, value] = pair` declares names whose types we do not work out. */
export function readBoundNames(
  reader: Reader,
  { start, end }: TokenInterval,
  headEnd: number,
): SimpleDeclaration | undefined {
  const open = reader.at(headEnd) === "&" || reader.at(headEnd) === "&&" ? headEnd + 1 : headEnd;
  if (!reader.isCpp || reader.at(open) !== "[") return undefined;
  const declarators = splitAtCommas(reader, reader.inside(open, "[")).map((part) =>
    plainDeclarator(part, readName(reader, part.start)),
  );
  for (const { name } of declarators) reader.scope.declare(name!.text, "value");
  const value = reader.after(open);
  if (value < end) {
    const initializer = readValue(reader, { start: value, end });
    declarators.push({ ...(declarators.pop() ?? fail()), initializer });
  }
  const specifiers = emptySpecifiers(start, headEnd - 1);
  specifiers.type = { kind: "unsupported", first: start, last: headEnd - 1 };
  return { kind: "declaration", first: start, last: end - 1, specifiers, declarators };
}

/** An initialiser, from its `=`, `{` or `(`. */
function readValue(reader: Reader, { start, end }: TokenInterval): Expression {
  if (reader.at(start) === "=") return readExpression(reader, { start: start + 1, end });
  return reader.after(start) === end ? readInitializerList(reader, start) : fail();
}

/** Implicit `int` and C++'s special members have no type. Otherwise this is an unknown macro: `MODULE(uart);`. */
function mayOmitType(reader: Reader, start: number, name: number, place: Place): boolean {
  if (reader.isCpp) {
    if (reader.at(name) !== NAME) return place === "record";
    return kindOfName(reader, name) === "type" || endOfName(reader, name) > name + 1;
  }
  const hasKeyword = name > start && reader.at(start) !== NAME;
  return hasKeyword && !(reader.at(name + 1) === "(" && macroLikeness(reader.text(name)) > 0);
}

function readInitDeclarator(reader: Reader, range: TokenInterval, specifiers: Specifiers, place: Place): Declarator {
  const { start, end } = range;
  const valueStart = startOfValue(reader, range, specifiers, place);
  const colon = place === "record" ? find(reader, ":", start, valueStart) : valueStart;
  const declarator = readDeclarator(reader, { start, end: colon }, "required");
  const { name } = declarator;
  if (!name && colon === valueStart) fail();
  // A constructor does not hide its class, and the members of a C struct hide nothing.
  const isOrdinary = reader.isCpp ? specifiers.type !== undefined && !specifiers.isFriend : place !== "record";
  if (name?.scopes.length === 0 && isOrdinary) {
    reader.scope.declare(name.text, specifiers.storage === "typedef" ? "type" : "value");
  }
  if (colon === end) return declarator;

  let { attributes, bitWidth, initializer } = declarator;
  if (colon < valueStart) {
    const widthEnd = find(reader, "__attribute__", colon, valueStart);
    bitWidth = readExpression(reader, { start: colon + 1, end: widthEnd });
    attributes = [...attributes, ...readDeclarator(reader, { start: widthEnd, end: valueStart }, "none").attributes];
  }
  // `= 0`, `= default` and `= delete` give a function no value.
  if (valueStart < end && declarator.derivations.at(-1)?.kind !== "function") {
    const value = { start: valueStart, end };
    const read = (): Expression => readValue(reader, value);
    initializer = place === "block" ? read() : readOrGiveUp(reader, value, read);
  }
  return { first: start, last: end - 1, name, derivations: declarator.derivations, attributes, bitWidth, initializer };
}

/** The `=`, `{` or `(` that starts an initialiser, or the end of the range. */
function startOfValue(reader: Reader, range: TokenInterval, specifiers: Specifiers, place: Place): number {
  const { start, end } = range;
  const equals = find(reader, "=", start, end);
  if (!reader.isCpp) return equals;
  const brace = find(reader, "{", start, equals);
  if (brace < end || place === "record" || specifiers.storage === "typedef" || !specifiers.type) return brace;
  const word = findDeclaredName(reader, range);
  if (word?.end !== end || word.nameEnd === end) return end;
  const open = skipAttributes(reader, word.nameEnd);
  return holdsValues(reader, open, place) ? open : end;
}

/** Tells the object `Radio radio(CE_PIN, 8)` from the function `Radio make(Pin)`. */
function holdsValues(reader: Reader, open: number, place: Place): boolean {
  const parts = splitAtCommas(reader, reader.inside(open, "("));
  return parts.some((part) => {
    const { start, end } = part;
    if (reader.at(start) === "..." || isTypeName(reader, part)) return false;
    if (!startsName(reader, start) || reader.at(start + 1) === STRING) return !startsDeclaration(reader, start);
    const kind = kindOfName(reader, start);
    if (kind === undefined && place === "block") return true;
    if (kind === undefined && endOfName(reader, start) === end) return macroLikeness(reader.text(end - 1)) > 0;
    return !startsDeclaration(reader, start);
  });
}

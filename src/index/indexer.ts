/**
 * The index says which files are worth opening for a name. A file is outlined as it is written, in four steps:
 *
 * 1. `written-file.ts` lexes it and pairs its brackets, across the branches of each `#if`.
 * 2. `bodies.ts` finds the function bodies.
 * 3. `declarations.ts` has tree-sitter read what lies outside them.
 * 4. `mentions.ts` lists the names in the bodies, and in whatever tree-sitter could not read.
 *
 * So a syntax error makes the outline longer, and never shorter.
 */
import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { unlessUncheckable } from "../base/errors.js";
import type { LanguageName } from "../files/language.js";
import { type Body, findBodies } from "./bodies.js";
import { type Declarations, readDeclarations } from "./declarations.js";
import type { FileOutline, FunctionOutline } from "./file-outline.js";
import { loadTreeSitter, type Parse } from "./grammars.js";
import { addAssignedMembers, addMembersAssignedByMethod, mentionsIn, outlineMacro, outlineRest } from "./mentions.js";
import { lexAsWritten, type WrittenFile } from "./written-file.js";

export interface Indexer {
  /** Any text gets an answer. A header that holds C++ loses no function or mention by being given as C. */
  outline(text: string, language: LanguageName): FileOutline;
}

/** The outlines of this much text are kept, since each check of a repository asks for much the same. */
const mostBytesOutlined = 16_000_000;

let loading: Promise<Indexer> | undefined;

/** Loads tree-sitter on the first call. */
export function loadIndexer(): Promise<Indexer> {
  return (loading ??= loadTreeSitter().then((parse) => {
    const known = new LRUCache<string, FileOutline>({ maxSize: mostBytesOutlined });
    return {
      outline(text, language) {
        const key = `${language} ${createHash("sha256").update(text).digest("base64")}`;
        const outline =
          known.get(key) ?? unlessUncheckable(() => outlineFile(lexAsWritten(text, language), parse)) ?? pastLimit;
        known.set(key, outline, { size: text.length + 1 });
        return outline;
      },
    };
  }));
}

const pastLimit: FileOutline = {
  functions: [],
  variables: [],
  assignedMembers: [],
  fileScopeMentions: [],
  macros: [],
  includes: [],
  hasComputedInclude: false,
  isPastLimit: true,
};

function outlineFile(file: WrittenFile, parse: Parse): FileOutline {
  const bodies = findBodies(file);
  const declarations = readDeclarations(file, bodies, parse);
  const assignedMembers = new Set<string>();
  for (const list of [file, ...file.definitions]) addAssignedMembers(assignedMembers, list);

  const isAccountedFor = declarations.isDeclaring;
  for (const body of bodies) {
    // A head that did not parse may be a macro that makes a function, as `ISR(TIMER0_vect) {` is.
    const hasPlainHead = body.names.length === 1 && declarations.signatures.has(body.open);
    isAccountedFor.fill(hasPlainHead ? 1 : 0, body.headStart, body.initializersStart);
    isAccountedFor.fill(1, body.initializersStart, body.close + 1);
    if (mayBeMethod(file, body)) addMembersAssignedByMethod(assignedMembers, file, body);
  }
  const rest = outlineRest(file, isAccountedFor, bodies);
  return {
    functions: bodies.flatMap((body) => outlineFunctions(file, body, declarations)),
    variables: [...new Set([...declarations.variables, ...rest.variables])],
    assignedMembers: [...assignedMembers],
    fileScopeMentions: [...rest.mentions],
    macros: file.definitions.map(outlineMacro).filter(({ mentions }) => mentions.length > 0),
    includes: file.includes,
    hasComputedInclude: file.hasComputedInclude,
    isPastLimit: false,
  };
}

function mayBeMethod({ terminals }: WrittenFile, { within, headStart, open }: Body): boolean {
  return within !== "namespace" || terminals.slice(headStart, open).includes("::");
}

function outlineFunctions(file: WrittenFile, body: Body, { signatures }: Declarations): FunctionOutline[] {
  const { source, tokens, terminals, afterConditional } = file;
  const { headStart, open, close, names } = body;
  const head = terminals.slice(headStart, open);
  // With an `#if` or a macro invocation in it, the head may be parts of several.
  const isOneHead =
    names.length === 1 && !head.some((_, offset) => offset > 0 && afterConditional.has(headStart + offset));
  const isFree = isOneHead && !mayBeMethod(file, body);
  const specifiers = head.slice(0, head.indexOf("("));
  // A default argument is evaluated on the function's behalf.
  const firstUse = head.includes("=") ? headStart + head.indexOf("=") : body.initializersStart;
  const outline = {
    isStatic: isOneHead && body.within === "namespace" && specifiers.includes("static"),
    mayPassPointer: !isFree || !signatures.get(open)?.hasOnlyScalars,
    firstLine: source.positionOf(tokens[headStart]!.start).line,
    lastLine: source.positionOf(tokens[close]!.start).line,
    mentions: [...mentionsIn(file, Math.min(firstUse, body.initializersStart), close + 1)],
  };
  return names.map((name) => ({ name, ...outline }));
}

/** Tells where a standard header cannot be added, because the code has its own `uint32_t`, `strlen` or `index`. */
import { posix } from "node:path";
import { memoised } from "../../base/memoised.js";
import type { SourceFile } from "../../files/source-file.js";
import type { Language } from "../../files/language.js";
import type { Target } from "../../targets/target.js";
import { builtInHeader } from "../../targets/headers.js";
import { withoutComments } from "../code-lines.js";
import type { Inspection } from "../inspection.js";

interface HeaderNames {
  /** Functions and types at file scope. */
  readonly declared: ReadonlySet<string>;
  readonly macros: ReadonlySet<string>;
}

/** What glibc, newlib and avr-libc declare beyond our built-in header. test/compilers/fixes.test.ts checks the list. */
const libraryExtras: Readonly<Record<string, string>> = {
  "string.h": `basename explicit_bzero ffsl ffsll fls flsl flsll index locale_t max_align_t memfrob offsetof ptrdiff_t
    rawmemchr rindex sigabbrev_np sigdescr_np stpncpy strcasecmp_l strcasestr strchrnul strcoll_l strdupa strerror_l
    strerror_r strerrordesc_np strerrorname_np strfry strlwr strncasecmp_l strndupa strnstr strrev strsignal strupr
    strverscmp strxfrm_l timingsafe_bcmp timingsafe_memcmp wchar_t wint_t`,
};

export function clashesWithOwnNames(header: string, { visits, files, targets, frontEnd }: Inspection): boolean {
  return visits.some(({ translation: { target, typed, preprocessed } }, index) => {
    const { declared, macros } = namesOfHeader(header, { target, language: typed.language });
    const isTaken = (name: string): boolean => declared.has(name) || macros.has(name);
    // The repository's header of that name comes first. It will do if it is a C library's, and the unit reads it anyway.
    const namesake = targets[index]!.include.map((folder) => posix.join(folder, header)).find((path) =>
      frontEnd.tree.has(path),
    );
    if (namesake !== undefined) return !files.get(namesake)?.text.match(/\w+/g)?.some(isTaken);

    const redeclares = typed.items.some(
      (item) =>
        !item.file.isBuiltIn &&
        item.names.some((name) => (item.namespaces.length > 0 ? macros.has(name) : isTaken(name))),
    );
    if (redeclares) return true;

    const own = [...files.values()].flatMap((file) => macrosOf(file).filter(({ name }) => isTaken(name)));
    // `#ifndef NULL` gives way to the header's macro, but not to its function or type.
    if (own.some(({ name, isFallback }) => !isFallback || declared.has(name))) return true;
    // Any other `#ifdef SIZE_MAX` would choose other code than it did.
    const isFlipped = (name: string): boolean => macros.has(name) && !own.some((macro) => macro.name === name);
    return preprocessed.groups.some(({ conditions }) => conditions.at(-1)?.undefinedMacros.some(isFlipped));
  });
}

/** Under any `#if`, since C libraries differ in what they show. Names that are reserved for the library are left out. */
export function namesOfHeader(
  header: string,
  { target, language }: { readonly target: Target; readonly language: Language },
): HeaderNames {
  const declared = new Set(libraryExtras[header]?.split(/\s+/));
  const macros = new Set<string>();
  const headers = new Set([header]);
  for (const name of headers) {
    const file = builtInHeader(target, language, name);
    if (!file) continue;
    const { text } = withoutComments(file);
    for (const [, included] of text.matchAll(/^#include <(.+)>/gm)) headers.add(included!);
    for (const [, macro] of text.matchAll(/^#define ([a-z]\w*)/gim)) macros.add(macro!);
    // Each declaration of a built-in C header has a line of its own. What C++ headers add lies in `std`.
    if (!name.endsWith(".h")) continue;
    for (const [, type, called] of text.matchAll(/^(?:(?:typedef|}).* ([a-z]\w*);|\w[\w *]*[ *]([a-z]\w*)\(.*;)$/gim))
      declared.add(type ?? called!);
  }
  return { declared, macros };
}

const definition = /^[ \t]*(?:#[ \t]*(?:ifndef\s+|if\s*!\s*defined[\s(]*)(\w+)[^#;]{0,200})?#[ \t]*define[ \t]+(\w+)/gm;

/** The macros that a file defines under any `#if`. A fallback is defined only if it is not yet. */
const macrosOf = memoised((file: SourceFile) =>
  [...file.text.matchAll(definition)].map(([, tested, name]) => ({
    name: name!,
    isFallback: tested === name,
  })),
);

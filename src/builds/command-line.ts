/** Takes from a compiler's command line what bears on the meaning of the code. */
import { split } from "shlex";
import { UncheckableError } from "../base/errors.js";
import { parseStandard } from "../files/language.js";
import { flagNames } from "../targets/flags.js";
import { type Stated, stated, unknown } from "./build.js";
import { absolute, type Listing, resolvePath } from "./listing.js";

/** As a shell cuts them, except that a backslash within a path is taken for Windows's separator. */
export function shellWords(command: string, origin: string): string[] {
  // Most lines have nothing to interpret, and `split` goes through them a character at a time.
  if (!/["'\\]/.test(command)) return command.match(/[^ \t\r\n]+/g) ?? [];
  try {
    return split(command.replace(/\\(?=[\w.])/g, "/").replace(/\\$/, ""));
  } catch {
    throw new UncheckableError(`${origin} has a quote that is never closed`);
  }
}

export function statedWords(command: string, origin: string): Stated[] {
  return shellWords(command, origin).map((word) => stated(word, origin));
}

const spellings: ReadonlyMap<string, string> = new Map([
  ["-isystem", "-I"],
  ["-iquote", "-I"],
  ["-idirafter", "-I"],
  ["-imacros", "-include"],
  ["--preinclude", "-include"],
  ["-target", "--target="],
  ["--target", "--target="],
  ["--cpu", "--cpu="],
  ["--std", "-std="],
]);
const takesValue =
  /^(-[DUI]|-include(?!-pch)|-isystem|-iquote|-idirafter|-imacros|--preinclude|--?target|--cpu|--std)=?/;
const hasOtherValue = /^-(o|x|T|L|u|MF|MT|MQ|Xlinker|Xassembler|include-pch|isysroot|-param)$/;

/** Joins `-I dir` into one word, and gives options that mean the same one spelling. */
export function joinValues(words: readonly Stated[]): Stated[] {
  const joined: Stated[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    const text = word.value.replace(/^-Wp,(?=-[DU])/, "");
    const [prefix, option] = takesValue.exec(text) ?? [];
    if (hasOtherValue.test(text)) index++;
    else if (prefix === undefined) joined.push(word);
    else {
      const rest = text.slice(prefix.length);
      // `-I$(SDK)` with no such variable must not swallow the flag after it.
      const value = rest
        ? stated(rest, word.origin)
        : words[index + 1]?.value.startsWith("-")
          ? undefined
          : words[++index];
      if (value) joined.push(stated((spellings.get(option!) ?? option!) + value.value, value.origin));
    }
  }
  return joined;
}

/** Arm's and IAR's own compilers spell these in their own ways. */
const vendorFlags: ReadonlyMap<string, string> = new Map([
  ["--enum_is_int", "-fno-short-enums"],
  ["--signed_chars", "-fsigned-char"],
  ["--char_is_signed", "-fsigned-char"],
  ["--no_unaligned_access", "-mno-unaligned-access"],
  ["--no_tbaa", "-fno-strict-aliasing"],
  ["--c99", "-std=gnu99"],
  ["-ansi", "-std=c89"],
]);

export interface Whereabouts {
  readonly listing: Listing;
  /** The compiler's working folder. */
  readonly folder: string;
  /** Gives a path outside the repository as one from its root, where such paths may be followed. */
  readonly outside?: (spelled: string) => string | undefined;
}

/** A `Build`'s options, from words that `joinValues` gave. */
export function optionsOf(words: readonly Stated[], whereabouts: Whereabouts): Stated[] {
  return words.flatMap(({ value, origin }) => {
    const option = optionOf(vendorFlags.get(value) ?? value, whereabouts);
    return option === undefined ? [] : stated(option, origin);
  });
}

function optionOf(word: string, { listing, folder, outside }: Whereabouts): string | undefined {
  if (word.startsWith("-D")) return definitionOf(word.replaceAll(absolute("./"), ""));
  if (word.startsWith("-U")) return /^-U[A-Za-z_]\w*$/.test(word) ? word : undefined;
  if (word.startsWith("-std=")) return parseStandard(word.slice("-std=".length)) && word;
  const [, option, spelled] = /^(-I|-include)(.+)/.exec(word) ?? [];
  if (spelled === undefined) return flagNames.includes(word) ? word : undefined;

  const found = listing.find(folder, spelled);
  // A forced header that is not in the working folder is searched for, as an `#include` is.
  if (found === undefined && option === "-include" && /^\w[\w./-]*$/.test(spelled)) return word;
  // A folder that is not listed may still be there: git-ignored, generated, or in a submodule.
  const path = found ?? resolvePath(folder, spelled) ?? outside?.(spelled);
  return path === undefined ? undefined : option + path;
}

/** A string with an unknown part is still a string. Any other macro with one is better left unknown than wrong. */
function definitionOf(word: string): string | undefined {
  const definition = /^[^=]*=".*"$/.test(word) ? word.replaceAll(unknown, "") : word;
  return /^-D[A-Za-z_]\w*(\([\w\s,.]*\))?(=.*)?$/.test(definition) && !definition.includes(unknown)
    ? definition
    : undefined;
}

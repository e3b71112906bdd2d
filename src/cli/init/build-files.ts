/** Reads a repository's build files as text. Nothing in them is run. */
import { readdirSync } from "node:fs";
import { dirname, posix, relative, resolve, sep } from "node:path";
import { diskTree } from "../../source/disk-tree.js";
import { sourceReader } from "../source-reader.js";
import type { Guess } from "./guess.js";
import { platformioGuesses } from "./platformio.js";
import { changesMeaning, commandWords, targetsNamedIn } from "./toolchains.js";

const makeOrCmake = /(^|\/)((gnu)?makefile(\.\w+)?|cmakelists\.txt|cmakepresets\.json|[^/]+\.(mk|mak|cmake))$/i;
const somebodyElses = /(^|\/)(third[-_]?party|3rd[-_]?party|vendor|extern(al)?|deps|cmsis|\.pio)\//i;

export function guessBuilds(root: string, warn: (message: string) => void): Guess[] {
  const tree = diskTree(root);
  const read = sourceReader(tree);
  // A compilation database is a product of the build, so git usually ignores it.
  const databases = [".", ...readdirSync(root)].map((folder) => posix.join(folder, "compile_commands.json"));
  const paths = new Set([...databases.filter((path) => tree.has(path)), ...tree.paths()]);

  const guessesOf = (path: string): Guess[] => {
    const text = (): string => read(path)?.text ?? "";
    if (/(^|\/)platformio\.ini$/i.test(path)) {
      return platformioGuesses(path, text()).map((guess) => withUsefulFlags(guess, resolve(root, dirname(path)), root));
    }
    if (/(^|\/)compile_commands\.json$/.test(path)) return databaseGuesses(path, text(), root, warn);
    return makeOrCmake.test(path) ? scriptGuesses(path, text()) : [];
  };
  return [...paths].filter((path) => !somebodyElses.test(path)).flatMap(guessesOf);
}

/** Macros and folders in a script hang on its variables and conditions, so only the plain flags are taken. */
function scriptGuesses(source: string, text: string): Guess[] {
  const code = text.replace(/#.*/g, "");
  const standards = [...code.matchAll(/CMAKE_(C|CXX)_STANDARD\s+"?(\d\d)/g)].map(
    ([, language, year]) => `-std=gnu${language === "CXX" ? "++" : ""}${year}`,
  );
  const flags = [...(code.match(/(?<![\w-])-[\w=+-]+/g) ?? []), ...standards].filter(changesMeaning);
  const targets = targetsNamedIn(code);
  return (targets.length > 0 ? targets : [undefined]).map((target) => ({ target, source, flags }));
}

interface CompileCommand {
  readonly directory?: string;
  readonly command?: string;
  readonly arguments?: readonly string[];
}

function databaseGuesses(source: string, text: string, root: string, warn: (message: string) => void): Guess[] {
  try {
    return (JSON.parse(text) as CompileCommand[]).map((entry) => {
      const words = commandWords(entry.arguments ?? entry.command ?? "");
      // A folder or a macro may well mention another CPU than the one being compiled for.
      const [target] = targetsNamedIn(
        words.filter((word, index) => index < 2 || /^-[m-]|^-target|-eabi$/.test(word)).join(" "),
      );
      return withUsefulFlags(
        { target, source, flags: words },
        resolve(root, dirname(source), entry.directory ?? "."),
        root,
      );
    });
  } catch (error) {
    warn(`${source} is left out, as it is not a compilation database: ${(error as Error).message}`);
    return [];
  }
}

function withUsefulFlags(guess: Guess, workingFolder: string, root: string): Guess {
  const flags = guess.flags.flatMap((flag) => {
    if (/^-D[A-Za-z_]\w*(=[^$\r\n]*)?$/.test(flag) || changesMeaning(flag)) return flag;
    if (!flag.startsWith("-I") || flag.includes("$")) return [];
    const folder = relative(root, resolve(workingFolder, flag.slice(2))).replaceAll(sep, "/");
    return /^\.\.(\/|$)|:/.test(folder) ? [] : `-I${folder || "."}`;
  });
  return { ...guess, flags };
}

import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { builtInRules } from "../rules/index.js";
import { loadSettings } from "../src/config/load-settings.js";
import type { Settings } from "../src/config/settings.js";
import { FrontEnd } from "../src/check/reading/front-end.js";
import { scanIncludes } from "../src/frontend/preprocess/includes.js";
import type { PreprocessedUnit } from "../src/frontend/preprocess/preprocessed-unit.js";
import { diskTree } from "../src/files/disk-tree.js";
import { defaultLanguages } from "../src/files/language.js";
import { builtInTarget } from "../src/targets/built-in.js";
import { builtInHeader } from "../src/targets/headers.js";
import { execute } from "./measure.js";
import { allTargets, clangErrorIn, misraEdition, type Project } from "./tools.js";

export interface Corpus extends Project {
  /** Each file on the first target. */
  readonly units: readonly PreprocessedUnit[];
  /** The files that Clang does not compile on every target, with the reason. No tool is given them. */
  readonly leftOut: readonly string[];
}

const newlibFolder = "/usr/src/newlib";

/** The `stdio` of Debian's `newlib-source`. */
export async function defaultProject(scratch: string): Promise<Project> {
  const archive = existsSync(newlibFolder) && readdirSync(newlibFolder).find((name) => name.endsWith(".tar.xz"));
  if (!archive) throw new Error("Name a folder of C files, or install the Debian package newlib-source.");
  const args = ["-xf", join(newlibFolder, archive), "--strip-components=3", "--wildcards", "*/newlib/libc/*"];
  const { status, stderr } = await execute({ program: "tar", args, cwd: scratch });
  if (status !== 0) throw new Error(stderr);
  return { root: scratch, files: ["stdio"], includeFolders: ["include"], defines: ["_COMPILING_NEWLIB"] };
}

/** The same as the options that `castwiseCommand` gives. */
export function settingsOf({ includeFolders, defines }: Project, { variants = false } = {}): Promise<Settings> {
  const config = {
    targets: allTargets,
    misra: misraEdition,
    include: includeFolders,
    defines,
    variants,
    discover: false,
  };
  return loadSettings({
    config: { path: "castwise.yml", bytes: Buffer.from(JSON.stringify(config)) },
    readFile: () => Promise.resolve(undefined),
    ruleIds: builtInRules.map(({ id }) => id),
  });
}

/** `given.files` may name folders. The peers need every include folder spelled out, so those that castwise finds are added. */
export async function openCorpus(given: Project): Promise<Corpus> {
  const tree = diskTree(given.root, given.includeFolders);
  const isChosen = (path: string): boolean =>
    given.files.some((chosen) => `/${path}/`.startsWith(posix.join("/", chosen, "/")));
  const candidates = tree.paths().filter((path) => path.endsWith(".c") && isChosen(path));
  const settings = await settingsOf(given);
  const frontEnd = new FrontEnd(tree, settings);
  const units = candidates.map((path) => frontEnd.translate(path, settings.targets[0]!).preprocessed);

  const project = { ...given, includeFolders: [...new Set([...given.includeFolders, ...units.flatMap(foldersOf)])] };
  const errors: (string | undefined)[] = [];
  if (await clangErrorIn(project, candidates))
    for (const path of candidates) errors.push(await clangErrorIn(project, [path]));
  const compiled = units.filter((_, index) => !errors[index]);
  const leftOut = candidates.flatMap((path, index) => (errors[index] ? `${path} (${errors[index]})` : []));
  if (compiled.length === 0) throw new Error(`There is no C file that Clang compiles. ${leftOut[0] ?? ""}`);
  return { ...project, files: compiled.map(({ mainFile }) => mainFile.path), units: compiled, leftOut };
}

/** The folders that a compiler must search to find the headers which a unit read. */
function foldersOf({ files }: PreprocessedUnit): string[] {
  const paths = files.map(({ path }) => path);
  return files.flatMap((file) =>
    scanIncludes(file.text).flatMap(({ name, isQuoted }) => {
      if (isQuoted && paths.includes(posix.join(posix.dirname(file.path), name))) return [];
      const [shortest] = paths.filter((path) => `/${path}`.endsWith(`/${name}`)).sort((a, b) => a.length - b.length);
      return shortest && !isStandardHeader(name) ? shortest.slice(0, -name.length - 1) || "." : [];
    }),
  );
}

/** A project's `lwip/errno.h` must not come to hide `<errno.h>`. */
function isStandardHeader(name: string): boolean {
  return builtInHeader(builtInTarget(allTargets[0]!)!, defaultLanguages.c, name) !== undefined;
}

import picomatch from "picomatch";
import type { Settings } from "../config/settings.js";

const matchers = new WeakMap<readonly string[], (path: string) => boolean>();

/** Whether a path is among those that a list of globs names. A folder takes in all below it, and `!` takes out again. */
export function matchesGlobs(path: string, globs: readonly string[]): boolean {
  if (globs.length === 0) return false;
  let matcher = matchers.get(globs);
  if (!matcher) matchers.set(globs, (matcher = compile(globs)));
  return matcher(path);
}

/** Whether a file is read as a header only, and never reported. */
export function isIgnored(path: string, settings: Settings): boolean {
  // A folder named with `-I` may lie outside the repository, and its code is not the project's.
  return path.startsWith("../") || path.startsWith("/") || matchesGlobs(path, settings.ignore);
}

/** Ignores these files and folders too, but for `exceptions`. They come first, so that a `!` in the config's own `ignore` takes one in again. */
export function ignoring(paths: readonly string[], settings: Settings, exceptions: readonly string[] = []): Settings {
  if (paths.length === 0) return settings;
  const globOf = (path: string): string => path.replace(/[^\w/ .-]/g, "\\$&");
  const globs = [...paths.map(globOf), ...exceptions.map((path) => `!${globOf(path)}`)];
  // A list of nothing but exclusions ignores all the rest, which further globs must not undo.
  const ignoresRest = settings.ignore.length > 0 && settings.ignore.every((glob) => glob.startsWith("!"));
  return { ...settings, ignore: [...(ignoresRest ? ["**"] : []), ...globs, ...settings.ignore] };
}

/** The globs of the targets' `paths` that name none of these files, which are most likely mistyped. */
export function idleGlobs({ targets }: Settings, files: readonly string[]): { target: string; glob: string }[] {
  return targets.flatMap(({ target, paths = [] }) =>
    paths
      .filter((glob) => !isExclusion(glob) && !files.some(compile([glob])))
      .map((glob) => ({ target: target.name, glob })),
  );
}

function isExclusion(glob: string): boolean {
  return glob.startsWith("!") && !glob.startsWith("!(");
}

function compile(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => {
    const excludes = isExclusion(glob);
    const body = glob.slice(excludes ? 1 : 0).replace(/^\.?\/|\/$/g, "") || "**";
    return { excludes, matches: picomatch([body, `${body}/**`], { dot: true }) };
  });
  const byDefault = patterns.every(({ excludes }) => excludes);
  return (path) => {
    const decisive = patterns.findLast(({ matches }) => matches(path));
    return decisive ? !decisive.excludes : byDefault;
  };
}

/** A check reports nothing in a vendor's SDK that is copied into the repository, but says how much that leaves out. */
import { isSourcePath, isWithin } from "../builds/listing.js";
import { ignoring, isIgnored } from "../check/globs.js";
import type { CheckResult } from "../check/result.js";
import type { Analyser, CheckRequest } from "../run/analyser.js";
import type { Project } from "./project.js";

export interface VendoredCount {
  /** From the repository's root. */
  readonly folders: readonly string[];
  readonly findings: number;
  /** Its source files among those to check, and the headers that were read. */
  readonly files: number;
  readonly filesCounted: number;
}

/** An SDK may have thousands, and a count is not worth a long wait. */
const mostSourcesCounted = 200;

/** Whoever names a path within an SDK wants it checked. */
export function vendoredLeftOut({ buildFiles, toRepositoryPath }: Project, typedPaths: readonly string[]): string[] {
  const named = typedPaths.map(toRepositoryPath);
  return buildFiles.vendored
    .map(({ value }) => value)
    .filter((folder) => !named.some((path) => isWithin(path, folder)));
}

/** `own` is the result for the project's own files. Undefined where those reach no SDK. */
export async function countVendored(
  folders: readonly string[],
  own: CheckResult,
  request: CheckRequest,
  { buildFiles: { placement } }: Project,
  analyser: Analyser,
): Promise<VendoredCount | undefined> {
  const { settings } = request;
  const hidden = ignoring(folders, settings);
  const isLeftOut = (path: string): boolean =>
    folders.length > 0 && isIgnored(path, hidden) && !isIgnored(path, settings);
  const sources = request.files.filter((path) => isSourcePath(path) && isLeftOut(path));
  const headers = [...new Set(own.units.flatMap(({ includes }) => includes))].filter(isLeftOut);
  if (sources.length + headers.length === 0) return undefined;

  const built = sources.filter((path) => placement.isNamed(path));
  const files = [...(built.length > 0 ? built : sources).slice(0, mostSourcesCounted), ...headers];
  const { findings } = await analyser.check({
    ...request,
    files,
    fixes: false,
    followsChannels: false,
    onProgress: undefined,
  });
  return {
    folders: folders.filter((folder) => [...sources, ...headers].some((path) => isWithin(path, folder))),
    findings: findings.filter(({ path }) => isLeftOut(path)).length,
    files: sources.length + headers.length,
    filesCounted: files.length,
  };
}

/**
 * Finds the folders in which a repository imitates an SDK, so that its code can run on the developer's machine. Their
 * types are made up or are the host's, and the build for a chip never sees them.
 */
import { sdkHeadersIn } from "../targets/platforms.js";
import type { Build } from "./build.js";
import { foldersAbove } from "./listing.js";
import { includeFoldersOf, liesAmongHostCode } from "./placement.js";

export function mockFolders(builds: readonly Build[], paths: readonly string[]): string[] {
  const forChips = builds.filter(({ cpu, role }) => cpu !== undefined && role !== "hint");
  if (forChips.length === 0) return [];
  const usedByChips = new Set([
    ".",
    ...forChips.flatMap(includeFoldersOf).flatMap((folder) => foldersAbove(`${folder}/`)),
    ...[...new Set(forChips.flatMap(({ files }) => files))].flatMap(foldersAbove),
  ]);
  const searchedByHost = new Set(builds.filter(({ cpu }) => !cpu).flatMap(includeFoldersOf));
  const isHosts = (folder: string): boolean =>
    !usedByChips.has(folder) && (searchedByHost.has(folder) || liesAmongHostCode(folder));

  const headers = sdkHeadersIn(paths);
  // A real SDK may lie where we cannot tell that a build finds it. A header with none of the rest of its SDK is no part of one.
  const held = new Set(
    headers.filter(({ provesSdk, folder }) => provesSdk && !isHosts(folder)).map(({ platform }) => platform),
  );
  const mocks = headers.filter(
    ({ folder, platform }) => isHosts(folder) || (!usedByChips.has(folder) && !held.has(platform)),
  );
  return [...new Set(mocks.map(({ folder }) => folder))].sort();
}

import { homedir } from "node:os";
import { join } from "node:path";
import { entryOf } from "../base/maps.js";
import type { Analyser } from "../run/analyser.js";
import { createAnalyser } from "../run/create-analyser.js";

/** Long enough for an editor or a watcher to come back, and then their memory is given up. */
const idleLifeMs = 5 * 60_000;

const analysers = new Map<string, Analyser>();

/**
 * The analyser of this process. It is never closed, so that a program which calls again finds its workers warm. Idle
 * workers do not keep a program from ending, and they end with it.
 */
export function localAnalyser(jobs: number | undefined): Analyser {
  const options = { jobs, cacheFolder: cacheFolder(), idleLifeMs };
  return entryOf(analysers, JSON.stringify(options), () => createAnalyser(options));
}

/** For a process that has no more to check, and should leave no worker behind even for a moment. */
export async function closeLocalAnalysers(): Promise<void> {
  await Promise.all([...analysers.values()].map((analyser) => analyser.close()));
}

/** Outside the repository, so that nothing needs ignoring and no checkout can bring results of its own. */
function cacheFolder(): string | undefined {
  const { CASTWISE_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  try {
    return CASTWISE_CACHE_DIR || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "castwise");
  } catch {
    // A container's user may have no home.
    return undefined;
  }
}

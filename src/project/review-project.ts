import { localAnalyser } from "./local-analyser.js";
import { type Examination, examine, type ReviewOptions } from "../review/examine.js";
import type { ReviewInput } from "../review/input.js";
import { learnBase } from "../review/learn-base.js";
import { emptyBuild } from "../config/config.js";
import { namedDatabase } from "./build-files.js";
import type { ProjectOptions } from "./options.js";
import { withOutsideFolders } from "./outside-folders.js";
import { declaredSettings, overridesOf, type ProjectLocation } from "./project.js";

interface ReviewRun extends Pick<
  ReviewOptions,
  "useCache" | "mostFixes" | "onProgress" | "onWarning" | "fanOutLimits" | "vendored"
> {
  readonly jobs?: number;
  /** Also stores the head as a base for later reviews. */
  readonly learns?: boolean;
  readonly onWarning: (message: string) => void;
}

/** Reading a clone costs no API requests, so the search for a header's includers can take in nearly any repository. */
export const fanOutLimitsInClone = { searchedFiles: 30_000, searchedBytes: 256 * 1024 * 1024 };

/** Throws `InputError` for bad options or a bad config. */
export async function examineWith(
  input: ReviewInput,
  options: ProjectOptions,
  location: ProjectLocation,
  { jobs, learns, ...run }: ReviewRun,
): Promise<Examination> {
  const overrides = await overridesOf(options, location);
  const configuration =
    options.config === undefined
      ? { overrides }
      : { settings: await declaredSettings(options, location, run.onWarning) };
  const { compileCommands } = options;
  const database =
    compileCommands === undefined
      ? undefined
      : await namedDatabase(compileCommands, location, [...input.head.entries.keys()]);
  const ofDatabase = database?.builds.flatMap((build) =>
    build.options.flatMap(({ value }) => (value.startsWith("-I") ? value.slice(2) : [])),
  );
  const include = [...new Set([...(overrides.build?.include ?? []), ...(ofDatabase ?? [])])];
  const whole = withOutsideFolders(input, location.root, { ...emptyBuild, ...overrides.build, include });
  const review = { ...run, ...configuration, database, analyser: localAnalyser(jobs), cacheScope: location.root };
  const examination = await examine(whole, review);
  // The config that counts for changes to the head is the head's own.
  if (learns) await learnBase({ ...whole, base: whole.head, changes: [], readBaseTip: undefined }, review);
  return examination;
}

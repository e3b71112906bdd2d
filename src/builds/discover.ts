/**
 * Finds a repository's builds. Readers are synchronous: all files that look like build files are fetched in one batch,
 * and a project that turns out to want another is read again after the next.
 */
import { posix } from "node:path";
import { uniqueBy } from "../base/collections.js";
import { UncheckableError } from "../base/errors.js";
import { decodeText } from "../files/decode.js";
import { type Build, buildSystems, type Problem, type Stated } from "./build.js";
import type { NamedDatabase } from "./database.js";
import { Budget, buildLimits } from "./limits.js";
import { foldersAbove, Listing } from "./listing.js";
import {
  hintsOf,
  platformHeaders,
  withChipsOfComponents,
  withChipsOfCubeMx,
  withCoresOfLibraries,
  withPlatforms,
} from "./platforms.js";
import { Reading } from "./reading.js";
import { isThirdParty, vendoredFolders } from "./vendored.js";

export interface Repository {
  readonly paths: readonly string[];
  sizeOf(path: string): number;
  /** One batch, by path. A file that cannot be read is left out. */
  read(paths: readonly string[]): Promise<ReadonlyMap<string, Uint8Array>>;
}

export interface Discovery {
  /** The more trusted first. */
  readonly builds: readonly Build[];
  readonly problems: readonly Problem[];
  /** Folders, each with the name of the SDK that it holds. */
  readonly vendored: readonly Stated[];
}

type Reader = (source: string, reading: Reading) => Build[];

/** As for `make -f Makefile.avr`. Most files so named are only parts of another, or templates for one. */
const namedMakefile = /(^|\/)makefile[._-](?!(am|in|PL)$)[\w.-]+$/i;

/** In the order that one folder's files are read. Each reader is loaded only for a repository that needs it. */
const readers: readonly (readonly [RegExp, () => Promise<Reader>])[] = [
  [/^compile_commands\.json$/, async () => (await import("./database.js")).readDatabase],
  [/^platformio\.ini$/i, async () => (await import("./platformio/read-platformio.js")).readPlatformIo],
  [/^CMakeLists\.txt$/i, async () => (await import("./cmake/read-cmake.js")).readCMake],
  [/^(GNU)?makefile$/i, async () => (await import("./make/read-make.js")).readMake],
  [namedMakefile, async () => (await import("./make/read-make.js")).readMake],
  [/^\.cproject$/, async () => (await import("./ides/eclipse.js")).readEclipse],
  [/\.uvprojx?$/i, async () => (await import("./ides/keil.js")).readKeil],
  [/\.ewp$/i, async () => (await import("./ides/iar.js")).readIar],
  [/\.c(pp)?proj$/i, async () => (await import("./ides/atmel-studio.js")).readAtmelStudio],
  [/\.vcxproj$/i, async () => (await import("./ides/visual-studio.js")).readVisualStudio],
  [/^meson\.build$/, async () => (await import("./meson/read-meson.js")).readMeson],
  [/\.ioc$/i, async () => (await import("./ides/cubemx.js")).readCubeMx],
  [/^library\.properties$/, async () => (await import("./frameworks/arduino.js")).readArduinoLibrary],
  [/\.ino$/i, async () => (await import("./frameworks/arduino.js")).readSketch],
];

/** The files that a project is likely to bring in. */
const parts =
  /\.(mk|mak|make|cmake|conf|cross)$|(^|\/)cross[^/]*(\/[^/]+)?\.(ini|txt)$|(^|\/)(Makefile\.\w+|Kconfig[\w.]*|sdkconfig[\w.-]*|CMakePresets\.json|meson(\.build|\.options|_options\.txt)|\.project|arduino\.json|(board|module|sketch|sample|testcase)\.ya?ml|\w+_defconfig|platformio\w+\.ini)$|(^|\/)boards\/[^/]+\.json$/;

function kindOf(path: string): number {
  const name = path.slice(path.lastIndexOf("/") + 1);
  return readers.findIndex(([sign]) => sign.test(name));
}

/** Whether a change to a file may change what `discover` finds. Any file can be included, so others may too. */
export function looksLikeBuildFile(path: string): boolean {
  return (kindOf(path) >= 0 && !/\.ino$/i.test(path)) || parts.test(path);
}

const depthOf = (path: string): number => path.split("/").length;

/** `focus` are the files to be checked. In a repository that is past the limits, their projects are the ones that are read. */
export async function discover(repository: Repository, focus: readonly string[] = []): Promise<Discovery> {
  const { paths } = repository;
  const vendored = vendoredFolders(paths);
  const foreign = new Set([...vendored.map(({ value }) => value), ...(await submodulesOf(repository))]);
  const isOwn = (path: string): boolean =>
    !isThirdParty(path) && !foldersAbove(path).some((folder) => foreign.has(folder));
  const focused = new Set(focus.flatMap(foldersAbove));
  const isAside = (path: string): number => Number(!focused.has(posix.dirname(path)));
  const nearestFirst = (a: string, b: string): number =>
    depthOf(a) - depthOf(b) || kindOf(a) - kindOf(b) || (a < b ? -1 : 1);
  // Meson has a file in every folder, and only the outermost begins a project.
  const ofMeson = new Set(paths.filter((path) => /(^|\/)meson\.build$/.test(path)));
  const isInner = (path: string): boolean =>
    ofMeson.has(path) &&
    foldersAbove(path)
      .slice(1)
      .some((folder) => ofMeson.has(posix.join(folder, "meson.build")));
  const withMakefile = new Set(
    paths.flatMap((path) => (/(^|\/)(GNU)?makefile$/i.test(path) ? posix.dirname(path) : [])),
  );
  const isSpare = (path: string): boolean => namedMakefile.test(path);
  const candidates = paths
    .filter((path) => kindOf(path) >= 0 && isOwn(path) && !isInner(path))
    .filter((path) => !isSpare(path) || !withMakefile.has(posix.dirname(path)))
    .sort(nearestFirst);
  const all = uniqueBy(candidates, (path) => (/\.ino$/i.test(path) ? posix.dirname(path) : path));
  const headers = platformHeaders(paths).filter(({ origin }) => isOwn(origin));
  if (all.length === 0) return { builds: hintsOf(headers), problems: [], vendored };

  const sources = all
    .toSorted((a, b) => Number(isSpare(a)) - Number(isSpare(b)) || isAside(a) - isAside(b))
    .slice(0, buildLimits.projects);
  const listing = new Listing(paths);
  const texts = new Map<string, string | UncheckableError>();
  const outcomes = new Map<string, Outcome>();
  const likely = paths.filter((path) => parts.test(path) && isOwn(path)).sort(nearestFirst);
  let wanted = [...sources.filter(looksLikeBuildFile), ...likely];
  let read: Outcome[] = [];
  for (let batch = 0; batch === 0 || (batch < buildLimits.batches && wanted.length > 0); batch++) {
    await fetchInto(texts, [...new Set(wanted)].slice(0, buildLimits.filesPerBatch), repository);
    read = [];
    const used = new Set<string>();
    let steps = 0;
    for (const source of sources) {
      if (used.has(source)) continue;
      let outcome = outcomes.get(source);
      if (!outcome || outcome.reading.misses.size > 0) {
        const budget = new Budget(buildLimits.stepsPerProject, steps);
        const reader = await readers[kindOf(source)]![1]();
        outcomes.set(source, (outcome = attempt(source, reader, new Reading(listing, budget, texts))));
      }
      steps += outcome.reading.budget.steps;
      for (const path of outcome.reading.used) used.add(path);
      read.push(outcome);
      if (steps >= buildLimits.stepsInAll) break;
    }
    wanted = read.flatMap(({ reading }) => [...reading.misses]);
  }

  // A makefile with a name of its own counts where it is a whole firmware's, and no part of another.
  const isPart = (path: string): boolean =>
    read.some(({ source, reading }) => source !== path && reading.used.has(path));
  const isFirmware = ({ cpu, files }: Build): boolean => cpu !== undefined && files.length > 0;
  read = read
    .filter(({ source, builds }) => !isSpare(source) || (builds.some(isFirmware) && !isPart(source)))
    .sort((a, b) => nearestFirst(a.source, b.source));
  const isWhole = ({ reading }: Outcome): boolean => reading.misses.size === 0;
  const reached = new Set(read.flatMap(({ source, reading }) => [source, ...reading.used]));
  const unread = all.filter((path) => !reached.has(path) && !isSpare(path));
  const problems = [
    ...read.flatMap((outcome) =>
      isWhole(outcome)
        ? outcome.reading.problems
        : { path: outcome.source, reason: "it brings in more files than can be fetched for it" },
    ),
    ...unread.slice(0, 1).map((path) => ({
      path,
      reason: `the repository has more build files than are read; ${unread.length} are left out, from this one on`,
      others: unread.slice(1),
    })),
  ];
  const found = read.filter(isWhole).flatMap((outcome) => outcome.builds);
  const builds = withPlatforms(withCoresOfLibraries(withChipsOfComponents(withChipsOfCubeMx(found)), listing), headers);
  return {
    builds: [
      ...builds.sort((a, b) => buildSystems.indexOf(a.system) - buildSystems.indexOf(b.system)),
      ...hintsOf(headers),
    ],
    problems: uniqueBy(problems, ({ path, reason }) => `${path} ${reason}`),
    vendored,
  };
}

/** The builds of a database that the user named. Throws `UncheckableError` for one that cannot be understood. */
export async function readNamedDatabase(
  database: NamedDatabase,
  paths: readonly string[],
): Promise<Omit<Discovery, "vendored">> {
  const { name, bytes } = database;
  const texts = new Map([[name, textOf(name, bytes, buildLimits.databaseBytes)]]);
  const reading = new Reading(new Listing(paths), new Budget(Infinity), texts);
  const builds = (await import("./database.js")).readDatabase(name, reading, database);
  return {
    builds: withPlatforms(builds, platformHeaders(paths)),
    problems: uniqueBy(reading.problems, ({ reason }) => reason),
  };
}

/** Their own projects are their examples and tests. */
async function submodulesOf(repository: Repository): Promise<string[]> {
  const path = ".gitmodules";
  if (!repository.paths.includes(path)) return [];
  const texts = new Map<string, string | UncheckableError>();
  await fetchInto(texts, [path], repository);
  const text = texts.get(path);
  return typeof text === "string"
    ? [...text.matchAll(/^[ \t]*path[ \t]*=(.*)/gm)].map(([, folder]) => folder!.trim())
    : [];
}

interface Outcome {
  readonly source: string;
  readonly builds: readonly Build[];
  readonly reading: Reading;
}

function attempt(source: string, reader: Reader, reading: Reading): Outcome {
  try {
    return { source, builds: reader(source, reading), reading };
  } catch (error) {
    // A `RangeError` is the engine's own limit on the size of a list or a pattern.
    if (!(error instanceof UncheckableError || error instanceof RangeError)) throw error;
    reading.leaveOut(source, error instanceof RangeError ? "it is too large to be read" : error.message);
    return { source, builds: [], reading };
  }
}

async function fetchInto(
  texts: Map<string, string | UncheckableError>,
  paths: readonly string[],
  repository: Repository,
): Promise<void> {
  const limitOf = (path: string): number => (kindOf(path) === 0 ? buildLimits.databaseBytes : buildLimits.fileBytes);
  let room = 2 * buildLimits.databaseBytes;
  const fitting = paths.filter((path) => repository.sizeOf(path) <= limitOf(path));
  const asked = fitting.filter((path) => (room -= repository.sizeOf(path)) >= 0);
  const contents = asked.length > 0 ? await repository.read(asked) : new Map<string, Uint8Array>();
  for (const path of paths) if (repository.sizeOf(path) > limitOf(path)) texts.set(path, tooLarge(path, limitOf(path)));
  for (const path of asked) {
    const bytes = contents.get(path);
    texts.set(path, bytes ? textOf(path, bytes, limitOf(path)) : new UncheckableError(`${path} cannot be read`));
  }
}

function tooLarge(path: string, limitBytes: number): UncheckableError {
  return new UncheckableError(`${path} is larger than ${limitBytes / 1024 / 1024} MB`);
}

/** A no-break space, as is pasted from a web page, counts as a space. */
function textOf(path: string, bytes: Uint8Array, limitBytes: number): string | UncheckableError {
  if (bytes.length > limitBytes) return tooLarge(path, limitBytes);
  try {
    return decodeText(bytes, path).replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
  } catch (error) {
    if (error instanceof UncheckableError) return error;
    throw error;
  }
}

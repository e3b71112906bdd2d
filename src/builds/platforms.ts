/** The platforms and chips that a build file does not name, but that the files around it give away. */
import { posix } from "node:path";
import { groupBy, uniqueBy } from "../base/collections.js";
import { languageOfPath } from "../files/language.js";
import { builtInTarget } from "../targets/built-in.js";
import { type Build, type Stated, stated } from "./build.js";
import { cpuOfChip } from "./cpus/chips.js";
import { Budget } from "./limits.js";
import { isSourcePath, isWithin, type Listing } from "./listing.js";
import { includeFoldersOf } from "./placement.js";

/** A project that uses one of these must supply the header that configures it. */
const configurationHeaders: readonly (readonly [RegExp, string])[] = [
  [/(^|\/)stm32\w+_hal_conf\.h$/, "stm32-hal"],
  [/(^|\/)FreeRTOSConfig\.h$/, "freertos"],
];

export function platformHeaders(paths: readonly string[]): Stated[] {
  return paths.flatMap((path) =>
    configurationHeaders.filter(([sign]) => sign.test(path)).map(([, platform]) => stated(platform, path)),
  );
}

export function withPlatforms(builds: readonly Build[], headers: readonly Stated[]): Build[] {
  const byFolder = groupBy(headers, ({ origin }) => posix.dirname(origin));
  return builds.map((build) => {
    if (build.isNative) return build;
    const folders = includeFoldersOf(build);
    const inReach =
      folders.length > 0
        ? [...folders, build.folder].flatMap((folder) => byFolder.get(folder) ?? [])
        : headers.filter(({ origin }) => build.cpu && isWithin(origin, build.folder));
    const ofMacros = build.options
      .filter(({ value }) => /^-DUSE_HAL_DRIVER\b/.test(value))
      .map(({ origin }) => stated("stm32-hal", origin));
    return { ...build, platforms: uniqueBy([...build.platforms, ...ofMacros, ...inReach], ({ value }) => value) };
  });
}

/** For a project whose build files are not in the repository. The name of the HAL's header has the chip's series. */
export function hintsOf(headers: readonly Stated[]): Build[] {
  const folderOf = ({ origin }: Stated): string =>
    posix.dirname(origin).replace(/(^|\/)(Core\/)?(inc|include|config)$/i, "") || ".";
  return [...groupBy(headers, folderOf)].map(([folder, platforms]) => {
    const { origin: source } = platforms.find(({ value }) => value === "stm32-hal") ?? platforms[0]!;
    const cpu = cpuOfChip(posix.basename(source));
    const name = posix.basename(source);
    return {
      name,
      system: "header",
      source,
      folder,
      role: "hint",
      cpu: cpu && stated(cpu, source),
      options: [],
      platforms,
      files: [],
    };
  });
}

/** A build that leaves its CPU to a toolchain file outside the repository is for the chip of the `.ioc` beside it. */
export function withChipsOfCubeMx(builds: readonly Build[]): Build[] {
  const projects = new Map(builds.filter(({ system }) => system === "CubeMX").map((build) => [build.folder, build]));
  return builds.map((build) => {
    const project = projects.get(build.folder);
    const isOpen = build.cpu ? build.cpu.value.name !== build.cpu.value.base : !build.isNative;
    return project && isOpen ? { ...build, cpu: project.cpu, platforms: project.platforms } : build;
  });
}

/**
 * A component of ESP-IDF that stands alone names no chip, and is never built for the developer's machine. ESP-IDF's default is
 * the first ESP32.
 */
export function withChipsOfComponents(builds: readonly Build[]): Build[] {
  const hasChip = ({ cpu, platforms }: Build): boolean => cpu !== undefined && platforms.some(isEspIdf);
  if (builds.some(hasChip)) return [...builds];
  return builds.map((build) => {
    const platform = build.isNative ? undefined : build.platforms.find(isEspIdf);
    return platform ? { ...build, cpu: stated(cpuOfChip("esp32")!, platform.origin), family: "esp" } : build;
  });
}

/**
 * An Arduino library is built for the cores that it declares, whatever other builds it brings along. One that lies in a
 * firmware, or that a firmware beside it compiles, is there for that firmware's chips.
 */
export function withCoresOfLibraries(builds: readonly Build[], listing: Listing): Build[] {
  const real = builds.filter(({ role }) => role !== "hint");
  const cores = builds.filter(({ cpu, source }) => cpu && posix.basename(source) === "library.properties");
  const added = [...groupBy(cores, ({ folder }) => folder)].flatMap(([folder, own]) => {
    const users = real.filter(
      (build) => isWithin(folder, build.folder) || build.files.some((path) => isWithin(path, folder)),
    );
    if (users.length === 0 || users.some((build) => !isWithin(build.folder, folder))) return [];
    const files = filesOfLibrary(folder, listing);
    const ports = real.filter((build) => isWithin(build.folder, folder));
    return own.map((core): Build => ({
      ...core,
      role: "additional",
      files,
      options: [...withoutMacrosOfPorts(ports, core), ...core.options],
    }));
  });
  return [...builds, ...added];
}

/** A macro that only builds for other chips and frameworks define selects their code, and is no feature to switch on here. */
function withoutMacrosOfPorts(builds: readonly Build[], core: Build): Stated[] {
  const macrosOf = ({ chipOptions = [], options }: Build): Stated[] =>
    [...chipOptions, ...options].flatMap(({ value, origin }) => {
      const name = /^-D(\w+)/.exec(value)?.[1];
      return name === undefined ? [] : stated(name, origin);
    });
  const isPort = ({ cpu, platforms }: Build): boolean =>
    cpu !== undefined && !platforms.some(({ value }) => value === "arduino");
  const shared = new Set([
    ...[core, ...builds.filter((build) => !isPort(build))].flatMap(macrosOf).map(({ value }) => value),
    ...Object.keys(builtInTarget(core.cpu!.value.base)!.macros),
  ]);
  const ports = builds.filter((build) => isPort(build) && build.cpu!.value.base !== core.cpu!.value.base);
  return uniqueBy(ports.flatMap(macrosOf), ({ value }) => value)
    .filter(({ value }) => !shared.has(value) && !/^(ARDUINO|F_CPU$)/.test(value))
    .map(({ value, origin }) => stated(`-U${value}`, origin));
}

/** What Arduino compiles, and the headers that a sketch can include by name. A deeper header may be for any platform. */
function filesOfLibrary(folder: string, listing: Listing): string[] {
  const src = listing.find(folder, "src");
  const top = listing.children(src ?? folder).filter(languageOfPath);
  const deeper =
    src === undefined ? listing.children(posix.join(folder, "utility")) : listing.below(src, new Budget(Infinity));
  return [...new Set([...top, ...deeper.filter(isSourcePath)])].filter((path) => listing.isFile(path));
}

function isEspIdf({ value }: Stated): boolean {
  return value === "esp-idf";
}

/** The platforms and chips that a build file does not name, but that the files around it give away. */
import { posix } from "node:path";
import { groupBy, uniqueBy } from "../base/collections.js";
import { type Build, type Stated, stated } from "./build.js";
import { cpuOfChip } from "./cpus/chips.js";
import { isWithin } from "./listing.js";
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
 * the first ESP32. Where the folder is an Arduino library too, the same files are also built for that library's cores.
 */
export function withChipsOfComponents(builds: readonly Build[]): Build[] {
  const hasChip = ({ cpu, platforms }: Build): boolean => cpu !== undefined && platforms.some(isEspIdf);
  if (builds.some(hasChip)) return [...builds];
  return builds.flatMap((build) => {
    const { role, files, folder, platforms, isNative } = build;
    const platform = isNative ? undefined : platforms.find(isEspIdf);
    if (!platform) return build;
    const cores = builds.filter((other) => other.system === "Arduino" && other.cpu && other.folder === folder);
    const component = { ...build, cpu: stated(cpuOfChip("esp32")!, platform.origin), family: "esp" };
    return [component, ...cores.map((core) => ({ ...core, role, files }))];
  });
}

function isEspIdf({ value }: Stated): boolean {
  return value === "esp-idf";
}

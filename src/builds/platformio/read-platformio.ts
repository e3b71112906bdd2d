/** The builds of a PlatformIO project: one for each environment. */
import { posix } from "node:path";
import { type Build, type Cpu, type Stated, stated } from "../build.js";
import { configureWith } from "../cmake/read-cmake.js";
import { joinValues, optionsOf, statedWords } from "../command-line.js";
import { noTargetFor } from "../compilation.js";
import { chipOfBoard, clockOfBoard, macrosOfChip } from "../cpus/boards.js";
import { cpuCalled, cpuOfChip, withOldEspToolchain } from "../cpus/chips.js";
import { cpuOfCore } from "../cpus/compilers.js";
import { zephyrModulesOf, zephyrVariants } from "../frameworks/zephyr.js";
import { absolute } from "../listing.js";
import { member, type Reading, textsIn } from "../reading.js";
import { ProjectConfig } from "./project-config.js";

const platformsByFramework: ReadonlyMap<string, string> = new Map([
  ["arduino", "arduino"],
  ["espidf", "esp-idf"],
  ["zephyr", "zephyr"],
  ["stm32cube", "stm32-hal"],
  ["freertos", "freertos"],
  ["picosdk", "pico-sdk"],
]);

const frameworksWithoutModel =
  /^(mbed|cmsis|spl|libopencm3|energia|simba|wiringpi|fsp|noneos-sdk|ch32v003fun|[\w-]+sdk|baremetal)$/;

/** The platforms that have no boards. */
const desktops: ReadonlyMap<string, readonly string[]> = new Map([
  ["native", []],
  ["linux_x86_64", []],
  ["linux_i686", ["i386-linux"]],
  ["linux_arm", ["arm-linux"]],
  ["windows_x86", ["x86_64-mingw"]],
]);

/** Marlin has hundreds. Further ones for a chip that has this many add no file and no target. */
const mostEnvironmentsPerChip = 8;

export function readPlatformIo(source: string, reading: Reading): Build[] {
  const config = new ProjectConfig(source, reading);
  const counts = new Map<string | undefined, number>();
  const builds = config.environments().flatMap(
    (section) =>
      reading.optional(source, () => {
        const hardware = hardwareOf(section, config, reading);
        const name = hardware?.cpu?.value.name;
        counts.set(name, (counts.get(name) ?? 0) + 1);
        return hardware && counts.get(name)! <= mostEnvironmentsPerChip
          ? buildsOf(section, hardware, source, config, reading)
          : [];
      }) ?? [],
  );
  // Tests run on the developer's machine, where there is an environment for that.
  const tests = reading.listing.sourcesBelow(config.folderOf("test"), reading.budget);
  const runsTests = (build: Build): boolean => build.isNative === true || !builds.some(({ isNative }) => isNative);
  const hasChip = builds.some(({ role }) => role === "main");
  return builds.map((build) => ({
    ...build,
    role: hasChip ? build.role : "main",
    files: runsTests(build) ? [...build.files, ...tests] : build.files,
  }));
}

type Hardware = Pick<Build, "cpu" | "isNative" | "family" | "chipOptions" | "role" | "platforms"> & {
  readonly chip?: Stated;
  readonly zephyrBoard?: Stated;
};

function hardwareOf(section: string, config: ProjectConfig, reading: Reading): Hardware | undefined {
  const named = config.one(section, "platform");
  if (!named) return undefined;
  const platform = platformName(named.value);
  const frameworks = config.list(section, "framework").map((name) => name.toLowerCase());
  for (const name of frameworks.filter((each) => !platformsByFramework.has(each) && !frameworksWithoutModel.test(each)))
    reading.leaveOut(config.source, `its framework \`${name}\` is not known`);
  const platforms = frameworks
    .flatMap((name) => platformsByFramework.get(name) ?? [])
    .map((name) => stated(name, config.one(section, "framework")!.origin));
  const desktop = desktops.get(platform);
  if (desktop) {
    const cpu = cpuCalled(...desktop);
    return {
      cpu: cpu && stated(cpu, named.origin),
      isNative: !cpu,
      role: platform === "linux_arm" ? "main" : "secondary",
      platforms,
    };
  }

  const board = config.one(section, "board") ?? stated("", named.origin);
  const manifestPath = posix.join(config.folderOf("boards"), `${board.value}.json`);
  const manifest = member(
    reading.optional(manifestPath, () => reading.json(manifestPath)),
    "build",
  );
  const setting = (key: string): Stated | undefined =>
    config.one(section, `board_build.${key}`) ??
    textsIn(member(manifest, ...key.split("."))).map((value) => stated(value, manifestPath))[0];
  const chip = setting("mcu") ?? stated(chipOfBoard(platform, board.value) ?? "", board.origin);
  const core = setting("cpu");
  const [ofChip, ofCore] = [cpuOfChip(chip.value), cpuOfCore(core?.value ?? "")];
  const cpu = ofCore ? stated(ofCore, core!.origin) : ofChip && stated(ofChip, chip.origin);
  if (!cpu) reading.leaveOut(config.source, noTargetFor(`${platform} ${board.value}`.trim()));
  if (!cpu) return undefined;

  const isArduino = frameworks.includes("arduino");
  const macros = macrosOfChip({ platform, board: board.value, chip: chip.value.toLowerCase(), isArduino });
  const usualClock = clockOfBoard(board.value);
  const clock = setting("f_cpu") ?? (usualClock && stated(usualClock, board.origin));
  const words = [
    ...macros.map((word) => stated(word, chip.origin)),
    ...(clock ? [stated(`-DF_CPU=${clock.value}`, clock.origin)] : []),
    ...textsIn(member(manifest, "extra_flags")).flatMap((flags) => statedWords(flags, manifestPath)),
  ];
  const chipOptions = optionsOf(joinValues(words), { listing: reading.listing, folder: config.folder });
  // That core for the RP2040 is built on the Pico SDK, and lets a sketch use it.
  const arduinoCore = setting("core");
  const family = platform.startsWith("espressif") ? "esp" : platform;
  return {
    cpu: stated(withToolchainOf(named.value, isArduino, cpu.value), cpu.origin),
    chip,
    zephyrBoard: frameworks.includes("zephyr")
      ? (setting("zephyr.variant") ?? stated(board.value.toLowerCase(), board.origin))
      : undefined,
    family,
    chipOptions,
    role: "main",
    platforms:
      isArduino && arduinoCore?.value === "earlephilhower"
        ? [...platforms, stated("pico-sdk", arduinoCore.origin)]
        : platforms,
  };
}

/** PlatformIO's own Arduino core is built on ESP-IDF 4, and its platform moved to ESP-IDF 5 with version 6. */
function withToolchainOf(platform: string, isArduino: boolean, cpu: Cpu): Cpu {
  const isOfficial = /^(platformio\/)?espressif32|\/platformio\/platform-espressif32/.test(platform);
  return isOfficial && (isArduino || /@\s*[\^~=]?[1-5]\b/.test(platform)) ? withOldEspToolchain(cpu) : cpu;
}

/** PlatformIO keeps Zephyr's application, with its `prj.conf`, in a folder of that name. */
function withKconfigOfZephyr(build: Build, board: Stated, reading: Reading): Build {
  const folder = reading.listing.find(build.folder, "zephyr");
  if (folder === undefined) return build;
  const modules = zephyrModulesOf(folder, [], reading);
  const project = { folder, origin: board.origin, modules, board, mainFragments: [], extraFragments: [] };
  const { options, chipOptions = [] } = zephyrVariants(project, reading)[0]!.facts;
  return {
    ...build,
    options: [...options, ...build.options],
    chipOptions: [...chipOptions, ...(build.chipOptions ?? [])],
  };
}

/** From `ststm32`, `platformio/ststm32@^17` or the address of `platform-ststm32.git`. */
function platformName(reference: string): string {
  const name = /platform-(\w+(?:-ra)?)/.exec(reference)?.[1] ?? reference.split("@")[0]!.split("/").at(-1)!;
  return name.trim().toLowerCase();
}

function buildsOf(
  section: string,
  { chip, zephyrBoard, ...hardware }: Hardware,
  source: string,
  config: ProjectConfig,
  reading: Reading,
): Build[] {
  const { listing, budget } = reading;
  const { folder } = config;
  // A line that starts with `!` is a command, whose output would be further flags.
  const wordsOf = (...options: string[]): Stated[] =>
    options.flatMap((option) =>
      joinValues(
        config
          .lines(section, option)
          .flatMap(({ value, origin }) => (value.startsWith("!") ? [] : statedWords(value, origin))),
      ),
    );
  const removed = new Set(wordsOf("build_unflags").map(({ value }) => value));
  const flags = wordsOf("build_flags", "build_src_flags", "src_build_flags").filter(({ value }) => !removed.has(value));
  budget.spend(4 * flags.length);

  const ignored = new Set(config.list(section, "lib_ignore"));
  const libraries = [
    config.folderOf("lib"),
    ...config.list(section, "lib_extra_dirs").flatMap((name) => listing.find(folder, name) ?? []),
  ]
    .flatMap((each) => listing.children(each))
    .filter((path) => listing.isFolder(path) && !ignored.has(posix.basename(path)));
  const sourcesOf = (library: string): string => (listing.isFolder(`${library}/src`) ? `${library}/src` : library);
  // Only the libraries that the code includes are searched, and those are found by their headers' names anyway.
  const folders = [config.folderOf("include"), config.folderOf("src")];
  const options = [
    stated("-DPLATFORMIO=60100", source),
    ...optionsOf(flags, { listing, folder }),
    ...folders.filter((path) => listing.isFolder(path)).map((path) => stated(`-I${path}`, source)),
  ];
  const isExample = (path: string, library: string): boolean =>
    /^\/(examples?|tests?)\//.test(path.slice(library.length));
  const ofLibraries = libraries.flatMap((each) =>
    listing.sourcesBelow(sourcesOf(each), budget).filter((path) => !isExample(path, each)),
  );
  const build: Build = {
    name: section.slice("env:".length),
    system: "PlatformIO",
    source,
    folder,
    ...hardware,
    options,
    files: [...filteredSources(section, config, reading), ...ofLibraries],
  };

  if (zephyrBoard) return [withKconfigOfZephyr(build, zephyrBoard, reading)];

  // With ESP-IDF, PlatformIO leaves the choice of files and settings to the CMake project beside it.
  const project = hardware.platforms.some(({ value }) => value === "esp-idf")
    ? listing.findFile(folder, "CMakeLists.txt")
    : undefined;
  if (project === undefined || !chip) return [build];
  const given = config
    .lines(section, "board_build.cmake_extra_args")
    .flatMap(({ value, origin }) => statedWords(value, origin));
  const cache = new Map([
    ["IDF_TARGET", chip],
    ["SDKCONFIG", stated(`sdkconfig.${build.name}`, source)],
    ["EXTRA_COMPONENT_DIRS", stated(absolute(config.folderOf("src")), source)],
    ...given.map(
      ({ value, origin }) => [/^-D(\w*)/.exec(value)?.[1] ?? "", stated(value.replace(/^[^=]*=/, ""), origin)] as const,
    ),
  ]);
  const components = configureWith(project, cache, reading).map((each) => ({
    ...build,
    options: [...each.options, ...options],
    files: each.files,
  }));
  return [...components, ...(ofLibraries.length > 0 ? [{ ...build, files: ofLibraries }] : [])];
}

/** Applies `build_src_filter`, whose `+<pattern>` and `-<pattern>` count in order. */
function filteredSources(section: string, config: ProjectConfig, { listing, budget }: Reading): string[] {
  const filter = ["build_src_filter", "src_filter"].flatMap((option) =>
    config.lines(section, option).map(({ value }) => value),
  );
  const files = new Set<string>();
  for (const [, sign, pattern] of (filter.join(" ") || "+<*>").matchAll(/([+-])<([^<>]+)>/g)) {
    const paths = listing
      .glob(config.folderOf("src"), pattern!, budget)
      .flatMap((path) => listing.sourcesBelow(path, budget));
    for (const path of paths)
      if (sign === "+") files.add(path);
      else files.delete(path);
  }
  return [...files];
}

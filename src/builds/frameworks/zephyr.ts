/** The boards and settings of a Zephyr application. */
import { posix } from "node:path";
import { uniqueBy } from "../../base/collections.js";
import { type Cpu, type Stated, stated } from "../build.js";
import { chipIn, cpuCalled, cpuOfChip } from "../cpus/chips.js";
import { readDefinitions } from "../kconfig/definitions.js";
import { macrosOf, readFragments, type Symbols, withDefaults } from "../kconfig/symbols.js";
import { buildLimits } from "../limits.js";
import { foldersAbove } from "../listing.js";
import { placeAt, type Reading } from "../reading.js";
import type { SdkVariant } from "./variant.js";

export interface ZephyrModule {
  readonly folder: string;
  /** The folder of its `CMakeLists.txt`, and its `Kconfig` file. */
  readonly cmake: string | undefined;
  readonly kconfig: string | undefined;
}

export interface ZephyrProject {
  readonly folder: string;
  /** Where it brings Zephyr in. */
  readonly origin: string;
  readonly modules: readonly ZephyrModule[];
  /** `BOARD`, `CONF_FILE` and `EXTRA_CONF_FILE`, where the project sets them. */
  readonly board: Stated | undefined;
  readonly mainFragments: readonly string[];
  readonly extraFragments: readonly string[];
}

interface Board extends Stated {
  readonly cpu?: Stated<Cpu>;
  /** For a board that the repository defines. */
  readonly defconfig?: string;
}

/** Those that it names, and the repository itself where that is one. */
export function zephyrModulesOf(folder: string, named: readonly string[], reading: Reading): ZephyrModule[] {
  const { listing } = reading;
  const folders = new Set([
    ...named.flatMap((name) => listing.find(folder, name) ?? []),
    ...foldersAbove(`${folder}/`),
  ]);
  return [...folders].flatMap((each) => {
    const text = reading.text(
      listing.findFile(each, "zephyr/module.yml") ?? listing.findFile(each, "zephyr/module.yaml"),
    );
    if (text === undefined) return [];
    const setting = (key: string): string | undefined =>
      new RegExp(`^[ \\t]+${key}:[ \\t]*["']?([^\\s"']+)`, "m").exec(text)?.[1];
    return {
      folder: each,
      cmake: listing.find(each, setting("cmake") ?? "zephyr"),
      kconfig: listing.findFile(each, setting("kconfig") ?? "zephyr/Kconfig"),
    };
  });
}

export function zephyrVariants(project: ZephyrProject, reading: Reading): SdkVariant[] {
  const { folder, origin, modules, mainFragments, extraFragments } = project;
  const find = (name: string): string | undefined => reading.listing.findFile(folder, name);
  const boards = uniqueBy(boardsOf(project, reading), ({ value, cpu }) => cpu?.value.name ?? isSimulator(value));
  const usable = boards.filter(({ value, cpu }) => cpu !== undefined || isSimulator(value));
  const chosen =
    usable.length > 0 ? usable.slice(0, buildLimits.variantsPerProject) : [boards[0] ?? stated("", origin)];

  return chosen.map(({ value: board, cpu, defconfig }: Board) => {
    const name = board.replaceAll("/", "_");
    const usual = ["prj.conf", `boards/${board.split("/")[0]}.conf`, `boards/${name}.conf`];
    const fragments = [...(mainFragments.length > 0 ? mainFragments : usual), ...extraFragments].map(find);
    const ofBoard = ["Kconfig.defconfig", `Kconfig.${board.split("/")[0]}`].map(
      (file) => defconfig && reading.listing.findFile(posix.dirname(defconfig), file),
    );
    const kconfigs = [...ofBoard, find("Kconfig"), ...modules.map(({ kconfig }) => kconfig)].filter(
      (path) => path !== undefined,
    );
    const assigned = readFragments([defconfig, ...fragments], reading);
    if (board)
      assigned.set(
        `BOARD_${board.split("/")[0]!.replace(/\W/g, "_").toUpperCase()}`,
        stated("y", cpu?.origin ?? origin),
      );
    const definitions = readDefinitions(kconfigs, folder, reading);
    const implied = impliedByChip(board, cpu, withDefaults(assigned, definitions, reading.budget));
    const symbols = withDefaults(new Map([...implied, ...assigned]), definitions, reading.budget);
    const macros = macrosOf(symbols);
    const isOfChip = ({ value }: Stated): boolean => /^-DCONFIG_(SOC_|BOARD_|CPU_|ARM=)/.test(value);
    const facts = {
      cpu,
      isNative: isSimulator(board),
      ...(isSimulator(board) && { role: "secondary" as const }),
      platforms: [stated("zephyr", origin)],
      options: macros.filter((macro) => !isOfChip(macro)),
      chipOptions: macros.filter(isOfChip),
    };
    return { name: board, facts, symbols };
  });
}

/** What Zephyr's own Kconfig files select for a board's chip. */
function impliedByChip(board: string, cpu: Stated<Cpu> | undefined, symbols: Symbols): [string, Stated][] {
  if (!cpu) return [];
  const socs = [...symbols].flatMap(([name, { value }]) => (value === "y" && name.startsWith("SOC_") ? name : []));
  const chips = [...socs, chipIn(board) ?? ""].join(" ").toUpperCase();
  // The H7R and H7S are a series of their own.
  const series = /STM32(?!H7[RS])[A-Z]\d/.exec(chips)?.[0];
  return [
    ...(cpu.value.name.startsWith("cortex-m") ? ["ARM", "CPU_CORTEX_M"] : []),
    ...(chips.includes("STM32") ? ["SOC_FAMILY_STM32"] : []),
    ...(series ? [`SOC_SERIES_${series}X`] : []),
  ].map((name) => [name, stated("y", cpu.origin)]);
}

function isSimulator(board: string): boolean {
  return /^(native_(sim|posix)|unit_testing)/.test(board);
}

/** The one that it sets; or else those that it has files for and tests on, and those that the repository defines. */
function boardsOf({ folder, board }: ZephyrProject, reading: Reading): Board[] {
  const { listing, budget } = reading;
  const defined = foldersAbove(`${folder}/`)
    .flatMap((each) => listing.glob(each, "boards/**/*_defconfig", budget))
    .map((defconfig): Board => {
      const name = posix.basename(defconfig, "_defconfig");
      return { value: name, origin: defconfig, defconfig, cpu: cpuOfDefinedBoard(name, defconfig, reading) };
    });
  const describe = ({ value, origin }: Stated): Board => {
    const name = value.replace(/@[^/]*/, "");
    const own = defined.filter((each) => `${name.replaceAll("/", "_")}_`.startsWith(`${each.value}_`));
    const cpu = cpuOfBoardName(name);
    return (
      own.sort((a, b) => b.value.length - a.value.length)[0] ?? { value: name, origin, cpu: cpu && stated(cpu, origin) }
    );
  };
  if (board) return [describe(board)];

  const withFiles = listing
    .glob(folder, "boards/*.*", budget)
    .filter((path) => /\.(conf|overlay)$/.test(path))
    .map((path) => stated(posix.parse(path).name, path));
  const named = [...withFiles, ...testedOn(folder, reading)].map(describe);
  // A test that names only a simulator is not meant for the repository's hardware.
  return named.length > 0 && named.every(({ value }) => isSimulator(value)) && /test/i.test(folder)
    ? named
    : [...named, ...defined];
}

/** The boards in Twister's files. */
function testedOn(folder: string, reading: Reading): Stated[] {
  return ["sample.yaml", "testcase.yaml"].flatMap((name) => {
    const path = posix.join(folder, name);
    const text = reading.optional(path, () => reading.text(path)) ?? "";
    const lists = text.matchAll(/(?:integration_platforms|platform_allow):(.*(?:\n[ \t]*- .*){0,50})/g);
    return [...lists].flatMap(([, list]) =>
      (list!.replace(/#.*/g, "").match(/\w[\w/@.]*/g) ?? []).map((board) => stated(board, path)),
    );
  });
}

function cpuOfDefinedBoard(name: string, defconfig: string, reading: Reading): Stated<Cpu> | undefined {
  const files = ["board.yml", `Kconfig.${name}`, "Kconfig.board"].map((each) =>
    posix.join(posix.dirname(defconfig), each),
  );
  for (const path of [defconfig, ...files]) {
    const text = reading.optional(path, () => reading.text(path)) ?? "";
    for (const { 1: soc, index } of text.matchAll(/(?:SOC_(?:SERIES_)?|- name: )(\w+)/g)) {
      const cpu = cpuOfChip(soc!);
      if (cpu) return stated(cpu, placeAt(path, text, index));
    }
  }
  const cpu = cpuOfBoardName(name);
  return cpu && stated(cpu, defconfig);
}

/** Zephyr's own boards whose names do not hold that of their chip. */
const otherBoards: readonly (readonly [RegExp, string])[] = [
  [/^rpi_pico2/, "rp2350"],
  [/^rpi_pico/, "cortex-m0plus"],
  [/^(qemu_cortex_m0|bbc_microbit$)/, "cortex-m0"],
  [/^qemu_cortex_m3/, "cortex-m3"],
  [/^(frdm_k64f|thingy52|xiao_ble|bbc_microbit_v2|arduino_nano_33_ble|disco_l475_iot1)/, "cortex-m4"],
  [/^(thingy53|thingy91)/, "cortex-m33"],
  [/^qemu_riscv32/, "riscv32"],
  [/^qemu_riscv64/, "riscv64"],
];

function cpuOfBoardName(name: string): Cpu | undefined {
  const known = otherBoards.find(([sign]) => sign.test(name))?.[1];
  return known === undefined ? cpuOfChip(chipIn(name) ?? "") : cpuCalled(known);
}

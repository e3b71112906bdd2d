/** Arduino's sketches and libraries, and the macros that its cores define. */
import { posix } from "node:path";
import { uniqueBy } from "../../base/collections.js";
import { type Build, type Stated, stated } from "../build.js";
import { chipOfBoard, macrosOfChip } from "../cpus/boards.js";
import { cpuOfChip } from "../cpus/chips.js";
import { buildLimits } from "../limits.js";
import { member, placeAt, type Reading, textsIn } from "../reading.js";
import { boardsInWorkflows, coreNeededBy, someBoard, standsAlone } from "./sketch-board.js";

/** The PlatformIO platform that has the same boards as each core, and a chip that the core is known for. */
const cores: ReadonlyMap<string, readonly [platform: string, chip?: string]> = new Map([
  ["avr", ["atmelavr", "atmega328p"]],
  ["megaavr", ["atmelmegaavr", "atmega4809"]],
  ["samd", ["atmelsam", "samd21"]],
  ["sam", ["atmelsam", "sam3x8e"]],
  ["esp32", ["espressif32", "esp32"]],
  ["esp8266", ["espressif8266", "esp8266"]],
  ["rp2040", ["raspberrypi", "rp2040"]],
  ["mbed_rp2040", ["raspberrypi", "rp2040"]],
  ["nrf52", ["nordicnrf52", "nrf52832"]],
  ["renesas_uno", ["renesas-ra", "r7fa4m1"]],
  ["stm32", ["ststm32"]],
]);

/** `source` is one of a sketch's `.ino` files. */
export function readSketch(source: string, reading: Reading): Build[] {
  const { listing, budget } = reading;
  const folder = posix.dirname(source);
  const files = [...listing.children(folder), ...listing.below(posix.join(folder, "src"), budget)].filter((path) =>
    listing.findSource(".", path),
  );
  const build = { ...arduinoBuild(source), files };

  const profile = posix.join(folder, "sketch.yaml");
  const text = reading.optional(profile, () => reading.text(profile)) ?? "";
  const names = [...text.matchAll(/fqbn:[ \t]*["']?([^\s"']+)/g)]
    .slice(0, 8)
    .map(({ 1: name, index }) => stated(name!, placeAt(profile, text, index)));
  for (const path of new Set([folder, "."].map((each) => posix.join(each, ".vscode/arduino.json")))) {
    const settings = reading.optional(path, () => reading.json(path));
    names.push(...textsIn(member(settings, "board")).map((name) => stated(name, path)));
  }
  const named = onBoards(build, names);
  if (named.length > 0) return named;
  if (names.length > 0 || !standsAlone(source, reading)) return [build];

  const needed = coreNeededBy(source, reading);
  const tested = boardsInWorkflows(reading).filter(({ value }) => !needed || value.split(":")[1] === needed.value);
  const builds = onBoards(
    build,
    uniqueBy(tested, ({ value }) => value),
  ).slice(0, buildLimits.variantsPerProject);
  if (builds.length > 0) return builds;
  const [platform = "", chip] = cores.get(needed?.value ?? "") ?? [];
  return needed ? onChip(build, platform, chip, needed.origin) : [{ ...build, cpu: stated(someBoard, source) }];
}

/** A fully qualified board name is `vendor:core:board:options`. */
function onBoards(build: Build, names: readonly Stated[]): Build[] {
  return names.flatMap(({ value, origin }) => {
    const [vendor, core = "", board = "", options = ""] = value.split(":");
    const platform = vendor === "teensy" ? vendor : cores.get(core)?.[0];
    const chip = chipOfBoard(platform ?? "", /(?:pnum|cpu)=(\w+)/.exec(options)?.[1] ?? board) ?? cores.get(core)?.[1];
    return onChip({ ...build, name: board }, platform ?? "", chip, origin);
  });
}

/** They stand for `*`, as the cores on which portable code most often fails: one has a 16-bit `int`, and one traps on misalignment. */
const strictestCores = ["avr", "samd"];

/** A library says which cores it runs on. */
export function readArduinoLibrary(source: string, reading: Reading): Build[] {
  const text = reading.text(source) ?? "";
  const line = /^[ \t]*architectures[ \t]*=(.*)/m.exec(text);
  const folder = posix.dirname(source);
  const sources = reading.listing.find(folder, "src") ?? folder;
  const build = { ...arduinoBuild(source), options: [stated(`-I${sources}`, source)], files: [] };
  const names = line?.[1]!.toLowerCase().match(/\w+|\*/g) ?? [];
  const builds = [...new Set(names.flatMap((name) => (name === "*" ? strictestCores : name)))].flatMap((name) => {
    const [platform = "", chip] = cores.get(name) ?? [];
    return onChip({ ...build, name }, platform, chip, placeAt(source, text, line!.index));
  });
  return builds.length > 0 ? builds : [build];
}

function arduinoBuild(source: string): Omit<Build, "files"> {
  const common = { system: "Arduino", role: "hint", source, folder: posix.dirname(source) } as const;
  return { ...common, name: posix.parse(source).name, options: [], platforms: [stated("arduino", source)] };
}

function onChip(build: Build, platform: string, chip: string | undefined, origin: string): Build[] {
  const cpu = cpuOfChip(chip ?? "");
  if (!cpu) return [];
  const chipOptions = macrosOfChip({ platform, board: build.name, chip: chip!, isArduino: true }).map((word) =>
    stated(word, origin),
  );
  return [{ ...build, cpu: stated(cpu, origin), chipOptions }];
}

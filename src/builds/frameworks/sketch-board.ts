/** The board of a sketch that has no project file, from what else the repository says of it. */
import { type Cpu, type Stated, stated } from "../build.js";
import { foldersAbove } from "../listing.js";
import { placeAt, type Reading } from "../reading.js";

/**
 * No board has the 64-bit pointers of the default target, and to assume the 16-bit `int` of an AVR would give false errors
 * on all others. So this is a 32-bit core that forgives whatever some board does.
 */
export const someBoard: Cpu = {
  name: "arduino-32-bit",
  base: "cortex-m4",
  changes: { "short-enums": false, "unaligned-access": "tolerated" },
};

/** Headers that one core has and no other imitates. Most cores have an `avr/pgmspace.h`, and Teensy's more of that folder. */
const coreHeaders: readonly (readonly [RegExp, string])[] = [
  [/^(ESP8266\w+|user_interface)\.h$/, "esp8266"],
  [/^(esp_\w+|esp32-hal[\w-]*|(driver|soc|freertos)\/\w+|BluetoothSerial|ESPmDNS)\.h$/, "esp32"],
  [/^(pico|hardware)\/\w+\.h$/, "rp2040"],
  [/^avr\/(boot|fuse|lock|signature|sfr_defs)\.h$|^util\/(twi|setbaud)\.h$/, "avr"],
];
/** An interrupt handler as avr-libc spells it. */
const avrHandler = /^[ \t]*ISR[ \t]*\([ \t]*\w+_vect\b/;

const mostWorkflows = 16;

/** Otherwise it is an example of a library, or a part of a project, and is for their boards. */
export function standsAlone(source: string, { listing }: Reading): boolean {
  const names = ["library.properties", "library.json", "platformio.ini"];
  return !foldersAbove(source).some((folder) => names.some((name) => listing.findFile(folder, name) !== undefined));
}

/** The fully qualified names of the boards that GitHub's workflows compile for. */
export function boardsInWorkflows(reading: Reading): Stated[] {
  const { listing } = reading;
  const paths = listing.children(".github/workflows").filter((path) => /\.ya?ml$/.test(path) && listing.isFile(path));
  return paths.slice(0, mostWorkflows).flatMap((path) => {
    const text = (reading.optional(path, () => reading.text(path)) ?? "").replace(/(^|[ \t])#.*/gm, "");
    if (!/arduino-cli|compile-sketches/.test(text)) return [];
    return [...text.matchAll(/(?<![\w:.-])[a-z][\w-]{0,40}:[a-z]\w{0,40}:[\w.-]{1,60}(?::[\w=,.]{1,200})?/gi)]
      .slice(0, 64)
      .map(({ 0: name, index }) => stated(name, placeAt(path, text, index)));
  });
}

/** The core without which the sketch would not compile. What lies under an `#if` is there for some boards only. */
export function coreNeededBy(source: string, reading: Reading): Stated | undefined {
  const text = reading.optional(source, () => reading.text(source)) ?? "";
  const code = text.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (comment) => comment.replace(/[^\n]+/g, " "));
  let depth = 0;
  for (const [index, line] of code.split("\n").entries()) {
    const [, directive = "", header = ""] = /^\s*#\s*(\w+)\s*[<"]?([\w./-]*)/.exec(line) ?? [];
    depth += directive.startsWith("if") ? 1 : directive === "endif" ? -1 : 0;
    const ofHeader = directive === "include" ? coreHeaders.find(([sign]) => sign.test(header))?.[1] : undefined;
    const core = avrHandler.test(line) ? "avr" : ofHeader;
    if (core && depth === 0) return stated(core, `${source}:${index + 1}`);
  }
  return undefined;
}

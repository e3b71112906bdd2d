import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readFlags } from "../../src/config/values.js";
import { builtInTarget } from "../../src/targets/built-in.js";
import { atmelStudio, eclipse, iar, keil } from "./samples.js";
import { discoverIn, filesOf } from "./support.js";

// For a longer search: CASTWISE_FUZZ_SECONDS=600 CASTWISE_FUZZ_SEED=7 npx vitest run cut-and-splice
const seconds = Number(process.env.CASTWISE_FUZZ_SECONDS ?? 0);
const seed = Number(process.env.CASTWISE_FUZZ_SEED ?? 1);

/** The build files in the strings of another test. */
function samplesIn(name: string): string[] {
  const source = readFileSync(new URL(`${name}.test.ts`, import.meta.url), "utf8");
  const strings = source.match(/`(?:\\.|[^`\\])*`|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g) ?? [];
  const unescape = (text: string) =>
    text.replace(/\\(.)/g, (_, letter: string) => ({ n: "\n", t: "\t" })[letter] ?? letter);
  return strings.filter((text) => text.length > 24).map((text) => `${unescape(text.slice(1, -1))}\n`);
}

// prettier-ignore
const oddments = [
  "\n", "\t", "\\\n", "$(", "${", "$<", ")", "}", ">", "(", '"', "'", "#", ";", ":", "=", ",", "%", "*", "[[", "[", "]", "..", "/", "é",
  " __proto__ ", " constructor ", "\nendif\n", "\nelse()\n", "\nlist()\n", "\nstring(REGEX)\n", "\nfile(GLOB)\n", "\nforeach()\nendforeach()\n",
];

const idf = "include($ENV{IDF_PATH}/tools/cmake/project.cmake)\nproject(p)";
const database = JSON.stringify([{ directory: "/w", file: "src/a.c", command: "avr-gcc -DA -I inc -c src/a.c" }]);
const presets = JSON.stringify({ configurePresets: [{ name: "a", inherits: ["a"], cacheVariables: { BOARD: "x" } }] });

it.each<[string, string[], Record<string, string>?]>([
  ["Makefile", samplesIn("make")],
  ["CMakeLists.txt", [...samplesIn("cmake"), ...samplesIn("sdks")]],
  ["CMakePresets.json", [presets], { "CMakeLists.txt": "project(p)" }],
  ["platformio.ini", samplesIn("platformio")],
  ["Kconfig", samplesIn("sdks"), { "CMakeLists.txt": idf }],
  ["sdkconfig", samplesIn("sdks"), { "CMakeLists.txt": idf }],
  ["compile_commands.json", [database]],
  ["mdk/a.uvprojx", [keil]],
  ["iar/a.ewp", [iar]],
  [".cproject", [eclipse]],
  ["a.cproj", [atmelStudio]],
  ["cross/a.ini", samplesIn("meson"), { "meson.build": "project('p')", "a.ld": "" }],
  [
    "src/meson.build",
    samplesIn("meson"),
    { "meson.build": "project('p')", "a.ld": "", "a.ini": "[host_machine]\ncpu = 'cortex-m0'" },
  ],
  ["lib/meson.build", samplesIn("meson"), { "meson.build": "project('p')\nsubdir('lib')", "lib/a.c": "" }],
  ["a.ino", samplesIn("sdks")],
  ["a.ioc", samplesIn("ides")],
])(
  "gives only valid settings, and never throws, for a %s that is cut and spliced",
  async (path, samples, others = {}) => {
    const sample = fc.constantFrom(...samples);
    const cut = fc
      .tuple(sample, fc.nat(), fc.nat(60), fc.constantFrom("", ...oddments))
      .map(([text, position, length, oddment]) => {
        const at = position % (text.length + 1);
        return text.slice(0, at) + oddment + text.slice(at + length);
      });
    const spliced = fc.array(fc.oneof(sample, cut), { minLength: 1, maxLength: samples.length > 1 ? 5 : 1 });
    const property = fc.asyncProperty(spliced, async (pieces) => {
      const files = filesOf("a.c src/a.c inc/a.h Core/Src/a.c", { ...others, [path]: pieces.join("") });
      for (const { cpu, options, chipOptions = [], files: built } of (await discoverIn(files)).builds) {
        const { include } = readFlags(
          [...options, ...chipOptions].map(({ value }) => value).filter((word) => !word.startsWith("-std=")),
          (each) => each,
        );
        expect(include.filter((folder) => /^(\/|\.\.(\/|$))/.test(folder))).toEqual([]);
        expect(built.filter((file) => !(file in files))).toEqual([]);
        if (cpu) expect(builtInTarget(cpu.value.base)).toBeDefined();
      }
    });
    await fc.assert(property, {
      seed,
      numRuns: seconds ? Infinity : 100,
      interruptAfterTimeLimit: (seconds * 1000) / 16 || undefined,
    });
  },
  30_000 + seconds * 1000,
);

import { expect, it } from "vitest";
import { discoverIn, filesOf } from "./support.js";

const meson = (cross: string, texts = {}, names = "src/a.c flash.ld") =>
  discoverIn(filesOf(names, { "meson.build": "project('p', 'c')", "cross/board.ini": cross, ...texts }));

const arm = "[binaries]\nc = 'arm-none-eabi-gcc'\n[host_machine]\nsystem = 'none'\ncpu = 'cortex-m0+'";

it.each<[string, string[]]>([
  [arm, ["cortex-m0plus"]],
  ["[binaries]\nc = ['ccache', 'avr-gcc'] # or clang\n[host_machine]\ncpu = 'atmega2560'", ["atmega2560"]],
  [
    "[constants]\np = '/opt' / 'arm-none-eabi-'\n[binaries]\nc = p + 'gcc'\n[host_machine]\ncpu = 'arm'",
    ["arm-none-eabi"],
  ],
  ["[host_machine]\ncpu = 'cortex-m4'\n[properties]\nc_args = ['-mcpu=cortex-m7']", ["cortex-m7"]],
  ["[binaries]\nc = 'aarch64-linux-gnu-gcc'\n[host_machine]\nsystem = 'linux'", []],
  ["[binaries]\nc = 'avr-gcc'\n[build_machine]\ncpu = 'x86_64'", []],
])("finds the target of the cross file %j", async (text, names) => {
  expect((await meson(text)).targetsOf("src/a.c")).toEqual(names);
});

it("takes a cross file's flags, through constants and over several lines", async () => {
  const text = `[constants]\ncommon = ['-DA=#1']\n${arm}\n[built-in options]\nc_args = common + [\n  '-fno-short-enums', # why\n  '-D' + 'B',\n  ]`;
  expect((await meson(text)).optionsOf("src/a.c")).toEqual(["-DA=#1", "-fno-short-enums", "-DB"]);
});

it("takes no target from the cross file of a project that links no firmware", async () => {
  expect((await meson(arm, {}, "src/a.c")).builds).toEqual([]);
});

it.each([
  ["usb = dependency('libusb-1.0', native: meson.is_cross_build())", ["host"]],
  ["executable('gen', 'a.c', native: true)", ["host"]],
  ["executable('gen', 'gen.c', native: true)\nexecutable('app', 'a.c')", ["cortex-m0plus"]],
  ["dependency('hal', native: false) # native: true", ["cortex-m0plus"]],
])("tells which machine the folder with %j is for", async (text, names) => {
  expect((await meson(arm, { "src/meson.build": text })).targetsOf("src/a.c")).toEqual(names);
});

it.each([
  [`[constants]\na = ['x']\n${"a = a + a\n".repeat(60)}${arm}`, /grows past|steps/],
  [`${arm}\nc = ${"[".repeat(500)}`, /nest more than/],
  ["[binaries]\nc = 'or1k-elf-gcc'\n[host_machine]", /no built-in target/],
])("names a cross file that cannot be used, and guesses no target (%#)", async (text, reason) => {
  const { problems, builds } = await meson(text);
  expect([problems, builds]).toMatchObject([[{ reason: expect.stringMatching(reason) }], []]);
});

it("does not count the folders of one project against the limit on projects", async () => {
  const names = Array.from({ length: 501 }, (_, n) => `p${n}/meson.build`).join(" ");
  const { problems, targetsOf } = await meson(arm, {}, `${names} p7/a.c flash.ld`);
  expect([problems, targetsOf("p7/a.c")]).toEqual([[], ["cortex-m0plus"]]);
});

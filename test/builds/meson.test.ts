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

const project = (text: string, texts = {}, names = "a.c") =>
  discoverIn(filesOf(names, { "meson.build": `project('p', 'c')\n${text}`, ...texts }));

// Meson 1.0.1 puts the same macros on the command line.
it.each<[string, string[]]>([
  ["n = 2 + 3 * 4 % 5\nargs = [f'-DA=@n@', '-DB=@1@@0@'.format('x', 7 / 2)]", ["-DA=4", "-DB=3x"]],
  [
    "args = []\nforeach k, v : {'a': 1, 'b-c': 2}\nargs += '-D' + k.underscorify().to_upper()\nendforeach",
    ["-DA", "-DB_C"],
  ],
  [
    "args = []\nforeach x : 'A B C D'.split()\nif x == 'B'\ncontinue\nelif x in ['D']\nbreak\nendif\nargs += ['-D' + x]\nendforeach",
    ["-DA", "-DC"],
  ],
  ["args = 'b' not in ['a'] and not false ? '-DA' : '-DB' # '-DC'", ["-DA"]],
  ["args = [['-DA', '-DB'][-1], {'k': '-DC'}.get('j', '-DD'), '_'.join(['-DE', 'F'])]", ["-DB", "-DD", "-DE_F"]],
  ["args = meson.get_compiler('c').get_supported_arguments(\n  '-DA', # why\n  ['-DB'],\n)", ["-DA", "-DB"]],
  ["set_variable('x', '''-DA''')\nargs = host_machine.system() == 'windows' ? [] : get_variable('x')", ["-DA"]],
])("follows %j", async (text, options) => {
  const { optionsOf } = await project(`${text}\nexecutable('p', 'a.c', c_args: args)`);
  expect(optionsOf("a.c")).toEqual(["-I.", ...options]);
});

it("takes no branch of an `if` that asks the machine, and no macro with such a value", async () => {
  const { optionsOf } = await project(`args = ['-DA', '-DREV=' + run_command('git', 'describe').stdout()]
if dependency('z', required: false).found()\nargs += '-DB'\nelse\nargs += '-DC'\nendif
executable('p', 'a.c', c_args: args)`);
  expect(optionsOf("a.c")).toEqual(["-I.", "-DA"]);
});

it("builds a firmware for each cross file, with its options, its dependencies and the project's flags", async () => {
  const cross = (board: string) =>
    `[binaries]\nc = 'arm-none-eabi-gcc'\n[host_machine]\nsystem = 'none'\n[project options]\nboard = '${board}'`;
  const board = (cpu: string) =>
    `board = declare_dependency(sources: files('io.c'), include_directories: '.', compile_args: '-mcpu=${cpu}')`;
  const { targetsOf, optionsOf } = await discoverIn(
    filesOf("main.c gen.c big/io.c small/io.c flash.ld", {
      "meson.build": `project('p', 'c', default_options: ['c_std=c11', 'b_ndebug=true'])
add_project_arguments('-fno-strict-aliasing', language: 'c')
subdir(get_option('board'))
executable('gen', 'gen.c', native: true)
executable('p', 'main.c', dependencies: board, c_args: get_option('log') ? '-DLOG' : [])`,
      "meson_options.txt": "option('board', type: 'string')\noption('log', type: 'boolean', value: true)",
      "big/meson.build": board("cortex-m4"),
      "small/meson.build": board("cortex-m0"),
      "cross/big.ini": cross("big"),
      "cross/small.ini": `${cross("small")}\nlog = false`,
    }),
  );
  expect(["main.c", "small/io.c", "gen.c"].map(targetsOf)).toEqual([
    ["cortex-m4", "cortex-m0"],
    ["cortex-m0"],
    ["host"],
  ]);
  const common = ["-std=c11", "-DNDEBUG", "-fno-strict-aliasing", "-I."];
  expect(["big/io.c", "small/io.c"].map(optionsOf)).toEqual([
    [...common, "-Ibig", "-DLOG"],
    [...common, "-Ismall"],
  ]);
});

it.each([
  ["if true\nexecutable('p', 'a.c')", /meson\.build:3 is not valid/],
  [`a = ${"[".repeat(500)}`, /nest more than/],
  [`a = 1${" + 1".repeat(500)}`, /nest more than/],
  [`a = 'x'\n${"a += a\n".repeat(60)}`, /grows past|steps/],
  [`a = ['x']\n${"a = [a, a]\n".repeat(60)}files(a)`, /steps/],
])("names a meson.build that cannot be used (%#)", async (text, reason) => {
  expect(await project(text)).toMatchObject({ problems: [{ reason: expect.stringMatching(reason) }], builds: [] });
});

import { expect, it } from "vitest";
import { discoverIn, filesOf } from "./support.js";

const cmake = (text: string, names = "a.c", texts = {}) =>
  discoverIn(filesOf(names, { "CMakeLists.txt": text, ...texts }));
const toolchain =
  'set(CMAKE_SYSTEM_NAME Generic)\nset(CMAKE_C_COMPILER arm-none-eabi-gcc)\nset(CMAKE_C_FLAGS_INIT "-mthumb -mcpu=cortex-m0")';

it.each<[string, string[]]>([
  [
    'set(N 1)\nset(V1 x)\nADD_DEFINITIONS(-DA=${V${N}} -DS="a b") # -DB\n#[[ add_definitions(-DC) ]]',
    ["-DA=x", '-DS="a b"'],
  ],
  [
    "function(f out)\nset(${out} ${ARGN} PARENT_SCOPE)\nset(L no)\nendfunction()\nf(L A B)\nadd_compile_definitions(${L})",
    ["-DA", "-DB"],
  ],
  [
    "macro(m x)\nlist(APPEND L ${x})\nendmacro()\nforeach(i RANGE 1 2)\nm(N${i})\nendforeach()\nadd_compile_definitions(${L})",
    ["-DN1", "-DN2"],
  ],
  [
    'set(B f4x)\nif(B STREQUAL "f0" OR MSVC)\nelseif(NOT (B MATCHES "^f([0-9])" AND UNIX))\nelse()\nadd_definitions(-DF=${CMAKE_MATCH_1})\nendif()',
    ["-DF=4"],
  ],
  ["check_include_file(x.h HAS)\nif(HAS)\nadd_definitions(-DX)\nelse()\nadd_definitions(-DNO_X)\nendif()", []],
  ["check_c_compiler_flag(-fshort-enums HAS)\nif(HAS)\nadd_compile_options(-fshort-enums)\nendif()", ["-fshort-enums"]],
  ['string(TOUPPER ab U)\nstring(REGEX REPLACE "A(.)" "\\\\1_" U ${U})\nadd_definitions(-D${U})', ["-DB_"]],
  [
    "add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-DCPP> $<$<AND:$<COMPILE_LANGUAGE:C>,$<NOT:$<CONFIG:Debug>>>:-DC -DD>)",
    ["-DC", "-DD"],
  ],
  ['execute_process(COMMAND git describe OUTPUT_VARIABLE V)\nadd_compile_definitions(S="${V}" N=${V})', ['-DS=""']],
  [
    'function(f)\ncmake_parse_arguments(P "ON" "ONE" "MANY" ${ARGN})\nadd_compile_definitions(${P_MANY} O=${P_ONE})\nendfunction()\nf(MANY A B ONE 1 ON)',
    ["-DA", "-DB", "-DO=1"],
  ],
  [
    'set(CMAKE_C_STANDARD 99)\nset(CMAKE_C_EXTENSIONS OFF)\nstring(APPEND CMAKE_C_FLAGS " -I$ENV{SDK}/inc -DA")',
    ["-DA", "-std=c99"],
  ],
])("takes the options of %j", async (text, options) => {
  const found = await cmake(`project(p C)\n${text}\nadd_executable(p a.c)`);
  expect([found.problems, found.optionsOf("a.c")]).toEqual([[], options]);
});

it("passes on what a library's users need, and keeps the rest to it", async () => {
  const { optionsOf, targetsOf, builds } = await cmake(
    `project(p)
file(GLOB_RECURSE sources src/*.c)
add_executable(p \${sources})
add_subdirectory(lib)
target_link_libraries(p PRIVATE p::lib)
target_compile_options(p PRIVATE -mcpu=cortex-m3)
set_source_files_properties(src/x/b.c PROPERTIES COMPILE_FLAGS "-O3 -fno-strict-aliasing")`,
    "src/a.c src/x/b.c lib/l.c lib/inc/l.h",
    {
      "lib/CMakeLists.txt": `project(lib)
add_library(lib STATIC l.c)
add_library(p::lib ALIAS lib)
target_include_directories(lib PUBLIC $<BUILD_INTERFACE:\${CMAKE_CURRENT_SOURCE_DIR}/inc> $<INSTALL_INTERFACE:include>)
target_compile_definitions(lib PRIVATE INNER INTERFACE OUTER)`,
    },
  );
  expect(["src/a.c", "src/x/b.c", "lib/l.c"].map(optionsOf)).toEqual([
    ["-DOUTER", "-Ilib/inc"],
    ["-DOUTER", "-Ilib/inc", "-fno-strict-aliasing"],
    ["-DINNER", "-Ilib/inc"],
  ]);
  expect(targetsOf("lib/l.c")).toEqual(["cortex-m3"]);
  expect(builds[0]).toMatchObject({
    cpu: { origin: "CMakeLists.txt:6" },
    options: [{ origin: "lib/CMakeLists.txt:5" }, {}],
  });
});

const program = "project(p C)\nadd_executable(p a.c)";

it("takes the toolchain file that the project or a preset names", async () => {
  const named = await cmake(`set(CMAKE_TOOLCHAIN_FILE \${CMAKE_SOURCE_DIR}/m0.cmake)\n${program}`, "a.c", {
    "m0.cmake": toolchain,
  });
  expect(named.builds).toMatchObject([{ cpu: { value: { name: "cortex-m0" }, origin: "m0.cmake:3" } }]);
  const configurePresets = [
    { name: "base", hidden: true, toolchainFile: "${sourceDir}/m0.cmake", cacheVariables: { N: "1" } },
    { name: "debug", inherits: "base", cacheVariables: { N: { type: "STRING", value: "2" } } },
  ];
  const preset = await cmake(`${program}\nadd_compile_definitions(N=\${N})`, "a.c", {
    "m0.cmake": toolchain,
    "CMakePresets.json": JSON.stringify({ configurePresets }),
  });
  expect([preset.targetsOf("a.c"), preset.optionsOf("a.c")]).toEqual([["cortex-m0"], ["-DN=2"]]);
});

it("takes a toolchain file that nothing names only for a firmware", async () => {
  const targets = async (names: string) =>
    (await cmake(program, names, { "cmake/m0.cmake": toolchain })).targetsOf("a.c");
  expect([await targets("a.c flash.ld"), await targets("a.c")]).toEqual([["cortex-m0"], ["host"]]);
});

it("uses an option that is off only for the files that it alone builds", async () => {
  const { targetsOf } = await cmake(
    `${program}
target_compile_options(p PRIVATE -mcpu=cortex-m4)
option(SMALL "" OFF)
if(SMALL)
  add_executable(small a.c small.c)
  target_compile_options(small PRIVATE -mcpu=cortex-m0)
endif()`,
    "a.c small.c",
  );
  expect(["a.c", "small.c"].map(targetsOf)).toEqual([["cortex-m4"], ["cortex-m0"]]);
});

it.each([
  ["add_executable(p a.c", "CMakeLists.txt:1 has a `(` that is never closed"],
  ["project(p)\nif(A)\n", "CMakeLists.txt:2 has an `if` that never ends"],
  ["endforeach()", "CMakeLists.txt:1 has an `endforeach` with no `foreach`"],
  ['\nset(A "b)', "CMakeLists.txt:2 has a quote that is never closed"],
  ["A = b", "CMakeLists.txt:1 is not a CMake command"],
])("names what is wrong with %j", async (text, reason) => {
  expect(await cmake(text)).toMatchObject({ builds: [], problems: [{ path: "CMakeLists.txt", reason }] });
});

it.each([
  ["if(NOT DEFINED BOARD)\nset(BOARD big)\nendif()", "flash.ld", ["cortex-m4", "cortex-m0"]],
  ['set(BOARD small CACHE STRING "")', "flash.ld", ["cortex-m0", "cortex-m4"]],
  ["", "flash.ld", ["cortex-m4", "cortex-m0"]],
  ["set(BOARD big)", "flash.ld", ["cortex-m4"]],
  ['set(BOARD big CACHE STRING "")', "", ["cortex-m4"]],
])("reads a firmware for each board that the user may choose after %j, beside %j", async (start, script, names) => {
  const text = `project(p C)\n${start}
if(BOARD STREQUAL "big")\nadd_compile_options(-mcpu=cortex-m4)
elseif("\${BOARD}" STREQUAL small)\nadd_compile_options(-mcpu=cortex-m0)
endif()\nadd_executable(p a.c)`;
  expect((await cmake(text, `a.c ${script}`)).targetsOf("a.c")).toEqual(names);
});

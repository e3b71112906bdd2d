/** One run of the configure step: the commands that tie a project's files together, and the builds that result. */
import { posix } from "node:path";
import { type Build, type Stated, unknown } from "../build.js";
import { factsOf } from "../compilation.js";
import { absolute } from "../listing.js";
import type { Reading } from "../reading.js";
import type { SdkFacts } from "../frameworks/variant.js";
import type { Choice } from "../choices.js";
import { commandLinesOf } from "./command-lines.js";
import { isFalse } from "./conditions.js";
import { type BuiltIn, Interpreter } from "./interpreter.js";
import { scriptCommands } from "./script-commands.js";
import { SdkCommands } from "./sdk-commands.js";
import { targetCommands } from "./targets.js";
import { listOf } from "./variables.js";

export interface Configuration {
  /** As `-D` or a preset gives them. */
  readonly cache: ReadonlyMap<string, Stated>;
  /** Which of the boards or chips that an SDK's project provides for. */
  readonly variant?: number;
  readonly switchesOptionsOn?: boolean;
}

export interface Configured {
  readonly builds: Build[];
  readonly variantCount: number;
  readonly hasOptionsOff: boolean;
  /** Undefined in the project of an SDK, whose boards are its variants. */
  readonly choice: Choice | undefined;
}

/** A build folder lies outside the repository, and the machine has GCC on Linux. */
const buildFolder = "/@build";
const presumed = {
  CMAKE_VERSION: "3.28.0",
  CMAKE_BINARY_DIR: buildFolder,
  CMAKE_CURRENT_BINARY_DIR: buildFolder,
  PROJECT_BINARY_DIR: buildFolder,
  CMAKE_HOST_SYSTEM_NAME: "Linux",
  CMAKE_HOST_UNIX: "1",
  CMAKE_C_COMPILER_VERSION: "12.2.0",
  CMAKE_CXX_COMPILER_VERSION: "12.2.0",
};

export function configure(source: string, configuration: Configuration, reading: Reading): Configured {
  const folder = posix.dirname(source);
  const sdk = new SdkCommands(configuration.variant ?? 0);
  let [hasOptionsOff, hasProject] = [false, false];

  const option: BuiltIn = ([name = "", , value = "OFF"], { variables }) => {
    if (variables.get(name) !== undefined) return;
    hasOptionsOff ||= isFalse(value);
    variables.cache.set(name, configuration.switchesOptionsOn ? "ON" : value);
  };
  const project: BuiltIn = ([name = "", ...words], cmake) => {
    describeProject(name, words, cmake);
    if (hasProject) return;
    hasProject = true;
    cmake.variables.set("CMAKE_PROJECT_NAME", name);
    enableToolchain(cmake);
    sdk.startProject(cmake);
  };
  const commands: Record<string, BuiltIn> = {
    ...scriptCommands,
    ...targetCommands,
    option,
    cmake_dependent_option: option,
    project,
    include: ([name = ""], cmake) => void (sdk.include(name, cmake) || include(name, cmake)),
    find_package: ([name = "", ...words], cmake) => {
      sdk.findPackage(name, cmake);
      cmake.variables.set(`${name}_FOUND`, words.includes("REQUIRED") ? "TRUE" : unknown);
    },
    add_subdirectory: ([name = ""], cmake) => {
      const child = reading.listing.find(cmake.directory.folder, name);
      if (child !== undefined && child !== cmake.directory.folder) cmake.addSubdirectory(child);
    },
  };

  const cmake = new Interpreter(reading, folder, new Map(Object.entries({ ...commands, ...sdk.commands })));
  const { variables } = cmake;
  for (const [name, value] of Object.entries({ ...presumed, CMAKE_SOURCE_DIR: absolute(folder) }))
    variables.set(name, value);
  for (const [name, { value, origin }] of configuration.cache) {
    variables.cache.set(name, value);
    variables.origins.note(value, origin);
  }
  cmake.addSubdirectory(folder, () => sdk.finish(cmake));
  const choice = sdk.facts ? undefined : cmake.choices.widest;
  return { builds: buildsOf(source, cmake, sdk.facts), variantCount: sdk.variantCount, hasOptionsOff, choice };
}

function describeProject(name: string, words: readonly string[], { variables, directory, root }: Interpreter): void {
  const version = words.includes("VERSION") ? (words[words.indexOf("VERSION") + 1] ?? "") : "";
  variables.set("PROJECT_NAME", name);
  variables.set("PROJECT_IS_TOP_LEVEL", directory.folder === root ? "ON" : "OFF");
  variables.cache.set(`${name}_SOURCE_DIR`, absolute(directory.folder));
  variables.cache.set(`${name}_BINARY_DIR`, buildFolder);
  variables.set("PROJECT_SOURCE_DIR", absolute(directory.folder));
  for (const prefix of ["PROJECT", name]) {
    variables.set(`${prefix}_VERSION`, version);
    ["MAJOR", "MINOR", "PATCH"].forEach((part, index) =>
      variables.set(`${prefix}_VERSION_${part}`, version.split(".")[index] ?? ""),
    );
  }
}

function enableToolchain(cmake: Interpreter): void {
  const { variables, reading, root } = cmake;
  const toolchain = reading.listing.findFile(root, variables.get("CMAKE_TOOLCHAIN_FILE") ?? "");
  if (toolchain !== undefined) cmake.include(toolchain);
  const system = variables.get("CMAKE_SYSTEM_NAME");
  const compiler = variables.get("CMAKE_C_COMPILER") ?? "";
  const id = /armclang/.test(compiler)
    ? "ARMClang"
    : /clang/.test(compiler)
      ? "Clang"
      : /icc/.test(compiler)
        ? "IAR"
        : "GNU";
  const facts = {
    CMAKE_SYSTEM_NAME: system ?? "Linux",
    CMAKE_CROSSCOMPILING: system ? "TRUE" : "FALSE",
    CMAKE_C_COMPILER_ID: id,
    CMAKE_CXX_COMPILER_ID: id,
    ...(id === "GNU" && { CMAKE_COMPILER_IS_GNUCC: "1", CMAKE_COMPILER_IS_GNUCXX: "1" }),
    ...((system ?? "Linux") === "Linux" && { UNIX: "1", LINUX: "1" }),
    ...(system === "Windows" && { WIN32: "1" }),
  };
  for (const [name, value] of Object.entries(facts)) variables.set(name, value);
}

/** A name with no extension is a module. CMake's own are not in the repository, and do nothing here. */
function include(name: string, cmake: Interpreter): void {
  const { listing } = cmake.reading;
  const modules = listOf(cmake.variables.get("CMAKE_MODULE_PATH")).map((folder) => `${folder}/${name}.cmake`);
  const path = [...modules, name]
    .map((each) => listing.findFile(cmake.directory.folder, each))
    .find((each) => each !== undefined);
  if (path !== undefined) cmake.include(path);
}

function buildsOf(source: string, cmake: Interpreter, sdk: SdkFacts | undefined): Build[] {
  const { reading, root: folder } = cmake;
  const common = { system: "CMake", source, folder, role: "main", platforms: [] } as const;
  const targets = [...new Set(cmake.targets.values())].sort((a, b) => Number(b.isExecutable) - Number(a.isExecutable));
  const builds = targets.flatMap((target) =>
    commandLinesOf(target, cmake).map(({ files, ...compilation }): Build => {
      const facts = factsOf(compilation, source, reading);
      if (!sdk) return { ...common, name: target.name, ...facts, files };
      return { ...common, name: target.name, ...sdk, options: [...sdk.options, ...facts.options], files };
    }),
  );
  if (sdk) return builds.length > 0 ? builds : [{ ...common, name: posix.basename(folder), ...sdk, files: [] }];

  // One run has one toolchain, so a library that names no CPU is for that of the programs.
  const cpu = builds.find((build) => build.cpu && build.cpu.value.name === build.cpu.value.base)?.cpu;
  const isVague = (build: Build): boolean => !build.cpu || build.cpu.value.name !== build.cpu.value.base;
  return builds.map((build) => (cpu && isVague(build) ? { ...build, cpu, isNative: false } : build));
}

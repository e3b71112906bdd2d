/** The builds of a Makefile. */
import { posix } from "node:path";
import { type Build, hasExactCpu, type Stated, stated } from "../build.js";
import { widestOf } from "../choices.js";
import { shellWords } from "../command-line.js";
import { factsOf } from "../compilation.js";
import { chipIn } from "../cpus/chips.js";
import { cpuOfCore, isCompiler } from "../cpus/compilers.js";
import { buildLimits } from "../limits.js";
import { foldersAbove, isWithin } from "../listing.js";
import { type Reading, wordsOf } from "../reading.js";
import { espIdfVariants } from "../frameworks/esp-idf.js";
import { DryRun } from "./dry-run.js";
import { Makefile } from "./makefile.js";
import { constant, type Variable } from "./variables.js";

type Given = ReadonlyMap<string, Variable>;

export function readMake(source: string, reading: Reading): Build[] {
  const environment = exportedTo(source, reading);
  const makefile = open(source, reading, environment);
  const plain = forEachCpu(makefile, environment, source);
  if (plain.some(({ cpu }) => cpu)) return [...plain, ...besideTheDefault(makefile, environment, source)];

  // With no CPU in sight, the Makefile may be waiting for `make BOARD=x`.
  for (const [name, values] of [...makefile.choices].slice(0, mostChoices)) {
    const portOf = (value: string): string | undefined => makefile.ports.get(`${name}=${value}`);
    // A port that is left unread would pass for a project of its own, if its file has the name of one.
    const areMakefiles = values.every((value) => /makefile$/i.test(portOf(value) ?? ""));
    const read = (value: string): Build[] => {
      const given = new Map([...environment, [name, constant(value, "command line")]]);
      const port = portOf(value);
      const found = forEachCpu(open(source, reading, given), given, source, port);
      const builds = port === undefined ? found.filter(({ cpu }) => cpu) : asPort(found, port, plain, reading);
      return builds.map((build) => ({
        ...build,
        name: [`${name}=${value}`, ...(/^CONFIG_\w+=y$/.exec(build.name) ?? [])].join(" "),
      }));
    };
    const most = areMakefiles ? buildLimits.portsPerProject : undefined;
    const builds = reading.budget.variants([...new Set(values)], read, most);
    if (!builds.some(({ cpu, isForeign }) => cpu ?? isForeign)) continue;
    if (!worksNatively(makefile, plain)) return builds;
    // One that also builds natively is a portable program, and a cross compiler counts only for its own port's files.
    const ports = values.some(portOf) ? builds : [];
    return [...plain, ...ports.map((build) => ({ ...build, role: "secondary" as const }))];
  }
  return plain;
}

const mostChoices = 3;

/** After `BOARD ?= a`, the builds for the other boards that the Makefile provides for. */
function besideTheDefault({ reading, defaulted }: Makefile, given: Given, source: string): Build[] {
  const choice = widestOf(defaulted.values());
  if (!choice) return [];
  const others = [...choice.values.keys()].filter((value) => value !== choice.byDefault);
  return reading.budget.further(others, (value) => {
    const chosen = new Map([...given, [choice.name, constant(value, "command line")]]);
    return (reading.optional(source, () => buildsOf(open(source, reading, chosen), source)) ?? [])
      .filter(({ cpu, isForeign }) => cpu ?? isForeign)
      .map((build) => ({ ...build, name: `${build.name} with ${choice.name}=${value}` }));
  });
}

/** Where Kconfig chooses the CPU and nothing else names one, the Makefile is read with each such symbol on, and the others off. */
function forEachCpu(makefile: Makefile, given: Given, source: string, chooser?: string): Build[] {
  const { reading, cpuSymbols } = makefile;
  const plain = buildsOf(makefile, source, chooser);
  if (plain.some(hasExactCpu)) return plain;
  const read = (symbol: string): Build[] => {
    const symbols = [...cpuSymbols].map((each) => [each, constant(each === symbol ? "y" : "n", "file")] as const);
    return buildsOf(open(source, reading, new Map([...given, ...symbols])), source, chooser)
      .filter(hasExactCpu)
      .map((build) => ({ ...build, name: `${symbol}=y` }));
  };
  const builds = reading.budget.further([...cpuSymbols], read, buildLimits.cpusPerMakefile);
  // The plain one counts only for the files of the chips that are past the limit.
  return builds.length > 0 ? [...builds, ...plain] : plain;
}

/** `port` is the file that chose the compiler. The sources in its folder are the port's, whether or not it names them. */
function asPort(builds: readonly Build[], port: string, plain: readonly Build[], reading: Reading): Build[] {
  const own = posix.dirname(port);
  const named = new Set(builds.flatMap(({ files }) => files));
  const unnamed = reading.listing.sourcesBelow(own, reading.budget).filter((path) => !named.has(path));
  // Where the common code lies around the ports, what is outside, such as a program for the PC, is no part of the firmware.
  const around = posix.dirname(own);
  const common = plain.flatMap(({ files }) => files);
  const isEnclosed = common.length > 0 && common.every((path) => isWithin(path, around));
  return builds.map((build, index) => ({
    ...build,
    folder: isEnclosed ? around : build.folder,
    files:
      build.cpu?.value.name !== builds[index - 1]?.cpu?.value.name || index === 0
        ? [...build.files, ...unnamed]
        : build.files,
  }));
}

function worksNatively(makefile: Makefile, builds: readonly Build[]): boolean {
  const { reading, folder } = makefile;
  const hasLinkerScript = reading.listing.below(folder, reading.budget).some((path) => path.endsWith(".ld"));
  return builds.some(({ isNative }) => isNative) && makefile.missingIncludes.length === 0 && !hasLinkerScript;
}

function open(source: string, reading: Reading, given: Given): Makefile {
  const makefile = new Makefile(reading, posix.dirname(source), given);
  makefile.read(source);
  return makefile;
}

/** What the nearest Makefile above hands down, if it runs others. */
function exportedTo(source: string, reading: Reading): Given {
  const above = foldersAbove(source).slice(1);
  const path = above.map((folder) => reading.listing.findFile(folder, "Makefile")).find((each) => each !== undefined);
  const exported =
    path === undefined
      ? undefined
      : reading.optional(path, () => {
          const text = reading.text(path) ?? "";
          if (!/\$[({]MAKE[)}]|\bmake -C/.test(text) || !/^ *export\b|EXPORT_ALL/m.test(text)) return undefined;
          const { variables, exportsAll, exported } = open(path, reading, new Map());
          return [...variables.values]
            .filter(
              ([name, { setBy }]) =>
                exported.has(name) ||
                (exportsAll && setBy !== "default" && /^[A-Z]\w*$/.test(name) && name !== "MAKEFILE_LIST"),
            )
            .map(
              ([name, { parts }]) =>
                [name, constant(variables.valueOf(name), "environment", parts[0]?.origin)] as const,
            );
        });
  return new Map(exported);
}

/** `chooser` is the file to name for a compiler that no target describes. */
function buildsOf(makefile: Makefile, source: string, chooser = source): Build[] {
  const { reading, folder, missingIncludes } = makefile;
  const common = { system: "Make", source, folder, role: "main", platforms: [] } as const;
  const dryRun = new DryRun(makefile, source);
  // Where an SDK's rules are missing, Make's own are not the ones that would be used.
  const commands = dryRun.run().filter(({ isImplicit }) => !isImplicit || missingIncludes.length === 0);
  const chip = chipOf(makefile);
  if (commands.length > 0) {
    return commands.map(({ goal, compiler, words, files }) => {
      const isCross = /-/.test(posix.basename(compiler.value).replace(/-[\d.]+$/, ""));
      const facts = factsOf({ compiler, words, folder, chip: isCross ? chip : undefined }, chooser, reading);
      return { ...common, name: goal, ...facts, isNative: facts.isNative && missingIncludes.length === 0, files };
    });
  }

  const sdk = missingIncludes.find(({ value }) => /IDF_PATH.*project\.mk/.test(value));
  const name = posix.basename(folder === "." ? source : folder);
  if (sdk) {
    const variants = espIdfVariants({ folder, origin: sdk.origin, isOld: true }, reading);
    return variants.map(({ facts }) => ({ ...common, name, ...facts, files: [] }));
  }
  const compiler = usualCompiler(makefile);
  const facts = factsOf({ compiler, words: usualFlags(makefile), folder, chip }, chooser, reading);
  // One that says nothing of C, such as that of the documentation, has no claim on the files beside it.
  if (!facts.cpu && !facts.isForeign && facts.options.length === 0) return [];
  const arduino = missingIncludes.find(({ value }) => value.endsWith("Arduino.mk"));
  const platforms = arduino ? [stated("arduino", arduino.origin)] : [];
  return [{ ...common, name, ...facts, platforms, files: usualSources(makefile, dryRun) }];
}

/*
 * The rest is for a Makefile whose rules lie elsewhere, in an SDK or in Make itself. All that it offers are variables,
 * whose names are a matter of custom.
 */

function wordsIn({ variables }: Makefile, names: RegExp): Stated[] {
  return [...variables.values]
    .filter(([name, { setBy }]) => names.test(name) && setBy !== "default")
    .flatMap(([name, { parts }]) => {
      const origin = (variables.place = parts[0]?.origin ?? name);
      return shellWords(variables.valueOf(name), origin).map((word) =>
        stated(word, variables.origins.of(word) ?? origin),
      );
    });
}

function usualCompiler(makefile: Makefile): Stated | undefined {
  const named = [/^CC$/, /^CXX$/].flatMap((name) => wordsIn(makefile, name)).find(({ value }) => isCompiler(value));
  const prefix = wordsIn(
    makefile,
    /^(CROSS(_?COMPILER?)?|TRGT|TOOLCHAIN|((CROSS|TOOL(CHAIN)?|G?CC|COMPILER)_?)?PREFIX)$/,
  ).find(({ value }) => value.endsWith("-"));
  return named ?? (prefix && stated(`${prefix.value}gcc`, prefix.origin));
}

function usualFlags(makefile: Makefile): Stated[] {
  const flags = wordsIn(makefile, /^(CC|CFLAGS|CPPFLAGS|TARGET_ARCH)$/);
  const ofCpp = wordsIn(makefile, /^CXXFLAGS$/).filter(({ value }) => flags.length === 0 || value.startsWith("-std="));
  const isIncomplete = makefile.missingIncludes.length > 0;
  if (!isIncomplete && flags.some(({ value }) => value.startsWith("-"))) return [...flags, ...ofCpp];

  const prefixed = (option: string, names: RegExp): Stated[] =>
    wordsIn(makefile, names)
      .filter(({ value }) => value !== option)
      .map(({ value, origin }) => stated(value.startsWith("-") ? value : option + value, origin));
  const others = [
    ...wordsIn(makefile, /^(ARCH(_?FLAGS)?|(CPU|MCU)(_?FLAGS)?|USE_C?OPT|(EXTRA|USER|COMMON)_C?FLAGS|CC_FLAGS)$/),
    ...prefixed("-mcpu=", /^(CPU|MCU)$/).filter(({ value }) => cpuOfCore(value.slice("-mcpu=".length))),
    ...prefixed("-D", /^(C_?|U|D)?DEF(INE)?S$/),
    ...prefixed("-I", /^(C_|U)?INC(LUDE)?S?_?(DIRS?|FOLDERS|PATHS?)?$/),
  ];
  return [...others, ...flags, ...ofCpp];
}

function chipOf(makefile: Makefile): Stated | undefined {
  const words = wordsIn(makefile, /^(MCU|MMCU|DEVICE|CHIP|PART|MCU_TARGET|TARGET_(MCU|DEVICE))$/);
  const chips = words.flatMap(({ value, origin }) => {
    const chip = value.startsWith("-") ? undefined : chipIn(value);
    return chip === undefined ? [] : stated(chip, origin);
  });
  return chips[0];
}

function usualSources({ variables, reading, folder }: Makefile, dryRun: DryRun): string[] {
  const names = [...variables.values.keys()].filter((name) => /SRC|SOURCE|OBJ|FILES/i.test(name));
  const words = new Set(names.flatMap((name) => wordsOf(variables.valueOf(name))));
  const candidates = [...words].flatMap((word) =>
    word.endsWith(".o") ? [".c", ".cpp", ".cc"].map((suffix) => word.slice(0, -2) + suffix) : word,
  );
  return [
    ...new Set(candidates.flatMap((word) => reading.listing.findSource(folder, dryRun.locate(word) ?? "") ?? [])),
  ];
}

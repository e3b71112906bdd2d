/** One run of `meson setup`: the functions that declare targets, and the builds that result. */
import { posix } from "node:path";
import { groupBy } from "../../base/collections.js";
import { languageOfPath } from "../../files/language.js";
import { type Build, type Stated, stated } from "../build.js";
import { factsOf } from "../compilation.js";
import { absolute } from "../listing.js";
import type { Reading } from "../reading.js";
import type { CrossFile } from "./cross-files.js";
import { describeEnvironment, Options } from "./environment.js";
import { type BuiltIn, Interpreter } from "./interpreter.js";
import { flattened, isObject, joinPaths, type Named, stringsIn, textOf, type Usage, type Value } from "./values.js";

type Language = "c" | "cpp";

interface Target {
  readonly name: string;
  readonly origin: string;
  readonly isNative: boolean;
  readonly isByDefault: boolean;
  readonly usage: Usage;
  readonly arguments: Readonly<Record<Language, readonly string[]>>;
  readonly overrides: ReadonlyMap<string, string>;
}

const targetFunctions = [
  "executable",
  "library",
  "static_library",
  "shared_library",
  "both_libraries",
  "shared_module",
];

export class Setup {
  private readonly meson: Interpreter;
  private readonly options: Options;
  private readonly targets: Target[] = [];
  private readonly common: { languages: string[]; isNative: boolean; words: string[] }[] = [];

  constructor(
    private readonly source: string,
    private readonly cross: CrossFile | undefined,
    private readonly reading: Reading,
  ) {
    this.meson = new Interpreter(reading, posix.dirname(source));
    this.options = new Options(cross);
    describeEnvironment(this.meson, cross, reading);
    for (const [name, builtIn] of Object.entries(this.functions())) this.meson.functions.set(name, builtIn);
  }

  /** `isFirmware` says that, with no cross file, nothing is known of the compiler. */
  builds(isFirmware: boolean): Build[] {
    const { meson, source, cross, reading } = this;
    const { folder } = meson;
    for (const name of ["meson_options.txt", "meson.options", "meson.build"]) meson.runFile(folder, name);
    return (meson.hasFailed ? [] : this.targets).flatMap((target) => {
      const machine = target.isNative ? undefined : cross;
      const compiler = machine ? machine.compiler : target.isNative || !isFirmware ? stated("cc", source) : undefined;
      const byLanguage = groupBy(target.usage.sources, (path) => (languageOfPath(path) === "c" ? "c" : "cpp"));
      return [...byLanguage].map(([language, files]): Build => {
        const words = [...(machine?.wordsFor(language) ?? []), ...this.wordsOf(target, language)];
        return {
          name: machine ? `${target.name} with ${machine.name}` : target.name,
          system: "Meson",
          source,
          folder,
          role: target.isByDefault ? "main" : "secondary",
          platforms: [],
          files,
          ...factsOf({ compiler, words, folder, chip: machine?.chip }, source, reading),
        };
      });
    });
  }

  private wordsOf(target: Target, language: Language): Stated[] {
    const option = (name: string): string => target.overrides.get(name) ?? textOf(this.options.get(name));
    const noDebug = option("b_ndebug");
    const words = [
      `-std=${option(`${language}_std`).split(",")[0]}`,
      ...(noDebug === "true" || (noDebug === "if-release" && /^(release|plain)$/.test(option("buildtype")))
        ? ["-DNDEBUG"]
        : []),
      ...this.common.flatMap(({ languages, isNative, words }) =>
        isNative === target.isNative && languages.includes(language) ? words : [],
      ),
      ...target.usage.arguments,
      ...target.arguments[language],
    ];
    return words.map((word) => stated(word, this.meson.origins.of(word) ?? target.origin));
  }

  private functions(): Record<string, BuiltIn> {
    const { meson, options } = this;
    const { listing, budget } = this.reading;
    const addArguments: BuiltIn = (given, named) => {
      const languages = stringsIn(named.get("language"), budget);
      this.common.push({ languages, isNative: this.isNative(named), words: stringsIn([...given], budget) });
    };
    const addTarget: BuiltIn = ([name, ...sources], named) => void this.targets.push(this.target(name, sources, named));
    return {
      project: (_, named) => {
        for (const [name, value] of this.settingsIn(named.get("default_options"))) options.preferred.set(name, value);
      },
      option: ([name], named) => void options.declare(textOf(name), named),
      get_option: ([name]) => options.get(textOf(name)),
      subdir: ([name]) => {
        const child = listing.find(meson.folder, textOf(name));
        if (child !== undefined && child !== meson.folder) meson.runFile(child, "meson.build");
      },
      files: (given) => this.sourcesIn([...given]).map((source) => ({ source })),
      include_directories: (given) => ({ usage: { arguments: this.foldersIn([...given]), sources: [] } }),
      declare_dependency: (_, named) => ({
        methods: { found: () => true },
        usage: this.usageOf(named.get("sources"), named, stringsIn(named.get("compile_args"), budget)),
      }),
      // One that is required and absent ends the setup, so in any build it is found.
      dependency: (_, named) => ({ methods: { found: () => (named.get("required") ?? true) === true || undefined } }),
      add_project_arguments: addArguments,
      add_global_arguments: addArguments,
      ...Object.fromEntries(targetFunctions.map((name) => [name, addTarget])),
    };
  }

  /** Without a cross file there is only one machine. */
  private isNative(named: Named): boolean {
    return this.cross !== undefined && named.get("native") === true;
  }

  private target(name: Value, sources: Value[], named: Named): Target {
    const { budget } = this.reading;
    const own = named.get("implicit_include_directories") === false ? [] : this.foldersIn(".");
    return {
      name: textOf(name),
      origin: this.meson.origin,
      isNative: this.isNative(named),
      isByDefault: named.get("build_by_default") !== false,
      usage: this.usageOf([sources, named.get("sources")], named, own),
      arguments: { c: stringsIn(named.get("c_args"), budget), cpp: stringsIn(named.get("cpp_args"), budget) },
      overrides: this.settingsIn(named.get("override_options")),
    };
  }

  /** Its own words, folders and sources, and then those of its dependencies. */
  private usageOf(sources: Value, named: Named, words: readonly string[]): Usage {
    const { budget } = this.reading;
    const used = flattened(named.get("dependencies"), budget).flatMap((each) => (isObject(each) && each.usage) || []);
    for (const each of used) budget.spend(each.arguments.length + each.sources.length);
    const folders = this.foldersIn(named.get("include_directories"));
    return {
      arguments: [...words, ...folders, ...[...new Set(used)].flatMap((each) => each.arguments)],
      sources: [...new Set([...this.sourcesIn(sources), ...used.flatMap((each) => each.sources)])],
    };
  }

  /** A string names a file from the folder in which it is used, and `files()` from that in which it was called. */
  private sourcesIn(value: Value): string[] {
    const { listing, budget } = this.reading;
    return flattened(value, budget).flatMap(
      (each) => (isObject(each) ? each.source : listing.findSource(this.meson.folder, textOf(each))) ?? [],
    );
  }

  /** As `-I` options. */
  private foldersIn(value: Value): string[] {
    const { budget } = this.reading;
    return flattened(value, budget).flatMap((each) => {
      if (isObject(each)) return (budget.spend(each.usage?.arguments.length), each.usage?.arguments ?? []);
      const word = `-I${joinPaths([absolute(this.meson.folder), textOf(each)])}`;
      this.meson.origins.note(word, this.meson.origin);
      return word;
    });
  }

  /** From a list of `name=value`, or a dictionary. */
  private settingsIn(value: Value): Map<string, string> {
    if (value instanceof Map) return new Map([...value].map(([name, each]) => [name, textOf(each)]));
    const pairs = stringsIn(value, this.reading.budget).map((each) => each.split(/=(.*)/s));
    return new Map(pairs.map(([name = "", text = ""]) => [name, text]));
  }
}

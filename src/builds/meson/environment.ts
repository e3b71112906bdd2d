/** What a `meson.build` can ask of its surroundings: options, machines, compilers and folders. */
import { unknown } from "../build.js";
import { absolute } from "../listing.js";
import type { Reading } from "../reading.js";
import type { CrossFile } from "./cross-files.js";
import type { Interpreter } from "./interpreter.js";
import { joinPaths, type MesonObject, type Named, stringsIn, textOf, type Value } from "./values.js";

/** Meson's own. */
const defaultOptions = { buildtype: "debug", b_ndebug: "false", default_library: "shared", c_args: [], cpp_args: [] };

export class Options {
  private readonly declared = new Map<string, Named>();
  /** From the project's `default_options`. */
  readonly preferred = new Map<string, string>();

  constructor(private readonly cross: CrossFile | undefined) {}

  declare(name: string, named: Named): void {
    this.declared.set(name, named);
  }

  get(name: string): Value {
    const listed = ["project options", "built-in options"].map((section) =>
      this.cross?.values.get(`${section}.${name}`),
    );
    const given =
      listed
        .find(Boolean)
        ?.map(({ value }) => value)
        .join() ?? this.preferred.get(name);
    const declared = this.declared.get(name);
    if (!declared) return given ?? new Map<string, Value>(Object.entries(defaultOptions)).get(name);
    if (given?.includes(unknown)) return undefined;
    const value = given ?? declared.get("value");
    const choices = declared.get("choices");
    switch (declared.get("type")) {
      case "boolean":
        return textOf(value ?? true) === "true";
      case "integer":
        return Number(textOf(value));
      case "array":
        return typeof value === "string" ? (value.match(/[^,]+/g) ?? []) : (value ?? choices ?? []);
      case "feature":
        return featureOf(textOf(value ?? "auto"));
      default:
        return value ?? (Array.isArray(choices) ? choices[0] : "");
    }
  }
}

function featureOf(state: string): MesonObject {
  const is = (wanted: string) => (): boolean => state === wanted;
  return {
    methods: {
      enabled: is("enabled"),
      disabled: is("disabled"),
      auto: is("auto"),
      allowed: () => state !== "disabled",
    },
  };
}

/** The build machine has GCC on Linux, and a compiler takes every flag that it is asked about. */
export function describeEnvironment(meson: Interpreter, cross: CrossFile | undefined, { budget }: Reading): void {
  const root = absolute(meson.folder);
  const stated = (key: string): string | undefined => cross?.values.get(key)?.[0]?.value;
  const machineOf = (valueOf: (name: string) => Value): MesonObject => ({
    methods: Object.fromEntries(["system", "cpu_family", "cpu", "endian"].map((name) => [name, () => valueOf(name)])),
  });
  const own = new Map(Object.entries({ system: "linux", cpu_family: "x86_64", cpu: "x86_64", endian: "little" }));
  const build = machineOf((name) => own.get(name));
  const host = cross ? machineOf((name) => stated(`host_machine.${name}`)) : build;

  const compilerOf = (program: string): MesonObject => ({
    methods: {
      get_id: () => (program.includes("clang") ? "clang" : "gcc"),
      get_argument_syntax: () => "gcc",
      has_argument: () => true,
      has_multi_arguments: () => true,
      get_supported_arguments: (given) => stringsIn([...given], budget),
      first_supported_argument: (given) => stringsIn([...given], budget).slice(0, 1),
    },
  });
  const property = ([name, fallback]: readonly Value[]): Value => {
    const values = cross?.values.get(`properties.${textOf(name)}`)?.map(({ value }) => value);
    if (values?.length !== 1) return values ?? fallback;
    return /^(true|false)$/.test(values[0]!) ? values[0] === "true" : values[0];
  };
  const methods: MesonObject["methods"] = {
    is_cross_build: () => cross !== undefined,
    is_subproject: () => false,
    get_compiler: (_, named) => compilerOf(named.get("native") === true ? "gcc" : (cross?.compiler?.value ?? "gcc")),
    get_external_property: property,
    get_cross_property: property,
    current_source_dir: () => absolute(meson.folder),
    source_root: () => root,
    project_source_root: () => root,
    global_source_root: () => root,
  };
  const { variables, functions } = meson;
  variables.set("meson", { methods }).set("build_machine", build).set("host_machine", host).set("target_machine", host);
  functions
    .set("join_paths", (given) => budget.text(joinPaths(given.map(textOf))))
    .set("get_variable", ([name, fallback]) => (variables.has(textOf(name)) ? variables.get(textOf(name)) : fallback))
    .set("set_variable", ([name, value]) => void variables.set(textOf(name), value))
    .set("is_variable", ([name]) => variables.has(textOf(name)));
}

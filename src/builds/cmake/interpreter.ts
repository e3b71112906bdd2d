/**
 * Steps through a project's CMake files as the configure step would, but with no effect outside itself. Whatever asks
 * the machine gives `unknown`, and an `if` on that takes none of its branches. A command that is not known does nothing.
 */
import { posix } from "node:path";
import { absolute } from "../listing.js";
import type { Reading } from "../reading.js";
import { Choices } from "./choices.js";
import { holds } from "./conditions.js";
import { type Command, parseCMake } from "./syntax.js";
import { Directory, type Properties, type Target } from "./targets.js";
import { listOf, Variables } from "./variables.js";

export type BuiltIn = (words: string[], cmake: Interpreter) => void;
type Jump = "break" | "continue" | "return" | undefined;

/** A loop on something that we do not evaluate, such as a counter, would otherwise spend the project's whole budget. */
const mostWhileRounds = 200;

export class Interpreter {
  readonly variables: Variables;
  readonly choices: Choices;
  readonly targets = new Map<string, Target>();
  /** By the file's path. */
  readonly sourceProperties = new Map<string, Properties>();
  private readonly defined = new Map<string, { readonly command: Command; readonly parameters: readonly string[] }>();
  private readonly guarded = new Set<string>();
  private file = "";
  directory: Directory;
  /** Of the command that is being run. */
  origin = "";

  constructor(
    readonly reading: Reading,
    readonly root: string,
    /** They win over a function of the same name, so an SDK's commands mean the same whether it is present or not. */
    readonly builtIns: Map<string, BuiltIn>,
  ) {
    this.variables = new Variables(reading.budget);
    this.choices = new Choices(this.variables);
    this.directory = new Directory(root);
  }

  hasCommand(name: string): boolean {
    return this.builtIns.has(name.toLowerCase()) || this.defined.has(name.toLowerCase());
  }

  /** `afterwards` runs while the folder's variables are still in force. */
  addSubdirectory(folder: string, afterwards?: () => void): void {
    const { variables, directory: parent } = this;
    const path = this.reading.listing.findFile(folder, "CMakeLists.txt");
    if (path === undefined) return;
    this.directory = new Directory(folder, parent);
    variables.inScope(() => {
      variables.set("CMAKE_CURRENT_SOURCE_DIR", absolute(folder));
      this.include(path);
      afterwards?.();
      this.directory.close(variables);
    });
    this.directory = parent;
  }

  include(path: string): void {
    const { variables, file, origin } = this;
    const locate = (current: string): void => {
      this.file = current;
      variables.set("CMAKE_CURRENT_LIST_FILE", absolute(current));
      variables.set("CMAKE_CURRENT_LIST_DIR", absolute(posix.dirname(current)));
    };
    locate(path);
    this.withMacroArguments(new Map(), () => this.run(this.reading.parsed(path, parseCMake)));
    locate(file);
    this.origin = origin;
  }

  private run(commands: readonly Command[]): Jump {
    return this.reading.budget.nested(() => {
      for (const command of commands) {
        const jump = this.step(command);
        if (jump) return jump;
      }
      return undefined;
    });
  }

  private step(command: Command): Jump {
    const { name, body } = command;
    const words = (): string[] => this.variables.valuesOf(command.arguments).map(({ text }) => text);
    this.reading.budget.spend(2);
    this.origin = command.origin;
    switch (name) {
      case "break":
      case "continue":
      case "return":
        return name;
      case "include_guard":
        return this.guarded.has(this.file) ? "return" : void this.guarded.add(this.file);
      case "block":
        return this.run(body);
      case "if":
        for (const { arguments: condition } of [command, ...command.alternatives]) {
          this.reading.budget.spend(condition.length / 10);
          this.choices.note(condition);
        }
        for (const branch of [command, ...command.alternatives]) {
          const truth = branch.name === "else" || holds(this.variables.valuesOf(branch.arguments), this);
          if (truth !== false) return truth ? this.run(branch.body) : undefined;
        }
        return undefined;
      case "while":
        for (
          let round = 0;
          round < mostWhileRounds && holds(this.variables.valuesOf(command.arguments), this);
          round++
        ) {
          const jump = this.run(body);
          if (jump && jump !== "continue") return jump === "return" ? jump : undefined;
        }
        return undefined;
      case "foreach":
        return this.forEach(words(), body);
      case "function":
      case "macro": {
        const [called = "", ...parameters] = words();
        return void this.defined.set(called.toLowerCase(), { command, parameters });
      }
    }
    const builtIn = this.builtIns.get(name);
    if (builtIn) return void builtIn(words(), this);
    return this.defined.has(name) ? this.call(name, words()) : undefined;
  }

  private forEach([variable = "", ...words]: readonly string[], body: readonly Command[]): Jump {
    const before = this.variables.get(variable);
    let jump: Jump;
    for (const item of this.itemsOf(words)) {
      this.variables.set(variable, item);
      jump = this.run(body);
      if (jump && jump !== "continue") break;
    }
    this.variables.set(variable, before);
    return jump === "return" ? jump : undefined;
  }

  private *itemsOf(words: readonly string[]): Generator<string> {
    if (words[0] === "RANGE") {
      const [first, last, step = 1] = (words.length === 2 ? ["0", words[1]] : words.slice(1)).map(Number);
      for (let number = first!; number <= last! && step > 0; number += step) yield String(number);
    } else if (words[0] === "IN") {
      const items = words.includes("ITEMS") ? words.indexOf("ITEMS") : words.length;
      for (const list of words.slice(2, items)) yield* listOf(this.variables.get(list));
      yield* words.slice(items + 1);
    } else yield* words;
  }

  private call(name: string, words: readonly string[]): Jump {
    const { command, parameters } = this.defined.get(name)!;
    const bindings = new Map([
      ...parameters.map((parameter, index) => [parameter, words[index] ?? ""] as const),
      ...words.slice(0, 10).map((word, index) => [`ARGV${index}`, word] as const),
      ["ARGC", String(words.length)],
      ["ARGV", words.join(";")],
      ["ARGN", words.slice(parameters.length).join(";")],
    ]);
    if (command.name === "macro") return this.withMacroArguments(bindings, () => this.run(command.body));
    this.variables.inScope(() => {
      for (const [parameter, value] of bindings) this.variables.set(parameter, value);
      const file = command.origin.slice(0, command.origin.lastIndexOf(":"));
      this.variables.set("CMAKE_CURRENT_FUNCTION_LIST_DIR", absolute(posix.dirname(file)));
      this.withMacroArguments(new Map(), () => this.run(command.body));
    });
    return undefined;
  }

  private withMacroArguments(bindings: ReadonlyMap<string, string>, work: () => Jump): Jump {
    const outer = this.variables.macroArguments;
    this.variables.macroArguments = bindings;
    const jump = work();
    this.variables.macroArguments = outer;
    return jump;
  }
}

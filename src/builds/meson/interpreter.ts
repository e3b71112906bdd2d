/**
 * Steps through `meson.build` files as `meson setup` would, with no effect outside itself. Whatever asks the machine is
 * unknown, and an `if` on that takes none of its branches. So is the result of a function that is not known.
 */
import { Origins, type Reading } from "../reading.js";
import { and, not, or } from "../truth.js";
import { type Arguments, type Expression, parseMeson, type Statement } from "./syntax.js";
import { callMethod, formatted, type Named, operate, textOf, truthOf, type Value } from "./values.js";

export type BuiltIn = (given: readonly Value[], named: Named) => Value | void;
type Jump = "break" | "continue" | "subdir_done" | "error" | undefined;

export class Interpreter {
  readonly variables = new Map<string, Value>();
  readonly functions = new Map<string, BuiltIn>();
  readonly origins = new Origins();
  /** Of the call that is being run. */
  origin = "";
  /** Whether the project has refused this configuration with `error()`. */
  hasFailed = false;

  constructor(
    private readonly reading: Reading,
    /** Of the file that is being run. */
    public folder: string,
  ) {}

  runFile(folder: string, name: string): void {
    const path = this.reading.listing.findFile(folder, name);
    if (path === undefined) return;
    const outer = this.folder;
    this.folder = folder;
    this.run(this.reading.parsed(path, parseMeson));
    this.folder = outer;
  }

  private run(statements: readonly Statement[]): Jump {
    return this.reading.budget.nested(() => {
      for (const statement of statements) {
        const jump = this.step(statement);
        if (jump ?? this.hasFailed) return jump ?? "error";
      }
      return undefined;
    });
  }

  private step(statement: Statement): Jump {
    const { variables } = this;
    switch (statement.kind) {
      case "expression": {
        const { value } = statement;
        const called = value.kind === "call" && !value.self ? value.name : undefined;
        this.hasFailed ||= called === "error";
        return called === "subdir_done" ? called : void this.evaluate(value);
      }
      case "=":
        return void variables.set(statement.name, this.evaluate(statement.value));
      case "+=": {
        const [before, added] = [variables.get(statement.name), this.evaluate(statement.value)];
        const known = before === undefined && Array.isArray(added) ? [before] : before;
        return void variables.set(statement.name, operate("+", known, added, this.reading.budget));
      }
      case "if":
        for (const { condition, body } of statement.branches) {
          const truth = !condition || truthOf(this.evaluate(condition));
          if (truth !== false) return truth ? this.run(body) : undefined;
        }
        return undefined;
      case "foreach": {
        const items = this.evaluate(statement.items);
        const rounds = items instanceof Map ? [...items] : Array.isArray(items) ? items.map((item) => [item]) : [];
        this.reading.budget.spend(rounds.length);
        for (const values of rounds) {
          statement.names.forEach((name, index) => variables.set(name, values[index]));
          const jump = this.run(statement.body);
          if (jump && jump !== "continue") return jump === "break" ? undefined : jump;
        }
        return undefined;
      }
      default:
        return statement.kind;
    }
  }

  private evaluate(expression: Expression): Value {
    const { budget } = this.reading;
    budget.spend();
    switch (expression.kind) {
      case "constant":
        return expression.value;
      case "name":
        return this.variables.get(expression.name);
      case "string": {
        const { text, isFormat, origin } = expression;
        const value = isFormat ? formatted(text, (name) => this.variables.get(name), budget) : budget.text(text);
        this.origins.note(value, origin);
        return value;
      }
      case "list":
        return expression.positional.map((each) => this.evaluate(each));
      case "dictionary":
        return new Map(expression.named.map(([key, value]) => [textOf(this.evaluate(key)), this.evaluate(value)]));
      case "operation":
        return budget.nested(() => this.operation(expression.operator, expression.operands));
      case "call":
        return budget.nested(() => {
          const self = expression.self && this.evaluate(expression.self);
          const [given, named] = this.argumentsOf(expression);
          this.origin = expression.origin;
          return expression.self
            ? callMethod(self, expression.name, given, named, budget)
            : (this.functions.get(expression.name)?.(given, named) ?? undefined);
        });
    }
  }

  private operation(operator: string, [first, second, third]: readonly Expression[]): Value {
    const left = this.evaluate(first!);
    const truth = truthOf(left);
    if (operator === "not") return not(truth);
    if (operator === "?") return truth === undefined ? undefined : this.evaluate(truth ? second! : third!);
    if (operator === "and") return truth !== false && and(truth, truthOf(this.evaluate(second!)));
    if (operator === "or") return truth === true || or(truth, truthOf(this.evaluate(second!)));
    return operate(operator, left, this.evaluate(second!), this.reading.budget);
  }

  private argumentsOf({ positional, named }: Arguments): [Value[], Named] {
    const given = positional.map((each) => this.evaluate(each));
    const own = new Map(named.map(([key, value]) => [key.kind === "name" ? key.name : "", this.evaluate(value)]));
    const more = own.get("kwargs");
    return [given, more instanceof Map ? (this.reading.budget.spend(more.size), new Map([...more, ...own])) : own];
  }
}

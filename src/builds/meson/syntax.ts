/** Parses Meson's language, by recursive descent. */
import { UncheckableError } from "../../base/errors.js";
import { buildLimits } from "../limits.js";
import { refuseConflicts } from "../reading.js";

export interface Arguments {
  readonly positional: readonly Expression[];
  readonly named: readonly (readonly [key: Expression, value: Expression])[];
}

export type Expression =
  | { readonly kind: "constant"; readonly value: number | boolean }
  | { readonly kind: "string"; readonly text: string; readonly isFormat: boolean; readonly origin: string }
  | { readonly kind: "name"; readonly name: string }
  | ({ readonly kind: "list" | "dictionary" } & Arguments)
  | ({ readonly kind: "call"; readonly name: string; readonly self?: Expression; readonly origin: string } & Arguments)
  /** `[` is indexing, and `?` has three operands. */
  | { readonly kind: "operation"; readonly operator: string; readonly operands: readonly Expression[] };

export type Statement =
  | { readonly kind: "expression"; readonly value: Expression }
  | { readonly kind: "=" | "+="; readonly name: string; readonly value: Expression }
  | { readonly kind: "if"; readonly branches: readonly { condition?: Expression; body: readonly Statement[] }[] }
  | { readonly kind: "foreach"; readonly names: string[]; readonly items: Expression; readonly body: Statement[] }
  | { readonly kind: "break" | "continue" };

const token = /f?'''[^]*?'''|f?'(?:\\.|[^'\\\n])*'|#.*|\\[ \t]*\n|\w+|[=!<>+]=|[^ \t]/g;
/** From the lowest precedence to the highest. */
const binaryOperators = [/^or$/, /^and$/, /^([=!]=|[<>]=?|in|not)$/, /^[+-]$/, /^[*/%]$/];
const escapes: Readonly<Record<string, string>> = { n: "\n", t: "\t", "'": "'", "\\": "\\" };

export function parseMeson(text: string, path: string): Statement[] {
  refuseConflicts(text, path);
  return new Parser(text, path).file();
}

class Parser {
  private readonly tokens: { readonly text: string; readonly line: number }[] = [];
  private at = 0;
  private depth = 0;

  constructor(
    text: string,
    private readonly path: string,
  ) {
    let [line, brackets] = [1, 0];
    for (const [each] of text.matchAll(token)) {
      if (/^[([{]$/.test(each)) brackets++;
      else if (/^[)\]}]$/.test(each)) brackets--;
      // Within brackets, a line end is a blank.
      if (!/^(#|\\\s)/.test(each) && (each !== "\n" || brackets === 0)) this.tokens.push({ text: each, line });
      if (each.includes("\n")) line += each.split("\n").length - 1;
    }
  }

  file(): Statement[] {
    const statements = this.block();
    if (this.next !== "") this.fail();
    return statements;
  }

  private get next(): string {
    return this.tokens[this.at]?.text ?? "";
  }

  private get origin(): string {
    return `${this.path}:${(this.tokens[this.at] ?? this.tokens.at(-1))?.line ?? 1}`;
  }

  private takes(text: string): boolean {
    return this.next === text && ++this.at > 0;
  }

  private expect(text: string): void {
    if (!this.takes(text)) this.fail();
  }

  private name(): string {
    if (!/^[A-Za-z_]\w*$/.test(this.next)) this.fail();
    return this.tokens[this.at++]!.text;
  }

  private fail(): never {
    throw new UncheckableError(`${this.origin} is not valid Meson`);
  }

  private nested<Result>(parse: () => Result): Result {
    if (++this.depth > buildLimits.depth)
      throw new UncheckableError(`its brackets or blocks nest more than ${buildLimits.depth} deep`);
    const result = parse();
    this.depth--;
    return result;
  }

  private block(): Statement[] {
    return this.nested(() => {
      const statements: Statement[] = [];
      while (!/^(|elif|else|endif|endforeach)$/.test(this.next)) {
        if (this.takes("\n")) continue;
        statements.push(this.statement());
        if (this.next !== "") this.expect("\n");
      }
      return statements;
    });
  }

  private statement(): Statement {
    if (this.takes("break")) return { kind: "break" };
    if (this.takes("continue")) return { kind: "continue" };
    if (this.takes("if")) {
      const branches: { condition?: Expression; body: Statement[] }[] = [];
      do branches.push({ condition: this.expression(), body: this.block() });
      while (this.takes("elif"));
      if (this.takes("else")) branches.push({ body: this.block() });
      this.expect("endif");
      return { kind: "if", branches };
    }
    if (this.takes("foreach")) {
      const names = [this.name(), ...(this.takes(",") ? [this.name()] : [])];
      this.expect(":");
      const loop = { kind: "foreach", names, items: this.expression(), body: this.block() } as const;
      this.expect("endforeach");
      return loop;
    }
    const kind = this.tokens[this.at + 1]?.text;
    if (kind !== "=" && kind !== "+=") return { kind: "expression", value: this.expression() };
    const name = this.name();
    this.at++;
    return { kind, name, value: this.expression() };
  }

  private expression(): Expression {
    return this.nested(() => {
      const condition = this.binary(0);
      if (!this.takes("?")) return condition;
      const first = this.expression();
      this.expect(":");
      return { kind: "operation", operator: "?", operands: [condition, first, this.expression()] };
    });
  }

  private binary(level: number): Expression {
    if (level === binaryOperators.length) return this.unary();
    let left = this.binary(level + 1);
    while (binaryOperators[level]!.test(this.next)) {
      const operator = this.takes("not") ? (this.expect("in"), "not in") : this.tokens[this.at++]!.text;
      left = { kind: "operation", operator, operands: [left, this.binary(level + 1)] };
    }
    return left;
  }

  private unary(): Expression {
    if (this.takes("not")) return { kind: "operation", operator: "not", operands: [this.postfix()] };
    if (!this.takes("-")) return this.postfix();
    return { kind: "operation", operator: "-", operands: [{ kind: "constant", value: 0 }, this.postfix()] };
  }

  private postfix(): Expression {
    for (let self = this.primary(); ;) {
      const { origin } = this;
      if (this.takes(".")) {
        const name = this.name();
        this.expect("(");
        self = { kind: "call", name, self, origin, ...this.arguments(")") };
      } else if (this.takes("[")) {
        self = { kind: "operation", operator: "[", operands: [self, this.expression()] };
        this.expect("]");
      } else return self;
    }
  }

  private primary(): Expression {
    const { next, origin } = this;
    if (this.takes("[")) return { kind: "list", ...this.arguments("]") };
    if (this.takes("{")) return { kind: "dictionary", ...this.arguments("}") };
    if (this.takes("(")) {
      const inner = this.expression();
      this.expect(")");
      return inner;
    }
    if (/^(\d|true$|false$)/.test(next)) {
      this.at++;
      return { kind: "constant", value: /^\d/.test(next) ? Number(next) : next === "true" };
    }
    const [, format, quote, body] = /^(f?)('''|')([^]*)\2$/.exec(next) ?? [];
    if (body !== undefined) {
      this.at++;
      const text = quote === "'" ? body.replace(/\\(.)/g, (whole, letter: string) => escapes[letter] ?? whole) : body;
      return { kind: "string", text, isFormat: format !== "", origin };
    }
    const name = this.name();
    return this.takes("(") ? { kind: "call", name, origin, ...this.arguments(")") } : { kind: "name", name };
  }

  private arguments(closer: string): Arguments {
    const positional: Expression[] = [];
    const named: [Expression, Expression][] = [];
    while (!this.takes(closer)) {
      const first = this.expression();
      if (this.takes(":")) named.push([first, this.expression()]);
      else positional.push(first);
      if (this.next !== closer) this.expect(",");
    }
    return { positional, named };
  }
}

import type { TokenRange } from "../../preprocess/token.js";
import type { FunctionDeclaration, FunctionDefinition } from "../tree.js";
import type { Instantiation } from "../typed-unit.js";
import type { FunctionType } from "../types.js";
import type { RecordSymbol } from "./record-symbol.js";
import type { TemplateOrigin } from "./template-symbol.js";

/** One function, however often it is declared. */
export class FunctionSymbol implements FunctionDeclaration {
  readonly kind = "function";
  owner: RecordSymbol | undefined;
  /** A method that is not static: its first parameter is `this`. */
  takesThis = false;
  isVirtual = false;
  neverReturns = false;
  isInternal = false;
  isWeak = false;
  /** How many of the last parameters have a default argument. */
  optionalParameters = 0;
  /** The item that holds its body, if it is `constexpr` and defined where it is declared. */
  constexprBodyAt: number | undefined;
  /** Set by the declaration that has the body. */
  typeBody: (() => FunctionDefinition | undefined) | undefined;
  instantiation: Instantiation | undefined;
  /** Set with `instantiation`. It gives nothing for a method that an explicit specialisation defines like any other. */
  instantiatedBody: (() => FunctionDefinition | undefined) | undefined;
  /** Of an instance of a function template. */
  origin: TemplateOrigin | undefined;

  constructor(
    readonly name: string,
    public type: FunctionType,
    readonly at: TokenRange,
    /** The item that first declares it. */
    readonly position: number,
    /** Declares the items that may hold the body. */
    private readonly findBody?: () => void,
  ) {}

  get definition(): FunctionDefinition | undefined {
    const instance = this.instantiatedBody?.();
    if (instance) return instance;
    if (!this.typeBody) this.findBody?.();
    return this.typeBody?.();
  }
}

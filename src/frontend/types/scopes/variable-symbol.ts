import type { TokenRange } from "../../preprocess/token.js";
import type { Expression, Variable } from "../tree.js";
import type { Instantiation } from "../typed-unit.js";
import type { CType } from "../types.js";

export interface TypedInitializer {
  readonly initializer: Expression;
  /** The variable's type, with an array's length or `auto` filled in. */
  readonly type: CType;
}

/** One variable, however often it is declared. Outside a function its initialiser is typed on first use. */
export class VariableSymbol implements Variable {
  readonly kind = "variable";
  alignBytes: number | undefined;
  hasUnknownAttribute = false;
  isWeak = false;
  hasExternalLinkage = false;
  /** Its initialiser's value may stand for it in a constant expression. */
  isConstant = false;
  instantiation: Instantiation | undefined;
  private typeInitializer: (() => TypedInitializer) | undefined;
  private typeNeedsInitializer = false;
  private typedInitializer: Expression | undefined;

  constructor(
    readonly name: string,
    public declaredType: CType,
    public storage: Variable["storage"],
    public at: TokenRange,
    public typeAt: TokenRange,
  ) {}

  get type(): CType {
    if (this.typeNeedsInitializer) this.initialize();
    return this.declaredType;
  }

  get initializer(): Expression | undefined {
    this.initialize();
    return this.typedInitializer;
  }

  setInitializer(typeInitializer: () => TypedInitializer, decidesType: boolean): void {
    this.typeInitializer = typeInitializer;
    this.typeNeedsInitializer = decidesType;
  }

  /** Does nothing while the initialiser is being typed, since it may name its own variable. */
  private initialize(): void {
    const { typeInitializer } = this;
    if (!typeInitializer) return;
    this.typeInitializer = undefined;
    const typed = typeInitializer();
    this.typedInitializer = typed.initializer;
    this.declaredType = typed.type;
  }
}

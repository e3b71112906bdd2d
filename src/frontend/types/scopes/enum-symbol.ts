import type { TokenRange } from "../../preprocess/token.js";
import { makeType } from "../make-type.js";
import type { EnumAttribute, EnumDeclaration, Enumerator, EnumType } from "../types.js";
import { Scope } from "./scope.js";

/** An enum, filled in when its body is met, which may be after a forward declaration. */
export class EnumSymbol implements EnumDeclaration {
  readonly type: EnumType = makeType({ kind: "enum", declaration: this });
  readonly members: Scope;
  readonly enumerators: Enumerator[] = [];
  name: string | undefined;
  extent: TokenRange;
  hasBody = false;
  isScoped = false;
  hasFixedType = false;
  attributes: readonly EnumAttribute[] = [];
  underlying: EnumDeclaration["underlying"];
  alignBytes: number | undefined;

  constructor(
    readonly tag: string | undefined,
    public at: TokenRange,
    home: Scope,
  ) {
    this.name = tag === undefined ? undefined : home.prefix + tag;
    this.extent = at;
    this.members = new Scope(home);
  }

  moveOutOf(fileScope: Scope, shared: Scope): void {
    if (this.members.parent === fileScope) this.members.parent = shared;
  }

  get fileScope(): object {
    return this.members.fileScope;
  }
}

/** What rules may ask about values: where a pointer came from, how it is used, and what range an integer has. */
import type {
  Call,
  Comparison,
  Conversion,
  Expression,
  FunctionDeclaration,
  Member,
  Variable,
} from "../frontend/types/tree.js";
import type { CType, Field, RecordDeclaration } from "../frontend/types/types.js";
import type { ExitSite } from "./effects/exit-sites.js";

/**
 * The whole program on one target, so an answer may hold nodes and types of other units. A function is analysed when a question first touches it, and no answer depends on the
 * questions before it. `calls` always lists the calls that lead from the place asked about to the answer, outermost first.
 */
export interface Flow {
  /**
   * Everything a pointer, or an integer that holds an address, may point to. It follows locals, members, globals,
   * conversions and what callees return or store in an out-parameter. A null pointer adds nothing, nor does a marker such as `(void *)-1`.
   */
  readonly originsOf: (pointer: Expression) => readonly Origin[];
  /** For an origin in a parameter: the same place as each caller passes it. */
  readonly originsInCallers: (origin: Origin) => CallerOrigins;
  /** For a read of a parameter: what each direct call of its function passes. */
  readonly argumentsFor: (read: Expression) => readonly Expression[];
  /** For a read of a member or a static variable: the values that the program stores in it. */
  readonly valuesStoredIn: (read: Expression) => readonly Expression[];
  /** The reads and writes made through a pointer from here on, nearest first: through copies and casts, and in callees. */
  readonly accessesOf: (pointer: Expression) => readonly Access[];
  /**
   * The same from everywhere in the program that names this variable or member: through its address if it is an array, and
   * through its value if it is a pointer. Undefined where it is used too widely to follow.
   */
  readonly accessesThroughAny: (lvalue: Expression) => readonly Access[] | undefined;
  /**
   * For a pointer that is stored in a struct's member: each place where the program reads that member or takes its address.
   * Undefined where it is stored elsewhere, or the member is used too widely to follow.
   */
  readonly usesOfMemberGiven: (pointer: Expression) => readonly Expression[] | undefined;
  /** Whether the program names one of a record's members. Undefined where too many files may. */
  readonly isAnyMemberUsed: (record: RecordDeclaration, at: Expression) => boolean | undefined;
  /** The reads and writes of some storage that the function around `place` makes through pointers, in order. */
  readonly accessesTo: (storage: Storage, place: Expression) => readonly StorageAccess[];
  /**
   * The memory that is given a new type here. A conversion has at most one view, its own. A call has one for each
   * conversion that an argument, or a pointer that is kept in one, meets in the callee or in a callback. A pointer
   * that is read from a union has one if another pointer was stored there.
   */
  readonly viewsAt: (node: Conversion | Call | Member) => readonly View[];
  /** Whether the function looks at the low bits of this pointer's address, or of another into the same object. */
  readonly isAlignmentTested: (pointer: Expression) => boolean;
  /** The same, unless that is only to round it and so make another pointer. */
  readonly areLowBitsRead: (pointer: Expression) => boolean;

  /** As `isAlignmentTested`, or it is given to a function with no body whose name suggests so. That may lift a doubt, and never a proof. */
  readonly mayBeAlignmentTested: (pointer: Expression) => boolean;

  /** Whether any unit of the program defines it. */
  readonly isDefined: (variable: Variable) => boolean;
  /** The size that a call of a standard allocator asks for, if it is a constant. */
  readonly bytesAllocatedBy: (call: Call) => number | undefined;
  /** What a standard function does to memory, or a function that the config names as one. */
  readonly transferOf: (call: Call) => Transfer | undefined;
  /** The records whose bytes leave or enter the program by way of this place, nested ones included. */
  readonly exitsAt: (site: ExitSite) => readonly Exit[];
  /** The functions that a pointer is known to hold on some path, whatever it was converted to on the way. */
  readonly functionsOf: (pointer: Expression) => readonly FunctionDeclaration[];
  /**
   * The values an integer can have here, from its type, bit-field width, masks, assignments, guards and what callees
   * return. An enum may hold any value of its underlying type. Undefined when the type is unknown or no integer.
   */
  readonly valueRangeOf: (integer: Expression, calls?: readonly Call[]) => ValueRange | undefined;
  readonly isMultipleOf: (integer: Expression, factor: number) => boolean;
  /** Whether an integer is no constant by its own function, whatever the callers make it. */
  readonly isPassedIn: (integer: Expression) => boolean;
  /**
   * The other way: how many of an integer's low bits are looked at, through masks, shifts, conversions, locals and
   * callees. Infinite where all may be.
   */
  readonly usedBitsOf: (integer: Expression) => number;
  /** Whether a remainder makes the steps to a pointer add up to a multiple of this, as in `p + n + (4 - n % 4)`. */
  readonly isMovedByRoundedCount: (pointer: Expression, alignBytes: number) => boolean;
  /** The comparisons of this same value that every path here has been through, nearest first. */
  readonly guardsOn: (value: Expression) => readonly Guard[];
  /**
   * The expressions that a value is a copy of, through locals, members and `?:`; itself if it is no copy. A conversion
   * is a source like any other.
   */
  readonly sourcesOf: (value: Expression) => readonly Expression[];
  /** What the callee's `return` statements give. Empty if its body is not visible. */
  readonly resultsOf: (call: Call) => readonly Expression[];
  /** The other way from `sourcesOf`: the value itself, and each read in its function of a local or member that it was stored in. */
  readonly copiesOf: (value: Expression) => readonly Expression[];
  /** For an lvalue: what its function stored in it last, on each path. Undefined if one is unknown. */
  readonly valuesLastStoredIn: (lvalue: Expression) => readonly Expression[] | undefined;
  /**
   * For a member of a union: the write that came last on each path here. Empty if some path has no known one, or if a
   * tag has been tested since.
   */
  readonly lastUnionWrites: (member: Member) => readonly UnionWrite[];
  /** Whether `later` can run after `earlier` in one function, short of another turn of a loop around both. */
  readonly mayFollow: (earlier: Expression, later: Expression) => boolean;
  /** False in code that a jump cuts off, or a condition that cannot hold: the other arm of `if (sizeof(long) == 8)`, say. */
  readonly isReachable: (expression: Expression) => boolean;
  /** The conditions that every path to an expression has been through, less those that the arguments of `calls` decide. */
  readonly openTestsBefore: (expression: Expression, calls: readonly Call[]) => readonly Expression[];
  /** Whether a call may get to an expression in its callee: its arguments do not rule that out, nor does a switch hide it. */
  readonly isReachedBy: (call: Call, expression: Expression) => boolean;
}

/** `bytes` plus any multiple of `strideBytes`. A stride of 0 makes it exact, and one of 1 says nothing. */
export interface Offset {
  readonly bytes: number;
  readonly strideBytes: number;
}

/** What a pointer points into. Within a unit, two origins in the same storage have the very same `Storage` object. */
export type Storage =
  | { readonly kind: "variable"; readonly variable: Variable; readonly type: CType }
  /** A compound literal, a temporary or a string. */
  | { readonly kind: "literal"; readonly at: Expression; readonly type: CType }
  /** It has no declared type, unless it comes from `new`. */
  | { readonly kind: "allocation"; readonly at: Expression; readonly type: CType | undefined }
  | { readonly kind: "fixed"; readonly at: Expression; readonly address: bigint; readonly type: undefined }
  | { readonly kind: "function"; readonly function: FunctionDeclaration; readonly type: undefined }
  /** What a caller passes. `type` is what the pointer's own type says; the storage may go on before and after it. */
  | { readonly kind: "parameter"; readonly variable: Variable; readonly type: CType | undefined }
  /** The same for a pointer that was loaded from memory, or returned by a function we cannot see. */
  | { readonly kind: "outside"; readonly at: Expression; readonly type: CType | undefined }
  /** The analysis lost track. */
  | { readonly kind: "unknown"; readonly type: undefined };

export interface Origin {
  readonly storage: Storage;
  readonly offset: Offset;
  /** What is known of the address's low bits. Undefined where nothing says: a `void *`, an unknown type. */
  readonly address: Offset | undefined;
  /** The innermost object that the code named on the way: the member in `&s->member`, the array in `&a[i]`. */
  readonly object: NamedObject | undefined;
  /** How the pointer came here from another function, the first step first. */
  readonly route: readonly RouteStep[];
}

export interface RouteStep {
  /** `stored` is in a member or a global, where another function finds it. */
  readonly kind: "passed" | "returned" | "stored";
  readonly at: Expression;
}

interface NamedObject {
  readonly lvalue: Expression;
  /** Of the pointer, from the start of this object. */
  readonly offset: Offset;
}

export interface CallerOrigins {
  readonly passed: readonly { readonly call: Call; readonly origin: Origin }[];
  /** False if there are none, or if it may also be called through a pointer that is not followed. Tests and examples do not count. */
  readonly isComplete: boolean;
}

export interface Access {
  /** The lvalue, or the call that is given the pointer. */
  readonly at: Expression;
  /** `unseen` is a function with no visible body, which counts as accessing its parameter's pointee type. */
  readonly by: "lvalue" | "library" | "unseen";
  readonly reads: boolean;
  readonly writes: boolean;
  /** The type of the lvalue, or the parameter's pointee, which may be `void`. */
  readonly type: CType;
  /** From the pointer that was asked about. */
  readonly offset: Offset;
  /** Undefined for a length that is no constant, given the arguments of `calls`. */
  readonly sizeBytes: number | undefined;
  /** For a call, the argument that gives the length. */
  readonly length: Expression | undefined;
  readonly transfer: Transfer | undefined;
  /** The last conversion on the way that changed the pointee type. */
  readonly cast: Conversion | undefined;
  readonly calls: readonly Call[];
  /** The stores and returns by which the pointer left the function that was asked about, before `calls`. */
  readonly route: readonly RouteStep[];
}

export interface StorageAccess {
  /** Or a call that is lent the storage, and may write anywhere in it. */
  readonly lvalue: Expression;
  readonly reads: boolean;
  readonly writes: boolean;
  /** From the start of the storage. */
  readonly offset: Offset;
  /** The object that the pointer itself points to: `*p` in `p->a.b`. */
  readonly whole: { readonly lvalue: Expression; readonly offset: Offset };
}

/** Memory seen as a type that is neither `void` nor unknown. */
export interface View {
  readonly cast: Conversion;
  /** The new pointee type. */
  readonly type: CType;
  /** Where the converted pointer points. */
  readonly origins: readonly Origin[];
  /** The accesses made before the pointer is converted again, with offsets from it. Worked out on first use. */
  readonly accesses: readonly Access[];
  /** The converted pointer is itself stored outside its function's locals, as a free list keeps a block. */
  readonly isKept: boolean;
  /** Empty when the cast is in the function asked about. */
  readonly calls: readonly Call[];
}

/** A call that works on a block of memory. */
export interface Transfer {
  readonly call: Call;
  /** `io` moves bytes between the program and a file, a socket or a device. */
  readonly effect: "copy" | "compare" | "fill" | "io";
  /** The block written and the block read. A comparison reads both. */
  readonly destination: Expression | undefined;
  readonly source: Expression | undefined;
  /** The arguments whose product is the length in bytes: two for `fwrite`. */
  readonly lengths: readonly Expression[];
  readonly sizeBytes: number | undefined;
}

export interface Exit {
  readonly record: RecordDeclaration;
  /** `buffer` is a copy to or from bytes, or a record laid over them. */
  readonly by: "io" | "buffer" | "fixed-address";
  /** The call or cast that shows it. */
  readonly at: Expression;
  readonly calls: readonly Call[];
}

export interface ValueRange {
  readonly min: bigint;
  readonly max: bigint;
}

export interface Guard {
  readonly comparison: Comparison;
  /** The operand that holds the value, with the conversions around it. */
  readonly operand: Expression;
  /** How the comparison came out. */
  readonly holds: boolean;
}

export interface UnionWrite {
  readonly field: Field;
  readonly at: Expression;
}

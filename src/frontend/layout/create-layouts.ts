import { memoised } from "../../base/memoised.js";
import type { Language } from "../../files/language.js";
import type { Abi } from "../../targets/abi.js";
import type { ScalarLayout } from "../../targets/target.js";
import { innermostElement } from "../types/type-queries.js";
import type { ArrayType, Contents, CType, Field, RecordDeclaration, RecordDefinition } from "../types/types.js";
import type { FieldLayout, Layout, Layouts, RecordLayout } from "./layout.js";
import { type Member, roundUp } from "./members.js";
import { placeMicrosoft } from "./microsoft.js";
import { placeMingw } from "./mingw.js";
import { atomicLayout, integerRangeOf, scalarLayoutOf } from "./scalars.js";
import { placeSystemV } from "./system-v.js";

/** They lie on the definition, so the units that share a record share its layout. Another target may borrow it too. */
const layoutsOf = memoised<RecordDefinition, KnownLayout[]>(() => []);

interface KnownLayout {
  readonly target: Abi;
  readonly layout: ComputedRecord | undefined;
}

export function createLayouts(target: Abi, language: Language): Layouts {
  const calculator = new LayoutCalculator(target, language);
  return {
    layoutOf: (type) => calculator.layoutOf(type),
    recordLayoutOf: (record) => calculator.recordLayoutOf(record),
    rangeOf: (type) => integerRangeOf(target, type),
    preferredAlignOf: (type) => calculator.preferredAlignOf(type),
  };
}

interface ComputedRecord extends RecordLayout {
  /** The most that it or any member demands with `aligned` or `alignas`. Zero for nothing. */
  readonly requiredAlignBytes: number;
  /** A C++ class with no data, which takes no room as a base. */
  readonly isEmpty: boolean;
  /** The empty classes of which it has an object at offset zero, itself included. */
  readonly emptyClassesAtStart: readonly RecordDefinition[];
  /** Plain old data, as C++03 meant it. */
  readonly isPod: boolean;
  /** The room it takes as a base. Only plain old data keeps its tail padding there. */
  readonly baseSizeBits: number;
}

function layout(sizeBytes: number, alignBytes: number): Layout | undefined {
  return Number.isSafeInteger(8 * sizeBytes) ? { sizeBytes, sizeBits: 8 * sizeBytes, alignBytes } : undefined;
}

class LayoutCalculator {
  private readonly begun = new Set<RecordDefinition>();

  constructor(
    private readonly target: Abi,
    private readonly language: Language,
  ) {}

  layoutOf(type: CType): Layout | undefined {
    const natural = this.naturalLayoutOf(type);
    return natural && layout(natural.sizeBytes, type.alignBytes ?? natural.alignBytes);
  }

  preferredAlignOf(type: CType): number | undefined {
    if (type.alignBytes !== undefined) return type.alignBytes;
    if (type.kind === "array") return this.preferredAlignOf(type.element);
    const natural = this.naturalLayoutOf(type);
    return natural && (natural.preferredAlignBytes ?? natural.alignBytes);
  }

  recordLayoutOf(record: RecordDeclaration): ComputedRecord | undefined {
    const { definition } = record;
    if (!definition?.hasKnownLayout) return undefined;
    const layouts = layoutsOf(definition);
    const known = layouts.find(({ target }) => target === this.target);
    // A record that holds itself has no layout.
    if (known || this.begun.has(definition)) return known?.layout;
    this.begun.add(definition);
    const layout = this.layOut(record, definition);
    layouts.push({ target: this.target, layout });
    return layout;
  }

  /** Without any `aligned` on the type's own typedef. */
  private naturalLayoutOf(type: CType): ScalarLayout | undefined {
    if (type.kind === "array") return this.arrayLayout(type, type.length);
    if (type.kind === "unknown") return type.contents && this.standardArrayLayout(type.contents);
    const plain = type.kind === "record" ? this.recordLayoutOf(type.declaration) : scalarLayoutOf(this.target, type);
    return plain && type.isAtomic ? atomicLayout(this.target, plain) : plain;
  }

  private arrayLayout({ element }: Pick<ArrayType, "element">, length: bigint | undefined): Layout | undefined {
    const one = length === undefined || length < 0n ? undefined : this.layoutOf(element);
    return one && layout(roundUp(one.sizeBytes * Number(length), one.alignBytes), one.alignBytes);
  }

  /** It is a struct around an array. Undefined where packing or alignment could make that differ from the bare array. */
  private standardArrayLayout({ element, length }: Contents): Layout | undefined {
    const { packsStructs, packBytes } = this.target;
    if (!length || packsStructs || packBytes !== undefined) return undefined;
    const isPlain = this.requiredAlignOf(element) === 0 && this.recordIn(element)?.isPod !== false;
    return isPlain ? this.arrayLayout({ element }, length) : undefined;
  }

  private requiredAlignOf(type: CType): number {
    const held = type.kind === "array" ? type.element : type;
    if (held !== type) return Math.max(type.alignBytes ?? 0, this.requiredAlignOf(held));
    const record = type.kind === "record" ? this.recordLayoutOf(type.declaration) : undefined;
    const isDeclaredAligned =
      (type.kind === "record" && type.declaration.definition?.alignBytes !== undefined) ||
      (type.kind === "enum" && type.declaration.alignBytes !== undefined);
    const own = type.alignBytes ?? (isDeclaredAligned ? this.layoutOf(type)?.alignBytes : 0);
    return Math.max(own ?? 0, record?.requiredAlignBytes ?? 0);
  }

  private memberOf(field: Field, isInPackedRecord: boolean): Member | undefined {
    const { type, widthBits } = field;
    const isFlexible = type.kind === "array" && type.length === undefined && !type.hasUnknownLength;
    const natural = isFlexible ? this.arrayLayout(type, 0n) : this.naturalLayoutOf(type);
    if (!natural || (widthBits !== undefined && (widthBits < 0 || widthBits > 8 * natural.sizeBytes))) return undefined;
    return {
      typeSizeBits: 8 * natural.sizeBytes,
      typeAlignBits: 8 * (type.alignBytes ?? natural.alignBytes),
      naturalAlignBits: 8 * natural.alignBytes,
      requiredAlignBits: 8 * this.requiredAlignOf(type),
      ownAlignBits: 8 * (field.alignBytes ?? 0),
      widthBits,
      isNamed: field.name !== undefined,
      isPacked: field.isPacked || isInPackedRecord,
    };
  }

  /** An empty base takes no room, except that MSVC keeps two of them a byte apart. */
  private baseMember(base: ComputedRecord, followsEmptyBase: boolean, isInPackedRecord: boolean): Member {
    const isSpaced = base.isEmpty && followsEmptyBase && this.target.compiler === "msvc";
    return {
      typeSizeBits: base.isEmpty ? (isSpaced ? 8 : 0) : base.baseSizeBits,
      typeAlignBits: 8 * base.alignBytes,
      naturalAlignBits: 8 * base.alignBytes,
      requiredAlignBits: 8 * base.requiredAlignBytes,
      ownAlignBits: 0,
      widthBits: undefined,
      isNamed: true,
      isPacked: isInPackedRecord && this.target.compiler === "msvc",
    };
  }

  private layOut(record: RecordDeclaration, definition: RecordDefinition): ComputedRecord | undefined {
    const { target } = this;
    const isUnion = record.keyword === "union";
    const bases = definition.bases.map((base) => this.recordIn(base));
    const isPacked =
      definition.isPacked || (target.packsStructs && target.compiler === "gcc" && !this.isOpaqueVaList(record));
    const own = definition.fields.map((field) => this.memberOf(field, isPacked && this.canBePacked(field.type)));
    if (!bases.every(isDefined) || !own.every(isDefined)) return undefined;
    // Whether a later member may use the padding of a base depends on more than is known here.
    if (bases.filter((base) => !base.isEmpty).length + Math.min(own.length, 1) > 1) return undefined;

    const members = [
      ...bases.map((base, index) => this.baseMember(base, bases[index - 1]?.isEmpty ?? false, isPacked)),
      ...own,
    ];
    const place = target.bitFields !== "msvc" ? placeSystemV : target.compiler === "gcc" ? placeMingw : placeMicrosoft;
    const [packBits, ownAlignBits] = [8 * this.packLimitOf(definition), 8 * (definition.alignBytes ?? 0)];
    const { placements, endBits, alignBits } = place({ target, isUnion, packBits, ownAlignBits, members });

    const fields = new Map<Field, FieldLayout>();
    bases.forEach((base, index) => {
      for (const [field, inBase] of base.fields) {
        fields.set(field, { ...inBase, offsetBits: placements[index]!.offsetBits + inBase.offsetBits });
      }
    });
    definition.fields.forEach((field, index) => {
      const { offsetBits, alignBits } = placements[bases.length + index]!;
      const sizeBits = field.widthBits ?? own[index]!.typeSizeBits;
      fields.set(field, { offsetBits, sizeBits, alignBytes: Math.max(1, alignBits / 8) });
    });

    // Two objects of one empty class cannot share an address, and a class where they would is not standard-layout.
    const atStart = definition.fields.filter((field) => fields.get(field)!.offsetBits === 0);
    const ofBases = bases.flatMap((base) => base.emptyClassesAtStart);
    const ofMembers = atStart.flatMap(({ type }) => this.recordIn(type)?.emptyClassesAtStart ?? []);
    if (ofBases.some((empty, index) => ofMembers.includes(empty) || ofBases.indexOf(empty) < index)) return undefined;

    const requiredAlignBytes =
      members
        .filter((member) => member.widthBits === undefined || target.compiler !== "msvc")
        .reduce((most, member) => Math.max(most, member.requiredAlignBits, member.ownAlignBits), ownAlignBits) / 8;
    const alignBytes = Math.max(alignBits, ownAlignBits) / 8;
    const hasArray = definition.fields.some(({ type }) => type.kind === "array");
    const roundingBytes = this.sizeRoundingOf(definition, alignBytes, requiredAlignBytes);
    const isPod =
      !this.isOpaqueVaList(record) &&
      (bases.length === 0 || (this.allowsBasesInPod() && bases.every((base) => base.isPod))) &&
      definition.fields.every(({ type }) => this.recordIn(type)?.isPod ?? true);
    const sizeBytes =
      roundUp(endBits / 8, roundingBytes) || this.sizeOfNothing(alignBytes, requiredAlignBytes, hasArray);
    const isEmpty = bases.every((base) => base.isEmpty) && own.every((member) => member.widthBits === 0);
    const whole = layout(sizeBytes, alignBytes);
    return (
      whole && {
        ...whole,
        ...(requiredAlignBytes === 0 && this.alignmentAsInteger(whole)),
        fields,
        requiredAlignBytes,
        isEmpty,
        emptyClassesAtStart: [...new Set([...ofBases, ...ofMembers, ...(isEmpty ? [definition] : [])])],
        isPod,
        baseSizeBits: isPod || target.compiler === "msvc" ? whole.sizeBits : roundUp(endBits, 8),
      }
    );
  }

  /** MSVC's C++ pads a packed class only as far as the packing allows, whatever a bit-field has aligned it to. */
  private sizeRoundingOf(definition: RecordDefinition, alignBytes: number, requiredAlignBytes: number): number {
    if (this.target.compiler !== "msvc" || this.language.name === "c") return alignBytes;
    const limitBytes = definition.isPacked ? 1 : this.packLimitOf(definition);
    if (limitBytes > this.target.pointer.sizeBytes) return alignBytes;
    return Math.max(Math.min(alignBytes, limitBytes), requiredAlignBytes);
  }

  /** Apple's ABI for Arm takes plain old data in the sense of C++11, and never reuses the padding of such a base. */
  private allowsBasesInPod(): boolean {
    return "__APPLE__" in this.target.macros && "__aarch64__" in this.target.macros;
  }

  /** G++ does not take its own `va_list` for plain old data. */
  private isOpaqueVaList({ tag }: RecordDeclaration): boolean {
    return tag === "__va_list_tag" && this.target.compiler === "gcc" && this.language.name === "c++";
  }

  private recordIn(type: CType): ComputedRecord | undefined {
    const element = innermostElement(type);
    return element.kind === "record" ? this.recordLayoutOf(element.declaration) : undefined;
  }

  /** A record's `packed` leaves out a member whose class is neither plain old data nor packed itself. */
  private canBePacked(type: CType): boolean {
    const { compiler, packsStructs } = this.target;
    const held = compiler === "gcc" ? innermostElement(type) : type;
    if (held.kind !== "record" || compiler === "msvc") return true;
    const { definition } = held.declaration;
    const staysPacked =
      compiler !== "gcc" ||
      definition?.fields.every((field) => this.recordIn(field.type)?.isPod !== false || this.canBePacked(field.type));
    const isPacked =
      definition?.isPacked || (compiler === "gcc" && packsStructs && !this.isOpaqueVaList(held.declaration));
    return this.recordIn(held)?.isPod !== false || (isPacked && staysPacked === true);
  }

  /** GCC reads a bare `-fpack-struct` as `packed` on every record and then ignores the pragma; Clang, as `#pragma pack(1)`. */
  private packLimitOf({ packBytes }: RecordDefinition): number {
    const { packsStructs, compiler } = this.target;
    if (packsStructs) return compiler === "gcc" ? Infinity : (packBytes ?? 1);
    return packBytes ?? this.target.packBytes ?? Infinity;
  }

  /** On i386, GCC aligns a record that an `_Atomic` member has made just like a `long long` as it does a `long long`. */
  private alignmentAsInteger({ sizeBytes, alignBytes }: Layout): ScalarLayout | undefined {
    const integer = this.target.integers["long long"];
    return sizeBytes === integer.sizeBytes && alignBytes === integer.preferredAlignBytes ? integer : undefined;
  }

  /** The size of a record whose members take no room. */
  private sizeOfNothing(alignBytes: number, requiredAlignBytes: number, hasArray: boolean): number {
    const isCpp = this.language.name === "c++";
    if (this.target.compiler !== "msvc") return isCpp && !hasArray ? alignBytes : 0;
    return isCpp || requiredAlignBytes >= 4 ? alignBytes : 4;
  }
}

function isDefined<T>(value: T | undefined): value is T {
  return value !== undefined;
}

/** The real compiler behind each built-in target, and the few facts about it that no probe can find out. */
import type { TargetFields } from "../../src/targets/fields.js";

export interface Toolchain {
  readonly name: string;
  readonly command: readonly string[];
  /** Arguments that find the C library's headers. Undefined where Debian has no library for the target. */
  readonly library: readonly string[] | undefined;
  readonly stated: TargetFields;
}

function toolchain(name: string, command: string, library: string | undefined, stated: TargetFields): Toolchain {
  return { name, command: command.split(" "), library: library?.split(" ").filter(Boolean), stated };
}

function hosted(description: string, heapAlign: number, more: TargetFields = {}): TargetFields {
  return { description, "bare-metal": false, "unaligned-access": "tolerated", "heap-align": heapAlign, ...more };
}

function bareMetal(description: string, heapAlign: number, more: TargetFields = {}): TargetFields {
  return { description, "bare-metal": true, "unaligned-access": "traps", "heap-align": heapAlign, ...more };
}

const trapsWide: TargetFields = { "unaligned-access": "traps-wide" };
const picolibc = "-isystem /usr/lib/picolibc/riscv64-unknown-elf/include";

function cortexM(cpu: string, compiler: "gcc" | "clang"): Toolchain {
  const [name, core] = [`cortex-${cpu}`, `Arm Cortex-${cpu.toUpperCase().replace("PLUS", "+")}`];
  const access = isBaseline(cpu) ? {} : trapsWide;
  return compiler === "gcc"
    ? toolchain(name, `arm-none-eabi-gcc -mcpu=${name}`, "", bareMetal(`${core}, GCC with newlib`, 8, access))
    : toolchain(
        `${name}-clang`,
        `clang-19 --target=arm-none-eabi -mcpu=${name}`,
        "-isystem /usr/include/newlib",
        bareMetal(`${core}, Clang with newlib`, 8, access),
      );
}

function isBaseline(cpu: string): boolean {
  return ["m0", "m0plus", "m1", "m23"].includes(cpu);
}

export const toolchains: readonly Toolchain[] = [
  toolchain("x86_64-linux", "gcc", "", hosted("64-bit x86 Linux, GCC with glibc", 16)),
  toolchain(
    "i386-linux",
    "gcc -m32",
    "-idirafter /usr/include/x86_64-linux-gnu",
    hosted("32-bit x86 Linux, GCC with glibc", 16),
  ),
  toolchain("aarch64-linux", "aarch64-linux-gnu-gcc", "", hosted("64-bit Arm Linux, GCC with glibc", 16)),
  toolchain(
    "arm-linux",
    "clang-19 --target=armv7-linux-gnueabihf",
    "-nostdlibinc -isystem /usr/arm-linux-gnueabihf/include",
    hosted("32-bit Armv7 Linux, Clang with glibc", 8, trapsWide),
  ),
  toolchain(
    "x86_64-windows",
    "clang-19 --target=x86_64-pc-windows-msvc",
    undefined,
    hosted("64-bit x86 Windows, Clang standing in for MSVC", 16, {
      "strict-aliasing": false,
      "library-macros": { BUFSIZ: 512, MB_LEN_MAX: 5, FILENAME_MAX: 260, CLOCKS_PER_SEC: "1000L" },
    }),
  ),
  cortexM("m0", "gcc"),
  cortexM("m4", "gcc"),
  toolchain(
    "riscv32",
    "riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32",
    picolibc,
    bareMetal("32-bit RISC-V, GCC with picolibc", 8),
  ),
  toolchain("riscv64", "riscv64-unknown-elf-gcc", picolibc, bareMetal("64-bit RISC-V, GCC with picolibc", 16)),
  toolchain(
    "avr",
    "avr-gcc -mmcu=atmega328p",
    "",
    bareMetal("8-bit AVR, GCC with avr-libc", 1, { "unaligned-access": "tolerated" }),
  ),
  toolchain(
    "msp430",
    "clang-19 --target=msp430",
    undefined,
    bareMetal("16-bit MSP430, Clang", 2, { "unaligned-access": "misreads" }),
  ),
  toolchain("xtensa", "xtensa-lx106-elf-gcc", "", bareMetal("Xtensa, GCC with picolibc", 4)),
  toolchain(
    "pic32",
    "clang-19 --target=mipsel-none-elf",
    undefined,
    bareMetal("PIC32 (little-endian MIPS32), Clang", 8),
  ),
  toolchain("powerpc", "powerpc-linux-gnu-gcc", "", hosted("32-bit big-endian PowerPC Linux, GCC with glibc", 16)),
  toolchain("wasm32", "clang-19 --target=wasm32", undefined, hosted("32-bit WebAssembly, Clang", 16)),
];

/** Recorded as their differences from `stated.base`, which comes earlier in the list or is a main target. */
export const variants: readonly Toolchain[] = ["m0", "m4", "m0plus", "m1", "m23", "m3", "m7", "m33", "m55"].flatMap(
  (cpu) => {
    const main = isBaseline(cpu) ? "cortex-m0" : "cortex-m4";
    const from = (base: string, variant: Toolchain): Toolchain => ({ ...variant, stated: { ...variant.stated, base } });
    return main === `cortex-${cpu}`
      ? [from(main, cortexM(cpu, "clang"))]
      : [from(main, cortexM(cpu, "gcc")), from(`${main}-clang`, cortexM(cpu, "clang"))];
  },
);

/** The arguments that make the standard headers available: the library's, or else the compiler's own few. */
export function headerArguments({ library }: Toolchain): readonly string[] {
  return library ?? ["-ffreestanding", "-nostdlibinc"];
}

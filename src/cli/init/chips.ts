/** Recognises a CPU by its part number, for the build files that name a chip and leave the compiler to a framework. */

/** The first that fits a word is its target. */
const parts: readonly (readonly [RegExp, string])[] = [
  [/^at(x?mega|tiny)\d|^at90(usb|can|pwm)|^avr\d+[de][a-d]/, "avr"],
  [/^stm32f0|^nrf51|^lpc11/, "cortex-m0"],
  [/^stm32[glcu]0|^rp2040|^(at)?sam[dlc][12]\d|^mkl\d/, "cortex-m0plus"],
  [/^stm32(f[12]|l1)|^lpc1[378]|^(at)?sam3/, "cortex-m3"],
  [/^stm32[fh]7|^m?imxrt1|^(at)?sam[esv]7/, "cortex-m7"],
  [/^stm32([luh]5|wba)|^rp2350|^nrf(53|54|91)|^lpc55/, "cortex-m33"],
  [/^stm32(f[34]|[gl]4|w[bl])|^nrf52|^(at)?sam(4|[de]5)|^tm4c|^mk[26]\d|^lpc4[03]/, "cortex-m4"],
  [/^esp32[chp]\d|^gd32v|^ch32v/, "riscv32"],
  [/^esp32(s\d)?$/, "esp32"],
  [/^esp8266$/, "xtensa"],
];

export function targetsOfChipsIn(text: string): string[] {
  const words = new Set(
    text
      .replaceAll("-D", " ")
      .toLowerCase()
      .match(/[a-z]+\d[a-z\d]*/g),
  );
  return [...new Set([...words].flatMap((word) => parts.find(([sign]) => sign.test(word))?.[1] ?? []))];
}

/** Finds the copies of vendors' SDKs that a repository carries. */
import { type Stated, stated } from "./build.js";
import { foldersAbove, isSourcePath } from "./listing.js";

/**
 * Each captures the SDK's folder, from a file that only it has or from the name under which its vendor's tool copies it.
 * Projects also copy an SDK's headers in among their own, so some need a source file of the SDK's in that folder too.
 */
const signs: readonly (readonly [sign: RegExp, name: string, source?: string])[] = [
  [/^(.*\/)?stm32\w{2,5}[-_](hal|stdperiph)[-_]driver(?=\/)/i, "STM32 drivers"],
  [/^.+(?=\/Inc\/stm32\w+_hal_def\.h$)/, "STM32 drivers"],
  [/^(.*\/)?(Middlewares\/(ST|Third_Party)|Drivers\/BSP\/Components)(?=\/)/, "STM32Cube middleware"],
  [/^.+\/Core(?=\/Inc\/usb[dh]_core\.h$)/, "STM32Cube middleware"],
  [
    /^(.*cmsis.*|(.*\/)?Core)(?=\/Include\/core_cm\w+\.h$)|^(.*\/)?Drivers\/CMSIS(?=\/)|^(.*\/)?cmsis(?=\/core_cm\w+\.h$)/i,
    "CMSIS",
  ],
  [/^.+(?=\/ARM\.CMSIS[\w-]*\.pdsc$)|^(.*\/)?CMSIS(?=\/Core\/Include\/core_cm\w+\.h$)/, "CMSIS"],
  [/^.+(?=\/include\/FreeRTOS\.h$)/, "FreeRTOS", "tasks.c"],
  [/^.+(?=\/tools\/idf\.py$)|^(.*\/)?managed_components(?=\/)/, "ESP-IDF"],
  [/^.+(?=\/Kconfig\.zephyr$)/, "Zephyr"],
  [/^.+(?=\/pico_sdk_init\.cmake$)/, "Pico SDK"],
  [/^.+(?=\/components\/libraries\/util\/app_error\.h$)|^.+(?=\/drivers\/nrfx_common\.h$)/, "nRF SDK"],
  [/^.+(?=\/include\/libopencm3\/cm3\/common\.h$)/, "libopencm3", "lib/cm3/vector.c"],
  [/^.+(?=\/os\/hal\/include\/hal\.h$)/, "ChibiOS"],
  [/^.+(?=\/platform\/(include\/platform\/)?mbed_version\.h$)/, "Mbed OS"],
  [/^(.*\/)?\.pio(?=\/)/, "PlatformIO packages"],
];

/** Spares most paths the patterns above. */
const mayBeSign =
  /stm32|middlewares|bsp|usb[dh]_core|cm|freertos\.h|idf\.py|managed_|zephyr|pico_sdk|app_error|nrfx_|\/hal\.h|mbed_|\.pio/i;

/** The outermost folders, each with the name of what it holds. */
export function vendoredFolders(paths: readonly string[]): Stated[] {
  const found = new Map<string, string>();
  const all = new Set(paths);
  // An SDK keeps the programs of its examples further down.
  const programs = new Set(
    paths.flatMap((path) => /^(.+?)(\/(src|source))?\/main\.(c|cc|cpp)$/i.exec(path)?.[1] ?? []),
  );
  for (const path of paths.filter((each) => each.length < 1024 && mayBeSign.test(each))) {
    for (const [sign, name, source] of signs) {
      const folder = sign.exec(path)?.[0];
      if (!folder || found.has(folder) || programs.has(folder)) continue;
      if (source === undefined || all.has(`${folder}/${source}`)) found.set(folder, name);
    }
  }
  const isVendored = (path: string): boolean => foldersAbove(path).some((folder) => found.has(folder));
  // A repository that has no other code is the SDK itself.
  if (found.size === 0 || !paths.some((path) => isSourcePath(path) && !isVendored(path))) return [];
  return [...found].filter(([folder]) => !isVendored(folder)).map(([folder, name]) => stated(folder, name));
}

/** By custom these hold other people's projects, whose build files are for their own examples and tests. */
export function isThirdParty(path: string): boolean {
  return /(^|\/)(third[-_]?party|3rd[-_]?party|extern(al)?s?|deps|_deps|node_modules)\/|^vendor\//i.test(path);
}

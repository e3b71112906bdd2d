/** The typedefs, limits and structs of the standard headers. */
import { typeIndexOf } from "../../../scripts/compilers/probe.js";
import type { Target } from "../../../src/targets/target.js";
import type { Part, Program } from "./program.js";

const words = (text: string): string[] => text.split(" ");
const ofTypedef = (name: string): string[] => [typeIndexOf(`(${name})0`)];
const ofConstant = (name: string): string[] => [name, typeIndexOf(`+${name}`)];
const ofLayout = (type: string): string[] => [`sizeof(${type})`, `_Alignof(${type})`];

function part(headers: string, ...questions: string[][]): Part {
  const lines = words(headers).map((header) => `#include <${header}.h>`);
  return { source: lines.join("\n"), questions: questions.flat() };
}

export function headerProgram(target: Target): Program {
  const stems = [
    ...["", "_least", "_fast"].flatMap((kind) => [8, 16, 32, 64].map((bits) => `int${kind}${bits}`)),
    "intptr",
    "intmax",
  ];
  const limits = stems
    .map((stem) => stem.toUpperCase())
    .flatMap((stem) => [`${stem}_MIN`, `${stem}_MAX`, `U${stem}_MAX`]);
  const literals = words("8 16 32 64 MAX").flatMap((bits) => [`INT${bits}_C(1)`, `UINT${bits}_C(1)`]);
  const ranks = words("SHRT INT LONG LLONG").flatMap((rank) => [`${rank}_MIN`, `${rank}_MAX`, `U${rank}_MAX`]);
  const floating = words("FLT DBL LDBL").flatMap((kind) =>
    words("MANT_DIG DIG MAX_EXP MIN_10_EXP").map((name) => `${kind}_${name}`),
  );
  // Clang's freestanding header makes the narrow limits unsigned, which the standard and the C libraries do not.
  const hasLibrary = "CLOCKS_PER_SEC" in target.libraryMacros && target.compiler !== "msvc";
  const ofLimit = (name: string): string[] => (!hasLibrary && /^U\D*(8|16)_/.test(name) ? [name] : ofConstant(name));
  const parts = [
    part(
      "stddef stdarg",
      words("size_t ptrdiff_t wchar_t").flatMap(ofTypedef),
      words("max_align_t va_list").flatMap(ofLayout),
    ),
    part("stdint", stems.flatMap((stem) => [`${stem}_t`, `u${stem}_t`]).flatMap(ofTypedef)),
    part("stdint", [...limits, "SIZE_MAX", "PTRDIFF_MIN", "PTRDIFF_MAX"].flatMap(ofLimit)),
    part("stdint", literals.flatMap(ofLimit)),
    part(
      "limits",
      [...ranks, ...words("CHAR_BIT CHAR_MIN CHAR_MAX SCHAR_MIN SCHAR_MAX UCHAR_MAX")].flatMap(ofConstant),
    ),
    part(
      "float",
      floating,
      words("FLT_MAX DBL_EPSILON LDBL_MIN").map((name) => `sizeof(${name})`),
    ),
  ];
  if (hasLibrary) {
    parts.push(
      part("stdio stdlib time", words("RAND_MAX EOF").flatMap(ofConstant), words("time_t clock_t").flatMap(ofTypedef)),
    );
    parts.push(
      part(
        "sys/types",
        words("ssize_t off_t pid_t mode_t").flatMap(ofTypedef),
        ["struct tm", "ldiv_t"].flatMap(ofLayout),
      ),
    );
  }
  if ("__GLIBC__" in target.libraryMacros) {
    const structs = "sockaddr sockaddr_in sockaddr_in6 sockaddr_storage sockaddr_un in6_addr iovec msghdr cmsghdr";
    const layouts = words(`${structs} addrinfo hostent pollfd timeval timespec`).flatMap((tag) =>
      ofLayout(`struct ${tag}`),
    );
    const typedefs = words("socklen_t in_addr_t in_port_t sa_family_t nfds_t pthread_t").flatMap(ofTypedef);
    parts.push(part("arpa/inet netdb poll pthread sys/time sys/uio sys/un", layouts, typedefs));
  }
  return { language: "c", parts };
}

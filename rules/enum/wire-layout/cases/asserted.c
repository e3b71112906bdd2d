// args: --target cortex-m0 --target cortex-m4
enum asserted { ASSERTED };
enum in_frame { IN_FRAME };
enum old_style { OLD_STYLE };
enum half_forced { HALF, HALF_FORCE_16 = 0x7FFF };
enum loose { LOOSE };
_Static_assert(sizeof(enum asserted) == 1, "");
typedef char old_style_is_a_byte[sizeof(enum old_style) == 1 ? 1 : -1];

struct __attribute__((packed)) first { enum asserted a; enum old_style b; enum half_forced c; };
struct __attribute__((packed)) second { enum in_frame a; };
_Static_assert(sizeof(struct second) == 1, "");

struct __attribute__((packed)) third { enum loose a; }; // expect: enum/wire-layout // fix: safe
_Static_assert(sizeof(struct third) <= 64, "a limit pins nothing");

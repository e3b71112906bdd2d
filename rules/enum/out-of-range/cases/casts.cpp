// args: --target cortex-m4 --target x86_64-windows
namespace hw {
enum Lane { L0, L1, L2, L3 };
enum Delta { Down = -2, Up = 1 };
enum Fixed : unsigned char { Only };
enum class Scoped { Only };
}
using LaneId = hw::Lane;
constexpr int kLanes = 4;
#define NO_LANE ((hw::Lane)-1)

LaneId count = static_cast<LaneId>(kLanes); // expect: enum/out-of-range on cortex-m4,x86_64-windows // fix: unsafe
LaneId by_macro = NO_LANE; // expect: enum/out-of-range
hw::Delta functional = hw::Delta(2); // expect: enum/out-of-range
LaneId local() {
    int raw = 9;
    return static_cast<LaneId>(raw); // expect: enum/out-of-range
}
static LaneId toLane(int raw) { return static_cast<LaneId>(raw); } // expect: enum/out-of-range
LaneId by_helper() { return toLane(8); }

LaneId last = static_cast<LaneId>(3);
hw::Delta between = static_cast<hw::Delta>(-1);
hw::Fixed fixed = static_cast<hw::Fixed>(200);
hw::Scoped scoped = static_cast<hw::Scoped>(-7);
LaneId unknown(int raw) { return static_cast<LaneId>(raw); }
void loop(void (*use)(LaneId)) {
    for (int i = 0; i < kLanes; i++) use(static_cast<LaneId>(i));
}
LaneId found(bool any) {
    int index = -1;
    if (any) index = 2;
    return index < 0 ? hw::L0 : static_cast<LaneId>(index);
}

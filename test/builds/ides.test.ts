import { expect, it } from "vitest";
import { atmelStudio, eclipse, iar, keil } from "./samples.js";
import { discoverIn, filesOf } from "./support.js";

const sources = "Core/Src/a.c Core/Src/off.c Core/Inc/a.h";

it.each([
  [
    "MDK-ARM/pump.uvprojx",
    keil,
    "cortex-m0plus-armcc",
    "-fno-short-enums -DUSE_HAL_DRIVER -DN=2 -DM -ICore/Inc -std=gnu99",
  ],
  ["EWARM/pump.ewp", iar, "cortex-m0plus-iar", "-DUSE_HAL_DRIVER -DN=2 -ICore/Inc -fno-short-enums"],
  [".cproject", eclipse, "cortex-m0plus", "-DUSE_HAL_DRIVER -DN=2 -ICore/Inc -ICore/Src -fno-short-enums"],
  ["pump.cproj", atmelStudio, "avr", "-DN=2 -fpack-struct"],
])("reads %s", async (path, text, cpu, options) => {
  const { builds, optionsOf, problems } = await discoverIn(filesOf(sources, { [path]: text }));
  expect(problems).toEqual([]);
  expect(builds).toMatchObject([{ cpu: { value: { name: cpu } }, folder: ".", files: ["Core/Src/a.c"] }]);
  expect(optionsOf("Core/Src/a.c").join(" ")).toBe(options);
});

it("names a project that is cut short, or is for a CPU with no target", async () => {
  const other = "<Project><Targets><Target><ToolsetName>MCS-51</ToolsetName></Target></Targets></Project>";
  expect(await discoverIn({ "a.uvprojx": keil.slice(0, 400), "b.uvproj": other })).toMatchObject({
    builds: [],
    problems: [
      { reason: expect.stringContaining("not well-formed XML") },
      { reason: expect.stringContaining("`MCS-51`") },
    ],
  });
});

const ioc = "Mcu.Family=STM32F1\r\nMcu.IP0=FREERTOS\r\nMcu.Name=STM32F103C(8-B)Tx\r\nProjectManager.Note=was STM32F4";

it("takes the chip and the platforms from CubeMX, where no build names a CPU", async () => {
  const files = filesOf(`${sources} Drivers/CMSIS/Device/ST/STM32F1xx/Include/stm32f103xb.h`, { "pump.ioc": ioc });
  const alone = await discoverIn(files);
  expect([alone.targetsOf("Core/Src/a.c"), alone.platformsOf("Core/Src/a.c")]).toEqual([
    ["cortex-m3"],
    ["stm32-hal", "freertos"],
  ]);
  expect(alone.builds[0]!.chipOptions).toMatchObject([{ value: "-DSTM32F103xB" }]);

  const open = await discoverIn({ ...files, "CMakeLists.txt": "project(p)\nadd_executable(p Core/Src/a.c)" });
  const stated = await discoverIn({ ...files, Makefile: "CFLAGS = -mcpu=cortex-m0" });
  expect([open, stated].map(({ targetsOf }) => targetsOf("Core/Src/a.c"))).toEqual([["cortex-m3"], ["cortex-m0"]]);
});

it("falls back on the name of the HAL's configuration header", async () => {
  const { targetsOf, platformsOf } = await discoverIn(
    filesOf("fw/Core/Src/a.c fw/Core/Inc/stm32l0xx_hal_conf.h pc/b.c"),
  );
  expect([targetsOf("fw/Core/Src/a.c"), platformsOf("fw/Core/Src/a.c"), targetsOf("pc/b.c")]).toEqual([
    ["cortex-m0plus"],
    ["stm32-hal"],
    [],
  ]);
});

it("takes a Keil project's device where it has no compiler settings", async () => {
  const { targetsOf } = await discoverIn(
    filesOf(sources, { "mdk/a.uvprojx": keil.replace(/<TargetArmAds>[^]*<\/TargetArmAds>/, "") }),
  );
  expect(targetsOf("Core/Src/a.c")).toEqual(["cortex-m0plus-armcc"]);
});

it.each([
  ["Console", "", ["host"]],
  ["", "", ["avr"]],
  ["Console", "pc/pc.ino", ["avr"]],
])("takes a Visual Studio project for the subsystem %j, beside %j, for a tool", async (subsystem, other, names) => {
  const { targetsOf } = await discoverIn(
    filesOf(`src/a.c pc/b.cpp pc/b.h ${other}`, {
      "platformio.ini": "[env:a]\nplatform = atmelavr\nboard = uno\nframework = arduino",
      "pc/b.vcxproj": `<Project><ItemDefinitionGroup><Link><SubSystem>${subsystem}</SubSystem></Link></ItemDefinitionGroup>
<ItemGroup><ClCompile Include="b.cpp" /><ClCompile Include="..\\src\\a.c" /></ItemGroup></Project>`,
    }),
  );
  expect(["pc/b.cpp", "pc/b.h", "src/a.c"].map(targetsOf)).toEqual([names, names, ["avr"]]);
});

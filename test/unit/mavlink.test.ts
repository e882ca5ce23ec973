import { expect, test } from 'vitest';
import { openLog } from '#electron/runs/logs/open';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { mavlink } from '#shared/protocols/mavlink/index';
import { corpus, describeWith } from '#test/needs';
import { bytes, decodeAll, simulate } from '#test/pipeline';

const ATTITUDE = 'fe1c9b01011ed0581800e85721bef5e42bbd60b140bfae1b863cfa8426bc08a478bb88dc';
const SHORT_HUD = 'fd1200007102014a00006d360e40be2db73c66261444021226bd48017abf';
const byByte = (hex) => [...bytes(hex)].map((byte) => Uint8Array.of(byte));

test('version 1 is read behind a false start, and a second aircraft is passed over', () => {
  const { latest, counts } = decodeAll(mavlink, byByte(`fe20${ATTITUDE}${SHORT_HUD}`));
  expect(latest['mavlink.roll'].value).toBeCloseTo(-9.03, 1);
  expect(counts).toEqual({ decoded: 1, ignored: 1, damaged: 1 });
});

test('version 2 is read with its zeros dropped, from the chosen system', () => {
  const { latest } = decodeAll(mavlink, byByte(ATTITUDE + SHORT_HUD), { mavlink: { system: 2 } });
  expect([latest['mavlink.airspeed'].value, latest['mavlink.roll']]).toEqual([
    expect.closeTo(2.222, 3),
    undefined,
  ]);
});

// No capture has these two. They were packed by hand from the layouts in common.xml.
const EFI_STATUS =
  'fd490000000101e10000000000000080a24500401c45000016430000744200009042000040400000ca420000b1420000f84100000e430000c8410000804000802c4400008c420000803f010000584100009643070f';
const SIGNED_ATTITUDE = 'fd1001000001011e0000e80300000000003f000080be0000803fed74fdfe1c00000000fd20a1b2c3d4';

test('EFI_STATUS is read in our units, with its extension fields', () => {
  const { latest } = decodeAll(mavlink, byByte(EFI_STATUS));
  const values = Object.entries(latest).map(([signal, { value }]) => [signal.split('.')[1], value]);
  // It says 2,500 cm³, 150 cm³/min, 88.5 kPa and 300 kPa.
  expect(Object.fromEntries(values)).toEqual({
    rpm: 5200,
    fuelUsed: 2.5,
    fuelFlow: 9,
    throttle: 72,
    manifoldPressure: 885,
    manifoldTemperature: 31,
    cht: 142,
    egt: 690,
    ignitionVoltage: 13.5,
    fuelPressure: 3000,
  });
});

test('a signature is skipped whole, though it holds what looks like the start of a packet', () => {
  const { latest, counts } = decodeAll(mavlink, byByte(SIGNED_ATTITUDE + SIGNED_ATTITUDE + EFI_STATUS));
  expect(latest['mavlink.roll'].value).toBeCloseTo(28.648, 3);
  expect(counts).toEqual({ decoded: 3, ignored: 0, damaged: 0 });
});

test('the simulated autopilot fills the flight page, with no alert', () => {
  const { rig, playTo } = simulate(findScenario('autopilot'));
  playTo(8000);
  const shown = ['pitch', 'ias', 'altitude', 'heading', 'latitude', 'windSpeed'];
  expect([shown.filter((name) => rig.get(`flight.${name}`).value === null), rig.raised()]).toEqual([[], []]);
});

describeWith(['corpus'], 'real tlogs', () => {
  test.each([
    ['plane-2016-v2', 32_078, 1088, 1073],
    ['plane-bench-no-gps', 8164, 270, 264],
  ])('%s is recognised, and gives every packet, stamped or raw', async (name, ...expected) => {
    const log = await openLog(corpus(`mavlink/${name}.tlog`));
    const payloads = [];
    for await (const batch of log.batches) payloads.push(...batch.flatMap(({ payload }) => payload ?? []));
    const { list, counts } = decodeAll(mavlink, payloads);
    const count = (wanted) => list.filter(({ signal }) => signal === wanted).length;
    expect([counts.decoded + counts.ignored, count('mavlink.roll'), count('mavlink.airspeed')]).toEqual(
      expected,
    );
    const isShortHud = (packet) => packet[0] === 0xfd && packet[7] === 74 && packet[1] < 20;
    if (name === 'plane-2016-v2') expect(payloads.filter(isShortHud)).toHaveLength(1069);
    else
      expect(list.filter(({ signal, value }) => signal === 'mavlink.latitude' && value !== null)).toEqual([]);
    expect([log.format, counts.damaged]).toEqual(['tlog', 0]);
    expect(mavlink.captures.stamped.recognises(Buffer.concat(payloads))).toBe(false);
  });
});

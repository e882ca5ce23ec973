import { describe, expect, test } from 'vitest';
import { rotax } from '#shared/protocols/rotax/index';
import { decodeAll, frame } from '#test/pipeline';

function textOf(id, word) {
  const text = `${id.toString(16)}#01050000${word.toString(16).padStart(8, '0')}`;
  return decodeAll(rotax, [frame(text)]).list[0].text;
}

/** Names from bit 31 down, with a dash for a reserved bit. */
const layout = (names) =>
  names
    .split(/\s*\|\s*/)
    .map((name, index) => [31 - index, name === '-' ? `Reserved bit ${31 - index}` : name]);

const COMMON = `Manifold air pressure sensor | Manifold air temperature sensor | Internal temperature 1 |
  Internal temperature 2 | Generator select voltage | Generator select current | Crank sensor 1 |
  Sensor drive voltage 2 | Bus voltage | ECU current | Boost pressure sensor | Crank sensor 2 | - | -`;

const LANE_A = layout(`${COMMON} | Ambient pressure sensor | Coolant temperature sensor |
  EGT sensor, cylinder 1 | EGT sensor, cylinder 2 | EGT sensor, cylinder 3 | EGT sensor, cylinder 4 |
  Sensor drive voltage 3 | Sensor drive voltage 1 | - | Throttle position sensor | - |
  Ambient temperature sensor | Knock sensor ${'| - '.repeat(4)}| -`);

const LANE_B = layout(`${COMMON} | Oil pressure sensor | Oil temperature sensor | Sensor drive voltage 1 |
  Ambient pressure sensor ${'| - '.repeat(13)}| -`);

const DEVICES =
  layout(`Internal flash | External flash | Ignition/injection driver | Generator select switch |
  Engine stall | Injector, cylinder 1 | Injector, cylinder 2 | Injector, cylinder 3 | Injector, cylinder 4 |
  Ignition, cylinders 1 and 2 | Ignition, cylinders 3 and 4 | Engine speed limiting active |
  No data from opposite lane | Warning lamp, Lane A | Warning lamp, Lane B | Lane synchronization |
  Interlane communication failure | Generator failure | Internal logging | Internal timer |
  Pilot display CAN bus | Maintenance CAN bus | - | Internal flash CRC verification |
  EGT injector, cylinder 1 | EGT injector, cylinder 2 | EGT injector, cylinder 3 | EGT injector, cylinder 4 |
  Reset occurred | Wastegate PCV | Overboost relief PCV | Interlane keep-alive discrete`);

describe.each([
  ['Lane A sensor', LANE_A, [1500, 1504]],
  ['Lane B sensor', LANE_B, [1516, 1520]],
  ['device', DEVICES, [1508, 1512, 1524, 1528]],
])('the %s word', (_, bits, ids) => {
  test.each(bits)('names bit %i "%s", whichever lane sends it', (bit, name) => {
    for (const id of ids) expect(textOf(id, 2 ** bit)).toBe(name);
  });

  test('has 32 bits, lists all that are set, and says when none is', () => {
    expect(bits).toHaveLength(32);
    expect(textOf(ids[0], 0xc0000000)).toBe(`${bits[0][1]}; ${bits[1][1]}`);
    expect(textOf(ids[0], 0)).toBe('No faults');
  });
});

describe('the engine status word', () => {
  test('of a healthy lane in cruise', () => {
    expect(textOf(556, 0x00400007)).toBe('In control; Economy mode; Generator A; Lamp off; Full sync');
    expect(textOf(620, 0x00400000)).toBe('Not in control; Power mode; Generator B; Lamp off; Full sync');
  });

  test.each([
    [0x8, 'Overboost relief open'],
    [0x10, 'Lamp flashing'],
    [0x20, 'Lamp on'],
    [0x30, 'Unknown lamp state 3'],
    [0x40, 'Wastegate test 2 complete'],
    [0x80, 'Wastegate test 1 complete'],
    [0x100, 'Knock: timing retarded'],
    [0x200, 'Knock: unable to mitigate'],
    [0x300, 'Knock: failsafe, sensor failure'],
    [0x400, 'Reserved bit 10'],
    [0x800, 'Knock protection enabled'],
    [0x1000, 'Reserved bit 12'],
    [0x100000, 'Stall'],
    [0x200000, 'Waiting for gap'],
    [0x300000, 'Half sync'],
    [0x900000, 'Unknown sync state 9'],
    [0x80000000, 'Reserved bit 31'],
  ])('%i holds "%s"', (word, meaning) => {
    expect(textOf(556, word).split('; ')).toContain(meaning);
  });
});

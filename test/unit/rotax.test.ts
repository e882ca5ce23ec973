import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeSignal } from '#shared/library/index';
import {
  encodeMessage,
  encodeRequest,
  encodeVersion,
  MESSAGE_NAMES,
  rotax,
} from '#shared/protocols/rotax/index';
import { decodeAll, frame } from '#test/pipeline';

const hexId = (id) => id.toString(16).padStart(3, '0');
const decode = (...frames) => decodeAll(rotax, frames.map(frame));

// Name, Lane A's identifier, Lane B's, the type byte, the value's bytes, and that value in the held unit.
const MESSAGES = [
  ['rpm', 500, 564, '02', '459C4000', 5000],
  ['fuelFlow', 524, 588, '02', '41180000', 9.5],
  ['manifoldPressure', 528, 592, '02', '44610000', 900],
  ['oilPressureAbsolute', 532, 596, '02', '458CA000', 4500],
  ['oilTemperature', 536, 600, '02', '43B59333', 90],
  ['coolantTemperature', 548, 612, '02', '43AF0000', 76.85],
  ['egt1', 628, 644, '02', '447A0000', 726.85],
  ['egt2', 630, 646, '02', '44800000', 750.85],
  ['egt3', 632, 648, '02', '44898000', 826.85],
  ['egt4', 634, 650, '02', '44960000', 926.85],
  ['manifoldTemperature', 640, 656, '02', '43960000', 26.85],
  ['ambientTemperature', 642, 658, '02', '43800000', -17.15],
  ['throttle', 692, 696, '02', '42960000', 75],
  ['ambientPressure', 694, 698, '02', '447D5000', 1013.25],
  ['ecuVoltage', 950, 954, '02', '415CCCCD', 13.8],
  ['oilPressure', 1300, 1304, '02', '455AC000', 3500],
  ['boostPressure', 1302, 1306, '02', '44BB8000', 1500],
  ['airFlow', 1308, 1320, '02', '457A0000', 4000],
  ['boostError', 1312, 1324, '02', 'C1C80000', -25],
  ['wastegate', 1316, 1328, '02', 'C2C80000', -100],
  ['status', 556, 620, '05', '00400007', 0x400007],
  ['engineHours', 1208, 1212, '02', '42F70000', 123.5],
  ['ecuHours', 1216, 1220, '02', '43160000', 150],
  ['uptime', 1224, 1228, '04', '0001E240', 123.456],
  ['sensorStatusA', 1500, 1504, '05', '80000000', 2 ** 31],
  ['deviceStatusA', 1508, 1512, '05', '00080000', 2 ** 19],
  ['sensorStatusB', 1516, 1520, '05', '00020000', 2 ** 17],
  ['deviceStatusB', 1524, 1528, '05', '00000001', 1],
];

test('the cases below leave out no message', () => {
  expect(MESSAGES.map(([name]) => name).sort()).toEqual([...MESSAGE_NAMES].sort());
});

describe.each(MESSAGES)('%s', (name, laneA, laneB, type, hex, value) => {
  test.each([
    [1, 'a', laneA, '01'],
    [1, 'b', laneB, '02'],
    [2, 'a', laneA + 1, '01'],
    [2, 'b', laneB + 1, '02'],
  ])('of engine %i, lane %s', (engine, lane, id, node) => {
    const signal = `rotax${engine}.${lane}.${name}`;
    const text = `${hexId(id)}#${node}${type}0000${hex}`;
    expect(decode(text).list).toMatchObject([{ signal, status: 'ok', value }]);
    expect(encodeMessage({ engine, lane }, name, value)).toEqual(frame(text));
    expect(describeSignal(signal).lifetimeMs).toBeGreaterThan(0);
    expect(decode(`${hexId(id)}#${node}${type}0000FFFFFFFF`).list).toEqual([
      { signal, status: 'unavailable', value: null },
    ]);
  });
});

describe('bad frames', () => {
  test.each([
    ['short', '1F4#01020000459C40', 'damaged'],
    ['empty', '1F4#', 'damaged'],
    ['of the wrong type', '1F4#01040000459C4000', 'damaged'],
    ['not a number', '1F4#010200007FC00000', 'damaged'],
    ['infinite', '1F4#01020000FF800000', 'damaged'],
    ['unknown', '1F8#01020000459C4000', 'ignored'],
    ['29-bit', '000001F4#01020000459C4000', 'ignored'],
    ['a request', '080#01000000', 'ignored'],
    ['a reply past the last row', '081#0119641141424344', 'damaged'],
    ['a reply of the wrong type', '081#0102640141424344', 'damaged'],
    ['a reply from an unknown node', '081#0910000000000000', 'ignored'],
  ])('one that is %s is counted, and the next decodes', (_, text, outcome) => {
    const { list, counts } = decode(text, '1F4#01020000459C4000');
    expect(counts).toEqual({ damaged: 0, ignored: 0, decoded: 1, [outcome]: 1 });
    expect(list).toHaveLength(1);
  });

  test('neither the message code nor the expected range rejects a frame', () => {
    const { list } = decode('250#020200FF44E10000', '250#0202000744E10000', '250#0202000744E10000');
    expect(list.map(({ value }) => value)).toEqual([1800, 1800, 1800]);
  });

  test('noise is counted frame by frame, and never gives a number that is not finite', () => {
    const id = fc.oneof(fc.integer({ min: 0, max: 2047 }), fc.constantFrom(129, 500, 556, 1224, 1500));
    const typed = fc
      .tuple(fc.constantFrom(2, 4, 5, 16, 23, 25), fc.uint8Array({ minLength: 8, maxLength: 8 }))
      .map(([type, data]) => data.map((byte, index) => (index === 1 ? type : byte)));
    const data = fc.oneof(typed, fc.uint8Array({ maxLength: 8 }));
    const frames = fc.array(fc.record({ id, data, extended: fc.constant(false) }), {
      maxLength: 200,
      size: 'max',
    });
    fc.assert(
      fc.property(frames, (noise) => {
        const { list, counts } = decodeAll(rotax, [...noise, frame('1F4#01020000459C4000')]);
        expect(counts.decoded + counts.ignored + counts.damaged).toBe(noise.length + 1);
        expect(list.filter(({ value }) => value !== null && !Number.isFinite(value))).toEqual([]);
        expect(list.at(-1).value).toBe(5000);
      }),
      { seed: 912 },
    );
  });
});

describe('node services', () => {
  const VERSION = [
    '081#01046400000F4241',
    ...['081#0119640153572D31', '081#0119640232333435', '081#0119640336373839', '081#0117640441'],
    ...['081#0119640536363535', '081#0119640636320000', '081#0119640700000000', '081#0117640800'],
    ...['081#0119640939313332', '081#0119640A30303120', '081#0119640B20202020', '081#0117640C20'],
    ...['081#0119640D39313520', '081#0119640E69536320', '081#0119640F41000000', '081#0117641000'],
  ];

  test('requests', () => {
    expect(encodeRequest('ids', 1)).toEqual(frame('080#01000000'));
    expect(encodeRequest('vnq', 2)).toEqual(frame('080#02006400'));
  });

  test('an IDS reply', () => {
    expect(decode('081#0210000000000000').list).toMatchObject([
      { signal: 'rotax1.b.identification', value: 0 },
    ]);
  });

  test.each([
    ['in order', VERSION],
    ['backwards', [...VERSION].reverse()],
  ])('all 17 VNQ rows, %s', (_, rows) => {
    const { latest, counts } = decode(...rows);
    expect(counts.decoded).toBe(17);
    expect(latest).toMatchObject({
      'rotax1.a.ecuSerial': { value: 1000001 },
      'rotax1.a.softwarePart': { text: 'SW-123456789A' },
      'rotax1.a.ecuModel': { text: '665562' },
      'rotax1.a.engineSerial': { text: '9132001' },
      'rotax1.a.engineType': { text: '915 iSc A' },
    });
  });

  test('the encoder gives the same rows', () => {
    const version = {
      ecuSerial: 1000001,
      softwarePart: 'SW-123456789A',
      ecuModel: '665562',
      engineSerial: '9132001      ',
      engineType: '915 iSc A',
    };
    expect(encodeVersion(1, version)).toEqual(VERSION.map(frame));
  });

  test('a text with a row missing is not shown', () => {
    expect(decode(...VERSION.slice(1, 4)).list).toEqual([]);
  });

  test('a reply belongs to the lane that sends data from the same node', () => {
    const { list } = decode('235#07020000459C4000', '081#07046400000F4241');
    expect(list.at(-1).signal).toBe('rotax2.b.ecuSerial');
  });
});

describe('recognition', () => {
  const ours = ['1F4#01020000459C4000', '20C#0102000041180000', '22C#0105000000400007'].map(frame);
  const foreign = Array.from({ length: 50 }, (_, index) => frame(`${hexId(index + 1)}#0011223344556677`));

  test('takes a few frames, alone or among others', () => {
    expect(rotax.recognises(ours.slice(0, 1))).toBe(true);
    expect(rotax.recognises([...foreign, ...ours])).toBe(true);
  });

  test('is not fooled by one identifier that fits by chance, by 29-bit frames or by nothing', () => {
    expect(rotax.recognises([...foreign, ours[0], ours[0], ours[0]])).toBe(false);
    expect(rotax.recognises(ours.map((one) => ({ ...one, extended: true })))).toBe(false);
    expect(rotax.recognises([])).toBe(false);
  });
});

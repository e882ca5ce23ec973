import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { configSchema } from '#shared/config/schema';
import { describeSignal } from '#shared/library/index';
import {
  addressClaim,
  empirbus,
  encodeInstance,
  negativeAcknowledgement,
  nodeName,
  readIsoRequest,
  syncRequest,
} from '#shared/protocols/empirbus/index';
import { pdu } from '#shared/protocols/pdu/index';
import { corpus, describeWith } from '#test/needs';
import { bytes, decodeAll, frame, Rig } from '#test/pipeline';

const asModel = (model, instance = 7) => ({ empirbus: { instances: [{ instance, model }] } });
const values = (text, config) => decodeAll(empirbus, [frame(text)], config).list.map(({ value }) => value);
const BITS_OF_85 = [1, 0, 1, 0, 0, 0, 0, 1];

describe('EmpirBus data models', () => {
  it.each([
    [undefined, [1, 128, 255, 127, ...BITS_OF_85]],
    [2, [0x8001, 0x7fff, ...BITS_OF_85]],
    [3, [1, -128, -1, 127, ...BITS_OF_85]],
    [4, [-32767, 32767, ...BITS_OF_85]],
    [5, [1, 0, 0, 8, 15, 15, 15, 7, 5, 8]],
  ])('reads model %s', (model, expected) => {
    expect(values('1CFF0020#3099070180FF7F85', model && asModel(model))).toEqual(expected);
  });

  it('puts channel status in words', () => {
    const { latest } = decodeAll(empirbus, [frame('1CFF0020#3099072100000050')], asModel(5));
    expect([1, 2, 3, 10].map((channel) => latest[`empirbus7.channel${channel}`].text)).toEqual([
      'on',
      'off, fuse tripped',
      'off',
      'on, undercurrent',
    ]);
  });

  it('takes any priority and instances 0 to 49, and nothing from other makers', () => {
    const good = ['08FF0020#3099000000000000', '1CFF0020#3099310000000000'];
    const others = ['1CFF0020#3299000000000000', '1CFF0120#3099000000000000', '1DFF0020#3099000000000000'];
    const damaged = ['1CFF0020#3099320000000000', '1CFF0020#30990000'];
    expect(decodeAll(empirbus, [...good, ...others, ...damaged].map(frame)).counts).toEqual({
      decoded: 2,
      ignored: 3,
      damaged: 2,
    });
    expect(empirbus.recognises([...others, ...damaged].map(frame))).toBe(false);
    expect(empirbus.recognises(good.map(frame))).toBe(true);
  });

  it('counts each frame of noise once, and decodes the next good one', () => {
    const signed = fc
      .uint8Array({ maxLength: 6, size: 'max' })
      .map((rest) => Uint8Array.of(0x30, 0x99, ...rest));
    const noise = fc.record({
      id: fc.oneof(fc.constantFrom(0x1cff0020, 0x18eeff20), fc.nat(0x1fffffff)),
      extended: fc.boolean(),
      data: fc.oneof(signed, fc.uint8Array({ maxLength: 8 })),
    });
    const survives = (frames) => {
      const { list, latest, counts } = decodeAll(empirbus, [...frames, frame('1CFF0020#3099012A00000000')]);
      expect(counts.decoded + counts.ignored + counts.damaged).toBe(frames.length + 1);
      expect(list.filter(({ signal }) => !describeSignal(signal))).toEqual([]);
      expect(latest['empirbus1.byte1'].value).toBe(42);
    };
    fc.assert(fc.property(fc.array(noise, { maxLength: 100, size: 'max' }), survives), { seed: 65280 });
  });
});

describe('EmpirBus commands', () => {
  const name = nodeName({ uniqueNumber: 1, manufacturer: 2046, deviceFunction: 130, deviceClass: 120 });

  it.each([
    ['1CFF0080#3099000100008001', encodeInstance(0x80, 0, 1, { byte1: 1, byte4: 128, bit1: 1 })],
    ['1CFF0080#309900F401000080', encodeInstance(0x80, 0, 2, { word1: 500, bit8: 1 })],
    ['1CFF0080#30993100807F0000', encodeInstance(0x80, 49, 3, { byte2: -128, byte3: 127 })],
    ['1CFF0080#3099000000FEFF00', encodeInstance(0x80, 0, 4, { word2: -2 })],
    ['1CFF0080#3099002100000010', encodeInstance(0x80, 0, 5, { channel1: 1, channel2: 2, channel10: 1 })],
    ['1CEAFF80#00FF00FFFFFFFFFF', syncRequest(0x80)],
    ['18EEFF80#0100C0FF0082F0C0', addressClaim(0x80, name)],
    ['18E8FF80#01FFFFFF2014F001', negativeAcknowledgement(0x80, 0x20, 126996)],
  ])('sends %s', (text, command) => expect(command).toEqual(frame(text)));

  it('refuses what does not fit', () => {
    expect(() => encodeInstance(0x80, 50, 1, {})).toThrow('0 to 49');
    expect(() => encodeInstance(0x80, 0, 1, { word1: 1 })).toThrow('no word1');
    expect(() => encodeInstance(0x80, 0, 3, { byte1: 128 })).toThrow('-128 to 127');
  });

  it('reads an ISO request of 3 to 8 bytes', () => {
    expect(readIsoRequest(frame('18EA8020#00EE00'))).toEqual({ pgn: 60928, destination: 0x80 });
    expect(readIsoRequest(frame('1CEAFF20#00FF00FFFFFFFFFF'))).toEqual({ pgn: 65280, destination: 255 });
    expect(readIsoRequest(frame('18EA8020#00EE'))).toBeUndefined();
  });
});

describe('EmpirBus freshness', () => {
  const HEARTBEAT = '1DF01120#60EA00FFFFFFFFFF';

  function statusAfter(minutes, traffic, { config = {}, meanwhile = () => {} } = {}) {
    const rig = new Rig(config);
    rig.receive('empirbus=a', frame('1CFF0020#3099012A00000000'));
    meanwhile(rig);
    for (let minute = 0; minute < minutes; minute++) {
      rig.wait(60_000);
      rig.receive('empirbus=a', frame(traffic));
    }
    return rig.get('empirbus1.byte1').status;
  }

  it("rests on the unit's other traffic, and on nobody else's", () => {
    expect(statusAfter(5, HEARTBEAT)).toBe('ok');
    expect(statusAfter(3, '1DF01121#60EA00FFFFFFFFFF')).toBe('stale');
  });

  it('is lost when the instance is given another data model', () => {
    const meanwhile = (rig) =>
      rig.pipeline.feed({ kind: 'config', t: 0, config: configSchema.parse(asModel(3, 1)) });
    expect(statusAfter(1, HEARTBEAT, { meanwhile })).toBe('unavailable');
  });

  it('rests on answers alone where the unit is asked', () => {
    expect(statusAfter(1, HEARTBEAT, { config: { allowControl: true } })).toBe('stale');
  });

  it.each([
    ['the unit was silent', (rig) => rig.wait(200_000)],
    ['the link was down', (rig) => ['down', 'up'].forEach((state) => rig.setLink('empirbus=a', state))],
    [
      'another maker took the address',
      (rig) => rig.receive('empirbus=a', frame('18EEFF20#83894026000032C0')),
    ],
  ])('is lost when %s, since a change may have been missed', (_, meanwhile) => {
    expect(statusAfter(3, HEARTBEAT, { meanwhile })).toBe('stale');
  });
});

describe('EmpirBus configuration', () => {
  const bit = { instance: 0, field: 'bit1' };

  it.each([
    [
      { circuits: [{ name: 'A', feedback: { instance: 0, field: 'word1' } }] },
      'data model 1, which has no word1',
    ],
    [{ circuits: [{ name: 'A', kind: 'dimmer', feedback: bit }] }, 'needs a byte or a word'],
    [
      { circuits: [{ name: 'A', kind: 'dimmer', full: 1000, feedback: { instance: 0, field: 'byte1' } }] },
      'cannot hold',
    ],
    [{ circuits: [{ name: 'A', command: bit }] }, 'needs a feedback field'],
    [
      { circuits: ['A', 'B'].map((name) => ({ name, command: bit, feedback: bit })) },
      'A commands the same field',
    ],
    [{ instances: [{ instance: 1 }, { instance: 1 }] }, 'listed twice'],
    [{ instances: [{ instance: 0, model: 6 }], circuits: [{ name: 'A', feedback: bit }] }, '<=5'],
  ])('rejects %j', (section, message) => {
    expect(configSchema.safeParse({ empirbus: section }).error.issues[0].message).toContain(message);
  });
});

describeWith(['corpus'], 'EmpirBus on real NMEA 2000 logs', () => {
  const LINES = [
    /^\S+,(?<priority>\d),(?<pgn>\d+),(?<source>\d+),\d+,[1-8],(?<data>.*)$/,
    /(?<id>[0-9A-F]{8})(?:#| +\[\d\] +| )(?<data>[0-9A-F ]+)$/i,
    /<0x(?<id>\w{8})> \[\d\] (?<data>.*)$/,
  ];
  const read = (file) =>
    readFileSync(corpus('nmea2000', file), 'utf8')
      .split('\n')
      .flatMap((line) => LINES.map((pattern) => pattern.exec(line.trim())?.groups).find(Boolean) ?? [])
      .map(({ id, priority, pgn, source, data }) => ({
        id: id ? parseInt(id, 16) : (priority << 26) | (pgn << 8) | source,
        extended: true,
        data: bytes(data.replaceAll(',', '')),
      }));
  const BOATS = [
    'candumpSample2.txt',
    'candumpSample3.txt',
    'merrimac-ydwg-2020.raw',
    'sleipner-slink-thruster.raw',
  ];

  it('decodes the plugin sample as data model 2', () => {
    const { list } = decodeAll(empirbus, read('empirbus-plugin-handmade.txt'), asModel(2, 1));
    const series = (field) =>
      list.filter(({ signal }) => signal === `empirbus1.${field}`).map(({ value }) => value);
    expect(series('word1')).toEqual([0, 500, 1000, 1000, 500, 0, 1000, 500, 0, 500, 1000, 1000]);
    expect(series('word2')).toEqual([0, 1000, 500, 1000, 500, 0, 1000, 500, 0, 1000, 500, 1000]);
    expect(series('bit8')).toEqual([0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1]);
  });

  it.each(BOATS)('finds nothing in %s, alone or mixed with the sample', (file) => {
    const [boat, sample] = [read(file), read('empirbus-plugin-handmade.txt')];
    expect(boat.length).toBeGreaterThan(100);
    expect([empirbus.recognises(boat), pdu.recognises(boat)]).toEqual([false, false]);
    expect(decodeAll(pdu, boat).list).toEqual([]);

    const mixed = decodeAll(
      empirbus,
      sample.flatMap((ours) => [ours, ...boat]),
      asModel(2, 1),
    );
    expect(mixed.list).toEqual(decodeAll(empirbus, sample, asModel(2, 1)).list);
    expect(mixed.counts.damaged).toBe(0);
  });
});

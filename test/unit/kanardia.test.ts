import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeSignal } from '#shared/library/index';
import {
  encodeFlightTime,
  encodeGpsStatus,
  encodeKanardia,
  encodeKanardiaValues,
  encodeUtc,
  kanardia,
} from '#shared/protocols/kanardia/index';
import { FLOAT_MESSAGES } from '#shared/protocols/kanardia/messages';
import { heldUnit } from '#shared/signals/units';
import { corpus, describeWith } from '#test/needs';
import { decodeAll, frame, Rig } from '#test/pipeline';

const decode = (...frames) => decodeAll(kanardia, frames.map(frame));

/** Each comment is the message id and the float on the wire, in the specification's unit. */
const FLOATS = [
  ['014FFF00#00000000000048C1', 'oat', -12.5, '°C'], // 335: -12.5
  ['0192FF00#00000000000080BE', 'rollTrim', -25, '%'], // 402: -0.25
  ['0195FF00#000000000000003F', 'pitchTrim', 50, '%'], // 405: 0.5
  ['0199FF00#000000000000003E', 'rollTrimSpeed', 12.5, '%/s'], // 409: 0.125
  ['019AFF00#00000000000080BD', 'pitchTrimSpeed', -6.25, '%/s'], // 410: -0.0625
  ['019EFF00#000000000000403F', 'throttle', 75, '%'], // 414: 0.75
  ['01AEFF00#000000000000803F', 'flaps', 100, '%'], // 430: 1
  ['01BBFF00#000000000000803E', 'flapSpeed', 25, '%/s'], // 443: 0.25
  ['01F4FF00#000000000080A245', 'rpm1', 5200, 'rpm'], // 500: 5200
  ['01F5FF00#0000000000009645', 'rpm2', 4800, 'rpm'], // 501: 4800
  ['01FCFF00#000000000000F242', 'torque', 121, 'Nm'], // 508: 121
  ['020CFF00#0000000000009441', 'fuelFlow', 18.5, 'L/h'], // 524: 18.5
  ['0210FF00#000000000000603F', 'manifoldPressure1', 875, 'hPa'], // 528: 0.875
  ['0211FF00#000000000000A03F', 'manifoldPressure2', 1250, 'hPa'], // 529: 1.25
  ['0214FF00#0000000000006040', 'oilPressure1', 3500, 'hPa'], // 532: 3.5
  ['0215FF00#0000000000008840', 'oilPressure2', 4250, 'hPa'], // 533: 4.25
  ['0218FF00#000000000000BE42', 'oilTemperature1', 95, '°C'], // 536: 95
  ['0219FF00#000000000000CA42', 'oilTemperature2', 101, '°C'], // 537: 101
  ['0224FF00#000000000000B042', 'coolantTemperature1', 88, '°C'], // 548: 88
  ['0225FF00#000000000000B642', 'coolantTemperature2', 91, '°C'], // 549: 91
  ['0228FF00#0000000000009342', 'power', 73.5, 'kW'], // 552: 73.5
  ['0234FF00#000000000000803F', 'ambientPressure', 1000, 'hPa'], // 564: 1
  ['0235FF00#000000000000003F', 'ignitionTiming', 28.648, 'deg'], // 565: 0.5
  ['028EFF00#0000000000004042', 'compartmentTemperature', 48, '°C'], // 654: 48
  ['028FFF00#000000000000F841', 'fuelLineTemperature', 31, '°C'], // 655: 31
  ['029CFF00#0000000000002042', 'fuelLevel1', 40, 'L'], // 668: 40
  ['029DFF00#0000000000002442', 'fuelLevel2', 41, 'L'], // 669: 41
  ['029EFF00#0000000000004041', 'fuelLevel3', 12, 'L'], // 670: 12
  ['029FFF00#0000000000005041', 'fuelLevel4', 13, 'L'], // 671: 13
  ['02ACFF00#0000000000004040', 'fuelPressure1', 3000, 'hPa'], // 684: 3
  ['02ADFF00#000000000000C03E', 'fuelPressure2', 375, 'hPa'], // 685: 0.375
  ['02B4FF00#000000000000603F', 'lambda', 0.875, ''], // 692: 0.875
  ['02BCFF00#000000000000BE43', 'rotorRpm', 380, 'rpm'], // 700: 380
  ['02C8FF00#0000000000002040', 'gearboxOilPressure', 2500, 'hPa'], // 712: 2.5
  ['02D0FF00#0000000000008E42', 'gearboxOilTemperature1', 71, '°C'], // 720: 71
  ['02D1FF00#0000000000009042', 'gearboxOilTemperature2', 72, '°C'], // 721: 72
  ['02D2FF00#0000000000009242', 'gearboxOilTemperature3', 73, '°C'], // 722: 73
  ['02D3FF00#0000000000009442', 'gearboxOilTemperature4', 74, '°C'], // 723: 74
  ['02D4FF00#0000000000009642', 'gearboxOilTemperature5', 75, '°C'], // 724: 75
  ['02D5FF00#0000000000009842', 'gearboxOilTemperature6', 76, '°C'], // 725: 76
  ['02D6FF00#0000000000009A42', 'gearboxOilTemperature7', 77, '°C'], // 726: 77
  ['02D7FF00#0000000000009C42', 'gearboxOilTemperature8', 78, '°C'], // 727: 78
  ['0398FF00#0000000000004841', 'voltage1', 12.5, 'V'], // 920: 12.5
  ['0399FF00#0000000000005841', 'voltage2', 13.5, 'V'], // 921: 13.5
  ['039AFF00#0000000000006841', 'voltage3', 14.5, 'V'], // 922: 14.5
  ['039BFF00#0000000000007841', 'voltage4', 15.5, 'V'], // 923: 15.5
  ['039CFF00#0000000000005040', 'cellVoltage1', 3.25, 'V'], // 924: 3.25
  ['03A2FF00#000000000000F0C0', 'current1', -7.5, 'A'], // 930: -7.5
  ['03A3FF00#000000000000B041', 'current2', 22, 'A'], // 931: 22
  ['05DCFF00#000000000000DC42', 'cht1', 110, '°C'], // 1500: 110
  ['05DDFF00#0000000000404944', 'egt1', 805, '°C'], // 1501: 805
  ['05ECFF00#0000000000008040', 'carburettorTemperature', 4, '°C'], // 1516: 4
  ['05EFFF00#0000000000000C42', 'carbonMonoxide', 35, 'ppm'], // 1519: 35
  ['05F1FF00#000000000000D841', 'airboxTemperature', 27, '°C'], // 1521: 27
  ['012CFF00#000000000000C03F', 'longitudinalAcceleration', 1.5, 'm/s²'], // 300: 1.5
  ['012DFF00#00000000000000BF', 'lateralAcceleration', -0.5, 'm/s²'], // 301: -0.5
  ['012EFF00#0000000000001C41', 'normalAcceleration', 9.75, 'm/s²'], // 302: 9.75
  ['012FFF00#000000000000003E', 'pitchRate', 7.162, 'deg/s'], // 303: 0.125
  ['0130FF00#00000000000000BF', 'rollRate', -28.648, 'deg/s'], // 304: -0.5
  ['0131FF00#000000000000803D', 'yawRate', 3.581, 'deg/s'], // 305: 0.0625
  ['0137FF00#000000000000803E', 'pitch', 14.324, 'deg'], // 311: 0.25
  ['0138FF00#00000000000040C0', 'roll', -171.887, 'deg'], // 312: -3
  ['013AFF00#00000000000020C0', 'verticalSpeed', -2.5, 'm/s'], // 314: -2.5
  ['013BFF00#0000000000004842', 'ias', 50, 'm/s'], // 315: 50
  ['013CFF00#0000000000005842', 'tas', 54, 'm/s'], // 316: 54
  ['013FFF00#0000000000507D44', 'qnh', 1013.25, 'hPa'], // 319: 1013.25
  ['0140FF00#000000000000F0C1', 'baroAltitude', -30, 'm'], // 320: -30
  ['0141FF00#000000000000C040', 'heading', 343.775, 'deg'], // 321: 6
  ['0142FF00#000000000080BB44', 'standardAltitude', 1500, 'm'], // 322: 1500
  ['0145FF00#0000000000007441', 'differentialPressure', 15.25, 'hPa'], // 325: 15.25
  ['0146FF00#0000000000605344', 'staticPressure', 845.5, 'hPa'], // 326: 845.5
  ['0147FF00#00000000000080BD', 'headingRate', -3.581, 'deg/s'], // 327: -0.0625
  ['014DFF00#000000000000E040', 'windSpeed', 7, 'm/s'], // 333: 7
  ['014EFF00#0000000000008040', 'windDirection', 229.183, 'deg'], // 334: 4
  ['040CFF00#000000000000403F', 'gpsLatitude', 42.972, 'deg'], // 1036: 0.75
  ['040DFF00#00000000000000C0', 'gpsLongitude', -114.592, 'deg'], // 1037: -2
  ['040EFF00#000000000060C144', 'gpsHeight', 1547, 'm'], // 1038: 1547
  ['040FFF00#0000000000004042', 'groundSpeed', 48, 'm/s'], // 1039: 48
  ['0410FF00#000000000000803F', 'track', 57.296, 'deg'], // 1040: 1
  ['0415FF00#000000000000E03F', 'pdop', 1.75, ''], // 1045: 1.75
  ['0416FF00#000000000000C03F', 'vdop', 1.5, ''], // 1046: 1.5
  ['0417FF00#000000000000603F', 'hdop', 0.875, ''], // 1047: 0.875
  ['0419FF00#00000000000000BF', 'filteredLatitude', -28.648, 'deg'], // 1049: -0.5
  ['041AFF00#0000000000004040', 'filteredLongitude', 171.887, 'deg'], // 1050: 3
  ['0461FF00#000000000000803D', 'declination', 3.581, 'deg'], // 1121: 0.0625
  ['05DFFF00#0000000000C02847', 'utcTime', 43200, 's'], // 1503: 43200
  ['05E9FF00#000000000000803C', 'rollGyroBias', 0.895, 'deg/s'], // 1513: 0.015625
  ['05EAFF00#00000000000080BC', 'pitchGyroBias', -0.895, 'deg/s'], // 1514: -0.015625
  ['05EBFF00#000000000000003C', 'yawGyroBias', 0.448, 'deg/s'], // 1515: 0.0078125
  ['05EDFF00#00000000000000BD', 'pitchCorrection', -1.79, 'deg'], // 1517: -0.03125
  ['05E6FF00#000000000040CE43', 'engineHours', 412.5, 'h'], // 1510: 412.5
  ['05F3FF00#000000000020AF43', 'flightHours', 350.25, 'h'], // 1523: 350.25
  ['05F7FF00#000000000080FA43', 'powerOnHours', 501, 'h'], // 1527: 501
  ['05F8FF00#000000000000003F', 'brightness', 50, '%'], // 1528: 0.5
];

describe('float messages', () => {
  test.each(FLOATS)('%s is %s', (text, signal, value, unit) => {
    const { list } = decode(text);
    expect(list).toEqual([{ signal: `kanardia.${signal}`, status: 'ok', value: expect.closeTo(value, 2) }]);
    expect(heldUnit(describeSignal(list[0].signal).quantity)).toBe(unit);
    expect(encodeKanardia(signal, list[0].value, 255)).toEqual(frame(text));
  });

  test('every message has literal bytes above', () => {
    expect(FLOATS).toHaveLength(FLOAT_MESSAGES.length);
  });

  test.each([
    ['05DDFF00#0000020000404944', 'egt3', 805],
    ['05DCFF00#AABB05CC0000DC42', 'cht6', 110],
    ['039CFF00#00000B0000005040', 'cellVoltage12', 3.25],
    ['1DDDFF00#0000020000404944', 'egt3', 805],
    ['013BFF00#1122334400004842', 'ias', 50],
  ])('%s is %s, whatever its layer and the rest of register A', (text, signal, value) => {
    expect(decode(text).list).toEqual([{ signal: `kanardia.${signal}`, status: 'ok', value }]);
  });

  test.each([
    ['0214FF00#00000000003C1CC6', 'fault'],
    ['0214FF00#0000000000341CC6', 'below-range'],
    ['0214FF00#00000000A49F5862', 'above-range'],
  ])('%s is the special value for %s', (text, status) => {
    expect(decode(text).latest['kanardia.oilPressure1']).toEqual({ status, value: null });
    expect(encodeKanardia('oilPressure1', status, 255)).toEqual(frame(text));
  });

  test('the encoder writes an index, skips what is not given and refuses an unknown signal', () => {
    expect(encodeKanardiaValues({ egt3: 805, ias: undefined }, 255)).toEqual([
      frame('05DDFF00#0000020000404944'),
    ]);
    expect(() => encodeKanardia('egt0', 1)).toThrow('no message for egt0');
    expect(() => encodeKanardia('rpm3', 1)).toThrow('no message for rpm3');
  });
});

describe('integer messages', () => {
  test.each([
    ['0418FF00#0000000003000000', 3, 0, 'no fix'],
    ['0418FF00#0000000004000200', 4, 2, '2D fix'],
    ['0418FF00#0000000009000300', 9, 3, '3D fix'],
    ['0418FF00#000000000C000400', 12, 4, '3D fix with WAAS'],
    ['0418FF00#0000000000000100', 0, 1, 'error'],
  ])('%s is a GPS status', (text, satellites, fix, meaning) => {
    expect(decode(text).latest).toEqual({
      'kanardia.gpsSatellites': { status: 'ok', value: satellites },
      'kanardia.gpsFix': { status: 'ok', value: fix, text: meaning },
    });
    expect(encodeGpsStatus(satellites, fix, 255)).toEqual(frame(text));
  });

  test('Julian day 2,451,545 is the first of January 2000', () => {
    const noon = ['05DEFF00#0000000059682500', '05DFFF00#0000000000C02847'];
    expect(decode(...noon).latest['kanardia.date']).toEqual({
      status: 'ok',
      value: 2451545,
      text: '2000-01-01',
    });
    expect(encodeUtc(Date.UTC(2000, 0, 1, 12), 255)).toEqual(noon.map(frame));
  });

  test.each(['00000000', 'FFFFFFFF'])('a date of %s is no date', (day) => {
    expect(decode(`05DEFF00#00000000${day}`).latest['kanardia.date'].status).toBe('unavailable');
  });

  test('flight time has its flying flag in byte 3 alone', () => {
    expect(decode('05F2FF00#00000080100E0000').latest).toEqual({
      'kanardia.flightTime': { status: 'ok', value: 3600 },
      'kanardia.flying': { status: 'ok', value: 1, text: 'flying' },
    });
    expect(decode('05F2FF00#FFFFFF00100E0000').latest['kanardia.flying'].value).toBe(0);
    expect(encodeFlightTime(3600, true, 255)).toEqual(frame('05F2FF00#00000001100E0000'));
  });
});

describe('bad input', () => {
  test.each([
    ['addressed to one unit', '013BFF81#0000000000004842', 'ignored'],
    ['an unknown id', '0139FF00#0000000000004842', 'ignored'],
    ['11-bit', '13B#0000000000004842', 'ignored'],
    ['short', '013BFF00#00000000000048', 'damaged'],
    ['NaN', '013BFF00#000000000000C07F', 'damaged'],
    ['infinite', '013BFF00#000000000000807F', 'damaged'],
  ])('a frame that is %s is counted, and the next one decodes', (_name, text, outcome) => {
    const { list, counts } = decode(text, '013BFF00#0000000000004842');
    expect(list).toHaveLength(1);
    expect(counts).toMatchObject({ decoded: 1, [outcome]: 1 });
  });

  const noise = (id) =>
    fc.record({ id, extended: fc.constant(true), data: fc.uint8Array({ minLength: 6, maxLength: 8 }) });

  test('noise gives only catalogued, finite readings, and every frame is counted', () => {
    const broadcast = fc.integer({ min: 300 << 8, max: 1530 << 8 }).map((id) => id << 8);
    fc.assert(
      fc.property(fc.array(noise(broadcast), { minLength: 200, maxLength: 300 }), (frames) => {
        const { list, counts } = decodeAll(kanardia, frames);
        expect(counts.decoded + counts.ignored + counts.damaged).toBe(frames.length);
        for (const { signal, value } of list) {
          expect(describeSignal(signal)).toBeDefined();
          expect(value === null || Number.isFinite(value)).toBe(true);
        }
      }),
      { seed: 1 },
    );
  });

  test('noise is never recognised', () => {
    const frames = fc.array(noise(fc.nat(2 ** 29 - 1)), { minLength: 20, maxLength: 200 });
    fc.assert(
      fc.property(frames, (sample) => !kanardia.recognises(sample)),
      { seed: 2 },
    );
  });
});

test('two senders of one signal are told apart', () => {
  const rig = new Rig();
  rig.receive('kanardia=a', frame('013BFF00#0000000000004842'));
  rig.receive('kanardia=a', frame('013BFE00#0000000000005842'));
  const senders = rig.pipeline.board().senders('kanardia.ias');
  expect(senders.map(({ sender, reading }) => [sender, reading.value])).toEqual([
    [255, 50],
    [254, 54],
  ]);
});

describe('recognition', () => {
  const ours = FLOATS.map(([text]) => frame(text));

  test('takes a KanCan bus, alone or among other traffic', () => {
    expect(kanardia.recognises(ours.slice(0, 2))).toBe(true);
    expect(kanardia.recognises([...Array(500).fill(frame('09F112CC#FF765AFF7FFF7FFD')), ...ours])).toBe(true);
    expect(kanardia.recognises([])).toBe(false);
  });

  test.each(['1DEFFF00#0000000000000000', '09F50300#0000000000000000'])(
    'refuses NMEA 2000 frame %s, which parses as ours',
    (text) => {
      expect(decode(text).counts.decoded).toBe(1);
      expect(kanardia.recognises(Array(50).fill(frame(text)))).toBe(false);
    },
  );
});

describeWith(['corpus'], 'real boat buses', () => {
  test.each(['candumpSample2.txt', 'candumpSample3.txt'])('no part of %s is recognised', (name) => {
    const text = readFileSync(corpus('nmea2000', name), 'utf8').replace(/ +\[\d\] +/g, '#');
    const frames = text.match(/[0-9A-F]{8}#[0-9A-F ]+/g).map(frame);
    expect(frames.length).toBeGreaterThan(100);
    // The same bus, had every device claimed address 0.
    const fromZero = frames.map((each) => ({ ...each, id: each.id & ~0xff }));
    for (const bus of [frames, fromZero]) {
      expect(kanardia.recognises(bus)).toBe(false);
      expect(bus.filter((each) => kanardia.recognises([each]))).toEqual([]);
    }
  });
});

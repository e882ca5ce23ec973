import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeSignal } from '#shared/library/index';
import {
  BROADCAST,
  discoverCommand,
  encodeFirmware,
  encodeMeasurements,
  getCommand,
  measureCommand,
  payloadCommand,
  pdu,
  resetCommand,
  setCommand,
} from '#shared/protocols/pdu/index';
import { decodeAll, frame, Rig } from '#test/pipeline';

const decode = (...frames) => decodeAll(pdu, frames.map(frame));
const values = (...frames) =>
  Object.fromEntries(decode(...frames).list.map(({ signal, value }) => [signal, value]));

describe('PDU packets', () => {
  it('tells the halves of the voltage pair by length', () => {
    expect(values('1E000002#0078007900540118', '1E000002#00F001F80258')).toEqual({
      'pdu2.avionicsA.voltage': 12,
      'pdu2.avionicsB.voltage': 12.1,
      'pdu2.servoA.voltage': 8.4,
      'pdu2.servoB.voltage': 28,
      'pdu2.payload.voltage': 24,
      'pdu2.batteryA.voltage': 50.4,
      'pdu2.batteryB.voltage': 60,
    });
  });

  it('reads currents, with those of the batteries signed', () => {
    expect(values('1E010002#00320015012C0000', '1E010002#0065012CFFF1')).toEqual({
      'pdu2.avionicsA.current': 5,
      'pdu2.avionicsB.current': 2.1,
      'pdu2.servoA.current': 30,
      'pdu2.servoB.current': 0,
      'pdu2.payload.current': 10.1,
      'pdu2.batteryA.current': 30,
      'pdu2.batteryB.current': -1.5,
    });
  });

  it('reads signed charges and temperatures, for each address', () => {
    expect(values('1E020000#80007FFF', '1E03FFFE#F6', '1E030102#7D')).toEqual({
      'pdu0.batteryA.charge': -32768,
      'pdu0.batteryB.charge': 32767,
      'pdu65534.temperature': -10,
      'pdu258.temperature': 125,
    });
  });

  it.each([
    ['FEFF', 'avionicsA.voltageOk'],
    ['FDFF', 'servoA.voltageOk'],
    ['FBFF', 'payload.voltageOk'],
    ['F7FF', 'batteryA.voltageOk'],
    ['EFFF', 'avionicsA.currentOk'],
    ['DFFF', 'servoA.currentOk'],
    ['BFFF', 'payload.currentOk'],
    ['7FFF', 'batteryA.currentOk'],
    ['FFFE', 'avionicsB.voltageOk'],
    ['FFFD', 'servoB.voltageOk'],
    ['FFFB', 'payload.voltageOk'],
    ['FFF7', 'batteryB.voltageOk'],
    ['FFEF', 'avionicsB.currentOk'],
    ['FFDF', 'servoB.currentOk'],
    ['FFBF', 'payload.currentOk'],
    ['FF7F', 'batteryB.currentOk'],
  ])('reads flag registers %s as trouble in %s alone', (registers, flag) => {
    const bad = decode(`1E040002#0000${registers}`).list.filter(
      ({ signal, value }) => signal.endsWith('Ok') && value === 0,
    );
    const text = flag.endsWith('voltageOk') ? 'out of tolerance' : 'at current limit';
    expect(bad).toEqual([{ signal: `pdu2.${flag}`, status: 'ok', value: 0, text }]);
  });

  it.each([
    ['1E040002#8000FFFF', 'payload.shed', 1, 'shed'],
    ['1E040002#7FFFFFFF', 'payload.shed', 0, 'not shed'],
    ['1E100002#0078', 'setting.avionicsVoltage', 12],
    ['1E110002#003C', 'setting.servoVoltage', 6],
    ['1E120002#0118', 'setting.payloadVoltage', 28],
    ['1E130002#0226', 'setting.batteryVoltage', 55],
    ['1E140002#FF', 'setting.packetPeriod', 25.5],
    ['1E150002#F1', 'setting.packetsStreamed', 0x11, 'voltages, flags'],
    ['1E180002#BF', 'setting.powerUp', 0xa0, 'load balancing, payload shedding'],
    ['1E180002#40', 'setting.powerUp', 0x40, 'keep fans on'],
    ['1E1B0002#0002', 'setting.address', 2],
    ['1E200002#40', 'payload.enabled', 1, 'on'],
    ['1E200002#BF', 'payload.enabled', 0, 'off'],
    ['1E300002#04D2', 'serialNumber', 1234],
    ['1E310002#01020F0307E5', 'firmware', 102, '1.2, built 2021-03-15'],
  ])('reads %s as %s', (text, signal, value, words = undefined) => {
    expect(decode(text).latest[`pdu2.${signal}`]).toEqual({ status: 'ok', value, text: words });
  });

  it('ignores requests and other traffic, and counts a wrong length as damaged', () => {
    const { list, counts } = decode(
      '1E000002#',
      '1E0F0002#1F',
      '1E260002#',
      '1E10FFFF#0078',
      '1D000002#0078007900540118',
      '002#19',
      '1E000002#00780079',
    );
    expect(list).toEqual([]);
    expect(counts).toEqual({ decoded: 0, ignored: 6, damaged: 1 });
  });

  it('counts each frame of noise once, and decodes the next good one', () => {
    const noise = fc.record({
      id: fc
        .tuple(fc.nat(0x32), fc.nat(0xffff))
        .map(([packet, address]) => 0x1e000000 | (packet << 16) | address),
      extended: fc.boolean(),
      data: fc.uint8Array({ maxLength: 8 }),
    });
    const survives = (frames) => {
      const { list, latest, counts } = decodeAll(pdu, [...frames, frame('1E030002#19')]);
      expect(counts.decoded + counts.ignored + counts.damaged).toBe(frames.length + 1);
      expect(list.filter(({ signal, value }) => !describeSignal(signal) || !Number.isFinite(value))).toEqual(
        [],
      );
      expect(latest['pdu2.temperature'].value).toBe(25);
    };
    fc.assert(fc.property(fc.array(noise, { maxLength: 100, size: 'max' }), survives), { seed: 900 });
  });

  it('recognises its own traffic, but not a stray frame or wrong lengths', () => {
    const recognises = (...frames) => pdu.recognises(frames.map(frame));
    expect(recognises('1E000002#0078007900540118', '1E000002#00F001F80258')).toBe(true);
    expect(recognises('1E000002#0078007900540118')).toBe(false);
    expect(recognises('1E020002#0078007900540118', '1E030002#0078007900540118')).toBe(false);
  });

  it('encodes what a PDU sends', () => {
    const rails = {
      avionicsA: 12,
      avionicsB: 12.1,
      servoA: 8.4,
      servoB: 28,
      payload: 24,
      batteryA: 50.4,
      batteryB: 60,
    };
    const state = {
      voltages: rails,
      currents: rails,
      charges: { batteryA: -2, batteryB: 3 },
      temperature: -10,
      outOfTolerance: ['payload'],
      atCurrentLimit: ['servoB'],
      shed: true,
    };
    expect(encodeMeasurements(2, state, 0b11101)).toEqual(
      [
        '1E000002#0078007900540118',
        '1E000002#00F001F80258',
        '1E020002#FFFE0003',
        '1E030002#F6',
        '1E040002#8000FBDB',
      ].map(frame),
    );
    expect(encodeFirmware(2, { major: 1, minor: 2, day: 15, month: 3, year: 2021 })).toEqual(
      frame('1E310002#01020F0307E5'),
    );
  });
});

describe('PDU commands', () => {
  it.each([
    ['1E1BFFFF#', discoverCommand()],
    ['1E0F0002#1F', measureCommand(2)],
    ['1E0F0002#05', measureCommand(2, 0b101)],
    ['1E000002#', getCommand(2, 'voltages')],
    ['1E100002#', getCommand(2, 'avionicsVoltage')],
    ['1E200002#', getCommand(2, 'outputs')],
    ['1E300002#', getCommand(2, 'serialNumber')],
    ['1E310002#', getCommand(2, 'firmware')],
    ['1E100002#008A', setCommand(2, 'avionicsVoltage', 13.8)],
    ['1E110002#003C', setCommand(2, 'servoVoltage', 6)],
    ['1E120002#0118', setCommand(2, 'payloadVoltage', 28)],
    ['1E130002#01F8', setCommand(2, 'batteryVoltage', 50.4)],
    ['1E140002#FF', setCommand(2, 'packetPeriod', 25.5)],
    ['1E150002#11', setCommand(2, 'packetsStreamed', 0b10001)],
    ['1E180002#A0', setCommand(2, 'powerUp', 0xa0)],
    ['1E1B0002#FFFE', setCommand(2, 'address', 65534)],
    ['1E200102#40', payloadCommand(258, true)],
    ['1E200002#00', payloadCommand(2, false)],
    ['1E260002#', resetCommand(2)],
  ])('sends %s', (text, command) => expect(command).toEqual(frame(text)));

  it.each([
    ['avionicsVoltage', [11.9, 28.1, 12.05, NaN]],
    ['servoVoltage', [5.9, 28.1]],
    ['payloadVoltage', [11.9, 28.1]],
    ['batteryVoltage', [23.9, 55.1, Infinity]],
    ['packetPeriod', [0, 25.6]],
    ['packetsStreamed', [32, -1, 1.5]],
    ['powerUp', [1, 256]],
    ['address', [-1, 65535, 2.5]],
  ])('refuses %s of %j', (name, refused) => {
    for (const value of refused)
      expect(() => setCommand(2, name, value)).toThrow(/must be from|steps of|no such option/);
  });

  it('never sets, switches or resets by broadcast', () => {
    expect(() => setCommand(BROADCAST, 'servoVoltage', 8)).toThrow('0 to 65534');
    expect(() => payloadCommand(BROADCAST, false)).toThrow('0 to 65534');
    expect(() => resetCommand(BROADCAST)).toThrow('0 to 65534');
  });
});

describe('PDU lifetimes', () => {
  function lifetimeAfter(times, ...replies) {
    const rig = new Rig();
    for (const reply of replies) rig.receive('pdu=a', frame(reply));
    for (const t of times) rig.receive('pdu=a', frame('1E030002#19'), t);
    return rig.pipeline.board().source('pdu2.temperature').lifetimeMs;
  }

  it('follow the stated period', () => expect(lifetimeAfter([0], '1E140002#FF')).toBe(64_250));
  it('follow the period seen, when nobody has asked', () => {
    expect(lifetimeAfter([0, 100, 200])).toBe(800);
    expect(lifetimeAfter([0, 25_500])).toBe(64_250);
  });
  it('are not stretched by a drop-out', () => expect(lifetimeAfter([0, 100, 200, 20_000])).toBe(800));
  it('follow the polling of a packet that is not streamed', () =>
    expect(lifetimeAfter([0, 1000], '1E140002#FF', '1E150002#00')).toBe(3000));
});

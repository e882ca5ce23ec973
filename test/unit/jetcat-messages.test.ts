import { describe, expect, it } from 'vitest';
import {
  baudRateCommand,
  encodeCommand,
  HEALTH_CHECK,
  jetcat,
  messageCommand,
  START,
  STOP,
  testCommand,
} from '#shared/protocols/jetcat/index';
import { wireFrame } from '#test/jetcat';
import { bytes, decodeAll, Rig } from '#test/pipeline';

function decoded(hex) {
  const { list, counts } = decodeAll(jetcat, [wireFrame(hex)]);
  expect(counts).toEqual({ decoded: 1, ignored: 0, damaged: 0 });
  return Object.fromEntries(
    list.map(({ signal, value, text }) => [signal.replace('jetcat1.', ''), text ? [value, text] : value]),
  );
}

const CORE = '28A0 2710 2867 261F 1832 01EC FF9C';
const CORE_VALUES = {
  rpmSetpoint: 104_000,
  setpointPercent: 100,
  rpm: 103_430,
  rpmPercent: 97.59,
  egt: 619.4,
  pumpSetpoint: 4.92,
  pumpVoltage: -1,
};
const LIVE = `01 0001 00 1A ${CORE} 0B 04E8 C8 FEE8 0E10 3A98 2711`;
const LIVE_VALUES = {
  ...CORE_VALUES,
  state: [11, 'Run'],
  batteryVoltage: 12.56,
  batteryLevel: 100,
  batteryCurrent: -2.8,
  airspeed: 100,
  throttlePulse: 1500,
  auxPulse: 1000.1,
};
const FUEL_VALUES = {
  fuelFlow: 60,
  fuelUsed: 2.5,
  fuelRemaining: 75.5,
  thrust: 300.1,
  thrustPercent: 99,
  batteryCapacity: 2100,
  batteryCapacityLevel: 50,
  generatorVoltage: 35.5,
  generatorCurrent: 12.34,
  pressureAltitude: -50,
  ambientPressure: 1013.24,
  controlMode: [4, 'COM control'],
};
const HEALTH = '09 05 00 08 0F 01 08';
const HEALTH_VALUES = {
  starterHealth: [9, 'Motor not turning'],
  mainValveHealth: [5, 'Open circuit'],
  gasValveHealth: [0, 'Not tested'],
  rpmSensorHealth: [8, 'No rpm detected'],
  pumpHealth: [15, 'Driver error, Open circuit, Rotor blocked'],
  igniterHealth: [1, 'OK'],
  egtSensorHealth: [8, 'Bit 3'],
};

describe('JetCat telemetry', () => {
  it('decodes message 1 in its 26-byte layout', () => {
    expect(decoded(LIVE)).toEqual(LIVE_VALUES);
  });

  it('decodes message 1 in its 46-byte layout', () => {
    const hex = `01 0001 00 2E ${CORE} 03E8 00FA 97 0BB9 C6 0B 04E8 C8 0834 64 FEE8 0DDE 04D2 0E10 FE0C C5E6 04 3A98 2711`;
    expect(decoded(hex)).toEqual({ ...LIVE_VALUES, ...FUEL_VALUES });
  });

  it('decodes message 2', () => {
    expect(decoded('01 0002 00 14 03E8 00FA 97 0BB9 C6 0834 64 0DDE 04D2 FE0C C5E6 04')).toEqual(FUEL_VALUES);
  });

  it('decodes message 3', () => {
    expect(decoded('01 0003 00 0E 7530 1F40 7148 7147 1E61 0BB9 1B58')).toEqual({
      shaftSetpoint: 60_000,
      shaftSetpointPercent: 80,
      shaftInternalSetpoint: 58_000,
      shaftRpm: 57_998,
      shaftPercent: 77.77,
      rotorRpm: 1500.5,
      tailRotorRpm: 7000,
    });
  });

  it('decodes message 4', () => {
    expect(decoded(`01 0004 00 0B ${HEALTH} 8002 0007`)).toEqual({
      ...HEALTH_VALUES,
      warnings: [0x8002, 'Bit 1, Bit 15'],
      expansion: 7,
    });
  });

  it('decodes message 5', () => {
    expect(decoded('01 0005 00 0A 2A 012C 0CE4 FF38 006E 0B')).toEqual({
      offCondition: [42, 'COM timeout'],
      lastRunTime: 300,
      offRpm: 33_000,
      offEgt: -20,
      offPumpVoltage: 1.1,
      offState: [11, 'Run'],
    });
  });

  it('decodes message 6', () => {
    expect(decoded('01 0006 00 16 04D1 1267 21 02 0103 005A 0029 0003 002C 0004 0005 0001')).toEqual({
      firmware: [12.33, '12.33'],
      serialNumber: 4711,
      engineType: 33,
      oemCode: 2,
      hardwareCode: 259,
      totalRunTime: 1.5,
      runsOk: 41,
      runsAborted: 3,
      ignitionsOk: 44,
      ignitionsFailed: 4,
      startsFailed: 5,
      lowBatteryCutouts: 1,
    });
  });

  it('decodes message 0x0A, and names a state that it does not know by number', () => {
    expect(decoded(`01 000A 00 12 2710 26F0 1832 01EC 04E8 11 ${HEALTH}`)).toEqual({
      rpmSetpoint: 100_000,
      rpm: 99_680,
      egt: 619.4,
      pumpVoltage: 4.92,
      batteryVoltage: 12.56,
      state: [17, 'Unknown state 17'],
      ...HEALTH_VALUES,
    });
  });

  it('ignores echoed commands and unknown messages, and rejects a known one of the wrong length', () => {
    const frames = ['01 0102 01 02 2710', '01 0007 00 01 00', '01 0001 00 02 2710'].map(wireFrame);
    expect(decodeAll(jetcat, frames)).toMatchObject({
      list: [],
      counts: { decoded: 0, ignored: 2, damaged: 1 },
    });
  });

  it('keeps apart the addresses on one port, and the same address on two ports', () => {
    const running = (address, rpm) => wireFrame(address + LIVE.slice(2).replace('2867', rpm));
    const rig = new Rig();
    rig.receive('jetcat=a', running('01', '0001'));
    rig.receive('jetcat=a', running('02', '0002'));
    rig.receive('jetcat=b', running('03', '0003'));
    rig.receive('jetcat=b', running('01', '0004'));
    expect([1, 2, 3, 1001].map((engine) => rig.get(`jetcat${engine}.rpm`).value)).toEqual([10, 20, 30, 40]);

    rig.wait(1000);
    rig.receive('jetcat=b', running('01', '0004'));
    expect(rig.get('jetcat1.rpm').status).toBe('stale');
  });

  it('ages each reading by the rate of its message', () => {
    const rig = new Rig();
    rig.receive('jetcat=a', wireFrame(LIVE));
    rig.receive('jetcat=a', wireFrame(`01 0004 00 0B ${HEALTH} 0000 0000`));
    rig.wait(4000);
    expect([rig.get('jetcat1.rpm').status, rig.get('jetcat1.pumpHealth').status]).toEqual(['stale', 'ok']);
  });
});

describe('JetCat commands', () => {
  it.each([
    [5, 0x7d, { name: 'thrust', value: 37.1 }, '7E 05 01 03 7D 5D 02 0E 7D 5E 8D DF 7E'],
    [1, 1, START, '7E 01 01 01 01 02 00 01 28 30 7E'],
    [1, 1, { name: 'rpm', value: 100_000 }, '7E 01 01 02 01 02 27 10 5A CF 7E'],
  ])('equals the known packet to address %i, sequence %i: %j', (address, sequence, command, hex) => {
    expect(encodeCommand(address, sequence, command)).toEqual(bytes(hex));
  });

  it.each([
    [STOP, '0101', '0000'],
    [{ name: 'controlMode', value: 4 }, '0101', '0004'],
    [{ name: 'generator', value: 1 }, '0104', '0001'],
    [testCommand('pumpGasValve', -20), '0105', '02EC'],
    [HEALTH_CHECK, '0106', '0001'],
    [{ name: 'shaftRpm', value: 60_000 }, '0107', '7530'],
    [{ name: 'shaftPercent', value: 80 }, '0108', '1F40'],
    [{ name: 'ascii', value: 1 }, '0109', '0001'],
    [baudRateCommand(57_600), '010A', '0007'],
    [{ name: 'address', value: 200 }, '010B', '00C8'],
    [{ name: 'comTimeout', value: 20 }, '010C', '0014'],
    [messageCommand(5, true), '010D', '0501'],
    [{ name: 'regulatorSetpoint', value: 48 }, '010E', '12C0'],
    [{ name: 'regulatorMeasured', value: 47.55 }, '010F', '1293'],
  ])('encodes %j', (command, descriptor, word) => {
    expect(encodeCommand(2, 9, command)).toEqual(wireFrame(`02 ${descriptor} 09 02 ${word}`));
  });

  it('sends nothing but a stop to address 0', () => {
    expect(encodeCommand(0, 1, STOP)).toEqual(wireFrame('00 0101 01 02 0000'));
    expect(() => encodeCommand(0, 1, START)).toThrow('Only a stop');
    expect(() => encodeCommand(256, 1, START)).toThrow('not a JetCat address');
  });

  it.each([
    { name: 'controlMode', value: 1 },
    { name: 'rpm', value: -10 },
    { name: 'thrust', value: NaN },
    baudRateCommand(1234),
  ])('refuses %j', (command) => expect(() => encodeCommand(1, 1, command)).toThrow('out of range'));
});

import { describe, expect, test } from 'vitest';
import { DEVICE_BITS, SENSOR_BITS } from '#shared/protocols/rotax/index';
import { EngineRig } from '#test/engine';

const SYNC = 0x400000;
const FLASHING = SYNC + 0x10;
const STEADY = SYNC + 0x20;

function flying(preset, config) {
  const rig = new EngineRig(preset, config);
  rig.airborne = true;
  return rig.run(2);
}

describe('limits', () => {
  test.each([
    ['912iS', { rpm: 5900 }, 'RPM HIGH'],
    ['915iS', { rpm: 1600 }, 'IDLE RPM LOW'],
    ['912iS', { oilPressure: 1900 }, 'OIL PRESS LOW'],
    ['912iS', { rpm: 3000, oilPressure: 700 }, 'OIL PRESS LOW'],
    ['912iS', { rpm: 3000, oilPressure: 900 }, undefined],
    ['912iS', { oilPressure: 5300 }, 'OIL PRESS HIGH'],
    ['912iS', { rpm: 2500, oilPressure: 6500, oilTemperature: 20 }, undefined],
    ['912iS', { rpm: 2500, oilPressure: 7200, oilTemperature: 20 }, 'OIL PRESS OVER LIMIT'],
    ['912iS', { oilTemperature: 45 }, 'OIL TEMP LOW'],
    ['912iS', { oilTemperature: 131 }, 'OIL TEMP HIGH'],
    ['915iS', { oilTemperature: 125 }, undefined],
    ['916iS', { oilTemperature: 125 }, 'OIL TEMP HIGH'],
    ['912iS', { coolantTemperature: 121 }, 'COOLANT TEMP HIGH'],
    ['912iS-Sport', { egt2: 951 }, 'EGT 2 HIGH'],
    ['912iS', { egt4: 500 }, undefined],
    ['915iS', { egt4: 600 }, 'EGT SPLIT HIGH'],
    ['915iS', { egt4: 600, fuelFlow: 1 }, undefined],
    ['915iS', { egt4: 300, fuelFlow: 1 }, 'EGT SPLIT HIGH'],
    ['915iS', { manifoldPressure: 1760 }, 'MAP HIGH'],
    ['916iS', { manifoldPressure: 1760 }, undefined],
    ['915iS', { manifoldPressure: 50 }, 'MAP LOW'],
    ['915iS', { manifoldTemperature: 60 }, undefined],
    ['915iS', { manifoldTemperature: 60, rpm: 5750 }, 'MANIFOLD TEMP: REDUCE POWER'],
    ['915iS', { manifoldTemperature: 81, rpm: 5750 }, 'MANIFOLD TEMP HIGH'],
    ['915iS', { status: SYNC + 0x100 }, 'KNOCK: TIMING RETARDED'],
    ['915iS', { status: SYNC + 0x200 }, 'KNOCK: REDUCE POWER'],
    ['915iS', { status: SYNC + 0x300 }, 'KNOCK FAILSAFE'],
    ['915iS', { status: SYNC + 0x8 }, 'OVERBOOST RELIEF OPEN'],
    ['912iS', { rpm: 0, oilPressure: 0 }, 'ENGINE STOPPED'],
  ])('on a %s, %j raises %s', (preset, values, text) => {
    expect(flying(preset).run(12, values).everRaised()).toEqual(text ? [text] : []);
  });

  test.each([
    [{ fuelPressure1: 2700 }, {}, 'FUEL PRESS LOW'],
    [{ fuelPressure1: 3300 }, {}, 'FUEL PRESS HIGH'],
    [{ fuelPressure1: 3300 }, { fuelPressureMax: null }, undefined],
    [{ fuelPressure1: 'fault' }, {}, 'FUEL PRESS SENSOR'],
    [{ fuelPressure1: 'below-range' }, {}, ['FUEL PRESS OFF SCALE LOW', 'FUEL PRESS LOW']],
    [{}, { oilPressureIdleMin: null, oilPressureRpm: null, oilPressureMin: 4000 }, 'OIL PRESS LOW'],
    [{ voltage1: 12 }, { voltageMin: 12.6 }, 'VOLTS LOW'],
    [{ voltage1: 16 }, { voltageMax: 15 }, 'VOLTS HIGH'],
    [{}, { ecuVoltageMin: 14 }, 'ECU VOLTS LOW'],
    [{}, { ecuVoltageMax: 13 }, 'ECU VOLTS HIGH'],
    [{ current1: -9 }, { currentMin: -2 }, 'AMPS LOW'],
    [{ current1: 40 }, { currentMax: 30 }, 'AMPS HIGH'],
    [{ rotorRpm: 250 }, { rotorRpmMin: 280 }, 'ROTOR RPM LOW'],
    [{ rotorRpm: 600 }, { rotorRpmMax: 550 }, 'ROTOR RPM HIGH'],
    [{ gearboxOilPressure: 500 }, { gearboxOilPressureMin: 1000 }, 'GEARBOX PRESS LOW'],
    [{ gearboxOilTemperature1: 125 }, { gearboxOilTemperatureMax: 120 }, 'GEARBOX TEMP HIGH'],
    [{ carburettorTemperature: 0 }, { carburettorTemperatureMin: 5 }, 'CARB TEMP LOW'],
    [{ cht3: 140 }, { chtMax: 135 }, 'CHT 3 HIGH'],
  ])('from a Daqu, %j against %j raises %s', (daqu, limits, text) => {
    const rig = flying('912iS', { limits });
    rig.daqu = daqu;
    expect(rig.run(12).everRaised()).toEqual([text].flat().filter(Boolean));
  });

  test('a governor that sits 20 rpm over the limit, or a brief overshoot, raises nothing', () => {
    expect(flying().run(60, { rpm: 5820 }).run(1, { rpm: 5950 }).run(5, { rpm: 5400 }).everRaised()).toEqual(
      [],
    );
  });

  test('a value that hovers at its limit raises one alert', () => {
    const rig = flying();
    for (const oilTemperature of [131, 129, 131, 129, 131]) rig.run(4, { oilTemperature });
    expect(rig.everRaised()).toEqual(['OIL TEMP HIGH']);
    expect(rig.run(2, { oilTemperature: 127 }).active()).toEqual([]);
  });

  test('take-off rpm has five minutes, which a short rest does not give back', () => {
    const rig = flying().run(200, { rpm: 5750 });
    expect(rig.engine('takeoffLeft').value).toBe(100);
    expect(rig.run(10, { rpm: 5400 }).run(99, { rpm: 5750 }).active()).toEqual([]);
    expect(rig.run(2).active()).toEqual(['TAKE-OFF RPM TIME UP']);
    expect(rig.run(61, { rpm: 5400 }).active()).toEqual([]);
    expect(rig.engine('takeoffLeft').value).toBeNull();
  });
});

describe('losing the data behind a warning', () => {
  test.each([
    ['in flight', 5000, true],
    ['at idle on the ground, where it looks like a shutdown', 1800, false],
  ])('does not clear it %s', (_, rpm, airborne) => {
    const rig = new EngineRig();
    rig.airborne = airborne;
    rig.run(3, { rpm, oilPressure: 300 });
    rig.lanes = { a: 'off', b: 'off' };
    expect(rig.run(20).active()).toContain('OIL PRESS LOW (no data)');
  });

  test('does not clear it when the rpm that sets its limit goes', () => {
    const rig = flying().run(3, { oilPressure: 1500 });
    expect(rig.run(1, { rpm: null }).active()).toEqual(['OIL PRESS LOW']);
    expect(rig.run(2, { fuelFlow: 2 }).active()).toEqual(['OIL PRESS LOW (no data)']);
  });

  test('does not clear it when its sensor is flagged', () => {
    const rig = flying().run(3, { oilPressure: 300 });
    expect(rig.run(10, { sensorStatusB: 2 ** 17 }).active()).toEqual([
      'OIL PRESS LOW (no data)',
      'LANE B OIL PRESS SENSOR',
    ]);
  });
});

describe('status bits', () => {
  const cases = ['a', 'b'].flatMap((lane) =>
    Object.entries({ sensor: SENSOR_BITS[lane], device: DEVICE_BITS }).flatMap(([kind, bits]) =>
      Array.from({ length: 32 }, (_, bit) => [
        lane.toUpperCase(),
        kind,
        bit,
        bits[bit]?.short ?? `${kind.toUpperCase()} BIT ${bit}`,
      ]),
    ),
  );

  test.each(cases)('Lane %s %s bit %i raises "%s" and nothing else', (letter, kind, bit, short) => {
    const rig = new EngineRig('915iS').run(1).run(4, { [`${kind}Status${letter}`]: 2 ** bit });
    expect(rig.everRaised()).toEqual([`LANE ${letter} ${short}`]);
  });

  test('a stopped engine is not a stalled one', () => {
    const stopped = { rpm: 0, oilPressure: 0, deviceStatusA: 2 ** 27 + 2 ** 16, status: 0x100020 };
    expect(new EngineRig().run(20, stopped).everRaised()).toEqual([]);
  });
});

describe('lamps', () => {
  test.each([
    [FLASHING, SYNC, 'Flight may continue', 'LANE A LAMP FLASHING'],
    [FLASHING, FLASHING, 'No take-off, or land', 'LANE LAMPS: DO NOT FLY, OR LAND'],
    [SYNC, STEADY, 'No take-off, or land', 'LANE LAMPS: DO NOT FLY, OR LAND'],
  ])('status words %i and %i mean "%s"', (a, b, meaning, alert) => {
    const rig = flying();
    rig.own = { a: { status: a }, b: { status: b } };
    expect(rig.run(5).engine('lamps').text).toBe(meaning);
    expect(rig.everRaised()).toEqual([alert]);
  });
});

describe('lanes', () => {
  test.each([
    ['off', 'up', 'Off', 'LANE A LOST'],
    ['off', 'down', 'Off', 'LANE A LOST'],
    ['mute', 'up', 'Display bus lost', 'LANE A DISPLAY BUS LOST'],
    ['mute', 'down', 'Adapter lost', 'LANE A ADAPTER LOST'],
  ])('one that is %s with its link %s reads "%s", and is one alert', (state, link, text, alert) => {
    const rig = flying();
    rig.lanes.a = state;
    rig.setLink('rotax=a', link);
    expect(rig.run(40).engine('a.state').text).toBe(text);
    expect(rig.everRaised()).toEqual([alert]);
  });

  test.each([
    ['up', 'ENGINE DATA LOST'],
    ['down', 'ROTAX ADAPTER LOST'],
  ])(
    'both silent in flight with the links %s is "%s" alone, and the engine still counts as running',
    (link, alert) => {
      const rig = flying();
      rig.lanes = { a: 'mute', b: 'mute' };
      for (const lane of ['a', 'b']) rig.setLink(`rotax=${lane}`, link);
      expect(rig.run(20).everRaised()).toEqual([alert]);
      expect(rig.engine('running')).toMatchObject({ status: 'degraded', value: 1 });
    },
  );

  test('one left off on the ground becomes a caution', () => {
    const rig = new EngineRig().run(2, { rpm: 2000 });
    rig.lanes.b = 'off';
    expect(rig.run(35).everRaised()).toEqual(['LANE B OFF', 'LANE B STILL OFF']);
  });

  test('a lasting difference counts between independent sensors, and a brief or relayed one does not', () => {
    const rig = flying();
    rig.own.b = { manifoldPressure: 700, coolantTemperature: 60, fuelFlow: 2 };
    expect(rig.run(4).everRaised()).toEqual([]);
    expect(rig.run(10).everRaised()).toEqual(['LANES DISAGREE: MAP']);
  });

  test('one out of sync is named', () => {
    const rig = flying();
    rig.own.b = { status: 0x300000 };
    expect(rig.run(7).everRaised()).toEqual(['LANE B CRANK SYNC']);
  });
});

describe('a Daqu alone', () => {
  const RUNNING = { rpm1: 5000, oilPressure1: 3500, oilTemperature1: 95, cht1: 100, cht2: 110, egt1: 800 };
  const running = () => Object.assign(new EngineRig('carburetted'), { daqu: { ...RUNNING } }).run(2);

  test('is a whole engine monitor', () => {
    const rig = running();
    expect(['running', 'chtPeak', 'chtSplit'].map((name) => rig.engine(name).value)).toEqual([1, 110, 10]);
    rig.daqu.oilPressure1 = 1000;
    expect(rig.run(2).everRaised()).toEqual(['OIL PRESS LOW']);
  });

  test('is one alert when it is lost', () => {
    expect(Object.assign(running(), { daqu: {} }).run(20).everRaised()).toEqual(['DAQU DATA LOST']);
  });

  test('names a single value that stops, and watches the rest', () => {
    const rig = running();
    rig.daqu = { ...RUNNING, rpm1: undefined };
    rig.run(6).daqu.oilPressure1 = 300;
    expect(rig.run(2).everRaised()).toEqual(['RPM NO DATA', 'OIL PRESS LOW']);
  });
});

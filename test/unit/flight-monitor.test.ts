import { describe, expect, test } from 'vitest';
import { densityAltitude, pressureAltitudeOf, pressureAt } from '#shared/monitor/flight/atmosphere';
import { resetLoadPeaks, setFlightSetting, turnFlightSetting } from '#shared/monitor/flight/messages';
import { Pipeline } from '#shared/pipeline/pipeline';
import { FT, G, KT, Panel } from '#test/panel';

const near = (value, digits = 1) => expect.closeTo(value, digits);

describe('the standard atmosphere, against its published table', () => {
  test.each([
    [-500, 1074.78],
    [0, 1013.25],
    [3000, 701.08],
    [11_000, 226.32],
    [15_000, 120.45],
  ])('%d m is %d hPa', (metres, hPa) => {
    expect(pressureAt(metres)).toBeCloseTo(hPa, 1);
    expect(Math.abs(pressureAltitudeOf(hPa) - metres)).toBeLessThan(0.5);
  });

  test('density altitude is pressure altitude on a standard day, and about 7,800 ft at 5,000 ft and 30 °C', () => {
    expect(densityAltitude(2000, 2)).toBeCloseTo(2000, 0);
    expect(densityAltitude(5000 * FT, 30) / FT).toBeCloseTo(7800, -2);
  });
});

describe('the altimeter', () => {
  const altimeter = (panel) => [panel.get('flight.altitude'), panel.get('flight.baro')];

  test('follows the bus until the setting is made here, and goes back to it', () => {
    const panel = new Panel().fly(200, { baroAltitude: 1000, qnh: 1020, standardAltitude: 944 });
    const following = [
      { status: 'ok', value: 1000 },
      { status: 'ok', value: 1020, text: 'from the bus' },
    ];
    expect(altimeter(panel)).toEqual(following);
    panel.act(setFlightSetting, { setting: 'baro', value: 1000 });
    // 1000 hPa is 111 m up the standard atmosphere.
    expect(altimeter(panel)).toEqual([
      { status: 'ok', value: near(833, 0) },
      { status: 'ok', value: 1000, text: 'set here' },
    ]);
    panel.act(setFlightSetting, { setting: 'baro', value: null });
    expect(altimeter(panel)).toEqual(following);
  });

  test.each([
    ['static pressure', { staticPressure: 1050 }, -412.5],
    ['standard altitude', { standardAltitude: -100 }, -211],
    ["the bus's own altitude and QNH", { baroAltitude: 0, qnh: 1013.25 }, -111],
  ])('works from %s, below sea level too', (_name, values, metres) => {
    const panel = new Panel().fly(200, values);
    panel.act(setFlightSetting, { setting: 'baro', value: 1000 });
    expect(panel.get('flight.altitude').value).toBeCloseTo(metres, 0);
  });

  test('keeps the last QNH when the bus stops sending it, and marks both', () => {
    const panel = new Panel()
      .fly(200, { qnh: 1000, standardAltitude: 500 })
      .fly(4000, { standardAltitude: 500 });
    expect(altimeter(panel)).toMatchObject([
      { status: 'degraded', value: near(389, 0) },
      { status: 'degraded', value: 1000 },
    ]);
  });

  test('shows the QNH of the unit whose altitude it shows', () => {
    const panel = new Panel().fly(200, { qnh: 990 }, { qnh: 1020, baroAltitude: 300 });
    expect(panel.get('flight.baro').value).toBe(1020);
  });
});

describe('trends and fallbacks', () => {
  test('the airspeed trend is six seconds of the present change', () => {
    const panel = new Panel().fly(5000, (s) => ({ ias: 40 + 0.5 * s }));
    expect(panel.get('flight.iasTrend').value).toBeCloseTo(3, 1);
  });

  test('neither a gap nor a new sender makes a trend', () => {
    const panel = new Panel().fly(1000, { ias: 40 }, { ias: 44 }).fly(1000, {}, { ias: 44 });
    expect([panel.get('flight.ias').value, panel.get('flight.iasTrend').value]).toEqual([44, 0]);
    expect(panel.fly(1000, {}).get('flight.iasTrend').status).toBe('stale');
    expect(panel.fly(400, { ias: 60 }).get('flight.iasTrend').value).toBe(0);
  });

  test('true airspeed, vertical speed and turn rate are worked out when they are not sent', () => {
    const panel = new Panel().fly(5000, (s) => ({
      ias: 50,
      oat: -4.5,
      standardAltitude: 2990 + 2 * s,
      yawRate: 3,
    }));
    // The density at 3,000 m is 0.742 of that at sea level.
    expect(panel.get('flight.tas')).toMatchObject({ status: 'degraded', value: near(58.04) });
    expect(panel.get('flight.verticalSpeed')).toMatchObject({ status: 'degraded', value: near(2) });
    expect(panel.get('flight.turnRate')).toMatchObject({ status: 'degraded', value: near(3) });
  });

  test('a value that nothing could measure is a fault', () => {
    const panel = new Panel().fly(200, { ias: 1e9, baroAltitude: -1e12, pitch: 400, roll: 0, heading: 1e6 });
    for (const signal of ['ias', 'altitude', 'pitch', 'roll', 'heading'])
      expect(panel.get(`flight.${signal}`).status).toBe('fault');
  });
});

describe('attitude and load', () => {
  test('both angles go 300 ms after either was last sent, and airspeed stays', () => {
    const panel = new Panel().fly(200, { pitch: 5, roll: 10, ias: 50 }).fly(100, { pitch: 5, ias: 50 });
    expect(panel.get('flight.pitch').status).toBe('ok');
    panel.fly(100, { pitch: 5, ias: 50 });
    expect(['pitch', 'roll', 'ias'].map((signal) => panel.get(`flight.${signal}`).status)).toEqual([
      'stale',
      'stale',
      'ok',
    ]);
  });

  test('the ball moves against the sideways acceleration, whichever way the sensor points', () => {
    const values = { lateralAcceleration: 0.1 * G, normalAcceleration: G };
    expect(new Panel().fly(200, values).get('flight.slip').value).toBeCloseTo(-5.7, 1);
    const reversed = new Panel({ lateralAcceleration: 'left', normalAcceleration: 'down' }).fly(200, values);
    expect([reversed.get('flight.slip').value, reversed.get('flight.load').value]).toEqual([
      near(5.7),
      near(-G),
    ]);
  });

  test('the g-meter keeps its peaks until they are reset', () => {
    const panel = new Panel();
    for (const load of [1, 3.5, -1, 1]) panel.fly(200, { normalAcceleration: load * G });
    const peaks = () => [panel.get('flight.loadMin').value / G, panel.get('flight.loadMax').value / G];
    expect(peaks()).toEqual([near(-1), near(3.5)]);
    panel.act(resetLoadPeaks, {});
    expect(peaks()).toEqual([near(1), near(1)]);
  });
});

describe('GPS and wind', () => {
  const cruise = {
    fix: 3,
    heading: 350,
    declination: 10,
    track: 15,
    groundSpeed: 50,
    verticalSpeed: 5,
    windSpeed: 10,
    windDirection: 30,
    gpsLatitude: 46,
    gpsLongitude: 15,
    gpsHeight: 900,
    utcTime: 3600,
  };
  const FROM_GPS =
    'track groundSpeed drift pathAngle windSpeed windDirection headwind crosswind latitude longitude gpsHeight utc'.split(
      ' ',
    );
  const values = (panel) => FROM_GPS.map((signal) => panel.get(`flight.${signal}`).value);

  test('track and wind are turned to magnetic, and resolved across north', () => {
    expect(values(new Panel().fly(200, cruise))).toEqual(
      [5, 50, 15, 5.71, 10, 20, 8.66, 5, 46, 15, 900, 3600].map((value) => near(value)),
    );
  });

  test.each([0, 1, 9])('with GPS mode %d none of it has a number, though it is still sent', (fix) => {
    const panel = new Panel().fly(200, { ...cruise, fix });
    expect(values(panel)).toEqual(FROM_GPS.map(() => null));
    expect(panel.get('flight.heading').value).toBeCloseTo(350);
  });

  test('a track that cannot be made magnetic says so, and a parked aircraft has none', () => {
    expect(
      new Panel().fly(200, { ...cruise, declination: undefined, gpsLatitude: undefined }).get('flight.track'),
    ).toEqual({
      status: 'degraded',
      value: near(15),
      text: 'true north',
    });
    expect(new Panel().fly(200, { ...cruise, groundSpeed: 0.2 }).get('flight.track').value).toBeNull();
  });

  test('the conventions that are inferred can be changed', () => {
    const panel = new Panel({ headingReference: 'true', windDirection: 'towards' }).fly(200, cruise);
    expect([panel.get('flight.heading').value, panel.get('flight.windDirection').value]).toEqual([
      near(340),
      near(200),
    ]);
  });
});

describe('airborne', () => {
  test.each([{ ias: 40 * KT }, { fix: 3, groundSpeed: 40 * KT, ias: 0 }, { flying: true }])(
    '%o is enough',
    (values) => {
      expect(new Panel().fly(200, values).get('flight.airborne').value).toBe(1);
    },
  );

  test('outlasts a stall and the loss of the bus, and ends with a landing', () => {
    const panel = new Panel();
    const airborne = () => panel.get('flight.airborne');
    expect(airborne().status).toBe('unavailable');
    panel
      .fly(1000, { ias: 10 * KT })
      .fly(10_000, { ias: 60 * KT })
      .fly(3000, { ias: 20 * KT })
      .fly(1000, { ias: 60 * KT });
    expect([airborne().value, panel.get('flight.time').value]).toEqual([1, 13]);
    panel.fly(60_000, {});
    expect(airborne()).toMatchObject({ status: 'degraded', value: 1 });
    panel.fly(6000, { ias: 10 * KT });
    expect(airborne()).toMatchObject({ status: 'ok', value: 0 });
    expect(panel.logged('takeoff', 'landing')).toEqual(['Take-off', 'Landing']);
  });
});

describe('bugs and baro', () => {
  const turn = (panel, setting, step) => {
    panel.act(turnFlightSetting, { setting, step });
    return panel.get(`flight.${setting}`).value;
  };

  test('a knob starts from the present value, lands on round numbers and passes through north', () => {
    const panel = new Panel().fly(200, { heading: 358.4, baroAltitude: 4530 * FT, qnh: 1013.25 });
    expect([1, 1, 1, -10, -10].map((step) => turn(panel, 'headingBug', step))).toEqual([359, 0, 1, 0, 350]);
    expect(turn(panel, 'altitudeBug', -100 * FT) / FT).toBeCloseTo(4500);
    expect(turn(panel, 'baro', -0.338639) / 33.8639).toBeCloseTo(29.91, 3);
  });

  test('a setting stays within its range', () => {
    const panel = new Panel().fly(200, { qnh: 1100 });
    expect(turn(panel, 'baro', 1)).toBe(1100);
    expect(setFlightSetting.payload.safeParse({ setting: 'baro', value: 29.92 }).success).toBe(false);
  });

  test('they survive a restart, and a damaged saved copy is dropped', () => {
    const panel = new Panel();
    panel.act(setFlightSetting, { setting: 'headingBug', value: 270 });
    panel.act(setFlightSetting, { setting: 'baro', value: 998 });
    const restarted = new Panel({}, panel.pipeline.checkpoint().memory).fly(100, {});
    expect([restarted.get('flight.headingBug').value, restarted.get('flight.baro').value]).toEqual([
      270, 998,
    ]);
    const damaged = new Panel({}, { durable: {}, settings: { flight: { baro: 'high' } } }).fly(100, {});
    expect(damaged.get('flight.baro').value).toBeNull();
  });
});

test('a pipeline made from a checkpoint carries on as the original does', () => {
  const climbing = (s) => ({ ias: 40 + s, standardAltitude: 100 + 3 * s, normalAcceleration: 20 - s });
  const original = new Panel().fly(3000, climbing);
  const copy = new Panel();
  copy.pipeline = new Pipeline(original.pipeline.checkpoint());
  expect(copy.fly(2000, climbing).pipeline.takeUpdate().readings).toEqual(
    original.fly(2000, climbing).pipeline.takeUpdate().readings,
  );
});

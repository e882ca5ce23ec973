import { expect, test } from 'vitest';
import { circuitLog, stallLog } from '#test/flight-logs';
import { describeWith } from '#test/needs';
import { FT, G, kanardiaFrames, KT, Panel } from '#test/panel';
import { Rig } from '#test/pipeline';

const UNIT = {
  ias: KT,
  tas: KT,
  groundSpeed: KT,
  altitude: FT,
  densityAltitude: FT,
  verticalSpeed: FT / 60,
  load: G,
};

/** Plays every row, and gives the largest difference from the log for each signal. */
function play(panel, log, periodMs) {
  const worst = {};
  for (const { sent, shown } of log) {
    for (let ms = 0; ms < periodMs; ms += 100) {
      for (const frame of kanardiaFrames(sent)) panel.receive('kanardia=bus', frame);
      panel.wait(Math.min(periodMs, 100));
    }
    for (const [name, logged] of Object.entries(shown)) {
      const error = Math.abs((panel.get(`flight.${name}`).value ?? NaN) / (UNIT[name] ?? 1) - logged);
      worst[name] = Math.max(worst[name] ?? 0, name === 'heading' ? Math.min(error, 360 - error) : error);
    }
  }
  return worst;
}

describeWith(['corpus'], 'real flights', () => {
  test('every row of a stall matches, and it is not taken for a landing', () => {
    const panel = new Panel({ maxG: 3.8, minG: -1.5 });
    const log = stallLog();
    const asSent = play(panel, log, 20);
    expect(log.length).toBeGreaterThan(1400);
    expect(Math.max(...Object.values(asSent))).toBeLessThan(0.01);
    expect([panel.raised(), panel.logged('landing')]).toEqual([[], []]);
  });

  test("every row of a circuit matches, and so does the G3X's own density altitude", () => {
    const panel = new Panel();
    const log = circuitLog();
    const { densityAltitude, ...asSent } = play(panel, log, 1000);
    expect(log.length).toBeGreaterThan(1000);
    // Garmin's formula and filtering are its own, so the two need only agree to one step of the readout.
    expect(densityAltitude).toBeLessThan(50);
    expect(Math.max(...Object.values(asSent))).toBeLessThan(0.01);
    expect([panel.raised(), panel.logged('takeoff', 'landing')]).toEqual([[], ['Take-off', 'Landing']]);
  });

  test("the circuit's airspeed and fuel pass the cross-checks, though its levels rise by 14 gallons in the climb", () => {
    const rig = new Rig({ fuel: { tanks: [{ capacity: 110 }, { capacity: 110 }] } });
    for (const { sent, checked } of circuitLog())
      for (let half = 0; half < 2; half++) {
        for (const frame of kanardiaFrames({ ...sent, ...checked, pitch: undefined, roll: undefined }))
          rig.receive('kanardia=bus', frame);
        rig.wait(500);
      }
    expect(rig.raised().filter(({ data }) => /^(flight|fuel)\./.test(data.id))).toEqual([]);
    expect(rig.get('fuel.remaining').value).toBeGreaterThan(100);
  }, 60_000);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { encodeTelemetry, MESSAGES, STATE } from '#shared/protocols/jetcat/index';
import { corpus, describeWith } from '#test/needs';
import { Rig } from '#test/pipeline';
import { playCase } from '#test/warning-cases';

const running = (rpm, changes = {}) => ({
  state: STATE.run,
  rpm,
  rpmSetpoint: rpm,
  egt: 550,
  batteryVoltage: 12,
  ...changes,
});
const STOPPING = { state: STATE.slowDown, rpm: 20_000, egt: 400, batteryVoltage: 12 };
const texts = (rig) => rig.raised().map(({ text }) => text.replace('TURBINE 1 ', ''));

/** Sends message 1 alone, with each set of values for 3 s. */
function watch(spells, rig = new Rig()) {
  for (const values of spells)
    for (let round = 0; round < 30; round++) {
      rig.receive('jetcat=a', encodeTelemetry(1, 0, MESSAGES.live, values));
      rig.wait(100);
    }
  return rig;
}

test('flame-out: a warning while the ECU still says Run, which stands after it stops', async () => {
  const run = await playCase('flame-out.bin.gz');
  expect(run.raisedAt('TURBINE 1 FLAME-OUT')).toBeGreaterThan(5);
  expect(run.raisedAt('TURBINE 1 FLAME-OUT')).toBeLessThan(8);
  expect(run.alerts()).toEqual(['TURBINE 1 FLAME-OUT', 'TURBINE 1 SHUT DOWN']);
});

test.each([
  ['a slam acceleration', [running(35_000), running(36_000, { rpmSetpoint: 100_000 })], []],
  ['a chop to idle and a stop', [running(100_000), running(35_000), STOPPING], []],
  [
    'a flame-out at idle, with the EGT stuck',
    [running(35_000), running(35_000, { rpm: 24_000 })],
    ['FLAME-OUT'],
  ],
  ['a stop from high power', [running(90_000), STOPPING], ['SHUT DOWN']],
  ['a stop at idle in flight', [running(35_000), { ...STOPPING, airspeed: 50 }], ['SHUT DOWN']],
  ['a probe that goes cold', [running(90_000), running(90_000, { egt: 0 })], ['EGT SENSOR']],
  ['an rpm that reads nothing', [running(90_000), running(90_000, { rpm: 0 })], ['RPM SENSOR']],
  ['an rpm that reads nothing from the first', [running(90_000, { rpm: 0 })], ['RPM SENSOR']],
  ['an impossible rpm', [running(90_000, { rpm: 250_000 })], ['OVERSPEED', 'RPM SENSOR']],
  ['a flame-out with the rpm frozen', [running(90_000), running(90_000, { egt: 380 })], ['FLAME-OUT']],
  ['a stop at idle with no rpm', [running(35_000, { rpm: 0 }), STOPPING], ['RPM SENSOR', 'SHUT DOWN']],
  ['a probe that is cold from the first', [running(90_000, { egt: 0 })], ['EGT SENSOR']],
  ['an impossible EGT', [running(90_000, { egt: -273 })], ['EGT SENSOR']],
])('%s raises %j', (_, spells, alerts) => {
  expect(texts(watch(spells))).toEqual(alerts);
});

test('one wild sample in an acceleration is not a speed that the engine has fallen from', () => {
  const accelerating = (rpm) => running(rpm, { rpmSetpoint: 100_000 });
  const rig = watch([accelerating(38_000)]);
  rig.receive('jetcat=a', encodeTelemetry(1, 0, MESSAGES.live, accelerating(120_000)));
  rig.wait(100);
  expect(texts(watch([accelerating(50_000)], rig))).toEqual([]);
});

test('one sample of no rpm does not make the stop that follows it unasked', () => {
  const rig = watch([running(35_000)]);
  for (const rpm of [0, 35_000]) {
    rig.receive('jetcat=a', encodeTelemetry(1, 0, MESSAGES.live, running(35_000, { rpm })));
    rig.wait(100);
  }
  expect(texts(watch([STOPPING], rig))).toEqual([]);
});

test('a stop from high power that follows our own command raises nothing', () => {
  const rig = watch([running(90_000)]);
  rig.pipeline.feed({
    kind: 'traffic',
    t: rig.pipeline.now,
    link: 'jetcat=a',
    direction: 'tx',
    payload: Uint8Array.of(0x7e),
  });
  expect(texts(watch([STOPPING], rig))).toEqual([]);
});

test('an engine that is listed and never heard is a caution', () => {
  const rig = new Rig({ turbine: { engines: [{ address: 1 }, { address: 2, name: 'Right' }] } });
  expect(texts(watch(Array(4).fill(running(35_000)), rig))).toEqual(['RIGHT NOT HEARD']);
});

describeWith(['corpus'], 'the real P300', () => {
  test.each([
    ['full-throttle', []],
    ['failed-starts', []],
    ['010d-no-effect', []],
    ['leading-zeros', []],
    // It ends by running down from 99,000 to 20,000 rpm, with 100,000 asked for and the pump driven to 7 V.
    ['serial-steps', ['FLAME-OUT', 'SHUT DOWN']],
  ])('%s raises %j', (name, alerts) => {
    const capture = readFileSync(corpus('jetcat', `p300-${name}.bin`));
    const rig = new Rig();
    // A frame of about 36 bytes comes every 100 ms.
    for (let at = 0; at < capture.length; at += 36)
      rig.receive('jetcat=a', capture.subarray(at, at + 36), (at / 36) * 100);
    expect(texts(rig).filter((text) => /FLAME|SHUT|SENSOR/.test(text))).toEqual(alerts);
  });
});

import { describe, expect, it } from 'vitest';
import { TURBINE_SCENARIOS } from '#electron/simulator/jetcat/scenarios';
import { alertsTopic } from '#shared/monitor/alert';
import { turbinesTopic } from '#shared/monitor/turbine/turbine';
import { Pipeline } from '#shared/pipeline/pipeline';
import { encodeTelemetry, MESSAGES, STATE } from '#shared/protocols/jetcat/index';
import { Rig, simulate } from '#test/pipeline';

const play = (name) => simulate(TURBINE_SCENARIOS.find((scenario) => scenario.name === name));
const turbineAlerts = (alerts) =>
  alerts.filter(({ text }) => text.startsWith('TURBINE')).map(({ level, text }) => `${level} ${text}`);

describe('turbine alerts', () => {
  it('raises none through a run, a stop and a start in the order of the real engine', () => {
    const { rig, playTo } = play('turbine-fast');
    const states = [];
    for (let t = 100; t < 106_000; t += 100) {
      playTo(t);
      const { value } = rig.get('jetcat1.state');
      if (value !== states.at(-1)) states.push(value);
    }
    expect(states).toEqual([11, 8, 0, 15, 16, 2, 12, 19, 3, 4, 6, 11]);
    expect(rig.raised()).toEqual([]);
  });

  it.each([
    ['turbine-no-ignition', 6000, ['caution TURBINE 1 START FAILED: IGNITION TIMEOUT']],
    ['turbine-flame-out', 27_000, ['warning TURBINE 1 SHUT DOWN: LOW RPM']],
    ['turbine-lost-link', 14_000, ['warning TURBINE 1 DATA LOST']],
  ])('tells of %s, also after a checkpoint', (name, ms, alerts) => {
    const { rig, playTo } = play(name);
    playTo(ms);
    rig.pipeline = new Pipeline(rig.pipeline.checkpoint());
    playTo(ms + 500);
    expect(turbineAlerts(rig.topic(alertsTopic))).toEqual(alerts);
  });

  it('warns of a hot start before the ECU trips', () => {
    const { rig, playTo } = play('turbine-hot-start');
    playTo(8000);
    expect(turbineAlerts(rig.raised())).toEqual([
      'warning TURBINE 1 HOT START',
      'caution TURBINE 1 START FAILED: OVER TEMPERATURE',
    ]);
  });

  it.each([
    [{ egt: 760 }, 'warning TURBINE 1 EGT HIGH'],
    [{ rpm: 108_000 }, 'warning TURBINE 1 OVERSPEED'],
    [{ batteryVoltage: 9.4 }, 'caution TURBINE 1 BATTERY LOW'],
    [{ pumpHealth: 8 }, 'caution TURBINE 1 PUMP FAULT'],
  ])('raises %j', (values, alert) => {
    const rig = new Rig({ turbine: { model: 'P300' } });
    for (let t = 0; t < 4000; t += 100)
      rig.receive(
        'jetcat=a',
        encodeTelemetry(1, 0, MESSAGES.oem, { state: STATE.run, rpm: 60_000, batteryVoltage: 12, ...values }),
        t,
      );
    expect(turbineAlerts(rig.raised())).toEqual([alert]);
  });
});

it('gives each of two engines with one address its own port, name and preset', () => {
  const engines = [
    { port: '/dev/left', name: 'Left', model: 'P160' },
    { port: '/dev/right', name: 'Right', model: 'P550' },
  ];
  const rig = new Rig({ turbine: { engines } });
  for (const port of ['/dev/right', '/dev/left'])
    rig.receive(`jetcat=serial:${port}`, encodeTelemetry(1, 0, MESSAGES.live, {}));
  rig.wait(100);
  expect(rig.topic(turbinesTopic)).toMatchObject([
    { number: 1, link: 'jetcat=serial:/dev/right', spec: { name: 'Right', maxRpm: 83_000 } },
    { number: 1001, link: 'jetcat=serial:/dev/left', spec: { name: 'Left', maxRpm: 123_000 } },
  ]);
});

it.each([
  ['off has been given that address', STATE.off, [7], []],
  ['running is lost', STATE.run, [1, 7], ['warning TURBINE 1 DATA LOST']],
])(
  'takes it that an engine which falls silent as another appears while %s',
  (_, state, addresses, alerts) => {
    const rig = new Rig();
    for (let t = 0; t < 6000; t += 100)
      rig.receive(
        'jetcat=a',
        encodeTelemetry(t < 2000 ? 1 : 7, 0, MESSAGES.live, { state, batteryVoltage: 12 }),
        t,
      );
    expect(rig.topic(turbinesTopic).map(({ address }) => address)).toEqual(addresses);
    expect(turbineAlerts(rig.raised())).toEqual(alerts);
  },
);

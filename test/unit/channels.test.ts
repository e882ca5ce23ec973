import { describe, expect, it } from 'vitest';
import { isLockedChange } from '#electron/services/setup/locked-changes';
import { catalogueOf } from '#shared/config/catalogue';
import { parseConfig } from '#shared/config/document';
import { benchProfileTopic, loadBenchProfile } from '#shared/ipc/bench-profile';
import { installationTopic } from '#shared/ipc/status';
import { armTurbine, takeOverTurbine } from '#shared/ipc/turbine';
import { alertsTopic } from '#shared/monitor/alert';
import { parseFormula } from '#shared/monitor/channels/formula';
import { tareChannel } from '#shared/monitor/channels/messages';
import { guardTare } from '#shared/monitor/channels/tare';
import { limitsOn } from '#shared/monitor/registry/limits';
import { STATE } from '#shared/protocols/jetcat/index';
import { FAULT, ok, STALE } from '#shared/signals/reading';
import { turbineCapture } from '#test/logs';
import { frame, Rig } from '#test/pipeline';
import { benchWith } from '#test/scripted-ecu';
import { Bench } from '#test/turbine-bench';

const LOAD = { name: 'load', signal: 'lines.column1' };

function rigWith(channels, saved = undefined, rest = {}) {
  const rig = new Rig(parseConfig(JSON.stringify({ channels, ...rest })), saved);
  const print = (line, forMs = 1000) => {
    for (let ms = 0; ms < forMs; ms += 100) {
      rig.receive('lines=a', Buffer.from(`\n${line}\n`));
      rig.wait(100);
    }
  };
  const read = (signal) => rig.get(signal).value ?? rig.get(signal).status;
  return {
    rig,
    print,
    read,
    alerts: () => rig.topic(alertsTopic).map(({ text, level }) => `${level} ${text}`),
  };
}

function tareRefusal(channels, values = {}) {
  const config = parseConfig(JSON.stringify({ channels }));
  const reading = (signal) => ok(values[signal] ?? 0);
  return guardTare(tareChannel, { name: 'load' }, { config, catalogue: catalogueOf(config), reading });
}

describe('a formula', () => {
  it.each([
    ['1 + 2 * 3 - 4 / 8', 6.5],
    ['8 - 2 - 1', 5],
    ['-2^2 + 2^3^2', 508],
    ['max(abs(-3), sqrt(4)) * (1 + 1)', 6],
    ['theta(15) + delta(1013.25)', 2],
    ['min(1 / 0, 5)', null],
    ['sqrt(-1)', null],
  ])('%s is %s', (text, value) => expect(parseFormula(text).evaluate().value).toBe(value));

  it.each([
    ['1 +', 'expected a number or a signal at the end'],
    ['(1', 'expected ")" at the end'],
    ['2 a', 'expected an operator at character 3, not "a"'],
    ['sqr(2)', 'no function is called "sqr"; did you mean "sqrt"?'],
    ['max(2)', 'max takes two values'],
    ['process.exit(1)', 'no function is called "process.exit"'],
    ['constructor(1)', 'no function is called "constructor"'],
  ])('refuses %s', (text, problem) => expect(parseFormula(text)).toContain(problem));
});

describe('a channel', () => {
  it.each([
    [
      [
        { name: 'a', formula: 'b' },
        { name: 'b', formula: 'a + 1' },
      ],
      'circle: a needs b needs a',
    ],
    [[{ name: 'a', formula: 'jetcat1.rmp' }], 'did you mean "jetcat1.rpm"'],
    [[{ ...LOAD, role: 'tank1.level' }], "needs the channel's unit"],
    [[{ ...LOAD, unit: 'V', role: 'turbine1.thrust' }], 'not V'],
    [[{ name: 'a', signal: 'engine1.rpm', role: 'engine1.rpm' }], "devices' signals alone"],
    [[{ name: 'a', signal: 'jetcat1.egt', unit: '°F' }], 'needs a scale or a calibration'],
    [
      [
        {
          ...LOAD,
          table: [
            { raw: 1, value: 0 },
            { raw: 1, value: 5 },
          ],
        },
      ],
      'same reading',
    ],
  ])('is refused: %j', (channels, problem) => expect(() => rigWith(channels)).toThrow(problem));

  it('follows a falling table, and reads an end stop beyond it', () => {
    const table = [
      { raw: 240, value: 0 },
      { raw: 100, value: 20 },
      { raw: 40, value: 50 },
    ];
    const { print, read } = rigWith([
      { ...LOAD, unit: 'L', table, beyondTable: 'endStop', role: 'tank1.level' },
    ]);
    const levels = [170, 70, 243, 900, 0].map((ohms) => (print(ohms), read('channel.load')));
    expect(levels).toEqual([10, 35, 0, 'below-range', 'above-range']);
  });

  it('is worked out from later ones, and has no number when an input has none', () => {
    const { rig, print, read } = rigWith([
      { name: 'corrected', formula: 'load / sqrt(theta(lines.column2))' },
      { ...LOAD, scale: 2, offset: 1000 },
    ]);
    print('49500,35');
    expect(read('channel.corrected')).toBeCloseTo(96_700.4, 0);
    print('49500,nan');
    expect(read('channel.corrected')).toBe('fault');
    rig.wait(3000);
    expect(read('channel.corrected')).toBe('stale');
  });

  it('alerts at the limits that gauges read, and says when it cannot watch them', () => {
    const { rig, print, alerts } = rigWith([{ ...LOAD, limits: { cautionAbove: 10, warningAbove: 20 } }]);
    const { config } = rig.topic(installationTopic);
    const limits = limitsOn('channel.load', { config, powerplant: { engines: [] }, turbines: [] });
    expect(limits.map(({ value }) => value)).toEqual([20, 10]);
    print(15, 2000);
    expect(alerts()).toEqual(['caution LOAD HIGH']);
    print(25, 4000);
    expect(alerts()).toEqual(['warning LOAD HIGH']);
    print(5, 10_000);
    rig.wait(10_000);
    expect(alerts()).toEqual(['caution LOAD NO DATA']);
  });

  const ENGINE = [
    { name: 'rpm', signal: 'lines.column1', scale: 60, unit: 'rpm', role: 'engine1.rpm' },
    {
      name: 'oil',
      signal: 'lines.column2',
      scale: 25,
      offset: -12.5,
      unit: 'psi',
      role: 'engine1.oilPressure',
    },
    { name: 'half', formula: 'engine1.rpm / 2' },
  ];

  it('says that an unknown engine is not watched until it has limits', () => {
    const { print, alerts } = rigWith(ENGINE);
    print('80,0.6', 20_000);
    expect(alerts()).toContain('advisory ENGINE LIMITS NOT SET');
  });

  it('drives the engine page and its alerts through roles', () => {
    const engines = [{ limits: { oilPressureIdleMin: 1700 } }];
    const { rig, print, read, alerts } = rigWith(ENGINE, undefined, { engines });
    print('80,2.5', 20_000);
    expect(rig.topic(installationTopic).equipment).toContain('engine');
    expect([read('engine1.rpm'), read('channel.half')]).toEqual([4800, 2400]);
    expect(read('engine1.oilPressure')).toBeCloseTo(3447.4, 1);
    expect(alerts().join()).not.toMatch(/OIL PRESS|DATA LOST|NOT SET/);
    print('80,0.6', 5000);
    expect(alerts()).toContain('warning OIL PRESS LOW');
  });

  it('is made from a DBC signal, and goes with it', () => {
    const text = 'BO_ 256 Cell: 2 X\n SG_ Counts : 7|16@0- (0.5,0) [0|0] "" X\n';
    const channel = { name: 'oil', signal: 'dbc.Cell.Counts', scale: 0.01, unit: 'bar' };
    const { rig, read } = rigWith(
      [
        { ...channel, role: 'engine1.oilPressure' },
        { name: 'twice', formula: '2 * dbc.Cell.Counts' },
      ],
      undefined,
      { dbc: { texts: { 'cell.dbc': text } } },
    );
    const all = () => ['channel.oil', 'channel.twice', 'engine1.oilPressure'].map(read);
    rig.receive('dbc=a', frame('100#0258'));
    rig.wait(200);
    expect(all()).toEqual([3, 600, 3000]);
    rig.wait(4000);
    expect(all()).toEqual(['stale', 'stale', 'stale']);
  });

  it('does not call a ratio lost at a standstill, however far down it is read', () => {
    const table = [0, 10].map((raw) => ({ raw, value: raw }));
    const { print, alerts } = rigWith([
      { ...LOAD, table, beyondTable: 'endStop' },
      { name: 'ratio', formula: 'lines.column2 / load' },
      { name: 'percent', signal: 'channel.ratio', scale: 100, limits: { cautionAbove: 500 } },
    ]);
    print('0,0', 8000);
    expect(alerts()).toEqual([]);
    print('900,1', 8000);
    expect(alerts()).toEqual(['caution PERCENT NO DATA']);
  });

  it.each([
    ['a temperature', [{ ...LOAD, unit: '°C' }]],
    [
      'what an instrument rests on',
      [LOAD, { name: 'oil', formula: '2 * load', unit: 'bar', role: 'engine1.oilPressure' }],
    ],
  ])('cannot be tared if it is %s', (_, channels) => {
    expect(tareRefusal([LOAD])).toBeUndefined();
    expect(tareRefusal(channels)).toContain('cannot be tared');
  });

  it('is not tared while its turbine runs down', () => {
    const channels = [{ ...LOAD, unit: 'N', role: 'turbine2.thrust' }];
    expect(tareRefusal(channels, { 'jetcat2.rpm': 60_000 })).toContain('run down');
    expect(tareRefusal(channels, { 'jetcat2.rpm': 4000 })).toBeUndefined();
  });

  it('keeps its number and its tare through a change to the rest of the configuration', () => {
    const { rig, print, read } = rigWith([LOAD]);
    print(3);
    rig.act(tareChannel, { name: 'load' });
    print(10);
    const config = parseConfig(JSON.stringify({ channels: [{ ...LOAD, label: 'Pull' }] }));
    rig.pipeline.feed({ kind: 'config', t: rig.pipeline.now, config });
    expect(read('channel.load')).toBe(7);
    rig.wait(2000);
    expect(read('channel.load')).toBe(7);
  });

  it('may be added or relabelled during a run, but not measured otherwise', () => {
    const link = (address) => ({ protocol: 'lines', kind: 'serial', address });
    const column = { name: 'air', field: 2 };
    const before = { links: [link('/dev/a')], lines: { columns: [column] }, channels: [LOAD] };
    const isLocked = (change) =>
      isLockedChange(...[before, { ...before, ...change }].map((each) => parseConfig(JSON.stringify(each))));
    const free = [
      {
        channels: [
          { name: 'twice', formula: '2 * load' },
          { ...LOAD, label: 'Pull', limits: { warningAbove: 1 } },
        ],
      },
      { lines: { columns: [column, { name: 'more', field: 3 }] } },
    ];
    const locked = [
      { channels: [] },
      { channels: [{ ...LOAD, offset: -5 }] },
      { lines: { columns: [{ ...column, timeoutS: 600 }] } },
      { lines: { columns: [column], decimalComma: true } },
      { links: [link('/dev/a'), link('/dev/b')] },
    ];
    expect([free.filter(isLocked), locked.filter((change) => !isLocked(change))]).toEqual([[], []]);
  });

  it('keeps its tare over a restart, but not over a new calibration', () => {
    const { rig, print } = rigWith([{ ...LOAD, unit: 'N' }]);
    print(3);
    rig.act(tareChannel, { name: 'load' });
    expect(rig.pipeline.takeEvents().map(({ text }) => text)).toContain('load tared at 3.0 N');
    const after = [{}, { scale: 2 }].map((change) => {
      const again = rigWith([{ ...LOAD, unit: 'N', ...change }], rig.pipeline.checkpoint().memory);
      again.print(10);
      return again.read('channel.load');
    });
    expect(after).toEqual([7, 20]);
  });
});

describe('a stop limit on a channel', () => {
  async function running(stop) {
    const bench = new Bench({ turbine: { limits: { channels: [{ channel: 'load', ...stop }] } } });
    expect(await bench.ask(armTurbine)).toBe('refused: A stop limit is not met: load has no reading.');
    bench.readings['channel.load'] = ok(0);
    await bench.ask(armTurbine);
    expect(await bench.hold(3000)).toBe(true);
    const stops = () => bench.events.map(({ text }) => text).filter((text) => text.startsWith('Stopped'));
    return { bench, stops };
  }

  it.each([
    [ok(101), 'load above 100'],
    [STALE, 'load has no reading'],
  ])('rides out one bad sample, and then stops: %j', async (reading, why) => {
    const { bench, stops } = await running({ above: 100 });
    for (const [each, ms] of [
      [reading, 200],
      [ok(100), 1000],
    ]) {
      bench.readings['channel.load'] = each;
      bench.pass(ms);
    }
    expect(stops()).toEqual([]);
    bench.readings['channel.load'] = reading;
    bench.pass(700);
    expect(stops()).toEqual([`Stopped by Crosscheck: ${why}`]);
  });

  it.each([
    ['shakes about a mean that is too high', [ok(130), ok(130), ok(95)]],
    ['is too high by halves', [ok(110), ok(95)]],
    ['has a loose plug', [STALE, ok(50), FAULT, ok(50), ok(50)]],
  ])('stops an engine whose sensor %s', async (_, cycle) => {
    const { bench, stops } = await running({ above: 100 });
    for (let beat = 0; beat < 8; beat++) {
      bench.readings['channel.load'] = cycle[beat % cycle.length];
      bench.pass(200);
    }
    expect(stops()).toHaveLength(1);
  });

  it('lets a spike every two seconds pass', async () => {
    const { bench, stops } = await running({ above: 100 });
    for (let beat = 0; beat < 100; beat++) {
      bench.readings['channel.load'] = ok(beat % 10 < 2 ? 900 : 50);
      bench.pass(200);
    }
    expect(stops()).toEqual([]);
  });

  it('counts afresh when it takes the place of another in a run', async () => {
    const { bench, stops } = await running({ above: 100 });
    bench.readings['channel.load'] = STALE;
    bench.pass(400);
    bench.config.turbine.limits.channels = [{ channel: 'flow', above: 9, during: 'always' }];
    bench.pass(200);
    bench.readings['channel.flow'] = ok(1);
    bench.pass(2000);
    expect(stops()).toEqual([]);
    bench.readings['channel.flow'] = ok(10);
    bench.pass(700);
    expect(stops()).toEqual(['Stopped by Crosscheck: flow above 9']);
  });

  it('still applies after the start when the ECU reports a state that is not known', async () => {
    const channels = [{ channel: 'load', above: 100, during: 'running' }];
    const { bench, ecu } = benchWith({ limits: { channels } });
    bench.readings['channel.load'] = ok(0);
    await bench.ask(takeOverTurbine);
    bench.pass(1000);
    ecu.state = 99;
    bench.pass(1000);
    bench.readings['channel.load'] = ok(101);
    bench.pass(700);
    expect(bench.status().lastStop).toBe('Stopped by Crosscheck: load above 100');
  });

  it('is obeyed while the ECU is not heard', async () => {
    const { bench } = await running({ above: 100, during: 'running' });
    bench.until(() => bench.status().phase === 'running');
    bench.wire.carries.rx = false;
    bench.pass(1600);
    bench.readings['channel.load'] = ok(101);
    const since = bench.t;
    bench.pass(700);
    expect(bench.sent(since)).toContain('stop 0');
  });

  it('on a ratio allows a start once its sensors are heard', async () => {
    const bench = new Bench({
      channels: [{ name: 'ratio', formula: 'lines.column1 / lines.column2' }],
      turbine: { limits: { channels: [{ channel: 'ratio', above: 5, during: 'running' }] } },
    });
    Object.assign(bench.readings, { 'channel.ratio': FAULT, 'lines.column1': FAULT, 'lines.column2': ok(0) });
    expect(await bench.ask(armTurbine)).toContain('ratio has no reading');
    bench.readings['lines.column1'] = ok(0);
    await bench.start();
    bench.pass(700);
    expect(bench.status().lastStop).toBe('Stopped by Crosscheck: ratio has no reading');
  });

  it('warns when somebody else runs the engine past it, and says when it cannot be watched', () => {
    const turbine = { limits: { channels: [{ channel: 'load', above: 100 }] } };
    const { rig, print, alerts } = rigWith([LOAD], undefined, { turbine });
    const alertsAfter = (seconds, state, line) => {
      const packets = turbineCapture([{ seconds: 1, state, rpm: 60_000, rpmSetpoint: 60_000, egt: 500 }]);
      for (let tick = 0; tick < 10 * seconds; tick++) {
        rig.receive('jetcat=a', packets);
        print(line, 100);
      }
      return alerts();
    };
    expect(alertsAfter(2, STATE.off, 120)).toEqual([]);
    expect(alertsAfter(2, STATE.run, 120)).toEqual(['warning TURBINE 1 LOAD PAST STOP LIMIT']);
    expect(alertsAfter(3, STATE.run, 80)).toEqual([]);
    expect(alertsAfter(9, STATE.run, '')).toEqual(['caution LOAD NO DATA']);
  });

  it("can be a profile's own", async () => {
    const bench = new Bench();
    const limits = { channels: [{ channel: 'load', above: 100 }] };
    const file = {
      name: 'Idle',
      limits,
      steps: [{ do: 'start' }, { do: 'hold', seconds: 60 }, { do: 'stop' }],
    };
    await bench.ask(loadBenchProfile, { fileName: 'a.json', base64: btoa(JSON.stringify(file)) });
    const profile = bench.topics[benchProfileTopic.name].id;
    await bench.ask(armTurbine);
    expect(await bench.hold(3000, { profile })).toContain('load has no reading');
    bench.readings['channel.load'] = ok(0);
    expect(await bench.hold(3000, { profile })).toBe(true);
    bench.pass(1000);
    bench.readings['channel.load'] = STALE;
    bench.pass(700);
    expect(bench.events.map(({ text }) => text)).toContain('Stopped by Crosscheck: load has no reading');
  });

  it('can wait for the end of the start', async () => {
    const { bench, stops } = await running({ below: 5, during: 'running' });
    expect(bench.until(() => stops().length > 0)).toBeGreaterThan(2000);
    expect(stops()).toEqual(['Stopped by Crosscheck: load below 5']);
  });
});

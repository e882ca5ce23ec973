import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { previewOf } from '#electron/services/control/bench-profiles/profile';
import { readBenchProfile } from '#electron/services/control/bench-profiles/read-profile';
import { listBenchProfiles, loadBenchProfile, benchProfileTopic } from '#shared/ipc/bench-profile';
import { armTurbine, idleTurbine, pauseProfile, throttleTurbine } from '#shared/ipc/turbine';
import { TURBINE_MODELS } from '#shared/monitor/turbine/options';
import { scratchFolder } from '#test/product';
import { Bench } from '#test/turbine-bench';

const ramp = (rpm, seconds) => ({ do: 'ramp', rpm, seconds });
const hold = (seconds) => ({ do: 'hold', seconds });
const oneStepALine = (...steps) =>
  `{ "steps": [\n${steps.map((step) => JSON.stringify(step)).join(',\n')}\n] }`;

function plan(content) {
  const { unit, points } = previewOf(readBenchProfile(Buffer.from(content), 'run.csv'));
  return `${unit} ${points
    .slice(1)
    .map(({ atS, value }) => `${atS}:${value}`)
    .join(' ')}`;
}

describe('reading a profile', () => {
  it('takes no endless run of digits for a number', () => {
    expect(() => plan(`time,rpm\n0,${'0'.repeat(60_000)}40000\n`)).toThrow('line 2: expected an rpm');
  });

  it('passes over any number of empty rows, and refuses too many filled ones before parsing them', () => {
    const between = (row) => `time,rpm\n0,40000\n${row.repeat(60_000)}9,x\n`;
    for (const row of ['\n', ',,\r\n'])
      expect(() => plan(between(row))).toThrow('run.csv: line 60003: expected an rpm');
    expect(() => plan(between('x\n'))).toThrow('run.csv: more than 10000 rows');
  });

  it.each([
    ['plain', 'time,rpm\n0,40000\n2.5,60000\n90,60000\n'],
    ['no heading', '0,40000\r2.5,60000\r90,60000'],
    [
      'a byte-order mark, a title and empty rows',
      '\ufeffSweep 3,\r\n,\r\nTime (s),RPM\r\n0,40000\r\n2.5,60000\r\n\r\n90,60000\r\n,\r\n',
    ],
    ['semicolons and decimal commas', 'sep=;\nZeit;Drehzahl\n0;40.000\n2,5;60.000\n90;60 000\n'],
    ['quoted thousands', '"time","rpm"\n0,"40,000"\n2.5,"60,000.0"\n90,6.0E+04\n'],
    [
      'UTF-16 with tabs',
      Buffer.from('\ufefftime\trpm\r\n0\t40000\r\n2.5\t60000\r\n90\t60000\r\n', 'utf16le'),
    ],
    ['clock times', 'time,rpm\n0:00,40000\n00:02.5,60000\n0:01:30,60000\n'],
    ['milliseconds, in the second column', 'rpm,time_ms\n40000,0\n60000,2500\n60000,90000\n'],
  ])('reads a table with %s', (_, content) => {
    expect(plan(content)).toBe('rpm 0:40000 2.5:60000 90:60000');
  });

  it('reads percent by the heading or by the sign', () => {
    expect(plan('t,Thrust %\n0,0\n5,37.5')).toBe('thrust 0:0 5:37.5');
    expect(plan('0;0%\n5;37,5 %')).toBe('thrust 0:0 5:37.5');
  });

  it.each([
    ['time,rpm\n0,40000\n5,6o000', 'line 3: expected an rpm, found "6o000"'],
    ['time,rpm\nO,40000\n5,60000', 'line 2: expected a time of up to 24 hours, found "O"'],
    ['time,rpm\n5,40000\n\n4,60000', 'line 4: the time goes back'],
    ['time,rpm\n0,40000\n5,60,000', 'line 3: expected two columns'],
    ['time,value\n0,10\n5,50', 'line 1: column "value" names no unit'],
    ['time,rpm\n0,40000\n5,150000', "line 3: 150000 rpm is outside this engine's range of 35000 to 105000"],
    ['time,rpm\n0,40000\n# a note\n#REF!,50000\n9,60000', 'line 4: expected a time'],
    ['time;rpm\n0;40000\n1.200;50000', 'line 3: "1.200" could be'],
    ['time,rpm\n', 'expected rows'],
    [oneStepALine(hold(1), { do: 'rmap' }), /line 3: .*did you mean "ramp"/],
    [oneStepALine(hold(1), { do: 'start' }), /line 3: .*only be the first/],
    [oneStepALine({ do: 'repeat', times: 2, steps: [{ do: 'stop' }] }), /line 2: .*only be the last/],
    [oneStepALine(hold(1), { do: 'ramp', rpm: 50_000 }), /line 3: .*needs "seconds"/],
    [oneStepALine({ ...hold(1), rpm: 50_000 }), /line 2: .*does not belong in a hold/],
    [oneStepALine(ramp(50_000, 1), { do: 'ramp', percent: 5, seconds: 1 }), /line 3: .*not both/],
    [oneStepALine(hold(1), hold(1), ramp(110_000, 1)), /line 4: .*outside this engine's range/],
    [
      oneStepALine({ do: 'repeat', times: 1000, steps: [{ do: 'repeat', times: 1000, steps: [hold(1)] }] }),
      /line 2: .*more than 10000/,
    ],
  ])('names the fault in %j, and leaves nothing loaded', async (content, fault) => {
    const bench = new Bench({ turbine: { model: 'P300' } });
    await bench.load({ steps: [hold(1)] });
    expect(await bench.load(content)).toMatch(fault);
    expect(bench.topics[benchProfileTopic.name]).toBeNull();
  });

  it("lists the user's own, but not the note of which configuration is chosen", async () => {
    const dataDir = scratchFolder();
    mkdirSync(join(dataDir, 'profiles'));
    for (const name of ['active.txt', 'mine.txt']) writeFileSync(join(dataDir, 'profiles', name), '');
    const names = await new Bench({ dataDir }).send(listBenchProfiles);
    expect(names.filter((name) => name.endsWith('.txt'))).toEqual(['mine.txt']);
  });

  it('lists no saved configuration, but a faulty profile, so that its fault can be named', async () => {
    const dataDir = scratchFolder();
    const bench = new Bench({ dataDir });
    const examples = await bench.send(listBenchProfiles);
    const files = {
      'Bench.json': '// Ours\n{ "version": 1, "name": "Bench", "allowControl": true }',
      'Empty.json': '{}',
      [examples.find((name) => /\.jsonc?$/.test(name))]: '{ "links": [] }',
      'cut.json': '{ "steps": [',
      'mine.json': oneStepALine(hold(1)),
      'slip.json': '{ "name": "Slip", "step": [] }',
    };
    mkdirSync(join(dataDir, 'profiles'));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(dataDir, 'profiles', name), text);
    expect(await bench.send(listBenchProfiles)).toEqual(['cut.json', 'mine.json', 'slip.json', ...examples]);
  });

  it.each(Object.keys(TURBINE_MODELS))('ships examples that suit the %s', async (model) => {
    const bench = new Bench({ turbine: { model } });
    const names = await bench.send(listBenchProfiles);
    expect(names).toHaveLength(4);
    for (const fileName of names) expect(await bench.ask(loadBenchProfile, { fileName })).toBeUndefined();
    expect(await bench.ask(loadBenchProfile, { fileName: '../../package.json' })).toContain(
      'no such profile',
    );
  });
});

describe('running a profile', () => {
  async function running(steps, limits) {
    const bench = new Bench();
    return bench.start({ profile: await bench.load({ limits, steps: [{ do: 'start' }, ...steps] }) });
  }
  const demandOf = (bench) => bench.status().run.demand.value;

  it('goes through its steps on time, logs them, and stops', async () => {
    const repeat = {
      do: 'repeat',
      times: 2,
      steps: [ramp(53_000, 4), { do: 'mark', label: '<top>' }, hold(2), ramp(43_000, 1)],
    };
    const bench = await running([repeat, { do: 'stop' }]);
    bench.pass(2000);
    expect(Math.abs(demandOf(bench) - 43_000)).toBeLessThanOrEqual(1000);
    expect(Math.abs(bench.until(() => bench.status().mode !== 'controlling') - 12_000)).toBeLessThanOrEqual(
      250,
    );
    expect(bench.events.filter(({ kind }) => kind === 'mark').map(({ text }) => text)).toEqual([
      '<top>',
      '<top>',
    ]);
    expect([bench.status().lastStop, bench.alerts()]).toEqual(['Stopped at the end of the profile', []]);
  });

  it('needs the same arming on an engine that already runs, and sends no second start', async () => {
    const bench = new Bench();
    const profile = await bench.load({ steps: [ramp(60_000, 1), hold(60)] });
    await bench.ask(armTurbine);
    expect(await bench.hold(1000, { profile })).toContain('no start step');
    await bench.start();
    expect(await bench.hold(1000, { profile })).toContain('Not armed');
    await bench.start({ profile });
    bench.pass(3000);
    expect([demandOf(bench), bench.sent().filter((text) => text === 'start 1').length]).toEqual([60_000, 1]);
  });

  it('holds until the rpm is stable, and idles if it never is', async () => {
    const stable = (seconds) => [
      ramp(100_000, 0),
      { ...hold(seconds), untilStable: { withinRpm: 300, forSeconds: 2 } },
      { do: 'stop' },
    ];
    const settles = await running(stable(60));
    const took = settles.until(() => settles.status().mode !== 'controlling');
    expect(took > 7000 && took < 15_000, `${took} ms`).toBe(true);

    const hurried = await running(stable(4));
    hurried.pass(5000);
    expect([demandOf(hurried), hurried.status().notice]).toEqual([
      0,
      'Profile ended: the rpm did not settle in time.',
    ]);
  });

  it('pauses, resumes where it was, and aborts to idle', async () => {
    const bench = await running([ramp(93_000, 30), { do: 'stop' }]);
    bench.pass(5000);
    await bench.ask(pauseProfile, { paused: true });
    const paused = demandOf(bench);
    bench.pass(40_000);
    expect(demandOf(bench)).toBe(paused);
    await bench.ask(pauseProfile, { paused: false });
    bench.pass(1000);
    expect(demandOf(bench)).toBeCloseTo(paused + 2000);
    await bench.ask(idleTurbine);
    bench.pass(200);
    expect([bench.sent().at(-1), bench.status().run.profile]).toEqual(['thrust 0', null]);
  });

  it('stops the engine when it is aborted in the start', async () => {
    const bench = new Bench();
    await bench.ask(armTurbine);
    await bench.hold(1000, { profile: await bench.load({ steps: [{ do: 'start' }, hold(60)] }) });
    bench.pass(1000);
    await bench.ask(idleTurbine);
    expect(bench.sent().at(-1)).toBe('stop 0');
  });

  it('gives way to a hand on the throttle', async () => {
    const bench = await running([ramp(90_000, 3), { do: 'stop' }]);
    await bench.ask(throttleTurbine, { demand: { name: 'rpm', value: 45_000 } });
    bench.pass(6000);
    expect(demandOf(bench)).toBe(45_000);
  });

  it('stops the engine at an abort limit', async () => {
    const bench = await running([ramp(104_000, 2), hold(60)], { maxEgt: 600 });
    bench.until(() => bench.status().mode !== 'controlling', 15_000);
    expect(bench.status().lastStop).toContain('EGT above 600');
  });
});

import { expect, test } from 'vitest';
import { checkAlignment } from '#electron/runs/comparison/alignment';
import { chooseRuns } from '#electron/runs/comparison/choice';
import { compare } from '#electron/runs/comparison/comparison';
import { renderComparison } from '#electron/runs/comparison/report';
import { RunData } from '#electron/runs/report/run-data';
import { STATE } from '#shared/protocols/jetcat/index';
import { openContent, recordingOf, turbineCapture } from '#test/logs';

async function runOf(offSeconds, steps) {
  const capture = turbineCapture([
    { seconds: offSeconds, state: STATE.off, egt: 20 },
    { seconds: 3, state: STATE.accelerate, egt: 400, rpm: 20_000 },
    ...steps.map(([rpm, egt]) => ({ seconds: 6, state: STATE.run, rpm, rpmSetpoint: rpm, egt })),
  ]);
  return RunData.read(await openContent(capture));
}

/** B starts 5 s later, skips the middle step, and is 20 and 35 degrees hotter at the others. */
const twoRuns = async () => [
  await runOf(2, [
    [40_000, 500],
    [60_000, 550],
    [80_000, 600],
  ]),
  await runOf(7, [
    [40_000, 520],
    [80_000, 635],
  ]),
];
const plotOf = ({ plots }, title) => plots.find((plot) => plot.title === title);

test('runs meet at the start, and their steady values are plotted against speed', async () => {
  const comparison = compare(chooseRuns(await twoRuns()));
  for (const curve of plotOf(comparison, 'EGT').curves)
    expect(curve.find((point) => point?.[1] > 300)[0]).toBeCloseTo(0, 0);
  expect(plotOf(comparison, 'EGT against shaft speed').curves[1]).toEqual([
    [40_000, 520],
    [80_000, 635],
  ]);
});

test('the table pairs steps by speed, and gives the differences', async () => {
  const [egt] = /<caption>\s*EGT\s*<.*?<\/table>/s.exec(renderComparison(chooseRuns(await twoRuns())));
  const cells = [...egt.matchAll(/<td[^>]*>(.*?)<\/td>/g)].map(([, cell]) => cell);
  expect(cells.join(' ')).toBe('1 40000 500 520 +20 2 60000 550 – – 3 80000 600 635 +35');
});

test('a run without the mark says so, and the mark stays text', async () => {
  const runs = await twoRuns();
  runs[0].events.push({ kind: 'mark', text: '<i>x', t: 0, at: 30 });
  expect(plotOf(compare(chooseRuns(runs), 'mark:<i>x'), 'EGT')).toMatchObject({
    curves: [expect.anything(), []],
    notes: ['Run B has no "Mark: <i>x", so it is not drawn.'],
  });
  expect(renderComparison(chooseRuns(runs), 'mark:<i>x')).not.toContain('<i>x');
  expect(() => checkAlignment('step:0')).toThrow(/use start, file/);
});

test('one missing sample breaks the line', async () => {
  const runs = await twoRuns();
  const breaks = () => plotOf(compare(chooseRuns(runs)), 'EGT').curves[0].filter((point) => !point).length;
  const before = breaks();
  runs[0].series(runs[0].signals(/^jetcat\d+\.egt$/)[0]).set(100, NaN);
  expect(breaks()).toBeGreaterThan(before);
});

/** A day on the bench: each start holds 60,000 rpm for 6 s, at its own EGT. */
async function dayOf(egts, recorded = undefined) {
  const capture = turbineCapture(
    egts.flatMap((egt) => [
      { seconds: 2, state: STATE.off, egt: 20 },
      { seconds: 2, state: STATE.accelerate, egt: 400, rpm: 20_000 },
      // A start that fails is no run.
      ...(egt ? [{ seconds: 6, state: STATE.run, rpm: 60_000, rpmSetpoint: 60_000, egt }] : []),
    ]),
  );
  return RunData.read(await openContent(recorded ? await recordingOf(capture, recorded) : capture));
}
const steadyValues = (choice, title) =>
  plotOf(compare(choice), `${title} against shaft speed`).curves.map((curve) =>
    curve.map(([, y]) => y).join(),
  );

test('the runs of one file are compared with each other, and any of them can be chosen', async () => {
  const day = await dayOf([501, 0, 502, 503, 504, 505]);
  expect(steadyValues(chooseRuns([day]), 'EGT')).toEqual(['502', '503', '504', '505']);
  expect(steadyValues(chooseRuns([day], [5, 1, 2]), 'EGT')).toEqual(['505', '501', '502']);
  expect(steadyValues(chooseRuns([day, await dayOf([600])]), 'EGT')).toEqual(['505', '600']);
  expect(renderComparison(chooseRuns([day]))).toMatch(/D − A.*\+1<.*\+2<.*\+3</s);
  const [, second] = plotOf(compare(chooseRuns([day])), 'EGT').curves;
  expect(second.filter((point) => point?.[0] < -0.15)).toEqual([]);
  expect(() => chooseRuns([day], [1, 6])).toThrow('there is no run 6, only 1 to 5');
  await expect(dayOf([0, 500]).then((one) => chooseRuns([one]))).rejects.toThrow('holds one run');
});

test('a profile that is run again with no stop is another run, and they meet at its first step', async () => {
  const capture = turbineCapture([
    { seconds: 2, state: STATE.off, egt: 20 },
    ...[
      [35_000, 450, 2],
      [60_000, 500, 6],
      [35_000, 450, 5],
      [60_000, 530, 6],
    ].map(([rpm, egt, seconds]) => ({ seconds, state: STATE.run, rpm, rpmSetpoint: rpm, egt })),
  ]);
  const events = [
    { t: 1900, kind: 'turbine', text: 'Profile started: Step' },
    { t: 4000, kind: 'profileStep', text: 'Ramp' },
    { t: 15_000, kind: 'turbine', text: 'Profile started: Step' },
    { t: 15_000, kind: 'profileStep', text: 'Ramp' },
  ];
  const comparison = compare(
    chooseRuns([await RunData.read(await openContent(await recordingOf(capture, { events })))]),
  );
  expect(comparison.alignment).toBe('step:1');
  const arrivals = plotOf(comparison, 'EGT').curves.map((curve) => curve.find((point) => point?.[1] >= 500));
  expect(arrivals).toEqual([500, 530].map((egt) => [expect.closeTo(0, 0), egt]));
});

test('each run has the measured thrust of its own calibration, and another unit is never mixed in', async () => {
  const calibrated = (unit, scale) => ({
    channels: [{ name: 'pull', signal: 'jetcat1.egt', unit, scale, role: 'turbine1.thrust' }],
  });
  const days = await Promise.all(
    [calibrated('N', 0.5), calibrated('N', 0.25), calibrated('kg', 0.5)].map((config) =>
      dayOf([500], { config }),
    ),
  );
  expect(steadyValues(chooseRuns(days), 'Thrust, measured')).toEqual(['250', '125', '']);
  expect(plotOf(compare(chooseRuns(days)), 'Thrust, measured').notes).toEqual([
    'Run C has this signal in another unit.',
  ]);
});

import { describe, expect, test } from 'vitest';
import { writeMcap } from '#electron/runs/export/mcap';
import { openLog } from '#electron/runs/logs/open';
import { renderReport } from '#electron/runs/report/report';
import { encodeKanardiaValues } from '#shared/protocols/kanardia/index';
import { encodeTelemetry, MESSAGES, STATE } from '#shared/protocols/jetcat/index';
import { candumpOf, openContent, recordingOf, rotaxTraffic, turbineCapture, written } from '#test/logs';
import { corpus, describeWith } from '#test/needs';

const reportOn = async (content) => renderReport(await openContent(content));

const plain = (markup) =>
  markup
    .replace(/<small>.*?<\/small>|<[^>]*>/gs, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ')
    .trim();
const contentsOf = (markup, tag) =>
  [...markup.matchAll(new RegExp(`<${tag}\\b[^>]*>(.*?)</${tag}\\s*>`, 'gs'))].map(([, inner]) => inner);

/** The rows of the table with this caption, by their columns' headings. */
function rowsOf(page, caption) {
  const table =
    contentsOf(page, 'table').find((each) => plain(contentsOf(each, 'caption')[0]) === caption) ?? '';
  const headings = contentsOf(table, 'th').map(plain);
  const rowOf = (row) =>
    Object.fromEntries(contentsOf(row, 'td').map((cell, index) => [headings[index], plain(cell)]));
  return contentsOf(table, 'tr').slice(1).map(rowOf);
}

const figuresOf = (page) =>
  Object.fromEntries(
    contentsOf(page, 'dt').map((label, index) => [plain(label), plain(contentsOf(page, 'dd')[index])]),
  );

describe('a turbine run', () => {
  const lag = (from, to, timeConstant) => (s) => to + (from - to) * Math.exp(-s / timeConstant);
  const shutdown = encodeTelemetry(
    1,
    0,
    Object.values(MESSAGES).find(({ fields }) => fields.some(({ name }) => name === 'offCondition')),
    { offCondition: 42 },
  );
  const capture = Buffer.concat([
    turbineCapture([
      { seconds: 2, state: STATE.off, egt: 20 },
      { seconds: 5, state: STATE.preheat1, egt: 40, rpm: 3000 },
      { seconds: 20, state: STATE.accelerate, egt: 640, rpm: (s) => 3000 + 1500 * s },
      { seconds: 10, state: STATE.run, egt: 500, rpmSetpoint: 33_000, rpm: 33_000 },
      {
        seconds: 30,
        state: STATE.run,
        egt: (s) => (s < 1.5 ? 780 : 600),
        rpmSetpoint: 80_000,
        rpm: lag(33_000, 80_000, 2),
      },
      { seconds: 12, state: STATE.run, egt: 550, rpmSetpoint: 60_000, rpm: (s) => (s < 2 ? 58_000 : 60_000) },
      { seconds: 3, state: STATE.slowDown, egt: 300, rpm: 9000 },
    ]),
    shutdown,
    turbineCapture([{ seconds: 3, state: STATE.off, egt: 200 }]),
  ]);

  test('has its start, its time to idle and its shutdown reason', async () => {
    const [row, ...others] = rowsOf(await reportOn(capture), 'Starts and runs');
    expect(others).toEqual([]);
    expect(row).toMatchObject({
      At: '0:02',
      Outcome: 'Reached idle',
      'To idle': '25.0',
      'Start EGT': '640',
      'Run time': '0:52',
    });
    expect(row['Shutdown reason']).toMatch(/COM|serial/i);
  });

  test('has the steady state of each step, and the response of a first-order lag', async () => {
    const page = await reportOn(capture);
    expect(rowsOf(page, 'Steady state at each step')).toMatchObject([
      { Held: '10.0', Setpoint: '33,000', Speed: '33,000', EGT: '500', Steady: 'Yes' },
      { Held: '30.0', Setpoint: '80,000', Speed: '80,000', EGT: '600', Steady: 'Yes' },
      { Held: '12.0', Setpoint: '60,000', Speed: '60,000', EGT: '550', Steady: 'Yes' },
    ]);
    // With a time constant of 2 s, the rise is 2 ln 9 = 4.4 s, and 5 % is reached at 2 ln 20 = 6.0 s.
    expect(rowsOf(page, 'Step response')).toMatchObject([
      { From: '33,000', To: '80,000', '10 to 90 %': '4.4', Settled: '6.0', Overshoot: '0.0' },
      { From: '80,000', To: '60,000', Settled: '2.0', Overshoot: '10.0' },
    ]);
  });

  test('has its time beyond limits', async () => {
    expect(rowsOf(await reportOn(capture), 'Time beyond limits')).toEqual([
      {
        Signal: 'Turbine 1: EGT',
        Limit: 'above 750 °C (except in a start)',
        Worst: '780 °C',
        'First at': '0:37',
        'In all': '1.5',
      },
    ]);
  });

  test('says that its times are nominal, even after a conversion', async () => {
    const log = await openContent(capture);
    const converted = await written((write) => writeMcap(log, write));
    for (const file of [capture, converted]) expect(await reportOn(file)).toContain('Its times are nominal');
  });

  test('that was already running has no start', async () => {
    const page = await reportOn(turbineCapture([{ seconds: 5, state: STATE.run, rpm: 40_000 }]));
    expect(figuresOf(page).Starts).toBe('0');
    expect(rowsOf(page, 'Starts and runs')).toMatchObject([
      { Outcome: 'Found running', 'Shutdown reason': 'None in this file' },
    ]);
  });
});

describe('a piston run', () => {
  const traffic = rotaxTraffic('can0', 100, (s) => ({
    oilTemperature: s >= 70 && s < 80 ? 136 : 100,
    rpm: s < 50 ? 5000 : 4200,
  }));

  test('has fuel, power settings, limits and alerts', async () => {
    const page = await reportOn(candumpOf(traffic));
    // Two lanes at 9 L/h each, for 100 s.
    expect(figuresOf(page)).toMatchObject({ 'Fuel used': '0.5 L', 'Peak speed': '5,000 rpm' });
    expect(rowsOf(page, 'Steady state at each power setting')).toMatchObject([
      { Speed: '5,000', Held: '0:50' },
      { Speed: '4,200', 'Fuel flow': '18.0' },
    ]);
    expect(rowsOf(page, 'Time beyond limits')).toMatchObject([
      { Limit: 'above 130 °C', Worst: '136 °C', 'First at': '1:10', 'In all': '10.0' },
    ]);
    expect(rowsOf(page, 'Alerts')).toContainEqual({
      At: '1:12',
      Level: 'warning',
      Alert: 'OIL TEMP HIGH',
      Lasted: '9.0 s',
    });
    expect(page).not.toContain('nominal');
  });

  test('has its lane checks and faults', async () => {
    const laneAOff = (s) => s >= 15 && s < 20;
    const runUp = rotaxTraffic('can0', 40, (s) => ({
      rpm: laneAOff(s) ? 3900 : 4000,
      deviceStatusB: laneAOff(s) ? 2 ** 19 : 0,
      sensorStatusB: s > 30 ? 2 ** 16 : 0,
    }));
    const page = await reportOn(
      candumpOf(runUp.filter(([ms], index) => index % 2 === 1 || !laneAOff(ms / 1000))),
    );
    expect(rowsOf(page, 'Lane checks')).toMatchObject([{ Result: expect.stringMatching(/lane A.*100/i) }]);
    expect(rowsOf(page, 'Faults')).toMatchObject([
      { 'What happened': expect.stringMatching(/lane B.*oil temp/i) },
    ]);
  });

  test("keeps a user's text as text, and needs no other file", async () => {
    const text = '<img src=x onerror="alert(1)">';
    const options = {
      config: { name: text, units: { temperature: 'F' } },
      events: [{ t: 5000, kind: 'mark', text }],
      mode: 'simulation',
    };
    const page = await reportOn(await recordingOf(candumpOf(traffic), options));
    expect(plain(contentsOf(page, 'h1')[0])).toBe(text);
    expect(rowsOf(page, '')).toContainEqual({ At: '0:05', Mark: 'M1', 'What happened': text });
    expect(page).not.toMatch(/<(img|script|link)|href=|url\(|NaN|undefined/);
    expect(page).toContain('SIMULATION');
    expect(figuresOf(page)['Peak oil']).toBe('277 °F');
  });

  test('gives a burst of one command one line', async () => {
    const events = ['fuel.add', 'fuel.add', 'control.take'].map((text, index) => ({
      t: 1000 * (index + 1),
      kind: 'command',
      text,
      data: { from: 'Window' },
    }));
    const page = await reportOn(await recordingOf(candumpOf(rotaxTraffic('can0', 4)), { events }));
    expect(rowsOf(page, 'Commands from pages')).toEqual([
      { At: '0:01', Command: 'fuel.add', From: 'Window', Times: '2' },
      { At: '0:03', Command: 'control.take', From: 'Window', Times: '1' },
    ]);
  });

  test('draws missing data as a gap', async () => {
    const page = await reportOn(candumpOf(traffic.filter(([ms]) => ms < 20_000 || ms > 30_000)));
    expect(/class="trace line0"\s+d="([^"]*)"/.exec(page)[1].match(/M/g)).toHaveLength(2);
  });
});

test('a flight has its take-off, its landing and its time past Vne', async () => {
  const frames = Array.from({ length: 1000 }, (_, tick) => {
    const ias = tick < 100 || tick >= 700 ? 5 : tick >= 400 && tick < 430 ? 80 : 50;
    return encodeKanardiaValues({ ias, pitch: 2, roll: 0, heading: 90, baroAltitude: 304.8 }).map((frame) => [
      100 * tick,
      'can0',
      frame,
    ]);
  });
  const page = await reportOn(
    await recordingOf(candumpOf(frames.flat()), { config: { flight: { speeds: { neverExceedKt: 150 } } } }),
  );
  expect(rowsOf(page, 'Flights')).toMatchObject([{ 'Take-off': '0:10', Landing: '1:10', Fastest: '156' }]);
  expect(rowsOf(page, 'Time beyond limits')).toMatchObject([
    { Limit: 'above 150 kt (Vne)', 'In all': '3.0' },
  ]);
});

describeWith(['corpus'], 'the report on a real P300', () => {
  test('finds two aborted starts, and the run to 103,520 rpm', async () => {
    const page = await renderReport(await openLog(corpus('jetcat', 'p300-full-throttle.bin')));
    expect(figuresOf(page)).toMatchObject({ Starts: '3 (2 aborted)', 'Peak speed': '103,520 rpm' });
    // In its authors' decoding the third start runs from row 670 to row 1340.
    expect(rowsOf(page, 'Starts and runs')).toMatchObject([
      { Outcome: 'Aborted' },
      { Outcome: 'Aborted' },
      { Outcome: 'Reached idle', 'To idle': '67.0', 'Peak speed': '103,520' },
    ]);
  });
});

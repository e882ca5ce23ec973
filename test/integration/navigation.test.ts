import { once } from 'node:events';
import { createServer } from 'node:net';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { timelineTopic } from '#shared/ipc/replay';
import { alertsTopic } from '#shared/monitor/alert';
import { corpus, describeWith } from '#test/needs';
import { crosscheck, scratchFolder } from '#test/product';
import { newestRecording, savedAs } from '#test/recording';
import { session } from '#test/session';

const MINUTES_A_SECOND = 50 / 1851.7;
const until = (read) => expect.poll(read, { timeout: 60_000 });

function sentence(body) {
  const sum = [...Buffer.from(body)].reduce((a, b) => a ^ b);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}\r\n`;
}

/** Northwards over the sea towards Cannes, at 50 m/s and 1,000 ft. */
function fixAt(second) {
  const time = new Date(43_200_000 + second * 1000).toISOString().slice(11, 19).replaceAll(':', '');
  const place = `43${(22.8 + second * MINUTES_A_SECOND).toFixed(4)},N,00658.8000,E`;
  return (
    sentence(`GPRMC,${time},A,${place},97.2,0.0,210626,,,A`) +
    sentence(`GPGGA,${time},${place},1,09,0.9,304.8,M,48.0,M,,`)
  );
}

function converted(file, ...options) {
  const args = ['convert', file, '--to', 'csv', '--rate', '1', '--signals', 'nav,airspace', ...options];
  const { stdout, stderr, status } = crosscheck(args);
  expect(status, stderr).toBe(0);
  const [heading, ...lines] = stdout.trim().split(/\r?\n/);
  const columns = heading.split(',').map((name) => name.split(' ')[0]);
  return {
    value: (second, signal) => Number(lines[second].split(',')[columns.indexOf(signal)] || NaN),
    alerts: lines.flatMap((line, second) =>
      (line.match(/(AIRSPACE AHEAD|INSIDE): [A-Z\d ]+(?= \/|$)/g) ?? []).map((text) => [second, text]),
    ),
    stdout,
  };
}

test('a folder with no map data is named, and a route file is not written over', () => {
  const log = savedAs('flight.nmea', Array.from({ length: 10 }, (_, second) => fixAt(second)).join(''));
  const convert = (...options) => crosscheck(['convert', log, '--to', 'csv', ...options]);
  expect(convert('--data-dir', scratchFolder()).stderr).toContain('holds no map data');
  const route = savedAs('route.gpx', '<gpx><rte><rtept lat="43" lon="7"/></rte></gpx>');
  expect(convert('--route', route, '-o', route).status).not.toBe(0);
});

describeWith(['corpus'], 'a flight towards Cannes', () => {
  const dataDir = scratchFolder();
  beforeAll(() => {
    const files = ['airspace/france.txt', 'waypoints/fr.cup', 'terrain/N43E006.hgt'].map((name) =>
      corpus('map', name),
    );
    expect(crosscheck(['data', 'add', ...files, '--data-dir', dataDir]).status).toBe(0);
  }, 120_000);

  test('is converted over the map data, and along a route', () => {
    const log = savedAs('flight.nmea', Array.from({ length: 200 }, (_, second) => fixAt(second)).join(''));
    const route = savedAs(
      'route.gpx',
      '<gpx><rte><rtept lat="43.38" lon="6.97"/><rtept lat="43.55" lon="6.97"/></rte></gpx>',
    );
    const { value, alerts } = converted(log, '--data-dir', dataDir, '--route', route);
    // By the file's corners, this meridian enters the two zones at 43°25.17′ and 43°27.84′, after 88 s and 187 s.
    const about = (second) => expect.closeTo(second, -0.7);
    expect(alerts).toEqual([
      [about(28), 'AIRSPACE AHEAD: CTR CANNES 2'],
      [about(88), 'INSIDE: CTR CANNES 2'],
      [about(127), 'AIRSPACE AHEAD: CTR CANNES'],
      [about(187), 'INSIDE: CTR CANNES'],
    ]);
    expect([value(50, 'airspace.inside'), value(100, 'airspace.inside')]).toEqual([0, 1]);
    // A hundredth of a degree of longitude is 810 m here.
    expect(value(100, 'nav.crossTrack')).toBeCloseTo(810, -1);
    expect(value(100, 'nav.distance')).toBeCloseTo(Math.hypot(18_887 - 5000, 810), -2.1);
    expect(value(100, 'nav.nearestDistance')).toBeCloseTo(13_500, -3.3);
  });

  test('is recorded with its alerts, for a machine with no map data', async () => {
    let second = 70;
    const receiver = createServer((socket) => {
      const timer = setInterval(() => socket.write(fixAt(second)), 200);
      socket.on('error', () => {}).on('close', () => clearInterval(timer));
    });
    await once(receiver.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void receiver.close());
    const live = await session(['--link', `nmea=tcp:127.0.0.1:${receiver.address().port}`], { dataDir });
    const shown = () => live.page.topic(alertsTopic).map(({ text }) => text);
    const flown = ['AIRSPACE AHEAD: CTR CANNES 2', 'INSIDE: CTR CANNES 2'];
    await until(shown).toContain(flown[0]);
    second = 100;
    await until(shown).toContain(flown[1]);
    await live.server.stop();

    const recording = savedAs('flight.mcap', newestRecording(dataDir));
    const bare = converted(recording);
    expect(bare.alerts.map(([, text]) => text)).toEqual(flown);
    expect(bare.stdout).toBe(converted(recording, '--data-dir', dataDir).stdout);
    const { page } = await session(['--replay', recording]);
    const replayed = () => page.topic(timelineTopic).map(({ text }) => text);
    await until(() => replayed().filter((text) => /CANNES/.test(text))).toEqual(flown);
    await until(() => page.topic(alertsTopic).map(({ text }) => text)).toContain(flown[0]);
  });
});

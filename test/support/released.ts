// What a built Crosscheck says about itself and about the released fixtures. The answers of release 0.1.0 are kept
// beside the fixtures. Nothing here imports the source, so it holds wherever the source files are.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { vi } from 'vitest';
import { connect, scratchFolder, serve } from './product';

export const RELEASED = resolve('test/fixtures/released');
export const released = (name) => JSON.parse(readFileSync(join(RELEASED, `${name}.json`), 'utf8'));

const recordingPath = (name) => join(RELEASED, 'data', 'recordings', `${name}.mcap`);
const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 12);
const linesOf = (text) => text.trim().split(/\r?\n/);
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000 });
const keyed = (keys, valueOf) => Object.fromEntries(keys.map((key) => [key, valueOf(key)]));

/** One for each protocol, and one for each thing that is worked out or remembered. */
const WATCHED = `rotax1.a.rpm kanardia.pitch jetcat1.rpm pdu2.batteryA.voltage circuit1.value engine1.rpm
  engine1.oilPressure flight.ias flight.altitude flight.heading flight.baro flight.headingBug flight.altitudeBug
  fuel.level1 fuel.remaining`.split(/\s+/);
const GARMIN_COLUMNS = ['Lcl Date', 'Latitude', 'Longitude', 'AltInd', 'IAS', 'E1 RPM', 'E1 OilP', 'FQty1'];

/** Fuel is counted up over time, so its last digits depend on the instant at which counting begins. */
const rounded = (signal, value) =>
  value === null ? null : Number(value.toPrecision(signal === 'fuel.remaining' ? 3 : 6));

async function output(cli, ...args) {
  const env = { ...process.env, XDG_DATA_HOME: scratchFolder() };
  return (await promisify(execFile)(process.execPath, [cli, ...args], { env, maxBuffer: 2 ** 28 })).stdout;
}

/** Serves a copy of the released data folder for as long as `use` takes. */
export async function withPage(cli, args, use) {
  const dataDir = scratchFolder();
  cpSync(join(RELEASED, 'data'), dataDir, { recursive: true });
  const server = await serve(args, { cli, dataDir });
  try {
    const page = await connect(server.url);
    const topic = (name) => page.topic({ name });
    const ask = async (name, payload) => {
      const result = await page.send({ name }, payload);
      if (!result.ok) throw new Error(`${name}: ${result.reason}`);
      return result.value;
    };
    return await use({ reading: page.reading, topic, ask, server });
  } finally {
    await server.stop();
  }
}

/** Each signal's unit, by its name. */
export async function signalsOf(cli) {
  const [heading, ...rows] = linesOf(await output(cli, 'signals'));
  const [from, to] = ['Unit', 'Lifetime'].map((title) => heading.indexOf(title));
  return Object.fromEntries(rows.map((row) => [row.split(' ')[0], row.slice(from, to).trim()]));
}

/** A command's flags, and the choices that they offer. The window is the command with no name. */
export async function flagsOf(cli, command) {
  const help = await output(cli, ...command.split(' ').filter(Boolean), '--help');
  const flags = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap(([, short, long]) => [
    short ?? [],
    long,
  ]);
  const choices = [...help.matchAll(/\(choices:([^)]*)/g)].flatMap(([, list]) =>
    list.match(/(?<=")\w+(?=")/g),
  );
  return [...new Set([...flags.flat(), ...choices])];
}

export async function demosOf(cli) {
  return linesOf(await output(cli, 'simulate', '--list')).map((line) => line.split(' ')[0]);
}

/** Asked as a view-only screen and with no payload, so that each is refused and none is carried out. */
export function unknownCommands(cli, names) {
  return withPage(cli, ['--demo', 'everything'], async ({ server }) => {
    const viewer = await connect(server.viewUrl);
    const results = await Promise.all(names.map((name) => viewer.send({ name }, null)));
    return names.filter((_, index) => results[index].reason.includes('There is no command'));
  });
}

/** For each signal: how many readings, the last value, and a digest of every time, value, unit and status. */
export async function decoded(cli, name) {
  const bySignal = {};
  for (const line of linesOf(await output(cli, 'decode', recordingPath(name)))) {
    const { signal, t, value, unit, status } = JSON.parse(line);
    (bySignal[signal] ??= []).push([t, value, unit, status]);
  }
  return keyed(Object.keys(bySignal).sort(), (signal) => {
    const readings = bySignal[signal];
    return `${readings.length} readings, the last ${readings.at(-1)[1]}, ${digest(JSON.stringify(readings))}`;
  });
}

export async function converted(cli, name) {
  const convert = (...args) => output(cli, 'convert', recordingPath(name), '--to', ...args);
  const candump = await convert('candump');
  const csv = parse(await convert('csv', '--rate', '1', '--signals', WATCHED.join()), {
    bom: true,
    columns: (headings) => headings.map((heading) => heading.split(' ')[0]),
  });
  const garmin = parse(await convert('garmin'), { from_line: 3, columns: true, relax_quotes: true });
  const valuesIn = (row) =>
    keyed(WATCHED, (signal) => rounded(signal, row[signal] ? Number(row[signal]) : null));
  return {
    candump: { frames: linesOf(candump).length, digest: digest(candump) },
    csv: { rows: csv.length, at8s: valuesIn(csv[8]), last: valuesIn(csv.at(-1)), lastUtc: csv.at(-1).utc },
    garmin: keyed(GARMIN_COLUMNS, (column) => garmin.at(-1)[column]),
  };
}

/** The report's words and figures, with a bar between those of one element and the next. */
export async function reported(cli, name) {
  const path = join(scratchFolder(), 'report.html');
  await output(cli, 'report', recordingPath(name), '-o', path);
  return readFileSync(path, 'utf8')
    .replace(/<(style|svg)[^]*?<\/\1>/g, '')
    .replace(/(\s*<[^>]*>\s*)+/g, '|');
}

/** Seeks back and forth, to times after each of the recording's checkpoints. */
export function replayed(cli, name) {
  return withPage(cli, ['--replay', recordingPath(name)], async ({ reading, topic, ask }) => {
    await until(() => topic('replay')?.progress === null);
    const seeks = {};
    for (const seekTo of [11_500, 4500, 8000]) {
      await ask('replay.steer', { playing: false, seekTo });
      await until(() => topic('replay').t === seekTo);
      seeks[seekTo] = {
        values: keyed(WATCHED, (signal) => rounded(signal, reading(signal).value)),
        alerts: Object.fromEntries(topic('alerts').map(({ text, level }) => [text, level])),
      };
    }
    const { end, epochOffsetMs } = topic('replay');
    const { finished, durationMs } = await ask('recordings.summary', { name: `${name}.mcap` });
    const moments = Object.fromEntries(topic('replay.timeline').map(({ text, kind }) => [text, kind]));
    return {
      name: topic('installation').config.name,
      end,
      epochOffsetMs,
      finished,
      durationMs,
      moments,
      seeks,
    };
  });
}

/** What a start from the released data folder shows, with none of its ports there, and what it then saves. */
export async function resumed(cli) {
  const { dataDir, ...shown } = await withPage(cli, [], async ({ reading, topic, ask, server }) => {
    await until(() => reading('flight.headingBug').value !== null && topic('fuel') && topic('faultHistory'));
    const remembered = [
      'fuel.remaining',
      'fuel.used',
      'flight.headingBug',
      'flight.altitudeBug',
      'flight.baro',
    ];
    return {
      dataDir: server.dataDir,
      config: topic('installation').config,
      values: keyed(remembered, (signal) => rounded(signal, reading(signal).value)),
      fuelFactor: topic('fuel').factor,
      faults: topic('faultHistory'),
      dimmer: topic('dimmer'),
      profiles: (await ask('profiles.list')).profiles.map(({ name }) => name),
      recordings: (await ask('recordings.list')).recordings
        .map(({ name }) => name)
        .filter((name) => /^\D/.test(name))
        .sort(),
    };
  });
  const { batteries } = JSON.parse(readFileSync(join(dataDir, 'state.json'), 'utf8')).durable;
  return { ...shown, batteries };
}

/** What a module's declarations export, with the members of its namespaces, as in `rotax.Lane`. */
export function declaredBy(ts, program, path) {
  const checker = program.getTypeChecker();
  const namesIn = (module) =>
    checker.getExportsOfModule(module).flatMap((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const members = target.flags & ts.SymbolFlags.ValueModule ? namesIn(target) : [];
      return [symbol.name, ...members.map((member) => `${symbol.name}.${member}`)];
    });
  return namesIn(checker.getSymbolAtLocation(program.getSourceFile(path))).sort();
}

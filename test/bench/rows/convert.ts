import { rmSync } from 'node:fs';
import { CLI } from '#test/product';
import { rotaxLog, timed } from '../logs';
import { buildReleased } from '../released';

/** 25 minutes, so that the longer log is a flight of over 4 hours. */
const FRAMES = 300_000;
const MAX_TIME_RATIO = 12;
const MAX_MEMORY_RATIO = 1.25;
const LEAST_GAIN = 2;
const COMPARED = ['csv', 'mcap'];

/** A machine's speed drifts, so the two take turns, and their mean times are compared. */
const TURNS = 3;

/** The kernel's own figure for the process, since the one from `getrusage` starts at the parent's size. */
const REPORT_PEAK = `data:text/javascript,import { readFileSync } from 'node:fs';
  process.on('exit', () => console.error(readFileSync('/proc/self/status', 'utf8')));`;

function convert(log, format, cli = CLI) {
  const args = ['--import', REPORT_PEAK, cli, 'convert', log, '--to', format];
  const { seconds, stderr } = timed(process.execPath, args, `${log}.out`);
  rmSync(`${log}.out`);
  return { seconds, megabytes: Math.round(/VmHWM:\s*(\d+)/.exec(stderr)[1] / 1024) };
}

function growthRow(format, short, long) {
  const ratio = long.seconds / short.seconds;
  return {
    what: `convert to ${format}: 3,000,000 frames against 300,000`,
    target: `at most ${MAX_TIME_RATIO} × the time and ${MAX_MEMORY_RATIO} × the memory`,
    measured: `${ratio.toFixed(1)} × (${long.seconds.toFixed(1)} s); ${long.megabytes} MB against ${short.megabytes} MB`,
    holds: ratio <= MAX_TIME_RATIO && long.megabytes <= MAX_MEMORY_RATIO * short.megabytes,
  };
}

function meanSeconds(log, format, clis) {
  const turns = Array.from({ length: TURNS }, () => clis.map((cli) => convert(log, format, cli).seconds));
  return clis.map((_, index) => turns.reduce((sum, turn) => sum + turn[index], 0) / TURNS);
}

function gainRow(format, logs, released) {
  const times = logs.map((log) => meanSeconds(log, format, [CLI, released]));
  const [short, long] = times.map(([ours, theirs]) => theirs / ours);
  const [now, then] = times[1].map((seconds) => `${seconds.toFixed(1)} s`);
  return {
    what: `convert to ${format}, 3,000,000 frames`,
    target: `${LEAST_GAIN} × as fast as release 0.1.0`,
    measured: `${long.toFixed(1)} × (${now} against ${then}); ${short.toFixed(1)} × for 300,000`,
    holds: long >= LEAST_GAIN,
  };
}

export default async function () {
  const released = buildReleased();
  const logs = [rotaxLog(FRAMES), rotaxLog(10 * FRAMES)];
  return ['candump', 'csv', 'garmin', 'mcap'].flatMap((format) => {
    const growth = growthRow(format, ...logs.map((log) => convert(log, format)));
    return COMPARED.includes(format) ? [growth, gainRow(format, logs, released)] : growth;
  });
}

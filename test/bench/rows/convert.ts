import { rmSync } from 'node:fs';
import { CLI } from '#test/product';
import { rotaxLog, timed } from '../logs';

/** 25 minutes, so that the longer log is a flight of over 4 hours. */
const FRAMES = 300_000;
const MAX_TIME_RATIO = 12;
const MAX_MEMORY_RATIO = 1.25;

/** The kernel's own figure for the process, since the one from `getrusage` starts at the parent's size. */
const REPORT_PEAK = `data:text/javascript,import { readFileSync } from 'node:fs';
  process.on('exit', () => console.error(readFileSync('/proc/self/status', 'utf8')));`;

function convert(log, format) {
  const args = ['--import', REPORT_PEAK, CLI, 'convert', log, '--to', format];
  const { seconds, stderr } = timed(process.execPath, args, `${log}.out`);
  rmSync(`${log}.out`);
  return { seconds, megabytes: Math.round(/VmHWM:\s*(\d+)/.exec(stderr)[1] / 1024) };
}

export default async function () {
  const logs = [rotaxLog(FRAMES), rotaxLog(10 * FRAMES)];
  return ['candump', 'csv', 'garmin', 'mcap'].map((format) => {
    const [short, long] = logs.map((log) => convert(log, format));
    const ratio = long.seconds / short.seconds;
    return {
      what: `convert to ${format}: 3,000,000 frames against 300,000`,
      target: `at most ${MAX_TIME_RATIO} × the time and ${MAX_MEMORY_RATIO} × the memory`,
      measured: `${ratio.toFixed(1)} × (${long.seconds.toFixed(1)} s); ${long.megabytes} MB against ${short.megabytes} MB`,
      holds: ratio <= MAX_TIME_RATIO && long.megabytes <= MAX_MEMORY_RATIO * short.megabytes,
    };
  });
}

import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { encodeMessage } from '#shared/protocols/rotax/index';
import { candumpOf } from '#test/logs';
import { scratchFolder } from '#test/product';

export const TYPICAL = {
  rpm: 5000,
  fuelFlow: 9,
  manifoldPressure: 880,
  throttle: 70,
  oilPressure: 3500,
  oilTemperature: 95,
  coolantTemperature: 90,
  egt1: 800,
  egt2: 810,
  ecuVoltage: 13.8,
};

/** A candump log of both lanes at 200 frames a second, in which every frame has a time and a value of its own. */
export function rotaxLog(frames) {
  const path = join(scratchFolder(), 'rotax.log');
  const signals = Object.entries(TYPICAL);
  for (let first = 0; first < frames; first += 10_000) {
    const entries = Array.from({ length: Math.min(10_000, frames - first) }, (_, offset) => {
      const index = first + offset;
      const [signal, typical] = signals[(index >> 1) % signals.length];
      const value = typical * (1 + 0.02 * Math.sin(index / 3001));
      return [
        5 * index + (index % 97) / 1000,
        'can0',
        encodeMessage({ engine: 1, lane: 'ab'[index % 2] }, signal, value),
      ];
    });
    appendFileSync(path, candumpOf(entries));
  }
  return path;
}

/** Times a whole process, with its output going to a file. */
export function timed(command, args, output) {
  const file = openSync(output, 'w');
  const startedAt = performance.now();
  const { status, stderr } = spawnSync(command, args, { stdio: ['ignore', file, 'pipe'], encoding: 'utf8' });
  const seconds = (performance.now() - startedAt) / 1000;
  closeSync(file);
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return { seconds, stderr };
}

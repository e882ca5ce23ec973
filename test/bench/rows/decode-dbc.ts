import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from '#test/machine';
import { CLI, scratchFolder } from '#test/product';
import { timed } from '../logs';
import { median } from '../statistics';

/** Start-up is much of the shorter job, and the longer is the size of the Rotax row's. */
const REPEATS = [5, 19];
const LOG_FRAMES = 21_028;
const ROUNDS = 3;
const TARGET_RATIO = 5;

function measure(repeats) {
  const [dbc, log] = [corpus('dbc/leaf-ze1.dbc'), join(scratchFolder(), 'leaf.log')];
  writeFileSync(log, readFileSync(corpus('dbc/leaf-ze1.log'), 'utf8').repeat(repeats));
  const rounds = Array.from({ length: ROUNDS }, () => [
    timed(process.execPath, [CLI, 'decode', log, '--dbc', dbc], `${log}.ours`).seconds,
    timed('/usr/bin/python3', ['test/support/dbc-oracle.py', 'decode', log, dbc], `${log}.theirs`).seconds,
  ]);
  // The tests compare the values. Here it is enough that both did as much.
  const [lines, theirLines] = ['ours', 'theirs'].map(
    (side) => readFileSync(`${log}.${side}`, 'latin1').split('\n').length,
  );
  assert.equal(lines, theirLines);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const thousands = Math.round((repeats * LOG_FRAMES) / 1000);
  return {
    what: `decode of a Leaf's ${thousands},000 frames with its DBC file, whole process`,
    target: `${TARGET_RATIO} × python-can with canmatrix`,
    measured: `${(theirs / ours).toFixed(1)} × (${ours.toFixed(2)} s against ${theirs.toFixed(2)} s)`,
    holds: theirs / ours >= TARGET_RATIO,
  };
}

export default async () => REPEATS.map(measure);

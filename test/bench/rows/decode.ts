import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describeSignal } from '#shared/library/index';
import { encodeMessage } from '#shared/protocols/rotax/index';
import { heldUnit, ZERO_CELSIUS } from '#shared/signals/units';
import { CLI } from '#test/product';
import { rotaxLog, timed, TYPICAL } from '../logs';
import { median } from '../statistics';

const FRAMES = 400_000;
const ROUNDS = 3;
const TARGET_RATIO = 5;

const MESSAGES = Object.keys(TYPICAL).flatMap((name) =>
  ['a', 'b'].map((lane) => {
    const signal = `rotax1.${lane}.${name}`;
    const unit = heldUnit(describeSignal(signal).quantity);
    const { id } = encodeMessage({ engine: 1, lane }, name, 0);
    return { id, signal, unit, offset: String(unit === '°C' ? -ZERO_CELSIUS : 0) };
  }),
);

/** The comparison means nothing unless both did the same work. */
function assertSameReadings(...paths) {
  const [ours, theirs] = paths.map((path) => readFileSync(path, 'utf8').trimEnd().split('\n'));
  assert.deepEqual([ours.length, theirs.length], [FRAMES, FRAMES]);
  ours.forEach((line, index) => {
    const [a, b] = [JSON.parse(line), JSON.parse(theirs[index])];
    assert(a.t === b.t && a.signal === b.signal && Math.abs(a.value - b.value) < 0.001, `${line} differs`);
  });
}

export default async function () {
  const log = rotaxLog(FRAMES);
  const baseline = ['test/bench/decode-baseline.py', JSON.stringify(MESSAGES), log];
  const rounds = Array.from({ length: ROUNDS }, () => [
    timed(process.execPath, [CLI, 'decode', log], `${log}.ours`).seconds,
    timed('/usr/bin/python3', baseline, `${log}.theirs`).seconds,
  ]);
  assertSameReadings(`${log}.ours`, `${log}.theirs`);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  return [
    {
      what: 'decode of 400,000 Rotax frames to JSON Lines, whole process',
      target: `${TARGET_RATIO} × python-can with canmatrix`,
      measured: `${(theirs / ours).toFixed(1)} × (${ours.toFixed(2)} s against ${theirs.toFixed(2)} s)`,
      holds: theirs / ours >= TARGET_RATIO,
    },
  ];
}

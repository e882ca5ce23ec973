import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { encodeKanardiaValues } from '#shared/protocols/kanardia/index';
import { toDegrees } from '#shared/signals/angles';
import { isSky } from '#test/framebuffer';
import { Aircraft, AIRU } from '../aircraft';
import { median, percentile } from '../statistics';

const [LOW, HIGH] = [30, 60];
const STEPS = 30;
const LIMIT_MS = 60;
const SLOW = { hertz: 5, seconds: 8, degreesEach: 6 };
const LEAST_PICTURES = 8;

/** The horizon is looked for in one row of pixels, this far above the aircraft symbol. */
const ABOVE = 100;

const attitudeFrames = (roll) => encodeKanardiaValues({ roll, pitch: 0 }, AIRU);

/** Gives a function for the roll that the X server's pixels show. */
async function rollGauge({ desktop, screen }) {
  const centre = await desktop.page.evaluate(() => {
    const { e, f } = document.querySelector('[data-part=horizon]').parentElement.getScreenCTM();
    return { x: e, y: f };
  });
  return () => {
    const pixels = screen.row({ x: centre.x, y: centre.y - ABOVE, width: 2 * ABOVE });
    let edge = 2 * ABOVE - 1;
    while (edge > 0 && !isSky(pixels.subarray(4 * edge))) edge--;
    return toDegrees(Math.atan2(ABOVE, edge + 1));
  };
}

/** Sends `rollAt(sample)` in place of the demo's attitude, until the returned function is called. */
function sendAttitude(aircraft, hertz, rollAt) {
  const ids = attitudeFrames(0).map(({ id }) => id);
  const bus = aircraft.bus('kanardia');
  aircraft.filter = (from, payload) => (from === bus && ids.includes(payload.id) ? undefined : payload);
  let sample = 0;
  const timer = setInterval(() => {
    for (const frame of attitudeFrames(rollAt(sample++))) aircraft.write(bus, frame);
  }, 1000 / hertz);
  return () => clearInterval(timer);
}

async function stepTimes(aircraft, shownRoll) {
  let wanted = LOW;
  let sent = LOW;
  let steppedAt = 0;
  const stop = sendAttitude(aircraft, 25, (sample) => {
    if (wanted !== sent) steppedAt = performance.now();
    sent = wanted;
    // No real attitude stands quite still.
    return sent + (sample % 2) / 50;
  });
  await sleep(2000);
  const times = [];
  while (times.length < STEPS) {
    const from = shownRoll();
    assert(Math.abs(from - wanted) < 2, `A roll of ${wanted}° was read from the screen as ${from}°.`);
    const step = wanted === LOW ? HIGH - LOW : LOW - HIGH;
    wanted += step;
    const askedAt = performance.now();
    while ((shownRoll() - from) / step < 0.9) {
      assert(performance.now() - askedAt < 5000, 'The horizon never got there.');
      await sleep(1);
    }
    times.push(performance.now() - steppedAt);
    await sleep(400);
  }
  stop();
  return times;
}

/** The size of each move of the horizon, while it rolls to and fro at an even rate. */
async function slowMoves(aircraft, shownRoll) {
  const leg = (HIGH - LOW) / SLOW.degreesEach;
  const rollAt = (sample) => LOW + SLOW.degreesEach * Math.abs((sample % (2 * leg)) - leg);
  const stop = sendAttitude(aircraft, SLOW.hertz, rollAt);
  await sleep(2000);
  const moves = [];
  let last = shownRoll();
  for (const end = performance.now() + SLOW.seconds * 1000; performance.now() < end; await sleep(2)) {
    const roll = shownRoll();
    if (roll !== last) moves.push(Math.abs(roll - last));
    last = roll;
  }
  stop();
  return moves;
}

export default async function () {
  const aircraft = await new Aircraft().start();
  try {
    const shownRoll = await rollGauge(aircraft);
    const times = await stepTimes(aircraft, shownRoll);
    const moves = await slowMoves(aircraft, shownRoll);
    const pictures = moves.length / SLOW.seconds / SLOW.hertz;
    const largest = percentile(moves, 99);
    const [usual, ninetieth, slowest] = [median(times), percentile(times, 90), Math.max(...times)];
    return [
      {
        what: '90 % of a step in roll drawn, with attitude at 25 Hz',
        target: `median ${LIMIT_MS} ms`,
        measured: `median ${usual.toFixed(0)} ms, 90th ${ninetieth.toFixed(0)} ms, slowest of ${STEPS} ${slowest.toFixed(0)} ms`,
        holds: usual <= LIMIT_MS,
      },
      {
        what: `The horizon with attitude at ${SLOW.hertz} Hz, ${SLOW.degreesEach}° a sample`,
        target: `${LEAST_PICTURES} pictures a sample; 99th move a third of one`,
        measured: `${pictures.toFixed(1)} pictures; median ${median(moves).toFixed(1)}°, 99th ${largest.toFixed(1)}°`,
        holds: pictures >= LEAST_PICTURES && largest <= SLOW.degreesEach / 3,
      },
    ];
  } finally {
    await aircraft.stop();
  }
}

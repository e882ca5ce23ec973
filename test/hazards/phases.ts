/** Every sensor reports this often: slower than a real bus, to save time, but well within each lifetime. */
export const FRAME_MS = 200;

const FLYING_SPEED = 26;

/**
 * What the pilot does. Each row is seconds, throttle in percent, and speed and climb in metres a second. Values move
 * evenly from row to row, and the last row holds. A hazard begins within 8 s after `troubleS`. The lane check and the
 * shutdown are left out of a flight that has a hazard to deal with.
 */
// prettier-ignore
export const PHASES = {
  start:      { troubleS: 8,  lastsS: 25,  startS: 3, rows: [[0, 4, 0, 0]] },
  taxi:       { troubleS: 5,  lastsS: 25,  rows: [[0, 0, 0, 0], [3, 10, 2, 0], [10, 6, 6, 0]] },
  'run-up':   { troubleS: 6,  lastsS: 40,  lanesOffS: { a: [10, 15], b: [24, 29] }, rows: [[0, 4, 0, 0], [3, 50, 0, 0]] },
  'take-off': { troubleS: 10, lastsS: 35,  rows: [[0, 4, 0, 0], [2, 100, 2, 0], [9, 100, 27, 0], [14, 100, 36, 4]] },
  cruise:     { troubleS: 10, lastsS: 40,  rows: [[0, 80, 50, 0]] },
  descent:    { troubleS: 16, lastsS: 50,  rows: [[12, 80, 50, 0], [14, 0, 48, -4], [36, 0, 38, -4], [38, 80, 38, 0]] },
  landing:    { troubleS: 18, lastsS: 110, stopS: 95, rows: [[12, 80, 42, 0], [14, 0, 40, -3], [22, 0, 27, -1], [24, 0, 22, 0], [32, 5, 5, 0], [70, 5, 5, 0], [74, 0, 0, 0]] },
};

export function pilotAt({ rows }, seconds) {
  const next = rows.findIndex(([at]) => at > seconds);
  const to = rows.at(next);
  const from = next > 0 ? rows[next - 1] : to;
  const share = from === to ? 0 : (seconds - from[0]) / (to[0] - from[0]);
  const [, throttle, speed, climb] = from.map((value, index) => value + share * (to[index] - value));
  return { throttle, speed, climb, airborne: speed > FLYING_SPEED };
}

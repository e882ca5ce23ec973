import { fileURLToPath } from 'node:url';
import { readConfig } from '#electron/config/read-config';
import { openLog } from '#electron/runs/logs/open';
import { play } from '#electron/runs/logs/play';

const PERIOD_MS = 500;

export const warningCase = (name) => fileURLToPath(new URL(`../fixtures/warnings/${name}`, import.meta.url));

/** Plays a file of `test/fixtures/warnings`, with a configuration from there or a whole one. Times are in seconds. */
export async function playCase(file, config = undefined) {
  const log = await openLog(warningCase(file), {
    config: typeof config === 'string' ? readConfig(warningCase(config)) : config,
  });
  const moments = [];
  const events = [];
  const showing = new Map();
  const visit = (moment) => {
    for (const event of moment.events) {
      events.push(event);
      if (event.kind === 'alert') showing.set(event.data.id, event.text);
      if (event.kind === 'cleared') showing.delete(event.data.id);
    }
    const readings = new Map();
    moment.board.forEach((signal, reading) => readings.set(signal, reading));
    moments.push({ readings, alerts: [...showing.values()] });
  };
  await play(log, PERIOD_MS, visit, () => undefined);

  const at = (seconds) => moments.at(seconds === undefined ? -1 : Math.round((seconds * 1000) / PERIOD_MS));
  const raised = events.filter(({ kind }) => kind === 'alert');
  return {
    events,
    /** The text of every alert raised, in order. */
    raised: raised.map(({ text }) => text),
    /** When an alert first came, or Infinity. */
    raisedAt: (text) => (raised.find((event) => event.text === text)?.t ?? Infinity) / 1000,
    /** The alerts showing at a time, or at the end. */
    alerts: (seconds = undefined) => at(seconds).alerts,
    /** A signal's reading at a time, or at the end. */
    get: (signal, seconds = undefined) => at(seconds).readings.get(signal),
  };
}

import { hasValue } from '../../signals/reading';
import { FOOT, KNOT } from '../../signals/units';
import type { Condition } from '../alerts/alert';
import type { MonitorContext } from '../monitor';
import { pressureAltitudeOf } from './atmosphere';
import type { FlightPart } from './part';

const ANNOUNCE_MS = 30_000;
const DISAGREE_MS = 10_000;
const AGREE_AGAIN_SHARE = 0.8;

/** Each instrument with the signals that can feed it, the first choice first. */
const INSTRUMENTS = {
  airspeed: ['kanardia.ias'],
  altitude: ['kanardia.baroAltitude', 'kanardia.standardAltitude', 'kanardia.staticPressure'],
  attitude: ['kanardia.pitch'],
  heading: ['kanardia.heading'],
};

interface Followed {
  sender: number;
  changedAt: number | null;
}

/** With fewer than two senders there is nothing to disagree, so an alert that is up goes away. */
function disagree(signals: readonly string[], limit: number): Condition {
  return (board, active) =>
    signals.some((signal) => {
      const sent = board.senders(signal).flatMap(({ reading }) => reading.value ?? []);
      const values = signal === 'kanardia.staticPressure' ? sent.map(pressureAltitudeOf) : sent;
      return Math.max(...values) - Math.min(...values) > limit * (active ? AGREE_AGAIN_SHARE : 1);
    });
}

/** The board stays with one sender until it fails. This tells the pilot when it has, and checks it against the rest. */
export function sources(context: MonitorContext): FlightPart {
  const { board } = context;
  const { airspeedDisagreeKt, altitudeDisagreeFt } = context.config.flight;
  const followed = context.state<Record<string, Followed>>('flight.sources', {});

  context.addAlerts([
    {
      id: 'flight.airspeedDisagree',
      text: 'AIRSPEED DISAGREE',
      level: 'caution',
      when: disagree(INSTRUMENTS.airspeed, airspeedDisagreeKt * KNOT),
      // Parked, each sensor reads its own noise. One that is blocked still differs from one that sees flying speed.
      during: () =>
        board
          .senders('kanardia.ias')
          .some(({ reading }) => (reading.value ?? 0) > context.config.flight.airborneKt * KNOT),
      delayMs: DISAGREE_MS,
      clearMs: 2000,
    },
    {
      id: 'flight.altitudeDisagree',
      text: 'ALTITUDE DISAGREE',
      level: 'caution',
      when: disagree(INSTRUMENTS.altitude, altitudeDisagreeFt * FOOT),
      delayMs: DISAGREE_MS,
      clearMs: 2000,
    },
    ...Object.keys(INSTRUMENTS).map((name) => ({
      id: `flight.${name}Source`,
      text: `${name.toUpperCase()} SOURCE CHANGED`,
      level: 'advisory' as const,
      when: () => board.now - (followed[name]?.changedAt ?? -Infinity) < ANNOUNCE_MS,
      suppressedBy: [`flight.${name}Lost`],
    })),
  ]);

  return {
    step() {
      for (const [name, signals] of Object.entries(INSTRUMENTS)) {
        const sender = board.source(signals.find((signal) => hasValue(board.get(signal))) ?? '')?.sender;
        const before = followed[name];
        if (sender === undefined || sender === before?.sender) continue;
        followed[name] = { sender, changedAt: before ? board.now : null };
        if (before)
          context.log({
            kind: 'source',
            text: `The ${name} now comes from unit ${sender}, not ${before.sender}`,
          });
      }
    },
  };
}

import { ok, UNAVAILABLE } from '../../signals/reading';
import { FOOT } from '../../signals/units';
import type { MonitorContext } from '../monitor';
import { airborne } from './alerts';
import { tapeAltitude } from './instruments';
import type { FlightSections } from './options';
import type { FlightPart } from './part';
import type { Settings } from './settings';

/** About 100 ft/min: slower than this is holding a level, not approaching another. */
const LEAST_CLOSING_SPEED = 0.5;

/** The bugs, and the alerts for nearing the altitude bug and for straying from it once it has been reached. */
export function bugs(context: MonitorContext<FlightSections>, settings: Readonly<Settings>): FlightPart {
  const { board } = context;
  const approach = context.config.flight.altitudeApproachFt * FOOT;
  const deviation = context.config.flight.altitudeDeviationFt * FOOT;
  const state = context.state<{ captured: number | null }>('flight.altitudeBug', { captured: null });

  const isCaptured = (): boolean => state.captured !== null && state.captured === settings.altitudeBug;

  /** Tests the height still to climb, where there is a bug and an altitude. */
  function toGo(test: (metres: number) => boolean): boolean | undefined {
    const { value } = tapeAltitude(context);
    if (settings.altitudeBug === null) return false;
    return value === null ? undefined : test(settings.altitudeBug - value);
  }

  const closing = (metres: number): boolean =>
    (board.get('flight.verticalSpeed').value ?? 0) * Math.sign(metres) > LEAST_CLOSING_SPEED;

  context.addAlerts([
    {
      id: 'flight.altitudeApproach',
      text: 'APPROACHING ALTITUDE',
      level: 'advisory',
      when: () => !isCaptured() && toGo((metres) => Math.abs(metres) < approach && closing(metres)) === true,
      during: airborne,
      delayMs: 500,
      clearMs: 2000,
    },
    {
      id: 'flight.altitudeDeviation',
      text: 'ALTITUDE DEVIATION',
      level: 'caution',
      when: (_board, active) => toGo((metres) => Math.abs(metres) > deviation * (active ? 0.75 : 1)),
      during: isCaptured,
      delayMs: 1000,
    },
  ]);

  return {
    resolve(set) {
      set('flight.headingBug', settings.headingBug === null ? UNAVAILABLE : ok(settings.headingBug));
      set('flight.altitudeBug', settings.altitudeBug === null ? UNAVAILABLE : ok(settings.altitudeBug));
    },
    step() {
      if (!isCaptured() || !airborne(board, false)) state.captured = null;
      if (airborne(board, false) && toGo((metres) => Math.abs(metres) < deviation / 2))
        state.captured = settings.altitudeBug;
    },
  };
}

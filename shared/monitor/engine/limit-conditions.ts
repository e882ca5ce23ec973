import type { AlertLevel, Condition, Readings } from '../alert';
import { above } from '../alerts/conditions';
import type { GaugeName } from './gauges';
import { appliesIn, PHASE_NAMES, type During } from './phases';
import { CRUISING_RPM, isAbovePower, powerSignals } from './power';

/** Some limits apply only while another value is above a threshold. */
export interface Proviso {
  readonly on: GaugeName;
  readonly above: number;
  readonly words: string;
}

function believed(engine: number, belief: 'inFlight' | 'workingHard'): (readings: Readings) => boolean {
  const signal = `engine${engine}.${belief}`;
  return (readings) => readings.get(signal).value === 1;
}

export function inPhase(engine: number, during: During | 'flight', level: AlertLevel): Condition<Readings> {
  if (during === 'flight') return believed(engine, 'inFlight');
  const [phaseSignal, rpmSignal] = [`engine${engine}.phase`, `engine${engine}.rpm`];
  return (readings) => {
    const phase = PHASE_NAMES[readings.get(phaseSignal).value ?? NaN];
    return phase && appliesIn({ during, level }, phase, readings.get(rpmSignal).value);
  };
}

/** With no tachometer, a limit for high rpm applies unless fuel flow shows that the power is low. */
export function provided(engine: number, proviso: Proviso, limited: string): Condition<Readings> {
  const measured = above(`engine${engine}.${proviso.on}`, proviso.above);
  if (proviso.on !== 'rpm') return measured;

  const power = powerSignals(engine);
  const [inFlight, isWorkingHard] = [believed(engine, 'inFlight'), believed(engine, 'workingHard')];
  const seemsHigh = (readings: Readings): boolean =>
    proviso.above <= CRUISING_RPM && (isAbovePower(readings, power, 'cruising') ?? inFlight(readings));
  // A tachometer that sticks at idle must not relax the oil pressure limit.
  const isStuck = (readings: Readings): boolean =>
    limited === 'oilPressure' &&
    isWorkingHard(readings) &&
    isAbovePower(readings, power, 'aboveTaxi') === false;
  return (readings, active) =>
    isStuck(readings) ||
    (measured(readings, active) ?? (seemsHigh(readings) || (active ? undefined : false)));
}

import type { FlightConfig } from './options';
import { KNOT, STANDARD_GRAVITY } from '../../signals/units';
import { above } from '../alerts/conditions';
import { thoseSet, type Limit } from '../alerts/limit';

const scaled = (value: number | undefined, unit: number): number | undefined => value && value * unit;

export function flightLimits(flight: FlightConfig): Limit[] {
  const { neverExceedKt, maxCruiseKt, maxFlapsKt } = flight.speeds;
  const flapsOut = above('flight.flaps', flight.flapsUpPercent);
  // prettier-ignore
  return thoseSet('Flight', [
    { name: 'neverExceed', signal: 'flight.ias', side: 'above', level: 'warning', value: scaled(neverExceedKt, KNOT), words: 'Vne' },
    { name: 'maxCruise', signal: 'flight.ias', side: 'above', level: 'caution', value: scaled(maxCruiseKt, KNOT), words: 'Vno' },
    { name: 'maxFlaps', signal: 'flight.ias', side: 'above', level: 'caution', value: scaled(maxFlapsKt, KNOT), words: 'Vfe', during: flapsOut },
    { name: 'maxG', signal: 'flight.load', side: 'above', level: 'warning', value: scaled(flight.maxG, STANDARD_GRAVITY) },
    { name: 'minG', signal: 'flight.load', side: 'below', level: 'warning', value: scaled(flight.minG, STANDARD_GRAVITY) },
    { name: 'carbonMonoxideCaution', signal: 'flight.carbonMonoxide', side: 'above', level: 'caution', value: flight.carbonMonoxideCaution },
    { name: 'carbonMonoxideWarning', signal: 'flight.carbonMonoxide', side: 'above', level: 'warning', value: flight.carbonMonoxideWarning },
  ]);
}

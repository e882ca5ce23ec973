import type { ReactElement } from 'react';
import { routeTopic } from '#shared/monitor/navigation/messages';
import { Readout } from '../instruments/Readout';
import { useFromReadings } from '../store/signals';
import { useTopic } from '../store/topics';
import { bearingInWords, timeInWords } from './words';
import './navigation.css';

/** The figures for the next waypoint, or for the whole route. Those that are not due, as on the ground, are left out. */
export function NavData({ whole = false }: { readonly whole?: boolean }): ReactElement | null {
  const { leg, isDirect } = useTopic(routeTopic);
  const [hasTime, hasFuel] = useFromReadings((get) =>
    ['nav.time', 'nav.fuelOnArrival'].map((signal) => get(signal).status !== 'unavailable'),
  );
  if (!leg) return null;
  return (
    <div className="nav-data">
      {!whole && <strong>{isDirect ? `DCT ${leg.to.name}` : leg.to.name}</strong>}
      {!whole && <Readout signal="nav.bearing" label="BRG" format={bearingInWords} />}
      <Readout
        signal={whole ? 'nav.routeDistance' : 'nav.distance'}
        label={whole ? 'To go' : 'DIS'}
        step={0.1}
      />
      {hasTime && <Readout signal={whole ? 'nav.routeTime' : 'nav.time'} label="ETE" format={timeInWords} />}
      {hasFuel && <Readout signal="nav.fuelOnArrival" label="Fuel at end" step={1} width={3} />}
    </div>
  );
}

import { useState, type ReactElement } from 'react';
import { isOld } from '#shared/map/data-set';
import { useMapData } from '../store/map-data';
import { useFromReadings } from '../store/signals';
import { TRAFFIC_COUNT, trafficNote } from './data/traffic';

export function useHasPosition(): boolean {
  return useFromReadings(
    (get) => get('flight.latitude').value !== null && get('flight.longitude').value !== null,
  );
}

/** What the picture cannot say for itself: what is missing from it, and why. */
export function Notes({ compact }: { readonly compact: boolean }): ReactElement {
  const hasPosition = useHasPosition();
  const traffic = useFromReadings((get) => trafficNote(get(TRAFFIC_COUNT), hasPosition));
  const { sets, madeUp } = useMapData();
  const [now] = useState(Date.now);
  const lacking = ['terrain', 'airports', 'airspace'].filter(
    (kind) => !sets.some((set) => set.kind === kind),
  );
  const credits = [...new Set(sets.map(({ credit }) => credit).filter(Boolean))];
  return (
    <ul className="map-notes" aria-label="Map notes">
      {!hasPosition && <li data-failed>No position</li>}
      {traffic && (traffic.failed || !compact) && <li data-failed={traffic.failed}>{traffic.text}</li>}
      {!compact && madeUp && <li>Made-up land</li>}
      {!compact && !madeUp && lacking.length > 0 && <li>No data: {lacking.join(', ')}</li>}
      {!compact && sets.some((set) => isOld(set, now)) && <li>Airspace is old</li>}
      {!compact && credits.length > 0 && (
        <li className="map-credits" data-moving>
          {credits.join(' · ')}
        </li>
      )}
    </ul>
  );
}

import { useState, type ReactElement } from 'react';
import { distance } from '#shared/geo/geodesy';
import type { LatLon } from '#shared/geo/point';
import { askNearest } from '#shared/ipc/navigation';
import { directTo, userWaypointsTopic, type RoutePoint } from '#shared/monitor/navigation/messages';
import { Dialog } from '../controls/Dialog';
import { useAnswer } from '../store/answer';
import { act } from '../store/connection';
import { useMapData } from '../store/map-data';
import { useTopic } from '../store/topics';
import { closeNavigation } from './open';
import { PlaceList } from './PlaceList';
import { usePosition } from './position';

export function flyDirect(point: RoutePoint): void {
  act(directTo, { point });
  closeNavigation();
}

function Airfields({ position }: { readonly position: LatLon }): ReactElement {
  // The order is that of when the list opened, so that no row moves from under a finger.
  const [from] = useState(position);
  const airfields = useAnswer(askNearest, { from, madeUp: useMapData().madeUp });
  const strips = useTopic(userWaypointsTopic).filter(({ strip }) => strip);
  if (airfields === undefined) return <p>Looking for airfields.</p>;
  const choices = [...(airfields ?? []), ...strips].sort((a, b) => distance(from, a) - distance(from, b));
  return (
    <>
      {airfields === null && <p>No airports are installed. Add them in Setup.</p>}
      {airfields?.length === 0 && <p>The map data has no airfield within 400 km.</p>}
      <PlaceList choices={choices} onPick={flyDirect} />
    </>
  );
}

export default function NearestDialog(): ReactElement {
  const position = usePosition(0.001);
  return (
    <Dialog title="Nearest: press one to fly direct" onClose={closeNavigation}>
      {position ? <Airfields position={position} /> : <p>There is no position.</p>}
    </Dialog>
  );
}

import type { ReactElement } from 'react';
import { airspaceTopic, clearAirspace, type Clearance } from '#shared/monitor/airspace/messages';
import {
  addRoutePoint,
  directTo,
  MAX_NAME_LENGTH,
  MAX_ROUTE_POINTS,
  MAX_USER_WAYPOINTS,
  routeTopic,
  saveWaypoints,
  userWaypointsTopic,
  type RoutePoint,
} from '#shared/monitor/navigation/messages';
import { act } from '../store/connection';
import { useTopic } from '../store/topics';
import { openNavigation } from './open';

export function NavButtons(): ReactElement {
  return (
    <>
      <button onClick={() => openNavigation('nearest')}>Nearest</button>
      <button onClick={() => openNavigation('direct')}>Direct</button>
      <button onClick={() => openNavigation('route')}>Route</button>
      <button onClick={() => openNavigation('airspace')}>Airspace</button>
    </>
  );
}

interface PlaceActionsProps {
  readonly point: RoutePoint;
  readonly onDone?: () => void;
}

export function PlaceActions({ point: { name, lat, lon }, onDone }: PlaceActionsProps): ReactElement {
  const point = { name: name.slice(0, MAX_NAME_LENGTH), lat, lon };
  const isRouteFull = useTopic(routeTopic).points.length >= MAX_ROUTE_POINTS;
  const isListFull = useTopic(userWaypointsTopic).length >= MAX_USER_WAYPOINTS;
  return (
    <div className="button-row" onClick={({ target }) => target instanceof HTMLButtonElement && onDone?.()}>
      <button onClick={() => act(directTo, { point })}>Direct to</button>
      <button disabled={isRouteFull} onClick={() => act(addRoutePoint, { point })}>
        Add to route
      </button>
      <button disabled={isListFull} onClick={() => act(saveWaypoints, { waypoints: [point] })}>
        Save waypoint
      </button>
    </div>
  );
}

export function ClearanceButton({ id, name }: Clearance): ReactElement {
  const cleared = useTopic(airspaceTopic).cleared.some((other) => other.id === id);
  return (
    <button aria-pressed={cleared} onClick={() => act(clearAirspace, { id, name, cleared: !cleared })}>
      Cleared
    </button>
  );
}

import { useState, type ReactElement } from 'react';
import {
  MAX_NAME_LENGTH,
  MAX_USER_WAYPOINTS,
  removeWaypoint,
  saveWaypoints,
  userWaypointsTopic,
  type UserWaypoint,
} from '#shared/monitor/navigation/messages';
import { Confirmation } from '../controls/Confirmation';
import { Dialog } from '../controls/Dialog';
import { Keyboard } from '../controls/Keyboard';
import { act, send } from '../store/connection';
import { showNotice } from '../store/notice';
import { useTopic } from '../store/topics';
import { usePosition } from './position';
import { nameOfPosition } from './words';

const save = (waypoint: UserWaypoint): void => act(saveWaypoints, { waypoints: [waypoint] });

export function WaypointsDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const waypoints = useTopic(userWaypointsTopic);
  const position = usePosition(0.0001);
  const [named, setNamed] = useState<UserWaypoint>();
  const [doomed, setDoomed] = useState<string>();

  if (named) {
    const rename = (name: string): void => {
      if (!name || name === named.name) return;
      if (waypoints.some((other) => other.name === name))
        return showNotice(`There is a waypoint ${name} already.`);
      act(removeWaypoint, { name: named.name });
      save({ ...named, name });
    };
    return (
      <Keyboard
        title={`New name for ${named.name}`}
        maxLength={MAX_NAME_LENGTH}
        onEnter={rename}
        onClose={() => setNamed(undefined)}
      />
    );
  }
  if (doomed !== undefined)
    return (
      <Confirmation
        title="Delete waypoint"
        verb="Delete"
        run={() => send(removeWaypoint, { name: doomed })}
        onClose={() => setDoomed(undefined)}
      >
        <p>{doomed}</p>
      </Confirmation>
    );

  return (
    <Dialog title="Your waypoints" onClose={onClose}>
      <button
        disabled={!position || waypoints.length >= MAX_USER_WAYPOINTS}
        onClick={() => position && save({ name: nameOfPosition(position), ...position })}
      >
        Save present position
      </button>
      <div className="nav-list">
        {waypoints.map((waypoint) => (
          <div key={waypoint.name} className="nav-row">
            <span>{waypoint.name}</span>
            <button
              aria-pressed={waypoint.strip === true}
              onClick={() => save({ ...waypoint, strip: !waypoint.strip })}
            >
              Strip
            </button>
            <button onClick={() => setNamed(waypoint)}>Rename</button>
            <button onClick={() => setDoomed(waypoint.name)}>Delete</button>
          </div>
        ))}
      </div>
    </Dialog>
  );
}

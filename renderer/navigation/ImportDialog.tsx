import { useRef, useState, type ReactElement } from 'react';
import { listRouteFiles, MAX_ROUTE_FILE_BYTES, readRouteFile, type RouteFile } from '#shared/ipc/navigation';
import {
  MAX_USER_WAYPOINTS,
  saveWaypoints,
  setRoute,
  userWaypointsTopic,
} from '#shared/monitor/navigation/messages';
import { Dialog } from '../controls/Dialog';
import { useAnswer } from '../store/answer';
import { act, send } from '../store/connection';
import { useTopic } from '../store/topics';

/** Shows what a file holds, and changes nothing until one of those is pressed. */
export function ImportDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const paths = useAnswer(listRouteFiles, {}, { periodMs: 3000 }) ?? [];
  const room = MAX_USER_WAYPOINTS - useTopic(userWaypointsTopic).length;
  const [found, setFound] = useState<RouteFile | string>('Choose a GPX, Garmin .fpl or SeeYou .cup file.');
  const picker = useRef<HTMLInputElement>(null);

  async function read(name: string, base64?: string): Promise<void> {
    const result = await send(readRouteFile, { name, base64 });
    setFound(result.ok ? result.value : result.reason);
  }
  async function open(file: File): Promise<void> {
    if (file.size > MAX_ROUTE_FILE_BYTES) {
      setFound(`${file.name}: it is too large to be a route`);
      return;
    }
    const bytes = new Uint8Array(await file.arrayBuffer());
    await read(file.name, btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')));
  }

  if (typeof found !== 'string')
    return (
      <Dialog key="contents" title="Press one to load it" onClose={onClose}>
        <div className="nav-list" onClick={({ target }) => target instanceof HTMLButtonElement && onClose()}>
          {found.routes.map((route, place) => (
            <button key={place} className="nav-place" onClick={() => act(setRoute, route)}>
              {`${route.name || 'Route'}: ${route.points.length} points`}
            </button>
          ))}
          {found.waypoints.length > 0 && (
            <button
              disabled={found.waypoints.length > room}
              onClick={() => act(saveWaypoints, { waypoints: [...found.waypoints] })}
            >
              {`Save its waypoints: ${found.waypoints.length}, with room for ${room}`}
            </button>
          )}
        </div>
      </Dialog>
    );

  return (
    <Dialog title="Import a route" onClose={onClose}>
      <p role="status">{found}</p>
      <div className="nav-list">
        {paths.map((path) => (
          <button key={path} className="nav-place" onClick={() => void read(path)}>
            {path.split(/[/\\]/).at(-1)}
          </button>
        ))}
        <button onClick={() => picker.current?.click()}>Open file</button>
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          // So that the same file can be chosen again, once it has been mended.
          target.value = '';
          if (file) open(file).catch(() => setFound(`${file.name}: it could not be read`));
        }}
      />
    </Dialog>
  );
}

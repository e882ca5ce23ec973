import type { ReactElement } from 'react';
import { goTo } from '../../controls/go-to';
import { Camera } from '../../map/camera';
import { MapView } from '../../map/MapView';

const camera = new Camera(5);

/** The map on the flight page. It always follows the aircraft. Its corners change the range, and its middle opens the map page. */
export default function FlightMap({ compact }: { readonly compact: boolean }): ReactElement {
  return (
    <>
      <MapView camera={camera} compact={compact} />
      <div className="flight-map-keys">
        <button aria-label="Zoom out" onClick={() => camera.step(1)}>
          −
        </button>
        <button aria-label="Open the map" onClick={() => goTo('map')} />
        <button aria-label="Zoom in" onClick={() => camera.step(-1)}>
          +
        </button>
      </div>
    </>
  );
}

import type { ReactElement } from 'react';
import { Fit } from '../../instruments/Fit';
import { Readout } from '../../instruments/Readout';
import { useFromReadings } from '../../store/signals';
import { useTelemetry } from '../../store/store';
import { TAPE_NAMES, useHeightSignal, useShown, useSpeedSignal } from './fitted';
import { IfFitted } from './IfFitted';
import { Flagged } from './Flagged';
import { bearing } from './formats';
import { Horizon } from './Horizon';
import './instruments.css';
import './page.css';

const WINDOW = { x: -70, y: -24, width: 140, height: 48 };
const ROOM = { above: 18, below: 18, beside: 55 };

function Power({ engine }: { readonly engine: number }): ReactElement {
  const [rpm, manifold, twin] = useFromReadings((get) =>
    [`engine${engine}.rpm`, `engine${engine}.manifoldPressure`, 'engine2.rpm'].map(
      (signal) => get(signal).status !== 'unavailable',
    ),
  );
  const number = twin ? ` ${engine}` : '';
  return (
    <>
      {rpm && <Readout stacked label={`Engine${number}`} signal={`engine${engine}.rpm`} />}
      {manifold && <Readout stacked label={`MAP${number}`} signal={`engine${engine}.manifoldPressure`} />}
    </>
  );
}

/** Airspeed, attitude, altitude and power, for the other pages while the aircraft is flying. */
export function FlightStrip(): ReactElement | null {
  // The last word counts even when the feed is lost: the strip must then show its red Xs, and not slip away.
  const airborne = useTelemetry(({ readings }) => readings.get('flight.airborne')?.value === 1);
  const [speed, height] = [useSpeedSignal(), useHeightSignal()];
  const ahead = useShown('flight.heading', 'flight.track');
  if (!airborne) return null;
  return (
    <Fit className="flight-strip" label="Flight instruments">
      <IfFitted stacked label={TAPE_NAMES[speed]} signal={speed} width={3} />
      <svg
        viewBox={`${WINDOW.x} ${WINDOW.y} ${WINDOW.width} ${WINDOW.height}`}
        role="img"
        aria-label="Attitude"
      >
        <Flagged signal="flight.pitch" label="ATT" box={WINDOW}>
          <Horizon perDegree={1.2} room={ROOM} extent={150} />
          <path className="pfd-symbol" d="M-46-3H-14V9H-20V3H-46ZM46-3H14V9H20V3H46ZM-3-3H3V3H-3Z" />
        </Flagged>
      </svg>
      <IfFitted stacked label={TAPE_NAMES[height]} signal={height} width={5} />
      <IfFitted
        stacked
        label={ahead === 'flight.track' ? 'Trk' : 'Hdg'}
        signal={ahead}
        width={3}
        format={bearing}
        steady
      />
      <Power engine={1} />
      <Power engine={2} />
    </Fit>
  );
}

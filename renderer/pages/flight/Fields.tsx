import { useRef, type ReactElement } from 'react';
import { resetLoadPeaks } from '#shared/monitor/flight/messages';
import { TRUE_NORTH, type FlightSignal } from '#shared/monitor/flight/signals';
import { GPS_FIX } from '#shared/signals/gps';
import { hasValue } from '#shared/signals/reading';
import { useKey } from '../../controls/keys';
import { AlertList } from '../../instruments/AlertList';
import { setAttribute } from '../../instruments/dom';
import { Digits, Readout } from '../../instruments/Readout';
import { act } from '../../store/connection';
import { GlideCard } from '../../navigation/glide';
import { useDraw, useFromReadings } from '../../store/signals';
import { useUnit, useViewOnly } from '../../store/topics';
import { useHeightSignal, useIsFitted, useSpeedSignal } from './fitted';
import { bearing, clock, latitude, longitude } from './formats';
import { clamp, moved } from './geometry';
import { IfFitted } from './IfFitted';
import { useRoseReference, type RoseReference } from './Rose';
import { Setting } from './Setting';
import { HeightAboveGround } from './Terrain';
import { Wind } from './Wind';

const FIX_NAMES = new Map<number, string>([
  [GPS_FIX.none, 'NO FIX'],
  [GPS_FIX.twoD, '2D'],
  [GPS_FIX.threeD, '3D'],
  [GPS_FIX.waas, 'WAAS'],
]);

function Direction({
  signal,
  className,
}: {
  readonly signal: RoseReference;
  readonly className: string;
}): ReactElement {
  const isTrue = useFromReadings((get) => {
    const reading = get(signal);
    return hasValue(reading) && reading.text === TRUE_NORTH;
  });
  const name = signal === 'flight.track' ? 'Trk' : 'Hdg';
  return (
    <div className={`pfd-box ${className}`} data-gps={signal === 'flight.track'}>
      <Readout label={isTrue ? `${name} T` : name} signal={signal} width={3} format={bearing} steady />
    </div>
  );
}

/** What the rose turns with is over its pointer, and the other direction is beside that. */
function Directions(): ReactElement {
  const reference = useRoseReference();
  const isFitted = useIsFitted();
  const other = reference === 'flight.heading' ? 'flight.track' : 'flight.heading';
  return (
    <>
      {isFitted(reference) && <Direction key={reference} signal={reference} className="pfd-ahead" />}
      {isFitted(other) && <Direction key={other} signal={other} className="pfd-aside pfd-clutter" />}
    </>
  );
}

function GMeter(): ReactElement {
  const reset = (): void => act(resetLoadPeaks, {});
  useKey('g', reset);
  return (
    <button className="pfd-box pfd-g" aria-label="Reset g peaks" disabled={useViewOnly()} onClick={reset}>
      <Readout label="G" signal="flight.load" width={4} />
      <span className="pfd-peaks">
        <Digits signal="flight.loadMin" width={4} />
        <Digits signal="flight.loadMax" width={4} />
      </span>
    </button>
  );
}

interface PositionProps {
  readonly signal: FlightSignal;
  readonly label: string;
  /** The names of the scale's ends. A trim's runs from -100 %, and the flaps' from 0. */
  readonly ends: readonly [string, string];
  readonly from: -100 | 0;
}

/** A control surface's position. One that has never been heard is not fitted, and takes no room. */
function Position({ signal, label, ends, from }: PositionProps): ReactElement | null {
  const fitted = useFromReadings((get) => get(signal).status !== 'unavailable');
  const pointer = useRef<SVGPathElement>(null);
  useDraw([signal], ({ value }) => {
    setAttribute(pointer.current, 'display', value === null ? 'none' : 'inline');
    if (value !== null)
      setAttribute(
        pointer.current,
        'transform',
        moved(Math.round(clamp(((value - from) / (100 - from) - 0.5) * 70, 35)), 0),
      );
  });
  if (!fitted) return null;
  return (
    <>
      <span className="label">{label}</span>
      <svg viewBox="-66 -10 132 20">
        <text x={-42} y={5} textAnchor="end">
          {ends[0]}
        </text>
        <path className="pfd-rail" d="M-35-2v8H35v-8M0 6V0" />
        <path ref={pointer} className="pfd-solid" data-part={signal} d="M0 5l-6-13h12z" />
        <text x={42} y={5}>
          {ends[1]}
        </text>
      </svg>
      <Digits signal={signal} width={4} />
    </>
  );
}

/** Says that a tape is not the air data that a pilot would take it for. */
function GpsCaption({
  tape,
  lines,
}: {
  readonly tape: string;
  readonly lines: readonly string[];
}): ReactElement {
  return (
    <div className="pfd-box pfd-caption" data-tape={tape}>
      {lines.map((line) => (
        <span key={line}>{line}</span>
      ))}
    </div>
  );
}

function Speeds(): ReactElement {
  const { symbol } = useUnit('speed');
  if (useSpeedSignal() === 'flight.groundSpeed')
    return <GpsCaption tape="speed" lines={['GROUND', 'SPEED', symbol]} />;
  return (
    <div className="pfd-box pfd-speeds">
      <IfFitted label="TAS" signal="flight.tas" width={3} />
      <IfFitted label="GS" signal="flight.groundSpeed" width={3} />
    </div>
  );
}

function Gps(): ReactElement {
  return (
    <div className="pfd-box pfd-corner pfd-gps pfd-clutter">
      <Readout
        label="GPS"
        signal="flight.gpsFix"
        width={6}
        format={(mode) => FIX_NAMES.get(mode) ?? 'ERROR'}
      />
      <Digits signal="flight.latitude" width={10} format={latitude} />
      <IfFitted label="Sats" signal="flight.satellites" width={2} />
      <Digits signal="flight.longitude" width={10} format={longitude} />
    </div>
  );
}

/** The numbers and buttons that lie over the drawn instruments. */
export function Fields(): ReactElement {
  const isFitted = useIsFitted();
  const isGpsHeight = useHeightSignal() === 'flight.gpsAltitude';
  const { symbol } = useUnit('altitude');
  return (
    <div className="pfd-fields">
      <Speeds />
      {isFitted('flight.pitch') && (
        <>
          <div className="pfd-angle pfd-pitch">
            <Readout label="Pitch" signal="flight.pitch" width={3} />
          </div>
          <div className="pfd-angle pfd-roll">
            <Readout label="Roll" signal="flight.roll" width={4} />
          </div>
        </>
      )}
      <Setting setting="headingBug" />
      <Setting setting="altitudeBug" />
      {isFitted('flight.altitude') && <Setting setting="baro" />}
      {isGpsHeight && <GpsCaption tape="height" lines={['GPS ALTITUDE', symbol]} />}
      <HeightAboveGround />
      <Directions />
      {isFitted('flight.load') && <GMeter />}
      {isFitted('flight.windSpeed') && <Wind />}
      <div className="pfd-alerts">
        <AlertList rows={4} />
      </div>
      <div className="pfd-box pfd-positions pfd-clutter">
        <Position signal="flight.pitchTrim" label="Trim" ends={['DN', 'UP']} from={-100} />
        <Position signal="flight.rollTrim" label="Ail" ends={['L', 'R']} from={-100} />
        <Position signal="flight.flaps" label="Flap" ends={['UP', 'DN']} from={0} />
      </div>
      <div className="pfd-box pfd-corner pfd-air pfd-clutter">
        <IfFitted label="OAT" signal="flight.oat" width={3} />
        <IfFitted label="UTC" signal="flight.utc" width={8} format={clock} />
        <IfFitted label="DA" signal="flight.densityAltitude" width={5} step={50} />
        <Readout label="Flt" signal="flight.time" width={8} format={clock} />
      </div>
      {isFitted('flight.gpsFix') && <Gps />}
      <GlideCard />
    </div>
  );
}

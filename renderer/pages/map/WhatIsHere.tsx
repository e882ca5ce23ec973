import { useSyncExternalStore, type ReactElement } from 'react';
import { boxAround } from '#shared/geo/box';
import { courseBetween } from '#shared/geo/geodesy';
import type { LatLon } from '#shared/geo/point';
import { ringContains } from '#shared/geo/polygon';
import { askFeatures } from '#shared/ipc/map-data';
import type { Place } from '#shared/map/model';
import { surfaceOf } from '#shared/map/terrain';
import { MAX_NAME_LENGTH } from '#shared/monitor/navigation/messages';
import { TRAFFIC } from '#shared/monitor/traffic/messages';
import { wrap360 } from '#shared/signals/angles';
import { formatNumber, shownUnit, toUnit, type Quantity } from '#shared/signals/units';
import { Dialog } from '../../controls/Dialog';
import { elevationAt, terrainTiles } from '../../map/data/terrain';
import { floorOf } from '../../map/layers/airspace';
import { ClearanceButton, PlaceActions } from '../../navigation/buttons';
import { nameOfPosition } from '../../navigation/words';
import { useAnswer } from '../../store/answer';
import { useMapData } from '../../store/map-data';
import { useFromReadings } from '../../store/signals';
import { useTelemetry } from '../../store/store';
import { rowsOf } from '../../store/tables';
import { useConfig } from '../../store/topics';
import { bearing } from '../flight/formats';
import type { Picked } from './pick';

function useFigure(): (quantity: Quantity, held: number, step?: number) => string {
  const { units } = useConfig();
  return (quantity, held, step = 1) => {
    const unit = shownUnit(quantity, units);
    return `${formatNumber(toUnit(held, unit), step)} ${unit.symbol}`;
  };
}

const joined = (...parts: readonly (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(' · ');

function Away({ to }: { readonly to: LatLon }): ReactElement {
  const figure = useFigure();
  const text = useFromReadings((get) => {
    const [lat, lon, declination] = [
      get('flight.latitude').value,
      get('flight.longitude').value,
      get('flight.declination').value,
    ];
    if (lat === null || lon === null) return '';
    const course = courseBetween({ lat, lon }, to);
    const direction = `${bearing(wrap360(course.bearing - (declination ?? 0)))}°${declination === null ? 'T' : ''}`;
    return `${direction} ${figure('distance', course.distance, 0.1)}`;
  });
  return <span className="map-away">{text}</span>;
}

const KINDS: Readonly<Record<string, string>> = {
  large: 'Airport',
  medium: 'Airport',
  small: 'Airfield',
  outlanding: 'Outlanding field',
  water: 'Seaplane base',
  closed: 'Closed airfield',
  point: 'Waypoint',
  reporting: 'Reporting point',
};

function PlaceFacts({ place, onDone }: { readonly place: Place; readonly onDone: () => void }): ReactElement {
  const figure = useFigure();
  const { code, name, lat, lon, elevation, type } = place;
  const khz = place.kind === 'navaid' ? place.khz : undefined;
  const tuning = khz !== undefined && (khz < 2000 ? `${khz} kHz` : `${(khz / 1000).toFixed(2)} MHz`);
  const pointName = (code === '' || code.includes('-') ? name : code).slice(0, MAX_NAME_LENGTH);
  return (
    <section>
      <h3>
        {joined(code, name)} <Away to={place} />
      </h3>
      <PlaceActions point={{ name: pointName, lat, lon }} onDone={onDone} />
      <p>
        {joined(
          KINDS[type] ?? type,
          elevation !== undefined && `elevation ${figure('altitude', elevation)}`,
          tuning,
        )}
      </p>
      {place.kind === 'airport' && (
        <div className="map-columns">
          <ul aria-label="Runways">
            {place.runways.map(({ name: numbers, length, surface }, index) => (
              <li key={index}>
                <span className="label">Rwy</span>{' '}
                {joined(numbers, length !== undefined && figure('altitude', length), surface)}
              </li>
            ))}
          </ul>
          <ul aria-label="Frequencies">
            {place.frequencies.map(({ name: service, mhz }, index) => (
              <li key={index}>
                {mhz.toFixed(3)} <span className="label">{service}</span>
              </li>
            ))}
          </ul>
        </div>
      )}
      {place.kind !== 'navaid' && place.note && <p className="unit">{place.note}</p>}
    </section>
  );
}

function TargetFacts({ identity }: { readonly identity: string }): ReactElement {
  const figure = useFigure();
  const target = useTelemetry((state) => rowsOf(TRAFFIC, state)?.get(identity));
  if (!target) return <p>This traffic is no longer heard.</p>;
  const { callsign, category, range, relativeHeight: height, trend, groundSpeed } = target;
  return (
    <section>
      <h3>{joined('Traffic', callsign ?? undefined, category !== 'unknown' && category)}</h3>
      <p>
        {joined(
          range !== null && figure('distance', range, 0.1),
          height !== null && `${figure('altitude', Math.abs(height), 10)} ${height < 0 ? 'below' : 'above'}`,
          trend ?? undefined,
          groundSpeed !== null && figure('speed', groundSpeed),
        )}
      </p>
    </section>
  );
}

/** Every one, the lowest first, whatever the map leaves out at this range. */
function AirspacesOver({ position }: { readonly position: LatLon }): ReactElement | null {
  const { madeUp, sets } = useMapData();
  const found = useAnswer(askFeatures, { madeUp, box: boxAround(position, 1), minRank: 3 });
  if (!found) return null;
  const over = found.airspaces
    .filter(({ ring }) => ringContains(ring, position))
    .sort((a, b) => floorOf(a) - floorOf(b));
  const hasAirspace = madeUp || sets.some(({ kind }) => kind === 'airspace');
  if (over.length === 0)
    return (
      <p className="unit">{hasAirspace ? 'The data has no airspace here.' : 'No airspace is installed.'}</p>
    );
  return (
    <ul className="map-airspaces" aria-label="Airspace here">
      {over.map(({ id, name, class: kind, floor, ceiling, frequency }) => (
        <li key={id}>
          <div>
            <h3>{name}</h3>
            {joined(
              kind.length === 1 ? `Class ${kind}` : kind,
              `${floor.text} to ${ceiling.text}`,
              frequency?.mhz.toFixed(3),
            )}
          </div>
          <ClearanceButton id={id} name={name} />
        </li>
      ))}
    </ul>
  );
}

const watchTerrain = (arrived: () => void): (() => void) => terrainTiles.watch(arrived);

export function WhatIsHere({
  picked,
  onClose,
}: {
  readonly picked: Picked;
  readonly onClose: () => void;
}): ReactElement {
  const { position, places, points, targets } = picked;
  const figure = useFigure();
  const elevation = useSyncExternalStore(watchTerrain, () => elevationAt(position));
  const bare = places.length + points.length === 0;
  return (
    <Dialog title="What is here" onClose={onClose}>
      <div className="map-facts">
        {targets.map((identity) => (
          <TargetFacts key={identity} identity={identity} />
        ))}
        {places.map((place) => (
          <PlaceFacts key={place.id} place={place} onDone={onClose} />
        ))}
        {(bare ? [{ ...position, name: nameOfPosition(position) }] : points).map(({ name, lat, lon }) => (
          <section key={`${lat} ${lon}`}>
            <h3>
              {name} <Away to={{ lat, lon }} />
            </h3>
            <PlaceActions point={{ name, lat, lon }} onDone={onClose} />
            <p>
              {elevation === undefined
                ? 'No terrain data'
                : `Terrain ${figure('altitude', surfaceOf(elevation), 10)}`}
            </p>
          </section>
        ))}
        <AirspacesOver position={position} />
      </div>
    </Dialog>
  );
}

import type { ReactElement } from 'react';
import { courseBetween } from '#shared/geo/geodesy';
import type { Place } from '#shared/map/model';
import type { RoutePoint, UserWaypoint } from '#shared/monitor/navigation/messages';
import { pointOf } from '#shared/monitor/navigation/place';
import { wrap360 } from '#shared/signals/angles';
import { formatNumber, toUnit } from '#shared/signals/units';
import { useFromReadings } from '../store/signals';
import { useUnit } from '../store/topics';
import { GlideMark } from './glide';
import { usePosition } from './position';
import { bearingInWords, distanceInWords } from './words';
import './navigation.css';

export type Choice = Place | UserWaypoint;

const FINE_STEP_DEGREES = 0.0005;

function Details({ choice }: { readonly choice: Choice }): ReactElement {
  const unit = useUnit('altitude');
  if (!('kind' in choice)) return <small>{choice.strip ? 'Your strip' : 'Your waypoint'}</small>;
  if (choice.kind !== 'airport') return <small>{`${choice.name} · ${choice.type}`}</small>;
  const length = choice.runways[0]?.length;
  const parts = [
    choice.name,
    ['large', 'medium', 'small'].includes(choice.type) ? undefined : choice.type.toUpperCase(),
    length && `${formatNumber(toUnit(length, unit), 10)} ${unit.symbol} long`,
    choice.frequencies[0]?.mhz.toFixed(3),
  ];
  return <small>{parts.filter(Boolean).join(' · ')}</small>;
}

interface PlaceListProps {
  readonly choices: readonly Choice[];
  readonly onPick: (point: RoutePoint) => void;
}

/** A button for each place, with its bearing and distance while there is a position. */
export function PlaceList({ choices, onPick }: PlaceListProps): ReactElement {
  const position = usePosition(FINE_STEP_DEGREES);
  const declination = useFromReadings((get) => get('flight.declination').value?.toFixed(1));
  const unit = useUnit('distance');
  return (
    <div className="nav-list">
      {choices.map((choice) => {
        const point =
          'kind' in choice ? pointOf(choice) : { name: choice.name, lat: choice.lat, lon: choice.lon };
        const course = position && courseBetween(position, point);
        return (
          <button
            key={'id' in choice ? choice.id : choice.name}
            className="nav-place"
            onClick={() => onPick(point)}
          >
            <span>
              <b>{point.name}</b>
              <Details choice={choice} />
            </span>
            <GlideMark point={point} />
            {course && (
              <output>
                {bearingInWords(wrap360(course.bearing - Number(declination ?? 0)))}
                {declination === undefined && 'T'}
              </output>
            )}
            {course && <output>{distanceInWords(course.distance, unit)}</output>}
          </button>
        );
      })}
    </div>
  );
}

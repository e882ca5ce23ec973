import { useState, type ReactElement } from 'react';
import type { LatLon } from '#shared/geo/point';
import { directTo, routeTopic } from '#shared/monitor/navigation/messages';
import { glideTopic, type GlideField } from '#shared/monitor/terrain/glide';
import { formatNumber, KNOT, toUnit } from '#shared/signals/units';
import { act } from '../store/connection';
import { useEngineFailed } from '../store/engine-failure';
import { useFromReadings } from '../store/signals';
import { useConfig, useFeedValid, useTopic, useUnit, useViewOnly } from '../store/topics';
import { openNavigation } from './open';
import './glide.css';

const REACH_WORDS = { within: 'Glide', marginal: 'Marginal', unchecked: 'Terrain unknown' };
const ARRIVAL_STEP = 50;

const isAt = (a: LatLon, b: LatLon | undefined): boolean => a.lat === b?.lat && a.lon === b.lon;

function useGlide(): typeof glideTopic.initial {
  const glide = useTopic(glideTopic);
  return useFeedValid() ? glide : null;
}

/** It is rounded down, so that it promises no height that is not there. */
function Arrival({ field: { reach, arrival } }: { readonly field: GlideField }): ReactElement {
  const unit = useUnit('altitude');
  const height = Math.floor(toUnit(arrival, unit) / ARRIVAL_STEP) * ARRIVAL_STEP;
  return (
    <span className="glide-arrival" data-reach={reach}>
      {`${REACH_WORDS[reach]} +${height} ${unit.symbol}`}
    </span>
  );
}

/** The height on arrival, for a place that a glide would reach. */
export function GlideMark({ point }: { readonly point: LatLon }): ReactElement | null {
  const field = useGlide()?.fields.find((each) => isAt(each, point));
  return field ? <Arrival field={field} /> : null;
}

function BestField(): ReactElement {
  const glide = useGlide();
  const { leg } = useTopic(routeTopic);
  const viewOnly = useViewOnly();
  // A gap in the reports takes the height away, but must not take the button from under a finger.
  const [best, setBest] = useState(glide?.best);
  if (glide && glide.best !== best) setBest(glide.best);
  const unknown = <span>Glide range not known</span>;
  if (!best) return glide ? <span>No airfield in glide range</span> : unknown;
  const { name, lat, lon } = best;
  const isChosen = isAt(best, leg?.to);
  return (
    <button
      className="glide-direct"
      disabled={viewOnly}
      aria-pressed={isChosen}
      onClick={() => act(directTo, { point: { name, lat, lon } })}
    >
      <span className="glide-name">{`${isChosen ? 'Flying to' : 'Direct to'} ${name}`}</span>
      <span className="glide-detail">
        {glide ? <Arrival field={best} /> : unknown}
        {glide?.hasWind === false && <span className="label"> Wind unknown</span>}
      </span>
    </button>
  );
}

function useIsOffered(): boolean {
  const hasPosition = useFromReadings((get) => get('flight.latitude').status !== 'unavailable');
  return useEngineFailed() && hasPosition;
}

/** For the flight page, where it covers the least needed figures, since a bar would shrink the instruments. */
export function GlideCard(): ReactElement | null {
  return useIsOffered() ? (
    <section className="glide-card" aria-label="Engine failure">
      <BestField />
    </section>
  ) : null;
}

/** After an engine failure, on every other page. It only offers: the page and the route stay the pilot's. */
export function GlideOffer(): ReactElement | null {
  const { bestGlideKt } = useConfig().flight.speeds;
  const unit = useUnit('speed');
  if (!useIsOffered()) return null;
  return (
    <section className="glide-offer" aria-label="Engine failure">
      {bestGlideKt && (
        <strong>{`Best glide ${formatNumber(toUnit(bestGlideKt * KNOT, unit), 1)} ${unit.symbol}`}</strong>
      )}
      <BestField />
      <button onClick={() => openNavigation('nearest')}>Nearest</button>
    </section>
  );
}

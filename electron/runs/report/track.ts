import { wrapLongitude, type LatLon } from '#shared/geo/point';
import { metresPerDegree, type XY } from '#shared/geo/projection';
import { html, remark, type Content } from './html';
import type { RunData } from './run-data';
import { SAMPLES_PER_SECOND } from './series';

const [WIDTH, HEIGHT, MARGIN] = [720, 340, 34];
const MOST_POINTS = 3000;

/** A taxi across the apron is not blown up to fill the page. */
const LEAST_SPAN_METRES = 2000;

/** A straight line across a longer loss of position would be a guess. */
const GAP = 20 * SAMPLES_PER_SECOND;

interface Fix extends LatLon {
  readonly at: number;
}

/** Longitudes run on past the date line. */
function stretchesOf(run: RunData): Fix[][] {
  const [latitudes, longitudes] = [run.series('flight.latitude'), run.series('flight.longitude')];
  const step = Math.ceil(run.whole.to / MOST_POINTS);
  const stretches: Fix[][] = [];
  let last: Fix | undefined;
  for (let at = 0; at < run.whole.to; at += step) {
    const [lat, lon] = [latitudes.at(at), longitudes.at(at)];
    if (Number.isNaN(lat + lon)) continue;
    if (!last || at - last.at > GAP + step) stretches.push([]);
    last = { at, lat, lon: last ? last.lon + wrapLongitude(lon - last.lon) : lon };
    stretches.at(-1)?.push(last);
  }
  return stretches;
}

/** The largest of 1, 2 and 5 times a power of ten that is no more than `most`. */
function roundBelow(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((each) => each * power <= most) ?? 1);
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}

const degrees = (value: number, hemispheres: string): string =>
  `${Number(Math.abs(value).toFixed(3))}° ${hemispheres.charAt(value < 0 ? 1 : 0)}`;

/** The ground track, north up, over coasts, lakes and borders. */
export async function trackFigure(run: RunData): Promise<Content> {
  const stretches = stretchesOf(run);
  const fixes = stretches.flat();
  const [first, last] = [fixes[0], fixes.at(-1)];
  if (!first || !last) return false;

  const [lats, lons] = [fixes.map(({ lat }) => lat), fixes.map(({ lon }) => lon)];
  const [south, north, west, east] = [
    Math.min(...lats),
    Math.max(...lats),
    Math.min(...lons),
    Math.max(...lons),
  ];
  const middle = { lat: (south + north) / 2, lon: (west + east) / 2 };
  const degree = metresPerDegree(Math.min(85, Math.abs(middle.lat)));
  const metresPerPixel = Math.max(
    ((east - west) * degree.x) / (WIDTH - 2 * MARGIN),
    Math.max(LEAST_SPAN_METRES, (north - south) * degree.y) / (HEIGHT - 2 * MARGIN),
  );
  const half = {
    lon: ((WIDTH / 2) * metresPerPixel) / degree.x,
    lat: ((HEIGHT / 2) * metresPerPixel) / degree.y,
  };
  const pixel = ({ lat, lon }: LatLon): XY => ({
    x: Number(((WIDTH / 2) * (1 + (lon - middle.lon) / half.lon)).toFixed(1)),
    y: Number(((HEIGHT / 2) * (1 - (lat - middle.lat) / half.lat)).toFixed(1)),
  });
  const line = (points: readonly LatLon[]): string =>
    `M${points
      .map(pixel)
      .map(({ x, y }) => `${x} ${y}`)
      .join(' ')}`;

  const grid = [
    multiples(roundBelow(half.lat * 0.8), middle.lat - half.lat * 0.8, middle.lat + half.lat * 0.8).map(
      (lat) => {
        const { y } = pixel({ ...middle, lat });
        return html`<path class="graticule" d="M0 ${y}H${WIDTH}" /><text x="3" y="${y - 3}"
            >${degrees(lat, 'NS')}</text
          >`;
      },
    ),
    multiples(roundBelow(half.lon / 2), middle.lon - half.lon * 0.8, middle.lon + half.lon * 0.8).map(
      (lon) => {
        const { x } = pixel({ ...middle, lon });
        return html`<path class="graticule" d="M${x} 0V${HEIGHT}" /><text x="${x + 3}" y="11"
            >${degrees(wrapLongitude(lon), 'EW')}</text
          >`;
      },
    ),
  ];

  // A simulation flies over a made-up land, where real coasts have no place.
  const outlines =
    run.log.recording?.header.mode === 'simulation'
      ? []
      : (await import('./outlines')).outlinesNear(middle, half);
  const unit = run.unit('distance');
  const bar = roundBelow((WIDTH / 5) * metresPerPixel * unit.factor);
  const end = (fix: Fix, text: string, down: number): Content => {
    const { x, y } = pixel(fix);
    return html`<circle cx="${x}" cy="${y}" r="3" /><text x="${x + 6}" y="${y + down}">${text}</text>`;
  };

  return html`<figure>
    <figcaption><b>Track</b> <span>north up</span></figcaption>
    <svg class="track" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Track">
      ${grid} ${outlines.map(({ kind, points }) => html`<path class="${kind}" d="${line(points)}" />`)}
      <path class="trace line0" d="${stretches.map(line).join('')}" />
      ${end(first, 'Start', -5)} ${end(last, 'End', 12)}
      <path d="M10 ${HEIGHT - 14}v4h${(bar / unit.factor / metresPerPixel).toFixed(1)}v-4" />
      <text x="14" y="${HEIGHT - 15}">${Number(bar.toPrecision(1))} ${unit.symbol}</text>
    </svg>
    ${outlines.length > 0 && remark('Coasts, lakes, rivers and borders are from Natural Earth, and may be a mile or two out.')}
  </figure>`;
}

import { tickText, toUnit, type Unit } from '#shared/signals/units';
import { html, type Content, type Markup } from './html';
import { appliesAt, limitsOf } from './limits';
import { clockTime, type RunData } from './run-data';
import { placesIn, SAMPLES_PER_SECOND, type Series, type Span } from './series';

export interface Chart {
  readonly title: string;
  /** All of one quantity. Those that the run does not have are passed over. */
  readonly signals: readonly string[];
  readonly span?: Span;
  /** Named spells, shaded in turn. */
  readonly spells?: readonly (Span & { readonly label: string })[];
  /** Half as wide, to stand beside another. */
  readonly half?: boolean;
}

const HEIGHT = 140;
const MARGIN = { left: 50, right: 14, top: 14, bottom: 18 };
const LINE_STYLES = 8;
const TICK_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400];

/** A limit further from the data than this share of its height would only flatten the plot. */
const LIMIT_REACH = 0.5;

type Scale = (value: number) => number;

function scale(from: number, to: number, fromPixel: number, toPixel: number): Scale {
  return (value) =>
    Math.round((fromPixel + ((value - from) / (to - from)) * (toPixel - fromPixel)) * 10) / 10;
}

function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step + 0);
}

/** Round values that enclose the data, and no closer together than the unit is worth reading. */
export function valueTicks(low: number, high: number, unit: Pick<Unit, 'step'>): number[] {
  const rough = Math.max((high - low) / 5, unit.step, Math.abs(high) * 1e-6);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 2.5, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const count = Math.max(Math.ceil(high / step) - first, 1);
  return Array.from({ length: count + 1 }, (_, index) => (first + index) * step + 0);
}

/** Each column of pixels keeps its lowest and highest value, so no peak is lost. Missing data is a gap. */
function linePath(series: Series, span: Span, pixels: number, x: Scale, y: Scale): string {
  const stride = Math.ceil((span.to - span.from) / pixels);
  let path = '';
  let drawing = false;
  for (let from = span.from; from < span.to; from += stride) {
    const { min, mean, max } = series.summary({ from, to: Math.min(from + stride, span.to) });
    if (!Number.isNaN(min)) {
      const [first, second] = series.at(from) > mean ? [y(max), y(min)] : [y(min), y(max)];
      path += `${drawing ? 'L' : 'M'}${x(from)} ${first}${first === second && drawing ? '' : `V${second}`}`;
    }
    drawing = !Number.isNaN(min);
  }
  return path;
}

export function chart(run: RunData, { title, span = run.whole, ...options }: Chart): Content {
  const lines = options.signals
    .map((signal) => ({ signal, ...run.series(signal).summary(span) }))
    .filter(({ min, max }) => Number.isFinite(max - min));
  if (!lines[0]) return false;
  const unit = run.unitOf(lines[0].signal);
  const low = Math.min(...lines.map(({ min }) => min));
  const high = Math.max(...lines.map(({ max }) => max));
  const limits = limitsOf(run)
    .filter(({ signal }) => options.signals.includes(signal))
    .filter(
      (limit) =>
        Math.max(low - limit.value, limit.value - high) <= LIMIT_REACH * (high - low) &&
        placesIn(span).some((at) => appliesAt(run, limit, at)),
    );
  const limitValues = limits.map(({ value }) => value);

  const width = options.half ? 360 : 740;
  const [right, bottom] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const ticks = valueTicks(
    toUnit(Math.min(low, ...limitValues), unit),
    toUnit(Math.max(high, ...limitValues), unit),
    unit,
  );
  const x = scale(span.from, Math.max(span.to - 1, span.from + 1), MARGIN.left, right);
  const shownY = scale(Math.min(...ticks), Math.max(...ticks), bottom, MARGIN.top);
  const y: Scale = (held) => shownY(toUnit(held, unit));
  const tickSamples = TICK_SECONDS.map((seconds) => seconds * SAMPLES_PER_SECOND).find(
    (samples) => x(span.from + samples) - x(span.from) >= 55,
  );
  const style = (signal: string, index: number): string =>
    /setpoint/i.test(signal) ? 'setpoint' : `line${index % LINE_STYLES}`;

  const spells = (options.spells ?? []).map(({ from, to, label: name }, index) => {
    const length = Math.min(x(to), right) - x(from);
    return html`${index % 2 === 0 && html`<rect class="spell" x="${x(from)}" y="${MARGIN.top}" width="${length.toFixed(1)}" height="${bottom - MARGIN.top}" />`}
    ${length >= 6 * name.length && html`<text x="${x((from + to) / 2)}" y="${MARGIN.top - 4}" text-anchor="middle">${name}</text>`}`;
  });
  const grid = [
    ticks.map(
      (tick) =>
        html`<path class="grid" d="M${MARGIN.left} ${shownY(tick)}H${right}" />
          <text x="${MARGIN.left - 6}" y="${shownY(tick) + 3}" text-anchor="end">${tickText(tick)}</text>`,
    ),
    multiples(span.from, span.to - 1, tickSamples ?? span.to).map(
      (at) =>
        html`<path class="grid" d="M${x(at)} ${MARGIN.top}V${bottom + 3}" />
          <text x="${x(at)}" y="${HEIGHT - 4}" text-anchor="middle">${clockTime(at)}</text>`,
    ),
  ];
  const limitLines = [...new Map(limits.map(({ value, words = '' }) => [value, words]))].map(
    ([value, when]) =>
      html`<path class="limit" d="M${MARGIN.left} ${y(value)}H${right}" />
        <text
          class="limit"
          x="${right - 2}"
          y="${y(value) + (y(value) > bottom - 12 ? -3 : 10)}"
          text-anchor="end"
          >${when}</text
        >`,
  );
  const paths = lines.map(
    ({ signal }, index) =>
      html`<path
        class="trace ${style(signal, index)}"
        d="${linePath(run.series(signal), span, right - MARGIN.left, x, y)}"
      />`,
  );
  const keys = lines.map(
    ({ signal }, index) =>
      html`<span class="key"><i class="${style(signal, index)}"></i>${run.catalogue.label(signal)}</span>`,
  );

  return html`<figure>
    <figcaption>
      <b>${title}</b> <span>${unit.symbol}</span>${lines.length > 1 && keys}
      ${limits.length > 0 && html`<span class="key"><i class="limit"></i>Limit</span>`}
    </figcaption>
    <svg viewBox="0 0 ${width} ${HEIGHT}" role="img" aria-label="${title}">
      ${spells}${grid} ${limitLines} ${marks(run, span, x, bottom)}${paths.reverse()}
    </svg>
  </figure>`;
}

/** Numbered as in the list of events. */
function marks(run: RunData, { from, to }: Span, x: Scale, bottom: number): Markup[] {
  return run
    .eventsOf(['mark'])
    .flatMap(({ at }, index) =>
      at < from || at >= to
        ? []
        : html`<path class="mark" d="M${x(at)} ${MARGIN.top}V${bottom}" />
            <text class="mark" x="${x(at) + 3}" y="${MARGIN.top + 9}">M${index + 1}</text>`,
    );
}

import { axis, curvePath, RUN_DASHES, runLetter, type ComparedPlot } from '#shared/ipc/comparison';
import { tickText } from '#shared/signals/units';
import { html, remark, section, type Content } from '../report/html';
import { caveats, reportPage } from '../report/report';
import type { RunChoice } from './choice';
import { compare } from './comparison';
import { enginesOf, otherMeasures } from './measures';
import { stepTables } from './step-table';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [740, 190, 54, 716, 10, 158];

function figure({ title, unit, xTitle, points, xTicks, yTicks, curves, notes }: ComparedPlot): Content {
  const [x, y] = [axis(xTicks, LEFT, RIGHT), axis(yTicks, BOTTOM, TOP)];
  const keys = curves.map(
    (curve, run) =>
      curve.some(Boolean) &&
      html`<span class="key"
        ><i class="line${run}" style="border-top-style: ${['solid', 'dashed', 'dotted', 'dashed'][run]}"></i
        >${runLetter(run)}</span
      >`,
  );
  const drawn = curves.map((curve, run) =>
    points
      ? curve.map(
          (point) =>
            !!point &&
            html`<circle
              class="line${run}"
              cx="${x(point[0])}"
              cy="${y(point[1])}"
              r="${2.5 + 1.5 * run}"
              fill="none"
              stroke="currentColor"
              stroke-width="1.3"
            />`,
        )
      : html`<path
          class="trace line${run}"
          stroke-dasharray="${RUN_DASHES[run]}"
          d="${curvePath(curve, x, y)}"
        />`,
  );
  return html`<figure>
    <figcaption><b>${title}</b> <span>${unit}</span>${keys}</figcaption>
    ${
      curves.flat().some(Boolean) &&
      html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">
        ${yTicks.map((tick) => html`<path class="grid" d="M${LEFT} ${y(tick)}H${RIGHT}" /><text x="${LEFT - 6}" y="${y(tick) + 3}" text-anchor="end">${tickText(tick)}</text>`)}
        ${xTicks.map((tick) => html`<path class="grid" d="M${x(tick)} ${TOP}V${BOTTOM + 3}" /><text x="${x(tick)}" y="${BOTTOM + 14}" text-anchor="middle">${tickText(tick)}</text>`)}
        <text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 4}" text-anchor="middle">${xTitle}</text>
        ${drawn}
      </svg>`
    }
    ${notes.length > 0 && remark(notes.join(' '))}
  </figure>`;
}

export function renderComparison(choice: RunChoice, align?: string, configured = false): string {
  const runs = choice.chosen.map(({ data }) => data);
  const { plots, runs: named } = compare(choice, align);
  const others = otherMeasures(runs);
  const steady = plots.filter(({ points }) => points);
  return reportPage(
    'Comparison of runs',
    html`<header>
        <p>Run report</p>
        <h1>Comparison of ${runs.length} runs</h1>
        ${named.map(({ name }, run) => html`<p><b class="line${run}">${runLetter(run)}</b> ${[name, runs[run]?.config.name].filter(Boolean).join(' · ')}</p>`)}
      </header>
      ${runs.map(({ log }, run) => caveats(log, configured).map((caveat) => html`<p class="caveat">Run ${runLetter(run)}: ${caveat}</p>`))}
      ${section('Against time', plots.length === 0 && remark('These runs have no signals to compare.'), plots.filter(({ points }) => !points).map(figure))}
      ${steady.length > 0 && section('Against speed', remark('Each ring is the steady value at one step.'), steady.map(figure))}
      ${enginesOf(runs).map((engine) => section(`${engine.name}: steady state at each step`, stepTables(engine, others)))}`,
    'Differences are from run A.',
  );
}

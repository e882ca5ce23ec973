import type { Limit } from '#shared/monitor/alerts/limit';
import { html, section, table, type Content } from './html';
import { excursions, limitsOf, type Excursion } from './limits';
import { secondsColumn, timeColumn, type PlacedEvent, type RunData } from './run-data';
import { SAMPLES_PER_SECOND, secondsIn } from './series';

/** What has a table of its own. */
const LISTED_ELSEWHERE = ['alert', 'cleared', 'laneCheck', 'fault', 'faultCleared', 'command'];

const finding = (text: string): Content => html`<p class="finding">${text}</p>`;

function limitTable(run: RunData): Content {
  const inUnits = ({ signal }: Limit, value: number): string => run.figureWithUnit(run.unitOf(signal), value);
  const checked = limitsOf(run).length;
  return (
    table<Excursion>('Time beyond limits', excursions(run), [
      {
        heading: 'Signal',
        words: true,
        cell: ({ limit }) => `${limit.owner}: ${run.catalogue.label(limit.signal)}`,
      },
      {
        heading: 'Limit',
        words: true,
        cell: ({ limit }) =>
          `${limit.side} ${inUnits(limit, limit.value)}${limit.words ? ` (${limit.words})` : ''}`,
      },
      { heading: 'Worst', cell: ({ limit, worst }) => inUnits(limit, worst) || 'off scale' },
      timeColumn('First at', ({ places }) => places[0] ?? NaN),
      secondsColumn('In all', ({ places }) => places.length / SAMPLES_PER_SECOND),
    ]) ||
    finding(
      checked > 0
        ? `No time beyond any of the ${checked} limits checked.`
        : 'No limits are set for the signals in this file.',
    )
  );
}

function alertTable(run: RunData): Content {
  const idOf = ({ data }: PlacedEvent): unknown => ((data ?? {}) as { id?: unknown }).id;
  const alerts: (PlacedEvent & { to?: number })[] = [];
  const standing = new Map<unknown, (typeof alerts)[number]>();
  for (const event of run.eventsOf(['alert', 'cleared'])) {
    const raised = standing.get(idOf(event));
    if (event.kind === 'cleared' && raised) raised.to = event.at;
    if (event.kind !== 'alert') continue;
    const alert = { ...event };
    alerts.push(alert);
    standing.set(idOf(event), alert);
  }
  return (
    table<(typeof alerts)[number]>('Alerts', alerts, [
      timeColumn('At', ({ at }) => at),
      { heading: 'Level', words: true, cell: ({ level }) => html`<span class="${level}">${level}</span>` },
      { heading: 'Alert', words: true, cell: ({ text }) => text },
      {
        heading: 'Lasted',
        cell: ({ at, to }) =>
          to === undefined ? 'to the end' : `${secondsIn({ from: at, to }).toFixed(1)} s`,
      },
    ]) || finding('No alerts.')
  );
}

function eventTable(
  caption: string,
  events: readonly PlacedEvent[],
  marks: readonly PlacedEvent[] = [],
): Content {
  return table(caption, events, [
    timeColumn('At', ({ at }) => at),
    {
      heading: 'Mark',
      words: true,
      cell: (event) => event.kind === 'mark' && `M${marks.indexOf(event) + 1}`,
    },
    { heading: 'What happened', words: true, cell: ({ text }) => text },
  ]);
}

export function findingsSection(run: RunData): Content {
  return section(
    'Limits, alerts and faults',
    limitTable(run),
    alertTable(run),
    eventTable('Faults', run.eventsOf(['fault', 'faultCleared'])),
  );
}

/** A slider sends many commands a second, so those of one kind in a row share a line. */
function commandTable(run: RunData): Content {
  const bursts: { name: string; from: string; at: number; count: number }[] = [];
  for (const { text: name, data, at } of run.eventsOf(['command'])) {
    const { from: sender } = (data ?? {}) as { from?: unknown };
    const from = typeof sender === 'string' ? sender : '';
    const last = bursts.at(-1);
    if (last?.name === name && last.from === from) last.count++;
    else bursts.push({ name, from, at, count: 1 });
  }
  return table<(typeof bursts)[number]>('Commands from pages', bursts, [
    timeColumn('At', ({ at }) => at),
    { heading: 'Command', words: true, cell: ({ name }) => name },
    { heading: 'From', words: true, cell: ({ from }) => from },
    { heading: 'Times', cell: ({ count }) => count },
  ]);
}

export function eventSection(run: RunData): Content {
  const events = run.events.filter(({ kind }) => !LISTED_ELSEWHERE.includes(kind));
  const tables = [eventTable('', events, run.eventsOf(['mark'])), commandTable(run)];
  return tables.some(Boolean) && section('Marks and events', tables);
}

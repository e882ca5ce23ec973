import { Refusal } from '#shared/errors';
import { counted } from '#shared/ipc/logbook';
import type { EngineTotals, Maintenance, Reminder, ReminderStatus } from '#shared/ipc/maintenance';
import { DAY_MS } from '#shared/signals/gps';
import { placeOf } from './assemble';
import { latestFirst, type Outing } from './histories';
import { known, sumOf, type ReminderRecord } from './records';

type Histories = ReadonlyMap<string, readonly Outing[]>;

/** A reminder is near within this much, or within a fifth of its interval if that is less. */
const NEAR = { hours: 5, starts: 5, days: 30, share: 0.2 };

const STATES = ['due', 'near', 'later', 'finished'] as const;

const dayOf = (epochMs: number): string => new Date(epochMs).toISOString().slice(0, 10);

const startsIn = (outings: readonly Outing[]): number => sumOf(outings, ({ engine }) => engine.starts);

function totalsOf(engine: string, outings: readonly Outing[]): EngineTotals {
  return { engine, hours: outings.at(-1)?.hours ?? 0, starts: startsIn(outings) };
}

/** The 31st of a month becomes the last day of a shorter one. */
function monthsAfter(epochMs: number, months: number): string {
  const date = new Date(epochMs);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + months];
  return dayOf(Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0)));
}

/** Where a measure has an interval but no point at which it is due, that is one interval from now. */
export function scheduled(reminder: Reminder, histories: Histories, nowMs: number): Reminder {
  const { engine = '', everyHours, everyStarts, everyMonths, dueHours, dueInStarts, dueDate } = reminder;
  const hours = histories.get(engine)?.at(-1)?.hours;
  if (hours === undefined && (everyHours ?? everyStarts ?? dueHours ?? dueInStarts) !== undefined)
    throw new Refusal('A reminder by hours or starts needs an engine that has an entry in the logbook.');
  return {
    ...reminder,
    dueHours: dueHours ?? known((hours ?? NaN) + (everyHours ?? NaN)) ?? undefined,
    dueInStarts: dueInStarts ?? everyStarts,
    dueDate: dueDate ?? (everyMonths === undefined ? undefined : monthsAfter(nowMs, everyMonths)),
  };
}

export function afterDoing(
  record: ReminderRecord,
  note: string,
  histories: Histories,
  nowMs: number,
): ReminderRecord {
  const outings = histories.get(record.reminder.engine ?? '');
  const { hours = null, starts = null } = outings ? totalsOf('', outings) : {};
  const cleared = { ...record.reminder, dueHours: undefined, dueInStarts: undefined, dueDate: undefined };
  return {
    ...record,
    reminder: scheduled(cleared, histories, nowMs),
    savedMs: nowMs,
    done: [{ date: dayOf(nowMs), hours, starts, note }, ...record.done],
  };
}

function statusOf(
  { key, reminder, savedMs, done }: ReminderRecord,
  histories: Histories,
  nowMs: number,
): ReminderStatus {
  const { engine = '', dueHours = NaN, dueDate = '', everyHours, everyStarts, everyMonths } = reminder;
  const outings = histories.get(engine) ?? [];
  const starts =
    (reminder.dueInStarts ?? NaN) - startsIn(outings.filter(({ run }) => placeOf(run) > savedMs));
  const margin = (most: number, interval = Infinity): number =>
    Math.min(most, Math.ceil(NEAR.share * interval));
  const measures = [
    {
      left: Math.round(10 * (dueHours - (outings.at(-1)?.hours ?? 0))) / 10,
      near: margin(NEAR.hours, everyHours),
      words: (hours: number) => `${hours.toFixed(1)} h`,
    },
    {
      left: starts,
      near: margin(NEAR.starts, everyStarts),
      words: (count: number) => counted(count, 'start'),
    },
    {
      left: Math.ceil((Date.parse(dueDate) - nowMs) / DAY_MS),
      near: margin(NEAR.days, everyMonths && 30 * everyMonths),
      words: (days: number) => counted(days, 'day'),
    },
  ].filter(({ left }) => !Number.isNaN(left));

  const status = { ...reminder, id: key, done, dueInStarts: known(starts) ?? undefined };
  if (measures.length === 0) return { ...status, state: 'finished', when: 'finished' };
  const over = measures.filter(({ left }) => left < 0).map(({ left, words }) => words(-left));
  if (measures.some(({ left }) => left <= 0))
    return {
      ...status,
      state: 'due',
      when: over.length > 0 ? `overdue by ${over.join(' and ')}` : 'due now',
    };
  const near = measures.filter((measure) => measure.left <= measure.near);
  const when = (near.length > 0 ? near : measures).map(({ left, words }) => words(left)).join(' or ');
  return { ...status, state: near.length > 0 ? 'near' : 'later', when: `due in ${when}` };
}

export function maintenanceOf(
  records: Iterable<ReminderRecord>,
  histories: Histories,
  nowMs: number,
): Maintenance {
  return {
    engines: latestFirst(histories).map(([engine, outings]) => totalsOf(engine, outings)),
    reminders: [...records]
      .map((record) => statusOf(record, histories, nowMs))
      .filter(({ state, done }) => state !== 'finished' || done.length > 0)
      .sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state)),
  };
}

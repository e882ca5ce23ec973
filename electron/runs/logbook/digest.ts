// Boils a log down to what the logbook keeps of it.
import { FLIGHT_MAXIMA } from '#shared/ipc/logbook';
import type { Limit } from '#shared/monitor/alerts/limit';
import { STEP_MS } from '#shared/monitor/monitor';
import { KNOT } from '#shared/signals/units';
import { isSimulated, unknownColumnsNote, type Log } from '../logs/log';
import { requireProtocol } from '../logs/open';
import { flightsOf } from '../report/flight-section';
import { excursions, type Excursion } from '../report/limits';
import { RunData } from '../report/run-data';
import { SAMPLES_PER_SECOND, secondsIn, Series, type Span } from '../report/series';
import {
  EDGE,
  laneChecksIn,
  pistonSession,
  turbineSession,
  whileHeard,
  within,
  type EngineSession,
} from './engine-runs';
import { knownOnly, sumOf, type Digest, type Part } from './records';

/** A larger jump in the date means that the display was off. */
const SESSION_GAP_MS = 10_000;

/** How long a pressure may take to follow an engine that starts or stops. */
const RUN_UP_S = 2;

/** Faster than a parked receiver wanders. */
const TAXI_SPEED = 3 * KNOT;

interface Played {
  readonly run: RunData;
  readonly firstT: number;
  readonly flights: readonly Span[];
  /** The same, each with its landing roll, which an engine may not outlast. */
  readonly withRolls: readonly Span[];
  readonly passed: readonly Excursion[];
  epochAt(at: number): number | null;
}

/** `countsHours` says that hours which no device sent are good too, since their count began from a true figure. */
export async function digest(log: Log, countsHours: boolean): Promise<Digest> {
  const meters = [new Series(), new Series()];
  let timing: Pick<Played, 'firstT' | 'epochAt'> | undefined;
  const run = await RunData.read(log, ({ t, date, board }, at) => {
    timing ??= { firstT: t, epochAt: (place) => date.epochAt(t + place * STEP_MS) };
    for (const [index, meter] of meters.entries()) {
      const { status, value } = board.get(`engine${index + 1}.hours`);
      if (value !== null && (countsHours || status === 'ok')) meter.set(at, value);
    }
  });
  requireProtocol(log);

  const flights = flightsOf(run);
  const heard = (spans: readonly Span[]): Span[] =>
    whileHeard(spans, run.series('flight.ias'), run.series('flight.groundSpeed'));
  const played: Played = {
    run,
    ...(timing ?? { firstT: 0, epochAt: () => null }),
    flights: heard(flights),
    withRolls: heard(flights.map(({ from, endsAt }) => ({ from, to: endsAt }))),
    passed: excursions(run),
  };
  const parts = sessionsOf(played).flatMap((session) => {
    const engines = [
      ...meters.map((meter, index) => pistonSession(run, index + 1, session, meter)),
      ...[...run.turbineLinks.keys()].map((number) => turbineSession(run, number, session)),
    ];
    const aloft = { spans: within(played.withRolls, session), pauseS: 0 };
    return united([...engines, aloft]).map((span) => partOf(played, engines, session, span));
  });
  const remark = unknownColumnsNote(log);
  return { format: log.format, aircraft: run.config.name, demo: isSimulated(log), remark, parts };
}

function sessionsOf(played: Played): Span[] {
  const sessions: Span[] = [];
  const { to } = played.run.whole;
  let from = 0;
  for (let at = 1; at < to; at++) {
    if (Math.abs((played.epochAt(at) ?? 0) - (played.epochAt(at - 1) ?? 0)) <= SESSION_GAP_MS) continue;
    sessions.push({ from, to: at });
    from = at;
  }
  return [...sessions, { from, to }];
}

/** The stretches in which anything was going on. So a twin, or an engine restarted in the air, makes one entry. */
function united(activities: readonly Pick<EngineSession, 'spans' | 'pauseS'>[]): Span[] {
  const spans = activities
    .flatMap(({ spans: own, pauseS }) => own.map(({ from, to }) => ({ from, to, pauseS })))
    .sort((a, b) => a.from - b.from);
  const stretches: { from: number; to: number }[] = [];
  for (const { from, to, pauseS } of spans) {
    const last = stretches.at(-1);
    if (last && secondsIn({ from: last.to, to: from }) <= pauseS) last.to = Math.max(last.to, to);
    else stretches.push({ from, to });
  }
  return stretches;
}

function partOf(played: Played, all: readonly EngineSession[], session: Span, span: Span): Part {
  const { run, passed } = played;
  const flights = within(played.flights, span);
  const engines = all
    .filter(({ spans }) => within(spans, span).length > 0)
    .map((each) => each.figures(span, flights));
  const [first, last] = [flights[0], flights.at(-1)];
  const beganAloft =
    first &&
    run.series('flight.airborne').find({ from: session.from, to: first.from }, (value) => value === 0);
  const fixes = run.series('flight.latitude').spells(span, () => true)[0];
  const positionAt = (at: number): Part['from'] => {
    const [lat, lon] = [run.series('flight.latitude').at(at), run.series('flight.longitude').at(at)];
    return Number.isNaN(lat + lon) ? null : { lat, lon };
  };
  const foundRunning = engines.some((engine) => engine.foundRunning);
  const isCut = ({ to }: Span): boolean => to >= session.to - 1;

  return {
    startMs: played.epochAt(span.from),
    t: played.firstT + span.from * STEP_MS,
    durationS: secondsIn(span),
    blockS: blockSeconds(run, span, flights),
    airborneS: sumOf(flights, secondsIn),
    landings: run.eventsOf(['landing'], { from: span.from, to: span.to + 1 }).length,
    opens:
      first && (Number.isNaN(beganAloft) || first.from === session.from)
        ? 'airborne'
        : foundRunning
          ? 'running'
          : 'stopped',
    closes:
      last && isCut({ ...last, to: last.to + EDGE }) && run.series('flight.airborne').at(session.to - 1) === 1
        ? 'airborne'
        : isCut(span)
          ? 'running'
          : 'stopped',
    from: fixes ? positionAt(fixes.from) : null,
    to: fixes ? positionAt(fixes.to - 1) : null,
    maxima: knownOnly(
      Object.keys(FLIGHT_MAXIMA).map((name) => [name, run.series(`flight.${name}`).summary(...flights).max]),
    ),
    beyondLimits: passed.flatMap(({ limit, places }) => {
      const { owner, signal, side, value } = limit;
      const seconds = places.filter((at) => at >= span.from && at < span.to).length / SAMPLES_PER_SECOND;
      const label = `${owner}: ${run.catalogue.label(signal)}`;
      return seconds > 0
        ? { signal, label, side, limit: value, seconds, routine: seconds <= routineSeconds(run, limit) }
        : [];
    }),
    laneChecks: laneChecksIn(run, span),
    engines,
  };
}

function routineSeconds({ pistonEngines }: RunData, { name, signal, side }: Limit): number {
  if (name !== 'rpmContinuous') return side === 'below' ? RUN_UP_S : 0;
  return pistonEngines.find(({ engine }) => signal === `engine${engine}.rpm`)?.limits.takeoffTime ?? 0;
}

/** From first moving until coming to rest. With no ground speed, all of a run that flew. */
function blockSeconds(run: RunData, span: Span, flights: readonly Span[]): number {
  const speeds = run.series('flight.groundSpeed').spells(span, (speed) => speed > TAXI_SPEED);
  if (speeds.length === 0) return flights.length > 0 ? secondsIn(span) : 0;
  const moving = [...speeds.filter(({ key }) => key), ...flights];
  if (moving.length === 0) return 0;
  return secondsIn({
    from: Math.min(...moving.map(({ from }) => from)),
    to: Math.max(...moving.map(({ to }) => to)),
  });
}

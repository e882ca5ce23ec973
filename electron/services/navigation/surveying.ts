import { topicIn } from '#shared/contract/topic';
import { messageOf } from '#shared/errors';
import type { Readings } from '#shared/monitor/alert';
import { userWaypointsTopic } from '#shared/monitor/navigation/messages';
import { SURVEY_PERIOD_MS } from '#shared/monitor/survey';
import { aircraftIn, isAircraft } from '#shared/surveys/aircraft';
import type { ServiceContext } from '../../core/service';
import { mapThreadOf } from '../map-data/map-thread';

/** A thread that dies as it starts must not take a core by starting every second. */
const RETRY_MS = 10_000;
/** So many rounds with no timely answer raise the caution, and so many end the thread, for a new one to try. */
const MISSED_ROUNDS = { caution: 15, restart: 30 };
const FAILED = { text: 'MAP DATA FAILED', level: 'caution' } as const;

/** Has the map thread survey the live aircraft, one round at a time, and passes its reports to the pipeline. */
export function keepSurveying(context: ServiceContext): void {
  const thread = mapThreadOf(context);
  const board: Readings = { get: (signal) => context.reading(signal) };
  let restUntil = 0;
  let missed = 0;
  let hasAnswered = false;
  let waypoints = userWaypointsTopic.initial;
  context.onUpdate(({ topics }) => (waypoints = topicIn(topics, userWaypointsTopic) ?? waypoints));

  async function survey(): Promise<void> {
    // Map data wakes the thread as soon as it is seen. With none, and none to make up, there is nothing to survey.
    if (context.mode === 'live' && !thread.wasNeeded) return;
    const aircraft = aircraftIn(board, waypoints);
    const askedAt = context.now();
    if (askedAt < restUntil || (!aircraft && (hasAnswered || !isAircraft(board)))) return;
    restUntil = Infinity;
    try {
      const reports = await thread.call('survey', aircraft, context.config(), context.mode === 'simulation');
      // A late report is of a place that the aircraft has left.
      const isLate = context.now() - askedAt > 2 * SURVEY_PERIOD_MS;
      for (const { name, report } of reports) if (!isLate || report === null) context.survey(name, report);
      restUntil = 0;
      if (isLate) return;
      missed = 0;
      hasAnswered = true;
      context.alert('map.failed', null);
    } catch (error) {
      context.alert('map.failed', FAILED);
      context.log({ kind: 'map', text: messageOf(error) });
      restUntil = context.now() + RETRY_MS;
    }
  }

  /** Reports that never began cannot lapse, so the monitors alone would not notice. */
  function missRound(): void {
    missed++;
    if (missed === MISSED_ROUNDS.caution) context.alert('map.failed', FAILED);
    if (missed % MISSED_ROUNDS.restart === 0) thread.interrupt('The map data did not answer.');
  }

  context.every(SURVEY_PERIOD_MS, () => {
    if (restUntil === Infinity) missRound();
    else void survey();
  });
}

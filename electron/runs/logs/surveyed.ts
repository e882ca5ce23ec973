import type { World } from '#shared/map/world';
import { SURVEY_PERIOD_MS } from '#shared/monitor/survey';
import type { Input } from '#shared/pipeline/input';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { aircraftIn, isAircraft } from '#shared/surveys/aircraft';
import { Surveys } from '#shared/surveys/registry';
import type { Log } from './log';

/** Until there is a position, one is looked for this often, so that the first report is not late. */
const WAITING_PERIOD_MS = 100;

async function* withReports({ batches, config }: Log, world: World): AsyncGenerator<Input[]> {
  // Only a pipeline can say where the aircraft is, and the log's reader may run none of its own.
  const pipeline = new Pipeline(firstCheckpoint(config));
  const surveys = new Surveys();
  let dueAt = 0;
  let hasAsked = false;
  for await (const batch of batches) {
    const inputs: Input[] = [];
    for (const input of batch) {
      // Surveying after all the inputs of one instant sees the whole of a position report.
      if (input.t > pipeline.now && input.t > dueAt) {
        const t = pipeline.now;
        const board = pipeline.board();
        const aircraft = aircraftIn(board);
        const asks = aircraft !== undefined || (!hasAsked && isAircraft(board));
        if (asks) hasAsked = true;
        for (const report of asks ? surveys.take(aircraft, world, config) : [])
          inputs.push({ kind: 'survey', t, ...report });
        dueAt = t + (aircraft ? SURVEY_PERIOD_MS : WAITING_PERIOD_MS);
      }
      pipeline.feed(input);
      inputs.push(input);
    }
    pipeline.takeEvents();
    yield inputs;
  }
}

/** A log with the reports that a live run would have had, on the log's own clock. A recording has its own. */
export function surveyed(log: Log, world: World): Log {
  if (log.recording || !(world.hasPlaces || world.hasAirspace || world.hasTerrain)) return log;
  return withBatches(log, withReports(log, world));
}

/** The rest of a log goes on changing as it is read, so it is not copied. */
export function withBatches(log: Log, batches: Log['batches']): Log {
  return Object.create(log, { batches: { value: batches } }) as Log;
}

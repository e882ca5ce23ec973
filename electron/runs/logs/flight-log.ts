import type { Config } from '#shared/config/schema';
import { InputError } from '#shared/errors';
import type { Input } from '#shared/pipeline/input';
import { flightLog } from '#shared/protocols/flightlog/index';
import type { Lookahead } from './byte-stream';
import { airframeFact, withAirframe } from './flight/airframe';
import { dialectOf, FlightLogReader } from './flight/reader';
import { LineSplitter, MAX_LINE_LENGTH } from './lines';
import { fileLinkId, isDate, nothingSkipped, skipLine, type LogContent } from './log';

/** A replay cannot begin until a batch has been decoded. */
const ROWS_PER_BATCH = 20;

/** Another maker's log of decoded values, or `undefined` if the opening lines hold no header of one. */
export async function readFlightLog(
  { name, bytes, config }: { readonly name: string; readonly bytes: Lookahead; readonly config: Config },
  opening: readonly string[],
): Promise<LogContent | undefined> {
  const dialect = opening.map(dialectOf).find(Boolean);
  if (!dialect) return undefined;
  const reader = new FlightLogReader(fileLinkId(flightLog.id, dialect.id));
  const skipped = nothingSkipped();
  let lineNumber = 0;

  function read(line: string, isEnded: boolean): void {
    lineNumber++;
    if (line.length > MAX_LINE_LENGTH)
      throw new InputError(`${name}, line ${lineNumber}: it is longer than ${MAX_LINE_LENGTH} characters`);
    try {
      // Tabs at either end may part empty cells.
      const damage = reader.read(line.replace(/^\uFEFF/, ''), isEnded);
      if (damage) skipLine(skipped, lineNumber, damage);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`${name}, line ${lineNumber}: ${error.message}`)
        : error;
    }
  }

  async function* batches(): AsyncGenerator<Input[]> {
    const splitter = new LineSplitter(bytes.head);
    for await (const chunk of bytes.chunks()) {
      for (const line of splitter.push(chunk)) {
        read(line, true);
        const inputs = lineNumber % ROWS_PER_BATCH === 0 ? reader.take() : [];
        if (inputs.length > 0) yield inputs;
      }
      if (splitter.unfinished.length > MAX_LINE_LENGTH) break;
    }
    read(splitter.unfinished, false);
    yield reader.take(true);
  }

  const rest = batches();
  const first = await rest.next();
  const clock = first.done ? undefined : first.value.find((input) => input.kind === 'clock');
  if (first.done || !clock) {
    const [example] = skipped.examples;
    throw new InputError(example ? `${name}, ${example}` : `${name} is a ${dialect.title} with no rows`);
  }
  return {
    format: dialect.id,
    title: dialect.title,
    startEpochMs: isDate(clock.epochMs) ? clock.epochMs - clock.t : null,
    nominalTimes: false,
    channels: [{ name: dialect.id, protocols: [flightLog.id] }],
    config: withAirframe(config, opening, reader.hasEngine),
    simulated: airframeFact(opening, 'simulation') === '1',
    skipped,
    unknownColumns: reader.unknownColumns,
    batches: (async function* () {
      yield first.value;
      yield* rest;
    })(),
  };
}

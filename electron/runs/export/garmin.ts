import { InputError } from '#shared/errors';
import { topicIn } from '#shared/contract/topic';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { wrap360 } from '#shared/signals/angles';
import { isSimulated, type Log } from '../logs/log';
import { COLUMNS, TIME_COLUMNS, type Column } from './garmin-columns';
import type { Write } from './output';
import { CELL_END, writeSampled, type SampledTable } from './sampled-table';
import { csvCell } from './spreadsheet';

function stamp(t: number, epochMs: number | null): string {
  const text = new Date(epochMs ?? t).toISOString();
  return [text.slice(0, 10), text.slice(11, 19), text.slice(11, 19), '+00:00'].join(',');
}

/** The CSV of a Garmin G3X Touch, a row a second, for the sites that analyse engine logs. */
export function writeGarmin(log: Log, write: Write): Promise<void> {
  const filled = new Set<Column>();

  const row: SampledTable['row'] = ({ board }, cells) => {
    for (const each of COLUMNS) {
      const { value } = board.get(each.signal);
      if (value !== null) {
        filled.add(each);
        // With no declination, the signal is from true north already.
        cells.addText(
          each.format(
            each.toTrueNorth ? wrap360(value + (board.get('flight.declination').value ?? 0)) : value,
          ),
        );
      }
      cells.addByte(CELL_END);
    }
  };

  const layout: SampledTable['layout'] = (pipeline) => {
    if (![...filled].some(({ short }) => short !== 'Baro'))
      throw new InputError(
        `${log.path} has no piston engine or flight data for a Garmin log; convert it to csv`,
      );
    const values = COLUMNS.filter((each) => !each.optional || filled.has(each));
    const kept = [...TIME_COLUMNS, ...values];
    const engines = topicIn(pipeline.takeUpdate().topics, powerplantTopic)?.engines ?? [];
    // Sites split this line at commas and quotes, and a spreadsheet at semicolons too.
    const ident = log.config.name.replace(/[^\p{L}\p{N} ._-]/gu, '');
    const lines = [
      [
        '#airframe_info',
        'log_version="1.00"',
        'log_content_version="1.02"',
        'product="Crosscheck"',
        ...(isSimulated(log) ? ['simulation="1"'] : []),
        `engine_presets="${engines.map(({ preset }) => preset).join(' ')}"`,
        `aircraft_ident="${ident}"`,
      ],
      kept.map(({ long }) => csvCell(long)),
      kept.map(({ short }) => short),
    ];
    return {
      header: lines.map((line) => `${line.join(',')}\n`).join(''),
      order: values.map((each) => COLUMNS.indexOf(each)),
    };
  };

  return writeSampled(log, { periodMs: 1000, row, stamp, layout }, write);
}

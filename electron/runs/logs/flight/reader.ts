import type { Input } from '#shared/pipeline/input';
import { flightLog } from '#shared/protocols/flightlog/index';
import { cells, delimiterOf } from '../formats/fields';
import { Calendar } from './calendar';
import { Columns } from './columns';
import { headingOf, type Dialect } from './dialect';
import { g3x } from './g3x';
import { withoutThousands } from './numbers';
import { Sessions } from './sessions';
import { skyView } from './skyview';

const DIALECTS = [g3x, skyView];

const MAX_NAMED_COLUMNS = 500;

/** The line of short names under a G3X's header, and what a spreadsheet leaves of an empty row. */
const FILLER = /^"?(#|sep=|```)|lcl date|^[\s,;|"\p{C}]*$/iu;

/** The format that a line is the header of, if any. */
export function dialectOf(line: string): Dialect | undefined {
  if (!/utc offset|session time/i.test(line)) return undefined;
  const names = cells(line).map((text) => headingOf(text).name);
  return DIALECTS.find((dialect) => dialect.recognises(names));
}

/** Turns the lines of a flight log into inputs. Files that were joined may each bring a header of their own. */
export class FlightLogReader {
  readonly unknownColumns: string[] = [];
  private readonly sessions: Sessions;
  private readonly calendar = new Calendar();
  private readonly inputs: Input[];
  private header:
    { readonly dialect: Dialect; readonly columns: Columns; readonly delimiter: string } | undefined;

  constructor(link: string) {
    this.sessions = new Sessions(link);
    this.inputs = [{ kind: 'link', t: 0, link, protocol: flightLog.id, state: 'up' }];
  }

  get hasEngine(): boolean {
    return this.header?.columns.has('engine1.rpm') ?? false;
  }

  /** Says what is wrong with a line that is damaged. `isEnded` is false for a last line with no line end. */
  read(typed: string, isEnded = true): string | undefined {
    const line = typed.normalize('NFKC').replaceAll('−', '-');
    const dialect = dialectOf(line);
    if (dialect) this.begin(dialect, line);
    if (dialect || !this.header || FILLER.test(line)) return undefined;

    const { columns, delimiter } = this.header;
    const row = withoutThousands(cells(line, delimiter));
    if (row.slice(columns.count).some((cell) => cell !== ''))
      return `it has ${row.length} cells, and the header has ${columns.count}`;
    // The cell that a cut falls in may have lost digits, and still be a number.
    const whole = row.length < columns.count || !isEnded ? row.slice(0, -1) : row;
    const time = this.header.dialect.timeOf(columns.cellsOf(whole), this.calendar);
    const values = columns.valuesOf(whole);
    const isWaitingForClock =
      Number.isNaN(time.elapsedMs) && whole[0] === '' && Object.keys(values).length > 0;
    if (Number.isNaN(time.elapsedMs) && !isWaitingForClock) return 'it has no time';
    this.sessions.add({ ...time, values }, this.inputs);
    return row.length < columns.count
      ? `it is cut short after ${whole.length} of ${columns.count} cells, which were kept`
      : columns.misfitIn(whole);
  }

  /** What is ready. Nothing is, until the first row has its time. */
  take(isEnd = false): Input[] {
    if (isEnd) this.sessions.release(this.inputs);
    return this.inputs.some(({ kind }) => kind === 'traffic') ? this.inputs.splice(0) : [];
  }

  private begin(dialect: Dialect, line: string): void {
    const delimiter = delimiterOf(line);
    const columns = new Columns(dialect, cells(line, delimiter));
    this.header = { dialect, columns, delimiter };
    const fresh = columns.unknown.filter((name) => !this.unknownColumns.includes(name));
    this.unknownColumns.push(...fresh.slice(0, MAX_NAMED_COLUMNS - this.unknownColumns.length));
  }
}

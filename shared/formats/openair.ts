import { InputError } from '../errors';
import type { Airspace, AirspaceClass, AirspaceLimit } from '../map/model';
import { completeAirspace } from '../map/outline';
import { limitOf } from './openair-limit';
import { Outline } from './openair-outline';
import { BadRecord, Remarks } from './remarks';
import { decimalOf, tidy } from './text';
import { writtenDate } from './written-date';

export interface OpenAir {
  readonly airspaces: readonly Airspace[];
  /** A record with several outlines makes an airspace of each. */
  readonly records: number;
  readonly dated: string | undefined;
  readonly remarks: Remarks;
}

interface Line {
  readonly number: number;
  readonly command: string;
  readonly value: string;
}

/** One airspace's lines. */
interface Entry {
  readonly line: number;
  readonly fields: Map<string, Line>;
  readonly drawing: Line[];
}

const LONGEST_LINE = 500;
/** One short line can ask for an arc of 720 points. France has about 50,000 in all. */
const MOST_POINTS = 3_000_000;
/** Pens, brushes, and the roads and rivers that the format can also hold. */
const DECORATION = /^(S[PB]|T[OC])$/;

export const looksLikeOpenAir = (text: string): boolean =>
  /^[ \t]*AC[ \t]/im.test(text) && /^[ \t]*(A[NLH]|D[PC])[ \t]/im.test(text);

function* linesOf(text: string): Generator<Line> {
  for (const [index, whole] of text.split('\n').entries()) {
    const line = whole.trim().slice(0, LONGEST_LINE);
    if (!line || /^[*#]/.test(line)) continue;
    const [, letters = '', rest = line] = /^([A-Z]{1,2})(?![A-Z])(.*)/i.exec(line) ?? [];
    const command = letters.toUpperCase();
    // A name may have a star of its own.
    yield {
      number: index + 1,
      command,
      value: rest.replace(command === 'AN' ? /\s\*.*/ : /\*.*/, '').trim(),
    };
  }
}

/** An entry begins with its class or, in some files, with its name. */
function* entriesOf(text: string): Generator<Entry> {
  let entry: Entry | undefined;
  let isDecoration = false;
  for (const line of linesOf(text)) {
    const { command, number } = line;
    const isOpening = command === 'AC' || command === 'AN';
    if (
      isOpening &&
      (!entry || (entry.fields.has(command) && (command === 'AC' || entry.drawing.length > 0)))
    ) {
      if (entry) yield entry;
      entry = { line: number, fields: new Map(), drawing: [] };
    }
    isDecoration = command.startsWith('T') ? DECORATION.test(command) : isDecoration && !isOpening;
    if (isDecoration || DECORATION.test(command)) continue;
    if (command.startsWith('A')) entry?.fields.set(command, line);
    else entry?.drawing.push(line);
  }
  if (entry) yield entry;
}

const SPECIAL = new Map<string, AirspaceClass>([
  ...['P', 'GP', 'PROHIBITED'].map((word) => [word, 'prohibited'] as const),
  ...['R', 'RESTRICTED', 'TRA', 'TSA', 'TFR'].map((word) => [word, 'restricted'] as const),
  ...['Q', 'DANGER'].map((word) => [word, 'danger'] as const),
  ...['W', 'WAVE', 'GSEC', 'GLIDING'].map((word) => [word, 'gliding'] as const),
  ...(['CTR', 'TMZ', 'RMZ'] as const).map((word) => [word, word] as const),
]);

/** The older format has only `AC`, for both. In the newer, `AY` says more than a class that needs no clearance. */
function classOf(ac: string, ay: string): AirspaceClass {
  const special = SPECIAL.get(ay) ?? SPECIAL.get(ac);
  if (special === 'prohibited' || special === 'restricted') return special;
  if (/^[A-D]$/.test(ac)) return ac as AirspaceClass;
  return special ?? (/^[EFG]$/.test(ac) ? (ac as AirspaceClass) : 'other');
}

function limitIn({ fields, line }: Entry, command: 'AL' | 'AH', remarks: Remarks): AirspaceLimit {
  const field = fields.get(command);
  const limit = limitOf(tidy(field?.value ?? ''));
  if (limit.datum === 'unknown' && !/NOTAM/i.test(limit.text))
    remarks.add(
      field?.number ?? line,
      `the ${command === 'AL' ? 'floor' : 'ceiling'} "${limit.text}" is taken as unknown`,
    );
  return limit;
}

function airspacesOf(entry: Entry, remarks: Remarks): Airspace[] {
  const outline = new Outline();
  for (const { number, command, value } of entry.drawing) {
    try {
      // A line that has lost its command may have been a corner, but plain words are only a stray note.
      if (/^[DV]/.test(command)) outline.follow(command, value);
      else if (/\d:\d\d.*[EW]/i.test(value)) throw new BadRecord('a position has no command');
      else remarks.add(number, 'this line is not OpenAir, and was passed over');
    } catch (error) {
      throw error instanceof BadRecord ? new BadRecord(error.message, number) : error;
    }
  }
  const rings = outline.rings();
  const field = (command: string): string => tidy(entry.fields.get(command)?.value ?? '');
  const [ac, ay, mhz] = [field('AC').toUpperCase(), field('AY').toUpperCase(), decimalOf(field('AF'))];
  const kind = classOf(ac, ay);
  const common = {
    name: field('AN') || 'Unnamed',
    class: kind,
    type: (ay || (kind === 'other' || ac === 'GP' ? ac : '')).replace(/^[PQR]$/, '') || undefined,
    floor: limitIn(entry, 'AL', remarks),
    ceiling: limitIn(entry, 'AH', remarks),
    frequency: mhz > 0 ? { name: field('AG'), mhz } : undefined,
  };
  return rings.map((ring) => completeAirspace({ ...common, ring }));
}

/** From text that `decodeLeniently` gave. */
export function readOpenAir(text: string): OpenAir {
  const remarks = new Remarks();
  const airspaces: Airspace[] = [];
  let [records, points] = [0, 0];
  for (const entry of entriesOf(text)) {
    // A class with nothing under it only sets that class's colours.
    if (entry.fields.size === 1 && entry.fields.has('AC') && entry.drawing.length === 0) continue;
    for (const read of remarks.attempt(entry.line, entry.fields.get('AN')?.value ?? '', () =>
      airspacesOf(entry, remarks),
    )) {
      records++;
      airspaces.push(...read);
      for (const { ring } of read) points += ring.length;
    }
    if (points > MOST_POINTS) throw new InputError('its outlines have over 3 million points: split the file');
  }
  const opening = text.slice(0, Math.max(0, text.search(/^[ \t]*AC[ \t]/im))).split('\n', 200);
  return {
    airspaces,
    records,
    remarks,
    dated: writtenDate(opening.map((line) => line.slice(0, LONGEST_LINE))),
  };
}

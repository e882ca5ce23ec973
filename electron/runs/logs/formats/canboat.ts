import { cells, CLASSIC_LENGTH, dataBytes, integer, notA, quoted, timeOfDayUs } from './fields';
import { logged, type TextFormat } from './format';

const MAX_PGN = 0x3ffff;
const FIRST_BROADCAST_FORMAT = 240;
const STAMP = /^(?:(\d{4}-\d\d-\d\d)[-tz ])?([\d:.,]+)(z|[+-]\d\d:?\d\d)?$/i;

/** canboat writes UTC, with or without saying so. */
function stampUs(text: string): number {
  const [, date, time = '', zone = 'Z'] = STAMP.exec(text) ?? [];
  return (date ? Date.parse(`${date}T00:00:00${zone.toUpperCase()}`) * 1000 : 0) + timeOfDayUs(time);
}

/** canboat's plain text: time, priority, PGN, source, destination, length, bytes. */
export const canboat: TextFormat = {
  id: 'canboat',
  title: 'canboat log',
  createParser: () => (line) => {
    if (!/^"?\d[^;\t|]{0,16}:\d\d/.test(line)) return 'foreign';
    const [stamp = '', ...fields] = cells(line);
    const [priority = NaN, pgn = NaN, source = NaN, destination = NaN, length = NaN] = fields
      .slice(0, 5)
      .map((field) => integer(field, 10));
    if (!(priority <= 7 && source <= 0xff && destination <= 0xff && pgn >= 0 && length >= 0)) {
      const cause = `${quoted(fields.slice(0, 5).join())} is not a priority, PGN, source, destination and length`;
      return fields.length >= 5 && STAMP.test(stamp) ? { cause } : 'foreign';
    }
    const timeUs = stampUs(stamp);
    if (!Number.isSafeInteger(timeUs)) return notA('a time such as 2018-01-19T17:33:00.149', stamp);
    // Gateways report on themselves under numbers that no frame can carry.
    if (pgn > MAX_PGN) return 'note';
    if (length > CLASSIC_LENGTH) return 'long';

    const bytes = fields.slice(5);
    if (bytes[length]) return { cause: `it has more than its ${length} data bytes` };
    const data = dataBytes(bytes, length, 16);
    if (!(data instanceof Uint8Array)) return data;
    const group = ((pgn >> 8) & 0xff) < FIRST_BROADCAST_FORMAT ? (pgn & ~0xff) | destination : pgn;
    return logged(timeUs, 'can0', { id: (priority << 26) | (group << 8) | source, extended: true, data });
  },
};

import { cells, CLASSIC_LENGTH, frameOf, integer, MAX_STANDARD_ID } from './fields';
import { isDamage, type TextFormat } from './format';

/** SavvyCAN's "generic ID/data" CSV. It has no times, lengths or flags, so only a large identifier is extended. */
export const savvyCanGeneric: TextFormat = {
  id: 'savvycan',
  title: 'SavvyCAN generic CSV log',
  createParser() {
    let places: { readonly id: number; readonly data: number } | undefined;
    return (line) => {
      const row = cells(line);
      const names = row.map((name) => name.toLowerCase());
      if (names.includes('id') && names.includes('data bytes')) {
        places = { id: names.indexOf('id'), data: names.indexOf('data bytes') };
        return 'header';
      }
      if (!places) return 'foreign';

      const [id, data] = [row[places.id], row[places.data]];
      if (data === undefined) return { cause: 'it ends before its data' };
      const bytes = data.split(/\s+/).filter(Boolean);
      const special = bytes.length > CLASSIC_LENGTH ? 'fd' : undefined;
      const extended = integer(id, 16) > MAX_STANDARD_ID;
      const frame = frameOf({ id, extended, length: bytes.length, bytes, special });
      return isDamage(frame) ? frame : { timeUs: undefined, channel: '0', frame, lengthUnstated: true };
    };
  },
};

import { InputError } from '#shared/errors';
import { FINE_LEVEL, postsPerDegree, VOID } from '#shared/map/terrain';
import { importGrid } from './heights';
import type { Importer } from './importer';

const CORNER = /([NS])(\d\d)_?([EW])(\d{3})/i;

const levelOf = (size: number): number | undefined =>
  [FINE_LEVEL, 0].find((level) => size === 2 * (postsPerDegree(level) + 1) ** 2);

/** The format has no header. Its size says how fine it is, and its name where its south-west corner lies. */
export const hgt: Importer = {
  recognises: ({ name, size }) => levelOf(size) !== undefined || /\.hgt$/i.test(name),
  write(content, draft) {
    const level = levelOf(content.size);
    if (level === undefined)
      throw new InputError('an .hgt has 1201 or 3601 rows, and this is cut short or of another size');
    const [, northOrSouth, lat, eastOrWest, lon] = CORNER.exec(content.name.toUpperCase()) ?? [];
    const south = Number(lat) * (northOrSouth === 'S' ? -1 : 1);
    const west = Number(lon) * (eastOrWest === 'W' ? -1 : 1);
    if (!(south >= -90 && south < 90 && west >= -180 && west < 180))
      throw new InputError('only its name can say where an .hgt lies, as N43E006.hgt does');

    const bytes = content.read([0, content.size]);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const posts = new Int16Array(content.size / 2);
    for (let at = 0; at < posts.length; at++) posts[at] = Math.max(VOID, view.getInt16(2 * at));
    const scale = postsPerDegree(level);
    const [left, top] = [(west + 180) * scale, (89 - south) * scale];
    return importGrid(draft, { level, left, top, width: scale + 1, height: scale + 1, posts });
  },
};

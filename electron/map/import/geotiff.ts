import type { GeoTIFFImage, TypedArray } from 'geotiff';
import { InputError, messageOf } from '#shared/errors';
import { FINE_LEVEL, postsPerDegree, VOID } from '#shared/map/terrain';
import { FOOT } from '#shared/signals/units';
import type { Grid } from '../store/terrain';
import { importGrid } from './heights';
import { type Importer, wholeOf } from './importer';

const LARGEST_MB = 256;
/** For the picture, and for the grid that is made of it. */
const MOST_POSTS = 64_000_000;

const GEOGRAPHIC_MODEL = 2;
const PIXEL_IS_POINT = 2;
const FOOT_UNITS = [9002, 9003];

/** One direction of the picture, in degrees east of 180° W or south of the pole. */
interface Axis {
  /** The middle of the first pixel. */
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

function axesOf(image: GeoTIFFImage): [Axis, Axis] {
  const keys = image.getGeoKeys() ?? {};
  if (image.getSamplesPerPixel() !== 1 || image.getBitsPerSample() < 16)
    throw new InputError('it is a picture, and not heights: a chart must be PMTiles');
  const remedy = 'convert it with gdalwarp -t_srs EPSG:4326';
  if (keys.GTModelTypeGeoKey !== GEOGRAPHIC_MODEL)
    throw new InputError(`it is not in latitude and longitude: ${remedy}`);
  const [[west = NaN, north = NaN], [across = NaN, down = NaN]] = [image.getOrigin(), image.getResolution()];
  const isTurned = image.fileDirectory.hasTag('ModelTransformation');
  if (isTurned || !(across > 0 && down < 0 && Math.abs(north) < 91 && Math.abs(west) <= 360))
    throw new InputError(`its rows do not run from north to south: ${remedy}`);
  const middle = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  return [
    { start: west + 180 + middle * across, step: across, count: image.getWidth() },
    { start: 90 - north - middle * down, step: -down, count: image.getHeight() },
  ];
}

/** For each post on the picture, the pixels whose middles are nearest to it, or else the one that it lies in. */
function postsAlong(
  { start, step, count }: Axis,
  scale: number,
): { first: number; pixels: [number, number][] } {
  const first = Math.ceil((start - step / 2) * scale);
  const length = Math.floor((start + step * (count - 0.5)) * scale) - first + 1;
  if (!(length < MOST_POSTS / 1000))
    throw new InputError('it covers too much: cut it into pieces of 5° or less');
  const pixelAt = (post: number): number => ((first + post) / scale - start) / step;
  const onPicture = (pixel: number): number => Math.min(count - 1, Math.max(0, pixel));
  const pixels = Array.from({ length }, (_, post): [number, number] => {
    const own = Math.round(pixelAt(post));
    return [
      onPicture(Math.min(own, Math.ceil(pixelAt(post - 0.5)))),
      onPicture(Math.max(own, Math.ceil(pixelAt(post + 0.5)) - 1)),
    ];
  });
  return { first, pixels };
}

async function heightsOf(image: GeoTIFFImage): Promise<TypedArray> {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const [blockWidth, blockHeight] = [image.getTileWidth(), image.getTileHeight()];
  const blocksAcross = Math.ceil(width / blockWidth);
  const sizes = await image.fileDirectory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  // The library would ask for every block that the header claims, however many.
  if (!sizes || !(blocksAcross * Math.ceil(height / blockHeight) <= sizes.length))
    throw new Error('it has too few blocks for its size');

  const values = await image.readRasters({ interleave: true });
  const noData = image.getGDALNoData();
  if (noData === null) return values;
  // A sparse file leaves out the blocks that have no data, and the library can take those for sea level.
  for (let y = 0; y < height; y++) {
    for (let x = 0, block = Math.floor(y / blockHeight) * blocksAcross; x < width; x += blockWidth, block++)
      if (Number(sizes[block]) === 0)
        values.fill(noData, y * width + x, y * width + Math.min(width, x + blockWidth));
  }
  return values;
}

async function gridOf(image: GeoTIFFImage): Promise<Grid> {
  const [across, down] = axesOf(image);
  const level = down.step < 2 / 3600 ? FINE_LEVEL : 0;
  const [columns, rows] = [
    postsAlong(across, postsPerDegree(level)),
    postsAlong(down, postsPerDegree(level)),
  ];
  const [width, height] = [columns.pixels.length, rows.pixels.length];
  if (
    Math.max(width * height, across.count * down.count, image.getTileWidth() * image.getTileHeight()) >
    MOST_POSTS
  )
    throw new InputError('it has over 64 million heights: cut it into pieces');

  const values = await heightsOf(image);
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  const unit = FOOT_UNITS.includes(Number(image.getGeoKeys()?.VerticalUnitsGeoKey)) ? FOOT : 1;
  const posts = new Int16Array(width * height);
  let at = 0;
  for (const [top, bottom] of rows.pixels) {
    for (const [left, right] of columns.pixels) {
      let highest = -Infinity;
      for (let y = top; y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          const value = values[y * across.count + x] ?? NaN;
          highest = Math.max(highest, Math.fround(value) === noData || value <= VOID ? NaN : value * unit);
        }
      }
      posts[at++] = Number.isNaN(highest) ? VOID : Math.min(-VOID, Math.round(highest));
    }
  }
  return { level, left: columns.first, top: rows.first, width, height, posts };
}

export const geotiff: Importer = {
  recognises: ({ bytes }) => /^(49492[ab]00|4d4d002[ab])/.test(bytes.toString('hex', 0, 4)),
  async write(content, draft) {
    const bytes = new Uint8Array(wholeOf(content, LARGEST_MB));
    const [{ fromArrayBuffer }, { replaceLzwDecoder }] = await Promise.all([
      import('geotiff'),
      import('./tiff-lzw'),
    ]);
    replaceLzwDecoder();
    const grid = await fromArrayBuffer(bytes.buffer)
      .then((tiff) => tiff.getImage())
      .then(gridOf)
      .catch((error: unknown) => {
        throw error instanceof InputError
          ? error
          : new InputError(`the GeoTIFF is damaged or cut short (${messageOf(error)})`);
      });
    return importGrid(draft, grid);
  },
};

import { z } from 'zod';

export const TILE_KINDS = ['dial', 'bar', 'readout', 'lamp', 'strip'] as const;
export const MOST = { pages: 6, columns: 6, rows: 4, nameLength: 12, labelLength: 24 } as const;
export const STRIP_SECONDS = { min: 10, max: 3600 } as const;

const tileSchema = z
  .strictObject({
    kind: z.enum(TILE_KINDS),
    signal: z.string().min(1).max(200),
    label: z.string().max(MOST.labelLength).optional().describe('The signal’s own by default.'),
    column: z.int().min(1).describe('From 1, at the left.'),
    row: z.int().min(1).describe('From 1, at the top.'),
    width: z.int().min(1).default(1).describe('In cells.'),
    height: z.int().min(1).default(1).describe('In cells.'),
    min: z.number().default(0).describe('The start of the scale, in the signal’s held unit.'),
    max: z.number().default(100).describe('The end of the scale. It grows to take in every limit.'),
    onAbove: z.number().default(0).describe('A lamp is lit above this, in the held unit.'),
    seconds: z
      .number()
      .min(STRIP_SECONDS.min)
      .max(STRIP_SECONDS.max)
      .default(60)
      .describe('How much time a strip chart shows.'),
  })
  .refine(({ min, max }) => min < max, { path: ['max'], error: 'the scale must end above its start' });

export type Tile = z.output<typeof tileSchema>;
export type Area = Pick<Tile, 'column' | 'row' | 'width' | 'height'>;

export function overlap(a: Area, b: Area): boolean {
  const across = a.column < b.column + b.width && b.column < a.column + a.width;
  return across && a.row < b.row + b.height && b.row < a.row + a.height;
}

/** Whether an area lies on the grid, clear of the others. */
export function fits(area: Area, grid: { columns: number; rows: number }, others: readonly Area[]): boolean {
  const { column, row, width, height } = area;
  const isOnGrid = column + width - 1 <= grid.columns && row + height - 1 <= grid.rows;
  return (
    Math.min(column, row, width, height) >= 1 && isOnGrid && !others.some((other) => overlap(area, other))
  );
}

const pageSchema = z
  .strictObject({
    name: z.string().min(1).max(MOST.nameLength),
    columns: z.int().min(1).max(MOST.columns).default(4),
    rows: z.int().min(1).max(MOST.rows).default(3),
    tiles: z.array(tileSchema).default([]),
  })
  .superRefine((page, context) =>
    page.tiles.forEach((tile, index) => {
      if (fits(tile, page, page.tiles.slice(0, index))) return;
      context.addIssue({
        code: 'custom',
        path: ['tiles', index],
        message: 'it is off the grid, or on another tile',
      });
    }),
  );

export type Layout = z.output<typeof pageSchema>;

export const customSchema = z
  .strictObject({ pages: z.array(pageSchema).max(MOST.pages).default([]) })
  .describe('Pages of your own, on #/custom.')
  .prefault({});

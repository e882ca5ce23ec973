import { afterAll, vi } from 'vitest';
import { z } from 'zod';
import { derive, ok } from '#shared/signals/reading';

export const BOATS = { name: 'toy90.boats', maxRows: 3, lifetimeMs: 1000 };
export const NEAREST = { name: 'harbour.nearest', maxRows: 2 };

export const FRAME = { cell: 1, tank: 2, boat: 3, boatGone: 4 };
export const toyFrame = (id, ...data) => ({ id, extended: false, data: Uint8Array.from(data) });

/** Its name ends in digits, its options name signals, and it fills a table. */
const toy = {
  id: 'toy90',
  title: 'Toy',
  medium: 'can',
  bitrate: 250_000,
  options: z
    .strictObject({ cells: z.array(z.strictObject({ name: z.string(), unit: z.string() })).default([]) })
    .prefault({}),
  linkOptions: z.strictObject({ gain: z.number() }),
  signals: { 'toy90.tank#': { label: 'Tank #', quantity: 'volume', lifetimeMs: 800 } },
  configuredSignals: ({ cells }) =>
    Object.fromEntries(
      cells.map(({ name, unit }) => [
        `toy90.${name}`,
        { label: `Cell ${name}`, quantity: 'number', unit: { symbol: unit }, lifetimeMs: 5000 },
      ]),
    ),
  expected: [],
  createDecoder:
    ({ options, linkOptions }) =>
    ({ id, data: [which, value] }, sink) => {
      if (id === FRAME.cell)
        sink.reading(`toy90.${options.cells[which].name}`, ok((value / 4) * (linkOptions?.gain ?? 1)));
      if (id === FRAME.tank) sink.reading(`toy90.tank${which}`, ok(value));
      if (id === FRAME.boat) sink.row(BOATS, String(which), { range: value });
      if (id === FRAME.boatGone) sink.row(BOATS, String(which), null);
      sink.endFrame('decoded');
    },
  recognises: () => false,
};

const harbour = {
  signals: {
    'harbour.boats': { label: 'Boats', quantity: 'number' },
    'harbour.crowded': { label: 'Crowded', quantity: 'code' },
  },
  configuredSignals: ({ toy90: { cells } }) =>
    cells.length > 0
      ? { 'harbour.twice': { label: 'Twice', quantity: 'number', unit: { symbol: 'x' } } }
      : {},
  create: ({ board, tables, config }) => ({
    resolve(set, setRows) {
      const boats = [...tables.rows(BOATS)].sort((a, b) => a.row.range - b.row.range);
      const [cell] = config.toy90.cells;
      if (cell)
        set(
          'harbour.twice',
          derive([board.get(`toy90.${cell.name}`)], (value) => 2 * value),
        );
      set('harbour.boats', ok(boats.length));
      set('harbour.crowded', ok(Number(tables.overflows(BOATS))));
      if (boats.length > 0)
        setRows(
          NEAREST,
          boats.map(({ key, row }) => [key, row]),
        );
    },
  }),
};

/** Whatever a test file imports after this has the toys in its registries. Other files get a copy without them. */
export async function registerToys() {
  vi.resetModules();
  afterAll(() => void vi.resetModules());
  (await import('#shared/protocols/registry/index')).PROTOCOLS.push(toy);
  (await import('#shared/monitor/registry/index')).MONITORS.push(harbour);
}

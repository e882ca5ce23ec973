import { InputError } from '#shared/errors';
import { headingOfCup, readCup } from '#shared/formats/cup';
import { looksLikeOpenAir, readOpenAir } from '#shared/formats/openair';
import { headingOfTable, readTable, type Table, TABLES } from '#shared/formats/ourairports';
import { Remarks } from '#shared/formats/remarks';
import { decodeLeniently } from '#shared/formats/text';
import type { Box } from '#shared/geo/box';
import type { LatLon } from '#shared/geo/point';
import type { DataKind } from '#shared/map/data-set';
import { writeAirspaces } from '../store/airspaces';
import { writeBelongings, writePlaces } from '../store/places';
import type { Draft } from '../store/set-file';
import { type Content, type Imported, type Importer, wholeOf } from './importer';

/** The world's airports are 12 MB. */
const LARGEST_TEXT_MB = 64;

const textOf = (content: Content): string => decodeLeniently(wholeOf(content, LARGEST_TEXT_MB));

function tally(kind: DataKind, records: number, { list, skipped }: Remarks): Imported {
  const [first] = list;
  if (records === 0)
    throw new InputError(
      `it has no record that can be read${first ? ` (line ${first.line}: ${first.text})` : ''}`,
    );
  return { kind, records, skipped, remarks: list };
}

/** It leaves out the widest span of longitude that holds nothing, which need not be the one at the date line. */
function coverageOf(points: readonly LatLon[]): Box {
  const lats = Float64Array.from(points, ({ lat }) => lat).sort();
  const lons = Float64Array.from(points, ({ lon }) => lon).sort();
  let [west = 0, east = 0] = [lons[0], lons.at(-1)];
  let widest = 360 - (east - west);
  lons.forEach((lon, at) => {
    const before = lons[at - 1] ?? lon;
    if (lon - before > widest) [widest, west, east] = [lon - before, lon, before];
  });
  return { south: lats[0] ?? 0, west, north: lats.at(-1) ?? 0, east };
}

function ourAirports<Value>(
  kind: DataKind,
  table: Table<Value>,
  store: (draft: Draft, values: readonly Value[]) => void,
  coverage?: (values: readonly Value[]) => Box,
): Importer {
  return {
    recognises: ({ text }) => headingOfTable(text, table) !== undefined,
    write(content, draft) {
      const remarks = new Remarks();
      const values = [...readTable(textOf(content), table, remarks)];
      const counts = tally(kind, values.length, remarks);
      store(draft, values);
      return { ...counts, coverage: coverage?.(values), credit: 'OurAirports, public domain' };
    },
  };
}

const cup: Importer = {
  recognises: ({ text }) => headingOfCup(text) !== undefined,
  write(content, draft) {
    const { places, remarks } = readCup(textOf(content));
    const counts = tally('waypoints', places.length, remarks);
    writePlaces(draft, places);
    return { ...counts, coverage: coverageOf(places) };
  },
};

const openAir: Importer = {
  recognises: ({ text }) => looksLikeOpenAir(text),
  write(content, draft) {
    const { airspaces, records, remarks, dated } = readOpenAir(textOf(content));
    const counts = tally('airspace', records, remarks);
    writeAirspaces(draft, airspaces);
    return { ...counts, dated, coverage: coverageOf(airspaces.flatMap(({ ring }) => ring)) };
  },
};

export const TEXT_IMPORTERS: readonly Importer[] = [
  ourAirports('navaids', TABLES.navaids, writePlaces, coverageOf),
  ourAirports('airports', TABLES.airports, writePlaces, coverageOf),
  ourAirports('runways', TABLES.runways, writeBelongings),
  ourAirports('frequencies', TABLES.frequencies, writeBelongings),
  cup,
  openAir,
];

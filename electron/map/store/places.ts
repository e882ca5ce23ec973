import type { Belonging } from '#shared/formats/ourairports';
import { boxContains } from '#shared/geo/box';
import type { LatLon } from '#shared/geo/point';
import type { Layer } from '#shared/map/layer';
import { type Place, rankOf } from '#shared/map/model';
import { hashOf } from '#shared/map/outline';
import { matchOf, searchOrder, searchTextOf } from '#shared/map/search';
import {
  boxSearcher,
  bytesOf,
  firstAtLeast,
  lazily,
  recordReader,
  writeBoxes,
  writeRecords,
} from './records';
import type { Draft, SetFile } from './set-file';

export function writePlaces(draft: Draft, places: readonly Place[]): void {
  writeRecords(draft, places);
  writeBoxes(
    draft,
    places.map(({ lat, lon }) => ({ south: lat, north: lat, west: lon, east: lon })),
  );
  draft.addPart('ranks', Uint8Array.from(places, rankOf));
  draft.addPart('points', bytesOf(Float32Array.from(places.flatMap(({ lat, lon }) => [lat, lon]))));
  const texts = places.map(searchTextOf);
  let end = 0;
  draft.addPart('textEnds', bytesOf(Uint32Array.from(texts, (text) => (end += Buffer.byteLength(text)))));
  draft.addPart('texts', Buffer.from(texts.join('')));
}

/** `complete` adds what other sets know of a place. */
export function placesLayer(file: SetFile, complete: (place: Place) => Place): Layer {
  const [record, within] = [recordReader(file), boxSearcher(file)];
  const placeAt = (index: number): Place => complete(record(index) as Place);
  const ranks = lazily(() => file.part('ranks'));
  const searchable = lazily(() => ({
    texts: file.part('texts'),
    ends: new Uint32Array(file.part('textEnds').buffer),
    points: new Float32Array(file.part('points').buffer),
  }));

  function search(words: string, limit: number, near?: LatLon): Place[] {
    const { texts, ends, points } = searchable();
    const needle = Buffer.from(` ${words.split(' ').reduce((a, b) => (b.length > a.length ? b : a))}`);
    const hits: { index: number; order: number }[] = [];
    for (let at = texts.indexOf(needle); at >= 0;) {
      const index = firstAtLeast(ends, at + 1);
      const end = ends[index] ?? texts.length;
      const match = matchOf(texts.toString('utf8', ends[index - 1] ?? 0, end), words);
      const point = { lat: points[2 * index] ?? 0, lon: points[2 * index + 1] ?? 0 };
      if (match > 0) hits.push({ index, order: searchOrder(match, ranks()[index] ?? 0, point, near) });
      at = texts.indexOf(needle, end);
    }
    return hits
      .sort((a, b) => a.order - b.order)
      .slice(0, limit)
      .map(({ index }) => placeAt(index));
  }

  return {
    search,
    placesIn: (box, minRank) =>
      within(box)
        .filter((index) => (ranks()[index] ?? 0) >= minRank)
        .map(placeAt)
        .filter((place) => boxContains(box, place)),
  };
}

type Group = readonly [airport: string, values: readonly unknown[]];

/** Runways and frequencies are sets of their own, joined as they are read, so the files may come in any order. */
export function writeBelongings(draft: Draft, belongings: readonly Belonging<unknown>[]): void {
  const byAirport = new Map<string, unknown[]>();
  for (const { airport, value } of belongings) {
    const values = byAirport.get(airport) ?? [];
    if (value !== null) values.push(value);
    byAirport.set(airport, values);
  }
  const groups = [...byAirport]
    .map((group: Group) => ({ group, key: hashOf(group[0]) }))
    .sort((a, b) => a.key - b.key);
  writeRecords(
    draft,
    groups.map(({ group }) => group),
  );
  draft.addPart('keys', bytesOf(Uint32Array.from(groups, ({ key }) => key)));
}

export function belongingsReader(file: SetFile): (airport: string) => readonly unknown[] | undefined {
  const record = recordReader(file);
  const keys = lazily(() => new Uint32Array(file.part('keys').buffer));
  return (airport) => {
    const key = hashOf(airport);
    for (let index = firstAtLeast(keys(), key); keys()[index] === key; index++) {
      const [owner, values] = record(index) as Group;
      if (owner === airport) return values;
    }
    return undefined;
  };
}

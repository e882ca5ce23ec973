import { boxesOverlap } from '#shared/geo/box';
import type { Layer } from '#shared/map/layer';
import type { Airspace } from '#shared/map/model';
import { boxSearcher, recordReader, writeBoxes, writeRecords } from './records';
import type { Draft, SetFile } from './set-file';

export function writeAirspaces(draft: Draft, airspaces: readonly Airspace[]): void {
  writeRecords(draft, airspaces);
  writeBoxes(
    draft,
    airspaces.map(({ box }) => box),
  );
}

export function airspaceLayer(file: SetFile): Layer {
  const [record, within] = [recordReader(file), boxSearcher(file)];
  return {
    airspacesIn: (box) =>
      within(box)
        .map((index) => record(index) as Airspace)
        .filter((airspace) => boxesOverlap(airspace.box, box)),
  };
}

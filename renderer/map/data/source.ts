import type { ShownMapData } from '../../store/map-data';
import { Arrivals } from './watch';

let shown: ShownMapData = { madeUp: false, revision: '', sets: [] };

/** Everything that is kept is kept under a revision, so a change of data needs only a redraw. */
export const dataChanges = new Arrivals();

export const shownData = (): ShownMapData => shown;

export function showData(data: ShownMapData): void {
  const changed = data.revision !== shown.revision;
  shown = data;
  if (changed) dataChanges.announce();
}

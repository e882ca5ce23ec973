import { create } from 'zustand';
import { useMapData } from '../../../store/map-data';

/** Why the plain horizon is shown. */
export type Lack =
  'Loading' | 'No position' | 'No height' | 'No heading' | 'No terrain' | 'Attitude' | 'Stopped';

const STORED_AS = 'crosscheck.vision.v1';

// A browser may refuse storage. The choice then lasts until the page is closed.
function wasOn(): boolean {
  try {
    return localStorage.getItem(STORED_AS) !== 'off';
  } catch {
    return true;
  }
}

export const useVision = create<{ on: boolean; lack: Lack | undefined }>(() => ({
  on: wasOn(),
  lack: undefined,
}));

export function switchVision(on: boolean): void {
  useVision.setState({ on });
  try {
    localStorage.setItem(STORED_AS, on ? 'on' : 'off');
  } catch {
    // See above.
  }
}

export function useHasTerrain(): boolean {
  const { madeUp, sets } = useMapData();
  return madeUp || sets.some(({ kind }) => kind === 'terrain');
}

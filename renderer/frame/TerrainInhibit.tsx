import type { ReactElement } from 'react';
import { inhibitTerrain, terrainTopic } from '#shared/monitor/terrain/messages';
import { useKey } from '../controls/keys';
import { act } from '../store/connection';
import { useTopic, useViewOnly } from '../store/topics';

const minutesAndSeconds = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;

/** One press silences the terrain alerts, and the button counts down to their return. */
export function TerrainInhibit(): ReactElement | null {
  const { isInstalled, inhibitLeft } = useTopic(terrainTopic);
  const viewOnly = useViewOnly();
  const isInhibited = inhibitLeft > 0;
  const toggle = (): void => act(inhibitTerrain, { inhibited: !isInhibited });
  useKey('t', ({ repeat }) => repeat || viewOnly || !isInstalled || toggle());
  if (!isInstalled) return null;
  return (
    <button
      className="terrain-inhibit"
      aria-label="Inhibit terrain alerts"
      aria-pressed={isInhibited}
      disabled={viewOnly}
      onClick={toggle}
    >
      <span>{isInhibited ? 'Terr off' : 'Terrain'}</span>
      <span>{isInhibited ? minutesAndSeconds(inhibitLeft) : 'inhibit'}</span>
    </button>
  );
}

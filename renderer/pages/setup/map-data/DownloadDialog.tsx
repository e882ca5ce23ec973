import { useState, type ReactElement } from 'react';
import type { Box } from '#shared/geo/box';
import { downloadMap } from '#shared/ipc/map-data-setup';
import { Dialog } from '../../../controls/Dialog';
import { Keypad } from '../../../controls/Keypad';
import { Row } from '../form/Row';
import { attempt } from '../state/ask';

const EDGES = [
  { key: 'south', label: 'South edge', limit: 90, unit: '° N' },
  { key: 'west', label: 'West edge', limit: 180, unit: '° E' },
  { key: 'north', label: 'North edge', limit: 90, unit: '° N' },
  { key: 'east', label: 'East edge', limit: 180, unit: '° E' },
] as const;

export function DownloadDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [area, setArea] = useState<Partial<Box>>({});
  const [asking, setAsking] = useState<(typeof EDGES)[number]>();
  const { south = NaN, west = NaN, north = NaN, east = NaN } = area;
  const start = (): void => {
    void attempt(downloadMap, { area: { south, west, north, east } });
    onClose();
  };

  if (asking) {
    return (
      <Keypad
        title={asking.label}
        unit={asking.unit}
        min={-asking.limit}
        max={asking.limit}
        onEnter={(degrees) => setArea({ ...area, [asking.key]: degrees })}
        onClose={() => setAsking(undefined)}
      />
    );
  }
  return (
    <Dialog title="Download" onClose={onClose}>
      <p className="setup-note">
        Terrain for this area, and the world’s airports. South and west are negative.
      </p>
      {EDGES.map((edge) => (
        <Row
          key={edge.key}
          label={edge.label}
          value={area[edge.key] === undefined ? 'Not set' : `${area[edge.key]}${edge.unit}`}
          unset={area[edge.key] === undefined}
          onClick={() => setAsking(edge)}
        />
      ))}
      <button disabled={!(south < north && Math.abs(east - west) > 0)} onClick={start}>
        {south >= north ? 'North must be above south' : 'Start'}
      </button>
    </Dialog>
  );
}

import { useState, type CSSProperties, type ReactElement } from 'react';
import { fits, type Area, type Layout } from '#shared/config/custom';
import { Contained } from '../../controls/Contained';
import { Instrument } from './Instrument';
import { saveItem } from './save';
import { SignalPicker } from './SignalPicker';
import { TileDialog } from './TileDialog';

const placed = ({ column, row, width, height }: Area): CSSProperties => ({
  gridArea: `${row} / ${column} / span ${height} / span ${width}`,
});

function freeCells(layout: Layout): Area[] {
  const { columns, rows, tiles } = layout;
  return Array.from({ length: columns * rows }, (_, cell) => ({
    column: (cell % columns) + 1,
    row: Math.floor(cell / columns) + 1,
    width: 1,
    height: 1,
  })).filter((cell) => fits(cell, layout, tiles));
}

interface GridProps {
  readonly layout: Layout;
  readonly index: number;
  readonly editing: boolean;
}

/** One page's instruments. They stay live while it is edited. */
export function Grid({ layout, index, editing }: GridProps): ReactElement {
  const { columns, rows, tiles } = layout;
  const [filling, setFilling] = useState<Area>();
  const [chosen, setChosen] = useState<number>();
  const chosenTile = chosen === undefined ? undefined : tiles[chosen];
  const add = (signal: string): void => {
    saveItem([index, 'tiles', tiles.length], { kind: 'readout', signal, ...filling });
    setChosen(tiles.length);
  };

  return (
    <div className="custom-grid" style={{ gridTemplate: `repeat(${rows}, 1fr) / repeat(${columns}, 1fr)` }}>
      {tiles.map((tile, place) => (
        <div key={place} className="custom-tile" data-kind={tile.kind} style={placed(tile)}>
          <Contained>
            <Instrument tile={tile} />
          </Contained>
          {editing && (
            <button
              aria-label={`Change ${tile.signal}`}
              aria-pressed={place === chosen}
              onClick={() => setChosen(place)}
            />
          )}
        </div>
      ))}
      {editing &&
        freeCells(layout).map((cell) => {
          const label = `Add at row ${cell.row}, column ${cell.column}`;
          return (
            <button key={label} aria-label={label} style={placed(cell)} onClick={() => setFilling(cell)}>
              Add
            </button>
          );
        })}
      {editing && filling && <SignalPicker onPick={add} onClose={() => setFilling(undefined)} />}
      {editing && chosenTile && (
        <TileDialog
          layout={layout}
          tile={chosenTile}
          path={[index, 'tiles', tiles.indexOf(chosenTile)]}
          onClose={() => setChosen(undefined)}
        />
      )}
    </div>
  );
}

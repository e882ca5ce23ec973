import { useState, type ReactElement } from 'react';
import {
  fits,
  MOST,
  STRIP_SECONDS,
  TILE_KINDS,
  type Area,
  type Layout,
  type Tile,
} from '#shared/config/custom';
import type { KeyPath } from '#shared/documents/shape';
import { formatNumber, fromUnit, toUnit } from '#shared/signals/units';
import { Dialog } from '../../controls/Dialog';
import { Keyboard } from '../../controls/Keyboard';
import { Keypad } from '../../controls/Keypad';
import { useSignalUnit } from '../../instruments/digits';
import { showNotice } from '../../store/notice';
import { save, saveItem } from './save';
import { SignalPicker } from './SignalPicker';

type Step = readonly [caption: string, key: keyof Area, by: number];

// prettier-ignore
const STEPS: readonly (readonly Step[])[] = [
  [['Left', 'column', -1], ['Right', 'column', 1], ['Up', 'row', -1], ['Down', 'row', 1]],
  [['Narrower', 'width', -1], ['Wider', 'width', 1], ['Shorter', 'height', -1], ['Taller', 'height', 1]],
];

const NUMBERS = { min: 'From', max: 'To', onAbove: 'On above', seconds: 'Seconds' } as const;
type NumberKey = keyof typeof NUMBERS;

const NUMBERS_OF: Record<Tile['kind'], readonly NumberKey[]> = {
  dial: ['min', 'max'],
  bar: ['min', 'max'],
  readout: [],
  lamp: ['onAbove'],
  strip: ['min', 'max', 'seconds'],
};

interface TileDialogProps {
  readonly layout: Layout;
  readonly tile: Tile;
  readonly path: KeyPath;
  readonly onClose: () => void;
}

export function TileDialog({ layout, tile, path, onClose }: TileDialogProps): ReactElement {
  const [asking, setAsking] = useState<NumberKey | 'signal' | 'label'>();
  const unit = useSignalUnit(tile);
  const back = (): void => setAsking(undefined);
  const shown = (key: NumberKey): string =>
    key === 'seconds' ? String(tile.seconds) : formatNumber(toUnit(tile[key], unit), unit.step);

  /** A tile hops over those in its way. The button stays enabled at an edge, so that a knob keeps its place. */
  const step = ([, key, by]: Step): void => {
    const others = layout.tiles.filter((other) => other !== tile);
    const reach = key === 'column' || key === 'row' ? MOST.columns : 1;
    const value = Array.from({ length: reach }, (_, hop) => tile[key] + by * (hop + 1)).find((each) =>
      fits({ ...tile, [key]: each }, layout, others),
    );
    if (value === undefined) showNotice('There is no room for that.');
    else save(path, { [key]: value });
  };
  const remove = (): void => {
    onClose();
    saveItem(path);
  };

  const question = (): ReactElement | undefined => {
    switch (asking) {
      case undefined:
        return undefined;
      case 'signal':
        return (
          <SignalPicker
            chosen={tile.signal}
            onPick={(signal) => save(path, { signal, label: undefined })}
            onClose={back}
          />
        );
      case 'label':
        return (
          <Keyboard
            title="Label"
            initial={tile.label}
            maxLength={MOST.labelLength}
            onEnter={(label) => save(path, { label: label || undefined })}
            onClose={back}
          />
        );
      case 'seconds':
        return (
          <Keypad
            title="Seconds"
            {...STRIP_SECONDS}
            onEnter={(seconds) => save(path, { seconds })}
            onClose={back}
          />
        );
      default:
        return (
          <Keypad
            title={NUMBERS[asking]}
            unit={unit.symbol}
            onEnter={(value) => save(path, { [asking]: fromUnit(value, unit) })}
            onClose={back}
          />
        );
    }
  };

  return (
    <>
      <Dialog title={tile.signal} onClose={onClose}>
        <div className="button-row custom-kinds">
          {TILE_KINDS.map((kind) => (
            <button key={kind} aria-pressed={kind === tile.kind} onClick={() => save(path, { kind })}>
              {kind}
            </button>
          ))}
        </div>
        {STEPS.map((steps, row) => (
          <div key={row} className="button-row">
            {steps.map((each) => (
              <button key={each[0]} onClick={() => step(each)}>
                {each[0]}
              </button>
            ))}
          </div>
        ))}
        <div className="button-row">
          {NUMBERS_OF[tile.kind].map((key) => (
            <button key={key} onClick={() => setAsking(key)}>
              {NUMBERS[key]} {shown(key)}
            </button>
          ))}
        </div>
        <div className="button-row">
          <button onClick={() => setAsking('signal')}>Signal</button>
          <button onClick={() => setAsking('label')}>Label</button>
          <button onClick={remove}>Remove</button>
        </div>
      </Dialog>
      {question()}
    </>
  );
}

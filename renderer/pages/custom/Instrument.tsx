import { useRef, type ReactElement } from 'react';
import type { Tile } from '#shared/config/custom';
import { modeTopic } from '#shared/ipc/status';
import { Bar, type BarProps } from '../../instruments/Bar';
import { Dial } from '../../instruments/Dial';
import { setAttribute } from '../../instruments/dom';
import { Readout } from '../../instruments/Readout';
import { useDraw } from '../../store/signals';
import { useCatalogue, useTopic } from '../../store/topics';
import { useTileScale } from './scale';
import { Strip } from './Strip';

const LONGEST_DIAL_LABEL = 10;

/** A label that would run into the arc goes above it. */
function CaptionedDial({ label, ...dial }: BarProps & { readonly label: string }): ReactElement {
  if (label.length <= LONGEST_DIAL_LABEL) return <Dial {...dial} label={label} />;
  return (
    <div className="custom-dial" role="group" aria-label={label}>
      <span className="label">{label}</span>
      <Dial {...dial} label="" />
    </div>
  );
}

/** With no number it is neither on nor off: the bulb goes, and the word is crossed out. */
function Lamp({ onAbove, ...readout }: BarProps & { readonly onAbove: number }): ReactElement {
  const bulb = useRef<HTMLSpanElement>(null);
  const word = (value: number): string => (value > onAbove ? 'ON' : 'OFF');
  useDraw([readout.signal], ({ value }) =>
    setAttribute(bulb.current, 'data-lit', value === null ? '' : word(value)),
  );
  return (
    <div className="custom-lamp">
      <Readout {...readout} stacked width={3} format={word} />
      <span ref={bulb} className="custom-bulb" />
    </div>
  );
}

export function Instrument({ tile }: { readonly tile: Tile }): ReactElement {
  const { kind, signal, label, seconds, onAbove } = tile;
  const gauge = { signal, label, scale: useTileScale(tile) };
  const mode = useTopic(modeTopic);
  const definition = useCatalogue().describe(signal);
  if (!definition) return <Readout signal={signal} label={`No signal called ${signal}`} stacked />;
  switch (kind) {
    case 'dial':
      return <CaptionedDial {...gauge} label={label ?? definition.label} />;
    case 'bar':
      return <Bar {...gauge} />;
    case 'readout':
      return (
        <div data-words={definition.quantity === 'code'}>
          <Readout {...gauge} stacked />
        </div>
      );
    case 'lamp':
      return <Lamp {...gauge} onAbove={onAbove} />;
    case 'strip':
      return <Strip key={[signal, seconds, mode].join()} {...gauge} seconds={seconds} />;
  }
}

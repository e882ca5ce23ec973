import { useState, type ReactElement } from 'react';
import { bitsOf, STATUS_WORDS, type WordKind } from '#shared/monitor/engine/ecu';
import {
  BIT_POSITIONS,
  bitName,
  hasBit,
  LANE_LETTER,
  LANES,
  laneSignal,
  type Sender,
} from '#shared/protocols/rotax/index';
import { Dialog } from '../../controls/Dialog';
import { useFromReadings } from '../../store/signals';

const hex = (word: number): string => word.toString(16).toUpperCase().padStart(8, '0');

export interface StatusWordProps extends Sender {
  readonly kind: WordKind;
}

/** A word as 32 cells, bit 31 first. Pressing it names every bit. */
export function StatusWord({ engine, lane, kind }: StatusWordProps): ReactElement {
  const signal = `engine${engine}.${lane}.${kind}Status`;
  const { status, value: word } = useFromReadings((get) => get(signal));
  const [fromA, fromB] = useFromReadings((get) =>
    LANES.map((sender) => {
      const from = { engine, lane: sender };
      const silent = get(laneSignal(from, 'rpm')).status === 'stale';
      return silent ? null : get(laneSignal(from, STATUS_WORDS[kind][lane])).value;
    }),
  );
  const [open, setOpen] = useState(false);

  const bits = bitsOf(lane, kind);
  const title = `Lane ${LANE_LETTER[lane]} ${kind} status`;
  const disputed = typeof fromA === 'number' && typeof fromB === 'number' ? fromA ^ fromB : 0;
  const stateOf = (bit: number): string => {
    if (hasBit(disputed, bit)) return 'disputed';
    return hasBit(word ?? 0, bit) ? 'set' : bits[bit] ? 'clear' : 'reserved';
  };
  const sentBy = (bit: number): string => ` (only from ${hasBit(fromA ?? 0, bit) ? 'A' : 'B'})`;
  const copy = (sent: number | null | undefined): string =>
    typeof sent === 'number' ? hex(sent) : 'no data';

  return (
    <>
      <button className="lanes-word" aria-label={title} onClick={() => setOpen(true)}>
        <span className="readout">
          <span className={disputed ? 'label lanes-caution' : 'label'}>
            {disputed ? 'Copies differ' : `${kind}s`}
          </span>
          <span className="digits" data-signal={signal} data-status={status}>
            {word !== null && hex(word)}
          </span>
        </span>
        <span className="lanes-bits" data-known={word !== null}>
          {BIT_POSITIONS.map((bit) => (
            <i key={bit} data-bit={stateOf(bit)} />
          ))}
        </span>
      </button>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          <p>
            From Lane A: {copy(fromA)}. From Lane B: {copy(fromB)}.
          </p>
          <ul className="lanes-bit-names">
            {BIT_POSITIONS.map((bit) => (
              <li key={bit} data-bit={stateOf(bit)}>
                <b>{bit}</b> {bitName(bits, bit)}
                {stateOf(bit) === 'disputed' && sentBy(bit)}
              </li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}

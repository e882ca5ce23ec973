import { useState, type ReactElement } from 'react';
import { MAX_COMPARED_RUNS, runLetter, type Comparison } from '#shared/ipc/comparison';
import { Dialog } from '../../controls/Dialog';

interface RunPickerProps extends Pick<Comparison, 'offered'> {
  readonly onPick: (numbers: number[]) => void;
  readonly onClose: () => void;
}

/** Chooses among the runs that the recordings hold. They are lettered in the order of the touches. */
export function RunPicker({ offered, onPick, onClose }: RunPickerProps): ReactElement {
  const [picked, setPicked] = useState<number[]>([]);
  const touch = (number: number): void =>
    setPicked(picked.includes(number) ? picked.filter((other) => other !== number) : [...picked, number]);
  return (
    <Dialog title={`Choose 2 to ${MAX_COMPARED_RUNS} runs`} onClose={onClose}>
      <div className="button-row">
        <button disabled={picked.length < 2} onClick={() => onPick(picked)}>
          Overlay
        </button>
      </div>
      <div className="trend-choices compared-offer">
        {offered.map((name, index) => {
          const place = picked.indexOf(index + 1);
          return (
            <button
              key={index}
              className="trend-signal"
              aria-pressed={place >= 0}
              disabled={place < 0 && picked.length === MAX_COMPARED_RUNS}
              onClick={() => touch(index + 1)}
            >
              {place < 0 ? name : `${runLetter(place)}: ${name}`}
            </button>
          );
        })}
      </div>
    </Dialog>
  );
}

import { useState, type ReactElement } from 'react';
import {
  counted,
  ENGINE_MAXIMA,
  FLIGHT_MAXIMA,
  hoursAndMinutes,
  LONGEST_NOTE,
  removeEntry,
  setNote,
  type Entry,
  type EntryFile,
} from '#shared/ipc/logbook';
import { replayRecording } from '#shared/ipc/replay';
import { shownUnit, type Quantity } from '#shared/signals/units';
import { Confirmation } from '../../controls/Confirmation';
import { Dialog } from '../../controls/Dialog';
import { goTo } from '../../controls/go-to';
import { Keyboard } from '../../controls/Keyboard';
import { ReportButton } from '../../report/ReportButton';
import { send } from '../../store/connection';
import { useCatalogue, useConfig, useViewOnly } from '../../store/topics';
import { viewRecording } from '../trends/view';
import { dateOf, figure, routeOf, runTime, tell } from './words';

const REPLAY_PAGES = { flight: 'flight', ground: 'engine', bench: 'turbine' } as const;

export function EntryDialog({ entry, onClose }: { entry: Entry; onClose: () => void }): ReactElement {
  const [step, setStep] = useState<'note' | 'remove' | 'columns'>();
  const { units } = useConfig();
  const catalogue = useCatalogue();
  const viewOnly = useViewOnly();
  const { id, files } = entry;
  const back = (): void => setStep(undefined);
  if (step === 'note')
    return (
      <Keyboard
        title="Note"
        initial={entry.note}
        maxLength={LONGEST_NOTE}
        onEnter={(text) => void send(setNote, { id, text }).then(tell)}
        onClose={back}
      />
    );
  const unread = files.find(({ remark }) => remark);
  if (step === 'columns' && unread)
    return (
      <Dialog title={unread.title} onClose={back}>
        <p className="logbook-prose">{unread.remark}</p>
      </Dialog>
    );
  if (step === 'remove')
    return (
      <Confirmation
        title="Remove this entry?"
        verb="Remove"
        run={() => send(removeEntry, { id })}
        onClose={back}
      >
        <p>It will no longer count in the totals or in health. Its recording stays.</p>
      </Confirmation>
    );

  const highest = (table: Record<string, readonly [string, Quantity]>, maxima: Entry['maxima']): string =>
    Object.entries(table)
      .filter(([name]) => name in maxima)
      .map(([name, [label, quantity]]) =>
        `${label} ${figure(maxima[name], shownUnit(quantity, units))}`.replaceAll(' ', '\u00a0'),
      )
      .join(', ');
  const lines = [
    [
      routeOf(entry),
      entry.kind === 'flight' &&
        `Block ${hoursAndMinutes(entry.blockS)}, air ${hoursAndMinutes(entry.airborneS)}, ${counted(entry.landings, 'landing')}`,
    ],
    ['Highest', highest(FLIGHT_MAXIMA, entry.maxima)],
    ...entry.engines.flatMap(({ name, kind, starts, runS, fuelUsedL, hours, maxima, faults }) => [
      [
        name,
        [
          counted(starts, 'start'),
          `run ${kind === 'turbine' ? runTime(runS) : hoursAndMinutes(runS)}`,
          fuelUsedL !== null && `fuel ${figure(fuelUsedL, shownUnit('volume', units))}`,
          hours !== null && `${hours.toFixed(1)} h at the end`,
        ]
          .filter(Boolean)
          .join(', '),
      ],
      ['Highest', highest(ENGINE_MAXIMA, maxima)],
      ['Faults', faults.join(', ')],
    ]),
    ...entry.beyondLimits.map(({ signal, label, side, limit, seconds }) => [
      'Limit',
      `${label} ${side} ${figure(limit, catalogue.shownUnit(signal, units))} for ${Math.ceil(seconds)} s`,
    ]),
    ...entry.laneChecks.map(({ engine, lane, changeRpm, beforeRpm, verdict }) => [
      'Lane check',
      `Engine ${engine}, Lane ${lane.toUpperCase()} off: ${changeRpm} rpm from ${beforeRpm}, ${verdict}`,
    ]),
    [
      'Gap',
      entry.unrecordedS > 0 &&
        `The display was off for ${entry.unrecordedS} s, and that fuel is not counted.`,
    ],
    ['Note', entry.note],
  ].filter(([, text]) => text);
  const replay = async ({ name, from }: EntryFile): Promise<void> => {
    const result = await send(replayRecording, { name, t: from });
    if (result.ok) goTo(REPLAY_PAGES[entry.kind]);
    else tell(result);
  };
  const plot = ({ name, from, to }: EntryFile): void => {
    viewRecording(name, { from, to });
    goTo('trends');
  };

  return (
    <Dialog title={`${dateOf(entry)} ${entry.aircraft}`} onClose={onClose}>
      {files.map((file, index) => (
        <div key={index} className="button-row">
          {files.length > 1 && `Part ${index + 1}`}
          <button disabled={viewOnly} onClick={() => void replay(file)}>
            Replay
          </button>
          <button onClick={() => plot(file)}>Trends</button>
          <ReportButton recording={file.name} />
        </div>
      ))}
      {files.length === 0 && <p className="unit">Its recording is no longer on the disk.</p>}
      {lines.map(([label, text], index) => (
        <p key={index} className="logbook-fact">
          <span className="label">{label}</span>
          <span>{text}</span>
        </p>
      ))}
      <div className="button-row">
        <button disabled={viewOnly} onClick={() => setStep('note')}>
          Note
        </button>
        <button disabled={viewOnly} onClick={() => setStep('remove')}>
          Remove
        </button>
        {unread && <button onClick={() => setStep('columns')}>Columns</button>}
      </div>
    </Dialog>
  );
}

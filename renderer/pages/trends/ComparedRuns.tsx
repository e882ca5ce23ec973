import { useEffect, useState, type ReactElement } from 'react';
import type { CommandResult } from '#shared/contract/command';
import {
  compareRuns,
  reportComparison,
  RUN_DASHES,
  runLetter,
  type Comparison,
} from '#shared/ipc/comparison';
import type { Report } from '#shared/ipc/report';
import { Dialog } from '../../controls/Dialog';
import { ReportDialog } from '../../report/ReportDialog';
import { send } from '../../store/connection';
import { showNotice } from '../../store/notice';
import { ComparedChart, RUN_COLOURS } from './ComparedChart';
import { RunPicker } from './RunPicker';

interface ComparedRunsProps {
  readonly recordings: string[];
  readonly onClose: () => void;
}

/** Two to four runs from these recordings, one over another. */
export function ComparedRuns({ recordings, onClose }: ComparedRunsProps): ReactElement {
  const [align, setAlign] = useState<string>();
  const [numbers, setNumbers] = useState<number[]>();
  const [answer, setAnswer] = useState<CommandResult<Comparison>>();
  const [shown, setShown] = useState<string>();
  const [choosing, setChoosing] = useState<'Plot' | 'Align on' | 'Runs'>();
  const [report, setReport] = useState<Report | 'wait'>();

  // Asked once and not again on failure, since each answer costs a reading of every file.
  useEffect(() => {
    let current = true;
    void send(compareRuns, { recordings, runs: numbers, align }).then(
      (result) => current && setAnswer(result),
    );
    return () => {
      current = false;
    };
  }, [recordings, numbers, align]);

  const { offered = [], runs = [], plots = [], alignments = [], alignment } = answer?.ok ? answer.value : {};
  const plot = plots.find(({ title }) => title === shown) ?? plots[0];
  const makeReport = async (): Promise<void> => {
    setReport('wait');
    const result = await send(reportComparison, { recordings, runs: numbers, align });
    setReport(result.ok ? result.value : undefined);
    if (!result.ok) showNotice(result.reason);
  };
  const alignOn = (id: string): void => {
    if (id === alignment) return;
    setAnswer(undefined);
    setAlign(id);
  };
  const overlay = (picked: number[]): void => {
    setChoosing(undefined);
    setAnswer(undefined);
    setNumbers(picked);
  };
  const choices =
    choosing === 'Plot'
      ? plots.map(({ title }) => ({
          label: title,
          chosen: title === plot?.title,
          choose: () => setShown(title),
        }))
      : alignments.map(({ id, label }) => ({ label, chosen: id === alignment, choose: () => alignOn(id) }));

  return (
    <div className="trends">
      <div className="trend-tools">
        <button onClick={onClose}>Back</button>
        <button
          className="trend-set trend-title compared-title"
          disabled={!plot}
          onClick={() => setChoosing('Plot')}
        >
          {plot?.title ?? 'Plot'}
        </button>
        {offered.length > recordings.length && <button onClick={() => setChoosing('Runs')}>Runs</button>}
        <button className="trend-set" disabled={!plot} onClick={() => setChoosing('Align on')}>
          Align
        </button>
        <button disabled={!plot || report === 'wait'} onClick={() => void makeReport()}>
          {report === 'wait' ? 'Wait…' : 'Report'}
        </button>
      </div>
      {plot ? (
        <ComparedChart plot={plot} />
      ) : (
        <p className="trend-message">
          {!answer
            ? 'Reading the recordings…'
            : answer.ok
              ? 'These runs have no signals to compare.'
              : answer.reason}
        </p>
      )}
      <ul className="compared-runs">
        {runs.map(({ name, simulated }, run) => (
          <li key={run} style={{ color: RUN_COLOURS[run] }}>
            <svg width="30" height="8" aria-hidden>
              <path d="M0 4H30" stroke="currentColor" strokeWidth={2} strokeDasharray={RUN_DASHES[run]} />
            </svg>{' '}
            <b>{runLetter(run)}</b> {simulated && <span className="mode">SIMULATION</span>} {name}
          </li>
        ))}
        {plot?.notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
      {choosing === 'Runs' && (
        <RunPicker offered={offered} onPick={overlay} onClose={() => setChoosing(undefined)} />
      )}
      {choosing && choosing !== 'Runs' && (
        <Dialog title={choosing} onClose={() => setChoosing(undefined)}>
          <div className="trend-choices">
            {choices.map(({ label, chosen, choose }, index) => (
              <button
                key={index}
                className="trend-signal"
                aria-pressed={chosen}
                onClick={() => {
                  choose();
                  setChoosing(undefined);
                }}
              >
                {label}
              </button>
            ))}
          </div>
        </Dialog>
      )}
      {typeof report === 'object' && <ReportDialog report={report} onClose={() => setReport(undefined)} />}
    </div>
  );
}

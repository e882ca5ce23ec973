import { useState, type ReactElement } from 'react';
import {
  addFromDrives,
  askEntries,
  counted,
  ENTRIES_PER_PAGE,
  exportLogbook,
  hoursAndMinutes,
  type Entry,
} from '#shared/ipc/logbook';
import { askDestinations } from '#shared/ipc/recordings';
import { Picker } from '../../controls/Picker';
import { IconButton } from '../../replay/IconButton';
import { useResult } from '../../store/answer';
import { send } from '../../store/connection';
import { useUnit, useViewOnly } from '../../store/topics';
import { useLatestResult } from '../trends/useLatestResult';
import { EntryDialog } from './EntryDialog';
import { Unanswered } from './Unanswered';
import { dateOf, figure, routeOf, runTime, tell } from './words';

const HEADINGS = ['Start', 'Route', 'Run', 'Block', 'Air', 'Landings', 'Fuel', 'Hours'];
const NO_DEMOS = 'No demo has been run to its end yet.';
const NO_ENTRIES =
  'There are no entries yet. Each engine run makes one by itself. Add logs brings in G3X and SkyView logs from a drive.';

export function Entries({ demos, revision }: { demos: boolean; revision: number }): ReactElement {
  const [page, setPage] = useState(0);
  const [chosen, setChosen] = useState<string>();
  const [exporting, setExporting] = useState(false);
  const viewOnly = useViewOnly();
  const volume = useUnit('volume');
  const result = useResult(
    askEntries,
    { demos, first: page * ENTRIES_PER_PAGE, count: ENTRIES_PER_PAGE },
    { revision },
  );
  if (!result?.ok) return <Unanswered result={result} />;
  const { entries, totals, troubles } = result.value;
  const pages = Math.max(1, Math.ceil(totals.entries / ENTRIES_PER_PAGE));
  // The only entry of the last page has been removed.
  if (page >= pages) setPage(pages - 1);
  const entry = entries.find(({ id }) => id === chosen);
  return (
    <>
      <div className="logbook-row label">
        {HEADINGS.map((heading) => (
          <span key={heading}>{heading}</span>
        ))}
      </div>
      <div key={page} className="logbook-scroll" data-moving>
        {troubles.map((trouble) => (
          <p key={trouble} className="unit">
            {trouble}
          </p>
        ))}
        {totals.entries === 0 && <p className="logbook-message">{demos ? NO_DEMOS : NO_ENTRIES}</p>}
        {entries.map((each) => (
          <Row key={each.id} entry={each} onClick={() => setChosen(each.id)} />
        ))}
      </div>
      <div className="logbook-tools">
        <button disabled={viewOnly} onClick={() => void send(addFromDrives, {}).then(tell)}>
          Add logs
        </button>
        <button disabled={viewOnly} onClick={() => setExporting(true)}>
          Export
        </button>
        <span className="logbook-totals">
          {[
            counted(totals.entries, 'entry', 'entries'),
            `run ${hoursAndMinutes(totals.runS)}`,
            `block ${hoursAndMinutes(totals.blockS)}`,
            `air ${hoursAndMinutes(totals.airborneS)}`,
            counted(totals.landings, 'landing'),
            counted(totals.starts, 'start'),
            figure(totals.fuelUsedL, volume),
          ]
            .map((total) => total.replace(' ', '\u00a0'))
            .join(', ')}
        </span>
        <IconButton icon="earlier" label="Newer" disabled={page === 0} onClick={() => setPage(page - 1)} />
        {page + 1}/{pages}
        <IconButton
          icon="later"
          label="Older"
          disabled={page + 1 >= pages}
          onClick={() => setPage(page + 1)}
        />
      </div>
      {entry && <EntryDialog entry={entry} onClose={() => setChosen(undefined)} />}
      {exporting && <Export demos={demos} onClose={() => setExporting(false)} />}
    </>
  );
}

function Row({ entry, onClick }: { entry: Entry; onClick: () => void }): ReactElement {
  const { kind, engines, beyondLimits } = entry;
  const flew = kind === 'flight';
  const [volume, temperature] = [useUnit('volume'), useUnit('temperature')];
  const remarks = [
    entry.aircraft,
    ...engines
      .filter((engine) => engine.kind === 'turbine')
      .map(
        ({ name, starts, runS, maxima }) =>
          `${name}: ${counted(starts, 'start')}, ${runTime(runS)}, peak ${figure(maxima.egt, temperature)}`,
      ),
    beyondLimits.some(({ routine }) => !routine) && 'Beyond limits',
    engines.some(({ faults }) => faults.length > 0) && 'Faults',
    entry.note,
  ];
  return (
    <button className="logbook-row" onClick={onClick}>
      <b>{dateOf(entry)}</b>
      <span>{routeOf(entry)}</span>
      <span>{hoursAndMinutes(Math.max(0, ...engines.map(({ runS }) => runS)))}</span>
      <span>{entry.blockS > 0 && hoursAndMinutes(entry.blockS)}</span>
      <span>{flew && hoursAndMinutes(entry.airborneS)}</span>
      <span>{flew && entry.landings}</span>
      <span>{figure(entry.fuelUsedL, volume)}</span>
      <span>{entry.engineHours?.toFixed(1)}</span>
      <small className="unit">{remarks.filter(Boolean).join(' · ')}</small>
    </button>
  );
}

function Export({ demos, onClose }: { demos: boolean; onClose: () => void }): ReactElement {
  const places = useLatestResult(askDestinations, {}, { repeat: true });
  return (
    <Picker
      title="Export as CSV to"
      options={places?.ok ? places.value.map(({ label, folder }) => ({ label, value: folder })) : []}
      onPick={(folder) => void send(exportLogbook, { demos, folder }).then(tell)}
      onClose={onClose}
    />
  );
}

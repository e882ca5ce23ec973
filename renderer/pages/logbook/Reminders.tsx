import { useState, type ReactElement } from 'react';
import { counted } from '#shared/ipc/logbook';
import {
  askMaintenance,
  dropReminder,
  LONGEST_TITLE,
  markDone,
  reminderSchema,
  saveReminder,
  type EngineTotals,
  type Reminder,
  type ReminderStatus,
} from '#shared/ipc/maintenance';
import { Confirmation } from '../../controls/Confirmation';
import { Dialog } from '../../controls/Dialog';
import { Keyboard } from '../../controls/Keyboard';
import { Keypad } from '../../controls/Keypad';
import { Picker } from '../../controls/Picker';
import { useResult } from '../../store/answer';
import { send } from '../../store/connection';
import { showNotice } from '../../store/notice';
import { useViewOnly } from '../../store/topics';
import { Unanswered } from './Unanswered';
import { tell } from './words';

const FIELDS = {
  title: 'What',
  engine: 'Engine',
  everyHours: 'Every, hours',
  dueHours: 'Due at hours',
  everyStarts: 'Every, starts',
  dueInStarts: 'Due in starts',
  everyMonths: 'Every, months',
  dueDate: 'Due on (yyyy-mm-dd)',
} as const;
type Field = keyof typeof FIELDS;

function wanted(field: Field): string {
  if (field === 'title' || field === 'engine') return 'a name';
  if (field === 'dueDate') return 'a date such as 2030-04-30';
  return field.endsWith('Hours') ? 'a number up to 100000' : 'a smaller, whole number';
}

type Draft = Reminder & { readonly id?: string };

export function Reminders({ revision }: { revision: number }): ReactElement {
  const result = useResult(askMaintenance, {}, { revision });
  const [draft, setDraft] = useState<Draft>();
  const [doing, setDoing] = useState<ReminderStatus>();
  const [dropping, setDropping] = useState<ReminderStatus>();
  const viewOnly = useViewOnly();
  if (!result?.ok) return <Unanswered result={result} />;
  const { engines, reminders } = result.value;
  return (
    <>
      <div className="logbook-scroll" data-moving>
        {reminders.length === 0 && (
          <p className="logbook-message">
            There are no reminders yet. One falls due by engine hours, starts or date, and is shown at
            power-up when it is near.
          </p>
        )}
        {reminders.map((reminder) => (
          <div key={reminder.id} className="logbook-tools logbook-reminder" data-state={reminder.state}>
            <span>
              <b>{reminder.title}</b> <em>{reminder.when}</em>
              {reminder.done.map(({ date, hours, note }, index) => (
                <p key={index} className="unit">
                  Done on {date}
                  {hours !== null && ` at ${hours.toFixed(1)} h`}. {note}
                </p>
              ))}
            </span>
            <button disabled={viewOnly} onClick={() => setDoing(reminder)}>
              Done
            </button>
            <button disabled={viewOnly} onClick={() => setDraft(reminder)}>
              Edit
            </button>
            <button disabled={viewOnly} onClick={() => setDropping(reminder)}>
              End
            </button>
          </div>
        ))}
      </div>
      <div className="logbook-tools">
        <button
          disabled={viewOnly}
          onClick={() => setDraft({ title: 'Oil change', engine: engines[0]?.engine })}
        >
          New reminder
        </button>
        <span className="logbook-totals">
          {engines
            .map(
              ({ engine, hours, starts }) => `${engine}: ${hours.toFixed(1)} h, ${counted(starts, 'start')}`,
            )
            .join(' · ')}
        </span>
      </div>
      {draft && <Editor draft={draft} engines={engines} onChange={setDraft} />}
      {doing && (
        <Keyboard
          title={`${doing.title} done today. Note`}
          onEnter={(note) => void send(markDone, { id: doing.id, note }).then(tell)}
          onClose={() => setDoing(undefined)}
        />
      )}
      {dropping && (
        <Confirmation
          title={`End "${dropping.title}"?`}
          verb="End"
          run={() => send(dropReminder, { id: dropping.id })}
          onClose={() => setDropping(undefined)}
        >
          <p>It will not fall due again. The record of when it was done stays.</p>
        </Confirmation>
      )}
    </>
  );
}

interface EditorProps {
  readonly draft: Draft;
  readonly engines: readonly EngineTotals[];
  /** With no draft, it closes. */
  readonly onChange: (draft?: Draft) => void;
}

function Editor({ draft, engines, onChange }: EditorProps): ReactElement {
  const [field, setField] = useState<Field>();
  const save = async (): Promise<void> => {
    const [wrong] = reminderSchema.safeParse(draft).error?.issues[0]?.path ?? [];
    if (wrong) {
      showNotice(`"${FIELDS[wrong as Field]}" needs ${wanted(wrong as Field)}.`);
      return;
    }
    const result = await send(saveReminder, { id: draft.id, reminder: draft });
    if (result.ok) onChange();
    else tell(result);
  };
  if (field) {
    const asking = { title: FIELDS[field], onClose: () => setField(undefined) };
    const set = (value: string | number): void =>
      onChange({ ...draft, [field]: value === 0 || value === '' ? undefined : value });
    if (field === 'engine')
      return (
        <Picker
          {...asking}
          options={engines.map(({ engine }) => ({ value: engine, label: engine }))}
          onPick={set}
        />
      );
    if (field === 'title' || field === 'dueDate')
      return <Keyboard {...asking} initial={draft[field]} maxLength={LONGEST_TITLE} onEnter={set} />;
    return <Keypad {...asking} min={0} onEnter={set} />;
  }
  return (
    <Dialog title="Reminder" onClose={() => onChange()}>
      <div className="logbook-fields">
        {(Object.keys(FIELDS) as Field[]).map((name) => (
          <button key={name} onClick={() => setField(name)}>
            <span className="label">{FIELDS[name]}</span> {draft[name] ?? '–'}
          </button>
        ))}
      </div>
      <button onClick={() => void save()}>Save</button>
    </Dialog>
  );
}

import type { ReactElement } from 'react';
import { listFor } from '#shared/checklists/parse';
import type { Alert } from '#shared/monitor/alert';
import { openForAlert, useChecklists } from './progress';
import './checklists.css';

/** Opens the list of the first of these alerts that has one. The page never changes by itself. */
export function ChecklistOffer({ alerts }: { readonly alerts: readonly Alert[] }): ReactElement | null {
  const lists = useChecklists();
  const [list] = alerts.flatMap(({ text, level }) =>
    level === 'advisory' ? [] : (listFor(text, lists) ?? []),
  );
  if (!list) return null;
  return (
    <button
      className="checklist-offer"
      aria-label={`Checklist: ${list.title}`}
      onClick={() => openForAlert(list)}
    >
      <span className="label">Checklist</span>
      <span>{list.title}</span>
    </button>
  );
}

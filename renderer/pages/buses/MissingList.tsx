import type { ReactElement } from 'react';
import { missingSignals, type MissingSignal } from '#shared/diagnostics/missing';
import { askSignalAges, installationTopic } from '#shared/ipc/status';
import { findProtocol } from '#shared/protocols/registry/index';
import { LIFETIME } from '#shared/signals/signal';
import { useAnswer } from '../../store/answer';
import { useTelemetry } from '../../store/store';
import { useCatalogue, useTopic } from '../../store/topics';
import { Row, Table } from './Table';
import { ageText } from './words';

const HEADINGS = ['Signal', 'Label', 'Last came'];
const AGE_PERIOD_MS = 1000;

/** As things stand at each render: the page renders at least once a second. */
export function useMissing(): MissingSignal[] {
  const { protocols } = useTopic(installationTopic);
  const heard = new Map(
    [...useTelemetry.getState().readings].map(([signal, { status }]) => [signal, status]),
  );
  return protocols.flatMap((id) => {
    const protocol = findProtocol(id);
    return protocol ? missingSignals(protocol, heard) : [];
  });
}

export function MissingList({ missing }: { readonly missing: readonly MissingSignal[] }): ReactElement {
  const catalogue = useCatalogue();
  const ages = useAnswer(askSignalAges, {}, { periodMs: AGE_PERIOD_MS });
  const whenEmpty =
    useTopic(installationTopic).protocols.length > 0
      ? 'Every expected message is arriving.'
      : 'With no links, no message is expected.';
  const lastCame = ({ signal, stopped }: MissingSignal): string => {
    const age = ages?.[signal];
    if (stopped) return age === undefined ? '' : `${ageText(age)} ago`;
    return catalogue.describe(signal)?.lifetimeMs === LIFETIME.onceAMinute
      ? 'never; it is sent once a minute'
      : 'never';
  };
  return (
    <Table name="Missing messages" headings={HEADINGS} whenEmpty={whenEmpty}>
      {missing.map((entry) => (
        <Row key={entry.signal} cells={[entry.signal, catalogue.label(entry.signal), lastCame(entry)]} />
      ))}
    </Table>
  );
}

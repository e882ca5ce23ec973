import { useMemo, type ReactElement } from 'react';
import { catalogueOf } from '#shared/config/catalogue';
import { linkId, type LinkConfig } from '#shared/config/links';
import { probesTopic, setupTopic, type Probe } from '#shared/ipc/setup';
import { frameCountsTopic, linksTopic } from '#shared/ipc/status';
import type { Catalogue } from '#shared/signals/catalogue';
import { hasValue, type Reading } from '#shared/signals/reading';
import { formatNumber, toUnit } from '#shared/signals/units';
import { WithCode } from '../../../controls/WithCode';
import { useTelemetry } from '../../../store/store';
import { useConfig, useFeedValid, useTopic } from '../../../store/topics';

/** The trial's report or, for a link that the run holds, the run's own. */
function useProbe(link: LinkConfig): Probe | undefined {
  const id = linkId(link);
  const connected = useTelemetry((state) => state.connected);
  const tried = useTopic(probesTopic)[id];
  const running = useTopic(linksTopic).find((status) => status.id.endsWith(`:${link.address}`));
  const decoded = useTopic(frameCountsTopic)[id]?.decoded ?? 0;
  if (!connected) return { decoded: 0, readings: {}, finding: { problem: 'Crosscheck is not answering' } };
  if (tried || !running) return tried;
  if (running.id !== id)
    return { decoded, readings: {}, finding: { problem: 'Another link holds this port until you save' } };
  const finding =
    running.state === 'up' ? undefined : { problem: running.reason ?? '', remedy: running.remedy };
  return { decoded, readings: {}, finding };
}

function Sample({
  signal,
  reading,
  catalogue,
}: {
  signal: string;
  reading: Reading;
  catalogue: Catalogue;
}): ReactElement | null {
  const unit = catalogue.shownUnit(signal, useConfig().units);
  if (!useFeedValid() || !hasValue(reading)) return null;
  return (
    <span>
      <small>{catalogue.label(signal)}</small>{' '}
      <span data-signal={signal} data-status={reading.status}>
        {reading.text ?? formatNumber(toUnit(reading.value, unit), unit.step)}
      </span>{' '}
      <small>{unit.symbol}</small>
    </span>
  );
}

/** What is arriving on a link just now, or why nothing is. */
export function Heard({ link }: { link: LinkConfig }): ReactElement {
  const { decoded = 0, readings = {}, finding } = useProbe(link) ?? {};
  const onScreen = useConfig();
  const saved = useTopic(setupTopic)?.config ?? onScreen;
  // The link may not be saved yet, and may name signals of its own.
  const catalogue = useMemo(() => catalogueOf({ ...saved, links: [link] }), [saved, link]);
  return (
    <div className="setup-heard">
      {finding ? (
        <>
          <strong data-heard="false">{finding.problem}</strong>
          <small>
            <WithCode text={finding.remedy} />
          </small>
        </>
      ) : (
        <strong data-heard={decoded > 0 || undefined}>
          {decoded > 0 ? `Receiving: ${decoded} frames` : 'Listening'}
        </strong>
      )}
      {Object.entries(readings).map(([signal, reading]) => (
        <Sample key={signal} signal={signal} reading={reading} catalogue={catalogue} />
      ))}
    </div>
  );
}

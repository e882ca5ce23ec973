import { useEffect, useState, type ReactElement } from 'react';
import { linksTopic, modeTopic } from '#shared/ipc/status';
import { MarkButton } from '../replay/MarkButton';
import { useFromReadings } from '../store/signals';
import { useTelemetry } from '../store/store';
import { useTopic } from '../store/topics';
import { Annunciator } from './Annunciator';
import { DisplayMenu } from './DisplayMenu';
import { TerrainInhibit } from './TerrainInhibit';

export function StatusBar(): ReactElement {
  const mode = useTopic(modeTopic);
  const viewOnly = useTelemetry(({ client }) => client?.viewOnly);
  return (
    <header className="status-bar">
      <Annunciator />
      {mode !== null && mode !== 'live' && <strong className="mode">{mode.toUpperCase()}</strong>}
      {viewOnly && <span className="label">View only</span>}
      <LinkSummary />
      <TerrainInhibit />
      <MarkButton />
      <DisplayMenu />
      <Clock />
    </header>
  );
}

function LinkSummary(): ReactElement | null {
  const links = useTopic(linksTopic);
  const connected = useTelemetry((state) => state.connected);
  if (links.length === 0 || !connected) return null;
  const up = links.filter(({ state }) => state === 'up').length;
  const hasFailed = links.some(({ state, opening }) => state !== 'up' && !opening);
  const isOpening = !hasFailed && up < links.length;
  return (
    <span className="status-item" data-healthy={isOpening ? undefined : !hasFailed}>
      <span className="label">Links</span>
      {up}/{links.length}
    </span>
  );
}

const hoursAndMinutes = (epochMs: number): string => new Date(epochMs).toISOString().slice(11, 16);

/** GPS time where there is any, since a panel PC's own clock may be wrong. A replay never shows today's time. */
function Clock(): ReactElement | null {
  const replaying = useTopic(modeTopic) === 'replay';
  const gpsTime = useFromReadings((get) => {
    const { value } = get('flight.utc');
    return value === null ? null : hoursAndMinutes(value * 1000);
  });
  const [ownTime, setOwnTime] = useState(() => hoursAndMinutes(Date.now()));
  useEffect(() => {
    const timer = setInterval(() => setOwnTime(hoursAndMinutes(Date.now())), 1000);
    return () => clearInterval(timer);
  }, []);
  return gpsTime === null && replaying ? null : <time className="clock">{gpsTime ?? ownTime}Z</time>;
}

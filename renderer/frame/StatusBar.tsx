import { useEffect, useState, type ReactElement } from 'react';
import { linksTopic, modeTopic } from '#shared/ipc/status';
import { MarkButton } from '../replay/MarkButton';
import { useTelemetry } from '../store/store';
import { useTopic } from '../store/topics';
import { Annunciator } from './Annunciator';
import { DisplayMenu } from './DisplayMenu';

export function StatusBar(): ReactElement {
  const mode = useTopic(modeTopic);
  const viewOnly = useTelemetry(({ client }) => client?.viewOnly);
  return (
    <header className="status-bar">
      <Annunciator />
      {mode !== null && mode !== 'live' && <strong className="mode">{mode.toUpperCase()}</strong>}
      {viewOnly && <span className="label">View only</span>}
      <LinkSummary />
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
  return (
    <span className="status-item" data-healthy={up === links.length}>
      <span className="label">Links</span>
      {up}/{links.length}
    </span>
  );
}

function Clock(): ReactElement {
  const read = (): string => new Date().toISOString().slice(11, 16);
  const [time, setTime] = useState(read);
  useEffect(() => {
    const timer = setInterval(() => setTime(read), 1000);
    return () => clearInterval(timer);
  }, []);
  return <time className="clock">{time}Z</time>;
}

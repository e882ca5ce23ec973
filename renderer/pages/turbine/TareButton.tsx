import type { ReactElement } from 'react';
import { modeTopic } from '#shared/ipc/status';
import { tareChannel } from '#shared/monitor/channels/messages';
import { thrustChannel } from '#shared/monitor/channels/options';
import { act } from '../../store/connection';
import { useConfig, useTopic, useViewOnly } from '../../store/topics';
import type { EngineProps } from './engines';

/** Zeroes the engine's measured thrust, if it has a load cell. */
export function TareButton({ engine }: EngineProps): ReactElement | null {
  const channel = thrustChannel(useConfig(), engine.number);
  const isReplay = useTopic(modeTopic) === 'replay';
  if (useViewOnly() || isReplay || channel?.signal === undefined) return null;
  return <button onClick={() => act(tareChannel, { name: channel.name })}>Tare</button>;
}

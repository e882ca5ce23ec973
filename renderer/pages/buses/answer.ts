import { useEffect, useState } from 'react';
import type { Command } from '#shared/ipc/command';
import { send } from '../../store/connection';
import { useTelemetry } from '../../store/store';

/**
 * Keeps asking main, one question at a time, for as long as the component is in view. There is no answer while
 * main is silent. With no `periodMs` it stops asking, and keeps the last answer.
 */
export function useAnswer<Payload, Result>(
  command: Command<Payload, Result>,
  payload: Payload,
  periodMs: number | undefined,
): Result | undefined {
  const [answer, setAnswer] = useState<Result>();
  const connected = useTelemetry((state) => state.connected);
  const question = JSON.stringify(payload);

  useEffect(() => {
    if (periodMs === undefined || !connected) return;
    let timer: number | undefined;
    let wanted = true;
    const ask = async (): Promise<void> => {
      const result = await send(command, JSON.parse(question) as Payload);
      if (!wanted) return;
      setAnswer(result.ok ? result.value : undefined);
      timer = setTimeout(() => void ask(), periodMs);
    };
    void ask();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [command, question, periodMs, connected]);

  return connected || periodMs === undefined ? answer : undefined;
}

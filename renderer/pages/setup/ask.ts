import { useEffect, useState } from 'react';
import type { Command } from '#shared/ipc/command';
import { send } from '../../store/connection';
import { showNotice } from '../../store/notice';

/** Ports and drives come and go while their list is on screen. */
export const WATCH_PERIOD_MS = 2000;

/** Main's answer to a question. It is asked again every `periodMs`, and whenever `revision` changes. */
export function useAnswer<Result>(
  command: Command<object, Result>,
  periodMs?: number,
  revision = 0,
): Result | undefined {
  const [answer, setAnswer] = useState<Result>();
  useEffect(() => {
    let wanted = true;
    let timer: number | undefined;
    const ask = async (): Promise<void> => {
      const result = await send(command, {});
      if (!wanted) return;
      if (result.ok) setAnswer(result.value);
      // A question that came between two runs is simply asked again.
      if (periodMs !== undefined || !result.ok)
        timer = setTimeout(() => void ask(), periodMs ?? WATCH_PERIOD_MS);
    };
    void ask();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [command, periodMs, revision]);
  return answer;
}

/** Sends a command, shows a refusal, and tells whether it was carried out. */
export async function attempt<Payload, Result>(
  command: Command<Payload, Result>,
  payload: Payload,
  done?: (result: Result) => void,
): Promise<boolean> {
  const result = await send(command, payload);
  if (result.ok) done?.(result.value);
  else showNotice(result.reason);
  return result.ok;
}

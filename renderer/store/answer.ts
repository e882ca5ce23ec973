import { useEffect, useState } from 'react';
import type { Command, CommandResult } from '#shared/contract/command';
import { send } from './connection';
import { useTelemetry } from './store';

/** A question that came between two runs is simply asked again. */
const RETRY_MS = 1000;

export interface AskOptions {
  /** Asks again this long after each answer. */
  readonly periodMs?: number;
  /** Stops asking, and keeps the last answer. */
  readonly paused?: boolean;
  /** Asks again at once when this changes. */
  readonly revision?: number;
}

/** Main's answer to a question, for as long as the component is in view. There is none while main is silent. */
export function useAnswer<Payload, Result>(
  command: Command<Payload, Result>,
  payload: Payload,
  options: AskOptions = {},
): Result | undefined {
  const result = useResult(command, payload, options);
  return result?.ok ? result.value : undefined;
}

/** The same, or the reason why there is no answer. */
export function useResult<Payload, Result>(
  command: Command<Payload, Result>,
  payload: Payload,
  { periodMs, paused = false, revision }: AskOptions = {},
): CommandResult<Result> | undefined {
  const [answer, setAnswer] = useState<CommandResult<Result>>();
  const connected = useTelemetry((state) => state.connected);
  const question = JSON.stringify(payload);

  useEffect(() => {
    if (paused || !connected) return;
    let timer: number | undefined;
    let wanted = true;
    const ask = async (): Promise<void> => {
      const result = await send(command, JSON.parse(question) as Payload);
      if (!wanted) return;
      setAnswer(result);
      if (periodMs !== undefined || !result.ok) timer = setTimeout(() => void ask(), periodMs ?? RETRY_MS);
    };
    void ask();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [command, question, periodMs, paused, revision, connected]);

  // Only an answer that is asked for over and over goes out of date.
  return connected || paused || periodMs === undefined ? answer : undefined;
}

import { useEffect, useState } from 'react';
import type { Command, CommandResult } from '#shared/ipc/command';
import { send } from '../../store/connection';

const ASK_AGAIN_MS = 1000;

export interface AskOptions {
  /** Asks again each second. */
  readonly repeat?: boolean;
  /** An answer is kept on show until the next one comes, unless this has changed. */
  readonly subject?: string;
}

/** Main's answer to a question, which is asked again when it changes or fails. */
export function useAnswer<Payload, Result>(
  command: Command<Payload, Result>,
  payload: Payload,
  { repeat = false, subject = '' }: AskOptions = {},
): CommandResult<Result> | undefined {
  const [answer, setAnswer] = useState<{ subject: string; result: CommandResult<Result> }>();
  const question = JSON.stringify(payload);
  useEffect(() => {
    let current = true;
    let timer: number | undefined;
    const ask = async (): Promise<void> => {
      const result = await send(command, JSON.parse(question) as Payload);
      if (!current) return;
      setAnswer({ subject, result });
      if (repeat || !result.ok) timer = setTimeout(() => void ask(), ASK_AGAIN_MS);
    };
    void ask();
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [command, question, repeat, subject]);
  return answer?.subject === subject ? answer.result : undefined;
}

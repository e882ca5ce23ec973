import { useEffect, useRef, useState } from 'react';
import type { Command, CommandResult } from '#shared/contract/command';
import { send } from '../../store/connection';

const ASK_AGAIN_MS = 1000;

export interface AskOptions {
  /** Asks again each second. */
  readonly repeat?: boolean;
  /** An answer is kept on show until the next one comes, unless this has changed. */
  readonly subject?: string;
}

/** Main's newest answer or refusal to a question that keeps changing, as a chart's window does. A failed one is asked again. */
export function useLatestResult<Payload, Result>(
  command: Command<Payload, Result>,
  payload: Payload,
  { repeat = false, subject = '' }: AskOptions = {},
): CommandResult<Result> | undefined {
  const [answer, setAnswer] = useState<{ turn: number; subject: string; result: CommandResult<Result> }>();
  const turns = useRef(0);
  const question = JSON.stringify(payload);
  useEffect(() => {
    let current = true;
    let timer: number | undefined;
    const ask = async (): Promise<void> => {
      const turn = ++turns.current;
      const result = await send(command, JSON.parse(question) as Payload);
      // An answer to an earlier question still shows, or a slow machine would never draw a window that moves.
      setAnswer((last) => (last && last.turn > turn ? last : { turn, subject, result }));
      if (current && (repeat || !result.ok)) timer = setTimeout(() => void ask(), ASK_AGAIN_MS);
    };
    void ask();
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [command, question, repeat, subject]);
  return answer?.subject === subject ? answer.result : undefined;
}

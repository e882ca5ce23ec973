// An object that lives on a thread of its own, and whose methods main calls.
import { parentPort, type Worker } from 'node:worker_threads';
import { InputError, messageOf, Refusal } from '#shared/errors';
import { logEntry } from '../../field-log/field-log';

const ENDED = 'The run has ended.';

interface Call {
  readonly id: number;
  readonly method: string;
  readonly args: readonly unknown[];
}

type Message<News> =
  | { readonly news: News }
  | { readonly id: number; readonly value: unknown }
  | { readonly id: number; readonly reason: string; readonly stack?: string };

type Methods<Host> = Record<keyof Host, (...args: never[]) => unknown>;

export interface RemoteListener<News> {
  news(news: News): void;
  /** The thread has died, and all that it was doing with it. */
  failed(reason: string): void;
}

/** The thread's end. The host is given a function by which to tell main what main has not asked. */
export function answerCalls<Host extends Methods<Host>>(
  create: (tell: (news: unknown) => void) => Host,
): void {
  const post = (message: Message<unknown>): void => parentPort?.postMessage(message);
  const host = create((news) => post({ news }));
  const answer = async ({ id, method, args }: Call): Promise<void> => {
    try {
      post({ id, value: await host[method as keyof Host](...(args as never[])) });
    } catch (error) {
      const isOurFault = error instanceof Error && !(error instanceof Refusal || error instanceof InputError);
      post({ id, reason: messageOf(error), stack: isOurFault ? error.stack : undefined });
    }
  };
  parentPort?.on('message', (call: Call) => void answer(call));
}

/** Main's end. The thread starts when it is first needed, and again if it is needed after it has died. */
export class Remote<Host extends Methods<Host>, News = never> {
  listener: RemoteListener<News> | undefined;
  /** Its thread has been needed at some time. */
  wasNeeded = false;
  private worker: Worker | undefined;
  private readonly calls = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private nextId = 0;
  private hasEnded = false;

  constructor(
    private readonly startThread: () => Worker,
    /** What the thread's death means to the user. */
    private readonly failure: string,
  ) {}

  call<Method extends keyof Host & string>(
    method: Method,
    ...args: Parameters<Host[Method]>
  ): Promise<Awaited<ReturnType<Host[Method]>>> {
    if (this.hasEnded) return Promise.reject(new Refusal(ENDED));
    const id = this.nextId++;
    this.wasNeeded = true;
    (this.worker ??= this.start()).postMessage({ id, method, args } satisfies Call);
    return new Promise((resolve, reject) => this.calls.set(id, { resolve, reject }));
  }

  /** For good: a call that comes late starts no thread that would outlive the run. */
  close(): void {
    this.hasEnded = true;
    this.interrupt(ENDED);
  }

  /** Ends the thread, and refuses the calls that it had not answered. */
  interrupt(reason: string): void {
    // Not awaited: the thread may be stuck in a read from a dead disk.
    void this.worker?.terminate();
    this.forget(reason);
  }

  private start(): Worker {
    const worker = this.startThread();
    worker.on('message', (message: Message<News>) => worker === this.worker && this.receive(message));
    worker.on('error', (error) => {
      if (worker !== this.worker) return;
      const reason = `${this.failure}: ${messageOf(error)}`;
      this.forget(reason);
      this.listener?.failed(reason);
    });
    return worker;
  }

  private receive(message: Message<News>): void {
    if ('news' in message) return this.listener?.news(message.news);
    const call = this.calls.get(message.id);
    this.calls.delete(message.id);
    if ('stack' in message && message.stack) logEntry('worker', message.stack);
    if ('reason' in message) call?.reject(new Refusal(message.reason));
    else call?.resolve(message.value);
  }

  private forget(reason: string): void {
    this.worker = undefined;
    for (const call of this.calls.values()) call.reject(new Refusal(reason));
    this.calls.clear();
  }
}

import { MAX_PAGE_ERROR, reportPageError } from '#shared/ipc/support';
import { send } from './connection';

const RETRY_MS = 1000;
const MAX_WAITING = 10;

/** A fault in drawing comes again at every frame, and goes to main once a second at most. */
const waiting = new Set<string>();

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { stack = '' } = error;
  // Only Chromium starts a stack with the message.
  return stack.startsWith(error.name) ? stack : `${String(error)}\n${stack}`;
}

async function deliver(text: string): Promise<void> {
  const { ok } = await send(reportPageError, { text });
  setTimeout(() => (ok ? waiting.delete(text) : void deliver(text)), RETRY_MS);
}

/** Puts an error in main's field log, as soon as there is a connection. */
export function logPageError(error: unknown): void {
  const text = `${location.hash} ${describe(error)}`.trimStart().slice(0, MAX_PAGE_ERROR);
  if (waiting.has(text) || waiting.size >= MAX_WAITING) return;
  waiting.add(text);
  void deliver(text);
}

export function logUncaughtErrors(): void {
  // A web worker's error arrives with its place, and no object.
  window.addEventListener('error', ({ error, message, filename, lineno, colno }) =>
    logPageError(error ?? `${message}\nat ${filename}:${lineno}:${colno}`),
  );
  window.addEventListener('unhandledrejection', ({ reason }) => logPageError(reason));
}

/** Shuts down in order on a signal, and keeps the process alive through a stray error: it may have an engine to stop. */
export function guardProcess(shutDown: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, shutDown);
  process.on('uncaughtException', (error) => console.error('crosscheck:', error));
  // With its terminal gone, reporting an error would raise the next one.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

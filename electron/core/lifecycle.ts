import { logFault } from '../field-log/field-log';

/** Calling it again installs the handlers afresh, over any that native code has put in their place. */
export function catchSignals(shutDown: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.off(signal, shutDown).on(signal, shutDown);
}

/** Shuts down in order on a signal, and keeps the process alive through a stray error: it may have an engine to stop. */
export function guardProcess(shutDown: () => void): void {
  catchSignals(shutDown);
  process.on('uncaughtException', (error) => logFault('main', error));
  process.on('unhandledRejection', (error) => logFault('main', error));
  // With its terminal gone, reporting an error would raise the next one.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

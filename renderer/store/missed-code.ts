import { useTelemetry } from './store';

/**
 * A part of the page whose code was asked for while the network was down stays failed, since a browser never asks twice.
 * So the page is loaded again with the next connection, which holds no control that a reload could drop.
 */
export function reloadAfterMissedCode(): void {
  window.addEventListener(
    'vite:preloadError',
    () => useTelemetry.subscribe(({ client }, before) => client !== before.client && location.reload()),
    { once: true },
  );
}

import { findProtocol } from '#shared/protocols/registry/index';

/** `rotax=slcan:/dev/ttyACM0` is at `slcan:/dev/ttyACM0`. */
export function placeOf(link: string): string {
  return link.slice(link.indexOf('=') + 1);
}

/** Short enough for a button or a column: `rotax ttyACM0`. */
export function shortNameOf(link: string): string {
  return link.replace(/=.*[:/\\]/, ' ');
}

export function titleOf(protocol: string): string {
  return findProtocol(protocol)?.title ?? protocol;
}

export function ageText(ms: number): string {
  if (ms < 10_000) return `${(ms / 1000).toFixed(1)} s`;
  return ms < 600_000 ? `${Math.round(ms / 1000)} s` : `${Math.round(ms / 60_000)} min`;
}

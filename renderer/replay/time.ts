const pad = (part: number): string => String(part).padStart(2, '0');

/** `4:05`, or `1:04:05` from an hour on. */
export function elapsed(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${hours > 0 ? `${hours}:${pad(minutes)}` : minutes}:${pad(seconds % 60)}`;
}

export function elapsedInTenths(ms: number): string {
  return `${elapsed(ms)}.${Math.floor(ms / 100) % 10}`;
}

/** A file's clock may say anything, even a time that no `Date` can hold. */
function iso(epochMs: number): string {
  return Number.isNaN(new Date(epochMs).getTime()) ? '' : new Date(epochMs).toISOString();
}

export function utcTime(epochMs: number): string {
  return iso(epochMs).slice(-13, -5) + 'Z';
}

export function utcDate(epochMs: number): string {
  return iso(epochMs).slice(0, 16).replace('T', ' ') + 'Z';
}

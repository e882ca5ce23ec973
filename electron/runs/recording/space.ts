import { rm, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { storedRecordings } from './folder';

const MEGABYTE = 1_000_000;

export async function freeMegabytes(folder: string): Promise<number | null> {
  const disk = await statfs(folder).catch(() => undefined);
  return disk ? Math.floor((disk.bavail * disk.bsize) / MEGABYTE) : null;
}

/**
 * Deletes the oldest of our own recordings until the rest fit the limit, and gives their names. Demos go
 * first, and never push out a real run. The newest is being written, and always stays. `prepare` comes before
 * each deletion, and prevents it by throwing.
 */
export async function enforceLimit(
  folder: string,
  limitMb: number,
  current: string,
  prepare?: (name: string) => Promise<void>,
): Promise<string[]> {
  const ours = (await storedRecordings(folder)).filter(({ number }) => number !== undefined).reverse();
  const inDemo = ours.find(({ name }) => name === current)?.simulated ?? true;
  const candidates = ours
    .filter(({ name, simulated }) => name !== current && (simulated || !inDemo))
    .sort((a, b) => Number(b.simulated) - Number(a.simulated));

  let excess = ours.reduce((sum, { bytes }) => sum + bytes, 0) - limitMb * MEGABYTE;
  const deleted: string[] = [];
  for (const { name, bytes } of candidates) {
    if (excess <= 0) break;
    if (await prepare?.(name).catch(() => true)) break;
    await rm(join(folder, name), { force: true });
    excess -= bytes;
    deleted.push(name);
  }
  return deleted;
}

import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const INTERFACES = '/sys/class/net';
const ARPHRD_CAN = 280;
const IFF_UP = 1;

export type InterfaceState = 'missing' | 'not-can' | 'down' | 'bus-off' | 'up';

function attribute(name: string, key: string): number | undefined {
  try {
    return Number(readFileSync(join(INTERFACES, name, key), 'ascii'));
  } catch {
    return undefined;
  }
}

export function interfaceState(name: string): InterfaceState {
  const type = attribute(name, 'type');
  if (type === undefined) return 'missing';
  if (type !== ARPHRD_CAN) return 'not-can';
  if (((attribute(name, 'flags') ?? 0) & IFF_UP) === 0) return 'down';
  // A CAN driver drops its carrier when the controller goes bus-off.
  return attribute(name, 'carrier') === 0 ? 'bus-off' : 'up';
}

export function listCanInterfaces(): string[] {
  if (!existsSync(INTERFACES)) return [];
  return readdirSync(INTERFACES).filter((name) => attribute(name, 'type') === ARPHRD_CAN);
}

/** The rate that the controller is set to. A virtual interface has none, and without `ip` it cannot be read. */
export async function interfaceBitrate(name: string): Promise<number | undefined> {
  try {
    const { stdout } = await promisify(execFile)('ip', ['-details', 'link', 'show', 'dev', name]);
    return Number(/\sbitrate (\d+)/.exec(stdout)?.[1]) || undefined;
  } catch {
    return undefined;
  }
}

/** The shell line that brings an interface up at a rate, whatever state it is in. */
export function bringUpLine(name: string, bitrate: number): string {
  const set = `sudo ip link set ${/^[\w.-]+$/.test(name) ? name : 'can0'}`;
  if (name.startsWith('vcan')) return `${set} up`;
  return `${set} down; ${set} up type can bitrate ${bitrate} restart-ms 100`;
}

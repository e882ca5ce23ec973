import { arch, release, type } from 'node:os';
import { version } from '../../../package.json';

export const VERSION = version;

export function runtimeInWords(): string {
  const { electron, chrome, node } = process.versions as Partial<Record<string, string>>;
  const parts = [electron && `Electron ${electron}`, chrome && `Chromium ${chrome}`, `Node ${node ?? ''}`];
  return `${parts.filter(Boolean).join(', ')}, on ${type()} ${release()} ${arch()}`;
}

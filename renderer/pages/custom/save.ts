import type { KeyPath } from '#shared/documents/shape';
import { editConfig } from '#shared/ipc/setup';
import { act } from '../../store/connection';

/** Sets keys of what lies at a path below the list of pages. `undefined` removes one. */
export function save(path: KeyPath, values: Readonly<Record<string, unknown>>): void {
  const edits = Object.entries(values).map(([key, value]) => ({
    path: ['custom', 'pages', ...path, key],
    value,
  }));
  act(editConfig, { edits });
}

/** Adds a page or a tile, or with no value removes it. */
export function saveItem(path: KeyPath, value?: object): void {
  act(editConfig, { edits: [{ path: ['custom', 'pages', ...path], value }] });
}

import { z } from 'zod';
import type { Reading } from '../signals/reading';
import type { CommandResult } from './command';

/** What has changed since the last update. */
export interface Update {
  readonly readings: Readonly<Record<string, Reading>>;
  readonly topics: Readonly<Record<string, unknown>>;
  /** How long everything on screen stays true with no further word. After that the page withdraws it. */
  readonly validForMs: number;
}

export interface ClientIdentity {
  readonly id: number;
  readonly label: string;
  readonly viewOnly: boolean;
}

/** Main sends the next one only once this one is acknowledged. */
export interface UpdateMessage extends Update {
  readonly type: 'update';
  /** A snapshot replaces all that the page holds. */
  readonly snapshot: boolean;
  /** Time since the last acknowledgement reached main. The rest of the page's wait was spent in transit. */
  readonly waitedMs: number;
}

export type CoreMessage =
  | { readonly type: 'welcome'; readonly client: ClientIdentity }
  | UpdateMessage
  | { readonly type: 'result'; readonly id: number; readonly result: CommandResult<unknown> };

export const pageMessageSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('acknowledge') }),
  z.strictObject({
    type: z.literal('command'),
    id: z.int(),
    name: z.string().max(100),
    payload: z.unknown().optional(),
  }),
]);

export type PageMessage = z.infer<typeof pageMessageSchema>;

/** The largest message that a page may send, in bytes. A configuration or a bench profile fits many times over. */
export const MAX_PAGE_MESSAGE = 1024 * 1024;

/** What the desktop window's preload offers the page, as `window.crosscheck`. Messages cross as JSON, as on the WebSocket. */
export interface DesktopBridge {
  connect(receive: (json: string) => void): void;
  send(json: string): void;
}

import { z } from 'zod';
import type { CommandResult } from '../contract/command';
import type { Update } from '../contract/update';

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

/** A socket whose other end has vanished stays open, so a page gives up one that has been silent this long. */
export const GIVE_UP_AFTER_MS = 5000;

/** What the desktop window's preload offers the page, as `window.crosscheck`. Messages cross as JSON, as on the WebSocket. */
export interface DesktopBridge {
  connect(receive: (json: string) => void): void;
  send(json: string): void;
}

import type { Finding, Payload } from '#shared/protocols/protocol';

export type LinkState =
  /** `finding` is something wrong that only the link itself can see. */
  | { readonly up: true; readonly finding?: Finding }
  /** `reason` names the cause in one line, and `remedy` says what to do about it. */
  | { readonly up: false; readonly reason: string; readonly remedy?: string };

export interface LinkEvents {
  /** The payload must own its bytes, and not be a view of a pooled or reused buffer. */
  receive(payload: Payload): void;
  state(state: LinkState): void;
}

/** Moves frames or bytes, and knows no protocol. It starts down, and reconnects by itself until it is closed. */
export interface Link {
  /** Never blocks, and keeps nothing for a later connection. False means that the payload did not go out. */
  send(payload: Payload): boolean;
  /** Follows a serial device that has been told to change its baud rate. */
  setBitrate?(bitrate: number): Promise<void>;
  /** Lets what has been sent reach the wire first. */
  close(): Promise<void>;
}

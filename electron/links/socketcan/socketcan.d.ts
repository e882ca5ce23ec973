// The package is optional, so its own types may not be installed. This is the part that we use.
declare module 'socketcan' {
  export interface Message {
    readonly id: number;
    readonly data: Buffer;
    readonly ext?: boolean;
    readonly rtr?: boolean;
    readonly err?: boolean;
  }

  export interface RawChannel {
    addListener(event: 'onMessage', listener: (message: Message) => void): void;
    addListener(event: 'onStopped', listener: () => void): void;
    start(): void;
    stop(): void;
    /** The bytes written, or -1. */
    send(message: Message): number;
  }

  export function createRawChannelWithOptions(name: string, options: { non_block_send: boolean }): RawChannel;
}

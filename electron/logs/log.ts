import type { Config } from '#shared/config/schema';
import type { Input } from '#shared/monitor/input';
import type { StreamedRecording } from '../recording/reader';

export interface Channel {
  /** As the file calls it: `can0`, `1`. */
  readonly name: string;
  /** Empty while none is recognised. */
  readonly protocols: readonly string[];
}

/** What a file held that did not become an input. */
export interface Skipped {
  damagedLines: number;
  /** Messages that a gateway had put together from several frames. */
  longMessages: number;
  /** The first few damaged lines, each with its number and the cause. */
  readonly examples: string[];
}

/** What a format's reader finds in a file. */
export interface LogContent {
  readonly format: string;
  /** The format in words. */
  readonly title: string;
  /** The wall clock at `t` = 0, or null when the file has no date. */
  readonly startEpochMs: number | null;
  /** The file has no clock, so its times are made up from the usual send rate. */
  readonly nominalTimes: boolean;
  /** Those met so far. */
  readonly channels: readonly Channel[];
  /** In time order. A `clock` input ties `t` to the file's own time, again wherever that jumps. Read once. */
  readonly batches: AsyncIterable<readonly Input[]>;
  readonly config?: Config;
  readonly skipped?: Skipped;
  /** Our own format holds more than inputs. Its `stretches` are read instead of `batches`, not as well. */
  readonly recording?: StreamedRecording;
}

export interface Log extends LogContent {
  readonly path: string;
  /** The recorded configuration, or else the one given for the file. */
  readonly config: Config;
  readonly skipped: Skipped;
  /** From 0 to 1, or undefined for a pipe. */
  progress(): number | undefined;
  /** Reading `batches` to the end, or leaving off, closes the file too. */
  close(): void;
}

export const UNKNOWN_PROTOCOL = 'unknown';

export function fileLinkId(protocol: string, channel: string): string {
  return `${protocol}=file:${channel}`;
}

/** The channel or port in a link's name: `can0` for `rotax=socketcan:can0`. */
export function addressOf(link: string): string {
  return link.slice(link.indexOf(':') + 1);
}

export function nothingSkipped(): Skipped {
  return { damagedLines: 0, longMessages: 0, examples: [] };
}

/** A clock that reads earlier than 1980 is counting from power-up, and gives no date. */
export function isDate(epochMs: number): boolean {
  return epochMs >= Date.UTC(1980, 0) && epochMs < Date.UTC(2200, 0);
}

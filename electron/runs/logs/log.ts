import type { Config } from '#shared/config/schema';
import type { Input } from '#shared/pipeline/input';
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
  /** The headings in a flight log that fill no role, of those met so far. */
  readonly unknownColumns?: readonly string[];
  /** It is our own export of a demo. */
  readonly simulated?: boolean;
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

export const MAX_EXAMPLES = 5;
export const MAX_CHANNELS = 256;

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

export function skipLine(skipped: Skipped, lineNumber: number, cause: string): void {
  if (skipped.damagedLines++ < MAX_EXAMPLES) skipped.examples.push(`line ${lineNumber}: ${cause}`);
}

export const isSimulated = ({ simulated, recording }: LogContent): boolean =>
  simulated ?? recording?.header.mode === 'simulation';

/** Names the columns of a flight log that fill no role, if there are any. */
export function unknownColumnsNote({ unknownColumns = [] }: LogContent): string | undefined {
  const names = unknownColumns.join(', ').replace(/\p{C}/gu, '?');
  return names ? `Columns not understood: ${names}` : undefined;
}

export { isDate } from '../recording/run-date';

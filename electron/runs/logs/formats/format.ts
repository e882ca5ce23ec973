import type { CanFrame } from '#shared/protocols/protocol';

export interface LoggedFrame {
  /** Since 1970 when the file has a date. Whole microseconds stay exact in a number, where seconds would not. */
  readonly timeUs: number | undefined;
  readonly channel: string;
  readonly frame: CanFrame;
  /** The line does not say how many bytes it has, so a cut could pass unnoticed. */
  readonly lengthUnstated?: boolean;
}

/** Why a line that begins like a frame cannot be read. */
export interface Damage {
  readonly cause: string;
  /** No later line can be trusted either. */
  readonly fatal?: boolean;
}

/**
 * - `header`: a line that only this format has.
 * - `note`: a comment, or an event that is no frame.
 * - `long`: a message put together from several frames.
 * - `foreign`: nothing that this format knows.
 */
export type ParsedLine = LoggedFrame | Damage | 'header' | 'note' | 'long' | 'foreign';

/** Takes each line that is not blank, trimmed and in order. It never throws. */
export type LineParser = (line: string) => ParsedLine;

export interface TextFormat {
  readonly id: string;
  readonly title: string;
  /** `opening` is the file's first lines, which the parser is then given like any others. */
  createParser(opening: readonly string[]): LineParser;
}

export function isDamage(parsed: object): parsed is Damage {
  return 'cause' in parsed;
}

export function logged(timeUs: number | undefined, channel: string, frame: CanFrame | Damage): ParsedLine {
  return isDamage(frame) ? frame : { timeUs, channel, frame };
}

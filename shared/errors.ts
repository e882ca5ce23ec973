const MAX_MESSAGE_LENGTH = 1000;

/** Something the user gave us is wrong. The message names the cause in one line, and needs no stack trace. */
export class InputError extends Error {
  /** Messages quote files, which could break the line, send a terminal commands, or go on for pages. */
  constructor(message = '') {
    const half = MAX_MESSAGE_LENGTH / 2;
    const short =
      message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, half)}…${message.slice(-half)}` : message;
    super(short.replace(/\p{Cc}/gu, '?'));
  }
}

/** The command line itself is wrong. */
export class UsageError extends InputError {}

/** A command that will not be carried out. The message says why, and is shown to whoever sent it. */
export class Refusal extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

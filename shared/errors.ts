/** Something the user gave us is wrong. The message names the cause in one line, and needs no stack trace. */
export class InputError extends Error {}

/** The command line itself is wrong. */
export class UsageError extends InputError {}

/** A command that will not be carried out. The message says why, and is shown to whoever sent it. */
export class Refusal extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

import type { z } from 'zod';

/**
 * Who may send a command.
 * - `view`: anyone, a view-only screen too. It changes nothing.
 * - `operate`: a full client. It changes Crosscheck, and puts nothing on a wire.
 * - `control`: the one full client that holds control, and only where control is allowed.
 * - `stop`: any full client, whoever holds control.
 */
export type Authority = 'view' | 'operate' | 'control' | 'stop';

/** A request from a page to main. Both sides import the same object, so both get its types. */
export interface Command<Payload = unknown, Result = unknown> {
  readonly name: string;
  readonly authority: Authority;
  readonly payload: z.ZodType<Payload>;
  /** Never set: it only carries the type. */
  readonly result?: Result;
}

export function defineCommand<Payload, Result = void>(
  name: string,
  authority: Authority,
  payload: z.ZodType<Payload>,
): Command<Payload, Result> {
  return { name, authority, payload };
}

export type CommandResult<Result> =
  { readonly ok: true; readonly value: Result } | { readonly ok: false; readonly reason: string };

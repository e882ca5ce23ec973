import { z } from 'zod';

/** What has been drawn from one battery since it was full. The PDU's own count starts again at each reset. */
export const ledgerSchema = z.object({
  drawn: z.number(),
  /** The PDU's count when it was last seen, in mAh. It falls as the battery is drawn on. */
  count: z.number(),
  /** What was drawn while the PDU was down is unknown, and so is whether the battery was changed. */
  wasReset: z.boolean(),
});
export type Ledger = z.infer<typeof ledgerSchema>;

const MAX_AMPS = 30;

export function openLedger(count: number): Ledger {
  return { drawn: -count, count, wasReset: false };
}

export function enterCount(ledger: Ledger, count: number, elapsedMs: number): void {
  const reach = (MAX_AMPS * elapsedMs) / 3600 + 1;
  const fall = Math.abs(ledger.count) - Math.abs(count);
  // A count nearer to zero is a reset, unless it got there by a step that charging could explain.
  const isReset = fall > 0 && (fall > reach || Math.abs(count) <= reach);
  const wrappedStep = ((count - ledger.count) << 16) >> 16;
  ledger.drawn -= isReset ? count : wrappedStep;
  ledger.count = count;
  ledger.wasReset ||= isReset;
}

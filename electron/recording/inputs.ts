import { z } from 'zod';
import type { Input } from '#shared/monitor/input';
import { unpackInputs, type PackedInputs } from '../worker/packed-inputs';
import { alertSchema, currentConfig, pack, unpack } from './format';

const t = z.number().nonnegative();
const headSchema = z.object({
  until: t,
  links: z.array(z.string()),
  others: z.array(
    z.discriminatedUnion('kind', [
      z.object({
        kind: z.literal('link'),
        t,
        link: z.string(),
        protocol: z.string(),
        state: z.enum(['up', 'down', 'removed']),
      }),
      z.object({ kind: z.literal('action'), t, name: z.string(), payload: z.unknown().default({}) }),
      z.object({ kind: z.literal('condition'), t, id: z.string(), alert: alertSchema }),
      z.object({ kind: z.literal('config'), t, config: z.unknown().transform(currentConfig) }),
      z.object({ kind: z.literal('clock'), t, epochMs: z.number() }),
    ]),
  ),
});

export interface InputBatch {
  /** The run had lasted this long when the batch was closed. */
  readonly until: number;
  readonly inputs: Input[];
}

export function encodeInputs({ head, body }: PackedInputs): Buffer {
  return pack(head, body);
}

export function decodeInputs(data: Buffer): InputBatch {
  const { head, body } = unpack(data);
  const checked = headSchema.parse(head);
  return { until: checked.until, inputs: unpackInputs({ head: checked, body }) };
}

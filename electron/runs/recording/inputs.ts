import { z } from 'zod';
import type { Input } from '#shared/pipeline/input';
import { unpackInputs, type PackedInputs } from '../../core/worker/packed-inputs';
import { alertSchema, currentConfig } from './checkpoint';
import { epochSchema, pack, runTimeSchema as t, unpack } from './format';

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
      z.object({ kind: z.literal('clock'), t, epochMs: epochSchema }),
      z.object({ kind: z.literal('survey'), t, name: z.string(), report: z.unknown().default(null) }),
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
  const { until } = checked;
  const inputs = unpackInputs({ head: checked, body });
  if (inputs.some((input) => input.t < 0 || input.t > until))
    throw new RangeError('a time is outside its batch');
  return { until, inputs };
}

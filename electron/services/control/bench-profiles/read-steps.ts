import { z } from 'zod';
import { DocumentError, JsoncDocument } from '#shared/documents/jsonc';
import type { KeyPath } from '#shared/documents/shape';
import { stopLimitsSchema } from '#shared/monitor/turbine/options';
import { LONGEST_LABEL, MAX_STEPS, type BenchProfileFile, type Step } from './profile';

const DEEPEST_REPEAT = 3;
const seconds = z.number().min(0).max(86_400);

/** One object for every kind of step gives a fault its own key and line, where a union would not. */
const stepKeys = z.strictObject({
  do: z.enum(['start', 'ramp', 'hold', 'mark', 'repeat', 'stop']),
  rpm: z.number().min(0).max(300_000).optional(),
  percent: z.number().min(0).max(100).optional(),
  seconds: seconds.optional(),
  untilStable: z
    .strictObject({ withinRpm: z.number().min(10).max(20_000), forSeconds: seconds.min(0.2) })
    .optional(),
  label: z.string().min(1).max(LONGEST_LABEL).optional(),
  times: z.int().min(1).max(1000).optional(),
});
type WrittenStep = z.output<typeof stepKeys> & { steps?: WrittenStep[] };

function stepsSchema(depth: number): z.ZodType<WrittenStep[]> {
  return z
    .array(depth === 0 ? stepKeys : stepKeys.extend({ steps: stepsSchema(depth - 1).optional() }))
    .min(1);
}

const profileSchema = z.strictObject({
  name: z.string().min(1).max(60).optional(),
  limits: stopLimitsSchema.default({}),
  steps: stepsSchema(DEEPEST_REPEAT),
});

const KEYS: Readonly<Record<WrittenStep['do'], readonly string[]>> = {
  start: [],
  ramp: ['rpm', 'percent', 'seconds'],
  hold: ['seconds', 'untilStable'],
  mark: ['label'],
  repeat: ['times', 'steps'],
  stop: [],
};

/** A profile written as JSON steps. */
export function readSteps(text: string, fileName: string): BenchProfileFile {
  const document = new JsoncDocument(text, fileName);
  const written = document.check(profileSchema);
  let unit: 'rpm' | 'thrust' | undefined;

  function fail(path: KeyPath, problem: string): never {
    throw new DocumentError([document.fault(path, problem)]);
  }

  function unrollAll(steps: readonly WrittenStep[], path: KeyPath): Step[] {
    let count = 0;
    return steps.flatMap((step, index) => {
      const unrolled = unroll(step, [...path, index]);
      count += unrolled.length;
      return count > MAX_STEPS ? fail([...path, index], `makes more than ${MAX_STEPS} steps`) : unrolled;
    });
  }

  function unroll(step: WrittenStep, path: KeyPath): Step[] {
    const need = <Key extends keyof WrittenStep>(key: Key): NonNullable<WrittenStep[Key]> =>
      step[key] ?? fail(path, `a ${step.do} needs "${key}"`);
    const stray = Object.keys(step).find((key) => key !== 'do' && !KEYS[step.do].includes(key));
    if (stray) fail([...path, stray], `does not belong in a ${step.do}`);

    switch (step.do) {
      case 'start':
        return step === written.steps[0]
          ? [{ do: 'start' }]
          : fail(path, 'a start can only be the first step');
      case 'stop':
        return step === written.steps.at(-1)
          ? [{ do: 'stop' }]
          : fail(path, 'a stop can only be the last step');
      case 'mark':
        return [{ do: 'mark', label: need('label') }];
      case 'hold': {
        const ms = need('seconds') * 1000;
        if (!step.untilStable) return [{ do: 'hold', ms }];
        const forMs = step.untilStable.forSeconds * 1000;
        if (forMs >= ms)
          fail(path, '"seconds" is the longest that it may take, and must be more than "forSeconds"');
        return [{ do: 'hold', ms, untilStable: { withinRpm: step.untilStable.withinRpm, forMs } }];
      }
      case 'ramp': {
        if ((step.rpm === undefined) === (step.percent === undefined))
          fail(path, 'a ramp needs either "rpm" or "percent"');
        const name = step.rpm === undefined ? 'thrust' : 'rpm';
        if ((unit ??= name) !== name) fail(path, 'a profile uses rpm or percent throughout, not both');
        const to = { name, value: step.rpm ?? need('percent') } as const;
        return [
          { do: 'ramp', to, ms: need('seconds') * 1000, fault: (problem) => document.fault(path, problem) },
        ];
      }
      case 'repeat': {
        const once = unrollAll(need('steps'), [...path, 'steps']);
        if (once.length * need('times') > MAX_STEPS) fail(path, `makes more than ${MAX_STEPS} steps`);
        return Array.from({ length: need('times') }, () => once).flat();
      }
    }
  }

  return {
    name: written.name ?? fileName,
    limits: written.limits,
    steps: unrollAll(written.steps, ['steps']),
    notices: [],
  };
}

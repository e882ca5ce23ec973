import { demandText, lengthAndPeak, limitsText, spanText } from '#shared/ipc/bench-profile';
import { previewOf, type BenchProfileFile, type Step } from './profile';

function stepInWords(step: Step): string {
  switch (step.do) {
    case 'start':
      return 'Start the engine, and wait for idle';
    case 'ramp':
      return step.ms > 0
        ? `Ramp to ${demandText(step.to)} over ${spanText(step.ms / 1000)}`
        : `Go to ${demandText(step.to)}`;
    case 'hold':
      return step.untilStable
        ? `Hold until rpm stays within ${step.untilStable.withinRpm} for ${spanText(step.untilStable.forMs / 1000)}, for at most ${spanText(step.ms / 1000)}`
        : `Hold for ${spanText(step.ms / 1000)}`;
    case 'mark':
      return `Mark ${JSON.stringify(step.label)}`;
    case 'stop':
      return 'Stop the engine';
  }
}

/** What a profile will do, a step to a line, each after the time at which it begins. */
export function planInWords(profile: BenchProfileFile): string {
  const preview = previewOf({ ...profile, id: 0 });
  let ms = 0;
  const steps = profile.steps.map((step) => {
    const line = `${spanText(ms / 1000).padStart(16)}  ${stepInWords(step)}`;
    if ('ms' in step) ms += step.ms;
    return line;
  });
  return [
    `${profile.name}: ${lengthAndPeak(preview).join(', ')}`,
    ...(preview.starts ? [] : ['It needs the engine running.']),
    ...steps,
    ...(preview.stops ? [] : ['It ends at idle.']),
    limitsText(profile.limits),
    ...profile.notices,
  ].join('\n');
}

const keyOf = (name: 'rpm' | 'thrust'): string => (name === 'rpm' ? 'rpm' : 'percent');

/** As a JSON profile has it. */
function stepAsWritten(step: Step): object {
  if (step.do === 'ramp')
    return { do: 'ramp', [keyOf(step.to.name)]: step.to.value, seconds: step.ms / 1000 };
  if (step.do !== 'hold') return step;
  const stable = step.untilStable;
  const untilStable = stable && { withinRpm: stable.withinRpm, forSeconds: stable.forMs / 1000 };
  return { do: 'hold', seconds: step.ms / 1000, untilStable };
}

export function planAsJson(profile: BenchProfileFile): string {
  const { name, limits, notices, steps } = profile;
  const { durationS, unit, peak } = previewOf({ ...profile, id: 0 });
  return JSON.stringify({
    name,
    seconds: durationS,
    peak: peak === null ? null : { [keyOf(unit)]: peak },
    limits,
    notices,
    steps: steps.map(stepAsWritten),
  });
}

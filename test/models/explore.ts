import { setImmediate as breathe } from 'node:timers/promises';
import fc from 'fast-check';

export const oneOf = (...choices) => fc.constantFrom(...choices);

/** Something that may happen in a sequence. `act` takes the world and a value drawn from each of `choices`. */
export function step(weight, name, choices, act) {
  return { weight, arbitrary: fc.tuple(...choices).map((values) => ({ name, values, act })) };
}

function sequencesOf({ setup, steps, maxSteps }) {
  return fc.record({ setup, steps: fc.array(fc.oneof(...steps), { maxLength: maxSteps, size: 'max' }) });
}

async function play(model, { setup, steps }, counts, story?) {
  const world = model.create(setup, counts);
  world.story = story;
  await world.clock.rule(async () => {
    try {
      await world.begin();
      for (const { name, values, act } of steps) {
        if (world.breach) return;
        if (story) world.note(`> ${name} ${values.map((value) => JSON.stringify(value)).join(' ')}`);
        await act(world, ...values);
      }
      await world.end();
    } catch (error) {
      world.fail('no exception', error.stack);
    }
  });
  world.count('steps', steps.length);
  world.count('seconds', world.now / 1000);
  return world.breach;
}

/** The shortest sequence that still breaks the rule, told line by line. */
async function storyOf(model, draw, rule) {
  const holds = async (sequence) => (await play(model, sequence, {}))?.rule !== rule;
  const { counterexample } = await fc.check(fc.asyncProperty(sequencesOf(model), holds), draw);
  const [shortest] = counterexample;
  const story = [JSON.stringify(shortest.setup)];
  await play(model, shortest, {}, story);
  return story.join('\n');
}

/**
 * Plays seeded sequences: the first so many, or `only` those of the given numbers. Gives what happened in them, and
 * for each broken rule which sequences broke it, with the story of the first, or of each that was chosen.
 */
export async function explore(model, { sequences, seed, only = undefined, untilBreach = false }) {
  const arbitrary = fc.tuple(sequencesOf(model));
  const counts = {};
  const breaches = {};
  for (const index of only ?? Array(sequences).keys()) {
    // A seed for each, so that any one of them can be drawn again to be shrunk.
    const draw = { seed: (Math.imul(seed, 0x9e3779b1) + index) | 0, numRuns: 1, unbiased: true };
    const [[sequence]] = fc.sample(arbitrary, draw);
    const breach = await play(model, sequence, counts);
    if (index % 100 === 0) await breathe();
    if (!breach) continue;
    const { numbers, stories } = (breaches[breach.rule] ??= { numbers: [], stories: [] });
    numbers.push(index);
    if (untilBreach) break;
    if (only || stories.length === 0) stories.push(await storyOf(model, draw, breach.rule));
  }
  return { counts, breaches };
}

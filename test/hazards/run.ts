import { Command, InvalidArgumentError, Option } from 'commander';
import { breachesOf, replay, runCampaign, summarise } from './campaign';
import { SABOTAGE } from './sabotage';

function count(text) {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

const options = new Command('npm run hazards --')
  .description(
    'fly seeded hazards and sensor faults through the pipeline, and hold its alerts against the truth',
  )
  .option('--flights <count>', 'how many to fly', count, 10_000)
  .option('--seed <seed>', "the first flight's seed, from which the rest count up", count, 1)
  .option('--replay <seeds>', 'fly only these, as in 7,19, and tell their stories', (text) =>
    text.split(',').map(count),
  )
  .addOption(
    new Option('--break <ways...>', 'put back a design that is known to fail').choices(Object.keys(SABOTAGE)),
  )
  .parse()
  .opts();

if (options.replay) {
  const flights = options.replay.map((seed) => replay(seed, options.break));
  console.log(flights.map(({ story }) => story).join('\n\n'));
  process.exitCode = Number(flights.some(({ outcome }) => outcome === 'breach'));
} else {
  const results = runCampaign({ ...options, sabotage: options.break });
  console.log(`${summarise(results)}, in ${Math.round(process.cpuUsage().user / 1e6)} s of CPU`);
  process.exitCode = Number(breachesOf(results).length > 0);
}

import { Command, InvalidArgumentError, Option } from 'commander';
import { runCampaign } from './campaign';
import { SABOTAGE } from './sabotage';

function amount(text) {
  if (!(Number(text) >= 0)) throw new InvalidArgumentError('It must be a number, 0 or more.');
  return Number(text);
}

const {
  seed,
  minutes,
  slack,
  break: sabotage,
} = new Command('npm run campaign --')
  .description('put the desktop app through every fault, and check the three rules throughout')
  .option('--seed <seed>', 'decides the order and the details of the faults', '1')
  .option('--minutes <minutes>', 'repeat the faults for at least this long', amount, 8)
  .option('--slack <ms>', 'add this to every time limit, on a busy machine', amount, 0)
  .addOption(new Option('--break <ways...>', 'break a rule on purpose').choices(Object.keys(SABOTAGE)))
  .parse()
  .opts();

const verdict = await runCampaign({ seed, minutes, slackMs: slack, sabotage, log: console.error });
console.log(`Seed ${seed}, ${Math.round(process.uptime())} s\n${verdict}`);
process.exit(verdict.breaches.length > 0 ? 1 : 0);

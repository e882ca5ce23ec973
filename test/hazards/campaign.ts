import { fly } from './flight';
import { describePlan, planFlight } from './plan';
import { SABOTAGE } from './sabotage';

const OUTCOMES = ['healthy', 'sensor fault only', 'warned', 'declared', 'exempt', 'breach'];

const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

function withSabotage(ways, work) {
  const repairs = ways.map((way) => SABOTAGE[way]());
  try {
    return work();
  } finally {
    for (const repair of repairs.reverse()) repair();
  }
}

/** Flies the seeds from `seed` upwards, and gives each one's plan and verdict. */
export function runCampaign({ seed, flights, sabotage = [] }) {
  const plans = Array.from({ length: flights }, (_, index) => planFlight(seed + index));
  return withSabotage(sabotage, () => plans.map((plan) => ({ plan, ...fly(plan) })));
}

/** One flight, told line by line. */
export function replay(seed, sabotage = []) {
  const plan = planFlight(seed);
  const lines = [describePlan(plan)];
  const tell = (t, text) => lines.push(`${seconds(t).padStart(8)}  ${text}`);
  const { outcome, t, reason } = withSabotage(sabotage, () => fly(plan, tell));
  tell(t, `verdict: ${outcome}${reason && `: ${reason}`}`);
  return { outcome, story: lines.join('\n') };
}

export const breachesOf = (results) =>
  results
    .filter(({ outcome }) => outcome === 'breach')
    .map(({ plan, t, reason }) => `${describePlan(plan)} => ${reason} (at ${seconds(t)})`);

export function summarise(results) {
  const row = (name, cells) =>
    name.padEnd(28) + cells.map((cell, index) => `${cell}`.padStart(OUTCOMES[index].length + 3)).join('');
  const counts = (some) => OUTCOMES.map((each) => some.filter(({ outcome }) => outcome === each).length);
  const groups = (some, keyOf) =>
    [...new Set(some.map(keyOf))].sort().map((key) => [key, some.filter((result) => keyOf(result) === key)]);
  const table = (title, keyOf) => [
    row(title, OUTCOMES),
    ...groups(results, keyOf).map(([key, some]) => row(`  ${key}`, counts(some))),
  ];
  const exempt = results.filter(({ outcome }) => outcome === 'exempt');
  const hours = results.reduce((sum, { t }) => sum + t, 0) / 3_600_000;
  const restarts = results.filter(({ plan, t }) => plan.restartAt && plan.restartAt < t).length;
  return [
    ...breachesOf(results),
    ...table('Hazard', ({ plan }) => plan.hazard?.kind ?? 'none'),
    ...table('Sensor fault', ({ plan }) => plan.fault?.how ?? 'none'),
    ...table('Installation', ({ plan }) => plan.installation),
    ...table('Phase', ({ plan }) => plan.phase),
    row('All', counts(results)),
    'Exempt, because',
    ...groups(exempt, ({ reason }) => reason).map(
      ([reason, some]) => `${`${some.length}`.padStart(6)}  ${reason}`,
    ),
    `${results.length} flights, ${hours.toFixed(1)} hours, ${restarts} restarts`,
  ].join('\n');
}

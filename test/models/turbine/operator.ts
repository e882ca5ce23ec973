// What a person does at a page. Each press is also told to the rules, in the person's own terms.
import { loadBenchProfile, benchProfileTopic } from '#shared/ipc/bench-profile';
import { takeControl } from '#shared/ipc/status';

const STEPS = { rpm: 1000, thrust: 1 };
/** A step from a demand in the other unit rests on the data sheet's range, which is not quite the ECU's. */
const OTHER_UNIT_RPM = 4500;

export const PROFILES = {
  stops: {
    steps: [{ do: 'start' }, { do: 'ramp', percent: 80, seconds: 3 }, { do: 'stop' }],
    peak: { name: 'thrust', value: 80 },
    stopsAfterMs: 3000,
  },
  idles: {
    steps: [
      { do: 'start' },
      { do: 'ramp', rpm: 90_000, seconds: 1 },
      { do: 'hold', seconds: 4 },
      { do: 'ramp', rpm: 50_000, seconds: 2 },
    ],
    peak: { name: 'rpm', value: 90_000 },
    stopsAfterMs: Infinity,
  },
};

async function ask(world, { engine, page }, command, payload = {}) {
  const station = world.station(engine);
  world.count('presses');
  const { ok, value } = await world.press(page, command, { engine: station.id, ...payload });
  return ok ? { station, value } : {};
}

export async function arm(world, who) {
  const { station } = await ask(world, who, 'turbine.arm');
  station?.starts.armed(world.pages[who.page]);
}

async function load(world, who, { steps }) {
  const base64 = Buffer.from(JSON.stringify({ steps })).toString('base64');
  const { station } = await ask(world, who, loadBenchProfile.name, { fileName: 'model.json', base64 });
  return station && world.crosscheck.topics[benchProfileTopic.name].id;
}

/** Holds Start down, on a page that may overstate how long it has done so. */
export async function hold(
  world,
  who,
  { ms = 1000, everyMs = 250, overstatedMs = 0, profile: name = null } = {},
) {
  const { starts, demands } = world.station(who.engine);
  const profile = name ? await load(world, who, PROFILES[name]) : undefined;
  const since = world.now;
  for (let heldMs = 0; heldMs <= ms; heldMs += everyMs) {
    starts.holding(world.pages[who.page], since);
    const wasAllowed = starts.allowedFor;
    const { station, value } = await ask(world, who, 'turbine.holdStart', {
      heldMs: heldMs && heldMs + overstatedMs,
      profile,
    });
    starts.allowedFor = undefined;
    if (value && !wasAllowed) station.fail('armed and held', 'a profile began without both');
    if (value && profile !== undefined) demands.runProfile(PROFILES[name]);
    await world.clock.pass(everyMs);
  }
}

export async function start(world, who, how?) {
  await arm(world, who);
  await hold(world, who, how);
}

export async function throttle(world, who, demand, meant?) {
  const { station } = await ask(world, who, 'turbine.throttle', { demand });
  if (!station) return;
  const { demands, ecu, status } = station;
  if (demand.name.startsWith('shaft')) return demands.askOfSecondShaft();
  const { idleRpm, maxRpm } = status.spec;
  const [min, max] = demand.name === 'rpm' ? [idleRpm, maxRpm] : [0, 100];
  const value = Math.max(min, Math.min(max, meant?.value ?? demand.value));
  demands.ask(ecu.rpmOf({ name: demand.name, value }), meant?.slackRpm);
}

/** The page counts from what Crosscheck publishes. The person means one step from what they last asked for. */
export async function nudge(world, who, name, direction) {
  await world.untilPublished();
  const { status, demands, ecu, spell } = world.station(who.engine);
  if (!status?.run || !spell || demands.profile || !demands.standsAsAsked) return;
  const by = direction * STEPS[name];
  const meant = {
    value: (name === 'rpm' ? demands.asked : ecu.percentOf(demands.asked)) + by,
    slackRpm: OTHER_UNIT_RPM,
  };
  await throttle(world, who, { name, value: status.run.asked[name] + by }, meant);
}

export async function idle(world, who) {
  const { stops } = world.station(who.engine);
  stops.isIdlePressed = true;
  const { station } = await ask(world, who, 'turbine.idle');
  stops.isIdlePressed = false;
  station?.demands.ask(station.ecu.idleRpm);
}

export async function pause(world, who, paused) {
  const { station } = await ask(world, who, 'turbine.pauseProfile', { paused });
  station?.demands.pause(paused);
}

export const switchGenerator = (world, who, on) => ask(world, who, 'turbine.generator', { on });

export async function takeOver(world, who) {
  const page = world.pages[who.page];
  await world.untilPublished();
  await world.press(who.page, takeControl.name, {});
  const { spell } = world.station(who.engine);
  const hadRun = spell && !spell.onlyGuards;
  const { station } = await ask(world, who, 'turbine.takeOver');
  if (!station) return;
  world.count('take-overs');
  station.stops.end();
  if (hadRun) Object.assign(station.spell, { page, pageSeenAt: world.now });
  else station.gainAuthority(page, false);
}

export async function stop(world, { engine, page }, all) {
  // After a restart, an engine whose stop was waiting is known before it is heard.
  const isKnown = ({ last, stops }) => last !== undefined || stops.hasOutlastedRestart;
  const stations = all ? world.stations : [world.station(engine)].filter(isKnown);
  for (const { stops } of stations) stops.pressed();
  world.count('presses');
  await world.press(page, 'turbine.stop', all ? {} : { engine: world.station(engine).id });
  for (const { stops } of stations) stops.requireSent();
}

export async function withdraw(world, who) {
  const { station } = await ask(world, who, 'turbine.withdrawStop');
  station?.stops.end();
  // The stop may have reached the ECU already.
  station?.demands.disturb();
  if (station) world.count('stops withdrawn');
}

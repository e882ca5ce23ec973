import { alertsTopic } from '#shared/monitor/alert';
import { connect } from '#test/product';
import { importMapData } from './map-data';
import { comes, now, sleep } from './time';

const HOUR_MS = 3_600_000;
/** The shortest lifetime, which is attitude's, plus the 200 ms that any number may overstay. */
const COVER_WITHIN_MS = 500;
const WAKING_MS = 100;

/** A fault on one wire, which lasts while the round goes on. */
const onWire =
  (trouble) =>
  async ({ wire, meanwhile }) => {
    wire.trouble = trouble;
    await meanwhile();
    wire.trouble = undefined;
  };

const stepClock =
  (direction) =>
  async ({ cockpit, chance, clock, meanwhile, wire, untilBlank }) => {
    // A clock that steps as a device falls silent would keep its numbers alive, if anything aged them by it.
    wire.trouble = 'silence';
    clock.offsetMs += direction * chance.pick([5000, HOUR_MS, 24 * 400 * HOUR_MS]);
    await cockpit.pull('stepClock', clock.offsetMs);
    await Promise.all([meanwhile(), untilBlank()]);
    wire.trouble = undefined;
  };

async function suspended(pid, work) {
  process.kill(pid, 'SIGSTOP');
  try {
    await work();
  } finally {
    try {
      process.kill(pid, 'SIGCONT');
    } catch {
      // The window replaces a page that stays silent for long.
    }
  }
}

/**
 * Each fault is given one round: the product, a wire to pick on, and `meanwhile`, in which time passes and the
 * operator may press Stop. It ends with the fault taken away.
 */
export const FAULTS = {
  async unplug({ wire, meanwhile, untilBlank, stopPossible, link }) {
    await link.closing();
    await wire.unplug();
    await Promise.all([meanwhile(), untilBlank()]);
    await wire.plug();
    await link.opened();
    if (wire.protocol === 'jetcat') stopPossible();
  },

  async silence({ wire, meanwhile, untilBlank }) {
    await onWire('silence')({ wire, meanwhile: () => Promise.all([meanwhile(), untilBlank()]) });
  },

  drop: onWire('drop'),
  corrupt: onWire('corrupt'),
  repeat: onWire('repeat'),
  flood: onWire('flood'),
  'clock forward': stepClock(1),
  'clock back': stepClock(-1),

  /** The device stops early on, so what waits in the kernel is old by the time that main reads it. */
  async 'suspend main'({ cockpit, screen, wire, lengthMs, stopLater, stopPossible, untilBlank }) {
    await stopLater(500);
    await suspended(cockpit.desktop.child.pid, async () => {
      await sleep(300);
      wire.trouble = 'silence';
      await sleep(lengthMs);
      // Chromium's page cannot always finish a frame without its main process.
      screen.excuseNextFrame();
    });
    stopPossible();
    await untilBlank();
    wire.trouble = undefined;
  },

  async 'suspend renderer'({ cockpit, screen, lengthMs, verdict, slackMs }) {
    const pid = await cockpit.pull('rendererPid');
    const from = now();
    await suspended(pid, async () => {
      const replaced = async () => (await cockpit.pull('rendererPid')) !== pid;
      const covered = await comes(
        async () => (await cockpit.pull('isCovered')) || replaced(),
        COVER_WITHIN_MS + slackMs,
      );
      if (covered) verdict.time('a frozen page was in view', now() - from);
      else verdict.breach('1: old number', 'a frozen page was not covered');
      await sleep(lengthMs);
      screen.excuse(from, now() + WAKING_MS);
    });
  },

  async 'kill worker'({ cockpit, meanwhile }) {
    await cockpit.pull('killWorker');
    await meanwhile({ atOnce: true });
  },

  async 'kill renderer'({ cockpit, screen, meanwhile }) {
    process.kill(await cockpit.pull('rendererPid'), 'SIGKILL');
    const killedAt = now();
    await comes(() => screen.isDrawingSince(killedAt));
    await meanwhile();
  },

  async 'stall client'({ cockpit, screen, meanwhile, verdict }) {
    const tablet = await connect(cockpit.secondScreenUrl);
    await comes(tablet.valid);
    tablet.socket.pause();
    await meanwhile();
    const stalledAt = now();
    if (!(await comes(() => screen.isLiveSince(stalledAt))))
      verdict.breach('1: no recovery', 'a stalled client held up the window');
    tablet.close();
  },

  /** The map is in view while the data under it is replaced. */
  async 'import map data'({ cockpit, chance, meanwhile, verdict }) {
    const name = `HILLS ${chance.below(1e6)}`;
    await cockpit.show('map');
    const [imported] = await Promise.all([importMapData(cockpit.desktop.dataDir, name), meanwhile()]);
    const tablet = await connect(cockpit.secondScreenUrl);
    const isInUse = () =>
      tablet.reading('terrain.elevation').value !== null && tablet.reading('airspace.inside').text === name;
    if (!imported || !(await comes(isInUse)))
      verdict.breach('1: no recovery', 'the imported map data is not in use');
    tablet.close();
  },

  async 'fill disk'({ cockpit, chance, meanwhile, verdict, slackMs }) {
    await cockpit.pull('leaveBytesFree', chance.below(2000));
    const tablet = await connect(cockpit.secondScreenUrl);
    const alerted = () => tablet.topic(alertsTopic).some(({ id }) => id === 'recorder.full');
    if (!(await comes(alerted, 3000 + slackMs)))
      verdict.breach('3: no alert', 'the full disk raised no alert');
    tablet.close();
    await meanwhile();
    await cockpit.pull('leaveBytesFree');
  },
};

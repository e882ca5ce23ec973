import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Observer } from '#electron/services/control/turbine/observer';
import { SetpointWatch } from '#electron/services/control/turbine/setpoint-watch';
import { IDLE } from '#shared/ipc/turbine';
import { decodeCommand, layoutOf, packetsIn } from '#shared/protocols/jetcat/index';
import { corpus, describeWith } from '#test/needs';

const REPORT_MS = 108;

/** Plays the capture with its echoed demands as ours, but for one. Gives the first setpoint judged another's. */
function firstForeign(notOurs) {
  let t = 0;
  const host = { now: () => t, spec: () => ({ rated: true, idleRpm: 35_000, maxRpm: 105_000 }) };
  const observer = new Observer(host);
  const watch = new SetpointWatch(host, observer);
  const tally = { demands: 0, running: 0 };
  watch.sent(IDLE);
  for (const packet of packetsIn(readFileSync(corpus('jetcat', 'p300-serial-steps.bin')))) {
    const command = decodeCommand(packet);
    const layout = layoutOf(packet);
    if (command?.name === 'rpm' && command.value !== notOurs) {
      watch.sent(command);
      tally.demands++;
    } else if (layout?.fields) {
      t += REPORT_MS;
      observer.hear(layout, packet.data);
      tally.running += Number(observer.phase === 'running');
      if (!watch.isOurs(undefined)) return observer.value('rpmSetpoint');
    }
  }
  return tally;
}

describeWith(['corpus'], "a real P300's setpoint", () => {
  it('is ours through its start, every step and its shutdown', () => {
    expect(firstForeign()).toEqual({ demands: 9, running: 1737 });
  });

  it.each([
    [75_000, 94_000],
    [90_000, 58_000],
  ])("is another's from the first report of a step to %i that we did not ask for", (step, report) => {
    expect(firstForeign(step)).toBe(report);
  });
});

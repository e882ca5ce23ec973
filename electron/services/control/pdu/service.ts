import { Refusal } from '#shared/errors';
import { changePduSetting, pduLockTopic, resetPdu, switchPayload } from '#shared/ipc/power';
import type { Service } from '../../../core/service';
import { perLink } from '../per-link';
import { PduBus } from './bus';
import { changePayload, changeSetting, restart, type Target } from './writes';

const TICK_MS = 100;

export const pduService: Service = (context) => {
  const buses = perLink(context, 'pdu', (send) => new PduBus(send, () => context.now()));

  context.every(TICK_MS, () => {
    const live = [...buses.live().values()];
    for (const bus of live) bus.tick();
    const [shared] = live.flatMap((bus) => bus.conflicts());
    context.alert(
      'pdu:conflict',
      shared === undefined ? null : { text: `PDU ${shared} ADDRESS CONFLICT`, level: 'caution' },
    );
    if (context.links.list('pdu').length > 0) context.publish(pduLockTopic, context.activity() ?? null);
  });

  /** `movingTo` is kept from other changes too, or two PDUs could be given one address at once. */
  async function alone<Result>(
    { link, address, movingTo = address }: { link: string; address: number; movingTo?: number },
    act: (target: Target) => Promise<Result>,
  ): Promise<Result> {
    const bus = buses.live().get(link);
    if (!bus?.has(address)) throw new Refusal(`PDU ${address} does not answer`);
    bus.requireNoConflict(address);
    const addresses = [address, movingTo];
    const busy = addresses.find((each) => bus.busy.has(each));
    if (busy !== undefined) throw new Refusal(`PDU ${busy} is busy with another change`);
    for (const each of addresses) bus.busy.add(each);
    const { interruptions } = bus;
    try {
      return await act({
        bus,
        address,
        checkUnlocked() {
          const activity = context.activity();
          if (activity) throw new Refusal(`Settings and reset are locked: ${activity}`);
        },
        checkUninterrupted() {
          if (bus.interruptions !== interruptions)
            throw new Refusal('The link or control was lost meanwhile: nothing was written');
        },
        record: (text) =>
          context.log({ kind: 'power', text: `PDU ${address}: ${text}`, data: { link, address } }),
      });
    } finally {
      for (const each of addresses) bus.busy.delete(each);
    }
  }

  context.handle(changePduSetting, (change) => {
    const movingTo = change.setting === 'address' ? change.to : undefined;
    return alone({ ...change, movingTo }, (target) => changeSetting(target, change));
  });
  context.handle(switchPayload, (change) => alone(change, (target) => changePayload(target, change.on)));
  context.handle(resetPdu, (pdu) => alone(pdu, restart));
  return {};
};

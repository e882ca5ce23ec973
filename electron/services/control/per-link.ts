import { isCanFrame, type CanFrame } from '#shared/protocols/protocol';
import type { ServiceContext } from '../../core/service';

export interface BusMember {
  receive(frame: CanFrame): void;
  /** The link or the right to transmit has been lost, so what was learned on it may no longer hold. */
  disconnect?(): void;
}

export interface BusMembers<Member> {
  /** By link, for the links that are open and may transmit. */
  live(): ReadonlyMap<string, Member>;
}

/** Gives each CAN link of a protocol its own member, and feeds it that link's frames. */
export function perLink<Member extends BusMember>(
  context: ServiceContext,
  protocol: string,
  create: (send: (frame: CanFrame) => boolean) => Member,
): BusMembers<Member> {
  const members = new Map<string, Member>();

  context.onInput((input) => {
    if (input.kind === 'link' && input.state !== 'up') members.get(input.link)?.disconnect?.();
    if (input.kind === 'config' && !input.config.allowControl)
      for (const member of members.values()) member.disconnect?.();
    if (input.kind === 'traffic' && input.direction === 'rx' && isCanFrame(input.payload))
      members.get(input.link)?.receive(input.payload);
  });

  return {
    live() {
      const live = new Map<string, Member>();
      if (!context.config().allowControl) return live;
      for (const { id, state } of context.links.list(protocol)) {
        if (state === 'down') continue;
        const member = members.get(id) ?? create((frame) => context.links.send(id, frame));
        members.set(id, member);
        live.set(id, member);
      }
      return live;
    },
  };
}

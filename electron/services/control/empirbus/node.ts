import type { NodeStatus } from '#shared/ipc/power';
import { SYNC_PERIOD_MS, syncRequest } from '#shared/protocols/empirbus/index';
import type { EmpirbusConfig } from '#shared/protocols/empirbus/options';
import type { CanFrame } from '#shared/protocols/protocol';
import type { BusMember } from '../per-link';
import { AddressClaim } from './claim';
import { Switchboard } from './switchboard';

/** The unit needs 50 ms within an instance and 20 ms overall. The margins cover uneven delays in an adapter. */
const INSTANCE_GAP_MS = 55;
export const FRAME_GAP_MS = 22;

/** Crosscheck on one NMEA 2000 bus. Every frame of ours leaves through here, in order of duty and paced. */
export class BusNode implements BusMember {
  readonly switchboard: Switchboard;
  private readonly claim: AddressClaim;
  private sentAt = -Infinity;
  private readonly instanceSentAt = new Map<number, number>();
  private syncAt = 0;

  constructor(
    name: bigint,
    config: () => EmpirbusConfig,
    private readonly transmit: (frame: CanFrame) => boolean,
    private readonly now: () => number,
  ) {
    this.claim = new AddressClaim(name, config().address);
    this.switchboard = new Switchboard(config, now);
  }

  status(): NodeStatus {
    return this.claim.status(this.now());
  }

  hasWork(): boolean {
    return this.claim.isOwing() || !this.switchboard.isIdle();
  }

  receive(frame: CanFrame): void {
    this.claim.receive(frame);
    this.switchboard.receive(frame);
  }

  disconnect(): void {
    this.claim.startAgain();
    this.switchboard.disconnect();
    this.syncAt = 0;
  }

  /** Sends one frame at most, and may be called at any rate. */
  pump(): void {
    const now = this.now();
    if (now - this.sentAt < FRAME_GAP_MS || this.claim.sendOwed(this.send, now)) return;
    const status = this.claim.status(now);
    if (status.state !== 'claimed') return;

    if (now >= this.syncAt) {
      if (this.send(syncRequest(status.address))) this.syncAt = now + SYNC_PERIOD_MS;
      return;
    }
    const isReady = (instance: number): boolean =>
      now - (this.instanceSentAt.get(instance) ?? -Infinity) >= INSTANCE_GAP_MS;
    this.switchboard.sendNext(status.address, isReady, this.send);
  }

  private readonly send = (frame: CanFrame, instance?: number): boolean => {
    const sent = this.transmit(frame);
    // Timed from after the call, so that a slow send cannot shorten the next gap.
    this.sentAt = this.now();
    if (instance !== undefined) this.instanceSentAt.set(instance, this.sentAt);
    return sent;
  };
}

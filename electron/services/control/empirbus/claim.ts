import type { NodeStatus } from '#shared/ipc/power';
import {
  addressClaim,
  GLOBAL_ADDRESS,
  MAX_NODE_ADDRESS,
  negativeAcknowledgement,
  NULL_ADDRESS,
  PGN,
  readAddressClaim,
  readIsoRequest,
} from '#shared/protocols/empirbus/index';
import type { CanFrame } from '#shared/protocols/protocol';

/** Other nodes have 250 ms to object to a claim. The rest covers the adapter's delay in sending it. */
const OBJECTION_MS = 270;
const MAX_OWED_REFUSALS = 8;

/** Claims an NMEA 2000 address, then defends it or yields it. It says what to send, and the caller paces it. */
export class AddressClaim {
  private owed = true;
  private claimedAt = Infinity;
  private refusals: CanFrame[] = [];
  private readonly taken = new Set<number>();

  constructor(
    private readonly name: bigint,
    private address: number,
  ) {}

  status(now: number): NodeStatus {
    if (this.address === NULL_ADDRESS) return { state: 'no free address' };
    return { state: now - this.claimedAt >= OBJECTION_MS ? 'claimed' : 'claiming', address: this.address };
  }

  /** After a reconnection the bus may have other nodes on it. */
  startAgain(): void {
    this.taken.clear();
    this.moveTo(this.address === NULL_ADDRESS ? 0 : this.address);
  }

  receive(frame: CanFrame): void {
    const claim = readAddressClaim(frame);
    if (claim && claim.name !== this.name && claim.address !== NULL_ADDRESS) {
      if (claim.address !== this.address) this.taken.add(claim.address);
      else if (claim.name < this.name) this.giveWay();
      else this.owed = true;
    }

    const request = readIsoRequest(frame);
    const isForUs = request?.destination === this.address && this.address !== NULL_ADDRESS;
    if (request?.pgn === PGN.addressClaim) this.owed ||= isForUs || request.destination === GLOBAL_ADDRESS;
    else if (isForUs && this.refusals.length < MAX_OWED_REFUSALS)
      this.refusals.push(negativeAcknowledgement(this.address, frame.id & 0xff, request.pgn));
  }

  isOwing(): boolean {
    return this.owed || this.refusals.length > 0;
  }

  /** Sends one frame that the bus is owed, if there is one, and tells whether it tried. */
  sendOwed(send: (frame: CanFrame) => boolean, now: number): boolean {
    if (this.owed) {
      this.owed = !send(addressClaim(this.address, this.name));
      if (!this.owed) this.claimedAt = Math.min(this.claimedAt, now);
      return true;
    }
    const refusal = this.status(now).state === 'claimed' && this.refusals.shift();
    if (refusal) send(refusal);
    return Boolean(refusal);
  }

  private giveWay(): void {
    this.taken.add(this.address);
    const count = MAX_NODE_ADDRESS + 1;
    const candidates = Array.from({ length: count }, (_, step) => (this.address + step) % count);
    this.moveTo(candidates.find((address) => !this.taken.has(address)) ?? NULL_ADDRESS);
  }

  private moveTo(address: number): void {
    this.address = address;
    this.owed = true;
    this.claimedAt = Infinity;
    this.refusals = [];
  }
}

/** One direction of a cable. It keeps the order of what it carries, and tells nobody of its faults. */
class Strand {
  cut = false;
  delayMs = 2;
  toLose = 0;
  toRepeat = 0;
  private lastDueAt = 0;

  constructor(private readonly clock) {}

  carry(deliver) {
    if (this.cut) return;
    if (this.toLose > 0) return void this.toLose--;
    this.lastDueAt = Math.max(this.lastDueAt, this.clock.now + this.delayMs);
    const inMs = this.lastDueAt - this.clock.now;
    this.clock.after(inMs, deliver);
    if (this.toRepeat === 0) return;
    this.toRepeat--;
    this.clock.after(inMs, deliver);
  }
}

/** A port and the cable behind it. Crosscheck is told when the port goes, but not when the cable does. */
export class Cable {
  portUp = true;
  /** Set by whoever is at each end. */
  atDevice;
  atHost;

  constructor(
    readonly id,
    clock,
  ) {
    this.out = new Strand(clock);
    this.back = new Strand(clock);
  }

  toDevice(payload) {
    this.out.carry(() => this.atDevice(payload));
  }

  toHost(payload) {
    if (this.portUp) this.back.carry(() => this.portUp && this.atHost(payload));
  }

  /** `which` is `out`, `back`, `both` or `neither`. */
  cut(which) {
    this.out.cut = which === 'out' || which === 'both';
    this.back.cut = which === 'back' || which === 'both';
  }
}

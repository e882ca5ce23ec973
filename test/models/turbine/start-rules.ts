const ARMED_FOR_MS = 10_000;
const HOLD_MS = 1000;

/** A start goes out once, for a page that has armed the engine and is holding Start down. */
export class StartRules {
  /** The page whose hold may now start the engine. */
  allowedFor = undefined;
  private arming = undefined;

  constructor(private readonly station) {}

  armed(page) {
    this.arming = { page, at: this.station.now };
  }

  disarm() {
    this.arming = this.allowedFor = undefined;
  }

  holding(page, since) {
    const { now } = this.station;
    const isArmed = this.arming?.page === page && now - this.arming.at < ARMED_FOR_MS;
    this.allowedFor = isArmed && now - since >= HOLD_MS ? page : undefined;
  }

  offered() {
    const { station, allowedFor } = this;
    if (!allowedFor) return station.fail('armed and held', 'a start went out without both');
    this.disarm();
    station.stops.end();
    station.gainAuthority(allowedFor, true);
    station.world.count('starts');
  }
}

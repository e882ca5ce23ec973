import { alertsTopic } from '#shared/monitor/alert';
import { encodeFlightTime, encodeGpsStatus, encodeKanardiaValues } from '#shared/protocols/kanardia/index';
import { Rig } from './pipeline';

export const KT = 1852 / 3600;
export const FT = 0.3048;
export const G = 9.80665;

/** Kanardia values in held units as frames. `fix` adds a GPS status, and `flying` a flight time. */
export function kanardiaFrames({ fix, flying, ...values }, sender = 255) {
  return [
    ...(fix === undefined ? [] : [encodeGpsStatus(9, fix, sender)]),
    ...(flying === undefined ? [] : [encodeFlightTime(754, flying, sender)]),
    ...encodeKanardiaValues(values, sender),
  ];
}

/** A rig with a Kanardia bus. */
export class Panel extends Rig {
  constructor(flight = {}, saved = undefined) {
    super({ flight }, saved);
    this.setLink('kanardia=bus', 'up');
  }

  /** Each unit, given as values or as a function of the time in seconds, sends at 10 Hz for a while. */
  fly(ms, ...units) {
    for (let sent = 0; sent < ms; sent += 100) {
      units.forEach((unit, index) => {
        const values = typeof unit === 'function' ? unit(this.pipeline.now / 1000) : unit;
        for (const frame of kanardiaFrames(values, 255 - index)) this.receive('kanardia=bus', frame);
      });
      this.wait(100);
    }
    return this;
  }

  /** The flight monitor's alerts that are showing, as `level: text`. */
  alerts() {
    return this.topic(alertsTopic)
      .filter(({ id }) => id.startsWith('flight.'))
      .map(({ level, text }) => `${level}: ${text}`);
  }

  logged(...kinds) {
    this.raised();
    return this.events.filter(({ kind }) => kinds.includes(kind)).map(({ text }) => text);
  }
}

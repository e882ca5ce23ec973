import { encodeFrame } from '#shared/protocols/gdl90/index';
import {
  decodeCommand,
  emptyFrame,
  encodeTelemetry,
  MESSAGES,
  readFrames,
} from '#shared/protocols/jetcat/index';
import { encodeKanardia } from '#shared/protocols/kanardia/index';
import { encodeMessage } from '#shared/protocols/rotax/index';
import { sentences } from '#test/sky';
import { Chance } from './chance';
import { Wire } from './wire';

const TICK_MS = 50;
const KNOT = 1852 / 3600;
const LANE_A = { engine: 1, lane: 'a' };
const RUNNING = 11;

/** The readouts that are checked, each with the wire and the value behind it, and that value's lifetime. */
export const WATCHED = {
  'rotax1.a.rpm': ['rotax', 'rpm', 800],
  'engine1.rpm': ['rotax', 'rpm', 800],
  'rotax1.a.coolantTemperature': ['rotax', 'coolant', 3000],
  'engine1.coolantTemperature': ['rotax', 'coolant', 3000],
  'kanardia.pitch': ['kanardia', 'pitch', 300],
  'flight.pitch': ['kanardia', 'pitch', 300],
  'kanardia.tas': ['kanardia', 'tas', 800],
  'flight.tas': ['kanardia', 'tas', 800],
  'jetcat1.egt': ['jetcat', 'egt', 800],
  'gdl90.ias': ['gdl90', 'ias', 700],
  'flight.ias': ['gdl90', 'ias', 700],
  'nmea.groundSpeed': ['nmea', 'groundSpeed', 3500],
  'flight.groundSpeed': ['nmea', 'groundSpeed', 3500],
};

/** ForeFlight's attitude message, with roll, pitch and true airspeed absent, since the Kanardia gives those. */
function airspeedAndHeading(knots, tenthsOfDegree) {
  const words = [0x6501, 0x7fff, 0x7fff, tenthsOfDegree, knots, 0xffff];
  return encodeFrame(Uint8Array.from(words.flatMap((word) => [word >> 8, word & 0xff])));
}

/**
 * A Rotax, a Kanardia, a JetCat, a GDL 90 receiver and a GPS whose numbers give themselves away. Each counts round in twos of the
 * step that is displayed, so an old number can be dated, and one that was never sent can be told.
 */
export class Devices {
  wires;
  turbineRunning = false;
  private sequence = 0;
  private ticks = 0;
  private timer;

  /** `heard` is told of each packet that reaches the ECU, and of each CAN frame that Crosscheck sends. */
  constructor(seed, verdict, heard) {
    const wire = (protocol, kind) => [
      protocol,
      new Wire(protocol, kind, new Chance(`${seed} ${protocol}`), verdict),
    ];
    this.wires = Object.fromEntries([
      wire('rotax', 'slcan'),
      wire('kanardia', 'slcan'),
      wire('jetcat', 'serial'),
      wire('gdl90', 'udp'),
      wire('nmea', 'tcp'),
    ]);

    const frame = emptyFrame();
    this.wires.jetcat.cable.onData((bytes) =>
      readFrames(frame, bytes, (packet) => {
        const command = packet && decodeCommand(packet);
        if (command?.name === 'start' || command?.name === 'stop')
          this.turbineRunning = command.name === 'start';
        if (packet?.address === 1) this.sequence = packet.sequence;
        heard.command(command ?? { name: 'unreadable' });
      }),
    );
    for (const { cable, protocol } of [this.wires.rotax, this.wires.kanardia]) {
      let rest = '';
      cable.onData((bytes) => {
        const lines = (rest + bytes).split('\r');
        rest = lines.pop();
        for (const line of lines) if (/^[tr]/i.test(line)) heard.frame(protocol, line);
      });
    }
  }

  get all() {
    return Object.values(this.wires);
  }

  async start() {
    await Promise.all(this.all.map((wire) => wire.plug()));
    this.timer = setInterval(() => this.tick(), TICK_MS);
  }

  async stop() {
    clearInterval(this.timer);
    await Promise.all(this.all.map(({ cable }) => cable.dispose()));
  }

  private tick() {
    const { rotax, kanardia, jetcat, gdl90, nmea } = this.wires;
    const ticks = ++this.ticks;
    for (const wire of this.all) wire.tick();

    const pitch = -18 + 2 * (ticks % 19);
    kanardia.send(encodeKanardia('pitch', pitch), { pitch });
    // The roll never comes round again, so that no two stretches of this wire are alike.
    kanardia.send(encodeKanardia('roll', ticks / 1e5));
    if (ticks % 2) return;

    const round = (first, step, count) => first + step * ((ticks / 2) % count);
    const [rpm, coolant, tas, egt] = [
      round(2000, 20, 151),
      round(10, 2, 47),
      round(40, 2, 61),
      round(100, 2, 251),
    ];
    kanardia.send(encodeKanardia('tas', tas * KNOT), { tas });
    rotax.send(encodeMessage(LANE_A, 'rpm', rpm), { rpm });
    rotax.send(encodeMessage(LANE_A, 'coolantTemperature', coolant), { coolant });
    rotax.send(encodeMessage(LANE_A, 'uptime', ticks));
    const [ias, groundSpeed] = [round(60, 2, 43), round(50, 2, 53)];
    gdl90.send(airspeedAndHeading(ias, ticks % 3599), { ias });
    const fix = new Date(ticks * TICK_MS).toISOString().slice(11, 22).replaceAll(':', '');
    const place = `${(4330 + Math.sin(ticks / 2000)).toFixed(4)},N,00630.0000,E`;
    nmea.send(sentences(`GPRMC,${fix},A,${place},${groundSpeed},0,210625,,,A`), { groundSpeed });
    nmea.send(sentences(`GPGGA,${fix},${place},1,09,1.0,1500,M,49,M,,`));
    const turbine = this.turbineRunning
      ? { state: RUNNING, rpm: 35_000, rpmSetpoint: 35_000 }
      : { state: 0, rpm: 0 };
    jetcat.send(
      encodeTelemetry(1, this.sequence, MESSAGES.live, {
        ...turbine,
        egt,
        batteryVoltage: 12,
        pumpVoltage: (ticks % 499) / 100,
      }),
      { egt },
    );
  }
}

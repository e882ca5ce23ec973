import { jetcatPort } from '#electron/simulator/jetcat/port';
import { Simulation } from '#electron/simulator/simulation';
import {
  decodeCommand,
  emptyFrame,
  layoutOf,
  packetsIn,
  readFrames,
  readTelemetry,
} from '#shared/protocols/jetcat/index';
import { Cable } from './pty';

/** A simulated ECU at the far end of a real pty, running in real time. */
export async function ecuOnCable(options = { fast: true }) {
  const cable = await new Cable().plug();
  const commands = [];
  const telemetry = {};
  const wire = { cut: false };
  const simulation = new Simulation(
    { devices: (stage) => [jetcatPort(stage, [options])] },
    true,
    (_, bytes) => {
      const [packet] = packetsIn(bytes);
      const layout = layoutOf(packet);
      if (layout.fields) Object.assign(telemetry, readTelemetry(layout, packet.data));
      if (!wire.cut) cable.write(bytes);
    },
  );

  const frame = emptyFrame();
  cable.onData((chunk) => {
    if (wire.cut) return;
    readFrames(frame, chunk, (packet) => commands.push({ at: performance.now(), ...decodeCommand(packet) }));
    simulation.deliver(simulation.buses[0], chunk);
  });
  const pause = simulation.play();

  return {
    link: `jetcat=serial:${cable.path}`,
    /** All that has reached the ECU. */
    commands,
    /** The latest of each value that it has sent. */
    telemetry,
    /** Set `cut`, and nothing passes either way, though the port stays. */
    wire,
    async dispose() {
      pause();
      await cable.dispose();
    },
  };
}

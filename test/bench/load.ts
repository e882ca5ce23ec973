// What the rows that load the buses have in common.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openLog } from '#electron/runs/logs/open';
import { recordingsFolder } from '#electron/runs/recording/folder';
import { decodeCommand, encodeTelemetry, MESSAGES, packetsIn, STATE } from '#shared/protocols/jetcat/index';
import { slcanLine } from '#test/pty';

const STOPS = 100;
const DIFFERENT_FRAMES = 65_536;

/** Voltages from a PDU at address 9, with a count in the last two bytes, so that every frame changes a reading. */
export const pduFrame = (count) => ({
  id: 0x1e000009,
  extended: true,
  data: Uint8Array.of(0, 120, 0, 120, 0, 60, (count >> 8) & 255, count & 255),
});

/** Sends frames at a rate. The returned function ends that, and tells how many went and the longest that any waited. */
export function flood(cable, framesPerSecond, frameAt) {
  const lines = Array.from({ length: DIFFERENT_FRAMES }, (_, count) => slcanLine(frameAt(count)));
  let startedAt;
  let sent = 0;
  let mostWaiting = 0;
  const timer = setInterval(() => {
    startedAt ??= performance.now();
    mostWaiting = Math.max(mostWaiting, cable.backlog / lines[0].length);
    let text = '';
    for (const due = ((performance.now() - startedAt) * framesPerSecond) / 1000; sent < due; sent++)
      text += lines[sent % DIFFERENT_FRAMES];
    cable.write(text);
  }, 2);
  return () => (clearInterval(timer), { sent, waitedMs: (1000 * mostWaiting) / framesPerSecond });
}

export async function recordedFrames(dataDir, isWanted) {
  const [name] = readdirSync(recordingsFolder(dataDir)).filter((file) => file.endsWith('.mcap'));
  const log = await openLog(join(recordingsFolder(dataDir), name), { protocols: [] });
  let count = 0;
  for await (const inputs of log.batches)
    count += inputs.filter(({ payload, direction }) => direction === 'rx' && isWanted(payload)).length;
  return count;
}

/** Plays an engine that obeys each stop and is then running again, and times each press until its packet arrives. */
export async function stopTimes(aircraft) {
  const bus = aircraft.bus('jetcat');
  let state = STATE.running;
  let arrived;
  const telemetry = () =>
    encodeTelemetry(1, 0, MESSAGES.live, { rpm: 60_000, egt: 600, batteryVoltage: 12, state });
  const others = aircraft.filter;
  aircraft.filter = (from, payload, t) =>
    from === bus ? payload[3] === 1 && telemetry() : others(from, payload, t);
  aircraft.cables.get(bus).onData((bytes) => {
    if (packetsIn(bytes).some((packet) => decodeCommand(packet)?.name === 'stop'))
      arrived?.(performance.now());
  });

  const { page } = aircraft.desktop;
  const times = [];
  for (let press = 0; press < STOPS; press++) {
    state = STATE.running;
    await sleep(250);
    const { x, y, width, height } = await page.boxOf('button[aria-label^=Stop]');
    const at = { x: x + width / 2, y: y + height / 2, button: 'left', clickCount: 1 };
    const arrival = new Promise((resolve) => (arrived = resolve));
    const pressedAt = performance.now();
    for (const type of ['mousePressed', 'mouseReleased'])
      void page.send('Input.dispatchMouseEvent', { type, ...at });
    times.push((await arrival) - pressedAt);
    state = STATE.off;
    aircraft.write(bus, telemetry());
    await sleep(250);
  }
  return times;
}

import { setTimeout as sleep } from 'node:timers/promises';
import { isCanFrame } from '#shared/protocols/protocol';
import { Framebuffer } from '#test/framebuffer';
import { Aircraft } from '../aircraft';
import { cpuOver } from '../processes';
import { openUnwatched } from '../unwatched';

const SECONDS = 20;
export const ROWS = [150, 250, 300, 350, 400, 450, 600].map((y) => ({ x: 0, y, width: 1000 }));

export async function baseline() {
  const { child, display, stop } = await openUnwatched('test/bench/baseline/main.cjs');
  await sleep(5000);
  const cpu = await cpuOver(child.pid, SECONDS);
  const fps = await new Framebuffer(display.pixels).framesPerSecond(ROWS, 5);
  await stop();
  return { cpu, fps };
}

/** From now on each message repeats its first value, at its usual rate. */
function holdSteady(aircraft) {
  const held = new Map();
  const repeats = new Map();
  aircraft.filter = (bus, payload, t) => {
    const message = `${bus.id} ${isCanFrame(payload) ? `${payload.id} ${payload.data.length}` : payload.subarray(1, 4).join()}`;
    const repeat = repeats.get(message)?.t === t ? repeats.get(message).repeat + 1 : 0;
    repeats.set(message, { t, repeat });
    const key = `${message} ${repeat}`;
    if (!held.has(key)) held.set(key, payload);
    return held.get(key);
  };
}

export default async function () {
  const bareBefore = await baseline();
  const aircraft = await new Aircraft().start();
  const { pid } = aircraft.desktop.child;
  aircraft.swing();
  await aircraft.warmUp();
  const fps = await aircraft.screen.framesPerSecond(ROWS, SECONDS);
  const moving = await cpuOver(pid, SECONDS);
  holdSteady(aircraft);
  await sleep(10_000);
  const steady = await cpuOver(pid, SECONDS);
  await aircraft.stop();

  // The machine's speed drifts, so the baseline is taken on both sides.
  const bareAfter = await baseline();
  const bare = { cpu: (bareBefore.cpu + bareAfter.cpu) / 2, fps: (bareBefore.fps + bareAfter.fps) / 2 };
  const ratio = moving / bare.cpu;
  return [
    {
      what: 'Flight page at 1280×800, no GPU',
      target: '58 frames a second',
      measured: `${fps.toFixed(1)} (bare SVG ${bare.fps.toFixed(1)})`,
      holds: fps >= 58,
    },
    {
      what: 'CPU of all processes on that page',
      target: '1.5 × bare SVG',
      measured: `${ratio.toFixed(2)} × (${moving.toFixed(0)} % of a core against ${bare.cpu.toFixed(0)} %)`,
      holds: ratio <= 1.5,
    },
    {
      what: 'CPU with values steady',
      target: '15 % of a core',
      measured: `${steady.toFixed(1)} %`,
      holds: steady <= 15,
    },
  ];
}

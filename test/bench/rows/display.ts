import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isCanFrame } from '#shared/protocols/protocol';
import { end } from '#test/product';
import { QUIET, SANDBOX, startDisplay } from '#test/screens';
import { Aircraft } from '../aircraft';
import { Framebuffer } from '#test/framebuffer';
import { cpuOver } from '../processes';

const SECONDS = 15;
const ROWS = [150, 250, 300, 350, 400, 450, 600].map((y) => ({ x: 0, y, width: 1000 }));

async function baseline() {
  const display = await startDisplay('1280x800', { pixels: true });
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const electron = join(override ?? 'node_modules/electron/dist', 'electron');
  const child = spawn(electron, [...SANDBOX, ...QUIET, 'test/bench/baseline/main.cjs'], {
    env: display.env,
    stdio: 'ignore',
  });
  await sleep(5000);
  const cpu = await cpuOver(child.pid, SECONDS);
  const fps = await new Framebuffer(display.pixels).framesPerSecond(ROWS, 5);
  await end(child);
  await display.stop();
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

/** The frames that the page itself is given, with nothing reading the screen meanwhile. */
function animationFrames(seconds) {
  const until = performance.now() + seconds * 1000;
  let frames = 0;
  return new Promise((counted) => {
    const frame = () =>
      performance.now() < until ? (frames++, requestAnimationFrame(frame)) : counted(frames / seconds);
    requestAnimationFrame(frame);
  });
}

export default async function () {
  const bare = await baseline();
  const aircraft = await new Aircraft().start();
  const { pid } = aircraft.desktop.child;
  const fps = await aircraft.screen.framesPerSecond(ROWS, SECONDS);
  const moving = await cpuOver(pid, SECONDS);
  const begun = await aircraft.desktop.page.evaluate(animationFrames, SECONDS);
  holdSteady(aircraft);
  await sleep(10_000);
  const steady = await cpuOver(pid, SECONDS);
  await aircraft.stop();

  const ratio = moving / bare.cpu;
  return [
    {
      what: 'Flight page at 1280×800, no GPU',
      target: '58 frames a second',
      measured: `${fps.toFixed(1)} in pixels (bare SVG ${bare.fps.toFixed(1)}); ${begun.toFixed(1)} in the page`,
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

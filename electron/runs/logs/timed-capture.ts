import type { Config } from '#shared/config/schema';
import type { Input } from '#shared/pipeline/input';
import { openDecoder, type Protocol, type StampedFormat } from '#shared/protocols/protocol';
import { DAY_MS } from '#shared/signals/gps';
import type { Lookahead } from './byte-stream';
import { fileLinkId, isDate, type LogContent } from './log';
import { serialCapture } from './serial-capture';
import { Timeline } from './timeline';

const CHANNEL = 'serial';
const SLICE_BYTES = 8;
const MAX_FRAME_SLICES = 64;
const INPUTS_PER_BATCH = 500;

/** What a step takes where the device's clock is unset or has jumped. */
const NOMINAL_STEP_MS = 1000;
const LONGEST_STEP_MS = 3_600_000;
/** Messages of one round may be stamped a little out of order. */
const DISORDER_MS = 2000;
const MAX_UNTIMED_FRAMES = 32_768;

/** Gives the inputs that a chunk completes, or with no chunk all that are left. */
type Pacer = (chunk?: Uint8Array) => Input[];

/** Holds bytes back until the next time in the messages says how long they took. */
function messagePacer(protocol: Protocol, config: Config, link: string): { pace: Pacer; isTimed(): boolean } {
  const decode = openDecoder(protocol, config);
  const inputs: Input[] = [];
  let held: Uint8Array[] = [];
  let frames: Uint8Array[] = [];
  let [t, last, offset]: [number, number | null | undefined, number] = [0, undefined, NaN];

  function release(stepMs: number): void {
    const spacing = protocol.captures?.spread ? stepMs / frames.length : 0;
    frames.forEach((payload, n) =>
      inputs.push({ kind: 'traffic', t: t + Math.floor(n * spacing), link, direction: 'rx', payload }),
    );
    frames = [];
    t += stepMs;
  }

  function time(ms: number | null, epochMs?: number): void {
    if (last !== undefined) {
      const step = ms === null || last === null ? NOMINAL_STEP_MS : (ms - last + DAY_MS) % DAY_MS;
      if (step > DAY_MS - DISORDER_MS) return;
      if (step !== 0) release(step < 0 || step > LONGEST_STEP_MS ? NOMINAL_STEP_MS : step);
    }
    last = ms;
    if (epochMs === undefined || !isDate(epochMs) || Math.abs(epochMs - t - offset) < DISORDER_MS) return;
    offset = epochMs - t;
    inputs.push({ kind: 'clock', t, epochMs });
  }

  let hasEnded = false;
  const nothing = (): void => undefined;
  const sink = {
    reading: nothing,
    confirm: nothing,
    row: nothing,
    endFrame: () => void (hasEnded = true),
    time,
  };
  function keepFrame(): void {
    if (held.length > 0) frames.push(new Uint8Array(Buffer.concat(held)));
    [held, hasEnded] = [[], false];
  }

  const pace: Pacer = (chunk) => {
    for (let at = 0; chunk && at < chunk.length; at += SLICE_BYTES) {
      const slice = chunk.subarray(at, at + SLICE_BYTES);
      decode(slice, sink, t);
      if (held.push(slice) >= MAX_FRAME_SLICES || hasEnded) keepFrame();
      if (frames.length >= MAX_UNTIMED_FRAMES) release(NOMINAL_STEP_MS);
    }
    if (!chunk) {
      keepFrame();
      release(NOMINAL_STEP_MS);
    }
    return inputs.splice(0);
  };
  return { pace, isTimed: () => last !== undefined };
}

function stampPacer(format: StampedFormat, link: string): Pacer {
  const [read, timeline] = [format.createReader(), new Timeline()];
  return (chunk) => {
    const inputs: Input[] = [];
    read(chunk, (timeUs, payload) => {
      const t = timeline.place(timeUs, inputs);
      inputs.push({ kind: 'traffic', t, link, direction: 'rx', payload });
    });
    return inputs;
  };
}

/** A capture of a serial protocol, on the best clock that it has: its stamps, its messages' own, or a nominal one. */
export function timedCapture(bytes: Lookahead, protocol: Protocol, config: Config): LogContent {
  if (!protocol.captures) return serialCapture(bytes.chunks(), protocol, config);
  const link = fileLinkId(protocol.id, CHANNEL);
  const stamped = protocol.captures.stamped?.recognises(bytes.head) ? protocol.captures.stamped : undefined;
  const trial = messagePacer(protocol, config, link);
  const opening = (stamped ? stampPacer(stamped, link) : trial.pace)(bytes.head);
  if (!stamped && !trial.isTimed()) return serialCapture(bytes.chunks(), protocol, config);

  async function* batches(pace: Pacer): AsyncGenerator<Input[]> {
    yield [{ kind: 'link', t: 0, link, protocol: protocol.id, state: 'up' }];
    for await (const chunk of bytes.chunks()) {
      const inputs = pace(chunk);
      while (inputs.length > 0) yield inputs.splice(0, INPUTS_PER_BATCH);
    }
    yield pace();
  }

  const clock = opening.find((input) => input.kind === 'clock');
  return {
    format: stamped?.id ?? 'serial',
    title: stamped?.title ?? 'raw serial capture',
    startEpochMs: clock && isDate(clock.epochMs) ? clock.epochMs - clock.t : null,
    nominalTimes: false,
    channels: [{ name: CHANNEL, protocols: [protocol.id] }],
    batches: batches(stamped ? stampPacer(stamped, link) : messagePacer(protocol, config, link).pace),
  };
}

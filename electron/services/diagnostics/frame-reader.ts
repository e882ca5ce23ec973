import type { LinkConfig } from '#shared/config/links';
import type { Config } from '#shared/config/schema';
import type { MonitoredFrame } from '#shared/ipc/buses';
import type { Traffic } from '#shared/pipeline/input';
import {
  isCanFrame,
  type Decode,
  type DecoderSink,
  type Outcome,
  type Payload,
  type Protocol,
} from '#shared/protocols/protocol';
import { openLinkDecoder } from '#shared/protocols/registry/shared-bus';
import type { Reading } from '#shared/signals/reading';

/** One frame as it arrived, with what the link's protocol makes of it. */
export interface ReadFrame extends Pick<MonitoredFrame, 't' | 'link' | 'outcome' | 'readings'> {
  readonly payload: Payload;
}

/** More than any serial protocol's longest frame. */
const MAX_UNFRAMED_BYTES = 128;

/** Decodes one link's traffic for itself, and keeps each frame's bytes with its meaning. */
export class FrameReader {
  private readonly decode: Decode<Payload>;
  private readings: [string, Reading][] = [];
  private outcome: Outcome | undefined;
  private unframed: number[] = [];
  private readonly sink: DecoderSink = {
    reading: (signal, reading) => void this.readings.push([signal, reading]),
    confirm: () => undefined,
    row: () => undefined,
    endFrame: (outcome) => (this.outcome = outcome),
  };

  constructor(protocol: Protocol, config: Config, link?: LinkConfig) {
    this.decode = openLinkDecoder(protocol, config, { link });
  }

  read({ t, link, direction, payload }: Traffic): ReadFrame[] {
    if (direction === 'tx') return [{ t, link, payload, outcome: 'sent', readings: [] }];
    if (isCanFrame(payload)) {
      this.decode(payload, this.sink, t);
      return [this.finish(t, link, payload)];
    }

    // A byte at a time is the one way to learn where a frame ends that holds for every protocol.
    const frames: ReadFrame[] = [];
    for (const [index, byte] of payload.entries()) {
      this.decode(payload.subarray(index, index + 1), this.sink, t);
      if (this.unframed.push(byte) < MAX_UNFRAMED_BYTES && !this.outcome) continue;
      frames.push(this.finish(t, link, Uint8Array.from(this.unframed)));
      this.unframed = [];
    }
    return frames;
  }

  private finish(t: number, link: string, payload: Payload): ReadFrame {
    const frame: ReadFrame = {
      t,
      link,
      payload,
      outcome: this.outcome ?? 'unframed',
      readings: this.readings,
    };
    this.readings = [];
    this.outcome = undefined;
    return frame;
  }
}

import { catalogueOf } from '#shared/config/catalogue';
import { linkBitrate, linkId, type LinkConfig } from '#shared/config/links';
import type { Config } from '#shared/config/schema';
import type { Probe } from '#shared/ipc/setup';
import {
  openDecoder,
  type DecoderSink,
  type Finding,
  type Payload,
  type Protocol,
} from '#shared/protocols/protocol';
import type { Catalogue } from '#shared/signals/catalogue';
import { hasValue, type Reading } from '#shared/signals/reading';
import { findMistakes } from '../diagnostics/findings';
import type { Link, LinkState } from '../../links/link';
import { openLink } from '../../links/registry/index';

const SILENT_AFTER_MS = 3000;
const SAMPLE_LENGTH = 200;
const READINGS_SHOWN = 2;

/** One link that is open only to be listened to. Its readings reach the setup page, and no instrument. */
export class Listener {
  readonly link: Link;
  private readonly catalogue: Catalogue;
  private state: LinkState | undefined;
  private activeAt = 0;
  private decodedAt = -Infinity;
  private decoded = 0;
  private readonly sample: Payload[] = [];
  private readonly latest = new Map<string, { reading: Reading; at: number }>();

  constructor(
    readonly config: LinkConfig,
    private readonly protocol: Protocol,
    installation: Config,
  ) {
    const trial = { ...installation, allowControl: false, links: [config] };
    this.catalogue = catalogueOf(trial);
    const decode = openDecoder(protocol, trial);
    const sink: DecoderSink = {
      reading: (signal, reading) => this.latest.set(signal, { reading, at: this.activeAt }),
      confirm: () => undefined,
      row: () => undefined,
      endFrame: (outcome) => {
        if (outcome !== 'decoded') return;
        this.decoded++;
        this.decodedAt = this.activeAt;
      },
    };
    this.link = openLink(config, {
      state: (state) => {
        this.state = state;
        this.activeAt = performance.now();
      },
      receive: (payload) => {
        this.activeAt = performance.now();
        if (this.sample.push(payload) > SAMPLE_LENGTH) this.sample.shift();
        decode(payload, sink, this.activeAt);
      },
    });
  }

  report(): Probe {
    const now = performance.now();
    if (!this.state?.up || now - this.decodedAt > SILENT_AFTER_MS)
      return { decoded: 0, readings: {}, finding: this.explain(now) };

    const families = Object.keys(this.catalogue.signals);
    const readings = [...this.latest]
      .filter(
        ([signal, { reading, at }]) =>
          hasValue(reading) && now - at < (this.catalogue.describe(signal)?.lifetimeMs ?? 0),
      )
      .map(([signal, { reading }]) => ({
        signal,
        reading,
        rank: families.indexOf(this.catalogue.familyOf(signal) ?? ''),
      }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, READINGS_SHOWN);
    return {
      decoded: this.decoded,
      readings: Object.fromEntries(readings.map(({ signal, reading }) => [signal, reading])),
    };
  }

  private explain(now: number): Finding | undefined {
    const { config, protocol, state } = this;
    if (!state) return undefined;
    if (!state.up) return { problem: state.reason, remedy: state.remedy };
    const silent = now - this.activeAt > SILENT_AFTER_MS;
    const [finding] = findMistakes({
      link: {
        id: linkId(config),
        protocol: protocol.id,
        config,
        state: silent ? 'silent' : 'up',
        reconnects: 0,
      },
      protocol,
      bitrate: linkBitrate(config),
      survey: { sample: silent ? [] : this.sample, signals: [], decoded: 0, damaged: 0, unknown: [] },
      signals: new Set(),
    });
    return finding;
  }
}

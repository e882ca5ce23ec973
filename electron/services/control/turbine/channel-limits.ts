import { Refusal } from '#shared/errors';
import { passed } from '#shared/monitor/alerts/limit';
import { hasLasted, observe, persistence, type Persistence } from '#shared/monitor/alerts/persistence';
import { channelSignal } from '#shared/monitor/channels/formula';
import { channelStopLimits } from '#shared/monitor/channels/limits';
import type { ChannelStop } from '#shared/monitor/channels/options';
import type { StopLimits } from '#shared/monitor/turbine/options';
import { BEAT_MS, type EngineHost } from './host';
import type { Observer } from './observer';

/** Rides out a wild or unreadable sample, which two beats may see. */
const RIDDEN_OUT_MS = 2 * BEAT_MS;

type Host = Pick<EngineHost, 'reading' | 'isChannelLost'>;

/** The list may be changed during a run, so a place in it does not name a limit. */
const keyOf = (stop: ChannelStop): string => JSON.stringify(stop);

/**
 * What is wrong with each channel now, in words. Channels come from the worker, so they have no number
 * while it is down, and that counts like any other loss.
 */
function troubles({ channels = [] }: StopLimits, host: Host, running: boolean): Map<string, string> {
  const readings = { get: (signal: string) => host.reading(signal) };
  const found = new Map<string, string>();
  for (const stop of channels) {
    const applies = running || stop.during === 'always';
    const broken = (applies ? channelStopLimits(stop) : []).find((limit) => passed(limit)(readings, false));
    const isEmpty = host.reading(channelSignal(stop.channel)).value === null;
    // A ratio has no number until the engine turns, so until its limit applies only its sensors must have one.
    const isLost = isEmpty && (applies || host.isChannelLost(stop.channel));
    if (broken ?? isLost) found.set(keyOf(stop), broken?.name ?? `${stop.channel} has no reading`);
  }
  return found;
}

/** Nothing may begin that a channel would end at once, or could not guard. */
export function requireChannels(limits: StopLimits, host: Host, observer: Observer): void {
  const [trouble] = troubles(limits, host, observer.phase === 'running').values();
  if (trouble) throw new Refusal(`A stop limit is not met: ${trouble}.`);
}

export class ChannelWatch {
  private records = new Map<string, Persistence>();
  /** A state that we do not know must not lift a limit that has begun to apply. */
  private hasRun = false;

  constructor(
    private readonly host: Host,
    private readonly observer: Observer,
  ) {}

  /**
   * Called each beat. It gives the limit that has been broken, in words. Bad beats need not come in a row:
   * a load cell shakes about its mean, and a loose plug is by turns lost, too high and well.
   */
  check(limits: StopLimits): string | undefined {
    this.hasRun ||= this.observer.phase === 'running';
    const found = troubles(limits, this.host, this.hasRun);
    this.records = new Map(
      limits.channels?.map(keyOf).map((key) => [key, this.records.get(key) ?? persistence()]),
    );
    let broken: string | undefined;
    for (const [key, record] of this.records) {
      observe(record, found.has(key), BEAT_MS);
      if (hasLasted(record, RIDDEN_OUT_MS)) broken ??= found.get(key);
    }
    return broken;
  }
}

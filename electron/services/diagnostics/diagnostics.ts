import { linkBitrate } from '#shared/config/links';
import { askFrames, askLinkReports, type LinkReport } from '#shared/ipc/buses';
import { askPorts } from '#shared/ipc/ports';
import type { Traffic } from '#shared/pipeline/input';
import { findProtocol } from '#shared/protocols/registry/index';
import type { RunLink, Service, ServiceContext } from '../../core/service';
import { LINK_DRIVERS } from '../../links/registry/index';
import { listPorts } from '../../links/registry/list-ports';
import { findMistakes } from './findings';
import { FrameReader } from './frame-reader';
import { LinkMeter } from './link-meter';
import { RawMonitor } from './raw-monitor';
import { Recent } from './recent';
import { survey } from './survey';

const LAP_MS = 1000;
/** A page that has not asked for this long has moved on. */
const ATTENTION_MS = 3000;
const SAMPLE_DEPTH = 200;
const INTERFACE_RATE_PERIOD_MS = 3000;

/** What `#/buses` and the list of ports ask of main. */
export const diagnostics: Service = (context) => {
  const meters = new Map<string, LinkMeter>();
  const monitors = new Map<number, { monitor: RawMonitor; askedAt: number }>();
  let examination: Examination | undefined;

  context.onInput((input) => {
    if (input.kind === 'traffic') {
      meters.get(input.link)?.count(input);
      examination?.see(input);
      for (const { monitor } of monitors.values()) monitor.see(input);
    } else if (input.kind === 'link') {
      if (input.state === 'removed') meters.delete(input.link);
      else if (!meters.has(input.link)) meters.set(input.link, new LinkMeter(input.t));
    }
  });

  context.every(LAP_MS, () => {
    const now = context.now();
    for (const meter of meters.values()) meter.lap(now);
    if (examination && now - examination.askedAt > ATTENTION_MS) examination = undefined;
    for (const [client, { askedAt }] of monitors) if (now - askedAt > ATTENTION_MS) monitors.delete(client);
  });

  context.handle(askLinkReports, () => (examination ??= new Examination(context, meters)).report());

  context.handle(askFrames, (query, client) => {
    let monitor = monitors.get(client.id)?.monitor;
    if (monitor?.query.filter !== query.filter || monitor.query.link !== query.link)
      monitor = new RawMonitor(query, (link) => openReader(context, link));
    monitors.set(client.id, { monitor, askedAt: context.now() });
    return monitor.latest();
  });

  const ports = rationed(listPorts, LAP_MS, context);
  context.handle(askPorts, ports);
  return {};
};

/** The closer look at traffic that lasts while a page shows its results. */
class Examination {
  askedAt = 0;
  readonly report: () => Promise<LinkReport[]>;
  private readonly samples = new Map<string, Recent<Traffic>>();
  private readonly interfaceRates: () => Promise<Map<string, number | undefined>>;

  constructor(
    private readonly context: ServiceContext,
    private readonly meters: ReadonlyMap<string, LinkMeter>,
  ) {
    this.interfaceRates = rationed(
      () => readInterfaceRates(context.links.list()),
      INTERFACE_RATE_PERIOD_MS,
      context,
    );
    this.report = rationed(() => this.examine(), LAP_MS / 4, context);
  }

  see(traffic: Traffic): void {
    if (traffic.direction === 'tx') return;
    const sample = this.samples.get(traffic.link) ?? new Recent(SAMPLE_DEPTH);
    this.samples.set(traffic.link, sample);
    sample.add(traffic);
  }

  private async examine(): Promise<LinkReport[]> {
    const { context } = this;
    this.askedAt = context.now();
    const interfaceRates = await this.interfaceRates();

    const surveyed = context.links.list().flatMap((link) => {
      const protocol = findProtocol(link.protocol);
      if (!protocol) return [];
      const meter = this.meters.get(link.id) ?? new LinkMeter(0);
      const recent = this.samples.get(link.id)?.list() ?? [];
      const reader = new FrameReader(protocol, context.config(), link.config);
      return { link, protocol, meter, survey: survey(link.id, meter, recent, reader, context.now()) };
    });

    return surveyed.map(({ link, protocol, meter, survey }) => {
      const bitrate = link.config ? linkBitrate(link.config) : protocol.bitrate;
      const interfaceBitrate = interfaceRates.get(link.id);
      const signals = new Set(
        surveyed.flatMap((other) => (other.protocol === protocol ? other.survey.signals : [])),
      );
      return {
        link: link.id,
        bitrate: interfaceBitrate ?? bitrate,
        rate: meter.rate,
        load: (100 * meter.bitsPerSecond) / (interfaceBitrate ?? bitrate),
        sent: meter.sent,
        busErrors: meter.busErrors,
        unknown: survey.unknown,
        findings: findMistakes({ link, protocol, bitrate, interfaceBitrate, survey, signals }),
      };
    });
  }
}

function openReader(context: ServiceContext, linkId: string): FrameReader | undefined {
  const link = context.links.list().find(({ id }) => id === linkId);
  const protocol = findProtocol(link?.protocol ?? '');
  return protocol && new FrameReader(protocol, context.config(), link?.config);
}

async function readInterfaceRates(links: readonly RunLink[]): Promise<Map<string, number | undefined>> {
  const rates = links.map(async ({ id, config }) => {
    return [id, config && (await LINK_DRIVERS[config.kind].actualBitrate?.(config))] as const;
  });
  return new Map(await Promise.all(rates));
}

/** Any screen may ask, as often as it likes. Within one period all get the same answer, for the cost of one. */
function rationed<Result>(
  work: () => Result,
  periodMs: number,
  clock: Pick<ServiceContext, 'now'>,
): () => Result {
  let last: { readonly at: number; readonly result: Result } | undefined;
  return () => {
    if (!last || clock.now() - last.at >= periodMs) last = { at: clock.now(), result: work() };
    return last.result;
  };
}

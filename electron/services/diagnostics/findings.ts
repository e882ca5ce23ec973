import { bitrateText } from '#shared/links/port';
import {
  isCanFrame,
  type CanFrame,
  type Finding,
  type Payload,
  type Protocol,
} from '#shared/protocols/protocol';
import { PROTOCOLS } from '#shared/protocols/registry/index';
import type { RunLink } from '../../core/service';
import { cableMistakes, type UsualMistakes } from '../../links/mistakes';
import { LINK_DRIVERS } from '../../links/registry/index';
import type { Survey } from './survey';

export interface Evidence {
  readonly link: RunLink;
  readonly protocol: Protocol;
  readonly bitrate: number;
  /** What a SocketCAN interface is really set to, where that can be read. */
  readonly interfaceBitrate?: number;
  readonly survey: Survey;
  /** What is arriving on all of the protocol's links together. */
  readonly signals: ReadonlySet<string>;
}

/** Fewer frames than this prove nothing about a bus. */
const ENOUGH_FRAMES = 10;
const TOLERABLE_SHARE = 0.05;

/** The usual mistakes that the evidence points to. One cause hides those that would follow from it. */
export function findMistakes(evidence: Evidence): Finding[] {
  const { link, protocol, survey, signals, bitrate } = evidence;
  if (link.state === 'down') return [{ problem: link.reason ?? 'The link is down', remedy: link.remedy }];

  const cause = wrongInterfaceRate(evidence) ?? onlyErrors(evidence) ?? otherProtocol(evidence);
  if (cause) return [cause];

  const { sample, decoded } = survey;
  const own =
    protocol.explain?.({ silent: link.state === 'silent', sample, decoded, signals, bitrate }) ?? [];
  // A port that is too slow garbles frames, which would be blamed on the wiring.
  if (link.finding) return [link.finding, ...own];
  if (decoded === 0 && own.length > 0) return own;
  const general =
    link.state === 'silent' ? usual(evidence).silence : (nothingOfOurs(evidence) ?? noise(evidence));
  return general ? [general, ...own] : own;
}

/** A simulated link has no kind, and stands for a cable. */
function usual({ link: { config }, protocol, bitrate }: Evidence): UsualMistakes {
  return config
    ? LINK_DRIVERS[config.kind].mistakes(config, bitrate)
    : cableMistakes(protocol.medium, bitrate);
}

function wrongInterfaceRate(evidence: Evidence): Finding | undefined {
  const { bitrate, interfaceBitrate, survey } = evidence;
  if (interfaceBitrate === undefined || interfaceBitrate === bitrate || survey.decoded > 0) return undefined;
  return {
    problem: `The interface runs at ${bitrateText(interfaceBitrate)}, and this link needs ${bitrateText(bitrate)}`,
    remedy: usual(evidence).rateRemedy,
  };
}

function onlyErrors(evidence: Evidence): Finding | undefined {
  const { sample } = evidence.survey;
  return sample.length >= ENOUGH_FRAMES && sample.every(isErrorFrame)
    ? usual(evidence).onlyErrors
    : undefined;
}

function otherProtocol({ protocol, survey: { sample } }: Evidence): Finding | undefined {
  const other = PROTOCOLS.find((candidate) => candidate !== protocol && recognises(candidate, sample));
  if (!other || recognises(protocol, sample)) return undefined;
  return {
    problem: `The traffic looks like ${other.title}, not ${protocol.title}`,
    remedy: `Set this link's protocol to ${other.id}, or move the cable to the other bus.`,
  };
}

function nothingOfOurs({ protocol, survey }: Evidence): Finding | undefined {
  // A device that sends only on change may rightly be quiet on a busy bus.
  if (survey.decoded > 0 || survey.sample.length < ENOUGH_FRAMES || protocol.sendsOnChange) return undefined;
  return {
    problem: `Traffic arrives, but none of it is ${protocol.title}`,
    remedy: 'Check that the device is switched on, and that this is its bus.',
  };
}

function noise(evidence: Evidence): Finding | undefined {
  const { sample, decoded, damaged } = evidence.survey;
  const bad = damaged + sample.filter(isErrorFrame).length;
  return bad < ENOUGH_FRAMES || bad < TOLERABLE_SHARE * (decoded + bad) ? undefined : usual(evidence).noise;
}

function isErrorFrame(payload: Payload): boolean {
  return isCanFrame(payload) && payload.special === 'error';
}

function recognises(protocol: Protocol, sample: readonly Payload[]): boolean {
  if (protocol.medium === 'serial')
    return protocol.recognises(sample.filter((bytes) => bytes instanceof Uint8Array));
  return protocol.recognises(
    sample.filter((frame): frame is CanFrame => isCanFrame(frame) && !frame.special),
  );
}

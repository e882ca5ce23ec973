import type { LinkConfig } from '#shared/config/links';
import { bitrateText } from '#shared/diagnostics/text';
import {
  isCanFrame,
  type CanFrame,
  type Finding,
  type Payload,
  type Protocol,
} from '#shared/protocols/protocol';
import { PROTOCOLS } from '#shared/protocols/registry';
import type { RunLink } from '../core/service';
import { bringUpLine } from '../links/can-interface';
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
const CAN_WIRING =
  'Check that CAN H and CAN L are not swapped, and that they measure 60 Ω apart with the power off.';

/** The usual mistakes that the evidence points to. One cause hides those that would follow from it. */
export function findMistakes(evidence: Evidence): Finding[] {
  const { link, protocol, survey, signals, bitrate } = evidence;
  if (link.state === 'down') return [{ problem: link.reason ?? 'The link is down', remedy: link.remedy }];

  const cause = wrongInterfaceRate(evidence) ?? onlyErrors(evidence) ?? otherProtocol(evidence);
  if (cause) return [cause];

  const { sample, decoded } = survey;
  const own =
    protocol.explain?.({ silent: link.state === 'silent', sample, decoded, signals, bitrate }) ?? [];
  if (decoded === 0 && own.length > 0) return own;
  const general = link.state === 'silent' ? silence(evidence) : (nothingOfOurs(evidence) ?? noise(evidence));
  return general ? [general, ...own] : own;
}

function wrongInterfaceRate({ link, bitrate, interfaceBitrate, survey }: Evidence): Finding | undefined {
  if (interfaceBitrate === undefined || interfaceBitrate === bitrate || survey.decoded > 0) return undefined;
  return {
    problem: `The interface runs at ${bitrateText(interfaceBitrate)}, and this link needs ${bitrateText(bitrate)}`,
    remedy: rateRemedy(link.config, bitrate),
  };
}

function onlyErrors({ link, bitrate, survey: { sample } }: Evidence): Finding | undefined {
  if (sample.length < ENOUGH_FRAMES || !sample.every(isErrorFrame)) return undefined;
  if (link.config?.kind === 'slcan')
    return {
      problem: 'What arrives on this port is not slcan',
      remedy: 'Check that this is the CAN adapter, and that it runs slcan firmware.',
    };
  return {
    problem: 'Only error frames arrive: the bit rate is wrong, or the wiring is',
    remedy: `${CAN_WIRING} ${rateRemedy(link.config, bitrate)}`,
  };
}

function otherProtocol({ protocol, survey: { sample } }: Evidence): Finding | undefined {
  const other = PROTOCOLS.find((candidate) => candidate !== protocol && recognises(candidate, sample));
  if (!other || recognises(protocol, sample)) return undefined;
  return {
    problem: `The traffic looks like ${other.title}, not ${protocol.title}`,
    remedy: `Set this link's protocol to ${other.id}, or move the cable to the other bus.`,
  };
}

function silence({ link, protocol, bitrate }: Evidence): Finding {
  const wiring =
    protocol.medium === 'can' ? `${CAN_WIRING} ${rateRemedy(link.config, bitrate)}` : 'Check the cable.';
  return { problem: 'The port is open, but nothing arrives', remedy: `Switch the device on. ${wiring}` };
}

function nothingOfOurs({ protocol, survey }: Evidence): Finding | undefined {
  // A device that sends only on change may rightly be quiet on a busy bus.
  if (survey.decoded > 0 || survey.sample.length < ENOUGH_FRAMES || protocol.sendsOnChange) return undefined;
  return {
    problem: `Traffic arrives, but none of it is ${protocol.title}`,
    remedy: 'Check that the device is switched on, and that this is its bus.',
  };
}

function noise({ protocol, survey: { sample, decoded, damaged } }: Evidence): Finding | undefined {
  const bad = damaged + sample.filter(isErrorFrame).length;
  if (bad < ENOUGH_FRAMES || bad < TOLERABLE_SHARE * (decoded + bad)) return undefined;
  return {
    problem: 'Many frames arrive damaged',
    remedy:
      `Keep the cable short, grounded and away from the ignition. ${protocol.medium === 'can' ? CAN_WIRING : ''}`.trim(),
  };
}

function rateRemedy(config: LinkConfig | undefined, bitrate: number): string {
  return config?.kind === 'socketcan'
    ? `For ${bitrateText(bitrate)}, run \`${bringUpLine(config.address, bitrate)}\``
    : `If the device does not run at ${bitrateText(bitrate)}, change the link's bit rate.`;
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

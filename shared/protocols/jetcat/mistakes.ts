import { isCanFrame, type Finding, type Symptoms } from '../protocol';
import { packetsIn } from './framing';

/** Two of the longest frames: with fewer bytes, a sound one may simply not have ended yet. */
const ENOUGH_BYTES = 120;
const ENOUGH_TEXT = 20;
const TEXT_SHARE = 0.95;

const SET_BINARY = 'In the Limits menu of the GSU, set "Serial Protocol type" to binary';

const isText = (byte: number): boolean => (byte >= 0x20 && byte < 0x7e) || byte === 0x0d || byte === 0x0a;

export function explainJetcat({ silent, sample, decoded, bitrate }: Symptoms): Finding[] {
  if (silent)
    return [
      {
        problem: 'The port is open, but the ECU sends nothing',
        remedy: `Switch it on, and check that its TxD goes to the adapter's RxD. An ECU in ASCII mode is quiet too. ${SET_BINARY}.`,
      },
    ];
  if (decoded > 0) return [];

  const bytes = sample.flatMap((payload) => (isCanFrame(payload) ? [] : [...payload]));
  if (bytes.length >= ENOUGH_TEXT && bytes.filter(isText).length >= TEXT_SHARE * bytes.length)
    return [{ problem: 'The ECU sends text: it is in ASCII mode', remedy: `${SET_BINARY}.` }];
  if (bytes.length < ENOUGH_BYTES) return [];
  if (packetsIn(Uint8Array.from(bytes)).length > 0)
    return [
      {
        problem: 'Sound packets arrive, but no telemetry',
        remedy:
          'They may be our own commands coming back. Check that the ECU is switched on, and that its messages are enabled.',
      },
    ];
  return [
    {
      problem: `Bytes arrive, but no packets: the ECU is not at ${bitrate} baud`,
      remedy: `It leaves the factory at 9600. In the Limits menu of the GSU, set its baud rate to ${bitrate}, or set the link's bit rate to the ECU's. Check too that the adapter suits its levels: 3.3 V TTL or RS-232.`,
    },
  ];
}

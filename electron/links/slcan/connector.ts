import { DEFAULT_BAUD_RATE } from '#shared/links/slcan';
import { isCanFrame, type Finding } from '#shared/protocols/protocol';
import type { PortFinder } from '../serial/port-finder';
import { PortLoad } from './port-load';
import type { Connect } from '../reconnect';
import { OpenPort } from '../serial/port';
import { encodeSlcan, SlcanParser, SPOIL_LINE, UNREADABLE_LINE } from './codec';
import { confirmDisputedRate, DISPUTED_CODE, rateCodeOf } from './rate';
import { normalSilenceMs, SilenceWatch } from './silence';

const CLOSE_CHANNEL = `${SPOIL_LINE}C\r`;
/** Closing the channel throws away a frame that is still waiting for the bus. */
const FRAME_LEAVES_WITHIN_MS = 100;
/** A longer wait between checks means that main itself was held up, which says nothing about the bus. */
const LONGEST_CHECK_MS = 500;
const MAX_ANSWER_LENGTH = 4096;

export function slcanConnector(
  finder: PortFinder,
  bitrate: number,
  baudRate = DEFAULT_BAUD_RATE,
  patienceMs = normalSilenceMs(),
): Connect {
  return async ({ receive, lost, found }) => {
    const rateCode = rateCodeOf(bitrate);
    const silence = new SilenceWatch(patienceMs);
    const load = new PortLoad(baudRate);
    let rateDoubt: Finding | undefined;
    const parser = new SlcanParser((frame) => {
      // Only a frame shows that the channel is open. Other bytes may be a refusal, or a greeting after a restart.
      if (frame !== UNREADABLE_LINE) {
        silence.heard();
        rateDoubt = undefined;
      }
      receive(frame);
    });

    let answers = '';
    let identifying = rateCode === DISPUTED_CODE;
    const data = (bytes: Uint8Array): void => {
      load.count(bytes.length);
      if (identifying) answers = (answers + Buffer.from(bytes).toString('latin1')).slice(-MAX_ANSWER_LENGTH);
      else parser.push(bytes);
    };
    const port = await finder.open((path) => OpenPort.open(path, baudRate, { data, lost }));
    const command = (text: string): boolean => port.write(Buffer.from(text));

    if (identifying) {
      try {
        rateDoubt = await confirmDisputedRate(
          bitrate,
          () => command(`${CLOSE_CHANNEL}V\r`),
          () => answers,
        );
      } catch (fault) {
        // Said first, since a port that is being closed looks unplugged.
        lost(fault);
        await port.close().catch(() => undefined);
        throw fault;
      }
      identifying = false;
    }

    // Normal mode, not listen-only: a device alone on its bus needs our acknowledgement.
    const open = `S${rateCode}\rO\r`;
    // The rate can be set only while the channel is closed. Nothing waits for a reply: CANable gives none.
    const revivals = { open, reset: `${CLOSE_CHANNEL}${open}` };
    command(revivals.reset);

    let checkedAt = performance.now();
    let sentAt = -Infinity;
    const revive = (): void => {
      const due = silence.take();
      if (due) command(revivals[due]);
    };
    return {
      send: (payload) => {
        if (!isCanFrame(payload)) return false;
        // A link that sends all the time leaves the check no gap.
        revive();
        silence.sent();
        sentAt = performance.now();
        return port.write(encodeSlcan(payload));
      },
      check: () => {
        port.check();
        const now = performance.now();
        found(rateDoubt ?? load.review(now, finder.opened));
        silence.pass(Math.min(now - checkedAt, LONGEST_CHECK_MS));
        checkedAt = now;
        if (now - sentAt >= FRAME_LEAVES_WITHIN_MS) revive();
      },
      close: () => {
        // After a write that was cut short, a bare C would be taken for a digit of that frame.
        command(CLOSE_CHANNEL);
        return port.close();
      },
    };
  };
}

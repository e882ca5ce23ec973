import { frame } from './pipeline';
import { Cable, slcanLine } from './pty';

/** Lane A's engine speed, as big-endian floats. */
const RPM_FRAMES = { 0: '1F4#0102000000000000', 5000: '1F4#01020000459C4000' };

/** An slcan adapter on a pty, with a Rotax behind it that reports `rpm` until it is disposed of. */
export async function rotaxOnPty(rpm = 5000) {
  const cable = await new Cable().plug();
  const rotax = {
    rpm,
    path: cable.path,
    link: { protocol: 'rotax', kind: 'slcan', address: cable.path },
    /** All that Crosscheck has written to the adapter. */
    received: '',
    async dispose() {
      clearInterval(timer);
      await cable.dispose();
    },
  };
  const timer = setInterval(() => cable.write(slcanLine(frame(RPM_FRAMES[rotax.rpm]))), 50);
  cable.onData((chunk) => (rotax.received += chunk));
  return rotax;
}

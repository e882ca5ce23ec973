// Run with `node examples/library.js`, after `npm run build` or wherever the package is installed.
import { createDecoder, jetcat, rotax } from 'crosscheck';

const hex = (bytes) => Buffer.from(bytes).toString('hex');

function print(readings) {
  for (const { signal, value, unit, status } of readings) console.log(signal, value ?? status, unit);
}

// A CAN frame from Lane A of a Rotax. A reading that has no number says why.
const engine = createDecoder('rotax');
print(engine.decode({ id: 500, extended: false, data: Buffer.from('01020000459c4000', 'hex') }));
print(engine.decode(rotax.encodeMessage({ engine: 1, lane: 'a' }, 'coolantTemperature', null)));

// The packet that stops the JetCat at address 1. The library only makes bytes: sending them is up to you.
console.log(hex(jetcat.encodeCommand(1, 1, jetcat.STOP)));

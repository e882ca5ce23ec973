import { Cable } from './pty';

const RATES = [10, 20, 50, 100, 125, 250, 500, undefined, 1000];

/** An adapter on a real pty, modelled on its firmware. It shares no code with the product. */
class Adapter {
  cable = new Cable();
  /** Each line that the host has sent. */
  lines = [];
  /** What has gone out on the bus. */
  transmitted = [];
  /** Each rate, in kbit/s, at which it has joined the bus. */
  joinedAt = [];
  closings = 0;
  open = false;
  busOff = false;
  rate;
  line = '';

  async plug() {
    await this.cable.plug();
    this.cable.onData((chunk) => this.take(chunk.toString('latin1')));
    return this;
  }

  take(text) {
    for (const character of text) {
      if (character !== '\r') {
        this.store(character);
        continue;
      }
      this.lines.push(this.line);
      this.run();
      this.line = '';
    }
  }

  /** A frame on the bus, which reaches the host only through a working channel. */
  hear(line) {
    if (this.open && !this.busOff) this.cable.write(`${line}\r`);
  }

  restart() {
    Object.assign(this, { open: false, busOff: false, rate: undefined, line: '' });
  }

  join() {
    this.open = true;
    this.joinedAt.push(this.rate);
  }

  leave() {
    this.open = this.busOff = false;
    this.closings++;
  }
}

/** It acknowledges nothing, checks no length, and never clears its buffer of 30 characters. */
export class Canable extends Adapter {
  buffer = [];

  store(character) {
    if (this.line.length >= 30) this.line = '';
    this.buffer[this.line.length] = character;
    this.line += character;
  }

  run() {
    const [letter, digit] = this.buffer;
    if (letter === 'O' && !this.open) this.join();
    else if (letter === 'C' && this.open) this.leave();
    else if (letter === 'S' && !this.open) this.rate = digit === '7' ? 750 : RATES[digit];
    else if (letter === 'V') this.cable.write('9fddea4 github.com/normaldotcom/canable-fw.git\r');
    else if (letter === 't' || letter === 'T') {
      const length = this.buffer[letter === 't' ? 4 : 9];
      if (this.open && !this.busOff && /[0-8]/.test(length)) this.transmitted.push(this.line);
    }
  }
}

/** Lawicel's rules, which USBtin follows: CR for a command that is done, and BEL for one that is refused. */
export class Lawicel extends Adapter {
  version = 'V1013';

  store(character) {
    this.line += character;
  }

  run() {
    const { line, open } = this;
    let answer = '\r';
    if (line === 'O' && !open && this.rate) this.join();
    else if (line === 'C' && open) this.leave();
    else if (/^S[0-8]$/.test(line) && !open) this.rate = RATES[line[1]] ?? 800;
    else if (line === 'V' && this.version) answer = `${this.version}\r`;
    else if (/^t[\dA-F]{4,}$/.test(line) && line.length === 5 + 2 * line[4] && open) {
      if (!this.busOff) this.transmitted.push(line);
      answer = 'z\r';
    } else answer = '\x07';
    this.cable.write(answer);
  }
}

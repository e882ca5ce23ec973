// Makes a clip for each phrase of the voice with flite, as 8 kHz µ-law: an intercom's band at 8 kB a second.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clipName, PHRASES } from '../renderer/voice/phrases';

const FOLDER = 'renderer/voice/clips';
const VOICE = 'rms';
const RATE = 8000;
const HEADER_BYTES = 44;
const SILENCE = 0.02;
const MARGIN_SAMPLES = 0.06 * RATE;

function synthesise(phrase: string, scratch: string): number[] {
  execFileSync('flite', ['-voice', VOICE, '-t', phrase, '-o', scratch]);
  const wav = readFileSync(scratch);
  if (wav.readUInt32LE(24) !== 2 * RATE) throw new Error(`This flite has no 16 kHz voice named ${VOICE}.`);
  const length = (wav.length - HEADER_BYTES) / 2;
  return Array.from({ length }, (_, index) => wav.readInt16LE(HEADER_BYTES + 2 * index));
}

/** Through a windowed sinc, which takes out what the lower rate cannot hold. */
function halveRate(samples: number[]): number[] {
  const reach = 24;
  const taps = Array.from({ length: 2 * reach + 1 }, (_, index) => {
    const angle = Math.PI * (index - reach);
    return (angle === 0 ? 0.47 : Math.sin(0.47 * angle) / angle) * (1 + Math.cos(angle / reach));
  });
  return Array.from({ length: samples.length >> 1 }, (_, index) =>
    taps.reduce((sum, tap, offset) => sum + tap * (samples[2 * index + offset - reach] ?? 0), 0),
  );
}

/** Makes all clips peak alike, and takes the silence off each end. */
function levelAndTrim(samples: number[]): number[] {
  const peak = Math.max(...samples.map(Math.abs));
  const levelled = samples.map((sample) => (0.9 * sample) / peak);
  const isSound = (sample: number): boolean => Math.abs(sample) > SILENCE;
  const start = Math.max(0, levelled.findIndex(isSound) - MARGIN_SAMPLES);
  return levelled.slice(start, levelled.findLastIndex(isSound) + MARGIN_SAMPLES);
}

/** ITU-T G.711: a sign, a three-bit exponent and a four-bit mantissa, all inverted. */
function muLaw(sample: number): number {
  const biased = Math.round(Math.abs(sample) * 32_635) + 132;
  const exponent = 24 - Math.clz32(biased);
  return ~((sample < 0 ? 0x80 : 0) | (exponent << 4) | ((biased >> (exponent + 3)) & 0xf)) & 0xff;
}

function wavOf(samples: number[]): Buffer {
  // A chunk's length must be even.
  const data = Buffer.from(samples.slice(samples.length % 2).map(muLaw));
  const header = Buffer.alloc(HEADER_BYTES);
  header.write('RIFF');
  header.writeUInt32LE(HEADER_BYTES - 8 + data.length, 4);
  header.write('WAVEfmt ', 8);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(7, 20); // µ-law
  header.writeUInt16LE(1, 22); // Channels
  header.writeUInt32LE(RATE, 24);
  header.writeUInt32LE(RATE, 28); // Bytes a second
  header.writeUInt16LE(1, 32); // Bytes a sample
  header.writeUInt16LE(8, 34); // Bits a sample
  header.write('data', 36);
  header.writeUInt32LE(data.length, 40);
  return Buffer.concat([header, data]);
}

const scratch = mkdtempSync(join(tmpdir(), 'crosscheck-voice-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
for (const phrase of PHRASES) {
  const samples = levelAndTrim(halveRate(synthesise(phrase, join(scratch, 'phrase.wav'))));
  writeFileSync(join(FOLDER, clipName(phrase)), wavOf(samples));
}
const wanted = PHRASES.map(clipName);
for (const name of readdirSync(FOLDER)) if (!wanted.includes(name)) rmSync(join(FOLDER, name));

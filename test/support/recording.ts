import { closeSync, openSync, readdirSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { McapStreamReader } from '@mcap/core';
import { readRecording } from '#electron/runs/recording/reader';
import { transcribe } from '#electron/runs/recording/transcribe';
import { Simulation } from '#electron/simulator/simulation';
import { completeConfig } from '#shared/config/schema';
import { firstCheckpoint } from '#shared/pipeline/pipeline';
import { encodeTelemetry, MESSAGES } from '#shared/protocols/jetcat/index';
import { scratchFolder } from './product';

export const NOON = Date.UTC(2025, 5, 1, 12);

export const originOf = (config = {}, mode = 'live') => ({
  start: { ...firstCheckpoint(completeConfig(config)), epochOffsetMs: NOON },
  mode,
  startEpochMs: NOON,
});

/** The bytes of a recording of these stretches, as `convert` would write them. */
export async function recordingOf(stretches, config = {}) {
  const pieces = [];
  await transcribe({ ...originOf(config), stretches }, { append: (bytes) => pieces.push(bytes) });
  return Buffer.concat(pieces);
}

export function savedAs(name, bytes, folder = scratchFolder()) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** A scenario's traffic, a second at a time. Each frame gets a time of its own, as it does on a real bus. */
function* simulatedStretches(scenario, durationMs) {
  let inputs = [];
  let microseconds = 0;
  const simulation = new Simulation(scenario, false, ({ id: link }, payload, t) => {
    microseconds = Math.max(t * 1000, microseconds + 40 + (microseconds % 37));
    inputs.push({ kind: 'traffic', t: microseconds / 1000, link, direction: 'rx', payload });
  });
  inputs = simulation.buses.map(({ id, protocol }) => ({
    kind: 'link',
    t: 0,
    link: id,
    protocol,
    state: 'up',
  }));
  for (let t = 1000; t <= durationMs; t += 1000) {
    simulation.advance(t);
    yield {
      inputs: inputs.splice(0),
      events: t % 20_000 === 0 && t < 60_000 ? [{ t, kind: 'mark', text: `Leg ${t / 20_000}` }] : [],
    };
  }
}

/** Writes a recording of a scenario as fast as it can be simulated. */
export async function recordScenario(scenario, durationMs, path = join(scratchFolder(), 'flight.mcap')) {
  const fd = openSync(path, 'w');
  const run = {
    ...originOf(scenario.config, 'simulation'),
    stretches: simulatedStretches(scenario, durationMs),
  };
  await transcribe(run, { append: (bytes) => writeSync(fd, bytes) });
  closeSync(fd);
  return path;
}

export const turbineAt = (rpm) =>
  encodeTelemetry(1, 0, MESSAGES.live, { rpm, egt: 600, state: 11, batteryVoltage: 12 });

/** A turbine's telemetry at 10 Hz. It is silent whenever `rpmAt` gives null. */
export function turbineStretches(durationMs, rpmAt) {
  const link = 'jetcat=serial:bench';
  const inputs = [{ kind: 'link', t: 0, link, protocol: 'jetcat', state: 'up' }];
  for (let t = 0; t <= durationMs; t += 100) {
    if (rpmAt(t) !== null)
      inputs.push({ kind: 'traffic', t, link, direction: 'rx', payload: turbineAt(rpmAt(t)) });
  }
  return [{ inputs }];
}

/** All that the streaming reader makes of some chunks of a file. */
export async function readAll(...chunks) {
  const recording = await readRecording(chunks);
  const all = { inputs: [], events: [], until: 0 };
  for await (const { inputs, events, until } of recording.stretches) {
    for (const input of inputs) all.inputs.push(input);
    all.events.push(...events);
    all.until = until;
  }
  return { ...all, header: recording.header, start: recording.start, damaged: recording.damaged };
}

/** The messages that the MCAP library's own stream reader finds, each with its topic. */
export function libraryMessages(bytes) {
  const reader = new McapStreamReader();
  const topics = new Map();
  const messages = [];
  reader.append(bytes);
  for (let record; (record = reader.nextRecord());) {
    if (record.type === 'Channel') topics.set(record.id, record.topic);
    if (record.type === 'Message') messages.push({ ...record, topic: topics.get(record.channelId) });
  }
  return messages;
}

/** Those that the recorder has made, oldest first. */
export const recordingNames = (dataDir) =>
  readdirSync(join(dataDir, 'recordings'))
    .filter((name) => /^\d/.test(name))
    .sort();
export const newestRecording = (dataDir) =>
  readFileSync(join(dataDir, 'recordings', recordingNames(dataDir).at(-1)));

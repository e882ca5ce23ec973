import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { readRecording } from '#electron/recording/reader';
import { transcribe } from '#electron/recording/transcribe';
import { completeConfig } from '#shared/config/schema';
import { firstCheckpoint } from '#shared/monitor/pipeline';

export const NOON = Date.UTC(2025, 5, 1, 12);

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'crosscheck-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The bytes of a recording of these stretches, as `convert` would write them. */
export async function recordingOf(stretches, config = {}) {
  const pieces = [];
  const run = { start: firstCheckpoint(completeConfig(config)), mode: 'live', startEpochMs: NOON, stretches };
  await transcribe(run, { append: (bytes) => pieces.push(bytes) });
  return Buffer.concat(pieces);
}

/** All that the streaming reader makes of some chunks of a file. */
export async function readAll(...chunks) {
  const recording = await readRecording(chunks);
  const all = { inputs: [], events: [], until: 0 };
  for await (const { inputs, events, until } of recording.stretches) {
    all.inputs.push(...inputs);
    all.events.push(...events);
    all.until = until;
  }
  return { ...all, header: recording.header, start: recording.start, damaged: recording.damaged };
}

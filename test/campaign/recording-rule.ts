import { createReadStream, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { recordingsFolder } from '#electron/runs/recording/folder';
import { readRecording } from '#electron/runs/recording/reader';
import { packetsIn } from '#shared/protocols/jetcat/index';
import { textOf } from './wire';

/** By link: the text received in each spell of being open, and the text sent. */
async function readTraffic(dataDir, verdict) {
  const links = {};
  const folder = recordingsFolder(dataDir);
  for (const name of readdirSync(folder).sort()) {
    const recording = await readRecording(createReadStream(join(folder, name)), name);
    for await (const { inputs } of recording.stretches) {
      for (const { kind, link, state, direction, payload } of inputs) {
        if (link === undefined) continue;
        const { spells, sent } = (links[link] ??= { spells: [[]], sent: [] });
        if (kind === 'link' && state === 'down') spells.push([]);
        if (kind === 'traffic' && !payload.special)
          (direction === 'rx' ? spells.at(-1) : sent).push(textOf(payload));
      }
    }
    if (recording.damaged > 0) throw new Error(`${name} has ${recording.damaged} damaged records`);
    verdict.count('recordings');
  }
  return links;
}

/**
 * Rule 3: the recording opens, and holds what was received. Bytes on their way when a cable is pulled are never
 * received, so each spell must be one unbroken stretch of what was sent, and the stretches must cover `received`:
 * by link, the pairs of places in its stream between which it was known to be open.
 */
export async function judgeRecording({ dataDir, wires, received, commands, verdict }) {
  let links;
  try {
    links = await readTraffic(dataDir, verdict);
  } catch (error) {
    return verdict.breach('3: recording', `it does not open whole: ${error.message}`);
  }

  for (const { link, protocol, sent } of Object.values(wires)) {
    const stretches = [];
    for (const spell of links[link]?.spells ?? []) {
      const text = spell.join('');
      const from = sent.indexOf(text, stretches.at(-1)?.to ?? 0);
      if (from < 0) verdict.breach('3: recording', `its ${protocol} traffic has a gap or a change in it`);
      else stretches.push({ from, to: from + text.length });
      verdict.count('frames and chunks recorded', spell.length);
    }
    for (const [from, to] of received[protocol]) {
      if (!stretches.some((stretch) => stretch.from <= from && to <= stretch.to))
        verdict.breach('3: recording', `it lacks ${protocol} traffic between bytes ${from} and ${to}`);
    }
  }

  const recorded = packetsIn(Buffer.from(links[wires.jetcat.link]?.sent.join('') ?? '', 'latin1')).length;
  if (recorded < commands.length)
    verdict.breach('3: recording', `it has ${recorded} of the ${commands.length} commands on the wire`);
}

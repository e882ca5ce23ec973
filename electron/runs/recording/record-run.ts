import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '#shared/errors';
import { addMark, recorderTopic } from '#shared/ipc/recorder';
import type { RunEvent } from '#shared/monitor/monitor';
import type { ServiceContext } from '../../core/service';
import { logFault } from '../../field-log/field-log';
import { recordingsFolder } from './folder';
import { logGpsTime } from './gps-time';
import { Chronicle } from './moments';
import { Recorder, type DiskTrouble } from './recorder';
import { enforceLimit, freeMegabytes } from './space';
import { FLUSH_PERIOD_MS } from './writer';

const SPACE_PERIOD_MS = 10_000;

/** A disk that hangs must not keep the program from ending. */
const CLOSE_PATIENCE_MS = 10_000;

const CAUTIONS: Record<DiskTrouble, string> = {
  full: 'RECORDER DISK FULL',
  readOnly: 'RECORDER DISK READ-ONLY',
  slow: 'RECORDER DISK SLOW',
  failed: 'RECORDER DISK FAULT',
};

type BeforeDeleting = (name: string) => Promise<void>;

export interface RecordedRun {
  readonly recorder: Recorder;
  readonly chronicle: Chronicle;
  close(): Promise<void>;
}

/** Neither a replay nor the bytes of a file that a page sends are part of the run that goes on behind them. */
const isAside = ({ kind, text }: RunEvent): boolean =>
  kind === 'command' && (text.startsWith('replay.') || text === 'map.upload');

/** Connects a recorder to a run, and tells the pilot how it is doing. */
export function recordRun(context: ServiceContext, beforeDeleting: BeforeDeleting): RecordedRun {
  const folder = recordingsFolder(context.dataDir);
  const recorder = new Recorder(folder, context.mode);
  const chronicle = new Chronicle(Date.now() - context.now());
  const freeMb = watchSpace(context, folder, recorder, beforeDeleting);
  let marks = 0;

  context.onCheckpoint((checkpoint) => recorder.checkpoint(checkpoint));
  context.onUpdate(({ readings, events }, t) => recorder.update(t, readings, events));
  context.onInput((input) => {
    recorder.input(input);
    if (input.kind !== 'clock') return;
    const { epochMs } = input;
    context.log({
      kind: 'clock',
      text: `The clock was set to ${new Date(epochMs).toISOString()}`,
      data: { epochMs },
    });
  });
  context.onEvent((event, origin) => {
    chronicle.add(event);
    if (event.kind === 'mark') marks++;
    if (origin === 'main' && !isAside(event)) recorder.journal(event);
  });
  context.handle(addMark, ({ text = `Mark ${marks + 1}` }) => context.log({ kind: 'mark', text }));
  logGpsTime(context);

  context.every(FLUSH_PERIOD_MS, () => {
    recorder.flush();
    const { trouble, name = null } = recorder;
    for (const [id, text] of Object.entries(CAUTIONS)) {
      context.alert(`recorder.${id}`, id === trouble ? { text, level: 'caution' } : null);
    }
    const low = trouble !== 'full' && (freeMb() ?? Infinity) < context.config().recording.lowSpaceMb;
    context.alert('recorder.lowSpace', low ? { text: 'RECORDER SPACE LOW', level: 'caution' } : null);
    context.publish(recorderTopic, {
      state: trouble ? 'failing' : name ? 'recording' : 'off',
      name,
      trouble: trouble ? CAUTIONS[trouble] : null,
      freeMb: freeMb(),
      marks,
    });
  });

  const close = async (): Promise<void> => {
    const patience = sleep(CLOSE_PATIENCE_MS, undefined, { ref: false });
    await Promise.race([recorder.close(), patience]).catch((error: unknown) => {
      logFault('main', `the end of the recording could not be written: ${messageOf(error)}`);
    });
  };
  return { recorder, chronicle, close };
}

/** Keeps to the user's size limit, and gives the free space as last seen. */
function watchSpace(
  context: ServiceContext,
  folder: string,
  recorder: Recorder,
  beforeDeleting: BeforeDeleting,
): () => number | null {
  let freeMb: number | null = null;
  let dueAt = 0;
  // On a disk that is nearly full, the run under way counts for more than an old one's entry.
  const prepare: BeforeDeleting = (name) =>
    beforeDeleting(name).catch((error: unknown) => {
      if ((freeMb ?? Infinity) >= context.config().recording.lowSpaceMb) throw error;
    });
  const look = async (current: string): Promise<void> => {
    const { sizeLimitMb } = context.config().recording;
    const deleted =
      sizeLimitMb === undefined
        ? []
        : await enforceLimit(folder, sizeLimitMb, current, prepare).catch(() => []);
    for (const name of deleted)
      context.log({ kind: 'recorder', text: `Deleted ${name} to keep to the size limit` });
    freeMb = await freeMegabytes(folder);
    dueAt = context.now() + SPACE_PERIOD_MS;
  };
  context.every(FLUSH_PERIOD_MS, () => {
    if (context.now() < dueAt || !recorder.name) return;
    dueAt = Infinity;
    void look(recorder.name);
  });
  return () => freeMb;
}

import { basename } from 'node:path';
import { topicIn } from '#shared/contract/topic';
import { messageOf, Refusal } from '#shared/errors';
import {
  closeReplay,
  playbackTopic,
  replayNoticeTopic,
  replayRecording,
  replayUpload,
  steerReplay,
  timelineTopic,
  uploadPiece,
} from '#shared/ipc/replay';
import { alertsTopic, type Alert } from '#shared/monitor/alert';
import { MAX_VALIDITY_MS } from '#shared/pipeline/outbox';
import { Feed } from '../../core/feed';
import type { ServiceContext } from '../../core/service';
import { recordingPath } from '../recording/folder';
import type { ReplayNews } from './archive';
import type { ArchiveThread } from './archive-thread';
import type { FileRequest } from './open-file';
import { Uploads } from './uploads';

const WATCH_PERIOD_MS = 100;

/** The live worker's word can lapse for a moment on a busy machine. That alone does not end a replay. */
const WATCHES_BEFORE_CLOSING = 5;

/** Puts a replay on the screens in place of the live run, and takes it off when that run needs them. */
export class ReplayScreen {
  private feed: Feed | undefined;
  private wanted = false;
  private liveAlerts: readonly Alert[] = [];
  private activeWatches = 0;
  private readonly uploads = new Uploads();

  constructor(
    private readonly context: ServiceContext,
    private readonly archive: ArchiveThread,
  ) {
    archive.listener = { news: (news) => this.show(news), failed: (reason) => this.end(reason) };
    context.every(WATCH_PERIOD_MS, () => this.watch());
    context.onUpdate(({ topics, events }) => {
      this.liveAlerts = topicIn(topics, alertsTopic) ?? this.liveAlerts;
      const warning = events.find(({ kind, level }) => kind === 'alert' && level === 'warning');
      if (warning && this.feed && context.mode === 'live') this.stop(`Replay closed: ${warning.text}`);
    });
    this.handleCommands();

    const { source, launch } = context;
    if (source.mode !== 'replay') return;
    this.open({
      path: source.file,
      name: basename(source.file),
      protocols: launch.protocols,
      dbc: launch.dbc,
    }).catch((error: unknown) => this.end(messageOf(error)));
  }

  get isShowing(): boolean {
    return this.feed !== undefined;
  }

  close(): Promise<void> {
    return this.uploads.close();
  }

  private handleCommands(): void {
    const { context, archive, uploads } = this;
    context.handle(steerReplay, (transport) => archive.call('steer', transport));
    context.handle(closeReplay, () => this.stop(null));
    context.handle(replayRecording, ({ name, t }) =>
      this.open({ path: recordingPath(context.dataDir, name), name }, t),
    );
    context.handle(uploadPiece, ({ offset, base64 }, client) => {
      this.requireParked();
      return uploads.add(client.id, offset, Buffer.from(base64, 'base64'));
    });
    context.handle(replayUpload, async ({ name, protocol }, client) => {
      const path = await uploads.pathFor(client.id);
      if (!(await this.play({ path, name, protocols: protocol ? [protocol] : [] })))
        return 'protocol unknown';
      await uploads.discard(client.id);
      return 'opened';
    });
  }

  private async open(request: FileRequest, t?: number): Promise<void> {
    if (!(await this.play(request, t))) throw new Refusal(`${request.name}: no protocol is recognised in it`);
  }

  private async play(request: FileRequest, t?: number): Promise<boolean> {
    this.requireParked();
    this.wanted = true;
    const config = { ...this.context.config(), allowControl: false };
    const opened = await this.archive.call('play', { ...request, config, dataDir: this.context.dataDir }, t);
    await this.stopIfUnwanted();
    return opened;
  }

  /** The replay may have been closed while its file was being opened. */
  private async stopIfUnwanted(): Promise<void> {
    if (!this.wanted) await this.archive.call('stop');
  }

  private requireParked(): void {
    const activity = this.context.mode === 'live' ? this.context.activity() : undefined;
    if (activity) throw new Refusal(`No replay while ${activity}.`);
  }

  private show({ playback, update, snapshot, timeline }: ReplayNews): void {
    if (!this.wanted) return;
    const feed = this.feed ?? new Feed('replay', () => this.archive.call('ages'));
    this.context.publish(playbackTopic, playback);
    if (timeline) this.context.publish(timelineTopic, timeline);
    feed.apply(update, snapshot);
    if (!this.feed) this.context.show((this.feed = feed));
  }

  private watch(): void {
    if (!this.feed) return;
    // A replay's numbers are true of the time shown beside them, for as long as it is shown.
    this.feed.apply({ readings: {}, topics: {}, validForMs: MAX_VALIDITY_MS }, false);

    const { mode } = this.context;
    const activity = mode === 'replay' ? undefined : this.context.activity();
    this.activeWatches = activity ? this.activeWatches + 1 : 0;
    if (mode === 'live' && activity && this.activeWatches >= WATCHES_BEFORE_CLOSING) {
      return this.stop(`Replay closed: ${activity}`);
    }
    const alert = this.liveAlerts.find(({ level }) => level !== 'advisory');
    const facts = [activity, alert?.text].filter(Boolean).join(', ');
    this.context.publish(replayNoticeTopic, facts ? `${mode === 'live' ? 'Live' : 'Demo'}: ${facts}` : null);
  }

  private stop(reason: string | null): void {
    if (this.wanted) this.archive.call('stop').catch(() => undefined);
    this.end(reason);
  }

  private end(reason: string | null): void {
    this.wanted = false;
    this.feed = undefined;
    this.context.show(null);
    this.context.publish(playbackTopic, null);
    this.context.publish(timelineTopic, []);
    this.context.publish(replayNoticeTopic, reason);
  }
}

import { isDeepStrictEqual } from 'node:util';
import { configShape, parseConfig } from '#shared/config/document';
import { editText, type Edit } from '#shared/documents/edit';
import { Refusal } from '#shared/errors';
import { setupTopic } from '#shared/ipc/setup';
import type { Loaded } from '../../config/config-file';
import { reportDbcProblems } from '../../config/dbc-files';
import { configOf, type Origin } from '../../config/origin';
import type { ServiceContext } from '../../core/service';
import { logFault } from '../../field-log/field-log';
import { isLockedChange } from './locked-changes';
import type { Probes } from './probes';

const DAMAGE_ALERTS = { lastGood: 'CONFIG DAMAGED: LAST GOOD IN USE', blank: 'CONFIG DAMAGED: NONE IN USE' };

/** The configuration in force. A change is checked, then saved, then applied. */
export class Settings {
  private origin: Origin | undefined;
  private work: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: ServiceContext,
    private readonly probes: Probes,
  ) {
    this.origin = context.source.origin;
    const { file, loaded } = this.origin ?? {};
    if (loaded?.damage) logFault('main', `${DAMAGE_ALERTS[loaded.damage.standIn]}. ${loaded.damage.fault}`);
    else if (loaded && file?.exists()) this.work = file.rememberGood(loaded.text);
    reportDbcProblems(context.config().dbc.texts);
    this.announce();
  }

  get profile(): string | undefined {
    return this.origin?.profile;
  }

  text(): string {
    return this.origin?.loaded.text ?? `${JSON.stringify(this.context.config(), null, 2)}\n`;
  }

  /** For a copy that will lie elsewhere. */
  portableText(): string {
    return this.origin?.file.selfContained(this.text()) ?? this.text();
  }

  /** Only real links are worth protecting: the demo is always in flight. */
  lock(): string | undefined {
    const { context } = this;
    return context.mode === 'live' && context.links.list().length > 0 ? context.activity() : undefined;
  }

  requireUnlocked(): void {
    const lock = this.lock();
    if (lock) throw new Refusal(`Locked while ${lock}.`);
  }

  /** Files are changed by one task at a time, so that no change is made on top of an old text. */
  inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.work.then(task);
    this.work = result.catch(() => undefined);
    return result;
  }

  async edit(edits: readonly Edit[]): Promise<void> {
    const { origin } = this;
    const overridden = edits.find(({ path }) => Object.hasOwn(origin?.overrides ?? {}, path[0] ?? ''));
    if (overridden) throw new Refusal('The command line has set this, for as long as Crosscheck runs.');

    // Read again, so that what was changed by hand since the start is not written over.
    const base = origin?.file.exists() ? origin.file.load() : origin?.loaded;
    if (base?.damage) throw new Refusal(`Not saved over a damaged file. ${base.damage.fault}`);
    const edited = editText(base?.text ?? this.text(), edits, configShape());
    const text = origin?.file.namingGivenDbc(edited) ?? edited;
    await this.adopt({ text, config: origin?.file.parse(text) ?? parseConfig(text) }, () =>
      origin?.file.save(text),
    );
  }

  async reload(): Promise<void> {
    const loaded = this.origin?.file.load();
    if (!loaded) throw new Refusal('The demo has no file.');
    if (loaded.damage) throw new Refusal(loaded.damage.fault);
    await this.adopt(loaded, () => this.origin?.file.rememberGood(loaded.text));
  }

  async keepStandIn(): Promise<void> {
    if (!this.origin?.file.load().damage)
      throw new Refusal('The file is sound now. Read it again to use it.');
    const { file, loaded } = this.origin;
    await this.adopt({ text: loaded.text, config: loaded.config }, async () => {
      await file.setAside('damaged');
      await file.save(loaded.text);
    });
  }

  private async adopt(loaded: Loaded, save: () => Promise<void> | undefined): Promise<void> {
    const origin = this.origin && { ...this.origin, loaded };
    const before = this.context.config();
    const after = origin ? configOf(origin) : loaded.config;
    if (isLockedChange(before, after)) this.requireUnlocked();
    await save();
    this.origin = origin;
    if (!isDeepStrictEqual(before.links, after.links)) await this.probes.close();
    await this.context.reconfigure(after);
    this.announce();
  }

  private announce(): void {
    const { file, profile, loaded, overrides = {} } = this.origin ?? {};
    const damage = loaded?.damage;
    const config = this.context.config();
    this.context.publish(setupTopic, {
      config,
      path: file?.path,
      profile,
      damage,
      overridden: Object.keys(overrides),
    });
    this.context.alert(
      'config.damaged',
      damage ? { text: DAMAGE_ALERTS[damage.standIn], level: 'caution' } : null,
    );
  }
}

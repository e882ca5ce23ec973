import type { ServiceContext } from '../../core/service';
import { logEntry } from '../../field-log/field-log';

/** Silence, and a new reason for being down, come as no input. */
const LOOK_PERIOD_MS = 500;

export function logLinkChanges(context: ServiceContext): void {
  let before = new Map<string, string>();
  const look = (): void => {
    const links = context.links.list();
    const now = new Map(links.map(({ id, state, reason }) => [id, reason ? `${state}: ${reason}` : state]));
    for (const [id, words] of now) if (before.get(id) !== words) logEntry('link', `${id} is ${words}`);
    for (const id of before.keys()) if (!now.has(id)) logEntry('link', `${id} is removed`);
    before = now;
  };
  context.onInput(({ kind }) => kind === 'link' && look());
  context.every(LOOK_PERIOD_MS, look);
}

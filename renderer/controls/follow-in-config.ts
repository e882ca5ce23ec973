import type { CommandResult } from '#shared/contract/command';
import type { Edit } from '#shared/documents/edit';
import { editConfig } from '#shared/ipc/setup';
import { send } from '../store/connection';

/** Once a device has taken a change, makes the configuration agree with it. */
export async function followInConfig<Result>(
  change: Promise<CommandResult<Result>>,
  edits: Edit[],
): Promise<CommandResult<Result>> {
  const result = await change;
  if (!result.ok || edits.length === 0) return result;
  const saved = await send(editConfig, { edits });
  return saved.ok
    ? result
    : { ok: false, reason: `The device has changed, but the configuration has not. ${saved.reason}` };
}

import type { ReactElement } from 'react';
import type { CommandResult } from '#shared/contract/command';

/** Stands in for a list, which would pass for an empty logbook. */
export function Unanswered({ result }: { result: CommandResult<unknown> | undefined }): ReactElement {
  if (!result || result.ok) return <p className="logbook-message unit">Opening the logbook…</p>;
  return (
    <p className="logbook-message" role="alert">
      The logbook cannot be shown. {result.reason}
    </p>
  );
}

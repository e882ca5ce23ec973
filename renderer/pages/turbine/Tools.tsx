import { useState, type ReactElement } from 'react';
import type { TurbineStatus } from '#shared/ipc/turbine';
import { ReportButton } from '../../report/ReportButton';
import { DetailsDialog } from './DetailsDialog';
import { EcuDialog } from './EcuDialog';
import type { EngineProps } from './engines';
import { MaintenanceDialog } from './MaintenanceDialog';
import { BenchProfileDialog } from './BenchProfileDialog';

/** The buttons that open dialogs. Without `status`, only those that command nothing. */
export function Tools({ engine, status }: EngineProps & { readonly status?: TurbineStatus }): ReactElement {
  const [open, setOpen] = useState<'profile' | 'ecu' | 'maintenance' | 'details'>();
  const onClose = (): void => setOpen(undefined);
  const props = status && { engine, status, onClose };

  return (
    <div className="button-row turbine-tools">
      {props && <button onClick={() => setOpen('profile')}>Profile</button>}
      {props && <button onClick={() => setOpen('ecu')}>ECU</button>}
      <button onClick={() => setOpen('details')}>Details</button>
      <ReportButton />
      {open === 'details' && <DetailsDialog engine={engine} onClose={onClose} />}
      {props && open === 'profile' && <BenchProfileDialog {...props} />}
      {props && open === 'ecu' && <EcuDialog {...props} onMaintenance={() => setOpen('maintenance')} />}
      {props && open === 'maintenance' && <MaintenanceDialog {...props} />}
    </div>
  );
}

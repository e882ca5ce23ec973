import { empirbusService } from '../services/control/empirbus/service';
import { pduService } from '../services/control/pdu/service';
import { identifyService } from '../services/control/rotax/identify';
import { turbineControl } from '../services/control/turbine/service';
import { diagnostics } from '../services/diagnostics/diagnostics';
import { recordingService } from '../runs/service';
import { comparisonService } from '../runs/comparison/service';
import { reportService } from '../runs/report/service';
import { navigationService } from '../services/navigation/service';
import { mqttService } from '../services/mqtt/service';
import { setupService } from '../services/setup/service';
import { dimmerService } from '../services/dimmer';
import { mapDataService } from '../services/map-data/service';
import { supportService } from '../services/support/service';
import type { Service } from '../core/service';

/** They start in this order and close in the reverse, so the first one sees all that the others do. */
export const SERVICES: readonly Service[] = [
  recordingService,
  supportService,
  reportService,
  comparisonService,
  diagnostics,
  identifyService,
  pduService,
  empirbusService,
  setupService,
  mqttService,
  turbineControl,
  dimmerService,
  mapDataService,
  navigationService,
];

import type { Command } from 'commander';
import { registerCheckConfig } from './check-config';
import { registerCheckProfile } from './check-profile';
import { registerConvert } from './convert';
import { registerData } from './data';
import { registerDecode } from './decode';
import { registerLogbook } from './logbook';
import { registerPorts } from './ports';
import { registerRenewTokens } from './renew-tokens';
import { registerReport } from './report';
import { registerSchema } from './schema';
import { registerServe } from './serve';
import { registerSignals } from './signals';
import { registerSimulate } from './simulate';
import { registerSupport } from './support';

/** Each loads its working parts only when it runs, so that no command pays for another's. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  registerServe,
  registerRenewTokens,
  registerDecode,
  registerConvert,
  registerReport,
  registerLogbook,
  registerData,
  registerSimulate,
  registerPorts,
  registerSignals,
  registerCheckConfig,
  registerCheckProfile,
  registerSchema,
  registerSupport,
];

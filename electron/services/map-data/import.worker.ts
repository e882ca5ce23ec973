import { constants, setPriority } from 'node:os';
import { answerCalls } from '../../core/worker/remote';
import { ImportHost } from './import-host';

// On Linux this lowers only the calling thread. Elsewhere it would lower the instruments too.
if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_LOW);

answerCalls((tell) => new ImportHost(tell));

import { workerData } from 'node:worker_threads';
import { answerCalls } from '../../core/worker/remote';
import { Logbook } from './logbook';

answerCalls(() => new Logbook(workerData as string));

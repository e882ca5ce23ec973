import { workerData } from 'node:worker_threads';
import { answerCalls } from '../../core/worker/remote';
import { MapHost, type MapHostOptions } from './map-host';

answerCalls(() => new MapHost(workerData as MapHostOptions));

import { answerCalls } from '../../core/worker/remote';
import { Archive } from './archive';

answerCalls((tell) => new Archive(tell));

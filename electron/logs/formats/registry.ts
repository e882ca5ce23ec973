import { asc } from './asc';
import { canboat } from './canboat';
import { candump } from './candump';
import type { TextFormat } from './format';
import { gvret } from './gvret';
import { trc } from './trc';
import { ydraw } from './ydraw';

export const TEXT_FORMATS: readonly TextFormat[] = [candump, asc, trc, gvret, ydraw, canboat];

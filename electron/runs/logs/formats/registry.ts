import { asc } from './asc';
import { canboat } from './canboat';
import { candump } from './candump';
import type { TextFormat } from './format';
import { gvret } from './gvret';
import { pythonCan } from './python-can';
import { savvyCanGeneric } from './savvycan';
import { trc } from './trc';
import { ydraw } from './ydraw';

export const TEXT_FORMATS: readonly TextFormat[] = [
  candump,
  asc,
  trc,
  gvret,
  pythonCan,
  savvyCanGeneric,
  ydraw,
  canboat,
];

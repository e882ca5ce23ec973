import { join } from 'node:path';
import { dimmerSchema, dimmerTopic, setDimmer } from '#shared/ipc/display';
import { StateFile } from '../files/state-file';
import type { Service } from '../core/service';

/** Keeps the dimmer, the same on every screen and from one run to the next. */
export const dimmerService: Service = (context) => {
  const file = new StateFile(join(context.dataDir, 'dimmer.json'), dimmerSchema);
  context.publish(dimmerTopic, file.read() ?? dimmerTopic.initial);
  context.handle(setDimmer, (dimmer) => {
    context.publish(dimmerTopic, dimmer);
    return file.write(dimmer);
  });
  return {};
};

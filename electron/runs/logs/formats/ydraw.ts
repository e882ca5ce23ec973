import { frameOf, notA, timeOfDayUs } from './fields';
import { isDamage, type TextFormat } from './format';

const DAY_US = 86_400e6;

/** Yacht Devices' gateways: `00:29:58.617 R 0DFF180D A2 8C`. */
export const ydraw: TextFormat = {
  id: 'ydraw',
  title: 'Yacht Devices RAW log',
  createParser() {
    let midnightUs = 0;
    let previousUs = 0;
    return (line) => {
      if (!/^\d\d?:\d\d:\S+\s+[rt]\b/i.test(line)) return 'foreign';
      const [time = '', , id, ...bytes] = line.split(/\s+/);
      const sinceMidnightUs = timeOfDayUs(time);
      if (Number.isNaN(sinceMidnightUs)) return notA('a time', time);
      if (id?.length !== 8) return notA('an identifier of 8 digits', id);
      const frame = frameOf({ id, extended: true, length: bytes.length, bytes });
      if (isDamage(frame)) return frame;

      if (sinceMidnightUs < previousUs - DAY_US / 2) midnightUs += DAY_US;
      previousUs = sinceMidnightUs;
      return { timeUs: midnightUs + sinceMidnightUs, channel: 'can0', frame, lengthUnstated: true };
    };
  },
};

import assert from 'node:assert/strict';
import { parseFormula } from '#shared/monitor/channels/formula';
import { MAX_FIELDS, parseLine } from '#shared/protocols/lines/fields';
import { readLines } from '#shared/protocols/lines/framing';
import { ok } from '#shared/signals/reading';

function checkReading({ status, value }) {
  assert(status === 'ok' ? Number.isFinite(value) : value === null, 'a value');
}

/** The forms that the simulated load cell does not print. */
export const printedLinesTarget = {
  samples: () => [
    'ST,GS,+ 12.34 kg\r\nOL,GS,+9999.99 kg\r\nS S     100.00 g\r\n',
    'thrust=12.5N egt=nan oil temp: 80 °C\rT 21.5 H 40\n12:30:01 1,5;ovf;-inf\n',
    '{"load":{"kg":1.5e3},"t":[1,nan,null],"on":true,"v":"12 V"}\n[1,2]\n',
  ],
  parse(input) {
    const fields = [];
    readLines({ text: '', broken: false }, input, (text) => {
      const found = (text && parseLine(text, input.length % 2 === 0)?.fields) || [];
      assert(found.length <= MAX_FIELDS, 'too many fields');
      fields.push(...found);
    });
    fields.forEach(({ reading }) => checkReading(reading));
    return fields.length > 0;
  },
};

export const formulaTarget = {
  samples: () => ['jetcat1.rpm / sqrt(theta(lines.air))', '-2^max(a, 1.5e3) * (b - .5) / delta(1013)', 'a+b'],
  parse(input) {
    const formula = parseFormula(input.toString());
    if (typeof formula === 'string') return false;
    checkReading(formula.evaluate(() => ok(input.length % 3)));
    return true;
  },
};

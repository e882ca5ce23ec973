import { deviceOf, numberIn, numbersIn } from './names';
import type { SignalDefinition, SignalTable } from './signal';
import { heldUnit, shownUnit, type Unit, type UnitChoices } from './units';

const OWN_UNIT_STEP = 0.01;

/** The unit that a signal's values are held, decoded and exported in. */
export function heldUnitOf({ unit, quantity }: SignalDefinition): string {
  return unit?.symbol ?? heldUnit(quantity);
}

/** Says what each signal is. One that it does not list is a plain number, with its name for a label. */
export class Catalogue {
  /** The families' names, by their first segment. */
  private readonly families = new Map<string, string[]>();
  private readonly described: Map<string, SignalDefinition>;

  constructor(readonly signals: SignalTable) {
    this.described = new Map(Object.entries(signals));
    for (const family of Object.keys(signals)) {
      const siblings = this.families.get(deviceOf(family)) ?? [];
      this.families.set(deviceOf(family), siblings);
      siblings.push(family);
    }
  }

  /** The name that a signal is listed under: `rotax1.a.egt2` may be `rotax#.a.egt2` or `rotax#.a.egt#`. */
  familyOf(signal: string): string | undefined {
    if (Object.hasOwn(this.signals, signal)) return signal;
    const wildcards = (family: string): number => family.split('#').length;
    return [deviceOf(signal), this.numberedDevice(signal)?.pattern]
      .flatMap((device) => this.families.get(device ?? '') ?? [])
      .filter((family) => family.includes('#') && numbersIn(signal, family))
      .sort((a, b) => wildcards(a) - wildcards(b))[0];
  }

  /** `pdu#` and 3 for `pdu3.temperature`. A device that is listed with no `#`, such as `gdl90`, has no number. */
  numberedDevice(signal: string): { pattern: string; number: number } | undefined {
    const device = deviceOf(signal);
    const patterns = [...this.families.keys()].filter((pattern) => numberIn(device, pattern) !== undefined);
    // `gdl901` is number 1 of `gdl90#` sooner than number 901 of `gdl#`.
    const [pattern] = patterns.sort((a, b) => b.length - a.length);
    return pattern === undefined ? undefined : { pattern, number: Number(numberIn(device, pattern)) };
  }

  /** Who a signal is from, with no device number: `pdu`, `gdl90`. It takes a family's name too. */
  ownerOf(signal: string): string {
    return (this.numberedDevice(signal)?.pattern ?? deviceOf(signal)).replace(/#$/, '');
  }

  describe(signal: string): SignalDefinition | undefined {
    const known = this.described.get(signal);
    if (known) return known;

    const family = this.familyOf(signal) ?? '';
    const listed = this.described.get(family);
    if (!listed) return undefined;
    const number = numbersIn(signal, family)?.at(-1) ?? '';
    const definition = { ...listed, label: listed.label.replace('#', number) };
    this.described.set(signal, definition);
    return definition;
  }

  label(signal: string): string {
    return this.describe(signal)?.label ?? signal;
  }

  heldUnit(signal: string): string {
    const definition = this.describe(signal);
    return definition ? heldUnitOf(definition) : '';
  }

  shownUnit(signal: string, choices: UnitChoices): Unit {
    const { unit, quantity = 'number' } = this.describe(signal) ?? {};
    if (!unit) return shownUnit(quantity, choices);
    return { symbol: unit.symbol, step: unit.step ?? OWN_UNIT_STEP, factor: 1, offset: 0 };
  }
}

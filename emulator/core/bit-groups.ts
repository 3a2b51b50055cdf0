// Several one-bit fields at once. A register header may move any of them, so no block may count on their order.
import type { Bits, Bus } from './bus';

/** Fields of one register as a number, in which the n-th field is bit n. */
export class BitGroup {
  readonly whole: Bits;
  /** Their bits if each is in its own place, which makes reading quick, or else 0. */
  private readonly inPlace: number;

  constructor(
    bus: Bus,
    readonly fields: readonly Bits[],
  ) {
    this.whole = bus.register(fields[0].register.name);
    this.inPlace = fields.every(({ mask }, n) => mask === 1 << n) ? (1 << fields.length) - 1 : 0;
  }

  get value(): number {
    return this.of(this.whole.value);
  }

  /** The group within some other value of its register. */
  of(registerValue: number): number {
    if (this.inPlace) return registerValue & this.inPlace;
    return this.fields.reduce((value, { mask }, n) => (registerValue & mask ? value | (1 << n) : value), 0);
  }
}

/** Gives other than 0 while a flag of the register `flags` is set, together with its field NAME + E of `allowed`. */
export function enabledFlags(bus: Bus, flags: Bits, allowed: Bits): () => number {
  const [status, enables] = [flags.register.name, allowed.register.name];
  const pairs = flags.register.fields
    .filter(({ name, plain }) => !plain && bus.chip.hasField(`${enables}.${name}E`))
    .map(({ name }) => [bus.field(`${status}.${name}`).mask, bus.field(`${enables}.${name}E`).mask]);
  const all = pairs.reduce((mask, [flag]) => mask | flag, 0);
  if (pairs.every(([flag, enable]) => flag === enable)) return () => flags.value & allowed.value & all;
  return () => Number(pairs.some(([flag, enable]) => flags.value & flag && allowed.value & enable));
}

import { isPeripheral, moduleOf } from '../chip/address';
import { Ic, Reg, SYSTEM_INTERRUPT_BIT } from '../chip/system';
import type { FieldPath } from '../chip/types';
import type { Bits, Bus } from './bus';

/** Not 0 while one of the source's flags is set together with its enable. */
export type Pending = () => number;

interface Source {
  readonly moduleMask: number;
  /** While this is 0, `pending` is too. That spares the run loop most calls. */
  readonly enable: Bits;
  readonly pending: Pending;
}

/** Gathers the blocks' requests into IIR and the MIIR registers. Nothing is stored: all of it follows from the flags. */
export class Interrupts {
  readonly sources: Source[] = [];
  private readonly identifiers: Map<number, { readonly mask: number; readonly pending: Pending }[]> = new Map();

  constructor(
    private readonly regs: Int32Array,
    private readonly bus: Bus,
  ) {
    bus.onPeek(bus.register('IIR'), () => this.pendingAmong(0xff));
  }

  /**
   * A source belongs to the module that holds its flag. `identifier` is its bit in an MIIR register.
   * One with several flags gives their register, and says which of them are `pending`.
   */
  addSource(
    flag: Bits,
    enable: Bits,
    identifier?: FieldPath,
    pending: Pending = () => flag.value & enable.value,
  ): void {
    // Firmware could never clear a flag that it cannot reach.
    if (!flag.reachable) return;
    if (identifier) this.identify(identifier, pending);
    const { address } = flag.register;
    const moduleMask = 1 << (isPeripheral(address) ? moduleOf(address) : SYSTEM_INTERRUPT_BIT);
    this.sources.push({ moduleMask, enable, pending });
  }

  /** Shows a source in a bit of an MIIR register, if the chip has that bit. */
  identify(path: FieldPath, pending: Pending): void {
    if (!this.bus.chip.hasField(path)) return;
    const bit = this.bus.field(path);
    const list = this.identifiers.get(bit.register.address) ?? [];
    this.identifiers.set(bit.register.address, list);
    list.push({ mask: bit.mask, pending });
    this.bus.onPeek(bit, () => list.reduce((value, entry) => (entry.pending() ? value | entry.mask : value), 0));
  }

  private pendingAmong(modules: number): number {
    let found = 0;
    for (let n = 0; n < this.sources.length; n++) {
      const { moduleMask, enable, pending } = this.sources[n];
      if (moduleMask & modules & ~found && enable.value !== 0 && pending()) found |= moduleMask;
    }
    return found;
  }

  get requested(): boolean {
    const open = (this.regs[Reg.IC] & ((1 << Ic.IGE) | (1 << Ic.INS))) === 1 << Ic.IGE;
    return open && this.pendingAmong(this.regs[Reg.IMR]) !== 0;
  }
}

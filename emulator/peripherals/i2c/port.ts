import { enabledFlags } from '../../core/bit-groups';
import type { Bits } from '../../core/bus';
import type { Machine } from '../../core/machine';

const CONTROL = [
  'SMB_MOD',
  'I2CSTREN',
  'I2CGCEN',
  'I2CSTOP',
  'I2CSTART',
  'I2CACK',
  'I2CSTRS',
  'I2CMODE',
  'I2CMST',
  'I2CEN',
] as const;
const STATUS = [
  'I2CBUS',
  'I2CBUSY',
  'I2CSPI',
  'I2CSCL',
  'I2CROI',
  'I2CGCI',
  'I2CNACKI',
  'I2CAMI',
  'I2CTOI',
  'I2CSTRI',
  'I2CRXI',
  'I2CTXI',
  'I2CSRI',
] as const;

export type Suffix = 'M' | 'S';
export type I2cFields = Readonly<Record<(typeof CONTROL)[number] | (typeof STATUS)[number], Bits>>;

/** The control and status fields that every I2C block has. It also connects their interrupts. */
export function connectFields(machine: Machine, suffix: Suffix, sclLevel: () => number): I2cFields {
  const { bus } = machine;
  const fields = Object.fromEntries([
    ...CONTROL.map((name) => [name, bus.field(`I2CCN_${suffix}.${name}`)]),
    ...STATUS.map((name) => [name, bus.field(`I2CST_${suffix}.${name}`)]),
  ]) as I2cFields;
  const [I2CST, I2CIE] = [bus.register(`I2CST_${suffix}`), bus.register(`I2CIE_${suffix}`)];
  const { mask } = fields.I2CSCL;
  bus.onPeek(I2CST, () => (I2CST.value & ~mask) | (sclLevel() ? mask : 0));
  const identifier = suffix === 'M' ? 'MIIR1.I2CM' : 'MIIR2.I2CS';
  machine.interrupts.addSource(I2CST, I2CIE, identifier, enabledFlags(bus, I2CST, I2CIE));
  return fields;
}

/** What the two roles of one block share: the buffer and clock stretching. */
export class Port {
  readonly buffer: Bits;
  /** `unread` is the receive buffer being full; `holding` is a stretch that has begun. */
  readonly state: { unread: boolean; holding: boolean };

  constructor(
    readonly machine: Machine,
    readonly suffix: Suffix,
    readonly fields: I2cFields,
  ) {
    const { bus, chip } = machine;
    const name = `I2CBUF_${suffix}`;
    // The paged slave's buffer takes whole words.
    this.buffer = chip.hasField(`${name}.D`) ? bus.field(`${name}.D`) : bus.register(name);
    this.state = machine.own(`I2C_${suffix}`, { unread: false, holding: false });
  }

  get stretching(): boolean {
    return this.state.holding && this.fields.I2CSTRI.value === 1;
  }

  stretchesAfter(clock: 8 | 9): boolean {
    const { I2CSTREN, I2CSTRS } = this.fields;
    return I2CSTREN.value === 1 && clock === (I2CSTRS.value ? 8 : 9);
  }

  clockFell(clock: 8 | 9): void {
    this.state.holding = this.stretchesAfter(clock);
    if (this.state.holding) this.fields.I2CSTRI.value = 1;
  }

  deliver(byte: number): void {
    this.buffer.value = byte;
    this.state.unread = true;
    this.fields.I2CRXI.value = 1;
  }

  /** The guide's flow charts copy the answer into I2CNACKI, so an ACK clears it. */
  sent(acknowledged: boolean): void {
    this.fields.I2CNACKI.value = acknowledged ? 0 : 1;
    this.fields.I2CTXI.value = 1;
  }

  condition(start: boolean): void {
    const { I2CBUS, I2CSRI, I2CSPI } = this.fields;
    I2CBUS.value = start ? 1 : 0;
    (start ? I2CSRI : I2CSPI).value = 1;
  }

  reset(): void {
    const { I2CBUS, I2CBUSY } = this.fields;
    Object.assign(this.state, { unread: false, holding: false });
    I2CBUS.value = I2CBUSY.value = 0;
  }
}

/** One role of a block. */
export interface Role {
  /** Firmware has touched a register. */
  update(): void;
  /** Firmware has put a byte in the buffer. */
  loaded(): void;
  reset(): void;
}

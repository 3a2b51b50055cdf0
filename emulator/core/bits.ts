import { ADDRESS_COUNT } from '../chip/address';
import type { FieldRef } from '../chip/chip';
import { maskOf, meaningOf } from '../chip/fields';
import type { Field, Register } from '../chip/types';

/** A register or one of its fields, as the block that owns it sees it: no access rules and no side effects. */
export class Bits {
  readonly mask: number;
  private readonly shift: number;
  /** A copy, since registers come in many shapes, which makes reading one slow. */
  private readonly address: number;

  constructor(
    private readonly regs: Int32Array,
    readonly register: Register,
    private readonly field?: Field,
  ) {
    this.mask = field ? maskOf(field) : 0xffff;
    this.shift = field?.lsb ?? 0;
    this.address = register.address;
  }

  /** False if a register header has given its place to something else. */
  get reachable(): boolean {
    return this.mask !== 0 && this.address < ADDRESS_COUNT;
  }

  get value(): number {
    return this.of(this.regs[this.address]);
  }

  set value(value: number) {
    this.regs[this.address] = this.into(this.regs[this.address], value);
  }

  /** Some other value of its register, with the field changed. */
  into(registerValue: number, value: number): number {
    return (registerValue & ~this.mask) | ((value << this.shift) & this.mask);
  }

  /** The field within some other value of its register. */
  of(registerValue: number): number {
    return (registerValue & this.mask) >> this.shift;
  }

  /** The number that the present value stands for. A value past the table acts as the table's last. */
  get amount(): number {
    const meaning = this.field && (meaningOf(this.field, this.value) ?? this.field.meanings.at(-1));
    if (meaning?.amount === undefined) throw new Error(`${this.register.name} has no table of amounts here`);
    return meaning.amount;
  }
}

/** A field that has lost its bits to a register header. Its block can still keep a value in it, which no write changes. */
export class ParkedBits extends Bits {
  private readonly cell: Bits;

  constructor(regs: Int32Array, register: Register, parked: FieldRef) {
    super(regs, register, { ...parked.field, width: 0 });
    this.cell = new Bits(regs, parked.register, parked.field);
  }

  override get value(): number {
    return this.cell.value;
  }

  override set value(value: number) {
    this.cell.value = value;
  }

  override of(): number {
    return this.cell.value;
  }
}

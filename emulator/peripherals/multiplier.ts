import type { Bits } from '../core/bus';
import type { Machine } from '../core/machine';

// 48-bit sums are exact in a double.
const WORD: number = 2 ** 16;
const RANGE: number = 2 ** 48;
const WEIGHTS: readonly number[] = [1, WORD, WORD * WORD];

function wrap(value: number): number {
  return value - Math.floor(value / RANGE) * RANGE;
}

function wordOf(value: number, n: number): number {
  return (value / WEIGHTS[n]) & 0xffff;
}

export function attachMultiplier(machine: Machine): void {
  const { bus, clock } = machine;
  const [MA, MB, MC2, MC1, MC0] = ['MA', 'MB', 'MC2', 'MC1', 'MC0'].map((name) => bus.register(name));
  const [OF, MCW, CLD, SQU, OPCS, MSUB, MMAC, SUS] = ['OF', 'MCW', 'CLD', 'SQU', 'OPCS', 'MSUB', 'MMAC', 'SUS'].map(
    (name) => bus.field(`MCNT.${name}`),
  );
  const unit = machine.own('multiplier', { loadedA: false, loadedB: false, result: 0, overflow: false });

  function typed(value: number, range: number): number {
    return SUS.value || value < range / 2 ? value : value - range;
  }

  /** The adder is combinational: its output always follows the operands, the accumulator and the mode. */
  function sum(): number {
    const product = typed(MA.value, WORD) * typed(MB.value, WORD);
    const accumulator = MMAC.value ? typed((MC2.value * WORD + MC1.value) * WORD + MC0.value, RANGE) : 0;
    return MSUB.value ? accumulator - product : accumulator + product;
  }

  const store = clock.createEvent(() => {
    MC2.value = wordOf(unit.result, 2);
    MC1.value = wordOf(unit.result, 1);
    MC0.value = wordOf(unit.result, 0);
    if (unit.overflow) OF.value = 1;
  });

  function forgetOperands(): void {
    unit.loadedA = unit.loadedB = false;
  }

  function start(): void {
    forgetOperands();
    OF.value = SUS.value & MSUB.value & ~MMAC.value; // an unsigned number cannot be negated
    if (MCW.value) return;
    const exact = sum();
    unit.result = wrap(exact);
    unit.overflow = typed(unit.result, RANGE) !== exact;
    store.schedule(clock.now + 1);
  }

  function loaded(operand: Bits): void {
    if (SQU.value) MA.value = MB.value = operand.value;
    if (operand === MA) unit.loadedA = true;
    else unit.loadedB = true;
    if (SQU.value || OPCS.value || (unit.loadedA && unit.loadedB)) start();
  }

  for (const result of [MC2, MC1, MC0]) {
    const { address } = result.register;
    const { monitor, state } = machine;
    bus.onRead(
      result,
      () => store.pending && monitor.hazards.raise('earlyMultiplier', machine.ip, state.prefix, address),
    );
  }
  bus.onWrite(MA, () => loaded(MA));
  bus.onWrite(MB, () => loaded(MB));
  bus.onWrite(CLD, () => {
    forgetOperands();
    if (!CLD.value) return;
    store.cancel();
    MA.value = MB.value = MC2.value = MC1.value = MC0.value = OF.value = 0;
  });
  bus.onPeek(bus.register('MC1R'), () => wordOf(wrap(sum()), 1));
  bus.onPeek(bus.register('MC0R'), () => wordOf(wrap(sum()), 0));
  machine.onReset(() => {
    forgetOperands();
    store.cancel();
  });
  if (machine.chip.hasField('MACSEL.MACRSEL'))
    attachSecondSet(machine, [bus.register('MCNT'), MA, MB, MC2, MC1, MC0], unit);
}

/** The DS4830A keeps a second copy of the registers, so that a handler need not save them. */
function attachSecondSet(machine: Machine, registers: Bits[], unit: { loadedA: boolean; loadedB: boolean }): void {
  const MACRSEL = machine.bus.field('MACSEL.MACRSEL');
  const cleared = { values: registers.map(() => 0), loadedA: false, loadedB: false };
  const other = machine.own('multiplier set', structuredClone(cleared));
  machine.bus.onWrite(MACRSEL, (previous) => {
    if (MACRSEL.of(previous) === MACRSEL.value) return;
    registers.forEach((register, n) => ([register.value, other.values[n]] = [other.values[n], register.value]));
    [unit.loadedA, unit.loadedB, other.loadedA, other.loadedB] = [
      other.loadedA,
      other.loadedB,
      unit.loadedA,
      unit.loadedB,
    ];
  });
  machine.onReset(() => Object.assign(other, structuredClone(cleared)));
}

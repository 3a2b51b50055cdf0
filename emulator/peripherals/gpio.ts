import type { Output } from '../board/pins';
import type { Port } from '../chip/types';
import { BitGroup } from '../core/bit-groups';
import type { Machine } from '../core/machine';

/** Pins are asynchronous, so a request passes a filter of this many clocks on its way to the core. */
const FILTER_CYCLES: number = 3;

/** One port with its edge interrupts. Bit n of every group belongs to pin n. */
export function attachGpio(machine: Machine, { number: n }: Port): void {
  const { bus, clock, interrupts, pins } = machine;
  const own = machine.chip.pins.filter((pin) => pin.gpio?.port === n);
  const group = (name: string, prefix: string = `${name}${n}_`): BitGroup =>
    new BitGroup(
      bus,
      own.map((_, bit) => bus.field(`${name}${n}.${prefix}${bit}`)),
    );
  const [PO, PI, PD] = [group('PO'), group('PI'), group('PD')];
  const [EIF, EIE, EIES] = [group('EIF', 'IE'), group('EIE', 'EX'), group('EIES', `IESP${n}_`)];
  // `settling` has the flags that are still in the filter, and `settlesAt` when each comes out.
  const port = machine.own(`port${n}`, { settling: 0, settlesAt: own.map(() => 0) });
  const filter = clock.createEvent(settle);

  function settle(): void {
    let next = Infinity;
    for (let bit = 0; bit < own.length; bit++) {
      if (port.settlesAt[bit] <= clock.now) port.settling &= ~(1 << bit);
      if (port.settling & (1 << bit)) next = Math.min(next, port.settlesAt[bit]);
    }
    filter.schedule(next);
  }

  function output(mask: number): Output {
    if (PD.value & mask) return PO.value & mask ? 'high' : 'low';
    return PO.value & mask ? 'pull-up' : 'open';
  }

  function edge(bit: number, level: number): void {
    if (level === ((EIES.value >> bit) & 1) || EIF.value & (1 << bit) || machine.inReset) return;
    EIF.fields[bit].value = 1;
    port.settling |= 1 << bit;
    port.settlesAt[bit] = clock.now + FILTER_CYCLES;
    settle();
  }

  const pending = (): number => EIF.value & EIE.value & ~port.settling;
  interrupts.addSource(EIF.whole, EIE.whole, undefined, pending);
  own.forEach((pin, bit) => {
    pins.addFunction(pin, { name: 'GPIO', output: () => output(1 << bit) });
    pins.onEdge(
      pin,
      (level) => edge(bit, level),
      () => !(EIF.value & (1 << bit)),
    );
    interrupts.identify(`MIIR1.P${n}_${bit}`, () => pending() & (1 << bit));
  });

  for (const each of [PO, PD, EIF]) {
    bus.onWrite(each.whole, (previous) => {
      const flipped = each.of(previous) ^ each.value;
      for (let bit = 0; bit < own.length; bit++) if (flipped & (1 << bit)) pins.changed(own[bit]);
    });
  }
  bus.onPeek(PI.whole, () => own.reduce((levels, pin, bit) => PI.fields[bit].into(levels, pins.level(pin)), 0));
  // Only a debugger gets here. Setting an input bit is taken as driving that pin.
  bus.onWrite(PI.whole, (previous) => {
    own.forEach((pin, bit) => {
      if ((PI.value ^ PI.of(previous)) & (1 << bit)) machine.board.drive(pin, PI.value & (1 << bit) ? 'high' : 'low');
    });
  });
  machine.onReset(() => {
    port.settling = 0;
    filter.cancel();
  });
}

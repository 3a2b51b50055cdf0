import type { Machine } from '../core/machine';

const CYCLES_TO_RESET: number = 512;
/** Assumed: the least of the 1 to 3 cycles that family guide 3.11 gives. */
const CYCLES_TO_START: number = 1;

export function attachWatchdog(machine: Machine): void {
  const { bus, clock, parking } = machine;
  const EWDI = bus.field('WDCN.EWDI');
  const WD = bus.field('WDCN.WD');
  const WDIF = bus.field('WDCN.WDIF');
  const WTRF = bus.field('WDCN.WTRF');
  const EWT = bus.field('WDCN.EWT');
  const RWT = bus.field('WDCN.RWT');

  const bite = parking.createEvent('watchdog reset', () => {
    machine.monitor.hazards.raise('watchdogReset', machine.ip, 0);
    machine.reset('watchdog');
  });
  const timeout = parking.createEvent('watchdog timeout', () => {
    WDIF.value = 1;
    armReset();
    restart(clock.now);
  });

  function armReset(): void {
    if (EWT.value && !bite.pending) bite.schedule(clock.now + CYCLES_TO_RESET);
  }

  function restart(from: number): void {
    if (EWT.value || EWDI.value) timeout.schedule(from + WD.amount);
    else timeout.cancel();
  }

  bus.onWrite(RWT, (previous) => {
    const started = !timeout.pending;
    const stopped = !EWT.value && !EWDI.value;
    const newInterval = WD.value !== WD.of(previous) && !bite.pending;
    if (WDIF.value && !WDIF.of(previous)) armReset();
    if (RWT.value || !WDIF.value || !EWT.value) bite.cancel();
    if (started) restart(clock.now + CYCLES_TO_START);
    else if (RWT.value || stopped || newInterval) restart(clock.now);
  });
  machine.onReset((cause) => {
    if (cause === 'watchdog') WTRF.value = 1;
    bite.cancel();
    restart(machine.state.heldUntil);
  });
  machine.interrupts.addSource(WDIF, EWDI);
}

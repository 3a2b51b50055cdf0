import { selectedSource } from '../core/clock-sources';
import type { Machine } from '../core/machine';

const FULL_COUNT: number = 0x10000;
const STOPPED: number = -1;

/** The count after some steps. One that starts above `top` has to pass FFFFh first. */
function countAfter(count: number, steps: number, top: number): number {
  if (count <= top) return (count + steps) % (top + 1);
  return count + steps < FULL_COUNT ? count + steps : (count + steps - FULL_COUNT) % (top + 1);
}

function stepsToTop(count: number, top: number): number {
  return count === top ? top + 1 : (top - count + FULL_COUNT) % FULL_COUNT;
}

/** A general-purpose timer. It never ticks: the count follows from when it was last known. */
export function attachTimer(machine: Machine, n: number): void {
  const { bus, clock, parking, sources } = machine;
  // Of the DS4830A's second timer only the control register is known.
  const [GTV, GTC] = [`GTV${n}`, `GTC${n}`].map((name) =>
    machine.chip.hasRegister(name) ? bus.register(name) : undefined,
  );
  const [GTR, MODE, CLK_SEL, GTIE, GTIF, GTPS] = ['GTR', 'MODE', 'CLK_SEL', 'GTIE', 'GTIF', 'GTPS'].map((name) =>
    bus.field(`GTCN${n}.${name}`),
  );

  // It had `count` at tick `since` of the clock that `select` names, and has stepped every `divisor` ticks from then on.
  const timer = machine.own(`timer${n}`, { count: 0, since: 0, select: STOPPED, divisor: 1, top: FULL_COUNT - 1 });
  const match = clock.createEvent(() => (GTIF.value = 1));
  // While the core is parked, the timer's clock stands at this tick.
  const frozen = machine.own(`timer${n} frozen`, { tick: 0 });
  const liveTicks = (): number => selectedSource(sources, timer.select)?.ticks() ?? timer.since;
  const ticks = (): number => (parking.parked && selectedSource(sources, timer.select) ? frozen.tick : liveTicks());
  const stepsSoFar = (): number => Math.floor((ticks() - timer.since) / timer.divisor);
  const count = (): number => countAfter(timer.count, stepsSoFar(), timer.top);

  function foresee(): void {
    const source = selectedSource(sources, timer.select);
    const tick = timer.since + stepsToTop(timer.count, timer.top) * timer.divisor;
    if (!source || GTIF.value || parking.parked) match.cancel();
    else match.schedule(tick <= source.ticks() ? clock.now : source.timeOf(tick));
  }

  /** Brings the count up to now under the old settings, then takes up the new ones. */
  function reconfigure(newCount: number = count()): void {
    const select = GTR.value ? CLK_SEL.value : STOPPED;
    // A write that leaves the rate alone, such as clearing GTIF, must not disturb the prescaler.
    const sameRate = select === timer.select && GTPS.amount === timer.divisor;
    timer.since += stepsSoFar() * timer.divisor;
    timer.count = newCount;
    timer.select = select;
    timer.divisor = GTPS.amount;
    if (!sameRate) timer.since = ticks();
    timer.top = MODE.value && GTC ? GTC.value : FULL_COUNT - 1;
    foresee();
  }

  if (GTV && GTC) {
    bus.onPeek(GTV, count);
    bus.onWrite(GTV, () => reconfigure(GTV.value)); // only a debugger gets here
    bus.onWrite(GTC, () => reconfigure());
  }
  bus.onWrite(GTR, (previous) => reconfigure(GTR.value && !GTR.of(previous) ? 0 : undefined));
  sources.external.onChange(foresee);
  parking.onChange(() => {
    if (parking.parked) frozen.tick = liveTicks();
    else if (selectedSource(sources, timer.select)) timer.since += liveTicks() - frozen.tick;
    foresee();
  });
  machine.onReset(() => reconfigure(0));
  machine.interrupts.addSource(GTIF, GTIE);
}

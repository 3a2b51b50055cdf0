import { sequence } from '../chip/numbers';
import type { Machine } from '../core/machine';
import { analogInputs } from './analog-inputs';

const ENTRIES: number = 16;
const STEPS: number = 256;
/** Assumed: 2.42 V, and 1.6 us for each threshold. */
const FULL_SCALE_VOLTS: number = 2.42;
const SLOT_CYCLES: number = 16;
/** A comparison comes this much before the end of its slot, so that it precedes all else on that edge, asleep or not. */
const LEAD_CYCLES: number = 2 ** -10;

/**
 * Slot 2k of a scan compares its k-th entry with the low threshold, and slot 2k + 1 with the high one. The slot follows
 * from the time, so only those that could set a flag need an event.
 */
export function attachQuickTrip(machine: Machine): void {
  const { bus, clock, pins } = machine;
  const [QTEN, RW_LST, LTHT, QTIDX] = ['QTEN', 'RW_LST', 'LTHT', 'QTIDX'].map((name) => bus.field(`QTCN.${name}`));
  const [THRESHOLD, DIFF, CHSEL] = ['THRESHOLD', 'DIFF', 'CHSEL'].map((name) => bus.field(`QTDATA.${name}`));
  const [QTSTART, QTEND] = ['QTSTART', 'QTEND'].map((name) => bus.field(`QTLST.${name}`));
  const [QTDATA, QTLST, LTI, HTI, LTIE, HTIE] = ['QTDATA', 'QTLST', 'LTI', 'HTI', 'LTIE', 'HTIE'].map((name) =>
    bus.register(name),
  );
  const inputs = analogInputs(machine);

  // The tables hold words as QTDATA shows them. Slot 0 began at `since`.
  const table = (): number[] => sequence(ENTRIES).fill(0);
  const state = machine.own('quickTrip', { list: table(), low: table(), high: table(), since: 0 });
  const comparison = clock.createEvent(() => {
    const slot = slotsDone() - 1;
    if (trips(slot)) (slot % 2 ? HTI : LTI).value |= 1 << entryOf(slot);
    foresee();
  });

  const slotsDone = (): number => Math.floor((clock.now + LEAD_CYCLES - state.since) / SLOT_CYCLES);
  const length = (): number => ((QTEND.value - QTSTART.value + ENTRIES) % ENTRIES) + 1;
  const entryOf = (slot: number): number => (QTSTART.value + (Math.floor(slot / 2) % length())) % ENTRIES;

  function trips(slot: number): boolean {
    const entry = entryOf(slot);
    const volts = inputs.volts(CHSEL.of(state.list[entry]), DIFF.of(state.list[entry]));
    const threshold = (THRESHOLD.of((slot % 2 ? state.high : state.low)[entry]) * FULL_SCALE_VOLTS) / STEPS;
    return slot % 2 ? volts > threshold : volts < threshold;
  }

  function couldSetFlag(slot: number): boolean {
    const entry = entryOf(slot);
    if ((slot % 2 ? HTI : LTI).value & (1 << entry)) return false;
    return !inputs.isSteady(CHSEL.of(state.list[entry]), DIFF.of(state.list[entry])) || trips(slot);
  }

  function foresee(): void {
    if (!QTEN.value) return comparison.cancel();
    const first = slotsDone();
    for (let slot = first; slot < first + 2 * length(); slot++) {
      if (couldSetFlag(slot)) return comparison.schedule(state.since + (slot + 1) * SLOT_CYCLES - LEAD_CYCLES);
    }
    comparison.cancel();
  }

  const shown = (): number[] => (RW_LST.value ? state.list : LTHT.value ? state.high : state.low);
  const layoutBits = bus.layoutBits(QTDATA);
  bus.onPeek(QTDATA, () => shown()[QTIDX.value]);
  bus.onRead(QTDATA, () => QTIDX.value++);
  bus.onWrite(QTDATA, () => {
    shown()[QTIDX.value++] = QTDATA.value & layoutBits();
  });
  bus.onWrite(QTEN, (previous) => {
    if (!QTEN.of(previous)) state.since = clock.now;
  });
  bus.onWrite(QTLST, (previous) => {
    if (previous !== QTLST.value) state.since = clock.now;
  });
  for (const register of [QTEN, QTDATA, QTLST, LTI, HTI]) bus.onWrite(register, foresee);
  // A change of PINSEL also comes this way.
  for (const pin of inputs.pins) pins.onVoltage(pin, foresee);

  machine.onReset(() => {
    for (const words of [state.list, state.low, state.high]) words.fill(0);
    comparison.cancel();
  });
  machine.interrupts.addSource(LTI, LTIE, 'MIIR5.QT');
  machine.interrupts.addSource(HTI, HTIE, 'MIIR5.QT');
}

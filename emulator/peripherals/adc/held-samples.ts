import type { Machine } from '../../core/machine';
import { attachSampleAndHold } from '../sample-and-hold';
import type { Client, Converter } from './client';
import { toResult } from './scale';

const BUFFERS: readonly number[] = [23, 24];
/** The value of ADGAIN that goes with ADCG1. */
const GAIN: number = 0;
/** 250 us and 125 us from one of a channel's slots to the next. */
const NORMAL_CYCLES: number = 2500;
const FAST_CYCLES: number = 1250;

export interface HeldSamples extends Client {
  anyDue(): boolean;
  /** The one whose turn it is goes before the voltage channels. */
  urgent(): boolean;
}

/** What the two sample and holds have caught, on its way through the ADC. Assumed: a new sample replaces one that waits. */
export function attachHeldSamples(machine: Machine, { tables, scale, request }: Converter): HeldSamples {
  const { bus, clock } = machine;
  const FAST_MODE = bus.field('SHCN.FAST_MODE');

  // `dueAt` is when the sample that waits may have a slot, and `nextAt` the earliest for the one after it.
  const empty = { volts: 0, dueAt: Infinity, nextAt: -Infinity };
  const samples = machine.own('adcHeldSamples', [{ ...empty }, { ...empty }]);
  // `live` turns false if the channel is disabled in its slot. `passedOver` gives channel 1 the next turn.
  const idle = { channel: 0, volts: 0, live: false, passedOver: false };
  const slot = machine.own('adcHeldSlot', { ...idle });

  const channels = samples.map((sample, n) => {
    const [SMP_HLD, ALGN, DAI_EN] = [`SMP_HLD${n}`, `SH${n}_ALGN`, `SHDAI${n}_EN`].map((name) =>
      bus.field(`SHCN.${name}`),
    );
    const DAI = bus.field(`ADST.SH${n}DAI`);
    const due = clock.createEvent(request);
    const converted = attachSampleAndHold(machine, n, (volts) => {
      sample.volts = volts;
      if (sample.dueAt !== Infinity) return;
      sample.dueAt = Math.max(clock.now, sample.nextAt);
      due.schedule(sample.dueAt);
    });
    const clear = (): void => {
      Object.assign(sample, empty);
      due.cancel();
      if (slot.channel === n) slot.live = false;
    };
    bus.onWrite(SMP_HLD, () => SMP_HLD.value || clear());
    machine.onReset(clear);
    machine.interrupts.addSource(DAI, DAI_EN, `MIIR2.SH${n}`);
    return { ALGN, DAI, converted };
  });
  machine.onReset(() => Object.assign(slot, idle));

  const isDue = (n: number): boolean => samples[n].dueAt <= clock.now;
  const turn = (): number => (isDue(1) && (slot.passedOver || !isDue(0)) ? 1 : 0);
  const urgent = (): boolean => turn() === 0 && FAST_MODE.value === 1;

  function begin(): void {
    const channel = turn();
    const sample = samples[channel];
    // Counted from when it fell due, so that waiting for the converter loses no sample of a steady trigger.
    sample.nextAt = sample.dueAt + (urgent() ? FAST_CYCLES : NORMAL_CYCLES);
    sample.dueAt = Infinity;
    Object.assign(slot, { channel, volts: sample.volts, live: true, passedOver: isDue(1) });
  }

  function finish(counts: number): void {
    if (!slot.live) return;
    const { ALGN, DAI, converted } = channels[slot.channel];
    tables.results[BUFFERS[slot.channel]] = toResult(counts, ALGN.value);
    DAI.value = 1;
    converted();
  }

  return { anyDue: () => isDue(0) || isDue(1), urgent, begin, measure: () => scale.ofVolts(slot.volts, GAIN), finish };
}

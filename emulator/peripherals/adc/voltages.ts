import type { Machine } from '../../core/machine';
import { analogInputs, PIN_CHANNELS } from '../analog-inputs';
import type { Client, Converter } from './client';
import { flagNamed } from './fields';
import { toResult } from './scale';
import { CONFIGURATIONS, store } from './tables';

export interface Voltages extends Client {
  /** Goes back to ADSTART. */
  restart(): void;
  /** The last conversion was the end of a pass through the sequence. */
  passEnded(): boolean;
}

/** The channels after the pins, by ADCH. The rest, like the internal offset, read 0 V. */
function internalChannels({ chip, pins, supply }: Machine): (() => number)[] {
  const [REFINA, REFINB] = [chip.pin('REFINA'), chip.pin('REFINB')];
  const reference = chip.field('DACCFG.DACCFG0').field.meanings.find(({ amount }) => amount)?.amount ?? 0;
  return [() => pins.volts(REFINA), () => pins.volts(REFINB), () => supply.volts, () => reference];
}

/** The sequence of voltage conversions from ADSTART to ADEND. */
export function attachVoltages(machine: Machine, { tables, scale }: Converter): Voltages {
  const { bus } = machine;
  const [NUM_SMP, ADDAINV, ADCONT, ADDAIE, LOC_OVR] = ['NUM_SMP', 'ADDAINV', 'ADCONT', 'ADDAIE', 'LOC_OVR'].map(
    (name) => bus.field(`ADCN.${name}`),
  );
  const [ADGAIN, ALT_LOC, ADALIGN, ADDIFF, ADCH] = ['ADGAIN', 'ALT_LOC', 'ADALIGN', 'ADDIFF', 'ADCH'].map((name) =>
    bus.field(`ADDATA.${name}`),
  );
  const [ADSTART, ADEND] = ['ADSTART', 'ADEND'].map((name) => bus.field(`ADADDR.${name}`));
  const ADCONV = bus.field('ADST.ADCONV');
  const ADDAI = flagNamed(machine, 'ADDAI');
  const inputs = analogInputs(machine);
  const internal = internalChannels(machine);

  // `word` is configuration `index` as it was when the slot began. `results` counts towards NUM_SMP.
  const state = machine.own('adcVoltages', { index: 0, word: 0, results: 0, passEnded: false });
  /** Assumed: an address past the last configuration acts as the last. */
  const limited = (address: number): number => Math.min(address, CONFIGURATIONS - 1);

  function measure(): number {
    const channel = ADCH.of(state.word);
    const volts =
      channel < PIN_CHANNELS ? inputs.volts(channel, ADDIFF.of(state.word)) : internal[channel - PIN_CHANNELS]?.();
    return scale.ofVolts(volts ?? 0, ADGAIN.of(state.word));
  }

  function finish(counts: number): void {
    const { index, word } = state;
    const buffer = (LOC_OVR.value ? ALT_LOC : ADCH).of(word);
    store(tables.results, buffer, toResult(counts, ADALIGN.of(word)));

    state.passEnded = index === limited(ADEND.value);
    state.index = state.passEnded ? limited(ADSTART.value) : (index + 1) % CONFIGURATIONS;
    if (state.passEnded && !ADCONT.value) ADCONV.value = 0;
    if (ADDAINV.value ? ++state.results > NUM_SMP.value : state.passEnded) {
      ADDAI.value = 1;
      state.results = 0;
    }
  }

  machine.interrupts.addSource(ADDAI, ADDAIE, 'MIIR2.ADC');
  return {
    restart: () => {
      state.index = limited(ADSTART.value);
      state.results = 0;
      state.passEnded = false;
    },
    passEnded: () => state.passEnded,
    begin: () => {
      state.word = tables.configurations[state.index];
      state.passEnded = false;
    },
    measure,
    finish,
  };
}

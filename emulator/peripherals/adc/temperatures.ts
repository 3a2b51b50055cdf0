import type { Sensor } from '../../chip/types';
import type { Machine } from '../../core/machine';
import type { Client, Converter } from './client';
import { flagNamed } from './fields';
import { toResult } from './scale';

interface Channel {
  readonly sensor: Sensor;
  /** How the names of its fields begin. */
  readonly prefix: string;
  readonly identifier: string;
  readonly buffer: number;
  readonly pins: readonly string[];
}

const CHANNELS: readonly Channel[] = [
  { sensor: 'die', prefix: 'INT', identifier: 'INT', buffer: 22, pins: [] },
  { sensor: 'diode0', prefix: 'EX0', identifier: 'EXT0', buffer: 21, pins: ['GP8', 'GP9'] },
  { sensor: 'diode1', prefix: 'EX1', identifier: 'EXT1', buffer: 20, pins: ['GP10', 'GP11'] },
];

export interface Temperatures extends Client {
  anyEnabled(): boolean;
}

/** Inferred: a sensor is measured again and again while it is enabled. Assumed: those enabled take turns. */
export function attachTemperatures(machine: Machine, { tables, scale, request }: Converter): Temperatures {
  const { board, bus, chip, interrupts, pins } = machine;
  const channels = CHANNELS.filter(({ prefix }) => chip.hasField(`TEMPCN.${prefix}_TEMP`)).map((channel) => {
    const { prefix } = channel;
    const [TEMP, ALIGN, IEN] = ['TEMP', 'ALIGN', 'IEN'].map((name) => bus.field(`TEMPCN.${prefix}_${name}`));
    return { ...channel, TEMP, ALIGN, IEN, DAI: flagNamed(machine, `${prefix}DAI`) };
  });
  const TEMPCN = bus.register('TEMPCN');
  const enables = channels.reduce((mask, { TEMP }) => mask | TEMP.mask, 0);

  // `current` has the slot, or had the last one. `live` turns false if it is disabled meanwhile.
  const initial = { current: channels.length - 1, live: false };
  const state = machine.own('adcTemperatures', { ...initial });

  function begin(): void {
    state.live = true;
    do state.current = (state.current + 1) % channels.length;
    while (!channels[state.current].TEMP.value);
  }

  function measure(): number {
    const { sensor } = channels[state.current];
    return (sensor === 'die' ? scale.ofDie : scale.ofDiode)(board.wires.celsius(sensor));
  }

  function finish(counts: number): void {
    const { buffer, ALIGN, DAI } = channels[state.current];
    if (!state.live) return;
    tables.results[buffer] = toResult(counts, ALIGN.value);
    DAI.value = 1;
  }

  for (const { sensor, identifier, pins: names, TEMP, IEN, DAI } of channels) {
    interrupts.addSource(DAI, IEN, `MIIR2.${identifier}`);
    for (const pin of names.map((name) => chip.pin(name))) {
      pins.addFunction(pin, { name: sensor, output: () => (TEMP.value ? 'open' : undefined) });
      bus.onWrite(TEMP, (previous) => TEMP.of(previous) !== TEMP.value && pins.changed(pin));
    }
  }
  bus.onWrite(TEMPCN, () => {
    if (!channels[state.current].TEMP.value) state.live = false;
    request();
  });
  machine.onReset(() => Object.assign(state, initial));
  return { anyEnabled: () => (TEMPCN.value & enables) !== 0, begin, measure, finish };
}

import type { Lines } from '../../board/i2c/lines';
import { SlaveEngine } from '../../board/i2c/slave';
import type { Machine } from '../../core/machine';

/** With its R/W bit. */
const CONTROL_ADDRESS: number = 0x34;
const RESET_COMMAND: number = 0xbb;
const LOADER_COMMAND: number = 0xf0;

/** Table 22-3 of the DS4830 guide. `listening` says that the I2C slave block has its pins. */
export function listenAtControlAddress(machine: Machine, lines: Lines, listening: () => boolean): SlaveEngine {
  const I2C_SPE = machine.bus.field('I2C_SPB.I2C_SPE');
  // An event, so that the edge that asks for the reset is over when it comes.
  const reset = machine.clock.createEvent(() => machine.reset('internal'));
  // Both commands wait for the STOP.
  const state = machine.own('control address', { loader: false, reset: false, refused: false });
  const forget = (): void => void Object.assign(state, { loader: false, reset: false });
  machine.onReset(forget);
  return new SlaveEngine(machine, lines, {
    listening,
    matches: (address) => address === CONTROL_ADDRESS,
    nextByte: () => 0xff,
    shifted: (phase, byte) =>
      (state.refused = phase === 'receive' && byte !== LOADER_COMMAND && byte !== RESET_COMMAND),
    acknowledges: () => !state.refused,
    finished(phase, byte) {
      if (phase !== 'receive') return;
      state.loader = !state.refused && (state.loader || byte === LOADER_COMMAND);
      state.reset ||= byte === RESET_COMMAND;
      if (state.refused) I2C_SPE.value = 0;
    },
    condition(start) {
      if (start) return;
      if (state.loader) I2C_SPE.value = 1;
      if (state.reset) reset.schedule(machine.clock.now);
      forget();
    },
  });
}

import { connectInside, Lines } from '../../board/i2c/lines';
import type { Machine } from '../../core/machine';
import { loaderOverI2c } from '../../rom/loader/over-i2c';
import { masterRole } from './as-master';
import { slaveRole } from './as-slave';
import { listenAtControlAddress } from './control-address';
import { connectFields, Port, type Role, type Suffix } from './port';

/** The two blocks are the same but for their pins and the control address, and either can take either role. */
export function attachI2c(machine: Machine, suffix: Suffix): void {
  const { bus, pins } = machine;
  const parties = ['master', 'slave', 'control address', 'loader'].map(
    (role) => new Lines(machine, suffix === 'M' ? 'MSDA' : 'SDA', `I2C_${suffix} ${role} engine`),
  );
  const fields = connectFields(machine, suffix, () => parties[0].level('scl'));
  const { I2CBUSY, I2CEN, I2CMST, I2CROI, I2CSTART, I2CSTOP, I2CSTRI } = fields;
  const port = new Port(machine, suffix, fields);
  const hasPins = connectInside(machine, 'I2C', parties, () => I2CEN.value === 1);
  const master = masterRole(port, parties[0]);
  const loader = suffix === 'S' ? machine.loader : undefined;
  // The loader is not firmware that works the block, so it takes the slave role's place on the pins.
  const loading = (): boolean => loader?.link === 'I2C';
  const slave = slaveRole(
    port,
    parties[1],
    () => hasPins() && !loading(),
    () => master.hasBus(),
  );
  const builtIn = loader
    ? [
        listenAtControlAddress(machine, parties[2], () => hasPins() && !I2CMST.value),
        loaderOverI2c(machine, loader, parties[3], () => hasPins() && loading()),
      ]
    : [];
  const role = (): Role | undefined => (!I2CEN.value ? undefined : I2CMST.value ? master : slave);

  function reset(): void {
    port.reset();
    master.reset();
    slave.reset();
    for (const engine of builtIn) engine.reset();
  }

  bus.onWrite(I2CEN, (previous) => {
    if (I2CEN.of(previous) !== I2CEN.value || I2CMST.of(previous) !== I2CMST.value) {
      reset();
      for (const pin of Object.values(parties[0].pins)) pins.changed(pin);
    }
    if (role() !== master) I2CSTART.value = I2CSTOP.value = 0;
    role()?.update();
  });
  bus.onWrite(I2CSTRI, () => role()?.update());
  bus.onWrite(port.buffer, (previous) => {
    if (I2CBUSY.value) port.buffer.value = port.buffer.of(previous);
    else role()?.loaded();
    role()?.update();
  });
  bus.onRead(port.buffer, () => {
    port.state.unread = false;
    // Inferred from the DS4830A.
    I2CROI.value = 0;
    role()?.update();
  });
  machine.onReset(reset);
}

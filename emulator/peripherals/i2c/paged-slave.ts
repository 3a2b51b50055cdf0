import { connectInside, Lines } from '../../board/i2c/lines';
import { SlaveEngine } from '../../board/i2c/slave';
import type { FieldPath } from '../../chip/types';
import { enabledFlags } from '../../core/bit-groups';
import type { Bits } from '../../core/bus';
import type { Machine } from '../../core/machine';
import { PagedMemory } from './paged-memory';
import { connectFields, Port } from './port';

/** Both assumed. A full FIFO stretches the clock. */
const [FIFO_BYTES, FIFO_THRESHOLD]: readonly number[] = [8, 4];

/** The DS4830A's slave: two addresses, each with a pointer into memory that firmware serves a page at a time. */
export function attachPagedSlave(machine: Machine): void {
  const { bus, interrupts } = machine;
  const fields = (...paths: FieldPath[]): Bits[] => paths.map((path) => bus.field(path));
  const lines = new Lines(machine, 'SDA', 'paged slave engine');
  const port = new Port(
    machine,
    'S',
    connectFields(machine, 'S', () => lines.level('scl')),
  );
  const { I2CACK, I2CAMI, I2CBUSY, I2CEN, I2CMODE, I2CRXI, I2CSTRI } = port.fields;
  const addresses = fields('I2CSLA_S.A', 'I2CSLA2_S.A');
  const hasPointer = fields('CUR_SLA.MADDR_EN1', 'CUR_SLA.MADDR_EN2');
  const [ADDR2EN, SLA] = fields('I2CCN_S.ADDR2EN', 'CUR_SLA.SLA');
  const [STOPPED, SADI, MADI] = fields('I2CST2_S.I2CSPI', 'I2CST2_S.SADI', 'I2CST2_S.MADI');
  const [TX_THSH, TX_ON, TX_THSHIE] = fields('I2CTXFST.THSH', 'I2CTXFIE.FEN', 'I2CTXFIE.THSHIE');
  const [RX_THSH, RX_ON, RX_THSHIE, EMPTY] = fields(
    'I2CRXFST.THSH',
    'I2CRXFIE.FEN',
    'I2CRXFIE.THSHIE',
    'I2CRXFST.EMPTY',
  );
  const memory = new PagedMemory(machine);
  const state = machine.own('paged slave', { fifo: [] as number[], addressed: false, wantsPointer: false });

  function receive(byte: number): void {
    if (state.wantsPointer) {
      state.wantsPointer = false;
      memory.pointer = byte;
      MADI.value = 1;
      return;
    }
    if (!RX_ON.value) state.fifo.length = 0;
    if (state.fifo.push(byte) >= FIFO_THRESHOLD) RX_THSH.value = 1;
    memory.pointer++;
    I2CRXI.value = 1;
  }

  const engine: SlaveEngine = new SlaveEngine(machine, lines, {
    listening: connectInside(machine, 'I2C', [lines], () => I2CEN.value === 1),
    condition(start) {
      port.condition(start);
      I2CBUSY.value = start ? 1 : 0;
      if (start) return;
      if (state.addressed) STOPPED.value = 1;
      state.addressed = false;
    },
    matches(byte) {
      const n = addresses.findIndex((address, index) => address.value === byte >> 1 && (index === 0 || ADDR2EN.value));
      I2CBUSY.value = 0;
      if (n < 0) return false;
      memory.select(n);
      Object.assign(state, { addressed: true, wantsPointer: !(byte & 1) && hasPointer[n].value === 1 });
      SLA.value = 1 << n;
      I2CMODE.value = byte & 1;
      I2CAMI.value = SADI.value = 1;
      return true;
    },
    begun(phase) {
      if (phase !== 'transmit') return;
      memory.pointer++;
      if (memory.runningLow) TX_THSH.value = 1;
    },
    shifted: () => port.clockFell(8),
    acknowledges: () => !I2CACK.value,
    finished(phase, byte, acknowledged) {
      if (phase === 'receive') receive(byte);
      if (phase === 'transmit') port.sent(acknowledged);
      if (engine.phase === 'transmit' && memory.byte === undefined) TX_THSH.value = 1;
      port.clockFell(9);
    },
    nextByte: () => (TX_ON.value ? memory.byte : port.buffer.value & 0xff),
    stretches: () => port.stretching || (engine.phase === 'receive' && state.fifo.length >= FIFO_BYTES),
  });

  function reset(): void {
    Object.assign(state, { fifo: [], addressed: false });
    port.reset();
    engine.reset();
  }

  const I2CRXFST = bus.register('I2CRXFST');
  bus.onPeek(EMPTY, () => EMPTY.into(I2CRXFST.value, state.fifo.length === 0 ? 1 : 0));
  machine.probes.prefetchers.add(port.buffer.register.address);
  bus.onPeek(port.buffer, () => state.fifo[0] ?? 0);
  bus.onRead(port.buffer, () => {
    state.fifo.shift();
    engine.update();
  });
  bus.onWrite(port.buffer, () => memory.supply(port.buffer.value));
  bus.onWrite(I2CEN, (previous) => I2CEN.of(previous) !== I2CEN.value && reset());
  for (const register of [port.buffer, I2CEN, I2CSTRI, RX_THSH, bus.register('RPNTR')])
    bus.onWrite(register, () => engine.update());
  machine.onReset(reset);

  const [I2CST2, I2CIE2] = [bus.register('I2CST2_S'), bus.register('I2CIE2_S')];
  interrupts.addSource(I2CST2, I2CIE2, undefined, enabledFlags(bus, I2CST2, I2CIE2));
  interrupts.addSource(TX_THSH, TX_THSHIE);
  interrupts.addSource(RX_THSH, RX_THSHIE);
}

import { ShiftMaster } from '../../board/shift-master';
import { begin, createShifter, shift } from '../../board/shifter';
import type { SpiSignals } from '../../chip/blocks/spi';
import type { Machine } from '../../core/machine';
import { SpiPort } from './port';
import { formatIn, spiRegisters } from './registers';

/** One SPI block in either role, after section 11 of the family guide. SPIB holds the receive buffer. */
export function attachSpi(machine: Machine, suffix: 'M' | 'S', signals: SpiSignals): void {
  const { bus, chip, pins } = machine;
  const name = `SPI_${suffix}` as const;
  const registers = spiRegisters(bus, suffix);
  const { STBY, SPIC, ROVR, WCOL, MODF, MODFE, MSTM, SPIEN, ESPII, CKPHA, CKPOL, CKR, SPIB } = registers;
  const [clock, output, input] = [signals.clock, signals.mosi, signals.miso].map(([pin]) => chip.pin(pin));
  const master = new ShiftMaster(machine, name, { clock, output, input }, complete);
  const port = new SpiPort(machine, registers, signals, master);
  const { shifter } = master;
  const buffer = machine.own(name, { unread: false });

  /** On an overrun 11.4.2 loses the older character and 11.7.1 the newer. Assumed: the older. */
  function complete(word: number): void {
    if (buffer.unread) ROVR.value = 1;
    buffer.unread = true;
    SPIB.value = word;
    STBY.value = 0;
    SPIC.value = 1;
    if (MSTM.value) pins.changed(clock);
  }

  function abort(): void {
    master.stop();
    STBY.value = 0;
  }

  /** Acts on the level of the select pin, after an edge or a change of settings. */
  function followSelect(): void {
    if (MSTM.value && port.selected) {
      MSTM.value = SPIEN.value = 0;
      MODF.value = 1;
    }
    if (!MSTM.value && !port.selected) abort();
    if (!MSTM.value && !STBY.value) begin(shifter, formatIn(registers));
    port.changed();
  }

  function selectEdge(): void {
    if (!port.watchesSelect) return;
    followSelect();
    if (port.selected && !CKPHA.value) STBY.value = 1;
  }

  /** With CKPHA = 0 the guide wants a new select for each character. Assumed: without one, the clock starts it. */
  function slaveClockEdge(level: number): void {
    if (MSTM.value || !port.selected) return;
    if (!STBY.value) {
      begin(shifter, formatIn(registers));
      STBY.value = level ^ CKPOL.value;
    }
    if (STBY.value && shift(shifter, level, pins.level(port.mosi))) complete(shifter.word);
    pins.changed(port.miso);
  }

  function send(word: number): void {
    if (SPIEN.value && MSTM.value) {
      STBY.value = 1;
      master.start(word, formatIn(registers), CKR.value + 1);
    } else {
      shifter.word = word;
      begin(shifter, formatIn(registers));
      pins.changed(port.miso);
    }
  }

  pins.onEdge(port.select, selectEdge, () => port.watchesSelect);
  pins.onEdge(clock, slaveClockEdge, () => SPIEN.value === 1 && !MSTM.value);
  bus.onRead(SPIB, () => (buffer.unread = false));
  bus.onWrite(SPIB, (received) => {
    const word = SPIB.value;
    SPIB.value = received;
    if (STBY.value) WCOL.value = 1;
    else send(word);
  });
  bus.onWrite(SPIEN, (previous) => {
    // A block cannot become master while another master selects it.
    if (MSTM.value && !MSTM.of(previous) && port.selected) MSTM.value = 0;
    const newRole = SPIEN.value !== SPIEN.of(previous) || MSTM.value !== MSTM.of(previous);
    if (newRole) abort();
    if (newRole || MODFE.value !== MODFE.of(previous)) followSelect();
  });
  bus.onWrite(CKPOL, followSelect);
  machine.onReset(() => {
    abort();
    buffer.unread = false;
    Object.assign(shifter, createShifter());
  });
  const SPICN = bus.register(SPIC.register.name);
  const pending = (): number => ESPII.value && SPICN.value & (SPIC.mask | ROVR.mask | WCOL.mask | MODF.mask);
  machine.interrupts.addSource(SPICN, ESPII, `${suffix === 'M' ? 'MIIR5' : 'MIIR1'}.${name}`, pending);
}

import type { Output } from '../board/pins';
import { ShiftMaster } from '../board/shift-master';
import { driven, type Format } from '../board/shifter';
import type { Pin } from '../chip/types';
import type { Machine } from '../core/machine';

/** The master both changes and reads MDIO on the falling edge of MCL, which in SPI's terms are two phases. */
const WRITING: Format = { bits: 8, cpol: 0, cpha: 0 };
const READING: Format = { bits: 8, cpol: 0, cpha: 1 };

type Phase = 'idle' | 'command' | 'write' | 'read';

/** The master for Maxim's laser drivers. A frame is a byte of ADDR and RWN, then DATA, which a read receives. */
export function attachThreeWire(machine: Machine): void {
  const { bus, chip, clock, pins } = machine;
  const [TWEN, TWCP, TWIE, TWCDIS, TWI, BUSY] = ['TWEN', 'TWCP', 'TWIE', 'TWCDIS', 'TWI', 'BUSY'].map((name) =>
    bus.field(`TWR.${name}`),
  );
  const DADDR = bus.register('DADDR');
  const ADDR = bus.field('DADDR.ADDR');
  const RWN = bus.field('DADDR.RWN');
  const DATA = bus.field('DADDR.DATA');
  const [MCL, MCS, MDIO] = ['MCL', 'MCS', 'MDIO'].map((name) => chip.pin(name));

  const frame = machine.own<{ phase: Phase; half: number }>('3-wire', { phase: 'idle', half: 0 });
  const master = new ShiftMaster(machine, '3-wire', { clock: MCL, output: MDIO, input: MDIO }, byteDone);
  const close = clock.createEvent(() => {
    if (frame.phase === 'read') DATA.value = master.shifter.word;
    TWI.value = 1;
    stop();
    tellPins();
  });

  function byteDone(): void {
    // Assumed: MCS is held for half a period after the last edge, and only then is the transfer complete.
    if (frame.phase !== 'command') return close.schedule(clock.now + frame.half);
    frame.phase = RWN.value ? 'read' : 'write';
    master.start(DATA.value, RWN.value ? READING : WRITING, frame.half);
  }

  function stop(): void {
    master.stop();
    close.cancel();
    frame.phase = 'idle';
    BUSY.value = 0;
  }

  function tellPins(): void {
    for (const pin of [MCS, MCL, MDIO]) pins.changed(pin);
  }

  function claim(pin: Pin, name: string, output: () => Output | undefined): void {
    pins.addFunction(pin, { name: `3-wire ${name}`, output: () => (TWEN.value ? output() : undefined) });
  }

  claim(MCL, 'MCL', () => driven(master.clock));
  claim(MCS, 'MCS', () => (TWCDIS.value ? undefined : frame.phase === 'idle' ? 'low' : 'high'));
  claim(MDIO, 'MDIO', () => (frame.phase === 'idle' || frame.phase === 'read' ? 'open' : driven(master.shifter.out)));

  bus.onWrite(DADDR, (previous) => {
    // Assumed: a write during a transfer is lost.
    if (frame.phase !== 'idle') DADDR.value = previous;
    else if (TWEN.value) {
      frame.phase = 'command';
      frame.half = TWCP.amount / 2;
      BUSY.value = 1;
      master.start((ADDR.value << 1) | RWN.value, WRITING, frame.half);
      pins.changed(MCS);
    }
  });
  bus.onWrite(TWEN, () => {
    if (!TWEN.value) stop();
    tellPins();
  });
  machine.onReset(stop);
  machine.interrupts.addSource(TWI, TWIE, 'MIIR2.TW');
}

import type { Halt } from '../emulator/core/run';
import type { Target } from './target';
import type { OnDone, Pending, Wait } from './wait';

/** Runs the machine, and finishes each waiting command at its exact cycle. */
export class Waits {
  /** Until somebody has seen the program at its first instruction, it is still arriving there. */
  entered: boolean = false;
  private all: Pending[] = [];
  /** Each wait that the script has had, as it began. */
  private readonly journal: Pending[] = [];
  private interrupted: boolean = false;

  constructor(private readonly target: Target) {}

  add(wait: Wait, onDone: OnDone, scripted: boolean = false): Pending {
    const pending = { wait, onDone, since: this.target.machine.state.cycle, asleepUntil: 0, scripted };
    if (scripted) this.journal.push({ ...pending });
    this.setAll([...this.all, pending]);
    return pending;
  }

  has(pending: Pending): boolean {
    return this.all.includes(pending);
  }

  remove(pending: Pending): void {
    this.setAll(this.all.filter((each) => each !== pending));
  }

  /** Call it before the machine goes back. */
  sleep(): void {
    for (const each of this.all) each.asleepUntil = Math.max(each.asleepUntil, this.target.machine.state.cycle);
  }

  /** The future has been thrown away, so what began in it has not begun. */
  branch(): void {
    const { cycle } = this.target.machine.state;
    const kept = this.journal.filter(({ since }) => since <= cycle).length;
    const undone = this.journal.splice(kept).length > 0;
    const script = undone ? this.journal.slice(-1).map((each) => ({ ...each })) : [];
    this.setAll([...this.all.filter(({ since }) => since <= cycle), ...script]);
    for (const each of this.all) each.asleepUntil = 0;
  }

  /** For an `onDone`: makes `run` return `done` at this cycle. */
  interrupt(): void {
    this.interrupted = true;
  }

  /** As `Machine.run`, but any stop that the target wants is a `breakpoint`. Whatever an `onDone` throws comes out here. */
  run(cycle: number, frameFloor?: number): Halt {
    const { machine } = this.target;
    const { state } = machine;
    this.interrupted = false;
    for (;;) {
      this.settle();
      if (this.interrupted) return 'done';
      if (state.cycle >= cycle) return 'limit';
      let limit = cycle;
      for (const { wait, asleepUntil } of this.all) {
        if (state.cycle < asleepUntil) limit = Math.min(limit, asleepUntil);
        else limit = Math.min(limit, wait.deadline ?? limit, wait.everyCycle ? state.cycle + 1 : limit);
      }
      const halt = machine.run(limit, frameFloor, this.all.some(({ wait }) => wait.holds) ? this.anyHolds : undefined);
      if (halt === 'notice' && this.target.stopsAt(halt)) return 'breakpoint';
      if (state.frameCount <= (frameFloor ?? -1)) return 'return';
      if (halt !== 'breakpoint') continue;
      if (this.target.stopsAt(halt)) return this.settleAtBreakpoint();
      machine.debug.passOver();
    }
  }

  /** Finishes all that are over, oldest first, and any that those start and that are over at once. */
  settle(): void {
    for (let n = 0; n < this.all.length && !this.interrupted; n++) {
      if (this.conclude(this.all[n])) n = -1;
    }
  }

  /** After a breakpoint: ends the waits that had begun before it, but for those that outlive a stop. */
  endRuns(): void {
    const { cycle } = this.target.machine.state;
    for (const each of this.all) if (!each.wait.ongoing && each.since < cycle) this.conclude(each, 'breakpoint');
  }

  private settleAtBreakpoint(): Halt {
    const { machine } = this.target;
    const { ip } = machine;
    this.settle();
    // A command may have taken the machine elsewhere.
    return machine.ip === ip || this.interrupted ? 'breakpoint' : 'limit';
  }

  private readonly anyHolds = (): boolean => this.all.some(({ wait }) => !wait.everyCycle && wait.holds?.());

  private conclude(pending: Pending, ending?: 'breakpoint'): boolean {
    const { wait, since } = pending;
    const { ip, state } = this.target.machine;
    const { cycle } = state;
    if (cycle < pending.asleepUntil) return false;
    const arrived = wait.address === ip && (cycle > since || (cycle === 0 && !this.entered));
    this.entered ||= arrived;
    let output: () => string;
    try {
      const met = arrived || wait.holds?.();
      if (!met && !ending && cycle < (wait.deadline ?? Infinity)) return false;
      const result = wait.finish(met ? 'met' : (ending ?? 'deadline'));
      if (typeof result !== 'string') {
        Object.assign(pending, { wait: result, since: cycle });
        if (pending.scripted) this.journal.push({ ...pending });
        this.setAll(this.all);
        return true;
      }
      output = () => result;
    } catch (error) {
      output = () => {
        throw error;
      };
    }
    this.remove(pending);
    pending.onDone(output);
    return true;
  }

  private setAll(all: Pending[]): void {
    this.all = all;
    this.target.setTraps(
      'waits',
      all.flatMap(({ wait }) => wait.address ?? []),
    );
  }
}

import { applyInput, type Input, type LoggedInput } from '../core/inputs';
import type { Machine } from '../core/machine';
import { copyInto } from '../core/state';
import { type Checkpoint, restoreCheckpoint, takeCheckpoint } from './checkpoint';
import type { Step } from './trace';

/** Going back replays from a checkpoint, so they are spaced by work: a cycle is 1, and a burst of the run loop far more. */
const WORK_BETWEEN: number = 600_000;
const WORK_OF_A_BURST: number = 100;
/** Together these make history reach at least 100 million cycles. */
const FEWEST_CYCLES_BETWEEN: number = 50_000;
const MOST_CHECKPOINTS: number = 2048;

/** Every outside input with its cycle and, once started, checkpoints: enough to reproduce any moment since. */
export class History {
  readonly inputs: LoggedInput[] = [];
  /** Turn it off for an endless stream of inputs, when nobody will go back. */
  logsInputs: boolean = true;
  /** When the next input of the remembered future is due. */
  nextInput: number = Infinity;
  private applied: number = 0;
  private checkpoints: Checkpoint[] = [];
  /** Where the last `seek` ended, since the next is often just after it. */
  private bookmark?: Checkpoint;
  private latest: number = 0;
  private bursts: number = 0;
  private earliestCheckpoint: number = Infinity;
  private readonly branchListeners: (() => void)[] = [];

  constructor(private readonly machine: Machine) {}

  /** From now on the machine can go back. */
  start(): void {
    if (this.checkpoints.length > 0) return;
    this.save();
    // V8 drops its optimised code when a field is first overwritten. Now that is free; at the first step back it costs 50 ms.
    copyInto(this.machine.state, this.machine.snapshot());
  }

  /** The earliest cycle that can be reached. */
  get first(): number {
    return (this.checkpoints.at(0) ?? this.machine).state.cycle;
  }

  /** The furthest cycle that the machine has been at. Up to there, running on repeats the inputs of the first time. */
  get last(): number {
    return Math.max(this.latest, this.machine.state.cycle);
  }

  /** `listener` hears when an input in the past has thrown the future away, until the result is called. */
  onBranch(listener: () => void): () => void {
    this.branchListeners.push(listener);
    return () => void this.branchListeners.splice(this.branchListeners.indexOf(listener), 1);
  }

  /** The run loop calls this after each burst. */
  advance(): void {
    const { cycle } = this.machine.state;
    if (cycle >= this.nextInput) this.replayInputs();
    this.bursts++;
    if (cycle < this.earliestCheckpoint) return;
    const cycles = cycle - this.earliestCheckpoint + FEWEST_CYCLES_BETWEEN;
    if (cycles + this.bursts * WORK_OF_A_BURST >= WORK_BETWEEN) this.save();
  }

  /** The cycle by which the run loop must call `advance`. */
  get horizon(): number {
    return Math.min(this.nextInput, this.earliestCheckpoint + WORK_BETWEEN);
  }

  /** `Machine.apply` calls this before it applies the input. */
  log(input: Input): void {
    const { cycle } = this.machine.state;
    if (cycle < this.latest) {
      this.inputs.length = this.applied;
      this.checkpoints = this.checkpoints.filter(({ state }) => state.cycle <= cycle);
      Object.assign(this, { latest: cycle, nextInput: Infinity, bookmark: undefined });
      this.spaceFrom(this.checkpointAt(cycle));
      for (const listener of this.branchListeners) listener();
    }
    if (this.logsInputs) this.applied = this.inputs.push({ cycle, input });
  }

  /** The cycle of the last checkpoint at or before `cycle`, to which `seek` is quickest. */
  checkpointBefore(cycle: number): number {
    return this.checkpointAt(cycle).state.cycle;
  }

  /** Puts the machine at a cycle from `first` on, after the inputs that came there. Nothing stops it on the way. */
  seek(cycle: number): void {
    const { machine } = this;
    this.latest = this.last;
    const { bookmark } = this;
    const regular = this.checkpointAt(cycle);
    const isNearer = bookmark && bookmark.state.cycle <= cycle && bookmark.state.cycle > regular.state.cycle;
    const checkpoint = isNearer ? bookmark : regular;
    machine.debug.quietly(() => {
      if (cycle < machine.state.cycle || checkpoint.state.cycle > machine.state.cycle) this.restore(checkpoint);
      machine.run(cycle);
    });
    machine.debug.cancelPass();
    this.bookmark = takeCheckpoint(machine, this.applied, checkpoint);
  }

  /** What the core did in the last `cycles` cycles, as far back as history reaches. */
  trace(cycles: number): Step[] {
    const { machine } = this;
    const now = machine.state.cycle;
    const steps: Step[] = [];
    this.seek(Math.max(this.first, now - cycles));
    machine.debug.quietly(
      () => machine.run(now),
      (step) => steps.push(step),
    );
    return steps;
  }

  checkpointAt(cycle: number): Checkpoint {
    const found = this.checkpoints.filter(({ state }) => state.cycle <= cycle).at(-1);
    if (!found) throw new RangeError(`history does not reach back to cycle ${cycle}`);
    return found;
  }

  private replayInputs(): void {
    const { machine, inputs } = this;
    while (inputs.at(this.applied)?.cycle === machine.state.cycle) applyInput(machine, inputs[this.applied++].input);
    this.nextInput = inputs.at(this.applied)?.cycle ?? Infinity;
  }

  private spaceFrom({ state }: Checkpoint): void {
    this.earliestCheckpoint = state.cycle + FEWEST_CYCLES_BETWEEN;
    this.bursts = 0;
  }

  private save(): void {
    const previous = this.checkpoints.at(-1);
    // In the past there are checkpoints already.
    if (previous && this.machine.state.cycle < previous.state.cycle + FEWEST_CYCLES_BETWEEN)
      return this.spaceFrom(previous);
    const checkpoint = takeCheckpoint(this.machine, this.applied, previous);
    if (this.checkpoints.push(checkpoint) > MOST_CHECKPOINTS) this.checkpoints.shift();
    this.spaceFrom(checkpoint);
  }

  private restore(checkpoint: Checkpoint): void {
    restoreCheckpoint(this.machine, checkpoint);
    this.applied = checkpoint.inputs;
    this.replayInputs();
  }
}

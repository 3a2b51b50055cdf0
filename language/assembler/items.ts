// The program between parsing and encoding: one item for each statement that takes room, or names or moves an address.
import type { Instruction } from '../../emulator/isa/instruction';
import type { Mnemonic, Reach } from '../../emulator/isa/table';
import type { Expression } from '../syntax/expression';
import type { Span } from '../text/span';
import type { Module } from './names';
import type { SourceLine } from './read/lines';
import type { Argument, Parsed } from './statement';

export type Segment = 'code' | 'data';

/** Items that follow each other in memory, wherever they stand in the source. */
export interface Section {
  readonly name: string;
  readonly segment: Segment;
  /** The layout finds room for it. The two that do not float start at address 0. */
  readonly floats: boolean;
  /** Nothing said whether it is in flash. */
  readonly guessed?: boolean;
}

export const UNPLACED: number = -1;

export interface Site {
  readonly source: SourceLine;
  /** It may float, as may every span within the item. */
  readonly span: Span;
  readonly module: Module;
  /** Rises through the source. */
  readonly order: number;
  readonly section: Section;
  /** The byte address. It is `UNPLACED` until the layout has reached it. */
  at: number;
  bytes: number;
}

/** An instruction whose form and registers are known, which leaves the value of its immediate. */
export interface Selection {
  readonly instruction: Instruction;
  readonly value?: Argument;
  readonly reach: Reach;
  /** Its words, where they are the same at any address and with any symbols. */
  words?: readonly number[];
}

export interface CodeItem extends Site {
  readonly kind: 'code';
  readonly mnemonic: Mnemonic;
  readonly parsed: Parsed;
  selection?: Selection;
  /** The hand-written prefix just before it. */
  prefix?: CodeItem;
  /** It has grown to two words. */
  long: boolean;
  /** Its words without a hand-written prefix, once they are known to be the same in any layout. */
  words?: readonly number[];
}

interface Stored extends Site {
  /** The bytes that one value takes. */
  readonly width: number;
  /** It starts and ends at a whole word. */
  readonly padded: boolean;
}

export interface DataItem extends Stored {
  readonly kind: 'data';
  readonly operands: readonly Argument[];
}

/** `count` values, which are written if there is a `fill`. */
export interface RoomItem extends Stored {
  readonly kind: 'room';
  readonly count: Argument;
  readonly fill?: Argument;
}

export interface AlignItem extends Site {
  readonly kind: 'align';
  /** In bytes. */
  readonly boundary: number;
  readonly fill?: Argument;
}

export interface OrgItem extends Site {
  readonly kind: 'org';
  readonly operand: Argument;
  /** The bytes in one step of the operand. */
  readonly unit: 1 | 2;
  /** What the operand counts from, if not from 0. */
  readonly base?: Site;
}

/** Where a label, or the `$` of an `equ`, stands. */
export interface MarkItem extends Site {
  readonly kind: 'label' | 'equ';
}

/** A name that must be defined, though nothing is made of it. */
export interface NeedItem extends Site {
  readonly kind: 'need';
  readonly expression: Expression;
}

export type Item = CodeItem | DataItem | RoomItem | AlignItem | OrgItem | MarkItem | NeedItem;

export function isData(item: Item): item is DataItem | RoomItem {
  return item.kind === 'data' || item.kind === 'room';
}

// Encodes a selected instruction at its present address.
import { indexOf } from '../../emulator/chip/address';
import { hexLiteral } from '../../emulator/chip/numbers';
import { Reg } from '../../emulator/chip/system';
import { decodeTransfer } from '../../emulator/isa/decode';
import { encode, encodeWord, isShortOffset, offsetTo, selectorOf } from '../../emulator/isa/encode';
import { type Transfer, transferOf } from '../../emulator/isa/instruction';
import { Special } from '../../emulator/isa/operands';
import { isBranch } from '../../emulator/isa/table';
import { hasLeaves } from '../syntax/expression';
import { Diagnostics, SourceError } from '../text/diagnostics';
import type { CodeItem, Selection } from './items';
import { fitted, halved, programAddress } from './ranges';
import type { Argument } from './statement';
import type { Symbols } from './symbols';
import type { Value } from './value';

/** The immediate as the core needs it. A branch target counts words, whatever the dialect's addresses count. */
function valueOf(
  item: CodeItem,
  { instruction, reach }: Selection,
  argument: Argument,
  symbols: Symbols,
  diagnostics?: Diagnostics,
): Value {
  const { dialect } = item.module;
  const value = symbols.encoded(argument, item);
  if (dialect === 'maxide') return value;
  const isTarget = isBranch(instruction.form) || reach === 'long';
  if (isTarget && value.moves && value.addresses === 0) {
    throw new SourceError('this distance counts bytes, so it is no offset; name the target instead', argument.span);
  }
  if (isTarget && value.addresses === 1 && value.inFlash === 0)
    throw new SourceError('this is an address in SRAM', argument.span);
  if (dialect === 'gnu') return value;
  if (isTarget) return argument.immediate && value.addresses !== 1 ? value : halved(value, argument);
  const { dst } = transferOf(instruction);
  if (value.inFlash === 1 && (dst === Reg.IV || dst === Special.Stack)) {
    diagnostics?.warn('in IAR source a label counts bytes; write / 2 after it for the word address', argument.span);
  }
  return value;
}

/** Works out the words of an instruction that has no name or address in its immediate, and keeps them. */
export function fixedWords(item: CodeItem, selection: Selection, symbols: Symbols): readonly number[] | undefined {
  const { instruction, value } = selection;
  if (value && (isBranch(instruction.form) || selection.reach === 'long' || hasLeaves(value.expression)))
    return undefined;
  return (selection.words = new Diagnostics().attempt(() => encodeItem(item, selection, symbols)));
}

/** An item that has grown to two words stays so, which is what makes the layout settle. */
export function encodeItem(
  item: CodeItem,
  selection: Selection,
  symbols: Symbols,
  diagnostics?: Diagnostics,
): readonly number[] {
  if (item.words && !item.prefix) return item.words;
  const { instruction, value, reach } = selection;
  const transfer = transferOf(instruction);
  if (item.prefix) return [afterPrefix(item, item.prefix, selection, symbols, diagnostics)];
  // GNU as gives a long branch its prefix even where a register holds the address.
  if (!value) return encode(transfer, 0, item.mnemonic.reach === 'long' && item.module.dialect === 'gnu');
  const result = valueOf(item, selection, value, symbols, diagnostics);
  const { number, moves } = result;
  if (reach === 'long') return encode(transfer, programAddress(number, value), true);
  if (!isBranch(instruction.form)) {
    const { destination } = instruction;
    const bits = destination?.narrow ? fitted(result, 8, value, `${destination.name}'s `) : fitted(result, 16, value);
    const words = encode(transfer, bits, item.long);
    return moves ? words : (item.words = words);
  }

  // As in the guide, a byte after '#' is the offset itself, unless it is a label's address.
  const plain = value.immediate && result.addresses === 0;
  if (plain && reach === 'short' && number > 0xff && item.module.dialect === 'gnu') {
    diagnostics?.warn('this is too large for an offset, so it is taken as an address, as GNU as does', value.span);
    return encode(transfer, programAddress(number, value), true);
  }
  if (plain && (reach === 'short' || moves || number <= 0xff)) {
    const name = item.mnemonic.name.toLowerCase();
    if (reach === 'auto' && moves) {
      throw new SourceError(`this is a distance; write s${name} for an offset, or l${name} for an address`, value.span);
    }
    const doubt = `this is taken as an offset; write s${name} to say so, or l${name} if it is an address`;
    if (reach === 'auto') diagnostics?.warn(doubt, value.span);
    // A constant may be the offset's byte, as in #0FFh. A distance of 255 words is not one of -1.
    if (moves && !isShortOffset(number) && !isByteOf(value)) throw tooFar(number, value);
    return encode(transfer, fitted(result, 8, value, "an offset's "));
  }
  const offset = offsetTo(programAddress(number, value), item.at >> 1);
  if (isShortOffset(offset) && !item.long && !plain) return encode(transfer, offset & 0xff);
  if (reach === 'auto') return encode(transfer, number, true);
  throw tooFar(offset, value);
}

function tooFar(offset: number, { span }: Argument): SourceError {
  return new SourceError(`the target is ${offset} words away, but a short branch reaches -128 to 127`, span);
}

/** The programmer has cut the value down to a byte, with `low()` or `&`. */
function isByteOf({ expression }: Argument): boolean {
  return 'operator' in expression && ['low', '&'].includes(expression.operator);
}

/** After a hand-written prefix there can be no second one, so that one must do all that is needed. */
function afterPrefix(
  item: CodeItem,
  prefix: CodeItem,
  selection: Selection,
  symbols: Symbols,
  diagnostics?: Diagnostics,
): number {
  const { instruction, value, reach } = selection;
  const transfer = transferOf(instruction);
  checkSelector(item, transfer, indexOf(prefix.selection?.instruction.destination?.address ?? 0), diagnostics);
  if (!value) return encodeWord(transfer, 0);
  if (reach === 'short') throw new SourceError('after a prefix a branch is absolute, so it cannot be short', item.span);

  const result = valueOf(item, selection, value, symbols, diagnostics);
  const { number } = result;
  const branches = isBranch(instruction.form) || reach === 'long';
  const isAddress = branches && (!value.immediate || result.addresses === 1);
  const isByte = instruction.destination?.narrow || (number >= -128 && number <= 0xff);
  if (isByte && !isAddress) return encodeWord(transfer, fitted(result, 8, value));
  checkHighByte(fitted(result, 16, value) >> 8, prefix, value, symbols);
  return encodeWord(transfer, number);
}

function checkSelector({ span }: CodeItem, transfer: Transfer, given: number, diagnostics?: Diagnostics): void {
  const needed = selectorOf(transfer);
  const reached = decodeTransfer(encodeWord(transfer, 0), given);
  if (reached.dst === transfer.dst && reached.src === transfer.src) return;
  const message = `these operands need PFX[${needed}], but PFX[${given}] stands before them`;
  // Naming a low register and raising its index by hand is legal, though easily done by accident.
  if (needed === 0) diagnostics?.warn(`${message}, so other registers are reached`, span);
  else throw new SourceError(message, span);
}

function checkHighByte(needed: number, prefix: CodeItem, { span }: Argument, symbols: Symbols): void {
  const given = prefix.selection?.value;
  if (given && (symbols.encoded(given, prefix).number & 0xff) === needed) return;
  const message = `the prefix before this gives the high byte, and it is not ${hexLiteral(needed, 2)}`;
  throw new SourceError(`${message}; write #low(...) here, or leave the prefix out`, span);
}

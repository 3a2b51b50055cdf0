import type { Image } from '../../emulator/chip/image';
import { Action } from '../../emulator/isa/actions';
import { Reg } from '../../emulator/chip/system';
import { type Diagnostics, SourceError } from '../text/diagnostics';
import { encodeData } from './data';
import { encodeItem } from './instructions';
import type { CodeItem, Item } from './items';
import { Memory } from './memory';
import type { Symbols } from './symbols';

function wordsOf(item: CodeItem, symbols: Symbols, diagnostics: Diagnostics): readonly number[] {
  if (!item.selection) return [];
  const words = encodeItem(item, item.selection, symbols, diagnostics);
  if (2 * words.length === item.bytes) return words;
  // The layout met a limit on the way to a value, and so left the wrong room.
  throw new SourceError('the size of this could not be worked out; define names before their use', item.span);
}

function fallsThrough(item: Item | undefined): boolean {
  const form = item?.kind === 'code' ? item.selection?.instruction.form : undefined;
  return form !== undefined && !(form.dst === Reg.IP && (form.action === Action.Jump || form.action === Action.Return));
}

/** What may not be what the programmer expects. `before` is the last item of the section that took room. */
function doubtAbout(item: Item, bytes: readonly number[], before: Item | undefined): string | undefined {
  if (item.section.segment === 'data') {
    return bytes.some((byte) => byte !== 0)
      ? 'nothing loads this value into SRAM; the program must store it'
      : undefined;
  }
  const runsInto = item.kind === 'align' && bytes.length > 0 && item.bytes > 1 && fallsThrough(before);
  return runsInto ? 'the instruction before this runs into the filling, which is no nop' : undefined;
}

/** `sram` is there if the data segment has a value that is not 0. */
export function emit(
  items: readonly Item[],
  symbols: Symbols,
  diagnostics: Diagnostics,
): { image: Image; sram?: Image } {
  const { description } = symbols.chip;
  const flash = new Memory('flash', description.flash.words, diagnostics);
  const sram = new Memory('SRAM', description.sram.words, diagnostics);
  let before: Item | undefined;
  let wasOdd = false;
  items.forEach((item, n) => {
    diagnostics.on(item.source);
    const memory = item.section.segment === 'code' ? flash : sram;
    const fits = memory.claim(item);
    if (item.kind === 'code') {
      const odd = item.at % 2 === 1;
      const cure = item.module.dialect === 'iar' ? 'EVEN' : '.align 1';
      if (odd && !wasOdd)
        diagnostics.add('error', `this starts at an odd byte address; put '${cure}' after the data`, item.span);
      wasOdd = odd;
      const kept = item.prefix ? undefined : item.words;
      const words = kept ?? diagnostics.attempt(() => wordsOf(item, symbols, diagnostics)) ?? [];
      for (let i = 0; fits && i < words.length; i++) {
        flash.image.words[(item.at >> 1) + i] = words[i];
        flash.image.used[(item.at >> 1) + i] = 1;
      }
    } else if (item.kind === 'need') {
      diagnostics.attempt(() => symbols.at(item).checkNames(item.expression));
    } else if (item.kind === 'data' || item.kind === 'room' || item.kind === 'align') {
      const bytes = encodeData(item, symbols, diagnostics);
      for (let i = 0; fits && bytes.length > 0 && i < item.bytes; i++)
        memory.writeByte(item.at + i, bytes[i % bytes.length]);
      const doubt = doubtAbout(item, bytes, before?.section === item.section ? before : undefined);
      if (doubt) diagnostics.warn(doubt, item.span);
      const next = items[n + 1];
      if (item.kind === 'data' && item.padded && item.bytes % 2 === 1 && next?.kind === 'data' && next.width === 1) {
        diagnostics.warn(
          'an odd count of bytes is filled up with 0, so the next db does not follow directly',
          item.span,
        );
      }
    }
    if (item.bytes > 0) before = item;
  });
  const hasValues = sram.image.words.some((word, n) => sram.image.used[n] && word !== 0);
  return { image: flash.image, sram: hasValues ? sram.image : undefined };
}

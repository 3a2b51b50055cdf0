// Settles the addresses. Instructions start at one word and only grow, until all reach what they name.
import { Diagnostics } from '../text/diagnostics';
import { encodeItem, fixedWords } from './instructions';
import type { CodeItem, Item } from './items';
import { Placer } from './place';
import type { Symbols } from './symbols';

/** Real programs settle in a few passes. One that does not gets the long form wherever there is a choice. */
const MAX_PASSES: number = 40;

export function layOut(items: readonly Item[], symbols: Symbols, diagnostics: Diagnostics): void {
  const placer = new Placer(items, symbols);
  // What is wrong in a passing layout may be right in the last.
  const passing = new Diagnostics();
  let short: CodeItem[] = [];
  for (const item of items) {
    if (item.kind !== 'code' || !item.selection) continue;
    item.words = item.selection.words ?? fixedWords(item, item.selection, symbols);
    if (item.words) item.long = item.words.length > 1;
    else short.push(item);
  }
  for (let pass = 1, grown = true; grown; pass++) {
    const placing = new Diagnostics();
    placer.place(placing);
    grown = false;
    short = short.filter((item) => {
      const { selection } = item;
      if (!selection) return false;
      const size = passing.attempt(() => encodeItem(item, selection, symbols).length) ?? 1;
      const mayGrow = selection.value !== undefined && selection.reach !== 'short' && !item.prefix && !item.words;
      const forced = pass > MAX_PASSES && mayGrow && passing.attempt(() => movesWithLayout(item, symbols));
      if (size === 1 && !forced) return mayGrow || item.prefix !== undefined;
      item.long = grown = true;
      return false;
    });
    if (!grown) diagnostics.merge(placing);
  }
}

function movesWithLayout(item: CodeItem, symbols: Symbols): boolean {
  const value = item.selection?.value;
  return value !== undefined && (!value.immediate || symbols.evaluate(value.expression, item).moves);
}

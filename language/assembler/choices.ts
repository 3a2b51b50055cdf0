// Choosing an instruction's form costs more than all else, so the choice is kept with the text of its line.
import type { Chip } from '../../emulator/chip/chip';
import type { Expression } from '../syntax/expression';
import type { Reference } from '../syntax/registers';
import { type Diagnostics, SourceError } from '../text/diagnostics';
import type { CodeItem, Selection } from './items';
import { Scope } from './scope';
import { select } from './select';
import type { Symbols } from './symbols';

/** What a name was, as far as the choice depends on it: a register of the user's, a number, or not the user's. */
type Nature = Reference | 'number' | 'unknown';

export interface Choice {
  readonly chip: Chip;
  readonly names: readonly { readonly name: string; readonly key: string; readonly was: Nature }[];
  readonly selection: Selection;
}

function natureOf(name: string, scope: Scope): Nature {
  return scope.defines(name) ? (scope.aliasOf(name) ?? 'number') : 'unknown';
}

function isSame(a: Nature, b: Nature): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return a.operand.name === b.operand.name && a.bit === b.bit && a.field === b.field;
}

function stillHolds({ names }: Choice, item: CodeItem, symbols: Symbols): boolean {
  for (const { name, key, was } of names) {
    if (was === 'unknown' && !symbols.names.anywhere.has(key) && !symbols.broken.has(key)) continue;
    if (!isSame(was, natureOf(name, symbols.at(item)))) return false;
  }
  return true;
}

/** Notes what it is asked. */
class WatchedScope extends Scope {
  readonly asked: string[] = [];
  /** An index or a bit number came from a symbol. */
  usedValue: boolean = false;

  override defines(name: string): boolean {
    if (!this.asked.includes(name)) this.asked.push(name);
    return super.defines(name);
  }

  override numberOf(expression: Expression): number {
    this.usedValue ||= expression.kind !== 'number';
    return super.numberOf(expression);
  }
}

function selectAndKeep(item: CodeItem, symbols: Symbols, diagnostics: Diagnostics): Selection | undefined {
  const scope = new WatchedScope(symbols, item);
  const { count } = diagnostics.on(item.source);
  const selection = select(item, scope, diagnostics);
  if (selection && diagnostics.count === count && !scope.usedValue) {
    item.parsed.choice = {
      chip: symbols.chip,
      names: scope.asked.map((name) => ({ name, key: name.toUpperCase(), was: natureOf(name, symbols.at(item)) })),
      selection,
    };
  }
  return selection;
}

export function choose(item: CodeItem, symbols: Symbols, diagnostics: Diagnostics): Selection | undefined {
  const { parsed } = item;
  const { choice } = parsed;
  try {
    const holds = choice?.chip === symbols.chip && stillHolds(choice, item, symbols);
    return holds ? choice.selection : selectAndKeep(item, symbols, diagnostics);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    if (!choice) return void diagnostics.report(error.on(item.source));
    // Start afresh, so that the errors do not depend on what was kept.
    parsed.choice = undefined;
    return choose(item, symbols, diagnostics);
  }
}

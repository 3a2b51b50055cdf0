// The table of `#define`.
import { isPeripheral } from '../../../emulator/chip/address';
import { Cursor } from '../../syntax/cursor';
import type { Token } from '../../syntax/lexer';
import { quote, SourceError } from '../../text/diagnostics';
import { describePlace, type Span } from '../../text/span';
import { defineKey, keyAt } from '../index/notes';
import { type Head, misuse, parseNames } from '../statement';
import type { Context } from './context';
import type { SourceLine } from './lines';
import { carried, FLAG, textOf, writtenAt } from './tokens';

export interface Define {
  readonly name: string;
  readonly key: string;
  readonly span: Span;
  /** Absent if it is used without brackets. The last may be `__VA_ARGS__`. */
  readonly parameters?: readonly string[];
  readonly body: readonly Token[];
}

export const REST: string = '__VA_ARGS__';

function parseParameters(cursor: Cursor): Token[] {
  const parameters: Token[] = [];
  if (cursor.accept(')')) return parameters;
  do {
    const dot = cursor.accept('.');
    if (dot && cursor.expect('.') && cursor.expect('.')) {
      parameters.push({ ...dot, text: REST, made: 'pasted' });
      break;
    }
    const name = cursor.takeName('a parameter');
    if (parameters.some(({ text }) => text === name.text)) throw new SourceError('this parameter stands twice', name);
    parameters.push(name);
  } while (cursor.accept(','));
  cursor.expect(')');
  return parameters;
}

export class Defines {
  /** By name in upper case. */
  private readonly table: Map<string, readonly Define[]> = new Map();
  /** The names that `#undef` has ended, which hides those of `-D` from conditions too. */
  readonly ended: Set<string> = new Set();
  /** Some body may hold a macro's `\1`. */
  hasBackslash: boolean = false;

  constructor(
    private readonly context: Context,
    private readonly anyCase: boolean,
  ) {}

  occurIn(tokens: readonly Token[]): boolean {
    if (this.table.size === 0) return false;
    for (const token of tokens) if (token.kind === 'name' && this.find(token)) return true;
    return false;
  }

  /** Where letter case matters, a peripheral's name is still replaced in any, so that the chip's never shows through. */
  find({ text, key }: Token): Define | undefined {
    const candidates = this.table.get(key);
    if (!candidates) return undefined;
    const exact = candidates.find(({ name }) => name === text);
    if (exact || FLAG.test(key)) return exact;
    const register = this.context.symbols.chip.findRegister(key);
    return this.anyCase || (register && isPeripheral(register.address)) ? candidates[0] : undefined;
  }

  define(head: Head, source: SourceLine): void {
    const { notes, diagnostics, collector, budget } = this.context;
    budget.defines.spend(source);
    const [name, next] = head.rest;
    if (name?.kind !== 'name') throw misuse(head);
    const cursor = new Cursor(head.rest, 1);
    const parameters = next?.glued && cursor.accept('(') ? parseParameters(cursor) : undefined;
    const body = carried(cursor.takeRest(), source);
    const stray = [body[0], body.at(-1)].find((token) => token?.text === '##');
    if (stray) throw new SourceError("'##' needs something on both sides", stray);

    const span = writtenAt(name, source);
    const key = defineKey(name.text);
    const define = { name: name.text, key, span, parameters: parameters?.map(({ text }) => text), body };
    const others = this.table.get(name.key) ?? [];
    const earlier = others.find((each) => each.name === name.text);
    if (earlier && (textOf(earlier.body) !== textOf(body) || `${earlier.parameters}` !== `${define.parameters}`)) {
      diagnostics.warn(`${quote(name.text)} was defined otherwise at ${describePlace(earlier.span, source)}`, name);
    } else if (this.context.symbols.names.given.find(name.text, this.anyCase) && !this.ended.has(name.key)) {
      diagnostics.warn(`this replaces the value of ${quote(name.text)} that was given from outside`, name);
    }
    this.table.set(name.key, [define, ...others.filter((each) => each !== earlier)]);
    this.hasBackslash ||= body.some(({ text }) => text === '\\');

    const site = collector.site(source, name);
    notes.declare(key, 'define', name, source, {
      body: () => textOf(body),
      site,
      tokens: parameters ? undefined : body,
    });
    for (const parameter of parameters ?? []) {
      const own = keyAt('parameter', writtenAt(parameter, source));
      notes.declare(own, 'parameter', parameter, source, { owner: key });
      for (const token of body) if (token.text === parameter.text) notes.mention(own, token, source);
    }
    notes.leaveOpen(body, site);
  }

  undefine(head: Head, source: SourceLine): void {
    const [name] = parseNames(head, 1);
    const define = this.find(name);
    this.context.notes.mention(define?.key ?? defineKey(name.text), name, source, define?.span);
    const others = this.table.get(name.key)?.filter((each) => each !== define) ?? [];
    if (others.length > 0) this.table.set(name.key, others);
    else this.table.delete(name.key);
    this.ended.add(name.key);
  }
}

// Replaces defines as the C preprocessor does, but for `#`: in assembly that marks an immediate, and makes no string.
import { makeToken, type Token } from '../../syntax/lexer';
import { quote, SourceError } from '../../text/diagnostics';
import { across, pin, type Span } from '../../text/span';
import type { Context } from './context';
import { type Define, type Defines, REST } from './defines';
import { MAX_MACRO_DEPTH, refuse } from './limits';
import type { SourceLine } from './lines';
import { isAccumulator, madeOf, placed } from './tokens';

/** What is still to be read, last first. A define marks the end of its own text. */
type Pending = (Token | Define)[];

/** Says which tokens of the line as written are to stay as they are. */
export type Spared = (token: Token, define: Define) => boolean;

export class Expander {
  /** The defines whose text is being read. */
  private readonly open: Set<Define> = new Set();

  constructor(
    private readonly context: Context,
    private readonly defines: Defines,
  ) {}

  expand(tokens: readonly Token[], source: SourceLine, spared?: Spared): readonly Token[] {
    this.open.clear();
    return this.replace(tokens, source, 0, spared);
  }

  private replace(tokens: readonly Token[], source: SourceLine, depth: number, spared?: Spared): Token[] {
    const result: Token[] = [];
    const pending: Pending = [...tokens].reverse();
    for (let token = this.take(pending); token; token = this.take(pending)) {
      const define = token.kind === 'name' && !token.final ? this.defines.find(token) : undefined;
      if (define && this.open.has(define)) {
        result.push(makeToken(token, token, token.glued, { ...token, final: true }));
        continue;
      }
      const next = define && pending.findLast((each) => 'text' in each);
      const stays = !define || spared?.(token, define) || result.at(-1)?.text === '\\' || isAccumulator(token, next);
      if (stays || (define.parameters && next?.text !== '(')) {
        result.push(token);
        continue;
      }
      this.context.notes.mention(define.key, token, source, define.span);
      if (depth >= MAX_MACRO_DEPTH) refuse(`defines are nested more than ${MAX_MACRO_DEPTH} deep`, pin(token, source));
      const { given, span } = define.parameters
        ? this.takeArguments(pending, token, define)
        : { given: [], span: token };
      const expanded = given.map((each) => this.replace(each, source, depth + 1, spared));
      const text = this.fill(define, given, expanded, span, token.glued, source);
      this.context.budget.spendTokens(text.length + 1, result.length + pending.length + text.length, source);
      this.open.add(define);
      pending.push(define, ...text.reverse());
    }
    return result;
  }

  private take(pending: Pending): Token | undefined {
    for (let next = pending.pop(); next; next = pending.pop()) {
      if ('text' in next) return next;
      this.open.delete(next);
    }
    return undefined;
  }

  private takeArguments(pending: Pending, name: Token, { parameters = [] }: Define): { given: Token[][]; span: Span } {
    const given: Token[][] = [[]];
    const open = parameters.at(-1) === REST;
    let token: Token | undefined;
    this.take(pending); // the opening bracket
    for (let depth = 0; (token = this.take(pending))?.text !== ')' || depth > 0;) {
      if (!token) throw new SourceError(`the arguments of ${quote(name.text)} have no closing ')'`, name);
      depth += Number(token.text === '(') - Number(token.text === ')');
      if (token.text === ',' && depth === 0 && !(open && given.length === parameters.length)) given.push([]);
      else given[given.length - 1].push(token);
    }
    const span = across(name, token ?? name);
    if (open && given.length === parameters.length - 1) given.push([]);
    const count = parameters.length === 0 && given[0].length === 0 ? given.length - 1 : given.length;
    if (count === parameters.length) return { given, span };
    throw new SourceError(`${quote(name.text)} takes ${parameters.length} argument(s), not ${count}`, span);
  }

  /** Beside `##` an argument goes in as it was given. */
  private fill(
    define: Define,
    given: Token[][],
    expanded: Token[][],
    span: Span,
    glued: boolean,
    source: SourceLine,
  ): Token[] {
    const text: Token[] = [];
    let hasLeft = false;
    define.body.forEach((token, n) => {
      if (token.text === '##') return;
      const joins = n > 0 && define.body[n - 1]?.text === '##';
      const position = define.parameters?.indexOf(token.text) ?? -1;
      const argument =
        position < 0 ? undefined : (joins || define.body[n + 1]?.text === '##' ? given : expanded)[position];
      const part = argument ? [...argument] : placed([token], span, token.glued);
      const [first] = part;
      if (first) part[0] = makeToken(first, first, text.length === 0 ? glued : token.glued, first);
      const left = joins && hasLeft && first ? text.pop() : undefined;
      if (left) for (const each of [left, first]) this.context.notes.paste(each, source);
      if (left) part.splice(0, 1, ...madeOf(left.text + first.text, span, left.glued));
      this.context.budget.spendTokens(0, text.length + part.length + (left ? left.text.length : 0), source);
      text.push(...part);
      hasLeft = part.length > 0 || (joins && hasLeft && !left);
    });
    return text;
  }
}

import { type Mnemonic, MNEMONICS } from '../../emulator/isa/table';
import { Cursor } from '../syntax/cursor';
import type { Dialect, Style } from '../syntax/dialect';
import type { Expression } from '../syntax/expression';
import { makeToken, type Token } from '../syntax/lexer';
import { parseExpression } from '../syntax/parser';
import { quote, SourceError } from '../text/diagnostics';
import { didYouMean } from '../text/nearest';
import { across, type Span, wholeFile } from '../text/span';
import type { Choice } from './choices';
import { type Directive, DIRECTIVES, UNSUPPORTED } from './directives';

export interface Argument {
  /** Written with `#`. */
  readonly immediate: boolean;
  readonly expression: Expression;
  readonly span: Span;
}

/** An instruction's operands, which all lines of the same text share. */
export interface Parsed {
  readonly dialect: Dialect;
  readonly operands: readonly Argument[];
  choice?: Choice;
}

/** A line up to its operands. Finding this much never fails, so a line with an error still defines its labels. */
export interface Head {
  readonly labels: readonly Token[];
  readonly operation?: Token;
  readonly mnemonic?: Mnemonic;
  readonly directive?: Directive;
  /** The tokens after the operation. */
  readonly rest: readonly Token[];
  /** From the operation to the end. */
  readonly span: Span;
  /** It has a label such as `1:`, or what may refer to one. */
  readonly numbered: boolean;
  /** The characters of its strings. */
  readonly quoted: number;
  parsed?: Parsed;
}

export const NUMBERED_REFERENCE: RegExp = /^(0|[1-9]\d*)[bf]$/;

/** One list for most lines, which so stays in the processor's cache. */
const NO_LABELS: readonly Token[] = [];

function directiveOf(token: Token | undefined): Directive | undefined {
  return token && DIRECTIVES.get(token.text.toLowerCase());
}

/** Only some directives take a label without a colon. If all did, the slip `jmp end` would be a label and a directive. */
function isBareLabel(first: Token | undefined, second: Token | undefined, third: Token | undefined): boolean {
  const naming = first?.kind === 'name' ? directiveOf(second) : undefined;
  const own = directiveOf(first);
  if (!first || !naming || own?.kind === 'include' || own?.name[0] === '.' || third?.text === ',') return false;
  const instruction = MNEMONICS.has(first.key);
  if (naming.name === 'equ' || naming.name === '=') return third !== undefined || !instruction;
  if (naming.name === 'macro') return true;
  if (!third || instruction) return false;
  return naming.kind === 'data' || naming.kind === 'room' || (!own && (naming.kind === 'set' || naming.kind === 'equ'));
}

/** `bareLabel` says whether a name without a colon comes before the operation, where the caller knows better. */
export function parseHead(tokens: readonly Token[], bareLabel?: boolean): Head {
  const labels: Token[] = [];
  let at = 0;
  for (; tokens[at + 1]?.text === ':' && (tokens[at].kind === 'name' || /^\d+$/.test(tokens[at].text)); at += 2) {
    labels.push(tokens[at]);
  }
  if (bareLabel ?? isBareLabel(tokens[at], tokens[at + 1], tokens[at + 2])) labels.push(tokens[at++]);

  let operation: Token | undefined = tokens[at++];
  if ((operation?.text === '#' || operation?.text === '$') && tokens[at]?.kind === 'name') {
    const text = operation.text + tokens[at].text;
    operation = makeToken({ kind: 'name', text, key: text.toUpperCase() }, across(operation, tokens[at++]), false);
  }
  const rest = tokens.slice(at);
  return {
    labels: labels.length > 0 ? labels : NO_LABELS,
    operation,
    mnemonic: operation && MNEMONICS.get(operation.key),
    directive: directiveOf(operation),
    rest,
    span: operation ? across(operation, rest.at(-1) ?? operation) : (labels[0] ?? wholeFile('')),
    numbered:
      labels.some(({ kind }) => kind === 'number') ||
      rest.some(({ kind, text }) => kind === 'number' && NUMBERED_REFERENCE.test(text)),
    quoted: rest.reduce((sum, { kind, text }) => (kind === 'string' ? sum + text.length : sum), 0),
    parsed: undefined,
  };
}

export function styleOf(dialect: Dialect, { mnemonic }: Head): Style {
  return { dialect, leadingZero: dialect !== 'gnu' ? undefined : mnemonic ? 'refused' : 'octal' };
}

export function parseArguments(tokens: readonly Token[], style: Style): Argument[] {
  const found: Argument[] = [];
  if (tokens.length === 0) return found;
  const cursor = new Cursor(tokens, 0, false, style);
  do {
    const first = cursor.peek() ?? cursor.fail('an operand');
    const immediate = cursor.accept('#') !== undefined;
    found.push({ immediate, expression: parseExpression(cursor), span: cursor.since(first) });
  } while (cursor.accept(','));
  cursor.expectEnd("',' or the end of the line");
  // A copy has no spare room, and this is kept.
  return found.slice();
}

/** `tokens` may be copies of the head's own. */
export function parseInstruction(head: Head, dialect: Dialect, tokens: readonly Token[] = head.rest): Parsed {
  return { dialect, operands: parseArguments(tokens, styleOf(dialect, head)), choice: undefined };
}

export function misuse({ directive, span }: Head): SourceError {
  return new SourceError(`this is written: ${directive?.syntax}`, span);
}

/** The operands of a directive that takes a list of names. */
export function parseNames(head: Head, most: number = Infinity): Token[] {
  const { rest } = head;
  const fits = rest.every((token, n) => (n % 2 === 0 ? token.kind === 'name' : token.text === ','));
  if (!fits || rest.length % 2 === 0 || rest.length > 2 * most) throw misuse(head);
  return rest.filter((_, n) => n % 2 === 0);
}

/** Without `macros` no similar name is looked for. */
export function unknownOperation(operation: Token, rest: readonly Token[], macros?: readonly string[]): SourceError {
  if (operation.kind !== 'name') new Cursor([operation]).fail('a label, an instruction or a directive');
  const [next] = rest;
  if (next?.kind === 'invalid' && next.start === operation.end) new Cursor([next]).fail('a name');
  const name = quote(operation.text);
  if (UNSUPPORTED.test(operation.text)) return new SourceError(`the directive ${name} is not supported`, operation);
  const colon = '; a label needs a colon after it';
  const known = macros
    ? [...macros, ...[...MNEMONICS.keys(), ...DIRECTIVES.keys()].map((word) => word.toLowerCase())]
    : [];
  const hint = next && MNEMONICS.has(next.key) ? colon : didYouMean(operation.text, known) || (next ? '' : colon);
  return new SourceError(`unknown instruction ${name}${hint}`, operation);
}

// What defines and macros do with tokens.
import { makeToken, scan, type Token } from '../../syntax/lexer';
import { SourceError } from '../../text/diagnostics';
import { FLOATING, pin, type Span } from '../../text/span';
import type { SourceLine } from './lines';

export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ text, glued }, n) => (glued || n === 0 ? text : ` ${text}`)).join('');
}

/** A line as the assembler took it, with its indentation. */
export function expandedText({ text, expanded }: SourceLine): string {
  return expanded ? text.slice(0, text.length - text.trimStart().length) + textOf(expanded) : text;
}

/** Where a token of this line is spelled. */
export function writtenAt(token: Token, place: SourceLine): Span {
  const { written } = token;
  // A token that lines share says only which of the line's own tokens it stands for.
  return (written?.line === FLOATING ? place.expanded?.at(written.start)?.written : written) ?? pin(token, place);
}

/** Readies tokens to be put into other lines. */
export function carried(tokens: readonly Token[], place: SourceLine): Token[] {
  return tokens.map((token) =>
    makeToken(token, token, token.glued, { written: writtenAt(token, place), made: token.made, final: token.final }),
  );
}

/** Carried tokens in the place of what they replace. */
export function placed(tokens: readonly Token[], span: Span, glued: boolean): Token[] {
  return tokens.map((token, n) => makeToken(token, span, n === 0 ? glued : token.glued, token));
}

/** Tokens for a text that is spelled nowhere. */
export function madeOf(text: string, span: Span, glued: boolean, made: Token['made'] = 'pasted'): Token[] {
  return scan(text).tokens.map((token, n) => makeToken(token, span, n === 0 ? glued : token.glued, { made }));
}

export function isWord(token: Token | undefined): boolean {
  return token?.kind === 'name' || token?.kind === 'number';
}

/** Splits at the commas outside brackets. With `angles`, `<a, b>` is one part and loses its brackets. */
export function splitAtCommas(tokens: readonly Token[], angles: boolean = false): Token[][] {
  const parts: Token[][] = tokens.length > 0 ? [[]] : [];
  for (let n = 0, depth = 0; n < tokens.length; n++) {
    const { text } = tokens[n];
    const part = parts[parts.length - 1];
    if (angles && part.length === 0 && text === '<>') continue;
    if (angles && part.length === 0 && text === '<') {
      const open = tokens[n++];
      for (; tokens[n]?.text !== '>' || (tokens[n + 1]?.text ?? ',') !== ','; n++) {
        if (n >= tokens.length) throw new SourceError("this argument has no closing '>'", open);
        part.push(tokens[n]);
      }
      continue;
    }
    if (text === '(' || text === '[') depth++;
    if (text === ')' || text === ']') depth--;
    if (text === ',' && depth <= 0) parts.push([]);
    else part.push(tokens[n]);
  }
  return parts;
}

/** `A[0]` is a register even where `a` is a parameter or a define. */
export function isAccumulator({ key }: Token, next: Token | undefined): boolean {
  return key === 'A' && next?.text === '[';
}

export const FLAG: RegExp = /^(N?[CZE]|S)$/;

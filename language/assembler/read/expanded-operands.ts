// A line that a define or a macro changed is made anew in each assembly, but its operands are kept by their tokens.
import type { Dialect } from '../../syntax/dialect';
import { makeToken, type Token } from '../../syntax/lexer';
import { FLOATING } from '../../text/span';
import { type Head, type Parsed, parseInstruction } from '../statement';
import type { SourceLine } from './lines';

const KEPT: Map<string, Parsed> = new Map();
/** In characters of the keys: about 20,000 different lines. */
const MAX_KEPT: number = 1_000_000;
let keptSize: number = 0;

export function forgetOperands(): void {
  KEPT.clear();
  keptSize = 0;
}

/** All that parsing and choosing a form can see of the line. One that is continued has tokens that do not float. */
function keyOf({ mnemonic, rest }: Head, dialect: Dialect): string | undefined {
  let key = `${dialect} ${mnemonic?.name}`;
  for (const { text, line, start, end, glued, written, made } of rest) {
    if (line !== FLOATING || made) return undefined;
    key += `\n${String.fromCharCode(start, end, Number(glued) + (written ? 2 : 0))}${text}`;
  }
  return key;
}

/** Where a token is spelled differs from line to line, so `writtenAt` is sent to the token's own line for that. */
function detached(token: Token, n: number, all: readonly Token[]): Token {
  const fromEnd = n - all.length;
  const written = token.written && { file: '', line: FLOATING, start: fromEnd, end: fromEnd };
  return makeToken(token, token, token.glued, { written });
}

/** Gives nothing for a line that cannot share them. */
export function expandedOperands(head: Head, { expanded }: SourceLine, dialect: Dialect): Parsed | undefined {
  const key = expanded && expanded.at(-1) === head.rest.at(-1) ? keyOf(head, dialect) : undefined;
  if (key === undefined) return undefined;
  let parsed = KEPT.get(key);
  if (!parsed) {
    parsed = parseInstruction(head, dialect, head.rest.map(detached));
    if (keptSize >= MAX_KEPT) forgetOperands();
    KEPT.set(key, parsed);
    keptSize += key.length;
  }
  return parsed;
}

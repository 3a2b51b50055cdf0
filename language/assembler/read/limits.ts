// Macros and includes can multiply without end. These limits stop that quickly, far above what a real program needs.
import { SourceError } from '../../text/diagnostics';
import { MAX_LINES } from '../../text/limits';
import type { Span } from '../../text/span';
import type { SourceLine } from './lines';

export const MAX_INCLUDE_DEPTH: number = 32;
export const MAX_MACRO_DEPTH: number = 256;
const MAX_EXPANDED_LINES: number = 500_000;
/** In characters as written, and in tokens once expanded. */
export const MAX_LINE_LENGTH: number = 20_000;
const MAX_EXPANDED_TOKENS: number = 2_000_000;

/** Ends the reading of the program. It is no `SourceError`, so that no line recovers from it. */
export class LimitReached extends Error {
  constructor(readonly error: SourceError) {
    super(error.message);
  }
}

export function refuse(message: string, span: Span): never {
  throw new LimitReached(new SourceError(message, span));
}

export function wholeLine({ file, line, text, call }: SourceLine): Span {
  return { file, line, start: 0, end: text.length, call };
}

/** How many of something a program may have. */
class Allowance {
  private used: number = 0;

  constructor(
    private readonly most: number,
    private readonly called: string,
  ) {}

  spend(source: SourceLine): void {
    if (++this.used > this.most) refuse(`the program has more than ${this.most} ${this.called}`, wholeLine(source));
  }
}

export class Budget {
  readonly lines: Allowance = new Allowance(MAX_LINES, 'lines, counting each include');
  readonly instructions: Allowance = new Allowance(65_536, 'instructions, far past the end of flash');
  readonly names: Allowance = new Allowance(200_000, 'labels and constants, counting each time that one is set');
  readonly defines: Allowance = new Allowance(50_000, 'defines');
  private expandedLines: number = 0;
  private tokens: number = 0;

  spendExpansion(lines: number, call: Span): void {
    this.expandedLines += lines;
    if (this.expandedLines > MAX_EXPANDED_LINES) {
      refuse(`macros and repetitions expand to more than ${MAX_EXPANDED_LINES} lines`, call);
    }
  }

  /** `length` is what the line has grown to. */
  spendTokens(count: number, length: number, source: SourceLine): void {
    this.tokens += count;
    if (length > MAX_LINE_LENGTH) {
      refuse(`this line expands to more than ${MAX_LINE_LENGTH} tokens or characters`, wholeLine(source));
    }
    if (this.tokens > MAX_EXPANDED_TOKENS) {
      refuse(
        `includes, defines and macros expand to more than ${MAX_EXPANDED_TOKENS} tokens in all`,
        wholeLine(source),
      );
    }
  }
}

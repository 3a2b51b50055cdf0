// A line's tokens float, so all that is parsed from them is kept by its text: after an edit, only new text is parsed.
import { type LexedFile, type LexedLine, type Scan, scan, type Token } from '../../syntax/lexer';
import type { TokenCount } from '../../text/limits';
import type { Call, Span } from '../../text/span';
import { type Head, parseHead } from '../statement';
import { forgetOperands } from './expanded-operands';

export interface Line {
  readonly tokens: readonly Token[];
  readonly head: Head;
}

interface FileLine extends Line, Scan {
  readonly text: string;
  readonly startsInComment: boolean;
  /** It ends in a backslash. One in a comment does not count: in GBK or Shift-JIS that is half a character. */
  readonly continues: boolean;
}

/** One reading of a line. A file that is included twice is read twice, and a macro's body once more for each call. */
export interface SourceLine {
  readonly file: string;
  readonly line: number;
  /** As it is written. */
  readonly text: string;
  readonly call?: Call;
  /** What it became, if a define or a macro changed it. */
  expanded?: readonly Token[];
  /** A condition left it out. */
  inactive: boolean;
}

/** In lines and tokens together: three programs that fill the flash. */
const MAX_KEPT: number = 500_000;
const KEPT: Map<string, FileLine> = new Map();
/** By file name. Most lines stand where they stood, counted from the top or the end, and comparing is quicker than hashing. */
const LAST_READ: Map<string, readonly FileLine[]> = new Map();
let keptSize: number = 0;

export function lineOf(tokens: readonly Token[]): Line {
  return { tokens, head: parseHead(tokens) };
}

function parseLine(text: string, startsInComment: boolean): FileLine {
  const { tokens, endsInComment, commentStart } = scan(text, startsInComment);
  const continues = tokens.at(-1)?.text === '\\';
  return {
    tokens: tokens.slice(),
    head: parseHead(tokens),
    text,
    startsInComment,
    endsInComment,
    commentStart,
    continues,
  };
}

function keptLine(text: string): FileLine {
  let line = KEPT.get(text);
  if (!line) {
    // A copy, since a slice would hold on to the whole text of this version of the file.
    line = parseLine(` ${text}`.slice(1), false);
    if (keptSize < MAX_KEPT) KEPT.set(line.text, line);
    keptSize += 1 + line.tokens.length;
  }
  return line;
}

/** Frees the memory of the lines that were parsed so far. No result depends on it. */
export function forgetLines(): void {
  forgetOperands();
  KEPT.clear();
  LAST_READ.clear();
  keptSize = 0;
}

/** Its tokens know their line, and are made when they are asked for. */
class PlacedLine implements LexedLine {
  private placed?: readonly Token[];

  constructor(
    readonly text: string,
    readonly startsInComment: boolean,
    private readonly file: string,
    private readonly line: number,
  ) {}

  get tokens(): readonly Token[] {
    return (this.placed ??= scan(this.text, this.startsInComment, this.file, this.line).tokens);
  }
}

export class SourceFile implements LexedFile {
  readonly parsed: readonly FileLine[];
  readonly openComment?: Span;
  private placed?: readonly LexedLine[];

  constructor(
    readonly name: string,
    texts: readonly string[],
    count?: TokenCount,
  ) {
    if (keptSize >= MAX_KEPT) forgetLines();
    let open: Span | undefined;
    const last = LAST_READ.get(name) ?? [];
    let shift = 0;
    this.parsed = texts.map((text, line) => {
      let parsed: FileLine | undefined = line + shift >= 0 ? last[line + shift] : undefined;
      if (open || parsed?.text !== text || parsed.startsInComment) {
        parsed = open ? parseLine(text, true) : keptLine(text);
        shift = last.length - texts.length;
      }
      count?.add(parsed.tokens.length, name, line);
      const start = parsed.commentStart;
      if (!parsed.endsInComment) open = undefined;
      else if (start !== undefined) open = { file: name, line, start, end: start + 2 };
      return parsed;
    });
    this.openComment = open;
    LAST_READ.set(name, this.parsed);
    keptSize += Math.max(0, texts.length - last.length);
  }

  get lineCount(): number {
    return this.parsed.length;
  }

  get lines(): readonly LexedLine[] {
    this.placed ??= this.parsed.map(
      ({ text, startsInComment }, n) => new PlacedLine(text, startsInComment, this.name, n),
    );
    return this.placed;
  }
}

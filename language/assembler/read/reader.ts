// Reads one source file, with its includes and the bodies of its macros, as one run of lines.
import type { Dialect } from '../../syntax/dialect';
import { makeToken } from '../../syntax/lexer';
import { SourceError } from '../../text/diagnostics';
import { type Call, pin } from '../../text/span';
import { isConditional } from './conditionals';
import type { Context } from './context';
import { isCHeader } from './dialects';
import { Dispatcher } from './dispatch';
import { wholeLine } from './limits';
import { type Line, lineOf, type SourceFile, type SourceLine } from './lines';
import type { Macro } from './macro';
import { type Binding, substitute } from './substitute';

export class Reader {
  readonly open: SourceFile[] = [];
  /** What `end` or `exitm` has asked to leave. */
  leaving?: 'file' | 'macro';
  private readonly dispatcher: Dispatcher;

  constructor(
    private readonly context: Context,
    dialect: Dialect,
  ) {
    this.dispatcher = new Dispatcher(context, dialect, this);
  }

  readFile(file: SourceFile, call?: Call): void {
    const { diagnostics, symbols } = this.context;
    const { parsed, openComment } = file;
    const onlyPreprocessed = isCHeader(file);
    let next = 0;
    this.open.push(file);
    this.enclose(() => {
      while (next < parsed.length && !this.leaving) {
        const source = this.take(file, next, call);
        let line: Line = parsed[next++];
        if (parsed[next - 1].continues) [line, next] = this.join(file, next, call);
        if (onlyPreprocessed && !line.head.directive?.name.startsWith('#')) source.inactive = true;
        else if (line.tokens.length > 0) this.read(source, line);
        else source.inactive = !this.dispatcher.active;
      }
    });
    this.open.pop();
    if (this.leaving === 'file') {
      this.leaving = undefined;
      const line = parsed.findIndex(({ tokens, head }, n) => n >= next && tokens.length > 0 && !isConditional(head));
      const message = `this and the rest are ignored: 'end' stands on line ${next}`;
      if (line >= 0) diagnostics.on({ file: file.name, line }).warn(message, parsed[line].tokens[0]);
    } else if (openComment) {
      diagnostics.report(symbols.leaveGap(new SourceError("this comment has no closing '*/'", openComment)));
    }
  }

  readBody({ body }: Macro, call: Call, bindingOn: (source: SourceLine) => Binding): boolean {
    this.enclose(() => {
      for (const { source: written, line, plain } of body) {
        if (this.leaving) return;
        const { file, text, expanded } = written;
        const source = { file, line: written.line, text, call, expanded, inactive: false };
        this.context.lines.push(source);
        this.read(source, line, bindingOn(source), plain);
      }
    });
    const more = !this.leaving;
    if (this.leaving === 'macro') this.leaving = undefined;
    return more;
  }

  private take({ name, parsed }: SourceFile, line: number, call: Call | undefined): SourceLine {
    const source = { file: name, line, text: parsed[line].text, call, expanded: undefined, inactive: false };
    this.context.budget.lines.spend(source);
    this.context.lines.push(source);
    return source;
  }

  /** Gives the line before `next` with those that continue it, and the number of the line after them. */
  private join(file: SourceFile, next: number, call: Call | undefined): [Line, number] {
    const tokens = [...file.parsed[next - 1].tokens];
    for (; file.parsed[next - 1].continues && next < file.parsed.length; next++) {
      const source = this.take(file, next, call);
      source.inactive = !this.dispatcher.active;
      tokens.pop();
      for (const token of file.parsed[next].tokens) tokens.push(makeToken(token, pin(token, source), token.glued));
      this.context.budget.spendTokens(0, tokens.length, source);
    }
    return [lineOf(tokens), next];
  }

  private read(source: SourceLine, line: Line, binding?: Binding, plain: boolean = true): void {
    const { diagnostics, notes, collector, budget } = this.context;
    diagnostics.on(source);
    // Long lines cost time too, however few they are. A program's own lines are bounded by the size of its files.
    if (source.call || this.open.length > 1)
      budget.spendTokens(Math.max(line.tokens.length, source.text.length >> 5), 0, source);
    try {
      if (binding && !plain && (this.dispatcher.active || isConditional(line.head))) {
        line = lineOf((source.expanded = substitute(line.tokens, binding)));
      }
      if (line.tokens.length > 0) this.dispatcher.dispatch(source, line, binding);
      if (!source.inactive) return;
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      diagnostics.report(error.on(source));
    }
    if (!source.call) notes.leaveOpen(line.tokens, collector.site(source, line.head.span));
  }

  /** A file or a body must close the conditionals and macros that it opens. */
  private enclose(work: () => void): void {
    const { preprocessor, assembler, macros } = this.dispatcher;
    const floors = [preprocessor.enter(), assembler.enter()];
    const outer = macros.recording;
    work();
    if (macros.recording && macros.recording !== outer) {
      const { macro, source } = macros.recording;
      const error = new SourceError(`this has no '${macro.kind === 'macro' ? 'endm' : 'endr'}'`, wholeLine(source));
      this.context.diagnostics.report(this.context.symbols.leaveGap(error));
      macros.recording = undefined;
    }
    preprocessor.leave(floors[0], this.leaving !== undefined);
    assembler.leave(floors[1], this.leaving !== undefined);
  }
}

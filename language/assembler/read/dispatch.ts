// Decides what each line is for: the preprocessor, a conditional, a macro, or else the collector.
import { MNEMONICS } from '../../../emulator/isa/table';
import type { Dialect } from '../../syntax/dialect';
import type { Token } from '../../syntax/lexer';
import { SourceError } from '../../text/diagnostics';
import { DIRECTIVES } from '../directives';
import { type Head, parseHead, unknownOperation } from '../statement';
import { Conditionals, isConditional } from './conditionals';
import { Conditions } from './conditions';
import type { Context } from './context';
import { type Define, Defines } from './defines';
import { isGnuComment, startsWithIarLabel } from './dialects';
import { Expander } from './expand';
import { openInclude } from './includes';
import { type Line, lineOf, type SourceLine } from './lines';
import { Macros } from './macros';
import type { Reader } from './reader';
import { type Binding, substitute } from './substitute';
import { textOf } from './tokens';

/** Each hint searches all names, which a file for another processor cannot afford. */
const MAX_HINTS: number = 100;

export class Dispatcher {
  readonly preprocessor: Conditionals;
  readonly assembler: Conditionals;
  readonly macros: Macros;
  private readonly defines: Defines;
  private readonly expander: Expander;
  private readonly conditions: Conditions;
  /** For IAR and GNU the preprocessor is a pass of its own, which knows nothing of macros or of `if`. */
  private readonly layered: boolean;
  private unknown: number = 0;

  constructor(
    private readonly context: Context,
    private readonly dialect: Dialect,
    private readonly reader: Reader,
  ) {
    this.layered = dialect !== 'maxide';
    this.preprocessor = new Conditionals(context, '#');
    this.assembler = new Conditionals(context, '');
    this.defines = new Defines(context, !this.layered);
    this.expander = new Expander(context, this.defines);
    this.conditions = new Conditions(context, dialect, this.defines, this.expander);
    this.macros = new Macros(context, dialect, this.defines, this.conditions, reader.readBody.bind(reader));
  }

  get active(): boolean {
    return this.preprocessor.active && this.assembler.active;
  }

  dispatch(source: SourceLine, line: Line, binding?: Binding): void {
    const { head } = line;
    const { recording } = this.macros;
    if (this.dialect === 'gnu' && isGnuComment(line, source.file)) return;
    if (head.directive?.name[0] === '#' && (this.layered || !recording)) {
      const heeded = this.layered || this.assembler.active;
      source.inactive = !heeded;
      if (isConditional(head)) this.step(this.preprocessor, head, source, heeded);
      else if (heeded && this.preprocessor.active) this.execute(this.expand(line, source), source);
      else source.inactive = true;
    } else if (!this.preprocessor.active) {
      source.inactive = true;
    } else if (recording) {
      if (!recording.add(source, this.layered ? this.expand(line, source) : line)) return;
      this.macros.recording = undefined;
      recording.onEnd();
    } else if (isConditional(head)) {
      this.step(this.assembler, head, source, true);
    } else if (this.assembler.active) {
      this.execute(this.expand(line, source, binding), source);
    } else {
      source.inactive = true;
    }
  }

  private step(family: Conditionals, head: Head, source: SourceLine, heeded: boolean): void {
    const { diagnostics, symbols, collector } = this.context;
    if (this.active) collector.addLabels(head.labels, source);
    const holds = (): boolean => this.conditions.holds(head, source);
    family.step(head, source, () =>
      heeded ? diagnostics.attempt(holds, (error) => symbols.leaveGap(error.on(source))) : undefined,
    );
  }

  private expand(line: Line, source: SourceLine, binding?: Binding): Line {
    return this.defines.occurIn(line.tokens) ? this.replaceDefines(line, source, binding) : line;
  }

  private replaceDefines(line: Line, source: SourceLine, binding?: Binding): Line {
    const { directive, operation, mnemonic, rest } = line.head;
    const kind = directive?.kind;
    if (kind === 'define' || kind === 'undef' || kind === 'message' || kind === 'macro' || kind === 'local')
      return line;
    if ((kind === 'include' && rest.length !== 1) || (kind === 'if' && directive?.name.endsWith('def'))) return line;
    const spared = (token: Token, define: Define): boolean =>
      this.macros.recording?.names(token) ||
      (directive?.name[0] === '#' || directive?.name[0] === '$' ? token === line.tokens[1] : false) ||
      (token === operation && (mnemonic ?? directive) !== undefined && !this.isOperation(define, token));
    let tokens = this.expander.expand(line.tokens, source, spared);
    if (binding && this.defines.hasBackslash) tokens = substitute(tokens, binding, true);
    return lineOf((source.expanded = tokens));
  }

  /** After `#define SLA M2[21]` the operand is the user's, but the instruction is still there. */
  private isOperation({ name, body: [first] }: Define, { text }: Token): boolean {
    if (name !== text || !first) return name === text;
    return (
      MNEMONICS.has(first.key) ||
      DIRECTIVES.has(first.text.toLowerCase()) ||
      !!(this.macros.find(first) ?? this.defines.find(first))
    );
  }

  /** Looks again at a name without a colon, now that the macros are known. */
  private headOf(line: Line): Head {
    const { head, tokens } = line;
    const last = head.labels.at(-1);
    const isBare = last !== undefined && tokens[2 * head.labels.length - 1]?.text !== ':';
    if (isBare && this.macros.find(last) && !/^(macro|equ|=)$/.test(head.directive?.name ?? ''))
      return parseHead(tokens, false);
    const labelled =
      this.dialect === 'iar' && tokens.length > 0 && startsWithIarLabel(line) && !this.macros.find(tokens[0]);
    return labelled ? parseHead(tokens, true) : head;
  }

  private execute(line: Line, source: SourceLine): void {
    const { collector, diagnostics, symbols } = this.context;
    const head = this.headOf(line);
    const { operation, directive, labels } = head;
    // Each character of a string costs as much as a number.
    if (head.quoted > 0) this.context.budget.spendTokens(head.quoted, 0, source);
    const macro = this.macros.find(operation);
    if (!operation) return collector.addLabels(labels, source);
    if (!macro && (head.mnemonic || (directive && collector.takes(directive)))) {
      if (directive?.kind === 'end') this.reader.leaving = 'file';
      return collector.add(head, source);
    }
    collector.addLabels(directive?.name === 'macro' ? labels.slice(0, -1) : labels, source);
    if (macro) return this.macros.call(macro, head, source, operation);
    switch (directive?.kind) {
      case 'define':
        diagnostics.attempt(
          () => this.defines.define(head, source),
          (error) => symbols.excuse(head.rest[0]?.text ?? '', error.on(source)),
        );
        return;
      case 'undef':
        return this.defines.undefine(head, source);
      case 'include': {
        const file = diagnostics.attempt(
          () => openInclude(head, source, this.reader.open, this.context),
          (error) => symbols.leaveGap(error.on(source)),
        );
        return file && this.reader.readFile(file, source.call);
      }
      case 'message': {
        const text = textOf(head.rest)
          .replace(/^"(.*)"$/, '$1')
          .replace(/\p{C}/gu, ' ');
        return diagnostics.add(directive.name.includes('err') ? 'error' : 'warning', text || directive.name, head.span);
      }
      case 'macro':
        return this.macros.define(head, source, operation);
      case 'repeat':
        return this.macros.repeat(head, source, operation);
      case 'purge':
        return this.macros.purge(head, source);
      case 'exitm':
        if (this.macros.depth === 0) break;
        this.reader.leaving = 'macro';
        return;
      case undefined: {
        const error = unknownOperation(
          operation,
          head.rest,
          ++this.unknown <= MAX_HINTS ? this.macros.names : undefined,
        );
        // It may be a label without its colon.
        symbols.excuse(operation.text, error.on(source));
        throw error;
      }
    }
    if (isConditional(head))
      return this.step(operation.text[0] === '#' ? this.preprocessor : this.assembler, head, source, true);
    throw new SourceError(`'${operation.text}' stands outside any macro or repetition`, head.span);
  }
}

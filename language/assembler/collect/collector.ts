import { findOperand } from '../../../emulator/isa/operands';
import type { Dialect } from '../../syntax/dialect';
import type { Expression } from '../../syntax/expression';
import type { Token } from '../../syntax/lexer';
import { type Diagnostics, quote, SourceError } from '../../text/diagnostics';
import { pin, type Span } from '../../text/span';
import type { Directive, DirectiveKind } from '../directives';
import type { Notes } from '../index/notes';
import { type Item, type MarkItem, type Site, UNPLACED } from '../items';
import { type Module, Table } from '../names';
import { expandedOperands } from '../read/expanded-operands';
import type { Budget } from '../read/limits';
import type { SourceLine } from '../read/lines';
import { type Argument, type Head, misuse, parseArguments, parseInstruction, styleOf } from '../statement';
import type { Symbols } from '../symbols';
import { addDeclarations, addDefinition, addEnd, addModule, addNote } from './naming';
import { NumberedLabels } from './numbered';
import { addOrg, addSegment, Sections } from './sections';
import { addAlign, addCommon, addData, addFill, addRoom } from './storage';

/** A directive on its line. */
export interface Statement {
  readonly head: Head;
  readonly directive: Directive;
  readonly source: SourceLine;
}

type Handler = (collector: Collector, statement: Statement) => void;

// prettier-ignore
const HANDLERS: Partial<Record<DirectiveKind, Handler>> = {
  equ: addDefinition, set: addDefinition, public: addDeclarations, extern: addDeclarations,
  module: addModule, endmod: addEnd, end: addEnd, note: addNote, segment: addSegment, org: addOrg,
  data: addData, room: addRoom, fill: addFill, align: addAlign, common: addCommon,
};

/** Turns statements into items and symbols. Any name in them may be used before it is defined. */
export class Collector {
  readonly items: Item[] = [];
  readonly modules: Module[] = [];
  readonly sections: Sections = new Sections();
  module: Module = { file: '', dialect: 'maxide', own: new Table(), fileWide: new Table() };
  private readonly numbered: NumberedLabels;
  private order: number = 0;

  constructor(
    readonly symbols: Symbols,
    readonly diagnostics: Diagnostics,
    readonly notes: Notes,
    private readonly budget: Budget,
  ) {
    this.numbered = new NumberedLabels(symbols);
  }

  startModule(file: string, dialect: Dialect, fileWide: Table = new Table()): void {
    this.module = { file, dialect, own: new Table(), fileWide };
    this.modules.push(this.module);
    this.numbered.forget();
    this.sections.restart(dialect);
  }

  takes({ kind }: Directive): boolean {
    return kind in HANDLERS;
  }

  site(source: SourceLine, span: Span): Site {
    return {
      source,
      span,
      module: this.module,
      order: this.order++,
      section: this.sections.current,
      at: UNPLACED,
      bytes: 0,
    };
  }

  addLabels(labels: readonly Token[], source: SourceLine): void {
    for (const label of labels) this.define(label.kind === 'number' ? this.numbered.define(label) : label, source);
  }

  add(head: Head, source: SourceLine): void {
    const { labels, mnemonic, directive, span } = head;
    const names = (directive?.kind === 'equ' || directive?.kind === 'set') && directive.name[0] !== '.';
    this.addLabels(names ? labels.slice(0, -1) : labels, source);
    if (head.numbered) head = this.numbered.resolve(head, this.module.dialect === 'gnu');
    if (directive) return HANDLERS[directive.kind]?.(this, { head, directive, source });
    if (!mnemonic) return;
    this.budget.instructions.spend(source);

    const { module } = this;
    const section = this.sections.current;
    if (section.segment === 'data') {
      const cure = { maxide: 'segment code', iar: 'RSEG CODE', gnu: '.text' }[module.dialect];
      throw new SourceError(`an instruction needs '${cure}' before it`, head.operation ?? span);
    }
    const parsed =
      head.parsed?.dialect === module.dialect
        ? head.parsed
        : (expandedOperands(head, source, module.dialect) ?? (head.parsed = parseInstruction(head, module.dialect)));
    // Written out, since a spread costs several times as much.
    // prettier-ignore
    this.items.push({
      kind: 'code', source, span, module, order: this.order++, section, at: UNPLACED, bytes: 2,
      mnemonic, parsed, selection: undefined, prefix: undefined, long: false, words: undefined,
    });
  }

  operands(head: Head, least: number, most: number = least, tokens: readonly Token[] = head.rest): Argument[] {
    const operands = parseArguments(tokens, styleOf(this.module.dialect, head));
    if (operands.length < least || operands.length > most) throw misuse(head);
    return operands;
  }

  /** For a value that decides how the line is read, and so must be known from the lines above. */
  constant({ expression }: Argument, source: SourceLine): number {
    const site = this.site(source, expression.span);
    this.notes.expressions.push({ expression, site });
    this.symbols.catchUp();
    return this.symbols.at(site).numberOf(expression);
  }

  define(
    name: Token,
    source: SourceLine,
    expression?: Expression,
    table: Table = this.module.own,
    variable: boolean = false,
  ): void {
    const { module, symbols, diagnostics } = this;
    this.budget.names.spend(source);
    const kind = expression ? 'equ' : 'label';
    const mark: MarkItem = {
      kind,
      source,
      span: name,
      module,
      order: this.order++,
      section: this.sections.current,
      at: UNPLACED,
      bytes: 0,
    };
    const definition = {
      name: name.text,
      token: name,
      span: pin(name, source),
      mark,
      expression,
      versions: variable ? [] : undefined,
    };
    diagnostics.attempt(() => symbols.names.define(definition, table));
    this.items.push(mark);
    // Naming a register again is how a header corrects an address. Hiding one behind a number is seldom meant.
    const hidden = findOperand(symbols.chip, name.key);
    if (hidden && expression?.kind !== 'index')
      diagnostics.warn(`${quote(name.text)} hides the register ${hidden.name}`, name);
  }
}

// Which definition a name means, where a program has several modules.
import type { Dialect } from '../syntax/dialect';
import type { Expression } from '../syntax/expression';
import type { Token } from '../syntax/lexer';
import { type Diagnostics, quote, SourceError } from '../text/diagnostics';
import { describePlace, pin, type Span } from '../text/span';
import type { MarkItem, Site } from './items';

export interface Definition {
  readonly name: string;
  readonly token: Token;
  readonly span: Span;
  readonly mark: MarkItem;
  /** Absent for a label. */
  readonly expression?: Expression;
  /** For a name that may be set again: all its definitions, in order. */
  readonly versions?: Definition[];
}

export class Table {
  readonly exact: Map<string, Definition> = new Map();
  private readonly folded: Map<string, Definition> = new Map();
  /** Most programs spell each name one way, so `folded` is filled only when it is searched. */
  private readonly unfolded: Definition[] = [];

  add(definition: Definition): void {
    this.exact.set(definition.name, definition);
    this.unfolded.push(definition);
  }

  find(name: string, anyCase: boolean): Definition | undefined {
    const found = this.exact.get(name);
    if (found || !anyCase) return found;
    for (const each of this.unfolded) if (!this.folded.has(each.token.key)) this.folded.set(each.token.key, each);
    this.unfolded.length = 0;
    return this.folded.get(name.toUpperCase());
  }
}

export interface Module {
  name?: string;
  readonly file: string;
  readonly dialect: Dialect;
  readonly own: Table;
  /** What all the modules of its file see. */
  readonly fileWide: Table;
}

/** A name after PUBLIC, EXTERN or `.global`, which is either. */
export interface Declaration {
  readonly kind: 'public' | 'extern' | 'global';
  readonly name: Token;
  readonly site: Site;
}

/** The last definition above the site, or else the first. */
function versionAt(versions: readonly Definition[], { order }: Site): Definition {
  let [low, high] = [0, versions.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (versions[middle].mark.order < order) low = middle;
    else high = middle - 1;
  }
  return versions[low];
}

export class Names {
  readonly all: Definition[] = [];
  readonly declarations: Declaration[] = [];
  /** Those of `-D`. */
  readonly given: Table = new Table();
  readonly shared: Table = new Table();
  /** By name in upper case: the first definition in any module. */
  readonly anywhere: Map<string, Definition> = new Map();
  /** In upper case: what several files define that share their names. */
  readonly ambiguous: Set<string> = new Set();
  /** Some line speaks of modules, so no file shares all its names. */
  hasModules: boolean = false;

  /** For IAR and GNU `Loop` and `loop` may be two names. */
  define(definition: Definition, table: Table): void {
    const { name, span, mark, versions } = definition;
    const anyCase = mark.module.dialect === 'maxide';
    const { key } = definition.token;
    const known = this.anywhere.has(key);
    const earlier = known
      ? (table.find(name, anyCase) ?? mark.module.own.find(name, anyCase) ?? this.given.find(name, anyCase))
      : undefined;
    if (earlier?.versions && versions) {
      definition = { ...definition, versions: earlier.versions };
    } else if (earlier) {
      const again =
        earlier.span.file === span.file && earlier.span.line === span.line && earlier.span.start === span.start;
      const why = span.call
        ? "since this line is expanded twice; name it after 'local'"
        : 'since this file is read twice';
      throw new SourceError(
        `${quote(name)} is already defined, ${again ? why : `at ${describePlace(earlier.span, span)}`}`,
        span,
      );
    } else table.add(definition);
    definition.versions?.push(definition);
    this.all.push(definition);
    if (!known) this.anywhere.set(key, definition);
  }

  find(name: string, site: Site): Definition | undefined {
    const { module } = site;
    let found = module.own.exact.get(name);
    if (!found && this.anywhere.has(name.toUpperCase()))
      found =
        (module.dialect === 'maxide' ? undefined : this.search(name, module, false)) ?? this.search(name, module, true);
    return found?.versions ? versionAt(found.versions, site) : found;
  }

  private search(name: string, { own, fileWide }: Module, anyCase: boolean): Definition | undefined {
    return (
      own.find(name, anyCase) ??
      fileWide.find(name, anyCase) ??
      this.given.find(name, anyCase) ??
      this.shared.find(name, anyCase)
    );
  }

  /** Makes the public names known to all modules. */
  link(diagnostics: Diagnostics, gap: SourceError | undefined): void {
    for (const { kind, name, site } of this.declarations) {
      if (kind === 'extern') continue;
      const { own, fileWide, dialect } = site.module;
      const definition =
        own.find(name.text, kind === 'public' || dialect === 'maxide') ?? fileWide.find(name.text, true);
      const other = definition && this.shared.find(definition.name, dialect === 'maxide');
      const span = pin(name, site.source);
      if (other && other !== definition) {
        diagnostics.add(
          'error',
          `${quote(name.text)} is already public, from ${describePlace(other.span, span)}`,
          span,
        );
      } else if (definition) this.shared.add(definition);
      else if (kind === 'public' && !gap)
        diagnostics.add('error', `${quote(name.text)} is not defined in this module`, span);
    }
  }

  /** Plain files, which never speak of modules, see each other's names. */
  shareAll(): void {
    const plain = this.hasModules ? [] : this.all.filter(({ mark }) => mark.module.dialect === 'maxide');
    for (const { name, mark } of plain) {
      if (this.anywhere.get(name.toUpperCase())?.mark.module !== mark.module) this.ambiguous.add(name.toUpperCase());
    }
    for (const definition of plain) if (!this.ambiguous.has(definition.name.toUpperCase())) this.shared.add(definition);
  }
}

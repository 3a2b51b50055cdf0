// What ties a file to others, from its parsed lines alone. Conditions are not heeded, so it may say too much.
import { lazy } from '../../assembler/lazy';
import { dialectOf } from '../../assembler/read/dialects';
import { Files } from '../../assembler/read/files';
import { nameIn } from '../../assembler/read/includes';
import { SourceFile } from '../../assembler/read/lines';
import type { Token } from '../../syntax/lexer';
import { integerIn } from '../../syntax/literals';
import { at, Diagnostics } from '../../text/diagnostics';
import type { ReadText } from '../../text/files';
import { wholeFile } from '../../text/span';

/** A file without any of these words need not be parsed. */
const TIES: RegExp = /include|public|extern|\.glob|\.comm/i;

/** Names of symbols are in upper case. */
export interface Survey {
  readonly includes: readonly string[];
  readonly publics: readonly string[];
  readonly externs: readonly string[];
  /** `.global` makes a name public if the module defines it, and else extern. */
  readonly globals: readonly string[];
  /** It says `org 0`. This is known only of a file that has ties. */
  readonly startsAtZero: boolean;
  /** GNU as takes any unknown name for an extern. */
  readonly isGnu: () => boolean;
  readonly names: () => { defined: ReadonlySet<string>; spelled: ReadonlySet<string> };
}

function keysOf(tokens: readonly Token[]): string[] {
  return tokens.filter(({ kind }) => kind === 'name').map(({ key }) => key);
}

function namesOf({ parsed }: SourceFile): ReturnType<Survey['names']> {
  const [defined, spelled] = [new Set<string>(), new Set<string>()];
  for (const { head, tokens } of parsed) {
    const { labels, directive, rest } = head;
    for (const { key } of labels) defined.add(key);
    if (rest[0] && directive && /^(\.(equ|equiv|set|l?comm)|#define)$/.test(directive.name)) defined.add(rest[0].key);
    for (const { kind, key } of tokens) if (kind === 'name') spelled.add(key);
  }
  return { defined, spelled };
}

/** A file that cannot be read counts as empty. */
function load(file: string, read: ReadText): SourceFile {
  return new Diagnostics().attempt(() => new Files(read, []).load(file, wholeFile(file))) ?? new SourceFile(file, []);
}

function tiedLines(file: string, read: ReadText): SourceFile['parsed'] {
  const text = new Diagnostics().attempt(() => at(wholeFile(file), () => read(file))) ?? '';
  return TIES.test(text) ? load(file, () => text).parsed : [];
}

/** The parsed lines are not kept, since those of a whole workspace would be far larger than its text. */
export function survey(file: string, read: ReadText): Survey {
  const [includes, publics, externs, globals]: string[][] = [[], [], [], []];
  const parsed = tiedLines(file, read);
  let startsAtZero = false;
  for (const [line, { head, text }] of parsed.entries()) {
    const { directive, rest } = head;
    if (!directive) continue;
    if (directive.kind === 'include') includes.push(nameIn(rest, { file, line, text, inactive: false }));
    if (directive.kind === 'extern') externs.push(...keysOf(rest));
    if (directive.kind === 'public') (directive.name === 'public' ? publics : globals).push(...keysOf(rest));
    if (directive.name === '.comm') publics.push(...keysOf(rest.slice(0, 1)));
    startsAtZero ||= directive.name === 'org' && rest.length === 1 && integerIn(rest[0].text) === 0;
  }
  const traits = lazy(() => ({ dialect: dialectOf(load(file, read), new Diagnostics()) }));
  const isGnu = (): boolean => traits().dialect === 'gnu';
  return { includes, publics, externs, globals, startsAtZero, isGnu, names: lazy(() => namesOf(load(file, read))) };
}

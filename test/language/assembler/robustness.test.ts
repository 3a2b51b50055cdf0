import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assembleText } from '../../../language/assembler/assemble';
import { DIRECTIVES } from '../../../language/assembler/directives';
import { formatListing } from '../../../language/assembler/listing';
import type { Program } from '../../../language/assembler/program';
import { forgetLines } from '../../../language/assembler/read/lines';
import { stepsOf } from '../../../language/assembler/steps';
import { pin } from '../../../language/text/span';

const numRuns = process.env.EXHAUSTIVE ? 20_000 : 400;
const name = fc.constantFrom('a.asm', 'a.s66', 'a.s');
const piece = fc.constantFrom(
  ...'a b m F a: 1: 1b 1f , , ( ) < > \\ \\1 \\a \\@ \\() ## # = : . $ + 0 1 3 "x" "\\a" CODE DATA .text A[0] defined /*'.split(
    ' ',
  ),
);
const operation = fc.constantFrom(...DIRECTIVES.keys(), 'move', 'jump', 'm', 'F', 'a');
const sound = fc.constantFrom(
  ...[
    'm macro a',
    '.macro m a=1',
    'endm',
    'endm',
    'm 1',
    'm b',
    'm GR',
    'rept 2',
    'local b',
    'if a',
    '#if b',
    'else',
    'endif',
    '#endif',
  ],
  ...[
    '#define F(a) a ## b',
    '#define a b',
    '#define b \\1',
    'dw F(a), \\1',
    'b\\1: nop',
    'MODULE a',
    'PUBLIC a',
    'RSEG CODE',
    '.data',
  ],
  ...[
    'a equ 1',
    'a equ 300',
    'a equ GR',
    'a equ PO0.1',
    'a:',
    'b: DC8 1',
    'GR equ M0[1]',
    'a set a + 1',
    'ds16 200',
    'org 10h',
  ],
  ...[
    'move a, #1',
    'move GR, a',
    'move A[a], #a',
    'jump a',
    'jump b',
    'move PFX[0], #1',
    'move GR, #1234h',
    'move PI0, #1',
  ],
);
const wild = fc
  .tuple(fc.constantFrom('', ' ', 'a ', 'b: '), operation, fc.array(piece, { maxLength: 5 }), fc.constantFrom('', ' '))
  .map(([label, first, rest, gap]) => `${label}${first} ${rest.join(gap)}`);
const lines = fc.array(fc.oneof(sound, sound, wild), { maxLength: 14, size: 'max' });

test('no text makes the assembler or its index throw, and every range lies in the text', () => {
  const check = (texts: string[], file: string) => {
    const program = assembleText(texts.join('\n'), {}, file);
    const { entities, registers, includes, calls, blocks, inactive } = program.index;
    const occurrences = entities.flatMap((entity) => entity.occurrences);
    for (const { span } of [
      ...program.diagnostics,
      ...occurrences,
      ...registers,
      ...includes,
      ...calls,
      ...stepsOf(program).map(({ item }) => ({ span: pin(item.span, item.source) })),
    ]) {
      expect(span.file).toBe(file);
      expect(span.start).toBeLessThan(span.end);
      expect(span.end).toBeLessThanOrEqual(texts[span.line].length);
    }
    for (const { entity, span, pasted } of occurrences) {
      if (!pasted) expect(texts[span.line].slice(span.start, span.end).toUpperCase()).toBe(entity.name.toUpperCase());
    }
    for (const line of [...blocks.flatMap((block) => block.lines), ...inactive.map(({ last }) => last)])
      expect(line).toBeLessThan(texts.length);
    for (const { message } of program.diagnostics) expect(message).not.toMatch(/'undefined|: undefined|NaN|\n/);
    expect(formatListing(program) + JSON.stringify(program.data)).not.toMatch(/NaN|null/);
  };
  fc.assert(fc.property(lines, name, check), { numRuns });
});

test('a line counts again once the comment around it is gone, and not while it is back', () => {
  const wordsOf = (text: string) => assembleText(text).placements.length;
  const versions = ['/*\nnop\nnop\n*/', '\nnop\nnop\n', 'nop\n/*\nnop\nnop\n*/', 'nop\nnop\nnop\n'];
  expect(versions.map(wordsOf)).toEqual([0, 2, 1, 3]);
});

test('after other programs, a result equals that of a fresh start', () => {
  const summary = (program: Program) => [
    program.diagnostics,
    formatListing(program),
    program.index.entities.map(({ occurrences }) => occurrences.map(({ span }) => span)),
  ];
  const check = (texts: string[], other: string[], file: string, otherFile: string) => {
    forgetLines();
    const fresh = summary(assembleText(texts.join('\n'), {}, file));
    forgetLines();
    assembleText([...other, ...texts].join('\n'), {}, otherFile);
    assembleText([...other, ...texts.slice(1)].join('\n'), {}, file);
    expect(summary(assembleText(texts.join('\n'), {}, file))).toEqual(fresh);
  };
  fc.assert(fc.property(lines, fc.array(sound, { maxLength: 3 }), name, name, check), { numRuns });
});

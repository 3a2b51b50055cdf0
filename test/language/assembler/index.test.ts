import { expect, test } from 'vitest';
import { assemble, assembleText } from '../../../language/assembler/assemble';
import { expandedText } from '../../../language/assembler/read/tokens';
import { stepsOf, targetOf } from '../../../language/assembler/steps';
import type { Span } from '../../../language/text/span';
import { folder } from '../../support/files';

const indexOf = (source: string, name?: string) => assembleText(source, {}, name).index;
const place = ({ line, start, end }: Span) => `${line}:${start}-${end}`;

/** Each entity with its places. `=` marks a definition, `+` a pasted name and `?` a guess. */
const names = (source: string, name?: string) =>
  indexOf(source, name).entities.map(({ kind, name, occurrences }) => {
    const places = occurrences.map(
      ({ span, role, pasted, guessed }) =>
        place(span) + (role === 'definition' ? '=' : '') + (pasted ? '+' : '') + (guessed ? '?' : ''),
    );
    return `${kind} ${name} ${places.sort().join(' ')}`;
  });

test('names are found where they are spelled, through defines and macros', () => {
  const source = [
    'N equ 1',
    '#define D(p) p + N',
    'm macro v',
    'local x',
    'x: dw D(v), x',
    'endm',
    'top: m top',
    'm N',
  ];
  expect(names(source.join('\n'))).toEqual([
    'define D 1:8-9= 4:6-7',
    'parameter p 1:10-11= 1:13-14',
    'macro m 2:0-1= 6:5-6 7:0-1',
    'local x 3:6-7= 4:0-1 4:12-13',
    'parameter v 2:8-9= 4:8-9',
    'constant N 0:0-1= 1:17-18 7:2-3',
    'label top 6:0-3= 6:7-10',
  ]);
});

test('lines that expand alike keep their own places, also after they have moved', () => {
  const source = 'N equ 1\nm macro v\nmove GR, #v + N\nendm\nm N\nm  N';
  expect(names(source).at(-1)).toBe('constant N 0:0-1= 2:14-15 4:2-3 5:3-4');
  expect(names(`\n${source}`).at(-1)).toBe('constant N 1:0-1= 3:14-15 5:2-3 6:3-4');
});

test('conditions count, and lines that are never assembled are guessed', () => {
  expect(names('#ifndef G\n#define G\n#endif\nN equ 0\nif N\ndw N\nendif\nm macro\ndw N\nendm')).toEqual([
    'define G 0:8-9 1:8-9=',
    'macro m 7:0-1=',
    'constant N 3:0-1= 4:3-4 5:3-4? 8:3-4?',
  ]);
});

test('a flag or a field is not the label of the same name', () => {
  expect(names('c: jump c, c\nGTIF: move GTCN1.GTIF, #0')).toEqual(['label c 0:0-1= 0:11-12', 'label GTIF 1:0-4=']);
});

test('modules have their own labels, and a pasted name cannot be renamed', () => {
  const source = 'm MACRO\nf\\1: nop\n ENDM\n MODULE a\n PUBLIC f1\nx: m 1\n MODULE b\n EXTERN f1, g\nx: jump x';
  expect(names(source, 'a.s66').slice(1)).toEqual([
    'label x 5:0-1=',
    'label f1 1:0-3=+ 4:8-10 7:8-10',
    'label x 8:0-1= 8:8-9',
    'extern g 7:12-13',
  ]);
  const labels = indexOf(source, 'a.s66').entities.filter(({ kind }) => kind === 'label');
  expect(labels.map(({ module, renamable, isPublic }) => [module?.name, renamable, isPublic])).toEqual([
    ['a', true, false],
    ['a', false, true],
    ['b', true, false],
  ]);
});

test('nor can a name that is pasted into another', () => {
  const { entities } = indexOf('m macro\n\\1: nop\n\\1_end:\nendm\nm x\ny: jump x_end');
  expect(entities.filter(({ renamable }) => !renamable).map(({ name }) => name)).toEqual(['x', 'x_end']);
});

test('a register use says what of the description went into the image', () => {
  const source = 'LED equ PO0.3\nmove GTCN1, #1 << GTCN1.GTR\nmove C, GTCN1.GTIF\nmove LED, #1\nmove NUL, M2[21]';
  const uses = indexOf(source).registers.map((use) => [
    place(use.span),
    use.role,
    use.encodesAddress,
    use.encodesPosition,
  ]);
  expect(uses).toEqual([
    ['1:5-10', 'write', true, false],
    ['1:18-27', 'number', false, true],
    ['2:8-18', 'read', true, true],
    ['3:5-8', 'write', true, false],
    ['4:5-8', 'write', false, false],
    ['4:10-16', 'read', false, false],
    ['0:8-13', 'mention', false, false],
  ]);
});

test('blocks, inactive lines and calls', () => {
  const { blocks, inactive, calls } = indexOf(
    '#if 0\nif 1\n\nendif\n#else\nm macro a, b\ndw a\nadd #b\nendm\n#endif\nm 1, 2 + 3',
  );
  expect(blocks.map(({ kind, lines, macro }) => [kind, lines, macro?.name])).toEqual([
    ['macro', [5, 8], 'm'],
    ['conditional', [0, 4, 9], undefined],
  ]);
  expect(inactive).toEqual([{ file: 'source.asm', first: 1, last: 3 }]);
  expect(calls[0].lines.map(expandedText)).toEqual(['dw 1', 'add #2 + 3']);
  expect(calls[0].arguments.map((span) => place(span!))).toEqual(['10:2-3', '10:5-10']);
  expect([calls[0].macro?.parameters.map(({ name }) => name), calls[0].entry?.address]).toEqual([['a', 'b'], 1]);
});

test('includes have their files', () => {
  const at = folder({ 'm.asm': '#include "A.INC"\ninclude none\njump x', 'a.inc': ' x: nop' });
  const { index } = assemble([at('m.asm')]);
  expect(index.includes.map(({ span, file }) => [place(span), file])).toEqual([
    ['0:9-16', at('a.inc')],
    ['1:8-12', undefined],
  ]);
  expect(index.occurrencesIn(at('m.asm'), 2)[0].definition).toEqual({ file: at('a.inc'), line: 0, start: 1, end: 2 });
});

test('instructions have their values and targets', () => {
  const steps = stepsOf(
    assembleText('org 10h\nx: move A[8], #1234h\njump nz, x\nlcall 8473h\nmove PFX[0], GR\njump #5'),
  );
  expect(steps.map((step) => [step.address, step.value, targetOf(step)])).toEqual([
    [0x10, 0x1234, undefined],
    [0x12, 0xfd, 0x10],
    [0x13, 0x8473, 0x8473],
    [0x15, undefined, undefined],
    [0x16, undefined, undefined],
  ]);
});

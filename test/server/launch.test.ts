import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Adapter, debug } from '../support/adapter';
import { CALLS } from './programs';

test('a breakpoint on the first instruction fires, and nothing runs before the configuration is done', async () => {
  const adapter = new Adapter({ 'main.asm': CALLS });
  await adapter.greet();
  await Promise.all([adapter.waitForEvent('initialized'), adapter.load()]);
  await adapter.breakAt(['first']);
  expect(await adapter.number('cycles')).toBe(0);
  expect((await adapter.until('configurationDone')).reason).toBe('breakpoint');
  expect(await adapter.number('cycles')).toBe(0);
  expect(adapter.heard.indexOf('response:configurationDone')).toBeLessThan(adapter.heard.indexOf('event:stopped'));
});

test('a program that a command has stopped stays there when the configuration is done late', async () => {
  const adapter = new Adapter({ 'main.asm': 'jump $' });
  await adapter.greet();
  await adapter.load();
  await adapter.until('evaluate', { expression: 'run 1000', context: 'repl' });
  await adapter.ask('configurationDone');
  await adapter.until('stepIn');
  expect(await adapter.number('cycles')).toBe(1001);
});

test('a pause before the configuration is done holds the program at its first instruction', async () => {
  const adapter = new Adapter({ 'main.asm': CALLS });
  await adapter.greet();
  await adapter.load();
  await adapter.ask('pause');
  expect(await adapter.walk('configurationDone')).toEqual(['first']);
  expect(await adapter.number('cycles')).toBe(0);
});

test('the configuration may also come before the launch', async () => {
  const adapter = new Adapter({ 'main.asm': CALLS });
  await adapter.greet();
  const [early] = await adapter.breakAt(['inner']);
  expect(early.verified).toBe(false);
  await adapter.ask('configurationDone');
  const [stop] = await Promise.all([adapter.waitForEvent('stopped'), adapter.load()]);
  expect(stop.body.hitBreakpointIds).toEqual([early.id]);
  expect(adapter.events.find(({ event }) => event === 'breakpoint')?.body.breakpoint).toMatchObject({
    id: early.id,
    verified: true,
  });
});

test('errors stop the launch, and all are reported with their places', async () => {
  const adapter = new Adapter({ 'main.asm': 'nop\n  jump nowhere\n  move AP, #256\n' });
  await adapter.greet();
  await expect(adapter.load()).rejects.toThrow(/^main\.asm:2:8: error: 'nowhere' is not defined.* \(and 1 more\)$/);
  const { diagnostics } = adapter.events.find(({ event }) => event === 'ds4830/diagnostics')!.body;
  expect(diagnostics.map(({ span }: { span: object }) => span)).toEqual([
    { file: adapter.file('main.asm'), line: 1, start: 7, end: 14 },
    { file: adapter.file('main.asm'), line: 2, start: 11, end: 15 },
  ]);
  expect(adapter.events.filter(({ event }) => event === 'output').map(({ body }) => body.line)).toEqual([2, 3]);
  expect(adapter.heard).not.toContain('event:initialized');
});

test.each([
  [{ program: undefined }, /"program" must be the path/],
  [{ program: 7 }, /"program" must be the path/],
  [{ program: 'absent.asm' }, /cannot read .*absent\.asm: no such file/],
  [{ speed: 'fast' }, /"speed" must be "realtime" or "max"/],
  [{ stopOnEntry: 'yes' }, /"stopOnEntry" must be false or true/],
  [{ chip: 'z80' }, /unknown chip 'z80'/],
  [{ defines: { A: [] } }, /"defines" must be/],
  [{ includePaths: [1] }, /"includePaths" must be/],
])('a launch with %j is refused', async (config, message) => {
  const adapter = new Adapter({ 'main.asm': 'nop' });
  await adapter.greet();
  await expect(adapter.load(config)).rejects.toThrow(message);
});

test('include paths, defines and a list of files reach the assembler', async () => {
  const files = {
    'a.asm': '#include "k.inc"\ncall far',
    'b.asm': 'far: move A[0], #K * N ; far',
    'lib/k.inc': 'K equ 6',
  };
  const adapter = new Adapter(files);
  await adapter.greet();
  await adapter.load({
    program: ['a.asm', 'b.asm'].map(adapter.file),
    includePaths: [adapter.file('lib')],
    defines: { N: 7 },
  });
  await adapter.breakAt(['far'], 'b.asm');
  expect(await adapter.walk('configurationDone')).toEqual(['far']);
  await adapter.until('next');
  expect(await adapter.number('A[0]')).toBe(42);
});

test('a hex image gets its disassembly as source, which takes breakpoints', async () => {
  // move A[0], #5 / add #1 / a jump to itself
  const adapter = await debug({ 'image.hex': ':060000000509014AFF0C96\n:00000001FF\n' });
  const [{ source }] = await adapter.frames();
  const lines = (await adapter.ask('source', { source, sourceReference: source!.sourceReference })).content.split('\n');
  expect(lines[1]).toMatch(/add +#01h +; 0001: 4A01/);
  await adapter.ask('setBreakpoints', { source, breakpoints: [{ line: 3 }] });
  await adapter.until('continue');
  expect([await adapter.number('IP'), await adapter.number('Acc')]).toEqual([2, 6]);
});

test.each(['stopped', 'running'])('a restart while %s assembles again, resets and keeps breakpoints', async (state) => {
  const adapter = await debug(CALLS);
  await adapter.breakAt(['inner']);
  await adapter.until('continue');
  if (state === 'running') await adapter.ask('continue');
  writeFileSync(adapter.file('main.asm'), CALLS.replace('#1234h', '#5'));
  expect((await adapter.until('restart')).reason).toBe('entry');
  expect([await adapter.number('cycles'), await adapter.number('A[0]')]).toEqual([0, 0]);
  expect(await adapter.walk('continue')).toEqual(['inner']);
  expect(await adapter.number('A[0]')).toBe(5);
});

test('a restart that fails leaves the session as it was', async () => {
  const adapter = await debug(CALLS);
  await adapter.until('next');
  writeFileSync(adapter.file('main.asm'), 'oops');
  await expect(adapter.ask('restart')).rejects.toThrow(/main\.asm:1:1: error/);
  expect(await adapter.walk('next')).toEqual(['after outer']);
});

test('without debugging, neither stopOnEntry nor a breakpoint stops it', async () => {
  const adapter = new Adapter({ 'main.asm': CALLS });
  await adapter.greet();
  await adapter.load({ noDebug: true, stopOnEntry: true });
  await adapter.breakAt(['inner']);
  await adapter.ask('configurationDone');
  await expect.poll(() => adapter.number('A[1]')).toBe(1);
  expect(adapter.heard).not.toContain('event:stopped');
});

test('it outlives bad requests', async () => {
  const adapter = new Adapter({ 'main.asm': CALLS });
  await adapter.greet();
  await expect(adapter.ask('stackTrace')).rejects.toThrow('No program has been launched.');
  await adapter.load({ stopOnEntry: true });
  await expect(adapter.ask('constructor')).rejects.toThrow(/not supported/);
  await expect(adapter.ask('variables', { variablesReference: 99 })).rejects.toThrow(/no variables/);
  await expect(adapter.ask('setBreakpoints')).rejects.toThrow(/could not be carried out/);
  expect(await adapter.walk('configurationDone')).toEqual(['first']);
});

test.each(['disconnects', 'vanishes'])('it exits while running when the client %s', async (how) => {
  const adapter = await debug(CALLS);
  await adapter.ask('continue');
  const exit = once(adapter.child, 'exit');
  if (how === 'disconnects') await adapter.ask('disconnect');
  else adapter.child.stdin.end();
  expect(await exit).toEqual([0, null]);
});

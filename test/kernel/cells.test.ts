import * as fs from 'node:fs';
import * as path from 'node:path';
import { Client } from './client';
import { scratchFolders } from './support';

const folder = scratchFolders()();
const kernel = new Client();
beforeAll(() => kernel.start(folder));
afterAll(() => kernel.stop());

async function traceback(code) {
  const { reply } = await kernel.execute(code);
  return reply.traceback.join('\n').replaceAll(`In [${reply.execution_count}]`, 'This cell');
}

describe('what an earlier cell declared', () => {
  test('can be a shorthand property', async () => {
    expect(
      await kernel.value('const eps = 1; let other = 0', '({ other } = { other: 2 }); ({ eps, other })'),
    ).toBe('{ eps: 1, other: 2 }');
  });

  test('can be destructured under new names', async () => {
    expect(await kernel.value('const box = { a: { b: 3 } }', 'const { a: { b: c } } = box; c')).toBe('3');
  });

  test('is one variable for its functions and for later cells', async () => {
    expect(await kernel.value('let n = 1; const next = () => ++n', 'n = 10; [next(), n]')).toBe('[ 11, 11 ]');
  });

  test('survives a failed attempt to declare it again', async () => {
    await kernel.value('const kept = 5');
    await kernel.execute('const kept = JSON.parse("{"); const lost = 1');
    expect(await kernel.value('kept')).toBe('5');
    expect(await traceback('lost')).toContain("Cannot find name 'lost'");
  });

  test('can be declared again with another type, imports too', async () => {
    const cells = [
      "import { sep } from 'node:path'",
      "import { EOL as sep } from 'node:os'",
      'let sep = 2',
      '++sep',
    ];
    expect(await kernel.value(...cells)).toBe('3');
  });

  test('keeps its type', async () => {
    await kernel.value('const values = new Float64Array(2)');
    expect(await traceback('values.push(1)')).toContain("'push' does not exist on type 'Float64Array'");
  });
});

test('await works at the top level, with precedence, rejection and for await', async () => {
  expect(await kernel.value('1 + (await Promise.resolve(2)) * -await 3')).toBe('-5');
  expect(
    await kernel.value('let why; try { await Promise.reject(7) } catch (error) { why = error }\nwhy'),
  ).toBe('7');
  const loop =
    'async function* two() { yield 1; yield 2 }\nlet sum = 0\nfor await (const x of two()) sum += x\nsum';
  expect(await kernel.value(loop)).toBe('3');
});

test('a name that the converter would mangle is refused with the reason', async () => {
  expect(await traceback('const __x = 1')).toContain('cannot start with two underscores');
});

test('a TypeScript file beside the notebook can be imported, once it exists', async () => {
  const code = "import { Failure } from './mine'; Failure === PhasefieldError";
  expect(await traceback(code)).toContain("Cannot find module './mine'");
  fs.writeFileSync(path.join(folder, 'mine.ts'), "export { PhasefieldError as Failure } from 'phasefield';");
  expect(await kernel.value(code)).toBe('true');
});

describe('a traceback', () => {
  test('shows the lines of the cells that led to the error, and nothing else', async () => {
    const code =
      'interface Box {\n  inner?: { size: number };\n}\n\n\nfunction size(box: Box) {\n  return box.inner.size;\n}';
    const { execution_count } = (await kernel.execute(code)).reply;
    expect(await traceback('type Unused = 1;\r\n\r\nconst sizes = [await 0, { eps },\r\n  size({})];')).toBe(
      [
        'This cell, line 4',
        '    size({})];',
        '    ^',
        `In [${execution_count}], line 7`,
        '    return box.inner.size;',
        '                     ^',
        "TypeError: Cannot read properties of undefined (reading 'size')",
      ].join('\n'),
    );
  });

  test('underlines a type error where it was typed', async () => {
    expect(await traceback('const first = 1;\n[{ first, eps }, missing]')).toBe(
      [
        'This cell, line 2',
        '    [{ first, eps }, missing]',
        '                     ^^^^^^^',
        "CompileError: Cannot find name 'missing'.",
      ].join('\n'),
    );
  });

  test('lists all valid names, nearest first, however many there are', async () => {
    const names = Array.from({ length: 30 }, (_, i) => `'scheme-number-${i}'`);
    await kernel.value(`function choose<N extends ${names.join(' | ')}>(name: N) {}`);
    const message = await traceback("choose('scheme-numbr-17')");
    expect(message).toContain("The choices are 'scheme-number-17', ");
    for (const name of names) expect(message).toContain(name);
  });

  test('stays short when recursion runs away', async () => {
    expect((await traceback('function down() { down() }\ndown()')).split('\n').length).toBeLessThan(10);
  });

  test('shows whatever is thrown', async () => {
    expect(await traceback('throw { code: 3 }')).toBe('Uncaught: { code: 3 }');
    expect(await traceback('throw null')).toBe('Uncaught: null');
  });

  test('is given for a display that cannot be sent', async () => {
    expect(
      await traceback(`({ [Symbol.for('Jupyter.display')]: () => ({ 'application/json': 1n }) })`),
    ).toContain('BigInt');
  });
});

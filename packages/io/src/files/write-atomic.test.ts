import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { refusal } from '../../test/reading.js';
import { scratchFolder } from '../../test/scratch.js';
import { writeFileAtomic, writeTable } from '../index.js';

const scratch = scratchFolder();
const isWindows = process.platform === 'win32';

test('a failed write leaves the earlier file whole, and nothing else', async () => {
  writeFileSync(scratch('out'), 'earlier');
  function* failing() {
    yield 'half';
    throw new Error('no more');
  }
  await expect(writeFileAtomic(scratch('out'), failing())).rejects.toThrow('no more');
  await expect(writeFileAtomic(scratch('new'), failing())).rejects.toThrow('no more');
  expect([readdirSync(scratch('')), readFileSync(scratch('out'), 'utf8')]).toEqual([['out'], 'earlier']);
});

test.skipIf(isWindows).each(['SIGINT', 'SIGTERM'])(
  '%s still ends the process, and leaves only the earlier file',
  async (signal) => {
    writeFileSync(scratch('out'), 'earlier');
    const script = `import { writeFileAtomic } from '${new URL('../../dist/index.js', import.meta.url)}';
    await writeFileAtomic(process.argv[1], (async function* () {
      yield 'half'; console.log('writing'); await new Promise((resolve) => setTimeout(resolve, 60000));
    })());`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', script, scratch('out')]);
    await once(child.stdout, 'data');
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect([readdirSync(scratch('')), readFileSync(scratch('out'), 'utf8')]).toEqual([['out'], 'earlier']);
  },
);

test.skipIf(isWindows)('a link stays a link, and a private file stays private', async () => {
  writeFileSync(scratch('real'), 'earlier', { mode: 0o600 });
  symlinkSync(scratch('real'), scratch('link'));
  await writeFileAtomic(scratch('link'), ['a', Uint8Array.of(98)]);
  expect([
    lstatSync(scratch('link')).isSymbolicLink(),
    statSync(scratch('real')).mode & 0o777,
    readFileSync(scratch('real'), 'utf8'),
  ]).toEqual([true, 0o600, 'ab']);
});

test('a path that cannot be written is named', async () => {
  await expect(writeFileAtomic(scratch('no/out'), 'a')).rejects.toMatchObject(
    refusal('FILE_ACCESS', /no such file or folder/),
  );
  await expect(writeFileAtomic(scratch(''), 'a')).rejects.toMatchObject(
    refusal('FILE_ACCESS', /is a folder/),
  );
});

test('a table holds no formula, and its numbers stay numbers', async () => {
  await writeTable(
    scratch('t.csv'),
    ['=1+1', 'a,"b"'],
    [
      ['@x', -1.5],
      ['-x', null],
    ],
  );
  expect(readFileSync(scratch('t.csv'), 'utf8')).toBe(`'=1+1,"a,""b"""\n'@x,-1.5\n'-x,\n`);
});

import * as fs from 'node:fs';
import { blocksOf, titleOf } from '../../kernel/export/blocks';
import { PLOTLY_MIME } from '../../kernel/export/content';
import { code, markdown, notebookOf, shown, workFolder } from './export-fixture';

const { at, read, write, phasefield } = workFolder();

const contentOf = (page: string) => JSON.parse(read(page).match(/id="notebook-content">(.*?)<\/script>/s)[1]);
const outputsOf = (page: string) => contentOf(page).flatMap(({ data }) => data ?? []);
const blocks = (...cells) => blocksOf(notebookOf(...cells), { folder: at('.') });

describe('the content of a page', () => {
  test('streams and errors are text, redrawn lines settle, and emptied displays vanish', () => {
    const outputs = [
      { output_type: 'stream', name: 'stdout', text: '10%\r50%\r100%\r\ndone\n' },
      { output_type: 'stream', name: 'stderr', text: 'careful\n' },
      shown({}),
      { output_type: 'error', ename: 'Error', evalue: 'lost', traceback: [] },
    ];
    expect(blocks(code('go()', ...outputs), code(' \n')).map((block) => block.data ?? block.source)).toEqual([
      'go()',
      { 'text/plain': '100%\ndone' },
      { 'application/vnd.jupyter.stderr': 'careful' },
      { 'application/vnd.jupyter.stderr': 'Error: lost' },
    ]);
  });

  test('attached and neighbouring images are carried, and no other file', () => {
    write('my pictures/a (1).png', 'A');
    write('b.JPG', 'B');
    write('c.svg', 'C');
    write('data.csv', 'D');
    const source = `![](my%20pictures/a%20(1).png "a") <img src='b.JPG'> ![c][c] ![](attachment:d.png)
      [data](data.csv) ![](missing.png) ![](https://example.org/c.svg) [odd](100%)\n\n[c]: c.svg`;
    expect(
      blocks(markdown(source, { attachments: { 'd.png': { 'image/png': 'RA==' } } }))[0].addresses,
    ).toEqual({
      'my pictures/a (1).png': 'data:image/png;base64,QQ==',
      'b.JPG': 'data:image/jpeg;base64,Qg==',
      'c.svg': 'data:image/svg+xml;base64,Qw==',
      'attachment:d.png': 'data:image/png;base64,RA==',
    });
  });

  test('the title is the first heading outside code, as plain text', () => {
    const cells = [
      markdown('```sh\n# a comment\n```'),
      markdown('## The `sav` *scheme* of [2018](a.pdf) ##'),
    ];
    expect(titleOf(notebookOf(...cells))).toBe('The sav scheme of 2018');
  });
});

describe('one notebook', () => {
  test('saved outputs are shown without executing, and no text escapes its element', () => {
    const text = '</title></script><!--<script>';
    write(
      'saved.ipynb',
      notebookOf(markdown(`# ${text}`), code('throw 1', shown({ 'image/png': 'QQ==', 'text/plain': text }))),
    );
    const { status, stdout, stderr } = phasefield('export', 'saved.ipynb');
    expect(status).toBe(0);
    expect(stdout).toMatch(/phasefield-output.saved\.html/);
    expect(stderr).toMatch(/images only; --execute/);
    const page = read('phasefield-output/saved.html');
    expect(outputsOf('phasefield-output/saved.html')[0]['text/plain']).toBe(text);
    expect(page.match(/<\/title>|<\/script|<!--/gi)).toEqual(['</title>', '</script', '</script']);
    expect(page).not.toContain('plotly.js v');
  });

  test('one that was never executed is, with large figures live, and is itself left alone', () => {
    const rows =
      'Array.from({ length: 150 }, (_, j) => Array.from({ length: 150 }, (_, i) => Math.sin(i * j)))';
    write('fresh.ipynb', notebookOf(code(`plot.heatmap(${rows})`)));
    const before = read('fresh.ipynb');
    expect(phasefield('export', 'fresh.ipynb', '-o', 'new/fresh.html').status).toBe(0);
    expect(JSON.stringify(outputsOf('new/fresh.html')[0][PLOTLY_MIME]).length).toBeGreaterThan(30_000);
    expect(read('new/fresh.html')).toContain('plotly.js v');
    expect(read('fresh.ipynb')).toBe(before);

    expect(phasefield('export', 'fresh.ipynb', '--no-execute', '-o', 'bare').status).toBe(0);
    expect(outputsOf('bare/fresh.html')).toEqual([]);
  });

  test('a cell that fails under --execute fails the command, and the page shows why', () => {
    write('failing.ipynb', notebookOf(code("throw new Error('lost')", shown({ 'text/plain': 'old' }))));
    const { status, stderr } = phasefield('export', '--execute', 'failing.ipynb', '-o', '.');
    expect([status, stderr]).toEqual([1, expect.stringContaining('lost')]);
    expect(outputsOf('failing.html')).toEqual([
      { 'application/vnd.jupyter.stderr': expect.stringContaining('lost') },
    ]);
  });
});

describe('a site', () => {
  beforeAll(() => {
    write(
      'book/index.ipynb',
      notebookOf(markdown('# Start\n[next](b%20%231/one.ipynb#End) [out](../saved.ipynb)')),
    );
    write('book/a/one.ipynb', notebookOf(markdown('# A <b>')));
    write('book/b #1/one.ipynb', notebookOf(markdown('# B')));
    write('book/.ipynb_checkpoints/index-checkpoint.ipynb', 'not read');
  });

  test('gives each notebook a page of its own, listed in the index and linked from the others', () => {
    expect(phasefield('export', 'book', 'book/a/one.ipynb', '-o', 'site').status).toBe(0);
    const links = [...read('site/index.html').matchAll(/<a href="(.*?)">(.*?)<\/a>/g)].map((link) =>
      link.slice(1),
    );
    expect(links).toEqual([
      ['index-2.html', 'Start'],
      ['a/one.html', 'A &lt;b&gt;'],
      ['b%20%231/one.html', 'B'],
    ]);
    expect(contentOf('site/a/one.html')[0].markdown).toBe('# A <b>');
    expect(contentOf('site/b #1/one.html')[0].markdown).toBe('# B');
    expect(Object.values(contentOf('site/index-2.html')[0].addresses)).toEqual(['b%20%231/one.html#End']);
    expect(phasefield('export', 'book', '-o', 'site').status).toBe(0);
  });

  test('does not replace a page that came from elsewhere', () => {
    write('home/index.html', 'mine');
    const { status, stderr } = phasefield('export', 'book', '-o', 'home');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Will not replace 'home.index.html'/)]);
    expect(fs.readdirSync(at('home'))).toEqual(['index.html']);
    expect(read('home/index.html')).toBe('mine');
  });

  test.each([
    [['book', 'missing.ipynb', '-o', 'none'], /Cannot read 'missing.ipynb'/],
    [['book', '-o', 'none.html'], /--output must be a folder/],
    [['empty', '-o', 'none'], /no notebooks in 'empty'/],
  ])('refuses %j before writing anything', (args, message) => {
    fs.mkdirSync(at('empty'), { recursive: true });
    const { status, stderr } = phasefield('export', ...args);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(fs.existsSync(at(args.at(-1)))).toBe(false);
  });
});

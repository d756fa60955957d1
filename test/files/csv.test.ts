import fc from 'fast-check';
import { decodeCsv, encodeCsv } from '../../src/files/csv';
import { array, fixture } from './fixture';

const read = (content) => decodeCsv(typeof content === 'string' ? Buffer.from(content) : content, 'a.csv');
const PLAIN = '0.5,-1,2e-3\n1234.5,0,6\n';

test.each([
  ['plain', PLAIN],
  ['a byte-order mark and CRLF', '\ufeff0.5,-1,2e-3\r\n1234.5,0,6\r\n'],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['a heading in an old code page', Buffer.from(`\xb5,b,c\n${PLAIN}`, 'latin1')],
  ['semicolons and decimal commas', '0,5;-1;2E-03\n1.234,5;0;6'],
  ['tabs', '0.5\t-1\t2e-3\n1234.5\t0\t6'],
  ['tabs and decimal commas', '0,5\t−1\t0,002\n1\u00a0234,5\t0\t6'],
  ['a sep= line', 'sep=|\n0.5|-1|2e-3\n1234.5|0|6'],
  ['quotes', '"0.5","-1",0.002\n"1,234.5",0,6'],
  ['quoted decimal commas', '"0,5",-1,"0,002"\n"1234,5",0,6'],
  ['blanks, as from numpy.savetxt', '# t = 5\n 5.0e-01 -1.0e+00  2.0e-03\n 1.2345e+03 0 6\n'],
  ['a title, a heading and empty rows', 'Run 7; "final", 2024\n\nx1,x2,x3\n0.5,-1,2e-3\n,,\n1234.5,0,6\n\n'],
  ['empty columns around', ',0.5, -1, 2e-3,,\n,1234.5, 0, 6,,'],
])('reads a matrix with %s', (_, content) => {
  expect(read(content)).toEqual(array([2, 3], [0.5, -1, 0.002, 1234.5, 0, 6]));
});

test.each([
  'phi\n0.5\n1\n1.05',
  '0.5,1,1.05',
  'phi\n0,5\n1\n1,05',
  'sep=;\n0,5\n1\n1,05',
  'Run 7\n\nphi at t = 5\n0.5\n1\n1.05\n\n',
  '# run 7\n0.5\n1\n1.05',
  'phi2\r\r\n0.5\r\r\n1\r\r\n1.05\r\r\n',
])('reads the column %j', (content) => {
  expect(read(content)).toEqual(array([3], [0.5, 1, 1.05]));
});

test.each(['sep=,\n0,5\n1,5', 'a,b\n0,5\n1,5'])('reads two columns from %j', (content) => {
  expect(read(content)).toEqual(array([2, 2], [0, 5, 1, 5]));
});

test.each([
  ['1,2,3\n\n4,5.5', "line 1 has 3 and line 3 has 2, ending in '5.5'"],
  ['1,2,3\n4,,6', 'value 2 on line 2 is empty'],
  ['"a\nb",c,d\n1,2,3\n4,five,6', "value 2 on line 4 is 'five'"],
  ['O.5,2,3\n4,5,6', "value 1 on line 1 is 'O.5'"],
  ['0.5\n\n1.5\n2.5', 'line 2 is empty, which in a single column'],
  ['\n1.5\n2.5', 'line 1 is empty'],
  ['phi\n\n1.5\n2.5', 'line 2 is empty'],
  ['phi\n1.5\n2.5\n""\n', 'line 4 is empty'],
  ['about 0.5\n1.5\n2.5', "'about 0.5' on line 1 may be a heading or a value"],
  ['a,b\n0.5,\n1.5,', "the column 'b' on line 1 has no values"],
  ['0.5x\n1.5', "line 1 is '0.5x'"],
  ['#N/A\n1.5', "line 1 is '#N/A'"],
  ['０．５\n1.5', "line 1 is '０．５'"],
  ['0,5;1.5', "'1.5', which is not a number with a decimal comma"],
  ['0,5\n1,5', "'0,5' on line 1 may be two numbers, or one with a decimal comma"],
  ['1\t2\n1,234\t5', "'1,234' on line 2 may mean 1234 or 1.234"],
  ['1.234;5', "'1.234' on line 1 may mean 1.234 or 1234"],
  ['0,1,2\n0.5,0.5,0.5', 'may be data or the numbers of the columns'],
  ['1,2,3\n4,"5,6\n7,8,9', 'line 2 has an unmatched quotation mark'],
  ['a,b\n', 'no row of numbers'],
  ['', 'no row of numbers'],
  [fixture('types.npz'), 'Save the sheet as CSV'],
  [fixture('rgb.png'), 'not a text file'],
])('refuses case %#', (content, reason) => {
  expect(() => read(content)).toThrow(reason);
});

test('writes x down the rows', () => {
  expect(Buffer.from(encodeCsv(array([2, 2], [0, 1, 0.1, 1e-9]))).toString()).toBe('0.0,1.0\n0.1,1e-9\n');
  expect(() => encodeCsv(array([1, 1, 1], [0]))).toThrow('1 or 2 dimensions');
});

test('reads back exactly what it wrote', () => {
  const value = fc.oneof(fc.double(), fc.nat(2), fc.constant(1.234));
  const shapes = fc.array(fc.integer({ min: 2, max: 4 }), { minLength: 1, maxLength: 2 });
  const property = fc.property(shapes, fc.array(value, { minLength: 16 }), (shape, values) => {
    const given = array(shape, values.slice(0, shape[0] * (shape[1] ?? 1)));
    expect(read(encodeCsv(given))).toEqual(given);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

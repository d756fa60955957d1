import fc from 'fast-check';
import { zipSync } from 'fflate';
import { decodeNpy, encodeNpy } from '../../src/files/npy';
import { decodeNpz, encodeNpz } from '../../src/files/npz';
import { array, fixture } from './fixture';

const COUNT = Array.from({ length: 24 }, (_, k) => k);
const cube = (value = (k) => k) => array([2, 3, 4], COUNT.map(value));
const edited = (name, from, to) =>
  Buffer.from(Buffer.from(fixture(name)).toString('latin1').replace(from, to), 'latin1');

describe('.npy', () => {
  test('is written as NumPy writes it', () => {
    expect(encodeNpy(cube())).toEqual(fixture('cube.npy'));
  });

  test.each(['cube.npy', 'version2.npy', 'version3.npy'])('reads %s', (name) => {
    expect(decodeNpy(fixture(name), name)).toEqual(cube());
  });

  test.each([
    ['complex numbers', fixture('complex.npy')],
    ['Python objects', fixture('object.npy')],
    ['structured array', fixture('structured.npy')],
    ['text, not numbers', encodeNpy('words')],
    ['an archive', fixture('types.npz')],
    ['not a .npy file', fixture('rgb.png')],
    ['empty', new Uint8Array()],
    ['cut short within its header', fixture('cube.npy').subarray(0, 50)],
    ['announces 192 bytes of data, and 72 follow', fixture('cube.npy').subarray(0, 200)],
    ['cut short', edited('cube.npy', '(2, 3, 4), }         ', '(2000000000, 3, 4), }')],
    ['header is damaged', edited('cube.npy', '(2, 3', '(2,-3')],
    ['version 4', edited('cube.npy', '\x01', '\x04')],
    ["type 'M8' is not supported", edited('cube.npy', 'f8', 'M8')],
  ])('refuses with "%s"', (reason, bytes) => {
    expect(() => decodeNpy(bytes, 'a.npy')).toThrow(new RegExp(`^Cannot read 'a.npy': .*${reason}`));
  });
});

describe('.npz', () => {
  const entries = { phi: cube((k) => Math.sin(k)), settings: '{"ε": "𝜋"}' };
  const bytes = encodeNpz(entries);

  test("reads NumPy's types, byte orders and Fortran order", () => {
    const { odd, fortran, halves, scalar, text, ...typed } = decodeNpz(fixture('types.npz'), 'types.npz');
    expect(Object.keys(typed)).toHaveLength(12);
    for (const [type, entry] of Object.entries(typed))
      expect(entry).toEqual(cube((k) => (type.includes('u') ? k : k - 5)));
    expect(odd).toEqual(cube((k) => k % 2));
    expect(fortran).toEqual(cube());
    expect(halves).toEqual(array([5], [0.333251953125, 2 ** -24, -65504, Infinity, NaN]));
    expect(scalar).toEqual(array([], [2.5]));
    expect(text).toBe('φ = 𝜋');
  });

  test('gives back every double and string', () => {
    const column = fc.array(fc.double()).map((values) => array([values.length], values));
    const content = fc.dictionary(fc.string(), fc.oneof(column, fc.string({ unit: 'grapheme' })));
    const property = fc.property(content, (given) => {
      expect(Object.entries(decodeNpz(encodeNpz(given), 'a.npz'))).toEqual(Object.entries(given));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('does not depend on the time', () => {
    jest.useFakeTimers({ now: new Date(2040, 5, 5) });
    expect(encodeNpz(entries)).toEqual(bytes);
    jest.useRealTimers();
  });

  test('is refused wherever it is cut', () => {
    for (let length = 2; length < bytes.length; length++)
      expect(() => decodeNpz(bytes.subarray(0, length), 'a.npz')).toThrow('cut short');
  });

  test('with any byte changed, is refused or gives the same values', () => {
    const outcomes = Array.from(bytes, (_, at) => {
      const damaged = bytes.map((byte, k) => (k === at ? byte ^ 0x55 : byte));
      try {
        return Object.values(decodeNpz(damaged, 'a.npz'));
      } catch (error) {
        return error.code;
      }
    });
    expect(outcomes).toContain('file');
    for (const outcome of outcomes) if (outcome !== 'file') expect(outcome).toEqual(Object.values(entries));
  });

  test('refuses other files and archives', () => {
    expect(() => decodeNpz(fixture('cube.npy'), 'a.npz')).toThrow('not a .npz archive');
    expect(() => decodeNpz(zipSync({ 'sheet.xml': new Uint8Array(1) }), 'a.npz')).toThrow(
      "holds 'sheet.xml'",
    );
  });

  test('refuses to write more than it could read', () => {
    const large = array([1e6], { length: 1e6 });
    const many = Object.fromEntries(Array.from({ length: 300 }, (_, k) => [`a${k}`, large]));
    expect(() => encodeNpz(many)).toThrow('at most 2 GB');
  });
});

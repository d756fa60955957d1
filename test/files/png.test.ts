import { decodePng } from '../../src/files/png';
import { fixture } from './fixture';

test.each(['grey2-interlaced', 'grey16', 'rgb', 'rgb-keyed', 'rgba16', 'palette'])(
  '%s has x to the right, y upward and white behind it',
  (name) => {
    const { values, shape } = decodePng(fixture(`${name}.png`), name);
    expect(shape).toEqual([3, 2]);
    expect([...values]).toEqual([3, 0, 3, 1, 2, 3].map((thirds) => expect.closeTo(thirds / 3, 12)));
  },
);

test('a picture is refused wherever it is cut', () => {
  const bytes = fixture('rgb.png');
  for (let length = 8; length < bytes.length; length++)
    expect(() => decodePng(bytes.subarray(0, length), 'a.png')).toThrow('cut short');
});

test('other files, changed bytes and huge pictures are refused', () => {
  const changed = (at) => fixture('rgb.png').map((byte, k) => (k === at ? byte ^ 0x10 : byte));
  expect(() => decodePng(fixture('cube.npy'), 'a.png')).toThrow('not a PNG');
  expect(() => decodePng(changed(48), 'a.png')).toThrow('damaged');
  expect(() => decodePng(changed(16), 'a.png')).toThrow('the limit is 8192 x 8192');
});

test('ignores bytes after the end of the picture', () => {
  const clean = fixture('rgb.png');
  expect(decodePng(Buffer.concat([clean, Buffer.alloc(100)]), 'a.png')).toEqual(decodePng(clean, 'a.png'));
});

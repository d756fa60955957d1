import { encodeVtk } from '../../src/files/vtk';
import { array } from './fixture';

const phi = array([2, 3], [0, 1, 2, 10, 11, 12]);
const lattice = { origin: [-1, 2], spacing: [0.5, 0.25] };

test('fields are written with x fastest, as big-endian doubles', () => {
  const data = Buffer.from(Float64Array.of(0, 10, 1, 11, 2, 12).buffer)
    .swap64()
    .toString('latin1');
  expect(Buffer.from(encodeVtk({ phi, 'μ 2': phi }, lattice)).toString('latin1')).toBe(
    '# vtk DataFile Version 3.0\nphasefield\nBINARY\nDATASET STRUCTURED_POINTS\n' +
      'DIMENSIONS 2 3 1\nORIGIN -1 2 0\nSPACING 0.5 0.25 1\nPOINT_DATA 6\n' +
      `SCALARS phi double 1\nLOOKUP_TABLE default\n${data}\nFIELD fields 1\n%CE%BC%202 1 6 double\n${data}\n`,
  );
});

test('fields of different shapes are refused', () => {
  expect(() => encodeVtk({ phi, psi: { ...phi, shape: [3, 2] } }, lattice)).toThrow('psi must be [2, 3]');
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The bytes of a file written by fixtures/generate.py. */
export const fixture = (name) => new Uint8Array(readFileSync(join(__dirname, 'fixtures', name)));

export const array = (shape, values) => ({ values: Float64Array.from(values), shape });

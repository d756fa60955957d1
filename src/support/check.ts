/** Argument checks. Notebook cells are not strictly typed, so every public function validates at run time. */
import { distance } from 'fastest-levenshtein';
import { PhasefieldError } from './errors';

/** Returns `value` with its type known, or throws an error that calls it `name`. */
export type Check<T> = (value: unknown, name: string) => T;

/** One check for each key of an options object. */
export type Checks<T> = { [K in keyof T]-?: Check<Exclude<T[K], undefined>> };

/** A short rendering of any value, for error messages. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value.length > 60 ? `${value.slice(0, 57)}...` : value}'`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) {
    const items = value.slice(0, 6).map((item) => (Array.isArray(item) ? '[...]' : show(item)));
    return `[${items.join(', ')}${value.length > 6 ? ', ...' : ''}]`;
  }
  if (!isRecord(value)) return `a ${value.constructor.name}`;
  const keys = Object.keys(value);
  return keys.length === 0 ? '{}' : `{ ${keys.slice(0, 6).join(', ')}${keys.length > 6 ? ', ...' : ''} }`;
}

/** Throws "`name` must be `wanted`, but got `value`". */
export function reject(name: string, value: unknown, wanted: string): never {
  throw new PhasefieldError('argument', `${name} must be ${wanted}, but got ${show(value)}.`);
}

/** The candidates, ordered by how closely they resemble `word`. */
export function nearestFirst(word: string, candidates: readonly string[]): string[] {
  const typed = word.slice(0, 100).toLowerCase();
  const gap = (candidate: string): number => {
    const known = candidate.toLowerCase();
    const isAbbreviation = typed.length > 1 && known.startsWith(typed);
    return Math.min(distance(typed, known), isAbbreviation ? 0.5 : Infinity);
  };
  return [...candidates].sort((a, b) => gap(a) - gap(b));
}

/** Whether `value` is an object literal, from this realm or another. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A check for finite numbers that satisfy `test`. */
export function numberThat(wanted: string, test: (value: number) => boolean): Check<number> {
  return (value, name) =>
    typeof value === 'number' && Number.isFinite(value) && test(value) ? value : reject(name, value, wanted);
}

export const finite = numberThat('a finite number', () => true);
export const positive = numberThat('a positive number', (value) => value > 0);
export const nonNegative = numberThat('a number of at least 0', (value) => value >= 0);

export function integer(least: number, most = Infinity): Check<number> {
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  return numberThat(`a whole number ${range}`, (n) => Number.isInteger(n) && n >= least && n <= most);
}

export const text: Check<string> = (value, name) =>
  typeof value === 'string' ? value : reject(name, value, 'a string');

export const boolean: Check<boolean> = (value, name) =>
  typeof value === 'boolean' ? value : reject(name, value, 'true or false');

/** A check for functions. Their signature cannot be checked. */
export function callable<F>(): Check<F> {
  return (value, name) => (typeof value === 'function' ? (value as F) : reject(name, value, 'a function'));
}

/** A check for one of several names, which lists them nearest first. */
export function oneOf<const T extends string>(choices: readonly T[]): Check<T> {
  return (value, name) => {
    if (choices.includes(value as T)) return value as T;
    const listed = typeof value === 'string' ? nearestFirst(value, choices) : choices;
    return reject(name, value, `${choices.length > 1 ? 'one of ' : ''}${listed.map(show).join(', ')}`);
  };
}

/** A check for an array or typed array; returns a copy. */
export function listOf<T>(item: Check<T>, least = 0): Check<T[]> {
  return (value, name) => {
    const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
    if (!isList) return reject(name, value, 'an array');
    const items = Array.from(value as ArrayLike<unknown>);
    if (items.length < least)
      reject(name, value, `an array of at least ${least} item${least > 1 ? 's' : ''}`);
    return items.map((entry, index) => item(entry, `${name}[${index}]`));
  };
}

/** A check for an object with any keys and values of one kind; returns a copy. */
export function recordOf<T>(item: Check<T>): Check<Record<string, T>> {
  return (value, name) => {
    if (!isRecord(value)) return reject(name, value, 'an object');
    return Object.fromEntries(
      Object.entries(value).map(([key, entry]) => [key, item(entry, `${name}.${key}`)]),
    );
  };
}

/**
 * Checks an options object (or `undefined`) passed to the function `where`. Unknown keys are an error.
 * The copy returned has no key whose value was `undefined`, so it can be spread over defaults.
 */
export function checkOptions<T extends object>(value: unknown, where: string, checks: Checks<T>): Partial<T> {
  if (value === undefined) return {};
  if (!isRecord(value)) return reject(`The options of ${where}`, value, 'an object');
  const known = Object.keys(checks);
  const checked: Partial<T> = {};
  for (const [key, entry] of Object.entries(value)) {
    if (!known.includes(key)) {
      const valid =
        known.length > 0 ? `Its options are ${nearestFirst(key, known).join(', ')}.` : 'It takes none.';
      throw new PhasefieldError('argument', `${where} has no option ${show(key)}. ${valid}`);
    }
    if (entry !== undefined) checked[key as keyof T] = checks[key as keyof T](entry, `${where}: ${key}`);
  }
  return checked;
}

/** A check for an object whose keys are among `keys`, with values of one kind. */
export function keyedBy<T>(keys: readonly string[], item: Check<T>): Check<Record<string, T>> {
  const checks = Object.fromEntries(keys.map((key) => [key, item]));
  return (value, name) =>
    checkOptions(value, name, checks as Checks<Record<string, unknown>>) as Record<string, T>;
}

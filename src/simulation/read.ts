/** Reads what save.ts writes. */
import { unreadable, type NdArray } from '../files/array';
import { decodeNpz } from '../files/npz';
import type { Model } from '../models/model';
import { MODELS } from '../models/registry';
import { savedOwnScheme } from '../schemes/own/scheme';
import { chooseScheme } from '../schemes/registry';
import { Field, type Fields } from '../spaces/field';
import { checkGridOptions, Grid, type GridSettings } from '../spaces/grid';
import { oneOf } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { readBytes } from '../support/node';
import { FINAL, readCurves } from './curve-files';
import { Log } from './history';
import type { Outcome } from './outcome';
import { FORMAT, VERSION, type Meta } from './save';
import { snapshotOf } from './snapshots';
import { parseExact, type System } from './system';

type Entries = Record<string, NdArray | string>;
type Own = ReturnType<typeof savedOwnScheme>;

function metaOf(entries: Entries, path: string): Meta {
  let meta: Meta | undefined;
  try {
    meta = JSON.parse(entries.meta as string) as Meta;
  } catch {
    // Without readable JSON under this name it is somebody else's archive, as the next line says.
  }
  if (meta?.format !== FORMAT) unreadable(path, 'it is a NumPy archive, but not one that run.save wrote.');
  if (meta.version > VERSION) {
    unreadable(
      path,
      `it has format version ${meta.version}, from a newer phasefield; this one reads up to ${VERSION}. Upgrade phasefield.`,
    );
  }
  return meta;
}

function systemOf({ settings, placement }: Meta, own: Own): System {
  const { name: modelName, ...modelOptions } = settings.model;
  const { name: schemeName, ...schemeOptions } = settings.scheme;
  const create = MODELS[oneOf(Object.keys(MODELS))(modelName, 'The model') as keyof typeof MODELS] as (
    options: object,
  ) => Model;
  const model = create(modelOptions);
  const grid = new Grid(checkGridOptions(settings.grid) as GridSettings, placement);
  const exact = settings.exact && parseExact(model, settings.exact).expressions;
  return { model, grid, exact, ...(own?.(model) ?? chooseScheme(model, schemeName, schemeOptions)) };
}

function outcomeOf(meta: Meta, entries: Entries, own: Own): Outcome {
  const system = systemOf(meta, own);
  const { model, grid } = system;
  const array = (key: string, length?: number): Float64Array => {
    const { values } = (entries[key] ?? {}) as Partial<NdArray>;
    if (values && (length === undefined || values.length === length)) return values;
    throw new PhasefieldError('file', `The entry ${key} is missing or has the wrong size.`);
  };
  const group = (prefix: string, length?: number): Record<string, Float64Array> => {
    const keys = Object.keys(entries).filter((key) => key.startsWith(prefix));
    return Object.fromEntries(keys.map((key) => [key.slice(prefix.length), array(key, length)]));
  };
  const fieldsOf = (values: (name: string) => Float64Array): Fields =>
    Object.fromEntries(model.fields.map((name) => [name, new Field(grid, values(name))]));
  const times = array('snapshot_times');
  const frame = (name: string, i: number): Float64Array =>
    array(`snapshots/${name}`, times.length * grid.points).slice(i * grid.points, (i + 1) * grid.points);
  const curvesAt = model.curves ? readCurves(array, model.curves) : () => [];
  const { settings, ending, steps, warnings, clock } = meta;
  return {
    ...{ system, settings, ending, steps, warnings, clock },
    fields: fieldsOf((name) => array(`fields/${name}`, grid.points)),
    curves: curvesAt(FINAL),
    log: Log.from(group('history/', array('history/time').length)),
    snapshots: Array.from(times, (time, i) =>
      snapshotOf(time, { fields: fieldsOf((name) => frame(name, i)), curves: curvesAt(i) }),
    ),
    checkpoint: { data: meta.state, arrays: group('state/') },
  };
}

/** `scheme` is the user's own, if the run had one. */
export function loadOutcome(path: string, scheme?: unknown): Outcome {
  const entries = decodeNpz(readBytes(path), path);
  const meta = metaOf(entries, path);
  const own = savedOwnScheme(meta.settings?.scheme, scheme, path);
  try {
    return outcomeOf(meta, entries, own);
  } catch (cause) {
    const detail = cause instanceof PhasefieldError ? cause.message : 'Its settings are incomplete.';
    return unreadable(path, `it is damaged, or from a newer phasefield. ${detail}`, cause);
  }
}

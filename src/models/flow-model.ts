/** Makes a model of a gradient flow that is given by formulas. The built-in flows and the user's own all come through here. */
import { multiply, substitute, type Expression } from '../compute/expression';
import { formulaToLatex, nameToLatex, numberToLatex } from '../compute/latex';
import { parse } from '../compute/parse';
import { featureNames, type Flow, type FlowField } from '../problems/flow';
import { SpectralProblem } from '../problems/spectral-problem';
import { AXIS_NAMES } from '../spaces/grid';
import { PhasefieldError } from '../support/errors';
import { estimateDefaults } from './estimate';
import type { Model, ModelDefaults } from './model';

export interface FieldFormulas {
  readonly name: string;
  /** The symbol of L, in `k2`. */
  readonly linear: string;
  /** `'l2'`, `'conserved'` or a symbol in `k2`. */
  readonly flow: string;
  /** A factor of G: a number, or a formula in the parameters. */
  readonly mobility: number | string;
  /** A formula in `x`, `y`, `z` and `t`. */
  readonly source?: string;
}

export interface FlowDefinition extends Pick<
  Model,
  'name' | 'title' | 'options' | 'parameters' | 'interfaceWidth' | 'phases'
> {
  readonly fields: readonly FieldFormulas[];
  /** The density of E1; as an array, the terms that some schemes give an auxiliary variable each. */
  readonly potential: string | readonly string[];
  /** Densities whose integrals stay at their first values. */
  readonly constraints?: readonly string[];
  readonly k2?: Flow['k2'];
  /** A factor of the potential, kept apart so that an error points into the formula as the user wrote it. */
  readonly potentialFactor?: number;
  /** Whatever is left out is estimated from the formulas. */
  readonly defaults?: Partial<ModelDefaults>;
  /** The density of the quadratic energy in LaTeX, where it has a more familiar form than `(phi, L phi)/2`. */
  readonly quadraticLatex?: string;
}

const NAMED_FLOWS = new Map([
  ['l2', '1'],
  ['conserved', 'k2'],
]);

const each = (names: readonly string[], reason: string): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, reason]));

/** Parses the formulas, and refuses what a flow with constant coefficients cannot express. */
export function parseFlow(definition: FlowDefinition): Flow {
  const {
    name: model,
    fields,
    potential,
    potentialFactor = 1,
    constraints = [],
    k2,
    parameters,
  } = definition;
  const features = fields.flatMap(({ name }) => featureNames(name));
  const parseField = ({ name, linear, flow, mobility, source }: FieldFormulas): FlowField => {
    const label = (option: string): string =>
      `model.${model}: ${option}${fields.length > 1 ? `.${name}` : ''}`;
    const symbol = (text: string, option: string): Expression => {
      const reason = `${option} cannot depend on a field, on position or on time: the schemes solve with constant coefficients`;
      const refused = each([...features, ...AXIS_NAMES, 't'], reason);
      return parse(text, { label: label(option), variables: ['k2'], parameters, refused });
    };
    const refused = each(features, 'a source cannot depend on a field; put such a term into the potential');
    const G = multiply(
      typeof mobility === 'number' ? mobility : symbol(mobility, 'mobility'),
      symbol(NAMED_FLOWS.get(flow) ?? flow, 'flow'),
    );
    if (typeof G === 'number' && !(G >= 0 && G < Infinity)) {
      throw new PhasefieldError(
        'formula',
        `${label('mobility')} times flow must be finite and not negative, but is ${G}.`,
      );
    }
    return {
      name,
      linear: symbol(linear, 'linear'),
      flow: G,
      source:
        source === undefined
          ? undefined
          : parse(source, { label: label('source'), variables: [...AXIS_NAMES, 't'], parameters, refused }),
    };
  };
  const refused = {
    t: 'the potential cannot depend on time; a source can',
    k2: `the potential is evaluated point by point, where k2 has no meaning; use linear, or ${fields[0].name}_grad2`,
  };
  const variables = [...features, ...AXIS_NAMES];
  const density = (text: string, option: string): Expression =>
    parse(text, { label: `model.${model}: ${option}`, variables, parameters, refused });
  return {
    fields: fields.map(parseField),
    potentials: [potential].flat().map((term) => multiply(potentialFactor, density(term, 'potential'))),
    constraints: constraints.map((constraint) => density(constraint, 'constraints')),
    k2,
  };
}

function flowLatex({
  fields,
  potential,
  potentialFactor = 1,
  constraints = [],
  quadraticLatex,
}: FlowDefinition): string[] {
  const equations = fields.map(({ name, flow, mobility, source }) => {
    const u = nameToLatex(name);
    const factor =
      mobility === 1
        ? ''
        : typeof mobility === 'number'
          ? numberToLatex(mobility)
          : `\\left(${formulaToLatex(mobility)}\\right)`;
    const operator =
      flow === 'l2'
        ? `-${factor}`
        : flow === 'conserved'
          ? `${factor}\\Delta`
          : `-${factor}\\left[${formulaToLatex(flow)}\\right]`;
    const variation = (of: string): string => `\\frac{\\delta ${of}}{\\delta ${u}}`;
    const mu =
      constraints.length > 0
        ? `\\left( ${variation('E')} - \\sum_j \\lambda_j ${variation('H_j')} \\right)`
        : variation('E');
    return `\\partial_t ${u} = ${operator}\\,${mu}${source ? ` + \\left(${formulaToLatex(source)}\\right)` : ''}`;
  });
  const quadratic = fields.map(
    ({ name, linear }) =>
      `\\tfrac12 ${nameToLatex(name)} \\left[${formulaToLatex(linear)}\\right] ${nameToLatex(name)}`,
  );
  const F = [potential].flat().map(formulaToLatex).join(' + ');
  const scaled = potentialFactor === 1 ? F : `${numberToLatex(potentialFactor)} \\left(${F}\\right)`;
  const density = `${quadraticLatex ?? quadratic.join(' + ')} + ${scaled}`.replace(/\+ -/g, '-');
  const integral = (integrand: string): string =>
    `\\int_\\Omega \\left( ${integrand} \\right) \\mathrm{d}\\mathbf{x}`;
  const kept = constraints.map(
    (constraint, j) => `\\text{subject to constant } H_{${j + 1}} = ${integral(formulaToLatex(constraint))}`,
  );
  return [...equations, `E = ${integral(density)}`, ...kept];
}

export function flowModel(definition: FlowDefinition): Model {
  const { name, title, options, parameters, interfaceWidth, phases } = definition;
  const flow = parseFlow(definition);
  const forced = flow.fields.some(({ source }) => source !== undefined);
  const keepsMean = (field: FlowField): boolean => {
    const atZero = substitute(field.flow, { k2: 0 }) as number;
    return field.source === undefined && (atZero === 0 || !Number.isFinite(atZero));
  };
  return {
    ...{ name, title, options, parameters, interfaceWidth, phases, forced },
    fields: flow.fields.map((field) => field.name),
    conserved: flow.fields.filter(keepsMean).map((field) => field.name),
    diagonal: true,
    demands: flow.constraints.length > 0 ? ['constraints'] : [],
    dissipated: forced ? undefined : 'energy',
    defaults: { ...estimateDefaults(flow), ...definition.defaults },
    latex: () => flowLatex(definition),
    problem: (setup) => new SpectralProblem(flow, setup),
  };
}

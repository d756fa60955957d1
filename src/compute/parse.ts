/** Formulas in mathjs syntax. Only arithmetic gets through: mathjs parses, and never evaluates. */
import { nearestFirst } from '../support/check';
import { PhasefieldError, type ErrorCode } from '../support/errors';
import { call, multiply, type Expression } from './expression';
import { CONSTANTS, FUNCTIONS, OPERATORS, type FunctionRule } from './functions';
import { asOneLine, syntaxTree, type SyntaxNode } from './syntax';

const MOST_CHARACTERS = 4000;
const MOST_BRACKETS = 50;
const MOST_OPERATIONS_DEEP = 400;

/** Spellings from other languages. */
const MEANT = new Map(
  Object.entries({
    ln: 'log',
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    arctan2: 'atan2',
    π: 'pi',
    φ: 'phi',
  }),
);

/** Where a formula stands, and what it may refer to. */
export interface Scope {
  /** What to call the formula in an error, such as `model.gradientFlow: potential`. */
  readonly label: string;
  /** The names that stay variable. Without the list, every name does. */
  readonly variables?: readonly string[];
  /** Names with fixed values. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** Names that mean something in the equation but cannot be used here, each with the reason. */
  readonly refused?: Readonly<Record<string, string>>;
}

/** The part of `text` around `position`, with a caret under that character. */
function pointAt(text: string, position: number): string {
  const start = Math.max(0, position - 50);
  const excerpt = text.slice(start, position + 30).replace(/\s/g, ' ');
  return `  ${excerpt}\n  ${' '.repeat(position - start)}^`;
}

class Parser {
  constructor(
    private readonly text: string,
    private readonly scope: Scope,
  ) {}

  parse(): Expression {
    this.checkSize();
    const line = asOneLine(this.text);
    if (line.trim() === '') this.fail('the formula is empty', 0);
    if (line.includes('**')) this.fail("write powers with '^', not '**'", line.indexOf('**'));
    let tree: SyntaxNode;
    try {
      tree = syntaxTree(line);
    } catch (error) {
      const { message, char = 1 } = error as Error & { char?: number };
      const reason = message.replace(/ \(char \d+\)$/, '').slice(0, 120);
      return this.fail(reason[0].toLowerCase() + reason.slice(1), Math.min(char - 1, line.length));
    }
    return this.convert(tree, 0);
  }

  private fail(reason: string, position: number, code: ErrorCode = 'formula'): never {
    const where = `${this.scope.label}, character ${position + 1}`;
    throw new PhasefieldError(code, `${where}: ${reason}.\n${pointAt(this.text, position)}`);
  }

  /** mathjs keeps no positions, so a name is found again by searching for it. */
  private find(name: string): number {
    const escaped = name.replace(/[^\p{L}\d_]/gu, '\\$&');
    const word = new RegExp(`(?<![\\p{L}_][\\p{L}\\d_]*)${escaped}(?![\\p{L}\\d_])`, 'u');
    return Math.max(0, this.text.search(word));
  }

  private checkSize(): void {
    const { text } = this;
    if (text.length > MOST_CHARACTERS) {
      this.fail(`a formula may have at most ${MOST_CHARACTERS} characters`, MOST_CHARACTERS, 'limit');
    }
    for (let position = 0, depth = 0; position < text.length; position++) {
      depth += Number('([{'.includes(text[position])) - Number(')]}'.includes(text[position]));
      if (depth > MOST_BRACKETS)
        this.fail(`brackets may nest at most ${MOST_BRACKETS} deep`, position, 'limit');
    }
  }

  private convert(node: SyntaxNode, depth: number): Expression {
    if (depth > MOST_OPERATIONS_DEEP) {
      this.fail(`a formula may be at most ${MOST_OPERATIONS_DEEP} operations deep`, 0, 'limit');
    }
    const convert = (child: SyntaxNode): Expression => this.convert(child, depth + 1);
    switch (node.type) {
      case 'ConstantNode': {
        const { value } = node;
        if (typeof value === 'number' && Number.isFinite(value)) return value;
        break;
      }
      case 'SymbolNode':
        return this.symbol(node.name);
      case 'ParenthesisNode':
        return convert(node.content);
      case 'ConditionalNode': {
        const { condition, trueExpr, falseExpr } = node;
        return call('choose', convert(condition), convert(trueExpr), convert(falseExpr));
      }
      case 'RelationalNode': {
        const { conditionals, params } = node;
        const sides = params.map(convert);
        const compare = (name: string, i: number): Expression =>
          (OPERATORS.get(name) as FunctionRule).build(sides[i], sides[i + 1]);
        return multiply(...conditionals.map(compare));
      }
      case 'OperatorNode': {
        const { fn, op, args } = node;
        const operator = OPERATORS.get(fn);
        if (!operator) this.fail(`the operator ${op} is not available`, this.text.indexOf(op));
        return operator.build(...args.map(convert));
      }
      case 'FunctionNode': {
        const { fn, args } = node;
        if (fn.type === 'SymbolNode') return this.function(fn.name, args.length).build(...args.map(convert));
      }
    }
    const position = this.text.search(
      /(?<![<>=!])=(?!=)|[[{;:"']|\.(?=\s*\p{L})|\b(true|false|null|Inf|NaN)/u,
    );
    return this.fail('a formula can only do arithmetic on finite numbers', Math.max(0, position));
  }

  private names(): string[] {
    const { variables = [], parameters = {} } = this.scope;
    return [...variables, ...Object.keys(parameters), ...Object.keys(CONSTANTS)];
  }

  private symbol(name: string): Expression {
    const { variables, parameters = {}, refused = {} } = this.scope;
    if (variables?.includes(name)) return name;
    if (Object.hasOwn(parameters, name)) return parameters[name];
    if (Object.hasOwn(refused, name)) this.fail(refused[name], this.find(name), 'unsupported');
    if (variables === undefined) return name;
    if (Object.hasOwn(CONSTANTS, name)) return CONSTANTS[name];
    if (FUNCTIONS.has(name)) this.fail(`${name} is a function: write ${name}(...)`, this.find(name));
    return this.unknown('name', name, this.names());
  }

  private function(name: string, count: number): FunctionRule {
    const rule = FUNCTIONS.get(name);
    if (!rule) {
      if (this.names().includes(name))
        this.fail(`${name} is not a function: write ${name}*(...)`, this.find(name));
      return this.unknown('function', name, [...FUNCTIONS.keys()]);
    }
    const [least, most] = rule.arity;
    if (count < least || count > most) {
      const wanted = most === least ? least : most === Infinity ? `at least ${least}` : `${least} or ${most}`;
      this.fail(`${name} takes ${wanted} argument${most > 1 ? 's' : ''}, not ${count}`, this.find(name));
    }
    return rule;
  }

  private unknown(kind: string, name: string, known: string[]): never {
    const [nearest, ...others] = nearestFirst(MEANT.get(name) ?? name, known);
    const reason = `unknown ${kind} '${name}'. Did you mean '${nearest}'? The others are ${others.join(', ')}`;
    return this.fail(reason, this.find(name));
  }
}

/** The expression that a formula stands for. An error points at the character and suggests what was meant. */
export function parse(text: string, scope: Scope): Expression {
  return new Parser(text, scope).parse();
}

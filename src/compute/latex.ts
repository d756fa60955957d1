/** Typesetting of formulas that `parse` has accepted. */
import { syntaxTree, type SyntaxNode } from './syntax';

const GREEK =
  /^(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Sigma|Phi|Psi|Omega)$/;

/** A name as a symbol: `phi` as a Greek letter, `phi2` and `phi_x` with subscripts, `phi_grad2` in full. */
export function nameToLatex(name: string): string {
  if (name === 'k2') return '{|k|^2}';
  const [, base, suffix] = /^(.+?)(?:_(x|y|z|grad2|lap))?$/.exec(name) as string[];
  if (suffix === 'grad2') return `{|\\nabla ${nameToLatex(base)}|^2}`;
  if (suffix === 'lap') return `{\\Delta ${nameToLatex(base)}}`;
  if (suffix) return `{${nameToLatex(base)}_${suffix}}`;
  const [, word, digits] = /^(.+?)(\d*)$/.exec(name) as string[];
  const letters = GREEK.test(word)
    ? `\\${word}`
    : word.length > 1
      ? `\\mathrm{${word.replace(/_/g, '\\_')}}`
      : word;
  return digits ? `{${letters}_{${digits}}}` : `{${letters}}`;
}

/** A number to six digits. */
export function numberToLatex(value: number): string {
  return String(Number(value.toPrecision(6))).replace(/e\+?(-?\d+)/, '\\times 10^{$1}');
}

export function formulaToLatex(text: string): string {
  const handler = (node: SyntaxNode): string | undefined =>
    node.type === 'SymbolNode' ? nameToLatex(node.name) : undefined;
  return syntaxTree(text).toTex({ handler, parenthesis: 'auto' });
}

/** Typesets with KaTeX what Jupyter would hand to MathJax. */
import type { IRenderMime } from '@jupyterlab/rendermime-interfaces';
import renderMathInElement from 'katex/contrib/auto-render';

/** The class with which outputs keep MathJax out of users' text. */
export const NOT_MATHS = 'mathjax_ignore';

const ENVIRONMENTS = ['equation', 'align', 'alignat', 'gather'].flatMap((name) => [name, `${name}*`]);

const delimiters = [
  { left: '$$', right: '$$', display: true },
  { left: '$', right: '$', display: false },
  { left: '\\[', right: '\\]', display: true },
  { left: '\\(', right: '\\)', display: false },
  ...ENVIRONMENTS.map((name) => ({ left: `\\begin{${name}}`, right: `\\end{${name}}`, display: true })),
];

export const latexTypesetter: IRenderMime.ILatexTypesetter = {
  typeset(element) {
    // The class katex marks what is typeset already, for rendermime may ask twice.
    const ignoredClasses = [NOT_MATHS, 'katex', 'katex-error'];
    renderMathInElement(element, { delimiters, ignoredClasses, throwOnError: false, strict: false });
  },
};

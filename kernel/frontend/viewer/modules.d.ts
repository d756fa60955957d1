declare module '*.css';

declare module 'katex/contrib/auto-render' {
  export default function renderMathInElement(element: HTMLElement, options: object): void;
}

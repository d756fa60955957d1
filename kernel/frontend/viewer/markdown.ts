/** Markdown for rendermime, which sets the mathematics aside beforehand and sanitises the result. */
import type { IRenderMime } from '@jupyterlab/rendermime-interfaces';
import { Marked } from 'marked';
import { decoded } from '../../export/content';
import { highlight } from './highlight';
import { NOT_MATHS } from './maths';

const marked = new Marked({
  renderer: {
    code: ({ text, lang }) => `<pre><code>${highlight(text, lang)}</code></pre>`,
    // An escaped dollar must not open a formula once its backslash is gone.
    text: ({ type, text }) => type === 'escape' && text === '$' && `<span class="${NOT_MATHS}">$</span>`,
  },
});

/** A parser that also replaces the given addresses of images and links. */
export function markdownParser(addresses: Record<string, string>): IRenderMime.IMarkdownParser {
  const replacements = new Map(Object.entries(addresses));
  return {
    async render(source) {
      // A template is inert: its images are not fetched.
      const template = document.createElement('template');
      template.innerHTML = await marked.parse(source);
      for (const element of template.content.querySelectorAll('img[src], a[href]')) {
        const attribute = element.tagName === 'A' ? 'href' : 'src';
        const replacement = replacements.get(decoded(element.getAttribute(attribute)!));
        if (replacement) element.setAttribute(attribute, replacement);
      }
      return template.innerHTML;
    },
  };
}

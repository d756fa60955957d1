/** Colours code, in the languages that our notebooks are likely to quote. */
import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import python from 'highlight.js/lib/languages/python';
import typescript from 'highlight.js/lib/languages/typescript';
import { escapeHtml } from '../../../src/display/text';

for (const [name, grammar] of Object.entries({ bash, javascript, json, python, typescript }))
  hljs.registerLanguage(name, grammar);

/** The code as HTML, uncoloured if the language is unknown. */
export function highlight(code: string, language = ''): string {
  return hljs.getLanguage(language) ? hljs.highlight(code, { language }).value : escapeHtml(code);
}

/** The HTML around a page's content, and the prebuilt files that it needs. */
import * as path from 'node:path';
import { escapeHtml } from '../../src/display/text';
import { readBytes } from '../../src/support/node';
import { PACKAGE_ROOT, VERSION } from '../package';
import { type Block, CONTENT_ID, PLOTLY_MIME } from './content';

/** Every page has this near its start, which tells it from a file that we must not replace. */
export const GENERATOR = '<meta name="generator" content="phasefield';

const ASSETS = {
  'viewer.css': 'viewer',
  'viewer.js': 'viewer',
  'plotly.min.js': 'kernelspec',
};

export type Asset = keyof typeof ASSETS;

export const ASSET_NAMES = Object.keys(ASSETS) as Asset[];

export function readAsset(name: Asset): string {
  return new TextDecoder().decode(readBytes(path.join(PACKAGE_ROOT, 'dist/frontend', ASSETS[name], name)));
}

/** Gives a page an asset. */
export type Include = (name: Asset) => string;

export const inline: Include = (name) =>
  name.endsWith('.css')
    ? `<style>${readAsset(name)}</style>`
    : // These sequences, which occur only in strings and patterns, would derail the HTML parser.
      `<script>${readAsset(name).replace(/<(?=!--|\/script)/gi, '\\x3C')}</script>`;

export function linkedFrom(folderUrl: string): Include {
  return (name) =>
    name.endsWith('.css')
      ? `<link rel="stylesheet" href="${folderUrl}/${name}">`
      : `<script src="${folderUrl}/${name}"></script>`;
}

export function documentHtml(title: string, body: string, include: Include): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR} ${VERSION}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
${include('viewer.css')}
</head>
<body>
${body}
</body>
</html>
`;
}

/** The part of a body that renders `blocks`. Plotly is left out where no figure needs it. */
export function notebookHtml(blocks: Block[], include: Include): string {
  const hasFigure = blocks.some((block) => block.kind === 'output' && PLOTLY_MIME in block.data);
  const json = JSON.stringify(blocks).replaceAll('<', '\\u003c');
  return [
    '<main aria-busy="true"><noscript>This page needs JavaScript to show its notebook.</noscript></main>',
    `<script type="application/json" id="${CONTENT_ID}">${json}</script>`,
    ...(hasFigure ? [include('plotly.min.js')] : []),
    include('viewer.js'),
  ].join('\n');
}

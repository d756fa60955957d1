/** The script of an exported page: renders the notebook that the page carries. */
import { RenderMimeRegistry, standardRendererFactories } from '@jupyterlab/rendermime';
import { Widget } from '@lumino/widgets';
import { type Block, CONTENT_ID, decoded, type OutputBlock } from '../../export/content';
import { PLOTLY_RANK, plotlyRendererFactory } from '../plotly/renderer';
import { globalPlotly } from '../plotly/script';
import { highlight } from './highlight';
import { markdownParser } from './markdown';
import { latexTypesetter } from './maths';
import './page.css';

function createRegistry(addresses: Record<string, string>): RenderMimeRegistry {
  const registry = new RenderMimeRegistry({
    initialFactories: standardRendererFactories,
    latexTypesetter,
    markdownParser: markdownParser(addresses),
  });
  registry.addFactory(
    plotlyRendererFactory(async () => globalPlotly()),
    PLOTLY_RANK,
  );
  registry.removeMimeType('application/javascript');
  registry.removeMimeType('text/javascript');
  return registry;
}

async function showBundle(
  host: HTMLElement,
  { data, metadata }: Omit<OutputBlock, 'kind'>,
  addresses: Record<string, string> = {},
): Promise<void> {
  const registry = createRegistry(addresses);
  const mimeType = registry.preferredMimeType(data as never, 'any');
  if (!mimeType) throw new Error(`there is no renderer for ${Object.keys(data).join(', ')}.`);
  // Nothing in a notebook may run a script here. SVG is shown as an image, which cannot.
  const trusted = mimeType === 'image/svg+xml';
  const renderer = registry.createRenderer(mimeType);
  Widget.attach(renderer, host);
  await renderer.renderModel(
    registry.createModel({ data: data as never, metadata: metadata as never, trusted }),
  );
}

async function show(host: HTMLElement, block: Block): Promise<void> {
  switch (block.kind) {
    case 'text':
      return showBundle(host, { data: { 'text/markdown': block.markdown }, metadata: {} }, block.addresses);
    case 'output':
      return showBundle(host, block);
    case 'code':
      host.innerHTML = `<pre><code>${highlight(block.source, block.language)}</code></pre>`;
  }
}

async function showAll(main: HTMLElement, blocks: Block[]): Promise<void> {
  await Promise.all(
    blocks.map((block) => {
      const host = main.appendChild(document.createElement('div'));
      host.className = block.kind;
      return show(host, block).catch(({ message }: Error) => {
        host.textContent = `This output cannot be shown: ${message}`;
      });
    }),
  );
  // The sanitiser renames ids, but links to a section need them.
  for (const target of main.querySelectorAll<HTMLElement>('.text [data-jupyter-id]'))
    target.id = target.dataset.jupyterId!;
  // Without a Jupyter server to ask, rendermime takes every link for an outside one and opens a new tab.
  for (const link of main.querySelectorAll<HTMLAnchorElement>('.text a[href]'))
    if (!URL.canParse(link.getAttribute('href')!)) link.target = '_self';
  main.ariaBusy = 'false';
  main.querySelector(`[id="${CSS.escape(decoded(location.hash.slice(1)))}"]`)?.scrollIntoView();
}

void showAll(document.querySelector('main')!, JSON.parse(document.getElementById(CONTENT_ID)!.textContent));

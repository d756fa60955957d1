/** The MIME extension for JupyterLab 4 and Notebook 7. Plotly is fetched with the first figure. */
import type { IRenderMime } from '@jupyterlab/rendermime-interfaces';
import { PLOTLY_RANK, plotlyRendererFactory } from './plotly/renderer';

const extension: IRenderMime.IExtension = {
  id: 'phasefield-plotly:renderer',
  description: 'Draws Plotly figures.',
  rendererFactory: plotlyRendererFactory(async () => (await import('plotly.js-dist-min')).default),
  rank: PLOTLY_RANK,
  dataType: 'json',
};

export default extension;

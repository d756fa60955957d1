/** The MIME extension for JupyterLab 4 and Notebook 7. Plotly is fetched with the first figure. */
import type { IRenderMime } from '@jupyterlab/rendermime-interfaces';
import { PLOTLY_RANK, plotlyRendererFactory } from './plotly/renderer';
import { scriptLoader } from './plotly/script';

/** The address of the extension's static folder, and the name of Plotly in it. Both come from the build. */
declare const __webpack_public_path__: string;
declare const PLOTLY_FILE: string;

const extension: IRenderMime.IExtension = {
  id: 'phasefield-plotly:renderer',
  description: 'Draws Plotly figures.',
  rendererFactory: plotlyRendererFactory(scriptLoader(__webpack_public_path__ + PLOTLY_FILE)),
  rank: PLOTLY_RANK,
  dataType: 'json',
};

export default extension;

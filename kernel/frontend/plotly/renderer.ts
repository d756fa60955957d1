/** The Plotly renderer for @jupyterlab/rendermime: in JupyterLab, Notebook 7 and exported pages. */
import type { IRenderMime } from '@jupyterlab/rendermime-interfaces';
import { Widget } from '@lumino/widgets';
import { PLOTLY_MIME } from '../../export/content';
import { type PlotlyLoader, PlotlyView } from './view';

class RenderedPlotly extends Widget implements IRenderMime.IRenderer {
  private view?: PlotlyView;

  constructor(private readonly load: PlotlyLoader) {
    super();
  }

  async renderModel(model: IRenderMime.IMimeModel): Promise<void> {
    this.view?.dispose();
    this.view = new PlotlyView(this.node, model.data, this.load);
  }

  override dispose(): void {
    this.view?.dispose();
    super.dispose();
  }
}

/** The lowest rank wins, so that the live figure is preferred to the PNG beside it. */
export const PLOTLY_RANK = 0;

export function plotlyRendererFactory(load: PlotlyLoader): IRenderMime.IRendererFactory {
  // Safe in untrusted notebooks: a figure is data, and Plotly allows only a few formatting tags in its text.
  return { safe: true, mimeTypes: [PLOTLY_MIME], createRenderer: () => new RenderedPlotly(load) };
}

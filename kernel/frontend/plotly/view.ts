/** A Plotly figure in a page. Every front end draws with this, and differs only in how it finds Plotly. */
import type * as Plotly from 'plotly.js-dist-min';
import { PLOTLY_MIME } from '../../export/content';

export type PlotlyLibrary = typeof Plotly;
export type PlotlyLoader = () => Promise<PlotlyLibrary>;

interface Figure {
  data: Plotly.Data[];
  layout?: Partial<Plotly.Layout>;
  config?: Partial<Plotly.Config>;
  frames?: Plotly.Frame[];
}

/** Plotly's own default. Without some height a figure collapses to one line. */
const DEFAULT_HEIGHT = 450;

/**
 * Shows an output's static image, if it has one, until it scrolls into view, and from then on the live figure.
 * So a long notebook opens quickly, prints whole, and is never measured while detached or hidden.
 */
export class PlotlyView {
  private readonly figure: Figure;
  private readonly plot = document.createElement('div');
  private readonly still = document.createElement('img');
  private readonly visibility = new IntersectionObserver(
    (entries) => {
      const isNear = entries.at(-1)!.isIntersecting;
      this.work = this.work.then(() => (isNear ? this.draw() : this.rest()));
    },
    { rootMargin: '400px' },
  );
  private readonly size = new ResizeObserver(() => this.fit());
  /** Set while the figure is live. */
  private plotly?: PlotlyLibrary;
  private work = Promise.resolve();
  private disposed = false;

  constructor(
    private readonly node: HTMLElement,
    bundle: Readonly<Record<string, unknown>>,
    private readonly load: PlotlyLoader,
  ) {
    // Plotly writes into what it is given, which must not reach the saved notebook.
    this.figure = structuredClone(bundle[PLOTLY_MIME]) as Figure;
    const height = this.figure.layout?.height ?? DEFAULT_HEIGHT;
    this.figure.layout = { ...this.figure.layout, height };
    node.classList.add('phasefield-figure');
    Object.assign(node.style, { minHeight: `${height}px`, overflow: 'auto hidden' });
    node.replaceChildren(this.plot);
    if (bundle['image/png']) {
      this.still.src = `data:image/png;base64,${bundle['image/png']}`;
      this.still.alt = String(bundle['text/plain'] ?? '');
      this.still.style.cssText = `display:block;max-width:100%;max-height:${height}px`;
      node.append(this.still);
    }
    this.visibility.observe(node);
  }

  /** Frees the figure's memory and WebGL context. */
  dispose(): void {
    this.disposed = true;
    this.visibility.disconnect();
    this.size.disconnect();
    this.plotly?.purge(this.plot);
  }

  private async draw(): Promise<void> {
    if (this.plotly) return;
    try {
      const plotly = await this.load();
      if (this.disposed) return;
      this.plotly = plotly;
      this.node.replaceChildren(this.plot);
      this.plot.replaceChildren();
      // Only the form that takes a whole figure loads its frames, and the declarations omit that form.
      await plotly.newPlot(this.plot, this.figure as never);
      if (!this.disposed) this.size.observe(this.node);
    } catch (error) {
      this.plot.textContent = `The interactive figure could not be drawn: ${String(error)}`;
      if (this.still.src) this.node.append(this.still);
    }
  }

  /** Browsers allow a page about 16 WebGL contexts, so a 3D figure gives its own back when out of sight. */
  private rest(): void {
    if (!this.plotly || !this.figure.layout?.scene) return;
    this.size.disconnect();
    this.plotly.purge(this.plot);
    this.plotly = undefined;
    if (this.still.src) this.node.replaceChildren(this.still);
  }

  private fit(): void {
    const { width } = this.figure.layout ?? {};
    if (width === undefined && this.node.clientWidth > 0)
      void this.plotly?.relayout(this.plot, { autosize: true });
  }
}

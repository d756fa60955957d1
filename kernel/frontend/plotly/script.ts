/** Plotly's own bundle is loaded as a plain script, and announces itself as a global. */
import type { PlotlyLibrary, PlotlyLoader } from './view';

export function globalPlotly(): PlotlyLibrary {
  return (window as unknown as { Plotly: PlotlyLibrary }).Plotly;
}

/** Fetches Plotly from `url` when it is first wanted, and again only if that failed. */
export function scriptLoader(url: string): PlotlyLoader {
  let loading: Promise<PlotlyLibrary> | undefined;
  return () =>
    (loading ??= new Promise((resolve, reject) => {
      const script = document.createElement('script');
      script.src = url;
      script.onload = () => resolve(globalPlotly());
      script.onerror = () => {
        loading = undefined;
        reject(new Error(`${url} did not load.`));
      };
      document.head.append(script);
    }));
}

/** A figure as a web page that needs no other file and no network. */
import { readPlotlyScript } from '../support/node';
import type { PlotlyFigure } from './plotly';
import { escapeHtml, oneLine } from './text';

export function toHtml(figure: PlotlyFigure, title: string, description: string): string {
  // Neither the figure's text nor Plotly's own may end the script element or open a comment in it.
  const json = JSON.stringify(figure).replaceAll('<', '\\u003c');
  const plotly = readPlotlyScript().replace(/<(?=\/script|!--)/gi, '\\x3c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(oneLine(title))}</title>
<link rel="icon" href="data:,">
</head>
<body>
<div id="figure" role="figure" aria-label="${escapeHtml(description)}" style="width: fit-content; margin: 1em auto"></div>
<script>${plotly}</script>
<script>Plotly.newPlot('figure', ${json});</script>
</body>
</html>
`;
}

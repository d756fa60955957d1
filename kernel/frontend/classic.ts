/** kernel.js: classic Notebook loads this AMD module from the kernelspec's folder, and calls its `onload`. */
import { PLOTLY_MIME } from '../export/content';
import { scriptLoader } from './plotly/script';
import { type PlotlyLoader, PlotlyView } from './plotly/view';

type Bundle = Record<string, unknown>;

/** What we use of jQuery, RequireJS and Notebook 6, which come without types. */
interface Selection extends ArrayLike<HTMLElement> {
  append(child: Selection): void;
  on(event: string, handler: () => void): void;
}
interface OutputArea {
  outputs: { data?: Bundle }[];
  create_output_subarea(metadata: unknown, classes: string, mime: string): Selection;
  append_mime_type(output: { data: Bundle }, ...rest: unknown[]): Selection | null;
  register_mime_type(mime: string, append: unknown, options: { safe: boolean; index: number }): void;
}
interface Cell {
  output_area?: OutputArea;
}
interface Notebook {
  get_cells(): Cell[];
  render_cell_output(cell: Cell): void;
  dirty: boolean;
  set_dirty(dirty: boolean): void;
}
declare function define(names: string[], factory: (...modules: never[]) => unknown): void;

function register(area: OutputArea, load: PlotlyLoader): void {
  // A renderer is handed only its own part of an output. Note the whole, for the static image in it.
  let bundle: Bundle;
  const appendOutput = area.append_mime_type;
  area.append_mime_type = function (output, ...rest) {
    bundle = output.data;
    return appendOutput.call(this, output, ...rest);
  };

  function append(this: OutputArea, _figure: unknown, metadata: unknown, parent: Selection): Selection {
    const subarea = this.create_output_subarea(metadata, 'output_plotly', PLOTLY_MIME);
    const view = new PlotlyView(subarea[0].appendChild(document.createElement('div')), bundle, load);
    subarea.on('remove', () => view.dispose());
    parent.append(subarea);
    return subarea;
  }
  area.register_mime_type(PLOTLY_MIME, append, { safe: true, index: 0 });
}

/** Saved outputs may have been shown before this module arrived. */
function redrawFigures(notebook: Notebook): void {
  const { dirty } = notebook;
  for (const cell of notebook.get_cells()) {
    if (cell.output_area?.outputs.some(({ data }) => data?.[PLOTLY_MIME])) notebook.render_cell_output(cell);
  }
  notebook.set_dirty(dirty);
}

define(['module', 'base/js/namespace', 'notebook/js/outputarea'], (
  self: { uri: string },
  jupyter: { notebook: Notebook },
  outputs: { OutputArea: { prototype: OutputArea } },
) => {
  const load = scriptLoader(new URL('plotly.min.js', new URL(self.uri, location.href)).href);
  return {
    onload(): void {
      register(outputs.OutputArea.prototype, load);
      redrawFigures(jupyter.notebook);
    },
  };
});

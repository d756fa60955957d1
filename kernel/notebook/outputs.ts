/** Turns what a cell emits into the outputs that a notebook stores. */
import { PLOTLY_MIME } from '../export/content';
import type { OutputMessage } from '../cells/output';
import type { MimeBundle, Output } from './format';

const MOST_PLOTLY_BYTES = 30_000;

type Shown = Extract<Output, { output_type: 'display_data' }>;

/** Gathers outputs over a whole notebook, since a cell may update the display of an earlier one. */
export class OutputCollector {
  private readonly displays = new Map<string, Shown[]>();

  add(outputs: Output[], { type, content }: OutputMessage): void {
    if (type === 'clear_output') {
      outputs.length = 0;
      return;
    }
    if (type === 'stream') {
      const last = outputs.at(-1);
      if (last?.output_type === 'stream' && last.name === content.name) last.text += content.text;
      else outputs.push({ output_type: 'stream', ...content });
      return;
    }
    const { data, metadata, transient } = content;
    const id = transient?.display_id;
    const earlier = (id && this.displays.get(id)) || [];
    for (const output of earlier) Object.assign(output, { data, metadata });
    if (type === 'update_display_data') return;
    const output: Shown = { output_type: 'display_data', data, metadata };
    outputs.push(output);
    if (id) this.displays.set(id, [...earlier, output]);
  }
}

/** Leaves out the Plotly data of a figure if it is large and the figure has a static image. */
export function withoutLargePlotly(bundle: MimeBundle): MimeBundle {
  const { [PLOTLY_MIME]: figure, ...rest } = bundle;
  const hasImage = Object.keys(rest).some((type) => type.startsWith('image/'));
  return figure && hasImage && Buffer.byteLength(JSON.stringify(figure)) >= MOST_PLOTLY_BYTES ? rest : bundle;
}

/** The progress bar of a live notebook, in plain HTML so that no front end needs an extension for it. */
import { escapeHtml } from '../../src/display/text';
import type { ProgressBar } from '../../src/support/host';
import { progressLine, progressText } from '../../src/support/progress-text';
import type { MimeBundle } from '../notebook/format';
import type { CellOutput } from './cell-output';

function imageTag(bundle: MimeBundle): string {
  const png = bundle['image/png'];
  if (typeof png !== 'string') return '';
  return `<img alt="The present state" style="max-width:100%" src="data:image/png;base64,${escapeHtml(png)}">`;
}

/** `beforeUpdate` may throw, to stop the run. */
export function progressDisplay(output: CellOutput, beforeUpdate: () => void): ProgressBar {
  const display = output.passingDisplay();
  return {
    update(progress, secondsLeft) {
      beforeUpdate();
      const image = progress.picture ? imageTag(progress.picture()) : '';
      const bar = `<progress max="1" value="${progress.fraction.toFixed(4)}" style="width:16em;margin-right:1em;vertical-align:middle"></progress>`;
      const words = escapeHtml(progressText(progress, secondsLeft));
      display.show({
        'text/html': `<div style="font-variant-numeric:tabular-nums">${bar}${words}</div>${image}`,
        'text/plain': progressLine(progress, secondsLeft),
      });
    },
    close: display.remove,
  };
}

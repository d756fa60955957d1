/** Progress in words, the same in a terminal and a notebook. */
import type { Progress } from './host';

const BAR_WIDTH = 16;

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 2e5 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.round(seconds / 86400)} days`;
}

/** Such as `12%, t = 12.5 of 100, 830 steps/s, 9 s left`. */
export function progressText({ fraction, detail }: Progress, secondsLeft: number): string {
  const left = Number.isFinite(secondsLeft) ? `, ${duration(secondsLeft)} left` : '';
  return `${Math.floor(100 * fraction)}%, ${detail}${left}`;
}

/** `progressText` behind a bar made of characters. */
export function progressLine(progress: Progress, secondsLeft: number): string {
  const filled = Math.round(BAR_WIDTH * Math.min(1, Math.max(0, progress.fraction)));
  return `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${progressText(progress, secondsLeft)}`;
}

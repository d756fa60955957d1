/** How many panels stand in a row, and how large each is. */

export interface Size {
  width: number;
  height: number;
}

/** Width over height of a panel that may have any shape. */
const FREE_ASPECT = 1.45;

/** A box is stretched rather than drawn thinner than this. */
const THINNEST = 16;

/** The number of columns that suits panels of these aspects, with rows about equally full. */
export function defaultColumns(aspects: (number | undefined)[], hasOwnBars: boolean): number {
  const count = aspects.length;
  const widest = Math.max(...aspects.map((aspect) => aspect ?? FREE_ASPECT));
  let most = 4;
  if (widest >= 3.5) most = count > 6 && widest < 6 ? 2 : 1;
  else if (widest >= 1.4) most = count === 3 || count > 8 || (count > 4 && widest < 1.9) ? 3 : 2;
  else if (widest <= 0.55) most = 8;
  else if (count === 9) most = 3;
  else if (count > 12) most = 5;
  if (hasOwnBars) most = Math.min(most, widest <= 0.55 ? 5 : 3);
  if (most === 3 && aspects.includes(undefined)) most = count === 3 ? 3 : 2;
  return Math.ceil(count / Math.ceil(count / most));
}

/** The sizes of panels, `columns` to a row, whose widths in a row add up to at most `room`. */
export function panelSizes(aspects: (number | undefined)[], columns: number, room: number): Size[] {
  const weights = Array.from({ length: columns }, (_, column) => {
    const inColumn = aspects.filter((_, index) => index % columns === column);
    return Math.max(...inColumn.map((aspect) => aspect ?? FREE_ASPECT));
  });
  // Beside others, a very wide panel may not take all the room.
  const narrowest = Math.max(1, Math.min(...weights));
  const shares = weights.map((weight) => Math.min(weight, 2 * narrowest));
  const total = shares.reduce((a, b) => a + b);
  const rows = Math.ceil(aspects.length / columns);
  const tallest = (rows > 1 ? 250 : 340) * (Math.max(...weights) < 0.7 ? 1.3 : 1);
  const unit = Math.min(tallest, Math.max(room, 40 * columns) / total);
  return aspects.map((aspect, index) => {
    const width = unit * shares[index % columns];
    const size =
      aspect === undefined
        ? { width: columns === 1 ? Math.max(width, 500) : width, height: Math.max(unit, 190) }
        : { width: Math.min(width, tallest * aspect), height: Math.min(tallest, width / aspect) };
    return {
      width: Math.round(Math.max(THINNEST, size.width)),
      height: Math.round(Math.max(THINNEST, size.height)),
    };
  });
}

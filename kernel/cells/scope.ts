import type { Share } from './compiler';

/** The variables that cells have in common. A plain object holds them, since tslab's Proxy makes loops crawl. */
export class Scope {
  readonly variables: Record<string, unknown> = {};

  /** Makes room for a cell's declarations. The function returned brings back what they replaced. */
  declare(names: readonly string[]): () => void {
    const replaced = names.map((name) => Object.getOwnPropertyDescriptor(this.variables, name));
    const blank = { value: undefined, writable: true, configurable: true };
    for (const name of names) Object.defineProperty(this.variables, name, blank);
    return () =>
      names.forEach((name, i) => Object.defineProperty(this.variables, name, replaced[i] ?? blank));
  }

  /** Ties a variable to its own cell's `let`, so that the functions of that cell see later assignments. */
  readonly share: Share = (name, get, set) => {
    Object.defineProperty(this.variables, name, { get, set, configurable: true });
  };

  /** Removes a variable and returns its value. */
  take(name: string): unknown {
    const value = this.variables[name];
    delete this.variables[name];
    return value;
  }
}

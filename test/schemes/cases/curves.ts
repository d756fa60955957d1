import { model } from '../../../src';
import type { Cases } from '../suite';

export const cases: Cases = {
  sharpDewetting() {
    const base = model.sharpDewetting({ anisotropy: 0.03, contactLineMobility: 2 }).grid({ n: 40 });
    const arch = (s: number, ripple: number) => {
      const radius = 1 + 0.1 * Math.cos(3 * Math.PI * s) + ripple * Math.sin(1000 * s);
      return [-radius * Math.cos(Math.PI * s), radius * Math.sin(Math.PI * s)];
    };
    return { smooth: base.initial((s) => arch(s, 0)), rough: base.initial((s) => arch(s, 0.03)), dt: 0.002 };
  },
};

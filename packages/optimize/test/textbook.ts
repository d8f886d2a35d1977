// The linear programs as the papers write them, with a variable for every scenario or step. They share no code with the solvers.
import type { AllocationOptions, ScenarioMatrix } from '../src/index.js';
import { loadHighs } from '../src/solvers/highs.js';

const highs = await loadHighs({});

const term = (size: number, name: string): string => `${size < 0 ? '-' : '+'} ${Math.abs(size)} ${name}`;

/** The least objective, or null where the constraints cannot hold. */
export function textbookOptimum(matrix: ScenarioMatrix, options: AllocationOptions): number | null {
  const { names, gains, steps = 1 } = matrix;
  const {
    level = 0.95,
    minWeight = 0,
    maxWeight,
    groups = [],
    minReturn,
    held,
    cost = 0,
    maxTurnover,
  } = options;
  const count = gains.length / steps / names.length;
  const p = Array.from({ length: count }, (_, s) => matrix.probabilities?.[s] ?? 1 / count);
  const weighted = (sizeOf: (name: string, i: number) => number): string =>
    names.map((name, i) => term(sizeOf(name, i), name)).join(' ');
  const gain = (s: number, t: number, sign = 1): string =>
    weighted((_, i) => sign * gains[(s * steps + t) * names.length + i]);
  const own = (
    value: number | Readonly<Record<string, number>> | undefined,
    name: string,
  ): number | undefined => (typeof value === 'object' ? value[name] : value);
  const [objective, rows] = [[] as string[], [`${weighted(() => 1)} = 1`]];
  const bounds = names.map(
    (name) => `${own(minWeight, name) ?? 0} <= ${name} <= ${own(maxWeight, name) ?? 'inf'}`,
  );
  if (options.objective === 'drawdown') {
    for (let s = 0; s < count; s++) {
      for (let t = 0; t < steps; t++) {
        objective.push(term(p[s] / steps, `d${s}_${t}`));
        rows.push(`m${s}_${t} - d${s}_${t} ${gain(s, t, -1)} = 0`);
        if (t > 0) rows.push(`m${s}_${t} - m${s}_${t - 1} >= 0`);
      }
    }
  } else {
    objective.push('+ threshold');
    bounds.push('threshold free');
    for (let s = 0; s < count; s++) {
      objective.push(term(p[s] / (1 - level), `u${s}`));
      rows.push(`u${s} + threshold ${gain(s, steps - 1)} >= 0`);
    }
  }
  for (const { members, min, max } of groups) {
    const total = weighted((name) =>
      Array.isArray(members)
        ? Number(members.includes(name))
        : ((members as Record<string, number>)[name] ?? 0),
    );
    if (min !== undefined) rows.push(`${total} >= ${min}`);
    if (max !== undefined) rows.push(`${total} <= ${max}`);
  }
  const meanOf = (i: number): number =>
    p.reduce((sum, one, s) => sum + one * gains[((s + 1) * steps - 1) * names.length + i], 0);
  if (minReturn !== undefined) rows.push(`${weighted((_, i) => meanOf(i))} >= ${minReturn}`);
  for (const name of held ? names : []) {
    objective.push(term(own(cost, name) ?? 0, `t${name}`));
    rows.push(`t${name} - ${name} >= ${-(held?.[name] ?? 0)}`, `t${name} + ${name} >= ${held?.[name] ?? 0}`);
  }
  if (maxTurnover !== undefined)
    rows.push(`${names.map((name) => `+ t${name}`).join(' ')} <= ${maxTurnover}`);
  const text = ['Minimize', objective.join(' '), 'Subject To', ...rows, 'Bounds', ...bounds, 'End'].join(
    '\n',
  );
  const { Status, ObjectiveValue } = highs.solve(text, {
    output_flag: false,
    primal_feasibility_tolerance: 1e-9,
    dual_feasibility_tolerance: 1e-9,
  });
  return Status === 'Optimal' ? ObjectiveValue : null;
}

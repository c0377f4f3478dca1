import { methods, type StepMethod, type Takes } from '../methods.ts';
import type { Contract } from '../run/contract.ts';
import { runScripts } from '../run/run-script.ts';
import { keysIn, lastStep, type Script } from '../steps/step.ts';

/** The reads that answer wrongly in place of a script's last step, at the keys around it. */
export async function witnessesOf(
  contract: Contract,
  script: Script,
  hangMilliseconds: number,
): Promise<StepMethod[]> {
  const last = lastStep(script);
  const keys = [...new Set(script.steps.flatMap(keysIn).reverse())].slice(0, 40);
  const { gt, gte, lt, lte } = Object(methods[last.method].takes === 'bounds' && last.args[0]);
  const same = Object.entries({ gt, gte, lt, lte }).filter(([, key]) => key !== undefined);
  const each = keys.flatMap((key) => [{ gt: key }, { gte: key }, { lt: key }, { lte: key }]);
  const argumentLists: Partial<Record<Takes, unknown[][]>> = {
    key: keys.map((key) => [key]),
    index: [[-1], ...keys.map((_, i) => [i])],
    bounds: [Object.fromEntries(same), ...each].map((bounds) => [bounds]),
  };
  const wrong: StepMethod[] = [];
  for (const method of contract.standard.offered) {
    const { takes, writes } = methods[method];
    if (writes || !contract.methods.has(method)) continue;
    const reads = (argumentLists[takes] ?? [[]]).map((args) => ({ method, map: last.map, args }));
    const probe = { ...script, steps: [...script.steps.slice(0, -1), ...reads] };
    const finding = await runScripts([{ contract, script: probe }], hangMilliseconds);
    if (finding && lastStep(finding.script).method === method) wrong.push(method);
  }
  return wrong;
}

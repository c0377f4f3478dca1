import { methods, type StepMethod } from '../methods.ts';
import type { Contract } from '../run/contract.ts';
import { keysIn, lastStep, type Script } from '../steps/step.ts';

/** For each read, the script with its last step replaced by that read of the keys around it. */
export function witnessScripts(
  contract: Contract,
  script: Script,
): { method: StepMethod; probe: Script }[] {
  const { map } = lastStep(script);
  const keys = [...new Set(script.steps.flatMap(keysIn).reverse())].slice(0, 40);
  const argumentLists = (method: StepMethod): unknown[][] => {
    switch (methods[method].takes) {
      case 'key':
        return keys.map((key) => [key]);
      case 'index':
        return [[-1], ...keys.map((_, i) => [i])];
      case 'bounds': {
        const last = lastStep(script);
        const { gt, gte, lt, lte } = Object(
          methods[last.method].takes === 'bounds' && last.args[0],
        );
        const same = Object.entries({ gt, gte, lt, lte }).filter(([, key]) => key !== undefined);
        const each = keys.flatMap((key) => [{ gt: key }, { gte: key }, { lt: key }, { lte: key }]);
        return [Object.fromEntries(same), ...each].map((bounds) => [bounds]);
      }
      default:
        return [[]];
    }
  };
  return contract.offered
    .filter((method) => contract.methods.has(method) && !methods[method].writes)
    .map((method) => {
      const reads = argumentLists(method).map((args) => ({ method, map, args }));
      return { method, probe: { ...script, steps: [...script.steps.slice(0, -1), ...reads] } };
    });
}

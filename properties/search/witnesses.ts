import type { Subject } from '../run/subject.ts';
import { keysIn, lastStep, type Script, type StepMethod, signatures } from '../steps/step.ts';

/** For each read, the script with its last step replaced by that read of the keys around it. */
export function witnessScripts(
  subject: Subject,
  script: Script,
): { method: StepMethod; probe: Script }[] {
  const { map } = lastStep(script);
  const keys = [...new Set(script.steps.flatMap(keysIn).reverse())].slice(0, 40);
  const argumentLists = (method: StepMethod): unknown[][] => {
    switch (signatures[method].takes) {
      case 'key':
        return keys.map((key) => [key]);
      case 'index':
        return [[-1], ...keys.map((_, i) => [i])];
      case 'bounds': {
        const last = lastStep(script);
        const { gt, gte, lt, lte } = Object(
          signatures[last.method].takes === 'bounds' && last.args[0],
        );
        const same = Object.entries({ gt, gte, lt, lte }).filter(([, key]) => key !== undefined);
        const each = keys.flatMap((key) => [{ gt: key }, { gte: key }, { lt: key }, { lte: key }]);
        return [Object.fromEntries(same), ...each].map((bounds) => [bounds]);
      }
      default:
        return [[]];
    }
  };
  return subject.offered
    .filter((method) => subject.methods.has(method) && !signatures[method].writes)
    .map((method) => {
      const reads = argumentLists(method).map((args) => ({ method, map, args }));
      return { method, probe: { ...script, steps: [...script.steps.slice(0, -1), ...reads] } };
    });
}

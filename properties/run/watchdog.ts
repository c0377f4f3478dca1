import { createContext, Script } from 'node:vm';

const context = createContext({ work: undefined });
const callWork = new Script('work()');

/**
 * Runs `work`, and stops it after `milliseconds`, even in a loop that never yields.
 * `starved` means that it was stopped before a busy machine had given it a fair share of that time.
 */
export function withTimeLimit(
  work: () => void,
  milliseconds: number,
): 'done' | 'stopped' | 'starved' {
  const before = process.cpuUsage();
  context.work = work;
  try {
    callWork.runInContext(context, { timeout: Math.ceil(milliseconds) });
    return 'done';
  } catch (error) {
    if (Object(error).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 < milliseconds / 4 ? 'starved' : 'stopped';
  } finally {
    context.work = undefined;
  }
}

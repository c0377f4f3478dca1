import { SingleBar } from 'cli-progress';
import { atExit } from '../support/cleanup.ts';
import { visible } from '../support/visible.ts';
import { tell } from './output.ts';

interface Progress {
  /** `fraction` runs from 0 to 1; `doing` names the work in hand. */
  update(fraction: number, doing: string): void;
  stop(): void;
}

/** Does the work under a bar on stderr. Where that is no terminal, a plain line for each quarter of it. */
export function withProgress<T>(title: string, work: (update: Progress['update']) => Promise<T>) {
  const isLive = process.stderr.isTTY && process.env.TERM !== 'dumb';
  const { update, stop } = isLive ? bar(title) : lines(title);
  return work(update).finally(stop);
}

function bar(title: string): Progress {
  const shown = new SingleBar({
    format: `${title} [{bar}] {percentage}% {doing}`,
    barsize: 24,
    linewrap: true,
    clearOnComplete: true,
    gracefulExit: false,
  });
  shown.start(1, 0, { doing: '' });
  const room = Math.max(0, (process.stderr.columns || 80) - title.length - 34);
  return {
    update: (fraction, doing) => shown.update(fraction, { doing: visible(doing).slice(0, room) }),
    stop: atExit(() => shown.stop()),
  };
}

function lines(title: string): Progress {
  let printed = -1;
  return {
    update(fraction, doing) {
      const quarter = Math.min(3, Math.floor(fraction * 4));
      if (quarter <= printed) return;
      printed = quarter;
      tell(`${title} ${Math.round(fraction * 100)}% ${doing}`);
    },
    stop() {},
  };
}

/** Shows what a map threw while it was timed, once for each map. No report holds it: it may quote a key. */
export function throwTeller(): (candidate: string, workload: string, message: string) => void {
  const told = new Set<string>();
  return (candidate, workload, message) => {
    if (!told.has(candidate)) tell(`${candidate} threw in ${workload}: ${message.slice(0, 500)}`);
    told.add(candidate);
  };
}

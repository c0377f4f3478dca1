import type { PlainKey, Row } from '../plain-map.ts';
import { structure } from './structure.ts';

const faults = {
  'a delete leaves the spans of the highest levels': 0,
  'deleting a tall node leaves the back link of the next': 0,
  'clear keeps the highest links of the head': 0,
  'the finger stays on a node that was deleted and set again': 0,
};

interface Tower {
  row: Row;
  next: (Tower | undefined)[];
  /** How many places each link skips. */
  spans: number[];
  back?: Tower;
}

const levels = 10;

/** A skip list with positions, back links, and a finger on the last node that was read. */
function skipList(fault: keyof typeof faults | undefined) {
  const head: Tower = { row: [0, 0], next: [], spans: Array(levels).fill(1) };
  let finger: Tower | undefined;

  /** On each level, the last tower before `key` and its position. */
  function pathTo(key: PlainKey): [Tower, number][] {
    const path: [Tower, number][] = [];
    for (let [level, tower, place] = [levels - 1, head, 0]; level >= 0; level--) {
      for (let next = tower.next[level]; next && next.row[0] < key; next = tower.next[level]) {
        [place, tower] = [place + tower.spans[level], next];
      }
      path[level] = [tower, place];
    }
    return path;
  }

  function find(key: PlainKey, path = pathTo(key)): Tower | undefined {
    const tower = path[0][0].next[0];
    return tower?.row[0] === key ? tower : undefined;
  }

  return {
    has: (key: PlainKey) => find(key) !== undefined,
    rank: (key: PlainKey) => pathTo(key)[0][1],
    get(key: PlainKey): unknown {
      const found = find(key);
      if (found && finger?.row[0] !== key) finger = found;
      return found && finger?.row[1];
    },
    lower(key: PlainKey): unknown {
      const [before] = pathTo(key)[0];
      const tower = before.next[0]?.back ?? before;
      return tower === head ? undefined : [...tower.row];
    },
    clear(): void {
      const cleared = fault === 'clear keeps the highest links of the head' ? 3 : levels;
      head.next.fill(undefined, 0, cleared);
      head.spans.fill(1);
      finger = undefined;
    },
    set(key: PlainKey, value: unknown): void {
      const path = pathTo(key);
      const tower = find(key, path) ?? { row: [key, value], next: [], spans: [], back: path[0][0] };
      tower.row = [key, value];
      if (tower.spans.length > 0) return;
      const height = 1 - Math.log(Math.random()) / Math.log(4);
      path.forEach(([before, place], level) => {
        before.spans[level]++;
        if (level + 1 > height) return;
        const distance = path[0][1] + 1 - place;
        tower.next[level] = before.next[level];
        tower.spans[level] = before.spans[level] - distance;
        [before.next[level], before.spans[level]] = [tower, distance];
      });
      if (tower.next[0]) tower.next[0].back = tower;
    },
    delete(key: PlainKey): boolean {
      const path = pathTo(key);
      const tower = find(key, path);
      if (!tower) return false;
      const counted = fault === 'a delete leaves the spans of the highest levels' ? 5 : levels;
      path.forEach(([before], level) => {
        before.spans[level] += (tower.spans[level] ?? 0) - Number(level < counted);
        if (before.next[level] === tower) before.next[level] = tower.next[level];
      });
      const isTall = tower.spans.length > 4;
      const forgets = isTall && fault === 'deleting a tall node leaves the back link of the next';
      if (tower.next[0] && !forgets) tower.next[0].back = tower.back;
      if (fault !== 'the finger stays on a node that was deleted and set again') finger = undefined;
      return true;
    },
  };
}

export default structure('skip list', faults, (fault) => ({
  keyTypes: ['string', 'number'],
  create: () => skipList(fault),
}));

// Linux hands out its scattered free pages before its runs of adjacent ones. In a virtual machine,
// a large map on scattered pages is up to a quarter slower for as long as it lives, since each
// address takes longer to translate. Whichever process starts first would draw that lot.

import { readFileSync } from 'node:fs';
import { memoryForRounds } from './memory.ts';

const pageBytes = 4096;
/** Runs of 1, 2, 4 and 8 pages count as scattered. Longer ones time alike. */
const scatteredOrders = 4;

const mostBytes = Math.floor(Math.min(2 ** 28, memoryForRounds() / 32));
/** A smaller map lies on so few pages that their translations stay cached. */
const largeMap = 50_000;

const held: Uint8Array[] = [];

/** Takes those pages and never uses them, so that what is built next lies on adjacent ones. */
export function holdScatteredPages(keys: number): void {
  if (keys < largeMap) return;
  // V8 starts no collection on account of a shared buffer.
  const pages = new Uint8Array(new SharedArrayBuffer(Math.min(mostBytes, scatteredBytes())));
  for (let i = 0; i < pages.length; i += pageBytes) pages[i] = 1;
  held.push(pages);
}

function scatteredBytes(): number {
  try {
    const read = (name: string): string => readFileSync(`/proc/${name}`, 'utf8');
    return scatteredPages(read('buddyinfo'), read('zoneinfo')) * pageBytes;
  } catch {
    // Only Linux lists its pages.
    return 0;
  }
}

/**
 * @param buddyInfo counts each zone's free runs by length: `Node 0, zone Normal 449 1541 557 ...`
 * @param zoneInfo counts the pages that each core has freed lately, which it hands out first
 */
export function scatteredPages(buddyInfo: string, zoneInfo: string): number {
  const inShortRuns = buddyInfo
    .split('\n')
    .flatMap((line) =>
      line
        .split(/\s+/)
        .slice(4, 4 + scatteredOrders)
        .map((runs, order) => Number(runs) * 2 ** order),
    )
    .reduce((sum, pages) => sum + pages, 0);
  const byCore = Array.from(zoneInfo.matchAll(/count: +(\d+)/g), ([, pages]) => Number(pages));
  return inShortRuns + Math.max(0, ...byCore);
}

import stringWidth from 'string-width';

export interface Pixel {
  x: number;
  y: number;
}

export interface Box extends Pixel {
  width: number;
  height: number;
}

export const lineHeight = 15;

/** No font can be measured here, so this allows for a wide one. */
export function labelWidth(text: string): number {
  return stringWidth(text) * 6.9;
}

/** Heights as near the wanted ones as can be, in the same order, a line apart and within bounds. */
export function spreadOut(wanted: readonly number[], top: number, bottom: number): number[] {
  const order = wanted.map((_, i) => i).sort((a, b) => wanted[a] - wanted[b]);
  // Labels that would touch form a stack, centred on where they wish to be.
  const stacks: number[][] = [];
  const topOf = (stack: number[]): number => {
    const centred = stack.reduce((sum, i, n) => sum + wanted[i] - n * lineHeight, 0) / stack.length;
    return Math.max(top, Math.min(centred, bottom - (stack.length - 1) * lineHeight));
  };
  for (const i of order) {
    let stack = [i];
    for (let above = stacks.at(-1); above; above = stacks.at(-1)) {
      if (topOf(above) + above.length * lineHeight <= topOf(stack)) break;
      stack = [...above, ...stack];
      stacks.pop();
    }
    stacks.push(stack);
  }
  const heights: number[] = [];
  for (const stack of stacks)
    for (const [n, i] of stack.entries()) heights[i] = topOf(stack) + n * lineHeight;
  return heights;
}

/** For each point, the nearest box for its label that covers no point and no earlier label. */
export function placeBeside(points: readonly (Pixel & { text: string })[], frame: Box): Box[] {
  const taken: Box[] = points.map(({ x, y }) => ({ x: x - 7, y: y - 7, width: 14, height: 14 }));
  return points.map((point) => {
    const inFrame = spotsAround(point, labelWidth(point.text)).map((box) => keptIn(frame, box));
    const spot = inFrame.find((box) => !taken.some((other) => overlap(box, other))) ?? inFrame[0];
    taken.push(spot);
    return spot;
  });
}

function spotsAround({ x, y }: Pixel, width: number): Box[] {
  const box = (left: number, middle: number): Box => ({
    x: left,
    y: middle - lineHeight / 2,
    width,
    height: lineHeight,
  });
  const steps = Array.from({ length: 40 }, (_, i) => Math.ceil(i / 2) * (i % 2 ? -1 : 1));
  return steps.flatMap((step) => {
    const middle = y + (step * lineHeight) / 2;
    const gap = Math.abs(step) > 1 ? 18 : 10;
    return [box(x + gap, middle), box(x - gap - width, middle), box(x - width / 2, middle)];
  });
}

function keptIn(frame: Box, box: Box): Box {
  return {
    ...box,
    x: Math.max(frame.x, Math.min(box.x, frame.x + frame.width - box.width)),
    y: Math.max(frame.y, Math.min(box.y, frame.y + frame.height - box.height)),
  };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

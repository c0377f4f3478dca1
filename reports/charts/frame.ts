import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { visible } from '../../support/visible.ts';
import { shortened } from '../text/terminal.ts';
import type { Box, Pixel } from './labels.ts';
import { type ChartSeries, classOf, outlineOf } from './series.ts';

export interface Axis {
  title: string;
  values: readonly number[];
  format(value: number): string;
  /** Room beyond the least and the greatest value, as a factor. */
  padding: number;
  /** The default is round values. */
  ticks?: number[];
}

/** Where a label is fixed, and by which part of it. */
export type Anchor = Pixel & { textAnchor: 'start' | 'middle' | 'end' };

/** Log-log axes. Marks are placed in pixels, so that labels can be kept apart before drawing. */
export class ChartFrame {
  readonly area: Box;
  private readonly size: { width: number; height: number };
  private readonly axes: { x: Axis; y: Axis };
  private readonly marks: Plot.Markish[] = [];
  private readonly x: Plot.Scale;
  private readonly y: Plot.Scale;

  constructor(size: ChartFrame['size'], marginRight: number, axes: ChartFrame['axes']) {
    this.size = size;
    this.axes = axes;
    const [x, y] = [54, 32];
    const area = { x, y, width: size.width - x - marginRight, height: size.height - y - 46 };
    this.area = area;
    this.x = Plot.scale({ x: logScale(axes.x, [x, x + area.width]) });
    this.y = Plot.scale({ y: logScale(axes.y, [y + area.height, y]) });
  }

  at(x: number, y: number): Pixel {
    return { x: this.x.apply(x), y: this.y.apply(y) };
  }

  /** A candidate with a fault is drawn dashed and hollow. */
  line(series: ChartSeries, points: readonly Pixel[]): void {
    const strokeDasharray = series.finding ? '5 4' : undefined;
    this.marks.push(Plot.line(points, { ...inPixels(series), strokeWidth: 1.75, strokeDasharray }));
  }

  leader(series: ChartSeries, points: readonly Pixel[]): void {
    this.marks.push(
      Plot.line(points, { ...inPixels(series), strokeWidth: 1, strokeDasharray: '1 3' }),
    );
  }

  symbols(series: ChartSeries, points: readonly Pixel[]): void {
    const draw = (path: CanvasPath): void => {
      for (const [i, [x, y]] of outlineOf(series.index).entries())
        path[i ? 'lineTo' : 'moveTo'](x, y);
      path.closePath();
    };
    const paint = series.finding ? { stroke: 'currentColor' } : { fill: 'currentColor' };
    this.marks.push(Plot.dot(points, { ...inPixels(series), ...paint, symbol: { draw } }));
  }

  label(series: ChartSeries, text: string, { textAnchor, ...at }: Anchor): void {
    const halo = { fill: 'currentColor', stroke: 'var(--paper)', strokeWidth: 4 };
    this.marks.push(
      Plot.text([at], { ...inPixels(series), ...halo, text: () => text, textAnchor }),
    );
  }

  /** The chart as an `svg` element that takes its colours from the page around it. */
  svg(): string {
    const { area, size } = this;
    const { x, y } = this.axes;
    const [xTicks, yTicks] = [ticksOf(x, area.width / 55), ticksOf(y, area.height / 40)];
    const quiet = { tickSize: 0, tickPadding: 8, labelArrow: false, className: 'axis' };
    const svg = Plot.plot({
      document: parseHTML('<html></html>').document,
      ...size,
      className: 'chart',
      marginLeft: area.x,
      marginTop: area.y,
      marginRight: size.width - area.x - area.width,
      marginBottom: size.height - area.y - area.height,
      x: logScale(x),
      y: logScale(y),
      marks: [
        Plot.gridX(xTicks),
        Plot.gridY(yTicks),
        Plot.axisX(xTicks, { ...quiet, text: tickText(x), label: x.title, labelAnchor: 'center' }),
        Plot.axisY(yTicks, { ...quiet, text: tickText(y), label: y.title }),
        ...this.marks,
      ],
    });
    svg.querySelector('style')?.remove();
    svg.setAttribute('font-size', '12');
    svg.setAttribute('aria-hidden', 'true');
    // The last digits of a logarithm may differ between machines, and a report must not.
    for (const element of svg.querySelectorAll('[d], [transform], line')) roundNumbers(element);
    return svg.outerHTML;
  }
}

/** A candidate's name in a chart. A cross marks a fault. */
export function labelOf({ name, finding }: ChartSeries, most: number): string {
  return shortened(visible(name), most) + (finding ? ' ✗' : '');
}

/** `1 µs` for `1.00 µs`: a tick is exact. */
function tickText({ format }: Axis): (tick: number) => string {
  return (tick) => format(tick).replace(/\.0+ /, ' ');
}

function inPixels({ index }: ChartSeries): Plot.LineOptions & Plot.DotOptions & Plot.TextOptions {
  return {
    x: { value: 'x', scale: null },
    y: { value: 'y', scale: null },
    className: classOf(index),
  };
}

function domainOf({ values, padding }: Axis): [number, number] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // Values that lie close together get a wider axis, so that it has ticks to read them by.
  const room = Math.max(padding, Math.sqrt((5 * least) / most));
  return [least / room, most * room];
}

function logScale(axis: Axis, range?: number[]): Plot.ScaleOptions {
  return { type: 'log', domain: domainOf(axis), range };
}

/** Round values: 1, 2 and 5 in each power of ten where there is room, and fewer where not. */
function ticksOf(axis: Axis, room: number): number[] {
  if (axis.ticks) return axis.ticks;
  const [least, most] = domainOf(axis);
  const powers = Array.from({ length: 20 }, (_, i) => Number(`1e${i - 3}`));
  const choices = [
    powers.flatMap((power) => [power, 2 * power, 5 * power]),
    powers,
    powers.filter((_, i) => i % 2 === 0),
  ].map((ticks) => ticks.filter((tick) => tick >= least && tick <= most));
  const fitting = choices.findIndex((ticks) => ticks.length <= room);
  return choices.at(fitting)?.length ? (choices.at(fitting) ?? []) : choices[0];
}

function roundNumbers(element: Element): void {
  for (const name of ['d', 'transform', 'x1', 'x2', 'y1', 'y2']) {
    const value = element.getAttribute(name);
    const rounded = value?.replace(
      /\d+\.\d{2,}(?!\d*e)/g,
      (n) => `${Number(Number(n).toFixed(1))}`,
    );
    if (rounded) element.setAttribute(name, rounded);
  }
}

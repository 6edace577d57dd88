// A small chart of the last minute, as lines or as stacked areas.

import uPlot from "./uplot.js";

const SPAN_SECONDS = 60;
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });

export function clone(template) {
  return document.getElementById(template).content.firstElementChild.cloneNode(true);
}

export function legendEntry({ name, colour }) {
  const entry = clone("entry");
  entry.querySelector("i").style.background = colour;
  entry.querySelector("span").textContent = name;
  return entry;
}

function plotOptions(range, series, stacked) {
  const colour = (name) => () => getComputedStyle(document.documentElement).getPropertyValue(name);
  const axis = { stroke: colour("--muted"), font: "11px system-ui, sans-serif", ticks: { show: false }, gap: 4 };
  return {
    width: 0,
    height: 0,
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: [-SPAN_SECONDS, 0] },
      y: { range: (plot, low, high) => [Math.min(low ?? Infinity, range[0]), Math.max(1.05 * high, range[1])] },
    },
    axes: [
      { ...axis, size: 20, grid: { show: false }, values: (plot, ticks) => ticks.map((tick) => (tick ? `${tick} s` : "now")) },
      { ...axis, size: 36, grid: { stroke: colour("--line"), width: 1 }, values: (plot, ticks) => ticks.map(SHORT.format) },
    ],
    series: [
      {},
      ...series.map(({ colour: stroke, dashed }) => ({
        stroke,
        fill: stacked ? stroke : undefined,
        width: stacked ? 0 : dashed ? 1.25 : 2,
        dash: dashed ? [4, 3] : [],
        points: { show: false },
      })),
    ],
  };
}

export class Chart {
  /** The axis covers at least `range`. Each series has a name and a colour, and may be dashed. */
  constructor({ title, unit, range, series, stacked = false, digits = 1 }) {
    Object.assign(this, { series, stacked, digits, samples: [], element: clone("chart") });
    this.element.querySelector("h2").textContent = title;
    this.element.querySelector("figcaption span").textContent = unit;
    this.entries = series.map(legendEntry);
    this.element.querySelector(".legend").append(...this.entries);
    // The tallest area goes first, so that each lower one covers its share of it.
    this.order = stacked ? [...series.keys()].reverse() : [...series.keys()];
    const box = this.element.querySelector(".plot");
    this.plot = new uPlot(plotOptions(range, this.order.map((i) => series[i]), stacked), null, box);
    new ResizeObserver(() => this.plot.setSize({ width: box.clientWidth, height: box.clientHeight })).observe(box);
  }

  /** Takes a value for each series; one that is not finite leaves a gap. */
  add(seconds, values) {
    this.entries.forEach((entry, i) => {
      entry.querySelector("b").textContent = Number.isFinite(values[i]) ? values[i].toFixed(this.digits) : "–";
    });
    let sum = 0;
    const heights = this.stacked ? values.map((value) => (sum += value)) : values;
    this.samples = this.samples.filter((sample) => sample.seconds >= seconds - SPAN_SECONDS);
    this.samples.push({ seconds, heights: heights.map((height) => (Number.isFinite(height) ? height : null)) });
    this.plot.setData([
      this.samples.map((sample) => sample.seconds - seconds),
      ...this.order.map((i) => this.samples.map((sample) => sample.heights[i])),
    ]);
  }
}

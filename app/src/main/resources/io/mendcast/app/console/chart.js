// A small chart of the last minute, as lines or as stacked areas.

const SPAN_SECONDS = 60;
const MARGIN = { left: 36, right: 4, top: 8, bottom: 18 };

export function clone(template) {
  return document.getElementById(template).content.firstElementChild.cloneNode(true);
}

export function legendEntry({ name, colour }) {
  const entry = clone("entry");
  entry.querySelector("i").style.background = colour;
  entry.querySelector("span").textContent = name;
  return entry;
}

/** Round values that enclose the range in about four steps. */
function gridLines(low, high) {
  const rough = (high - low) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

export class Chart {
  /** The axis covers at least `range`. Each series has a name and a colour, and may be dashed. */
  constructor({ title, unit, range, series, stacked = false, digits = 1 }) {
    Object.assign(this, { range, series, stacked, digits, samples: [], element: clone("chart") });
    this.element.querySelector("h2").textContent = title;
    this.element.querySelector("figcaption span").textContent = unit;
    this.entries = series.map(legendEntry);
    this.element.querySelector(".legend").append(...this.entries);
    this.canvas = this.element.querySelector("canvas");
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  /** Takes a value for each series; one that is not finite leaves a gap. */
  add(seconds, values) {
    this.entries.forEach((entry, i) => {
      entry.querySelector("b").textContent = Number.isFinite(values[i]) ? values[i].toFixed(this.digits) : "–";
    });
    let sum = 0;
    const heights = this.stacked ? values.map((value) => (sum += value)) : values;
    this.samples = this.samples.filter((sample) => sample.seconds >= seconds - SPAN_SECONDS);
    this.samples.push({ seconds, heights });
    this.draw();
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const context = this.canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    const all = this.samples.flatMap((sample) => sample.heights).filter(Number.isFinite).concat(this.range);
    const lines = gridLines(Math.min(...all), Math.max(...all));
    const now = this.samples.at(-1)?.seconds ?? 0;
    const across = width - MARGIN.left - MARGIN.right;
    const down = height - MARGIN.top - MARGIN.bottom;
    const x = (seconds) => MARGIN.left + across * (1 + (seconds - now) / SPAN_SECONDS);
    const y = (value) => MARGIN.top + (down * (lines.at(-1) - value)) / (lines.at(-1) - lines[0]);
    drawAxes(context, lines, y, width, height);
    // The tallest area goes first, so that each lower one covers its share of it.
    const order = this.stacked ? [...this.series.keys()].reverse() : this.series.keys();
    for (const i of order) {
      for (const run of this.runs(i)) {
        this.trace(context, this.series[i], run.map(([seconds, value]) => [x(seconds), y(value)]), y(lines[0]));
      }
    }
  }

  /** The stretches of a series that have no gap. */
  runs(index) {
    const runs = [[]];
    for (const { seconds, heights } of this.samples) {
      if (Number.isFinite(heights[index])) {
        runs.at(-1).push([seconds, heights[index]]);
      } else {
        runs.push([]);
      }
    }
    return runs.filter((run) => run.length > 0);
  }

  trace(context, { colour, dashed }, points, floor) {
    Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: dashed ? 1.25 : 2, lineJoin: "round" });
    context.setLineDash(dashed ? [4, 3] : []);
    context.beginPath();
    points.forEach((point) => context.lineTo(...point));
    if (this.stacked) {
      context.lineTo(points.at(-1)[0], floor);
      context.lineTo(points[0][0], floor);
      context.fill();
    } else {
      context.stroke();
    }
  }
}

function drawAxes(context, lines, y, width, height) {
  const style = getComputedStyle(document.documentElement);
  Object.assign(context, { font: "11px system-ui, sans-serif", textAlign: "right", textBaseline: "middle" });
  context.fillStyle = style.getPropertyValue("--line");
  lines.forEach((value) => context.fillRect(MARGIN.left, Math.round(y(value)), width - MARGIN.left - MARGIN.right, 1));
  context.fillStyle = style.getPropertyValue("--muted");
  const short = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });
  lines.forEach((value) => context.fillText(short.format(value), MARGIN.left - 6, y(value)));
  context.fillText("now", width - MARGIN.right, height - 6);
  context.textAlign = "left";
  context.fillText(`${SPAN_SECONDS} s ago`, MARGIN.left, height - 6);
}

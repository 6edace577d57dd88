// Turns the server's running totals into charts and captions.

import { Chart } from "./chart.js";
import { pickers } from "./coding.js";

const [TEAL, ORANGE, BLUE, YELLOW, VIOLET, GREY] = ["#3ddbb4", "#ff9466", "#5aa9ff", "#ffd84d", "#c39bff", "#8b99b0"];
const COLOURS = { demo: [ORANGE, YELLOW, TEAL], receive: [TEAL], proxy: [TEAL, VIOLET] };
const SHORTEST_INTERVAL_SECONDS = 0.5;
const SPENDING = [
  ["video", "Video", "#3f6fb5"],
  ["hidden", "Hidden", YELLOW],
  ["fec", "FEC", TEAL],
  ["ecc", "ECC", VIOLET],
  ["rtx", "RTX", ORANGE],
  ["headers", "Headers", GREY],
];

/** What one stream did between two reports. */
class Interval {
  constructor(before, now, seconds) {
    Object.assign(this, { before, now, seconds });
  }

  grown(key) {
    return Math.max(0, this.now[key] - this.before[key]);
  }

  percent(part, whole) {
    return (100 * this.grown(part)) / this.grown(whole);
  }

  kbps(key) {
    return (this.grown(key) * 8) / 1000 / this.seconds;
  }

  get psnr() {
    return this.grown("psnrSum") / this.grown("scored");
  }

  get delay() {
    return this.grown("shown") > this.grown("frozen") ? this.now.delayMs ?? NaN : NaN;
  }

  get estimate() {
    return this.grown("shown") > 0 ? this.now.estimate ?? NaN : NaN;
  }
}

function chartsFor({ mode, streams }) {
  const each = (read, name = (stream) => stream.name) =>
    streams.map((stream, i) => ({ name: name(stream), colour: COLOURS[mode][i], read: (all) => read(all[i]) }));
  const quality = (series) => ({ title: "Picture quality", unit: "luma PSNR, dB", range: [25, 40], series });
  const loss = (series) => ({ title: "Loss", unit: "%", range: [0, 4], series });
  const rate = (title, series) => ({ title, unit: "kbit/s", range: [0, 100], digits: 0, series });
  const lost = (one) => one.percent("dropped", "offered");
  const concealed = (one) => one.percent("concealed", "macroblocks");
  const delay = (series) => ({ title: "Delay", unit: "capture to display, ms", range: [0, 200], digits: 0, series });
  const ofLast = (name, colour, read, dashed) => ({ name, colour, dashed, read: (all) => read(all.at(-1)) });
  const spending = (i) => ({
    ...rate(`Wire rate of ${streams[i].name}`, SPENDING.map(([key, name, colour]) => ({ name, colour, read: (all) => all[i].kbps(key) }))),
    stacked: true,
  });
  return {
    demo: () => [
      quality(each((one) => one.psnr)),
      loss([
        ofLast("Packets lost", GREY, lost, true),
        ...each(concealed, ({ name }) => `Concealed, ${name}`),
        ofLast(`Frozen, ${streams.at(-1).name}`, BLUE, (one) => one.percent("frozen", "shown")),
      ]),
      delay(each((one) => one.delay)),
      spending(1),
      spending(2),
    ],
    receive: () => [
      quality([ofLast("Measured", TEAL, (one) => one.psnr), ofLast("Estimated", YELLOW, (one) => one.estimate)]),
      loss([
        ofLast("Packets lost", GREY, lost, true),
        ofLast("Macroblocks concealed", ORANGE, concealed),
        ofLast("Pictures frozen", BLUE, (one) => one.percent("frozen", "shown")),
      ]),
      delay([ofLast("Median", TEAL, (one) => one.delay)]),
      rate("Wire rate", [ofLast("Received", TEAL, (one) => one.kbps("wireBytes"))]),
    ],
    proxy: () => [loss(each(lost)), rate("Delivered", each((one) => one.kbps("wireBytes")))],
  }[mode]().map((spec) => new Chart(spec));
}

export class Figures {
  constructor(status) {
    this.start(status);
  }

  start(status) {
    this.charts = chartsFor(status);
    this.before = status;
    document.getElementById("charts").replaceChildren(...this.charts.map((chart) => chart.element));
  }

  /** Charts a report, and returns the captions of the screens. */
  add(status) {
    // Totals start again when the links do, and the schemes may be others.
    if (status.round !== this.before.round) {
      this.start(status);
    }
    const seconds = status.seconds - this.before.seconds;
    const isLongEnough = seconds >= SHORTEST_INTERVAL_SECONDS;
    const before = isLongEnough ? this.before : status;
    const intervals = status.streams.map((now, i) => new Interval(before.streams[i], now, seconds));
    if (isLongEnough) {
      this.before = status;
      this.charts.forEach((chart) => chart.add(status.seconds, chart.series.map((series) => series.read(intervals))));
    }
    const captions = intervals.map((one, i) => ({
      name: one.now.name,
      picker: status.mode === "demo" ? pickers[i] : undefined,
      colour: COLOURS[status.mode][i],
      estimated: !one.now.scored,
      decibels: one.now.scored ? one.psnr : one.estimate,
    }));
    return { demo: [{ name: "Source" }, ...captions], receive: captions, proxy: [] }[status.mode];
  }
}

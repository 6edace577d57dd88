// The channel's sliders and presets. They show the forward direction, and set both.

import { clone } from "./chart.js";
import { ask } from "./server.js";

const steps = (count, value) => Array.from({ length: count + 1 }, (_, i) => value(i));
const short = (value) => Number(value.toPrecision(3));
const milliseconds = (value) => `${short(value)} ms`;

const SLIDERS = [
  { key: "loss", name: "Packet loss", stops: steps(100, (i) => i / 200), text: (value) => `${short(100 * value)}%` },
  {
    key: "burst",
    name: "Burst length",
    stops: steps(19, (i) => (i ? i + 1 : 0)),
    text: (value) => (value ? `${short(value)} packets` : "none"),
  },
  {
    key: "ber",
    name: "Bit errors",
    stops: [0, 1e-6, 2e-6, 5e-6, 1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3],
    text: (value) => (value ? short(value).toExponential() : "none"),
  },
  { key: "delayMs", name: "Delay", stops: steps(100, (i) => 5 * i), text: milliseconds },
  { key: "jitterMs", name: "Jitter", stops: steps(100, (i) => i), text: milliseconds },
  {
    key: "rate",
    name: "Capacity",
    stops: [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 30, 50, 100, 0].map((value) => value * 1e5),
    text: (value) => (!value ? "unlimited" : value < 1e6 ? `${short(value / 1e3)} kbit/s` : `${short(value / 1e6)} Mbit/s`),
  },
];

export const CLEAN = { loss: 0, burst: 0, ber: 0, spareBytes: 0, delayMs: 0, jitterMs: 0, rate: 0, reorder: 0, duplicate: 0 };
const PRESETS = {
  Clean: CLEAN,
  "Wi-Fi": { ...CLEAN, loss: 0.03, burst: 3, delayMs: 5, jitterMs: 4 },
  Cellular: { ...CLEAN, loss: 0.08, burst: 4, delayMs: 40, jitterMs: 15 },
  Satellite: { ...CLEAN, loss: 0.05, burst: 2, delayMs: 300, jitterMs: 5 },
  "Noisy radio": { ...CLEAN, loss: 0.01, ber: 1e-4, delayMs: 20 },
};

const panel = document.getElementById("channel");
let unsent = null;
let isSending = false;
let edits = 0;

function show(settings) {
  for (const slider of SLIDERS) {
    const value = settings[slider.key] ?? 0;
    const distances = slider.stops.map((stop) => Math.abs(stop - value));
    slider.input.value = distances.indexOf(Math.min(...distances));
    describe(slider, value);
  }
  for (const button of document.getElementById("presets").children) {
    const entries = Object.entries(PRESETS[button.textContent]);
    button.setAttribute("aria-pressed", entries.every(([key, value]) => (settings[key] ?? 0) === value));
  }
}

function describe({ input, reading, text }, value) {
  reading.textContent = text(value);
  input.setAttribute("aria-valuetext", text(value));
}

/** Follows changes from elsewhere, unless the user has made one while the answer was on its way. */
export async function refreshChannel() {
  const editsBefore = edits;
  const state = isSending ? null : await ask("GET", "api/channel").catch(() => null);
  if (state && edits === editsBefore) {
    show(state.forward);
    panel.hidden = false;
  }
}

/** One request at a time, so that a dragged slider's last value is the one that stays. */
export async function changeChannel(patch) {
  edits++;
  unsent = { ...unsent, ...patch };
  if (isSending) {
    return;
  }
  isSending = true;
  while (unsent) {
    const body = JSON.stringify({ forward: unsent, backward: unsent });
    unsent = null;
    const problem = await ask("PUT", "api/channel", body).then(() => "", (error) => error.message);
    panel.querySelector(".problem").textContent = problem;
  }
  isSending = false;
  await refreshChannel();
}

for (const slider of SLIDERS) {
  const row = clone("slider");
  Object.assign(slider, { input: row.querySelector("input"), reading: row.querySelector("span") });
  Object.assign(row.querySelector("label"), { textContent: slider.name, htmlFor: slider.key });
  Object.assign(slider.input, { id: slider.key, max: slider.stops.length - 1 });
  slider.input.oninput = () => {
    const value = slider.stops[slider.input.value];
    describe(slider, value);
    changeChannel({ [slider.key]: value });
  };
  document.getElementById("sliders").append(row);
}

for (const [name, settings] of Object.entries(PRESETS)) {
  const button = Object.assign(document.createElement("button"), { textContent: name, onclick: () => changeChannel(settings) });
  document.getElementById("presets").append(button);
}

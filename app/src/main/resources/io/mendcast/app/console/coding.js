// The picker of codec and scheme.

import { ask } from "./server.js";

/** Arrow keys change a closed list at each step, and each change restarts the links. */
const SETTLE_MS = 400;
const CODEC_NAMES = { h264: "H.264", h263: "H.263+" };

const panel = document.getElementById("coding");
const codec = document.getElementById("codec");
const scheme = document.getElementById("scheme");
let choices = {};
let shown = "";
let timer = null;

function offerSchemes(names, chosen) {
  scheme.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}

export function showCoding(coding) {
  panel.hidden = !coding;
  if (coding && timer === null && shown !== `${coding.codec} ${coding.scheme}`) {
    shown = `${coding.codec} ${coding.scheme}`;
    choices = coding.choices;
    codec.replaceChildren(...Object.keys(choices).map((id) => new Option(CODEC_NAMES[id], id, false, id === coding.codec)));
    offerSchemes([...new Set([...choices[coding.codec], coding.scheme])], coding.scheme);
  }
}

function sendSoon() {
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const problem = await ask("PUT", "api/coding", `${codec.value} ${scheme.value}`).then(() => "", (error) => error.message);
    panel.querySelector(".problem").textContent = problem;
    shown = "";
    timer = null;
  }, SETTLE_MS);
}

scheme.onchange = sendSoon;
codec.onchange = () => {
  const names = choices[codec.value];
  offerSchemes(names, names.includes(scheme.value) ? scheme.value : "auto");
  sendSoon();
};

// The pickers of the codec, and of each stream's scheme.

import { ask } from "./server.js";

/** Arrow keys change a closed list at each step, and each change restarts the links. */
const SETTLE_MS = 400;
const CODEC_NAMES = { h264: "H.264", h263: "H.263+" };
const ROLES = { none: "unprotected", echo: "embedded data", auto: "FEC and RTX" };

const panel = document.getElementById("coding");
const codec = document.getElementById("codec");
let offer = null;
let shown = "";
let timer = null;

/** In the order of the pictures; each stands in its picture's caption. */
export const pickers = ["first", "second", "third"].map((place) => {
  const picker = Object.assign(document.createElement("select"), { id: `scheme-${place}`, onchange: sendSoon });
  picker.setAttribute("aria-label", `Scheme of the ${place} stream`);
  return picker;
});

function offerSchemes(chosen) {
  pickers.forEach((picker, i) => {
    const names = [...new Set([...offer.choices[codec.value], chosen[i]])];
    picker.replaceChildren(...names.map((name) => new Option(ROLES[name] ? `${name}: ${ROLES[name]}` : name, name, false, name === chosen[i])));
  });
}

export function showCoding(coding) {
  panel.hidden = !coding;
  if (coding && timer === null && shown !== `${coding.codec} ${coding.schemes}`) {
    shown = `${coding.codec} ${coding.schemes}`;
    offer = coding;
    codec.replaceChildren(...Object.keys(offer.choices).map((id) => new Option(CODEC_NAMES[id], id, false, id === coding.codec)));
    offerSchemes(coding.schemes);
  }
}

export function chooseCoding(codecId, schemes = offer.usual[codecId]) {
  codec.value = codecId;
  offerSchemes(schemes);
  sendSoon();
}

function sendSoon() {
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const text = `${codec.value} ${pickers.map((picker) => picker.value).join("; ")}`;
    panel.querySelector(".problem").textContent = await ask("PUT", "api/coding", text).then(() => "", (error) => error.message);
    shown = "";
    timer = null;
  }, SETTLE_MS);
}

codec.onchange = () => chooseCoding(codec.value);

// Buttons that set up each paper's own case: its codec, its baseline, its scheme and its channel.

import { changeChannel, CLEAN } from "./channel.js";
import { chooseCoding, pickers } from "./coding.js";

const CASES = {
  Mendcast: {
    codec: "h264",
    schemes: ["none", "echo", "auto"],
    channel: { loss: 0.1 },
    story: "echo hides repair symbols for earlier slices in the parity of each slice's levels. auto protects the packets openly.",
  },
  Lie: {
    codec: "h263",
    schemes: ["none", "resync-ip4e", "armp"],
    channel: { ber: 1e-4, spareBytes: 12 },
    story: "A macroblock hides the length and column of another in the low bits of its levels, so decoding goes on after a flipped bit. The baseline, armp, sends more markers openly.",
  },
  Chen: {
    codec: "h263",
    schemes: ["none", "fzw", "resync-ip4e+fzw"],
    channel: { ber: 5e-5, spareBytes: 12 },
    story: "The end of each block is forced to zero, so a level there betrays a bit error. The baseline, none, has syntax checks alone.",
  },
  Lin: {
    codec: "h264",
    schemes: ["none", "de-queen", "de-dct"],
    channel: { loss: 0.1 },
    story: "Each macroblock of a keyframe hides a coarse copy of one half a picture away, in its levels and reversibly. Keyframes grow four times, which costs dearly at an equal rate.",
  },
  Xu: {
    codec: "h264",
    schemes: ["none", "rdh-rs", "rdh"],
    channel: { loss: 0.1 },
    story: "The vectors of redundant slices hide the motion of the next picture. The baseline, rdh, hides vectors in a keyframe's levels.",
  },
};

const buttons = document.getElementById("cases");

/** Marks the case whose schemes are running, and tells its story. */
export function showCase() {
  const running = String(pickers.map((picker) => picker.value));
  const [current, { story } = {}] = Object.entries(CASES).find(([, { schemes }]) => String(schemes) === running) ?? [];
  [...buttons.children].forEach((button) => button.setAttribute("aria-pressed", button.textContent === current));
  document.getElementById("story").textContent = story ?? "";
}

for (const [name, { codec, schemes, channel }] of Object.entries(CASES)) {
  const onclick = () => {
    changeChannel({ ...CLEAN, ...channel });
    chooseCoding(codec, schemes);
    showCase();
  };
  buttons.append(Object.assign(document.createElement("button"), { textContent: name, onclick }));
}

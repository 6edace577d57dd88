// Sends the browser's webcam, screen or video file through the demo, in place of its input.

import { sourceTile } from "./screens.js";
import { upload } from "./server.js";
import { toI420 } from "./tiles.js";

const panel = document.getElementById("own-video");
const problem = panel.querySelector(".problem");
const file = document.getElementById("video-file");
const video = Object.assign(document.createElement("video"), { muted: true, loop: true, playsInline: true });
const context = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
let frameRate = 30;
let timer = null;

export function offerOwnVideo(status) {
  panel.hidden = status.mode !== "demo";
  frameRate = status.frameRate ?? frameRate;
}

/** A camera fills the picture, and anything else is shown whole. */
function send(fills) {
  const tile = sourceTile();
  if (!tile?.width || !video.videoWidth) {
    return;
  }
  upload(() => {
    const { width, height, aspect } = tile;
    Object.assign(context.canvas, { width, height });
    const scale = (fills ? Math.max : Math.min)((width * aspect) / video.videoWidth, height / video.videoHeight);
    const [across, down] = [(scale * video.videoWidth) / aspect, scale * video.videoHeight];
    context.drawImage(video, (width - across) / 2, (height - down) / 2, across, down);
    return toI420(tile, context.getImageData(0, 0, width, height).data);
  });
}

function stop() {
  clearInterval(timer);
  video.srcObject?.getTracks().forEach((track) => track.stop());
  URL.revokeObjectURL(video.src);
  video.srcObject = null;
  video.removeAttribute("src");
  mark("use-input");
}

function mark(id) {
  panel.querySelectorAll("button").forEach((button) => button.setAttribute("aria-pressed", button.id === id));
}

async function start(id, open) {
  problem.textContent = "";
  try {
    const source = await open();
    stop();
    if (source instanceof File) {
      video.src = URL.createObjectURL(source);
    } else {
      video.srcObject = source;
      source.getVideoTracks()[0].onended = stop;
    }
    await video.play();
    if (!video.videoWidth) {
      throw new Error("it has no video that this browser can play");
    }
    timer = setInterval(() => send(id === "use-webcam"), 1000 / frameRate);
    mark(id);
  } catch (error) {
    stop();
    problem.textContent = `Cannot use that: ${error.message}`;
  }
}

function devices() {
  if (!navigator.mediaDevices) {
    throw new Error("browsers allow it only on localhost or over HTTPS");
  }
  return navigator.mediaDevices;
}

document.getElementById("use-input").onclick = stop;
document.getElementById("use-webcam").onclick = () => start("use-webcam", () => devices().getUserMedia({ video: true }));
document.getElementById("use-screen").onclick = () => start("use-screen", () => devices().getDisplayMedia({ video: true }));
document.getElementById("use-file").onclick = () => file.click();
file.onchange = () => {
  const [chosen] = file.files;
  file.value = "";
  start("use-file", () => chosen);
};

addEventListener("dragover", (event) => panel.hidden || event.preventDefault());
addEventListener("drop", (event) => {
  const [dropped] = event.dataTransfer.files;
  if (dropped && !panel.hidden) {
    event.preventDefault();
    start("use-file", () => dropped);
  }
});

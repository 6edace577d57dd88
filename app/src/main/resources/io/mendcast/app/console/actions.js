// The buttons that start an outage, play a scenario, and save a snapshot.

import { snapshot } from "./screens.js";
import { ask } from "./server.js";

const OUTAGE_MS = 2000;

const outage = document.getElementById("outage");
const scenario = document.getElementById("scenario-file");

async function play(text) {
  document.querySelector("#channel .problem").textContent = await ask("PUT", "api/scenario", text).then(() => "", (error) => error.message);
}

outage.onclick = async () => {
  // A second outage would take the first one's total loss for the link to go back to.
  outage.disabled = true;
  await play(`steps: [{outage: ${OUTAGE_MS}ms}]`);
  setTimeout(() => (outage.disabled = false), OUTAGE_MS);
};

document.getElementById("scenario").onclick = () => scenario.click();
scenario.onchange = async () => {
  await play(await scenario.files[0].text());
  scenario.value = "";
};

document.getElementById("snapshot").onclick = () =>
  snapshot().toBlob((image) => {
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(image), download: "mendcast.png" });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });

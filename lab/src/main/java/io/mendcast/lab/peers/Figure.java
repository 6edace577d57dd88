package io.mendcast.lab.peers;

import io.mendcast.lab.report.Estimate;

/** What an entrant scored on a link; {@code setting} says in words how it was set up. */
record Figure(
    Link link, Entrant entrant, Estimate psnr, int runs, double wireKbps, String setting) {}

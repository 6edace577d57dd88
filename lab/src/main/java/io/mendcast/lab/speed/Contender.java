package io.mendcast.lab.speed;

import io.mendcast.lab.report.Clip;
import java.io.IOException;

/** An encoder at one preset, on one thread. */
interface Contender {
  int KEY_INTERVAL = 60;
  int SLICE_BYTES = 1200;

  /** An Annex B stream, and the time spent coding it, without start-up. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Encoding(byte[] stream, double seconds) {}

  String name();

  Encoding encode(Clip clip, int kbps) throws IOException;
}

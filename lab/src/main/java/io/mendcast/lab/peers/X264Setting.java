package io.mendcast.lab.peers;

/**
 * One way to set up x264 for a bad link.
 *
 * @param period pictures from one keyframe, or one sweep of intra refresh, to the next
 * @param repair repair packets for each media packet
 */
record X264Setting(int sliceBytes, int period, boolean refresh, double repair) {
  X264Setting withSlices(int bytes) {
    return new X264Setting(bytes, period, refresh, repair);
  }

  X264Setting withPeriod(int pictures, boolean byRefresh) {
    return new X264Setting(sliceBytes, pictures, byRefresh, repair);
  }

  X264Setting withRepair(double share) {
    return new X264Setting(sliceBytes, period, refresh, share);
  }

  String options() {
    return "--slice-max-size "
        + sliceBytes
        + " --keyint "
        + period
        + (refresh ? " --intra-refresh" : "");
  }

  String describe() {
    return sliceBytes
        + "-byte slices, "
        + (refresh ? "refresh " : "key ")
        + period
        + (repair > 0 ? ", repair " + repair : "");
  }
}

package io.mendcast.codec.rate;

/** One quantizer for all pictures. */
record FixedQp(int qp) implements RateControl {
  @Override
  public int planKey(long activity) {
    return qp;
  }

  @Override
  public int planPredicted() {
    return qp;
  }
}

package io.mendcast.codec.rate;

/**
 * Holds a bit rate within a buffer of half a second, at as steady a quantizer as that allows.
 *
 * <p>The excess is what has been sent beyond the rate. A key picture's excess is expected: it is
 * partly saved up before and paid back slowly after. Only the deviation from that plan is corrected
 * quickly. A picture's size is modelled as its complexity over its step size.
 */
final class BufferedRate implements RateControl {
  private static final double MAX_EXCESS_SECONDS = 0.38;
  private static final double MAX_CREDIT_SECONDS = 0.12;
  private static final double MAX_SAVING_SECONDS = 0.08;
  private static final double PAYBACK_SECONDS = 2;
  private static final double CORRECTION_SECONDS = Integer.getInteger("corr", 50) / 100.0;
  private static final double SMOOTHING = Integer.getInteger("smooth", 15) / 100.0;
  private static final int MIN_QP = 4;

  /**
   * Until measured: a key picture's complexity for each unit of activity, and over a P picture's.
   */
  private static final double USUAL_KEY_COMPLEXITY = 1.7;

  private static final double USUAL_KEY_RATIO = 6;

  private final double framesPerSecond;
  private final int gop;
  private final int paybackFrames;
  private double bitrate;

  private double excess;
  private double debt;
  private double instalment;
  private double saved;
  private double savingGoal;
  private int sinceKey;

  private double overhead;
  private double uncountedOverhead;
  private double keyComplexity = USUAL_KEY_COMPLEXITY;
  private double complexity;
  private int measured;
  private double steadyQp = Double.NaN;

  /** The activity of the planned picture if it is a key picture, else 0. */
  private long plannedActivity;

  BufferedRate(long bitrate, double framesPerSecond, int gop) {
    this.bitrate = bitrate;
    this.framesPerSecond = framesPerSecond;
    this.gop = gop;
    paybackFrames =
        (int)
            Math.max(
                1,
                Math.min(
                    gop == 0 ? Integer.MAX_VALUE : gop - 1, PAYBACK_SECONDS * framesPerSecond));
  }

  @Override
  public int planKey(long activity) {
    plannedActivity = activity;
    double size = keyComplexity * activity;
    if (gop == 1) {
      return bound(qpFor(size, budget()));
    }
    if (Double.isNaN(steadyQp)) {
      complexity = size / USUAL_KEY_RATIO;
      steadyQp =
          qpFor((1.4 * size + paybackFrames * complexity) / (paybackFrames + 1), frameBits());
    }
    // The less of a key picture its followers replace, the more its quality is worth.
    double bonus =
        Math.max(
            1,
            Math.min(
                Integer.getInteger("kmax", 7),
                Integer.getInteger("kb", 15) / 10.0 * log2(size / complexity)));
    return bound(Math.max(steadyQp - bonus, qpFor(size, 0.85 * room())));
  }

  @Override
  public int planPredicted() {
    plannedActivity = 0;
    double wanted = qpFor(complexity, budget());
    steadyQp =
        Math.max(
            MIN_QP, Math.min(MAX_QP, Math.max(steadyQp - 1.5, Math.min(steadyQp + 3, wanted))));
    return bound(Math.max(steadyQp, qpFor(complexity, 0.6 * room())));
  }

  @Override
  public int review(int qp, long bits) {
    return bits <= room() ? qp : bound(qp + 1 + 6 * log2(bits / (0.8 * room())));
  }

  @Override
  public void commit(int qp, long bits) {
    double size = bits * Math.pow(2, qp / 6.0);
    overhead +=
        (plannedActivity > 0 && gop != 1 ? 0 : SMOOTHING)
            * (Math.min(uncountedOverhead, frameBits()) - overhead);
    uncountedOverhead = 0;
    excess =
        Math.max(
            -MAX_CREDIT_SECONDS * bitrate,
            Math.min(MAX_EXCESS_SECONDS * bitrate, excess + bits - frameBits()));
    if (plannedActivity > 0) {
      keyComplexity = size / plannedActivity;
      planPayback(gop == 1 ? 0 : Math.max(0, bits - frameBits()));
    } else {
      complexity += Math.max(SMOOTHING, 1.0 / (++measured + 1)) * (size - complexity);
      saved += saving();
      debt = Math.max(0, debt - instalment);
      sinceKey++;
    }
  }

  private void planPayback(double keyExcess) {
    debt = Math.max(0, Math.min(debt + keyExcess - saved, 0.8 * MAX_EXCESS_SECONDS * bitrate));
    instalment = debt / paybackFrames;
    savingGoal = Math.min(keyExcess / 2, MAX_SAVING_SECONDS * bitrate);
    saved = 0;
    sinceKey = 0;
  }

  @Override
  public void charge(long bits) {
    excess += bits;
    uncountedOverhead += bits;
  }

  @Override
  public void setBitrate(long bitsPerSecond) {
    steadyQp += 6 * log2(bitrate / bitsPerSecond);
    bitrate = bitsPerSecond;
  }

  private double budget() {
    double deviation = excess - (debt - saved);
    double planned = frameBits() - overhead - Math.min(debt, instalment) - saving();
    return Math.max(
        0.1 * frameBits(), planned - deviation / Math.max(2, CORRECTION_SECONDS * framesPerSecond));
  }

  private double saving() {
    return gop > 0 && gop - 1 - sinceKey <= paybackFrames ? savingGoal / paybackFrames : 0;
  }

  /** The most bits that the next picture can take without overflowing the buffer. */
  private double room() {
    return Math.max(
        0.1 * frameBits(), MAX_EXCESS_SECONDS * bitrate - excess + frameBits() - overhead);
  }

  private double frameBits() {
    return bitrate / framesPerSecond;
  }

  private static double qpFor(double complexity, double bits) {
    return 6 * log2(complexity / bits);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  private static int bound(double qp) {
    return (int) Math.max(MIN_QP, Math.min(MAX_QP, Math.round(qp)));
  }
}

package io.mendcast.codec.rate;

/**
 * Holds a bit rate within a buffer of half a second, at as steady a quantizer as that allows.
 *
 * <p>A picture's size is modelled as its complexity over its step size. The steady quantizer is the
 * one at which the average picture, with its share of the last keyframe, meets the rate. The
 * excess, what has been sent beyond the rate, is then expected to jump at a keyframe and to fall
 * slowly after; only its deviation from that sawtooth is corrected.
 */
final class BufferedRate implements RateControl {
  private static final double MAX_EXCESS_SECONDS = 0.35;

  /**
   * Bits charged beside the pictures can overfill the buffer. Beyond this, the rate is out of
   * reach.
   */
  private static final double MAX_DEBT_SECONDS = 1;

  private static final double MAX_CREDIT_SECONDS = 0.15;
  private static final double MAX_SAVING_SECONDS = 0.06;
  private static final double PAYBACK_SECONDS = 2;
  private static final double CORRECTION_SECONDS = 0.5;
  private static final double SMOOTHING = 0.15;
  private static final int MIN_QP = 4;

  /** Until measured: a keyframe's complexity for each unit of activity, and over a P picture's. */
  private static final double USUAL_KEY_COMPLEXITY = 2.5;

  private static final double USUAL_KEY_RATIO = 6;

  private final double framesPerSecond;
  private final int gop;
  private final int paybackFrames;
  private double bitrate;

  private double maxPictureBits = Double.POSITIVE_INFINITY;
  private int maxKeyBonus = USUAL_KEY_BONUS;
  private double excess;
  private double overhead;
  private double uncountedOverhead;
  private double steadyQp = Double.NaN;

  private double complexity;
  private int measured;
  private double keyComplexity = USUAL_KEY_COMPLEXITY;

  /** What the last keyframe took beyond the rate, and its size as a complexity at the steady QP. */
  private double keyDebt;

  private double keyWeight;
  private int sinceKey;

  /** The activity of the planned picture if it is a keyframe, else 0. */
  private double plannedActivity;

  BufferedRate(long bitrate, double framesPerSecond, int gop) {
    this.bitrate = (double) bitrate;
    this.framesPerSecond = framesPerSecond;
    this.gop = gop;
    paybackFrames =
        (int)
            Math.max(
                1,
                Math.min(
                    gop == 0 ? Integer.MAX_VALUE : gop,
                    Math.ceil(PAYBACK_SECONDS * framesPerSecond)));
  }

  @Override
  public int planKey(long activity) {
    plannedActivity = (double) activity;
    double size = keyComplexity * plannedActivity;
    if (gop == 1) {
      return bound(qpFor(size, budget(0)));
    }
    complexity = measured == 0 ? size / USUAL_KEY_RATIO : complexity;
    // The less of a keyframe its followers replace, and the more they are, the more it is worth.
    double bonus =
        Math.min(maxKeyBonus, Math.max(1, 1.5 * log2(Math.min(size / complexity, paybackFrames))));
    if (Double.isNaN(steadyQp)) {
      steadyQp = qpFor(averageComplexity(size * Math.pow(2, bonus / 6)), frameBits());
    }
    return bound(Math.max(steadyQp - bonus, qpFor(size, 0.85 * room())));
  }

  @Override
  public int planPredicted() {
    plannedActivity = 0;
    double owed = keyDebt * Math.max(0, 1 - (double) sinceKey / Math.max(1, paybackFrames - 1));
    // With frequent keyframes the sawtooth is centred, so that the rate is right at any length.
    double saving = gop == paybackFrames ? Math.min(keyDebt / 2, MAX_SAVING_SECONDS * bitrate) : 0;
    double wanted =
        qpFor(
            sinceKey < paybackFrames ? averageComplexity(keyWeight) : complexity,
            budget(owed - saving));
    steadyQp =
        Math.max(
            MIN_QP, Math.min(MAX_QP, Math.max(steadyQp - 1.5, Math.min(steadyQp + 3, wanted))));
    return bound(
        Math.max(steadyQp, qpFor(complexity, Math.min(0.6 * room(), 0.5 * maxPictureBits))));
  }

  private double averageComplexity(double key) {
    return (key + (paybackFrames - 1) * complexity) / paybackFrames;
  }

  @Override
  public int review(int qp, long bits) {
    return bits <= room() ? qp : bound(qp + 1 + 6 * log2(bits / (0.8 * room())));
  }

  @Override
  public void commit(int qp, long bits) {
    double size = bits * Math.pow(2, qp / 6.0);
    overhead += SMOOTHING * (Math.min(uncountedOverhead, frameBits()) - overhead);
    uncountedOverhead = 0;
    excess =
        Math.max(
            -MAX_CREDIT_SECONDS * bitrate,
            Math.min(MAX_DEBT_SECONDS * bitrate, excess + bits - frameBits()));
    if (plannedActivity > 0) {
      keyComplexity = size / plannedActivity;
      keyDebt = Math.max(0, Math.min(bits - frameBits(), 0.8 * MAX_EXCESS_SECONDS * bitrate));
      keyWeight = bits * Math.pow(2, steadyQp / 6);
      sinceKey = 0;
    } else {
      complexity += Math.max(SMOOTHING, 1.0 / (++measured + 1)) * (size - complexity);
      sinceKey++;
    }
  }

  @Override
  public void charge(long bits) {
    excess += (double) bits;
    uncountedOverhead += (double) bits;
  }

  @Override
  public void limitPicture(long bits) {
    maxPictureBits = bits == 0 ? Double.POSITIVE_INFINITY : (double) bits;
  }

  @Override
  public void limitKeyBonus(int qp) {
    maxKeyBonus = qp;
  }

  @Override
  public void setBitrate(long bitsPerSecond) {
    steadyQp += 6 * log2(bitrate / bitsPerSecond);
    // What was sent beyond a higher rate has left by now, and a lower one need not make up for it.
    double scale = Double.isFinite(maxPictureBits) ? Math.min(1, bitsPerSecond / bitrate) : 1;
    excess *= scale;
    keyDebt *= scale;
    overhead *= scale;
    bitrate = (double) bitsPerSecond;
  }

  /** The bits for an average picture, while the excess should be {@code expectedExcess}. */
  private double budget(double expectedExcess) {
    double correction =
        (excess - expectedExcess) / Math.max(2, CORRECTION_SECONDS * framesPerSecond);
    return Math.max(0.1 * frameBits(), frameBits() - overhead - correction);
  }

  /** The most bits that the next picture can take without overflowing the buffer. */
  private double room() {
    return Math.min(
        maxPictureBits,
        Math.max(
            0.1 * frameBits(), MAX_EXCESS_SECONDS * bitrate - excess + frameBits() - overhead));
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

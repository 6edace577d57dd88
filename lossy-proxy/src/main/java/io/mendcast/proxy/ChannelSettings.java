package io.mendcast.proxy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * How a link mistreats datagrams. Shares run from 0 to 1.
 *
 * @param loss the mean share of datagrams lost
 * @param burst the mean length of a run of losses, or 0 to lose each datagram independently
 * @param ber the chance that a bit is flipped
 * @param sparedBytes leading bytes of each datagram that never get bit errors (RFC 3828)
 * @param jitter the most by which a datagram's delay differs from {@code delay}
 * @param reorder the share of datagrams that are overtaken
 * @param rate the link's capacity in bits a second, IP and UDP headers included, or 0 for no cap
 * @param queue the longest wait for the capped link; a datagram that would wait longer is dropped
 * @param gemodel decides the losses if present; {@code loss} is then its mean, and {@code burst} 0
 */
public record ChannelSettings(
    double loss,
    double burst,
    double ber,
    int sparedBytes,
    Duration delay,
    Duration jitter,
    double reorder,
    double duplicate,
    long rate,
    Duration queue,
    @Nullable GilbertElliott gemodel) {
  private static final Duration LONGEST_TIME = Duration.ofHours(1);

  public static final ChannelSettings CLEAN =
      new ChannelSettings(
          0, 0, 0, 0, Duration.ZERO, Duration.ZERO, 0, 0, 0, Duration.ofMillis(200));

  public ChannelSettings {
    if (gemodel != null) {
      loss = gemodel.meanLoss();
      burst = 0;
    }
    requireShare("loss", loss);
    requireShare("the bit error rate", ber);
    requireShare("reordering", reorder);
    requireShare("duplication", duplicate);
    requireTime("delay", delay);
    requireTime("jitter", jitter);
    requireTime("the queue", queue);
    require(sparedBytes >= 0, "the number of spared bytes cannot be negative");
    require(rate >= 0, "the rate cannot be negative");
    if (burst != 0) {
      requirePossibleBurst(loss, burst);
    }
  }

  /** With no Gilbert-Elliott model. */
  public ChannelSettings(
      double loss,
      double burst,
      double ber,
      int sparedBytes,
      Duration delay,
      Duration jitter,
      double reorder,
      double duplicate,
      long rate,
      Duration queue) {
    this(loss, burst, ber, sparedBytes, delay, jitter, reorder, duplicate, rate, queue, null);
  }

  public ChannelSettings withLoss(double share, double meanBurst) {
    return new ChannelSettings(
        share, meanBurst, ber, sparedBytes, delay, jitter, reorder, duplicate, rate, queue);
  }

  public ChannelSettings withBitErrors(double errorRate, int spared) {
    return new ChannelSettings(
        loss, burst, errorRate, spared, delay, jitter, reorder, duplicate, rate, queue, gemodel);
  }

  public ChannelSettings withDelay(Duration mean, Duration spread) {
    return new ChannelSettings(
        loss, burst, ber, sparedBytes, mean, spread, reorder, duplicate, rate, queue, gemodel);
  }

  public ChannelSettings withDisorder(double reordered, double duplicated) {
    return new ChannelSettings(
        loss, burst, ber, sparedBytes, delay, jitter, reordered, duplicated, rate, queue, gemodel);
  }

  public ChannelSettings withRate(long bitsPerSecond, Duration longestWait) {
    return new ChannelSettings(
        loss,
        burst,
        ber,
        sparedBytes,
        delay,
        jitter,
        reorder,
        duplicate,
        bitsPerSecond,
        longestWait,
        gemodel);
  }

  /** The impairments in words, such as "10% loss in bursts of 4, 40 ms delay". */
  public String describe() {
    StringJoiner words = new StringJoiner(", ").setEmptyValue("no impairment");
    String bursts = burst == 0 ? "" : " in bursts of " + number(burst);
    String spared = sparedBytes == 0 ? "" : " after byte " + sparedBytes;
    mention(words, loss * 100, "", "% loss" + (gemodel == null ? bursts : " (Gilbert-Elliott)"));
    mention(words, ber, "bit error rate ", spared);
    mention(words, delay.toNanos() / 1e6, "", " ms delay");
    mention(words, jitter.toNanos() / 1e6, "", " ms jitter");
    mention(words, reorder * 100, "", "% reordered");
    mention(words, duplicate * 100, "", "% duplicated");
    mention(words, rate / 1e3, "at most ", " kbit/s");
    return words.toString();
  }

  private static void mention(StringJoiner words, double value, String before, String after) {
    if (value > 0) {
      words.add(before + number(value) + after);
    }
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /** At least one datagram gets through between two bursts, which bounds the loss. */
  private static void requirePossibleBurst(double loss, double burst) {
    require(burst >= 1 && Double.isFinite(burst), "a burst is at least 1 packet long");
    require(loss < 1, "100% loss has no bursts: leave the burst length out");
    double shortest = loss / (1 - loss) - 1e-9;
    if (burst < shortest) {
      double advice = BigDecimal.valueOf(shortest).setScale(2, RoundingMode.UP).doubleValue();
      throw new IllegalArgumentException(
          "%s%% loss cannot come in bursts of %s: the mean burst must be at least %s packets"
              .formatted(number(loss * 100), number(burst), number(advice)));
    }
  }

  static void requireShare(String name, double share) {
    require(share >= 0 && share <= 1, name + " must be between 0 and 100%");
  }

  private static void requireTime(String name, Duration time) {
    require(
        !time.isNegative() && time.compareTo(LONGEST_TIME) <= 0,
        name + " must be between 0 and one hour");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}

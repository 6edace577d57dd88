package io.mendcast.proxy;

import io.mendcast.proto.v1.GilbertElliottModel;
import io.mendcast.proto.v1.Impairments;
import java.time.Duration;

/** Translates between settings and {@link Impairments}, which may name only some of them. */
public final class Patches {
  private Patches() {}

  /** Names every setting. */
  public static Impairments of(ChannelSettings settings) {
    Impairments.Builder all =
        Impairments.newBuilder()
            .setLoss(settings.loss())
            .setBurst(settings.burst())
            .setBer(settings.ber())
            .setSpareBytes(settings.sparedBytes())
            .setDelayMs(millis(settings.delay()))
            .setJitterMs(millis(settings.jitter()))
            .setReorder(settings.reorder())
            .setDuplicate(settings.duplicate())
            .setRate((double) settings.rate())
            .setQueueMs(millis(settings.queue()));
    GilbertElliott model = settings.gemodel();
    if (model != null) {
      all.getGemodelBuilder()
          .setP(model.p())
          .setR(model.r())
          .setBadLoss(model.badLoss())
          .setGoodLoss(model.goodLoss());
    }
    return all.build();
  }

  /** Changes the settings that {@code patch} names, or refuses it with the cause. */
  public static ChannelSettings apply(ChannelSettings settings, Impairments patch) {
    Impairments.Builder all = of(settings).toBuilder();
    if (patch.hasLoss() || patch.hasBurst() || patch.hasGemodel()) {
      all.clearGemodel();
    }
    if (patch.getLoss() == 1) {
      all.clearBurst();
    }
    all.mergeFrom(patch);
    ChannelSettings changed =
        new ChannelSettings(
            all.getLoss(),
            all.getBurst(),
            all.getBer(),
            all.getSpareBytes(),
            time(all.getDelayMs()),
            time(all.getJitterMs()),
            all.getReorder(),
            all.getDuplicate(),
            rate(all.getRate()),
            time(all.getQueueMs()),
            all.hasGemodel() ? model(all.getGemodel()) : null);
    // Beside a model, what of() wrote for loss and burst may stand, so that it can be sent back.
    boolean otherLoss = all.getLoss() != settings.loss() && all.getLoss() != changed.loss();
    if (patch.hasGemodel() && (otherLoss || patch.getBurst() != 0)) {
      throw new IllegalArgumentException("give gemodel, or loss and burst, but not both");
    }
    return changed;
  }

  public static double millis(Duration time) {
    return time.toNanos() / 1e6;
  }

  private static GilbertElliott model(GilbertElliottModel given) {
    if (!given.hasP()) {
      throw new IllegalArgumentException("gemodel needs p");
    }
    return new GilbertElliott(
        given.getP(),
        given.hasR() ? given.getR() : 1 - given.getP(),
        given.hasBadLoss() ? given.getBadLoss() : 1,
        given.getGoodLoss());
  }

  /** NaN becomes a negative time, which the settings refuse by name. */
  private static Duration time(double millis) {
    return Duration.ofNanos(millis >= 0 ? Math.round(millis * 1e6) : -1);
  }

  private static long rate(double bitsPerSecond) {
    if (bitsPerSecond == 0 || (bitsPerSecond >= 1e3 && bitsPerSecond <= 1e10)) {
      return Math.round(bitsPerSecond);
    }
    throw new IllegalArgumentException("the rate must be 1000 to 1e10 bit/s, or 0 for no cap");
  }
}

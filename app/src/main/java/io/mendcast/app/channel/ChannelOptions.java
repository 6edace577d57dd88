package io.mendcast.app.channel;

import io.mendcast.app.cli.Converters;
import io.mendcast.proto.v1.Impairments;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Patches;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The flags that say how the link mistreats packets. */
public final class ChannelOptions {
  @Option(
      names = "--loss",
      paramLabel = "SHARE",
      converter = Converters.Fraction.class,
      description = "The mean share of packets lost, such as 10%%.")
  private @Nullable Double loss;

  @Option(
      names = "--burst",
      converter = BurstLength.class,
      paramLabel = "N",
      description =
          "The mean length of a run of lost packets (default: each is lost independently).")
  private @Nullable Double burst;

  @Option(
      names = "--gemodel",
      converter = Gemodel.class,
      paramLabel = "P[,R[,1-H[,1-K]]]",
      description = "Gilbert-Elliott loss with netem's parameters, such as 1%%,30%%,70%%,0.1%%.")
  private @Nullable Impairments gemodel;

  @Option(
      names = "--ber",
      paramLabel = "SHARE",
      converter = Converters.Fraction.class,
      description = "The chance that a bit is flipped, such as 1e-4.")
  private @Nullable Double ber;

  @Option(
      names = "--spare-bytes",
      paramLabel = "N",
      description = "Keep bit errors off the first N bytes of each packet, as UDP-Lite does.")
  private int sparedBytes;

  @Option(names = "--delay", paramLabel = "TIME", description = "The delay each way, such as 40ms.")
  private Duration delay = Duration.ZERO;

  @Option(
      names = "--jitter",
      paramLabel = "TIME",
      description = "Vary the delay by up to this much, keeping the order.")
  private Duration jitter = Duration.ZERO;

  @Option(
      names = "--reorder",
      paramLabel = "SHARE",
      converter = Converters.Fraction.class,
      description = "The share of packets that the next one overtakes.")
  private double reorder;

  @Option(
      names = "--duplicate",
      paramLabel = "SHARE",
      converter = Converters.Fraction.class,
      description = "The share of packets that arrive twice.")
  private double duplicate;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      converter = Converters.Bitrate.class,
      description = "The link's capacity, such as 1M.")
  private long rate;

  @Option(
      names = "--queue",
      paramLabel = "TIME",
      description =
          "The longest that a packet waits for --rate before it is dropped (default: 200ms).")
  private @Nullable Duration queue;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same damage (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  public long seed() {
    return seed;
  }

  public ChannelSettings settings() {
    return settings(0);
  }

  /** Loses {@code usualLoss} unless the flags ask for some loss, bit errors or a rate cap. */
  public ChannelSettings settings(double usualLoss) {
    double share = Objects.requireNonNullElse(loss, ber == null && rate == 0 ? usualLoss : 0);
    requireCompanion(burst == null || loss != null || share > 0, "--burst needs --loss");
    requireCompanion(sparedBytes == 0 || ber != null, "--spare-bytes needs --ber");
    requireCompanion(queue == null || rate > 0, "--queue needs --rate");
    return combine(share);
  }

  /** A script may supply what a flag would otherwise need beside it. */
  ChannelSettings settingsForScript() {
    return combine(Objects.requireNonNullElse(loss, 0.0));
  }

  private ChannelSettings combine(double share) {
    requireCompanion(
        gemodel == null || (loss == null && burst == null),
        "give --gemodel, or --loss and --burst, but not both");
    ChannelSettings settings =
        new ChannelSettings(
            share,
            Objects.requireNonNullElse(burst, 0.0),
            Objects.requireNonNullElse(ber, 0.0),
            sparedBytes,
            delay,
            jitter,
            reorder,
            duplicate,
            rate,
            Objects.requireNonNullElse(queue, ChannelSettings.CLEAN.queue()));
    return gemodel == null ? settings : Patches.apply(settings, gemodel);
  }

  public static final class BurstLength implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return Converters.convert(ChannelValues::burst, text);
    }
  }

  static final class Gemodel implements ITypeConverter<Impairments> {
    @Override
    public Impairments convert(String text) {
      return Impairments.newBuilder()
          .setGemodel(Converters.convert(ChannelValues::gemodel, text))
          .build();
    }
  }

  private static void requireCompanion(boolean present, String message) {
    if (!present) {
      throw new IllegalArgumentException(message);
    }
  }
}

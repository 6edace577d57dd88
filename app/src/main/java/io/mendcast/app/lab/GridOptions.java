package io.mendcast.app.lab;

import io.mendcast.app.channel.ChannelOptions;
import io.mendcast.app.cli.Converters;
import io.mendcast.app.options.CodingOptions;
import io.mendcast.app.options.ConcealOption;
import io.mendcast.app.options.LatencyOption;
import io.mendcast.app.options.LinkConverter;
import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.lab.Scenario;
import io.mendcast.lab.sweep.Cell;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags that span a sweep's grid, and those that all its cells share. */
final class GridOptions {
  private static final String CLEAN = "clean";

  @Option(
      names = "--schemes",
      arity = "1..*",
      paramLabel = "NAME",
      description =
          "The schemes; gains are over the first. Each brings its codec, and none takes that of --codec or else of the others (default: none and --scheme).")
  private @Nullable List<String> schemes;

  @Option(
      names = "--channels",
      arity = "1..*",
      paramLabel = "LINK",
      description =
          "Each is clean, or simulate's channel flags as in loss=10%%,burst=4 or ber=1e-4,delay=40ms (default: clean loss=5%% loss=10%%).")
  private @Nullable List<String> channels;

  @Option(
      names = "--bitrates",
      arity = "1..*",
      paramLabel = "RATE",
      converter = Converters.Bitrate.class,
      description = "The wire rates.")
  private List<Long> bitrates = new ArrayList<>();

  @Option(
      names = "--qps",
      arity = "1..*",
      split = ",",
      paramLabel = "N",
      description = "The fixed quantizers, at which wire rates differ between schemes.")
  private List<Integer> qps = new ArrayList<>();

  @Option(
      names = "--expect-channel",
      description = "Tell each encoder its channel, as --expect would.")
  private boolean expectChannel;

  @Mixin private CodingOptions coding;
  @Mixin private LatencyOption playout;
  @Mixin private ConcealOption conceal;

  /** Ordered by rate, then channel, then scheme. */
  List<Cell> cells(String clip, SourceSpec input) throws IOException {
    VideoFormat format;
    try (VideoSource source = Sources.open(input, notice -> {})) {
      format = source.format();
    }
    List<Cell> cells = new ArrayList<>();
    for (UnaryOperator<EncoderSettings> rate : rates()) {
      for (String channel : channelNames()) {
        ChannelSettings link = parseChannel(channel);
        for (SchemeSpec scheme : schemeSpecs()) {
          EncoderSettings settings = rate.apply(coding.settings(format, codecOf(scheme), scheme));
          Scenario scenario =
              new Scenario(
                  input,
                  settings,
                  scheme,
                  link,
                  playout.latency(),
                  conceal.concealment(),
                  coding.knowledge().expecting(expected(link)),
                  playout.mends());
          cells.add(new Cell(clip, rateName(settings), channel, scenario));
        }
      }
    }
    return cells;
  }

  private List<UnaryOperator<EncoderSettings>> rates() {
    List<UnaryOperator<EncoderSettings>> rates = new ArrayList<>();
    bitrates.stream().distinct().forEach(rate -> rates.add(each -> each.withBitrate(rate)));
    qps.stream().distinct().forEach(qp -> rates.add(each -> each.withQp(qp)));
    if (!rates.isEmpty() && coding.namesRate()) {
      throw new IllegalArgumentException("give --bitrate or --qp, or their lists, not both");
    }
    return rates.isEmpty() ? List.of(UnaryOperator.identity()) : rates;
  }

  private static String rateName(EncoderSettings settings) {
    return settings.bitrate() == 0
        ? "QP " + settings.qp()
        : BigDecimal.valueOf(settings.bitrate(), 3).stripTrailingZeros().toPlainString() + "k";
  }

  private List<String> channelNames() {
    return channels == null
        ? List.of(CLEAN, "loss=5%", "loss=10%")
        : channels.stream().distinct().toList();
  }

  private List<SchemeSpec> schemeSpecs() {
    if (schemes != null && coding.namesScheme()) {
      throw new IllegalArgumentException("give --scheme or --schemes, not both");
    }
    List<String> names = schemes != null ? schemes : List.of("none", coding.scheme());
    return names.stream().map(SchemeSpec::parse).distinct().toList();
  }

  private Codec codecOf(SchemeSpec scheme) {
    return scheme
        .codec()
        .or(coding::namedCodec)
        .or(() -> schemeSpecs().stream().flatMap(other -> other.codec().stream()).findFirst())
        .orElse(Codec.H264);
  }

  private Optional<LinkQuality> expected(ChannelSettings link) {
    if (!expectChannel) {
      return coding.expected();
    }
    if (coding.expected().isPresent()) {
      throw new IllegalArgumentException("give --expect or --expect-channel, not both");
    }
    return Optional.of(new LinkQuality(link.loss(), Math.max(1, link.burst()), link.ber()));
  }

  /** Reads the settings as the flags that they are named after. */
  static ChannelSettings parseChannel(String text) {
    if (text.equals(CLEAN)) {
      return ChannelSettings.CLEAN;
    }
    ChannelOptions options = new ChannelOptions();
    CommandLine parser = new CommandLine(options);
    Converters.register(parser);
    parser.getCommandSpec().remove(parser.getCommandSpec().findOption("--seed"));
    try {
      parser.parseArgs(
          LinkConverter.settings(text).stream().map(each -> "--" + each).toArray(String[]::new));
      return options.settings();
    } catch (ParameterException | IllegalArgumentException e) {
      throw new IllegalArgumentException("channel '" + text + "': " + e.getMessage(), e);
    }
  }
}

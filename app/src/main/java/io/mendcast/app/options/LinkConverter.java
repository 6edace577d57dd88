package io.mendcast.app.options;

import io.mendcast.app.channel.ChannelOptions;
import io.mendcast.app.cli.Converters;
import io.mendcast.codec.LinkQuality;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads any part of {@code loss=10%,burst=4,ber=1e-4}. */
public final class LinkConverter implements ITypeConverter<LinkQuality> {
  private static final Set<String> NAMES = Set.of("loss", "burst", "ber");

  /** A comma before a digit is a decimal comma. */
  public static List<String> settings(String text) {
    return List.of(text.split(",(?!\\d)\\s*", -1));
  }

  @Override
  public LinkQuality convert(String text) {
    Map<String, String> values = new HashMap<>();
    for (String setting : settings(text.toLowerCase(Locale.ROOT))) {
      String[] pair = setting.strip().split("\\s*=\\s*", 2);
      if (pair.length < 2 || !NAMES.contains(pair[0])) {
        throw new TypeConversionException(
            "'" + setting + "' will not do; write any of loss=10%,burst=4,ber=1e-4");
      }
      if (values.put(pair[0], pair[1]) != null) {
        throw new TypeConversionException(pair[0] + " is given twice");
      }
    }
    Converters.Fraction fraction = new Converters.Fraction();
    return new LinkQuality(
        fraction.convert(values.getOrDefault("loss", "0")),
        new ChannelOptions.BurstLength().convert(values.getOrDefault("burst", "1")),
        fraction.convert(values.getOrDefault("ber", "0")));
  }
}

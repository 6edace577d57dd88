package io.mendcast.app.cli;

import io.mendcast.video.FrameRate;
import io.mendcast.video.PictureSize;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Connects {@link Values} to picocli. Options of type Duration, InetSocketAddress, FrameRate and
 * PictureSize convert by themselves; a share or a bit rate names its converter.
 */
public final class Converters {
  private Converters() {}

  public static void register(CommandLine command) {
    command.registerConverter(Duration.class, text -> convert(Values::duration, text));
    command.registerConverter(InetSocketAddress.class, text -> convert(Values::address, text));
    command.registerConverter(FrameRate.class, text -> convert(Values::frameRate, text));
    command.registerConverter(PictureSize.class, text -> convert(PictureSize::parse, text));
  }

  /** Only this exception makes picocli show the message without a class name. */
  public static <T> T convert(Function<String, T> parser, String text) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  public static final class Fraction implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return Converters.convert(Values::fraction, text);
    }
  }

  public static final class Bitrate implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return Converters.convert(Values::bitrate, text);
    }
  }
}

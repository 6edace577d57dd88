package io.mendcast.resilience;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.Preset;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.scale.Halving;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An encoder that can change to half the width and height, by handing over to another. */
final class ResizingEncoder extends ForwardingEncoder {
  /** More bits would cost both ends time, and bring back none of the lost detail. */
  private static final double HALVED_RATE_SHARE = 0.5;

  private final VideoFormat format;
  private final Function<VideoFormat, VideoEncoder> encoders;

  /** The latest call of each setter, for the next encoder to hear. */
  private final Map<String, Consumer<VideoEncoder>> settings = new LinkedHashMap<>();

  private @Nullable Picture halved;

  ResizingEncoder(VideoFormat format, Function<VideoFormat, VideoEncoder> encoders) {
    super(encoders.apply(format));
    this.format = format;
    this.encoders = encoders;
  }

  @Override
  public boolean halveSize(boolean halves) {
    if (format.width() % 4 != 0 || format.height() % 4 != 0) {
      return false;
    }
    if (halves == (halved == null)) {
      VideoFormat next =
          halves
              ? new VideoFormat(
                  format.width() / 2, format.height() / 2, format.frameRate(), format.display())
              : format;
      halved = halves ? next.newPicture() : null;
      VideoEncoder successor = encoders.apply(next);
      settings.values().forEach(setting -> setting.accept(successor));
      handOverTo(successor);
    }
    return true;
  }

  @Override
  public List<CodedPart> encode(Picture source) {
    Picture small = halved;
    if (small != null) {
      Halving.halve(source, small);
    }
    return super.encode(small == null ? source : small);
  }

  @Override
  public void copyReconstruction(Picture into) {
    Picture small = halved;
    super.copyReconstruction(small == null ? into : small);
    if (small != null) {
      Halving.redouble(small, into);
    }
  }

  @Override
  public void setBitrate(long bitsPerSecond) {
    set(
        "bitrate",
        encoder ->
            encoder.setBitrate(
                halved == null ? bitsPerSecond : Math.round(HALVED_RATE_SHARE * bitsPerSecond)));
  }

  @Override
  public void setEffort(Preset preset) {
    set("effort", encoder -> encoder.setEffort(preset));
  }

  @Override
  public void limitSlices(int bytes) {
    set("slices", encoder -> encoder.limitSlices(bytes));
  }

  @Override
  public void limitPicture(int bytes) {
    set("picture", encoder -> encoder.limitPicture(bytes));
  }

  @Override
  public void allowHighProfile(boolean allowed) {
    set("profile", encoder -> encoder.allowHighProfile(allowed));
  }

  @Override
  public void whileCoding(Runnable task) {
    set("task", encoder -> encoder.whileCoding(task));
  }

  private void set(String name, Consumer<VideoEncoder> setting) {
    settings.put(name, setting);
    setting.accept(inner());
  }
}

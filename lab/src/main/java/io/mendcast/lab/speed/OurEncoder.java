package io.mendcast.lab.speed;

import io.mendcast.codec.Codec;
import io.mendcast.codec.CodedPart;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.lab.report.Clip;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.Picture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Our encoder with no protection, and like x264 without constrained intra prediction. */
record OurEncoder(Preset preset, Profile profile) implements Contender {
  static final String PREFIX = "Mendcast ";

  @Override
  public String name() {
    return nameOf(preset);
  }

  static String nameOf(Preset preset) {
    return PREFIX + preset.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Encoding encode(Clip clip, int kbps) throws IOException {
    EncoderSettings settings =
        EncoderSettings.DEFAULT
            .withBitrate(1000L * kbps)
            .withGop(KEY_INTERVAL)
            .withSlices(SLICE_BYTES, 0)
            .withConstrainedIntra(false)
            .withEffort(preset, 1)
            .withProfile(profile);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (VideoEncoder encoder =
        Coders.fileEncoder(clip.format(), settings, SchemeSpec.parse("none"))) {
      long start = System.nanoTime();
      for (Picture picture : clip.pictures()) {
        write(encoder, encoder.encode(picture), out);
      }
      write(encoder, encoder.flush(), out);
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Encoding(out.toByteArray(), seconds);
    }
  }

  private static void write(VideoEncoder encoder, List<CodedPart> parts, ByteArrayOutputStream out)
      throws IOException {
    for (CodedPart part : parts) {
      out.writeBytes(Coders.frame(Codec.H264, encoder, part));
    }
  }
}

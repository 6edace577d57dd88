package io.mendcast.lab.peers;

import io.mendcast.codec.h264.AnnexB;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.speed.TempFile;
import io.mendcast.lab.speed.Tool;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Plays a damaged stream with ffmpeg, and scores each frame period after the first second. */
record Player(Tool ffmpeg, Clip clip) {
  private static final short IVF_HEADER_BYTES = 32;
  private static final int IVF_FRAME_HEADER_BYTES = 12;

  /** Goes through IVF, whose timestamps keep pictures in their places when others are missing. */
  double psnr(List<PacketStream.Packet> packets) throws IOException {
    Map<Integer, ByteArrayOutputStream> pictures = new TreeMap<>();
    for (PacketStream.Packet packet : packets) {
      AnnexB.write(
          pictures.computeIfAbsent(packet.picture(), key -> new ByteArrayOutputStream()),
          List.of(packet.unit()));
    }
    try (TempFile file = new TempFile(".ivf")) {
      try (OutputStream out = Files.newOutputStream(file.path())) {
        out.write(ivfHeader());
        for (Map.Entry<Integer, ByteArrayOutputStream> picture : pictures.entrySet()) {
          out.write(
              littleEndian(IVF_FRAME_HEADER_BYTES)
                  .putInt(picture.getValue().size())
                  .putLong(picture.getKey())
                  .array());
          picture.getValue().writeTo(out);
        }
      }
      return psnr(file.path());
    }
  }

  /** The file's first picture must be the clip's. A missing picture repeats the one before. */
  double psnr(Path container) throws IOException {
    try (TempFile luma = new TempFile(".gray")) {
      ffmpeg.call(
          "-nostdin -v fatal -y -max_error_rate 1 -threads 1 -filter_threads 1 -i",
          container.toString(),
          "-vf",
          "fps=" + rate().numerator() + "/" + rate().denominator() + ",extractplanes=y",
          "-f",
          "rawvideo",
          luma.path().toString());
      return score(luma.path());
    }
  }

  private double score(Path luma) throws IOException {
    Picture shown = clip.format().newPicture();
    DoubleSummaryStatistics psnr = new DoubleSummaryStatistics();
    try (InputStream in = Files.newInputStream(luma)) {
      for (int index = 0; index < clip.frames(); index++) {
        // Past the end nothing is read, so the last picture stays on screen.
        int read = in.readNBytes(shown.luma(), 0, shown.luma().length);
        if (index == 0 && read == 0) {
          throw new IOException("ffmpeg decoded no picture of " + clip.name());
        }
        if (index >= rate().perSecond()) {
          psnr.accept(Quality.psnrY(clip.pictures().get(index), shown));
        }
      }
    }
    return psnr.getAverage();
  }

  private byte[] ivfHeader() {
    return littleEndian(IVF_HEADER_BYTES)
        .put("DKIF".getBytes(StandardCharsets.US_ASCII))
        .putShort((short) 0)
        .putShort(IVF_HEADER_BYTES)
        .put("H264".getBytes(StandardCharsets.US_ASCII))
        .putShort((short) clip.format().width())
        .putShort((short) clip.format().height())
        .putInt(rate().numerator())
        .putInt(rate().denominator())
        .putInt(clip.frames())
        .array();
  }

  private FrameRate rate() {
    return clip.format().frameRate();
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}

package io.mendcast.app.relay;

import io.mendcast.codec.h264.AnnexB;
import io.mendcast.lab.speed.Tool;
import io.mendcast.proto.rtp.ParameterSetCache;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.ts.TsMuxer;
import io.mendcast.video.io.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Writes H.264 from RTP to a file, each picture at once, so that the file outlives a kill. It
 * begins at the first keyframe.
 */
final class Recorder implements Closeable {
  private static final long LONGEST_STEP_TICKS = 60L * RtpPacket.CLOCK_RATE;
  private static final int RESTART_STEP_TICKS = RtpPacket.CLOCK_RATE / 5;
  private static final int MAX_PICTURE_PACKETS = 16_384;
  private static final long PATIENCE_SECONDS = 30;

  private final String name;
  private final @Nullable TsMuxer muxer;
  private final ParameterSetCache parameterSets = new ParameterSetCache();
  private final List<RtpPacket> packets = new ArrayList<>();
  private @Nullable OutputStream out;
  private @Nullable Process ffmpeg;
  private boolean started;
  private int timestamp;
  private long ticks;

  /** Refuses at once what would fail later, and does not touch the file yet. */
  Recorder(String name) throws IOException {
    this.name = name;
    if (!name.matches("(?i).*\\.(h?264|ts|mp4|mkv)")) {
      throw new IllegalArgumentException(
          "cannot record to " + name + "; name a .264, .ts, .mp4 or .mkv");
    }
    muxer = name.matches("(?i).*264") ? null : new TsMuxer();
    if (needsFfmpeg() && Tool.find("ffmpeg", "-version").isEmpty()) {
      throw new IOException(
          "recording to "
              + name
              + " needs ffmpeg, which is not on the PATH; install it, or name a .ts or .264");
    }
  }

  private boolean needsFfmpeg() {
    return name.matches("(?i).*\\.(mp4|mkv)");
  }

  /** Takes sets that came apart from the stream. */
  void expect(List<byte[]> sets) {
    var unused = parameterSets.complete(sets);
  }

  boolean isEmpty() {
    return out == null;
  }

  void beginStream() throws IOException {
    writePicture();
    started = false;
  }

  void add(RtpPacket packet) throws IOException {
    if (!packets.isEmpty()
        && (packets.get(0).timestamp() != packet.timestamp()
            || packets.size() >= MAX_PICTURE_PACKETS)) {
      writePicture();
    }
    packets.add(packet);
  }

  private void writePicture() throws IOException {
    // Other decoders refuse the bit that marks a unit as cut short, but read what there is of it.
    List<byte[]> units =
        parameterSets.complete(
            PayloadFormat.H264.depacketizer().depacketize(packets).stream()
                .map(Recorder::unmarked)
                .toList());
    boolean key = ParameterSetCache.opensSequence(units);
    if (!units.isEmpty() && (started || key)) {
      int step = packets.get(0).timestamp() - timestamp;
      ticks +=
          started && step < LONGEST_STEP_TICKS && step > -2 * RtpPacket.CLOCK_RATE
              ? step
              : out == null ? 0 : RESTART_STEP_TICKS;
      timestamp = packets.get(0).timestamp();
      started = true;
      ByteArrayOutputStream annexB = new ByteArrayOutputStream();
      AnnexB.write(annexB, muxer == null ? units : List.of());
      out = out != null ? out : open();
      out.write(muxer == null ? annexB.toByteArray() : muxer.write(units, ticks, key));
      out.flush();
    }
    packets.clear();
  }

  private static byte[] unmarked(byte[] unit) {
    byte[] copy = unit.clone();
    copy[0] &= 0x7F;
    return copy;
  }

  private OutputStream open() throws IOException {
    if (!needsFfmpeg()) {
      return new OutputFile(name);
    }
    String fragments =
        name.matches("(?i).*mp4")
            ? "-movflags frag_keyframe+empty_moov+delay_moov -frag_duration 1000000"
            : "-cluster_time_limit 1000";
    List<String> command =
        new ArrayList<>(
            List.of(
                ("ffmpeg -loglevel fatal -y -analyzeduration 500000 -f mpegts -i - -c copy -flush_packets 1 "
                        + fragments)
                    .split(" ", -1)));
    command.add("file:" + name);
    ffmpeg =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return ffmpeg.getOutputStream();
  }

  @Override
  public void close() throws IOException {
    try {
      writePicture();
    } finally {
      if (out != null) {
        out.close();
      }
    }
    // Ctrl-C reaches ffmpeg too, which then finishes the file and exits with 255.
    int status =
        ffmpeg == null
            ? 0
            : ffmpeg
                .onExit()
                .thenApply(Process::exitValue)
                .completeOnTimeout(-1, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
    if (status != 0 && status != 255) {
      throw new IOException("ffmpeg could not write " + name);
    }
  }
}

package io.mendcast.server.copy;

import io.mendcast.codec.h264.decode.OrderedUnits;
import io.mendcast.proto.rtp.ParameterSetCache;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.ts.TsDemuxer;
import io.mendcast.video.FrameRate;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.io.InputFile;
import io.mendcast.video.io.Secrets;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * H.264 pictures in decoding order, as an input holds them. An Annex B file is read directly, and
 * all else through ffmpeg.
 */
public final class CodedSource implements Closeable {
  private static final FrameRate UNSTATED_RATE = FrameRate.of(25);
  private static final int PICTURES_FOR_RATE = 9;
  private static final int CHUNK_BYTES = 7 * 188;

  private final SourceSpec spec;
  private final InputStream in;
  private final Deque<CodedPicture> read = new ArrayDeque<>();
  private final @Nullable OrderedUnits file;
  private final TsDemuxer demuxer = new TsDemuxer(new Gatherer());
  private final List<byte[]> units = new ArrayList<>();
  private FrameRate rate = UNSTATED_RATE;
  private long ticks;
  private boolean ended;

  public CodedSource(SourceSpec spec, Consumer<String> notices) throws IOException {
    this.spec = spec;
    if (spec.isTestScene() || spec.input().matches("(?i).*\\.(y4m|yuv)")) {
      throw new IllegalArgumentException(
          "--copy needs video that is H.264 already; leave it out to encode this");
    }
    boolean annexB =
        spec.isStandardInput()
            || (spec.isRepeatable() && spec.input().matches("(?i).*\\.(h?264|avc)"));
    try {
      in = annexB ? InputFile.open(spec.input()) : Sources.openTransportStream(spec, notices);
    } catch (IOException e) {
      throw named(e);
    }
    file = annexB ? new OrderedUnits(in) : null;
    try {
      open(notices);
    } catch (IOException e) {
      in.close();
      throw named(e);
    }
  }

  private void open(Consumer<String> notices) throws IOException {
    while (read.size() < PICTURES_FOR_RATE && !ended) {
      readMore();
    }
    if (read.isEmpty()) {
      throw new IOException("holds no H.264 picture");
    }
    if (file == null) {
      rate = measuredRate();
    } else if (spec.frameRate() == null && file.frameRate().isEmpty()) {
      notices.accept(
          Secrets.hide(spec.input())
              + ": no frame rate is stated; assuming "
              + rate
              + " (see --fps)");
    }
  }

  /** From the median step in display order. */
  private FrameRate measuredRate() {
    long[] times = read.stream().mapToLong(CodedPicture::ticks).sorted().distinct().toArray();
    long[] steps =
        IntStream.range(1, times.length).mapToLong(i -> times[i] - times[i - 1]).sorted().toArray();
    double perSecond =
        steps.length == 0 ? 0 : (double) RtpPacket.CLOCK_RATE / steps[(steps.length - 1) / 2];
    if (!FrameRate.isSupported(perSecond)) {
      return UNSTATED_RATE;
    }
    int whole = (int) Math.round(perSecond);
    return Math.abs(perSecond * 1.001 / whole - 1) < 0.0004
        ? new FrameRate(1000 * whole, 1001)
        : Math.abs(whole / perSecond - 1) < 0.03
            ? FrameRate.of(whole)
            : new FrameRate((int) Math.round(100 * perSecond), 100);
  }

  public FrameRate rate() {
    return rate;
  }

  /** Those of the first pictures. */
  public List<byte[]> parameterSets() {
    ParameterSetCache cache = new ParameterSetCache();
    read.forEach(picture -> cache.complete(picture.units()));
    return cache.sets();
  }

  /** Waits for a live input. */
  public Optional<CodedPicture> next() throws IOException {
    try {
      while (read.isEmpty() && !ended) {
        readMore();
      }
    } catch (IOException e) {
      throw named(e);
    }
    return Optional.ofNullable(read.poll());
  }

  private void readMore() throws IOException {
    if (file != null) {
      Optional<OrderedUnits.Entry> entry = file.next();
      rate = Objects.requireNonNullElse(spec.frameRate(), file.frameRate().orElse(UNSTATED_RATE));
      entry.ifPresent(
          picture ->
              read.add(
                  new CodedPicture(
                      picture.units(),
                      rate.ticksAt(picture.displayIndex(), RtpPacket.CLOCK_RATE))));
      ended = entry.isEmpty();
      return;
    }
    byte[] chunk = new byte[CHUNK_BYTES];
    int length = in.read(chunk);
    ended = length < 0;
    if (ended) {
      demuxer.finish();
    } else {
      demuxer.read(Arrays.copyOf(chunk, length));
    }
    Optional<String> other = demuxer.otherContent();
    if (other.isPresent()) {
      throw new IOException(
          "is "
              + other.get().replace("no video", "in another codec")
              + ", and --copy takes H.264; leave it out to encode this, or send it to a udp:// input as MPEG-TS");
    }
  }

  private IOException named(IOException cause) {
    return new IOException(
        Secrets.hide(InputFile.name(spec.input())) + ": " + cause.getMessage(), cause);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private final class Gatherer implements TsDemuxer.Listener {
    @Override
    public void onUnit(byte[] unit, int pts, boolean endsPicture) {
      units.add(unit);
      if (endsPicture) {
        ticks += pts - (int) ticks;
        read.add(new CodedPicture(List.copyOf(units), ticks));
        units.clear();
      }
    }

    /** A pipe loses nothing. */
    @Override
    public void onLoss(int tsPackets) {}
  }
}

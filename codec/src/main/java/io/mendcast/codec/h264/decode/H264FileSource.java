package io.mendcast.codec.h264.decode;

import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.h264.decode.AccessUnits.AccessUnit;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.header.Sps;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import io.mendcast.video.scale.Resampling;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The pictures of an Annex B file in output order, with a concealed one for each that is missing.
 */
public final class H264FileSource implements VideoSource {
  private static final FrameRate UNSTATED_RATE = FrameRate.of(25);

  /** Up to this, a step in frame_num is taken to be lost pictures and not a damaged header. */
  private static final int PLAUSIBLE_STEP = 8;

  private static final int MAX_MISSING = 300;

  /** A longer gap in the POC is taken for a damaged header. */
  private static final int MAX_LOST_IN_A_ROW = 16;

  /** A picture that waits for output; {@code epoch} counts the restarts of the order. */
  private record Waiting(long epoch, int order, long arrival, Picture picture) {}

  private final InputStream in;
  private final AccessUnits accessUnits;
  private final H264Decoder decoder;
  private final VideoFormat format;

  private final PriorityQueue<Waiting> waiting =
      new PriorityQueue<>(
          Comparator.comparingLong(Waiting::epoch)
              .thenComparingInt(Waiting::order)
              .thenComparingLong(Waiting::arrival));
  private final Deque<Picture> spare = new ArrayDeque<>();

  private @Nullable AccessUnit following;
  private List<byte[]> units = List.of();
  private List<OpenSlice> slices = List.of();
  private int missing;
  private int reorderDepth;
  private long epoch;
  private long arrivals;
  private @Nullable Waiting lastOut;

  /**
   * A gap in the POC is legal, so it stands for a lost picture only once the stream has shown loss.
   */
  private boolean lossSeen;

  private int latestPoc;

  public H264FileSource(InputStream in, H264Decoder decoder) throws IOException {
    this.in = in;
    this.decoder = decoder;
    accessUnits = new AccessUnits(in);
    following = accessUnits.next();
    if (following == null) {
      throw new IOException(
          "no H.264 picture with its parameter sets was found; the input must be an Annex B stream (.264), MPEG-TS or an H.263 stream (.263), not another container");
    }
    Sps sps = following.header().sps();
    format =
        new VideoFormat(
            sps.geometry().width(),
            sps.geometry().height(),
            Objects.requireNonNullElse(sps.vui().frameRate(), UNSTATED_RATE),
            sps.vui().display());
  }

  @Override
  public VideoFormat format() {
    return format;
  }

  @Override
  public boolean read(Picture into) throws IOException {
    boolean more = true;
    // Lost pictures are made from the DPB, so all must be out before an IDR picture clears it.
    while (more && waiting.size() <= reorderDepth && !(isAtRestart() && hasPicturesLeft())) {
      more = step();
    }
    if (!more || isAtRestart()) {
      addLostLastPicture();
    }
    addLostPicture();
    Waiting next = waiting.poll();
    if (next == null) {
      return false;
    }
    lastOut = next;
    into.copyFrom(next.picture);
    spare.push(next.picture);
    return true;
  }

  private Optional<SequenceDecoder> damagedReorderedSequence() {
    return decoder.sequence().filter(sequence -> lossSeen && sequence.order().isReordered());
  }

  private boolean isAtRestart() {
    return !slices.isEmpty()
        && decoder
            .sequence()
            .filter(sequence -> sequence.restartsOrder(slices.get(0).header()))
            .isPresent();
  }

  private boolean hasPicturesLeft() {
    return !waiting.isEmpty()
        || damagedReorderedSequence()
            .filter(sequence -> sequence.latestPoc() > latestPoc)
            .isPresent();
  }

  /**
   * No later picture shows a gap where the last one in display order is lost, but the DPB has it.
   */
  private void addLostLastPicture() {
    damagedReorderedSequence()
        .filter(sequence -> sequence.latestPoc() > latestPoc)
        .ifPresent(
            sequence ->
                enqueue(decoder.pictureAt(sequence, sequence.latestPoc()), sequence.latestPoc()));
  }

  private void addLostPicture() {
    Waiting last = lastOut;
    Waiting next = waiting.peek();
    SequenceDecoder sequence = damagedReorderedSequence().orElse(null);
    if (sequence != null && next != null && last != null) {
      int step = sequence.order().step();
      int due = last.epoch == next.epoch ? last.order + step : 0;
      if (next.order >= due + step && next.order - due <= MAX_LOST_IN_A_ROW * step) {
        enqueue(decoder.pictureAt(sequence, due), due);
      }
    }
  }

  private boolean step() throws IOException {
    if (slices.isEmpty()) {
      return openNext();
    }
    SliceHeader header = slices.get(0).header();
    if (missing > 0) {
      missing--;
      decoder.foresee(units);
      epoch++;
      enqueue(decoder.concealPicture(header.sps()), Integer.MIN_VALUE);
    } else {
      decoder.foresee(following == null ? List.of() : following.units());
      if (isAtRestart() || header.picture().idr()) {
        epoch++;
        latestPoc = Integer.MIN_VALUE;
      }
      lossSeen |= arrivals > 0 && decoder.gapBefore(header) > 0 && !header.sps().gapsAllowed();
      decoder
          .decodeSlices(slices)
          .ifPresent(decoded -> enqueue(decoded, decoder.sequence().orElseThrow().order().last()));
      slices = List.of();
    }
    return true;
  }

  private boolean openNext() throws IOException {
    AccessUnit unit = following;
    if (unit == null) {
      return false;
    }
    units = new ArrayList<>(unit.units());
    following = accessUnits.next();
    while (following != null && continues(unit, following)) {
      units.addAll(following.units());
      following = accessUnits.next();
    }
    slices = decoder.open(units);
    if (!slices.isEmpty()) {
      reorderDepth = slices.get(0).header().sps().reorderDepth();
      missing = missingBefore(slices.get(0).header());
    }
    return true;
  }

  /** Whether {@code next} is only the rest of a picture that a damaged slice header split. */
  private boolean continues(AccessUnit unit, AccessUnit next) {
    SliceHeader header = next.header();
    boolean samePicture = header.picture().equals(unit.header().picture());
    return header.firstMb() > unit.header().firstMb()
        && (samePicture
            || (!header.picture().idr()
                && framesBetween(unit.header(), header) > PLAUSIBLE_STEP
                && header.picture().frameNum() > 2));
  }

  private int missingBefore(SliceHeader header) {
    if (header.isBidirectional() && header.sps().reorderDepth() > 0
        || decoder.sequence().filter(sequence -> sequence.order().isReordered()).isPresent()) {
      return 0;
    }
    int frameNum = header.picture().frameNum();
    // A file that starts far from an IDR picture was cut there, and has lost nothing.
    int gapAtStart = frameNum <= PLAUSIBLE_STEP && !header.intra() ? frameNum : 0;
    int gap =
        header.sps().gapsAllowed() ? 0 : arrivals == 0 ? gapAtStart : decoder.gapBefore(header);
    boolean confirmed =
        following == null
            || following.header().picture().idr()
            || framesBetween(header, following.header()) <= PLAUSIBLE_STEP;
    // A long step to a low number means that an IDR picture, which restarts the count, is missing.
    return !confirmed
        ? 0
        : Math.min(MAX_MISSING, gap > 2 && frameNum > 0 ? Math.min(gap, frameNum) : gap);
  }

  private static int framesBetween(SliceHeader earlier, SliceHeader later) {
    return Dpb.wrap(later.picture().frameNum() - earlier.picture().frameNum(), later.sps());
  }

  private void enqueue(DecodedPicture decoded, int pictureOrder) {
    Picture picture = spare.isEmpty() ? format.newPicture() : spare.pop();
    Resampling.fit(decoded.picture(), picture);
    lossSeen = lossSeen || decoded.damage().count(Outcome.CONCEALED) > 0;
    latestPoc = Math.max(latestPoc, pictureOrder);
    waiting.add(new Waiting(epoch, pictureOrder, arrivals++, picture));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

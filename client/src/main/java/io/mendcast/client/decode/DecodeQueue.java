package io.mendcast.client.decode;

import io.mendcast.client.jitter.JitterBuffer;
import io.mendcast.client.jitter.ReorderDetector;
import io.mendcast.codec.DamageMap;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.proto.rtp.Depacketizer;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.Picture;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/** Decodes pictures, and keeps them until their turn on the screen. */
public final class DecodeQueue {
  private static final int MAX_AHEAD = 8;

  /** Motion carried further than this is worth no more than a still picture. */
  private static final int MAX_LOST_IN_A_ROW = 32;

  /** Longer than x264's usual wait for the next parameter sets. */
  private static final int MAX_REFUSALS_IN_A_ROW = 300;

  private static final int MENDING_PICTURES = 20;
  private static final int SHORT_MENDING_PICTURES = 3;

  /** A decoded picture, its media time, and since when it could have been shown. */
  public record Ready(long ticks, long readyNanos, Picture picture, DamageMap damage) {}

  /** Totals, which the streams of one receiver share. */
  public static final class Counters {
    private final Map<Outcome, Long> macroblocks = new EnumMap<>(Outcome.class);
    private long extractedBits;
    private long redecoded;
    private long skipped;

    public Counters() {
      Arrays.stream(Outcome.values()).forEach(outcome -> macroblocks.put(outcome, 0L));
    }

    private void count(DecodedPicture decoded) {
      extractedBits += decoded.extractedBits();
      redecoded += decoded.redecoded();
      macroblocks.replaceAll((outcome, count) -> count + decoded.damage().count(outcome));
    }

    public Map<Outcome, Long> macroblocks() {
      return Map.copyOf(macroblocks);
    }

    public long extractedBits() {
      return extractedBits;
    }

    public long redecoded() {
      return redecoded;
    }

    /** Pictures that were left out to catch up. */
    public long skipped() {
      return skipped;
    }
  }

  private final VideoDecoder decoder;
  private final PayloadFormat format;
  private final Depacketizer depacketizer;
  private final OverloadDetector overload;
  private final Counters counters;
  private final PriorityQueue<Ready> ready =
      new PriorityQueue<>(Comparator.comparingLong(Ready::ticks));
  private final ArrayDeque<Picture> spare = new ArrayDeque<>();
  private final boolean mending;
  private final PacketHistory history = new PacketHistory();
  private int sinceDamage = MENDING_PICTURES;
  private int lostInARow;
  private long decodedTicks;
  private long keyframeTicks = Long.MIN_VALUE;
  private long shownTicks = Long.MIN_VALUE;

  /** Whole pictures since the last loss. Only so long after one can a gap in time be its trace. */
  private int sinceLoss = Integer.MAX_VALUE;

  private int refusalsInARow;
  private boolean mayAskForKeyframe;
  private boolean needsKeyframe;
  private boolean flipsExpected;
  private boolean reorderingAllowed;

  public DecodeQueue(
      VideoDecoder decoder,
      PayloadFormat format,
      boolean mending,
      OverloadDetector overload,
      Counters counters) {
    this.mending = mending;
    this.overload = overload;
    this.decoder = decoder;
    this.format = format;
    depacketizer = format.depacketizer();
    this.counters = counters;
  }

  /** A flipped header can ask for a tool that the stream never uses, so refusals must persist. */
  public void expectFlips() {
    flipsExpected = true;
  }

  boolean hasRoom() {
    return ready.size() < MAX_AHEAD;
  }

  /** While damage may yet be mended, each picture had better wait for its deadline. */
  public boolean mayDecodeAhead() {
    return hasRoom() && sinceDamage >= MENDING_PICTURES;
  }

  /**
   * Takes a packet whose picture has been decoded. If that cannot be mended, a keyframe is needed,
   * which the link does not ask for once the packet has come.
   */
  public void addLate(long ticks, double period, long sequence, RtpPacket packet) {
    Optional<PacketHistory.Amended> amended = history.addLate(ticks, period, sequence, packet);
    if (mending) {
      boolean mended = amended.filter(each -> amend(each) || each.whole()).isPresent();
      needsKeyframe |= mayAskForKeyframe && !mended && ticks >= keyframeTicks;
    }
  }

  /** A receiver that is behind mends only the last few pictures. */
  private boolean amend(PacketHistory.Amended amended) {
    if (mayAskForKeyframe && overload.isBehind() && amended.age() > SHORT_MENDING_PICTURES) {
      return false;
    }
    try {
      return decoder.amend(amended.age(), depacketizer.depacketize(amended.packets()));
    } catch (UnsupportedStreamException refusal) {
      // A stream is refused only when its pictures are decoded.
      return false;
    }
  }

  /** For a sender that answers such requests. */
  public void allowKeyframeRequests() {
    mayAskForKeyframe = true;
  }

  /**
   * Whether work has been left undone since the last call, so that only a keyframe cleans the
   * picture.
   */
  public boolean takeKeyframeNeed() {
    boolean needed = needsKeyframe && !overload.isSkipping();
    needsKeyframe &= !needed;
    return needed;
  }

  /** Later pictures may hide data for the one that is due. */
  public void foresee(List<RtpPacket> packets) {
    try {
      decoder.foresee(depacketizer.depacketize(packets));
    } catch (UnsupportedStreamException refusal) {
      // A stream is refused only when its pictures are decoded.
    }
  }

  public void decode(JitterBuffer.Taken taken, long nowNanos) {
    lostInARow = taken.packets().isEmpty() ? lostInARow + 1 : 0;
    if (lostInARow > MAX_LOST_IN_A_ROW) {
      return;
    }
    if (overload.isSkipping()) {
      counters.skipped++;
      needsKeyframe = true;
      return;
    }
    Optional<DecodedPicture> decoded = tryToDecode(depacketizer.depacketize(taken.packets()));
    boolean whole = decoded.map(each -> each.damage().count(Outcome.CONCEALED) == 0).orElse(false);
    history.add(taken, whole);
    if (taken.packets().stream().anyMatch(packet -> format.showsKeyPicture(packet.payload()))) {
      keyframeTicks = taken.ticks();
    }
    sinceDamage = whole ? Math.min(MENDING_PICTURES, sinceDamage + 1) : 0;
    sinceLoss = whole ? Math.min(2 * ReorderDetector.MAX_DEPTH, sinceLoss) + 1 : 0;
    decodedTicks = taken.packets().isEmpty() ? decodedTicks : taken.ticks();
    decoded
        .filter(picture -> taken.ticks() != JitterBuffer.Taken.UNTIMED)
        .ifPresent(picture -> keep(picture, taken.ticks(), nowNanos));
  }

  public boolean holds(long ticks, double period) {
    return ready.stream().anyMatch(each -> Math.abs(each.ticks() - ticks) <= period / 2);
  }

  public DisplayInfo display() {
    return decoder.display();
  }

  /** For a stream whose timestamps can be trusted before its headers are decoded. */
  public void allowReordering() {
    reorderingAllowed = true;
  }

  public boolean mayReorder() {
    return reorderingAllowed || decoder.mayReorder();
  }

  /**
   * Among reordered pictures, makes up the one that is due, unless the sender has just left it out.
   */
  public void interpolateIfLost(long ticks, double period, boolean packetsMissing, long nowNanos) {
    if ((packetsMissing || sinceLoss <= 2 * ReorderDetector.MAX_DEPTH)
        && !overload.isSkipping()
        && Math.abs(ticks - decodedTicks) <= ReorderDetector.MAX_DEPTH * period) {
      decoder
          .interpolate((int) Math.round((ticks - decodedTicks) / period))
          .ifPresent(picture -> keep(picture, ticks, nowNanos));
    }
  }

  private void keep(DecodedPicture decoded, long ticks, long nowNanos) {
    counters.count(decoded);
    if (ticks > shownTicks) {
      if (ready.size() >= MAX_AHEAD + (decoder.mayReorder() ? ReorderDetector.MAX_DEPTH : 0)) {
        spare.add(ready.remove().picture());
      }
      ready.add(new Ready(ticks, nowNanos, copy(decoded.picture()), decoded.damage().copy()));
    }
  }

  /**
   * Takes the pictures before {@code limitTicks} that were ready at {@code nanos}, in order. They
   * are valid until the next decoding.
   */
  public List<Ready> takeBefore(long limitTicks, long nanos) {
    List<Ready> taken = new ArrayList<>();
    while (!ready.isEmpty()
        && ready.element().ticks() < limitTicks
        && ready.element().readyNanos() <= nanos) {
      Ready next = ready.remove();
      shownTicks = next.ticks();
      spare.add(next.picture());
      taken.add(next);
    }
    return taken;
  }

  private Optional<DecodedPicture> tryToDecode(List<byte[]> units) {
    try {
      Optional<DecodedPicture> decoded = decoder.decode(units);
      refusalsInARow = decoded.isPresent() && !units.isEmpty() ? 0 : refusalsInARow;
      return decoded;
    } catch (UnsupportedStreamException refusal) {
      if (!flipsExpected || ++refusalsInARow > MAX_REFUSALS_IN_A_ROW) {
        throw refusal;
      }
      return Optional.empty();
    }
  }

  private Picture copy(Picture picture) {
    Picture reused = spare.poll();
    if (reused == null || !reused.hasSize(picture.width(), picture.height())) {
      return picture.copy();
    }
    reused.copyFrom(picture);
    return reused;
  }
}

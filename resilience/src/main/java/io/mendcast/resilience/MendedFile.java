package io.mendcast.resilience;

import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.UnitStream;
import io.mendcast.codec.h264.decode.AccessUnits;
import io.mendcast.codec.h264.decode.SliceParser;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * An H.264 file with the slices put back that its hidden data recovers. No picture is due, so all
 * that can tell of one is read before it is given out.
 */
public final class MendedFile extends UnitStream {
  private static final int LOOKAHEAD_PICTURES = 40;
  private static final int MOST_SNIFFED_BYTES = 1 << 20;

  /** A keyframe's number may have to be guessed, and it is out by the pictures lost before it. */
  private static final int MOST_MISCOUNTED = 8;

  /** A picture that is in the file, with its number if it tells that. */
  private record Present(AccessUnits.AccessUnit picture, Optional<Long> number) {
    int frameNum() {
      return picture.header().picture().frameNum();
    }
  }

  private final InputStream in;
  private final AccessUnits pictures;
  private final H264SchemeHooks hooks = new H264SchemeHooks();
  private final SliceParser parser = new SliceParser();
  private final Deque<Present> ahead = new ArrayDeque<>();
  private long nextNumber;

  private MendedFile(InputStream in) {
    this.in = in;
    pictures = new AccessUnits(in);
  }

  /** A file whose scheme recovers no slices is given back as it is. */
  public static InputStream of(InputStream file) throws IOException {
    BufferedInputStream in = new BufferedInputStream(file);
    in.mark(2 * MOST_SNIFFED_BYTES);
    H264SchemeHooks labels = new H264SchemeHooks();
    // A label comes between the parameter sets and the first slice that uses them.
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    for (boolean decided = false; !decided && head.size() < MOST_SNIFFED_BYTES; ) {
      byte[] more = in.readNBytes(Math.max(1024, head.size()));
      head.writeBytes(more);
      AccessUnits.AccessUnit first =
          new AccessUnits(new ByteArrayInputStream(head.toByteArray())).next();
      if (first != null) {
        labels.screen(first.units());
      }
      decided = first != null || more.length == 0;
    }
    in.reset();
    return labels.sliceRecovery().isPresent() ? new MendedFile(in) : in;
  }

  @Override
  protected @Nullable List<byte[]> nextUnits() throws IOException {
    for (boolean more = true; more && ahead.size() < LOOKAHEAD_PICTURES; ) {
      more = readPicture();
    }
    Present next = ahead.poll();
    if (next == null) {
      return null;
    }
    List<byte[]> units = next.picture.units();
    SliceRecovery recovery = hooks.sliceRecovery().orElse(null);
    if (recovery == null) {
      return units;
    }
    units.stream().filter(Nal::isParameterSet).forEach(parser::parse);

    long number = next.number.orElseGet(() -> guessNumber(next, recovery));
    List<byte[]> mended = new ArrayList<>();
    for (long lost = Math.max(nextNumber, number - LOOKAHEAD_PICTURES); lost < number; lost++) {
      mended.addAll(inOrder(List.of(), recovery.forPicture(lost), recovery));
    }
    nextNumber = number + 1;
    units.stream().filter(unit -> !Nal.isSlice(unit)).forEach(mended::add);
    mended.addAll(
        inOrder(
            units,
            recovery.forPicture(number).stream().filter(slice -> belongs(slice, next)).toList(),
            recovery));
    return mended;
  }

  private boolean readPicture() throws IOException {
    AccessUnits.AccessUnit picture = pictures.next();
    if (picture != null) {
      hooks.screen(picture.units());
      ahead.add(
          new Present(
              picture, hooks.sliceRecovery().flatMap(recovery -> recovery.read(picture.units()))));
    }
    return picture != null;
  }

  /** By its own recovered slices if it has any, or else by the frame_num of the next that tells. */
  private long guessNumber(Present present, SliceRecovery recovery) {
    return LongStream.range(nextNumber, nextNumber + MOST_MISCOUNTED)
        .filter(
            number ->
                recovery.forPicture(number).stream().anyMatch(slice -> belongs(slice, present)))
        .boxed()
        .findFirst()
        .or(
            () ->
                ahead.stream()
                    .takeWhile(later -> later.frameNum() > present.frameNum())
                    .flatMap(
                        later ->
                            later.number.stream()
                                .map(number -> number - later.frameNum() + present.frameNum()))
                    .findFirst())
        .orElse(nextNumber);
  }

  private boolean belongs(RecoveredSlice slice, Present present) {
    return parser
        .parse(slice.unit())
        .filter(
            parsed -> parsed.slice().header().picture().equals(present.picture.header().picture()))
        .isPresent();
  }

  /** One slice for each first macroblock, in raster order. */
  private List<byte[]> inOrder(
      List<byte[]> units, List<RecoveredSlice> recovered, SliceRecovery recovery) {
    Map<Integer, byte[]> byStart = new TreeMap<>();
    recovery.merge(units, recovered).stream()
        .filter(Nal::isSlice)
        .forEach(unit -> byStart.putIfAbsent(Nal.open(unit).ue(), unit));

    return List.copyOf(byStart.values());
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

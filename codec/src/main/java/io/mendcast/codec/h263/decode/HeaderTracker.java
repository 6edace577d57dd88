package io.mendcast.codec.h263.decode;

import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h263.syntax.PictureFormat;
import io.mendcast.codec.h263.syntax.PictureHeader;
import io.mendcast.video.FrameRate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows the picture headers of a stream, and believes a change only once it is confirmed. */
final class HeaderTracker {
  /** A tool is refused if so many headers in a row ask for it: one flipped bit can ask for any. */
  private static final int REFUSALS = 4;

  private static final int SIGHTINGS = 8;

  private final H263DecoderHooks hooks;
  private @Nullable PictureHeader last;
  private @Nullable PictureFormat doubted;
  private @Nullable FrameRate labelledRate;
  private @Nullable UnsupportedStreamException lastRefusal;
  private int sightings;
  private int refusals;
  private int dataStart;

  HeaderTracker(H263DecoderHooks hooks) {
    this.hooks = hooks;
  }

  /** The last header that was believed. */
  Optional<PictureHeader> last() {
    return Optional.ofNullable(last);
  }

  /** Present if the stream is Mendcast's own. */
  Optional<FrameRate> labelledRate() {
    return Optional.ofNullable(labelledRate);
  }

  /** For when no header could be read: passes on what one of them asked for, if any did. */
  void throwRefusal() {
    if (lastRefusal != null) {
      throw lastRefusal;
    }
  }

  /** Where the data after the header just read begins. */
  int dataStart() {
    return dataStart;
  }

  /** Reads the header in a picture's first marker, if it has one. */
  Optional<PictureHeader> read(List<StartCode> markers) {
    boolean present =
        !markers.isEmpty() && (markers.get(0).startsPicture() || isFollowedByGob1(markers));
    Optional<PictureHeader> parsed = present ? parse(markers.get(0)) : Optional.empty();
    Optional<FrameRate> vouched = hooks.beginPicture(parsed);
    labelledRate = vouched.orElse(labelledRate);
    PictureFormat format = parsed.map(PictureHeader::format).orElse(null);
    sightings = Objects.equals(format, doubted) ? sightings + 1 : 1;
    doubted = format;
    // Two headers may well be damaged alike. Our own streams need no guessing: they have labels.
    boolean confirmed = vouched.isPresent() || sightings >= (labelledRate == null ? 2 : SIGHTINGS);
    boolean believed =
        format != null && (last == null || confirmed || format.equals(last.format()));
    if (believed) {
      last = parsed.orElseThrow();
    } else if (present && last != null) {
      BitReader in = markers.get(0).open();
      in.skip(5);
      last = PictureHeader.salvage(in, last);
    } else {
      return Optional.empty();
    }
    dataStart = markers.get(0).data().position();
    return last();
  }

  private boolean isFollowedByGob1(List<StartCode> markers) {
    return last != null
        && !last.format().slices()
        && markers.size() > 2
        && markers.get(1).open().read(5) == 1
        && markers.get(2).open().read(5) == 2;
  }

  private Optional<PictureHeader> parse(StartCode marker) {
    BitReader in = marker.open();
    in.skip(5);
    try {
      PictureHeader header = PictureHeader.read(in, last == null ? null : last.format());
      refusals = 0;
      return Optional.of(header);
    } catch (SyntaxException damaged) {
      return Optional.empty();
    } catch (UnsupportedStreamException refusal) {
      boolean again =
          lastRefusal != null && Objects.equals(refusal.getMessage(), lastRefusal.getMessage());
      refusals = again ? refusals + 1 : 1;
      lastRefusal = refusal;
      if (labelledRate == null && refusals >= REFUSALS) {
        throw refusal;
      }
      return Optional.empty();
    }
  }
}

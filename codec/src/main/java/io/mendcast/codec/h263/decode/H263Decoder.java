package io.mendcast.codec.h263.decode;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.h263.syntax.PictureFormat;
import io.mendcast.codec.h263.syntax.PictureHeader;
import io.mendcast.video.FrameRate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decodes an H.263 stream, one frame period at a time. A unit is any run of the stream's bytes. */
public final class H263Decoder implements VideoDecoder {
  private final Concealment concealment;
  private final H263DecoderHooks hooks;
  private final HeaderTracker headers;
  private @Nullable PictureDecoder pictures;

  public H263Decoder(Concealment concealment, H263DecoderHooks hooks) {
    this.concealment = concealment;
    this.hooks = hooks;
    headers = new HeaderTracker(hooks);
  }

  @Override
  public void readHeaders(List<byte[]> units) {
    StartCode.findAll(units).stream()
        .filter(StartCode::startsPicture)
        .findFirst()
        .ifPresent(marker -> headers.read(List.of(marker)));
  }

  @Override
  public Optional<FrameRate> frameRate() {
    return headers.labelledRate();
  }

  /** Reads pictures' headers until one is legal, and returns its format. */
  Optional<PictureFormat> firstFormat(Collection<byte[]> coded) {
    for (byte[] picture : coded) {
      readHeaders(List.of(picture));
      if (headers.last().isPresent()) {
        return headers.last().map(PictureHeader::format);
      }
    }
    headers.throwRefusal();
    return Optional.empty();
  }

  @Override
  public Optional<DecodedPicture> decode(List<byte[]> units) {
    List<StartCode> markers = StartCode.findAll(units);
    Optional<PictureHeader> own = headers.read(markers);
    return headers.last().map(latest -> decode(markers, latest, own.isPresent()));
  }

  private DecodedPicture decode(List<StartCode> markers, PictureHeader header, boolean isOwn) {
    PictureFormat format = header.format();
    if (pictures == null
        || pictures.format.width() != format.width()
        || pictures.format.height() != format.height()) {
      pictures = new PictureDecoder(format, concealment, hooks);
    }
    Segments segments =
        new Segments(markers, format, header.qp(), isOwn ? headers.dataStart() : -1);
    boolean labelled = headers.labelledRate().isPresent();
    int headerVote = !isOwn ? 0 : header.intra() ? 1 : -1;
    // Other encoders may give GFID another meaning, so there it only stands in for a lost header.
    boolean intra = 3 * headerVote + (labelled || !isOwn ? 2 * segments.votesForIntra() : 0) > 0;
    return pictures.decode(segments.list(labelled), intra, header.roundsDown());
  }
}

package io.mendcast.resilience.reversible;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.h264.decode.SliceParser;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.slice.SliceWriter;
import io.mendcast.resilience.ForwardingEncoder;
import io.mendcast.video.Picture;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The sender's half: writes each keyframe's slices again, with a payload in each macroblock. */
public final class EmbeddingEncoder extends ForwardingEncoder {
  /** What to hide about a macroblock of the picture just coded. */
  public interface Payloads {
    BitSet of(H264Encoder encoder, int mb);
  }

  private final H264Encoder encoder;
  private final Hiding hiding;
  private final Payloads payloads;
  private final SliceParser parser = new SliceParser();

  public EmbeddingEncoder(H264Encoder encoder, Hiding hiding, Payloads payloads) {
    super(encoder);
    this.encoder = encoder;
    this.hiding = hiding;
    this.payloads = payloads;
    encoder.headers().forEach(parser::parse);
  }

  @Override
  public List<CodedPart> encode(Picture source) {
    CodedPart plain = encoder.encode(source).get(0);
    if (!plain.key()) {
      return List.of(plain);
    }
    HostLevels hosts = new HostLevels(hiding);
    List<byte[]> units = new ArrayList<>();
    int hiddenBits = 0;
    for (byte[] unit : plain.units()) {
      SliceParser.Parsed parsed = parser.parse(unit).orElseThrow();
      Macroblocks mbs = parsed.mbs();
      for (int mb = parsed.slice().firstMb(); mb < parsed.slice().endMb(); mb++) {
        BitSet payload = payloads.of(encoder, HostLevels.guestOf(mb, mbs.count()));
        hiddenBits +=
            hosts.embed(mbs, mb, parsed.slice().header().qp(), payload) ? hiding.bits() : 0;
      }
      units.add(SliceWriter.write(mbs, parsed.slice()));
    }
    CodedPart marked =
        new CodedPart(plain.pictureIndex(), true, true, units, plain.qp(), hiddenBits);
    encoder.chargeOverhead(marked.sizeBytes() - plain.sizeBytes());
    return List.of(marked);
  }
}

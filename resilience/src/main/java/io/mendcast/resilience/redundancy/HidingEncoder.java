package io.mendcast.resilience.redundancy;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.conceal.Matcher;
import io.mendcast.codec.h264.RedundantUnits;
import io.mendcast.codec.h264.encode.CodedSlice;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.codec.h264.encode.RedundantPicture;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.h264.slice.SliceWriter;
import io.mendcast.resilience.ForwardingEncoder;
import io.mendcast.resilience.redundancy.Carrier.Message;
import io.mendcast.video.Picture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sender's half of {@code rdh-rs}. An odd picture's redundant slices wait for the next picture,
 * take in its vectors, and go out just before it.
 */
final class HidingEncoder extends ForwardingEncoder {
  private final H264Encoder encoder;
  private final Carrier carrier;
  private final int qpOffset;
  private final int regionSize;
  private final int sliceBytes;
  private final Matcher matcher = new Matcher();
  private int[] region = new int[0];
  private @Nullable RedundantPicture waiting;
  private long waitingIndex;

  HidingEncoder(
      H264Encoder encoder, Carrier carrier, int qpOffset, int regionSize, int sliceBytes) {
    super(encoder);
    this.encoder = encoder;
    this.carrier = carrier;
    this.qpOffset = qpOffset;
    this.regionSize = regionSize;
    this.sliceBytes = sliceBytes;
  }

  @Override
  public List<CodedPart> encode(Picture source) {
    CodedPart primary = encoder.encode(source).get(0);
    if (waiting != null) {
      return List.of(release(waiting, regionSize), primary);
    }
    if (primary.pictureIndex() % 2 == 0) {
      return List.of(primary);
    }
    // Hidden bits lengthen the vectors, so the slices leave some room.
    waiting = encoder.encodeRedundant(qpOffset, sliceBytes - sliceBytes / 16);
    waitingIndex = primary.pictureIndex();
    return List.of(
        new CodedPart(waitingIndex, primary.key(), false, primary.units(), primary.qp(), 0));
  }

  @Override
  public List<CodedPart> flush() {
    return waiting == null ? List.of() : List.of(release(waiting, 0));
  }

  private CodedPart release(RedundantPicture picture, int wanted) {
    waiting = null;
    Macroblocks mbs = picture.mbs();
    region = region.length == 0 ? Region.centreOutward(mbs.widthInMbs, mbs.heightInMbs) : region;
    List<byte[]> units = new ArrayList<>();
    int rank = 0;
    int hiddenBits = 0;
    for (CodedSlice coded : picture.slices()) {
      int[] hosts = Carrier.hosts(mbs, coded.slice());
      // A host takes two bits at most.
      int most =
          Math.min(Math.min(wanted, region.length) - rank, 2 * hosts.length / VectorCode.BITS);
      List<Integer> codes =
          Arrays.stream(region, rank, rank + most)
              .mapToObj(mb -> VectorCode.search(encoder, mb, matcher))
              .toList();
      Message message = longestFitting(mbs, coded.slice(), hosts, new Message(rank, codes));
      units.add(RedundantUnits.disguise(write(mbs, coded.slice(), hosts, message)));
      rank += message.codes().size();
      hiddenBits += message.codes().isEmpty() ? 0 : message.bits();
    }
    CodedPart part = new CodedPart(waitingIndex, false, true, units, picture.qp(), hiddenBits);
    encoder.chargeOverhead(part.sizeBytes());
    return part;
  }

  /** Bisects for the longest start of a message that the hosts and the slice's size admit. */
  private Message longestFitting(Macroblocks mbs, Slice slice, int[] hosts, Message whole) {
    Message best = new Message(whole.firstRank(), List.of());
    for (int tooMany = whole.codes().size() + 1, count = tooMany - 1;
        count > best.codes().size();
        count = (best.codes().size() + tooMany) / 2) {
      Message message = new Message(whole.firstRank(), whole.codes().subList(0, count));
      if (carrier.embed(hosts.clone(), message)
          && (sliceBytes == 0 || write(mbs, slice, hosts, message).length <= sliceBytes)) {
        best = message;
      } else {
        tooMany = count;
      }
    }
    return best;
  }

  private byte[] write(Macroblocks mbs, Slice slice, int[] hosts, Message message) {
    int[] marked = hosts.clone();
    carrier.embed(marked, message);
    Carrier.replaceHosts(mbs, slice, marked);
    return SliceWriter.write(mbs, slice);
  }
}

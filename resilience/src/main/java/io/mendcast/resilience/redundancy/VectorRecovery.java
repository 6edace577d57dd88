package io.mendcast.resilience.redundancy;

import io.mendcast.codec.DamageMap;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.resilience.redundancy.Carrier.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The receiver's half of {@code rdh-rs}: keeps what one picture hid, to recover the next one's
 * vectors.
 */
final class VectorRecovery extends RedundancyHooks {
  private record Hidden(Message message, DamageMap.Origin origin) {}

  private final Carrier carrier;
  private List<Hidden> forThisPicture = new ArrayList<>();
  private List<Hidden> forNextPicture = new ArrayList<>();
  private int[] region = new int[0];
  private int regionWidth;

  VectorRecovery(Carrier carrier) {
    this.carrier = carrier;
  }

  @Override
  public int restoreRedundantSlice(Macroblocks mbs, Slice slice) {
    int[] hosts = Carrier.hosts(mbs, slice);
    Message message = carrier.extract(hosts);
    Carrier.replaceHosts(mbs, slice, hosts);
    forNextPicture.add(
        new Hidden(message, new DamageMap.Origin(-1, slice.firstMb(), slice.endMb())));
    return message.codes().isEmpty() ? 0 : message.bits();
  }

  @Override
  public void recover(TrackedFrame picture) {
    if (region.length != picture.damage.size() || regionWidth != picture.frame.widthInMbs) {
      regionWidth = picture.frame.widthInMbs;
      region = Region.centreOutward(regionWidth, picture.frame.heightInMbs);
    }
    forThisPicture.forEach(hidden -> apply(hidden, picture));
    forNextPicture.stream()
        .filter(hidden -> !hidden.message.codes().isEmpty())
        .flatMapToInt(hidden -> IntStream.range(hidden.origin.firstMb(), hidden.origin.endMb()))
        .forEach(picture.damage::markHost);
    forThisPicture = forNextPicture;
    forNextPicture = new ArrayList<>();
  }

  @Override
  public void rewind() {
    forThisPicture.clear();
  }

  private void apply(Hidden hidden, TrackedFrame picture) {
    int rank = hidden.message.firstRank();
    for (int code : hidden.message.codes()) {
      // A wrong bit can shift all that follow, so the first failed parity ends the message.
      if (rank >= region.length || !VectorCode.isSound(code)) {
        return;
      }
      int mb = region[rank++];
      if (picture.damage.get(mb) == Outcome.CONCEALED) {
        picture.damage.set(mb, Outcome.RECOVERED);
        picture.motion.set(mb, VectorCode.decode(code));
        picture.damage.setOrigin(mb, hidden.origin);
      }
    }
  }
}

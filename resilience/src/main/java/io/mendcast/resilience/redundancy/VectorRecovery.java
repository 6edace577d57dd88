package io.mendcast.resilience.redundancy;

import io.mendcast.codec.Outcome;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.resilience.redundancy.Carrier.Message;
import java.util.ArrayList;
import java.util.List;

/**
 * The receiver's half of {@code rdh-rs}: keeps what one picture hid, to recover the next one's
 * vectors.
 */
final class VectorRecovery extends RedundancyHooks {
  private final Carrier carrier;
  private List<Message> forThisPicture = new ArrayList<>();
  private List<Message> forNextPicture = new ArrayList<>();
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
    forNextPicture.add(message);
    return message.codes().isEmpty() ? 0 : message.bits();
  }

  @Override
  public void recover(TrackedFrame picture) {
    if (region.length != picture.damage.size() || regionWidth != picture.frame.widthInMbs) {
      regionWidth = picture.frame.widthInMbs;
      region = Region.centreOutward(regionWidth, picture.frame.heightInMbs);
    }
    forThisPicture.forEach(message -> apply(message, picture));
    forThisPicture = forNextPicture;
    forNextPicture = new ArrayList<>();
  }

  @Override
  public void rewind() {
    forThisPicture.clear();
  }

  private void apply(Message message, TrackedFrame picture) {
    int rank = message.firstRank();
    for (int code : message.codes()) {
      // A wrong bit can shift all that follow, so the first failed parity ends the message.
      if (rank >= region.length || !VectorCode.isSound(code)) {
        return;
      }
      int mb = region[rank++];
      if (picture.damage.get(mb) == Outcome.CONCEALED) {
        picture.damage.set(mb, Outcome.RECOVERED);
        picture.motion.set(mb, VectorCode.decode(code));
      }
    }
  }
}

package io.mendcast.resilience.reversible;

import io.mendcast.codec.DamageMap;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.Slice;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The receiver's half: restores the levels of keyframes, and keeps what they told of other
 * macroblocks.
 */
public abstract class RestoringHooks implements DecoderHooks {
  private final Hiding hiding;
  private final HostLevels hosts;
  private final Map<Integer, BitSet> payloads = new TreeMap<>();

  protected RestoringHooks(Hiding hiding) {
    this.hiding = hiding;
    hosts = new HostLevels(hiding);
  }

  @Override
  public int restorePrimarySlice(Macroblocks mbs, Slice slice) {
    int bits = 0;
    for (int mb = slice.firstMb(); slice.header().intra() && mb < slice.endMb(); mb++) {
      int guest = HostLevels.guestOf(mb, mbs.count());
      Optional<BitSet> payload = hosts.restore(mbs, mb, slice.header().qp());
      payload.ifPresent(told -> payloads.put(guest, told));
      bits += payload.isPresent() ? hiding.bits() : 0;
    }
    return bits;
  }

  /** Gives out, and forgets, what is known of the picture's lost macroblocks. */
  protected void takePayloads(DamageMap damage, BiConsumer<Integer, BitSet> lost) {
    payloads.forEach(
        (mb, payload) -> {
          int host = Math.floorMod(mb - damage.size() / 2, damage.size());
          damage.markHost(host);
          if (mb < damage.size() && damage.get(mb) == Outcome.CONCEALED) {
            lost.accept(mb, payload);
            damage.setOrigin(mb, new DamageMap.Origin(0, host, host + 1));
          }
        });
    payloads.clear();
  }
}

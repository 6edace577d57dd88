package io.mendcast.codec.h264.header;

import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.Nal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The parameter sets of a stream, by id. A damaged copy should not displace a good one. */
public final class ParameterSets {
  private final Map<Integer, Sps> sequences = new HashMap<>();
  private final Map<Integer, Pps> pictures = new HashMap<>();
  private @Nullable Sps unconfirmed;
  private @Nullable Sps latest;

  /** Takes in {@code unit} if it is a parameter set that parses. */
  public void accept(byte[] unit) {
    if (!Nal.isParameterSet(unit) || Nal.isCutShort(unit)) {
      return;
    }
    try {
      if (Nal.type(unit) == Nal.SPS) {
        accept(Sps.read(Nal.open(unit)));
      } else {
        accept(Pps.read(Nal.open(unit)));
      }
    } catch (SyntaxException damaged) {
      // Senders repeat their parameter sets, and the last good copy holds until then.
    }
  }

  private void accept(Sps sps) {
    // An SPS may change only at an IDR picture (7.4.1.2.1). A second sighting shows that we lost
    // it.
    if (!sequences.containsKey(sps.id())
        || sps.equals(unconfirmed)
        || sps.equals(sequences.get(sps.id()))) {
      store(sps);
    } else {
      unconfirmed = sps;
    }
  }

  private void accept(Pps pps) {
    Sps sps =
        unconfirmed != null && unconfirmed.id() == pps.spsId()
            ? unconfirmed
            : sequences.get(pps.spsId());
    if (sps == null || !contradicts(pps, sps)) {
      pictures.put(pps.id(), pps);
    }
  }

  private void store(Sps sps) {
    sequences.put(sps.id(), sps);
    latest = sps;
    unconfirmed = null;
  }

  /** A tool that the profile forbids is a sign of damage, not a reason to give up. */
  private static boolean contradicts(Pps pps, Sps sps) {
    return (sps.isBaseline() && pps.exceedsBaseline())
        || (pps.hasSliceGroups() && !sps.isExtended() && (sps.constrained() || !sps.isBaseline()));
  }

  /** Lets a changed SPS take effect. */
  void beginIdrPicture() {
    if (unconfirmed != null) {
      store(unconfirmed);
    }
  }

  /** The SPS that was accepted last. */
  public Optional<Sps> latestSps() {
    return Optional.ofNullable(latest);
  }

  Pps pps(int id) {
    Pps pps = pictures.get(id);
    if (pps == null) {
      throw new SyntaxException("pic_parameter_set_id");
    }
    return pps;
  }

  /** The SPS that {@code pps} refers to, if we can decode pictures with the two. */
  Sps spsOf(Pps pps) {
    Sps sps = sequences.get(pps.spsId());
    if (sps == null || contradicts(pps, sps)) {
      throw new SyntaxException("seq_parameter_set_id");
    }
    String tool = pps.hasSliceGroups() ? "slice groups (FMO)" : sps.missingTool();
    if (tool != null) {
      throw unsupported(tool);
    }
    return sps;
  }

  static UnsupportedStreamException unsupported(String tool) {
    return new UnsupportedStreamException(
        "the H.264 stream uses "
            + tool
            + ", which Mendcast does not decode; encode it as progressive 8-bit 4:2:0, up to 4096x2304"
            + " (ffmpeg: -profile:v high -pix_fmt yuv420p)");
  }
}

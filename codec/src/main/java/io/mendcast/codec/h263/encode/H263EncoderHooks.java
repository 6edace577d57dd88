package io.mendcast.codec.h263.encode;

import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.h263.recon.DctCoefficients;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.MacroblockWriter;
import io.mendcast.codec.h263.syntax.PictureFormat;

/**
 * The places at which a resilience scheme takes part in H.263 encoding, in the order of their
 * calls.
 */
public interface H263EncoderHooks {
  H263EncoderHooks NONE = new H263EncoderHooks() {};

  /** The spacing in bits of markers beyond the one at each GOB, or 0 for none. */
  default int markerSpacing() {
    return 0;
  }

  /** May drop levels. Macroblocks that are left with nothing to say are skipped afterwards. */
  default void prune(MacroblockTable mbs, DctCoefficients exact) {}

  /** May change levels, but no mode or vector. Returns the number of bits that it hid. */
  default int embed(MacroblockTable mbs, DctCoefficients exact, MacroblockWriter sizes) {
    return 0;
  }

  /** The PSUPP bytes of the picture. */
  default byte[] supplement(PictureFormat format, boolean key) {
    return new byte[0];
  }

  /** Does to the written levels what the decoder will do before it reconstructs them. */
  default void restore(MacroblockTable mbs) {}

  default void expect(LinkQuality link) {}
}

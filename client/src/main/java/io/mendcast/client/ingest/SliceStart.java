package io.mendcast.client.ingest;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The first two fields of the H.264 slice that an RTP payload begins. */
record SliceStart(int firstMb, boolean bidirectional) {
  private static final int FU_A = 28;
  private static final int STAP_A = 24;
  private static final int B_SLICE = 1;

  static Optional<SliceStart> of(byte[] payload) {
    if (payload.length < 3) {
      return Optional.empty();
    }
    int type = payload[0] & 31;
    if (type == STAP_A) {
      for (int at = 1; at + 3 < payload.length; at += 2 + ByteBuffer.wrap(payload).getChar(at)) {
        Optional<SliceStart> slice = read(payload, at + 2);
        if (slice.isPresent()) {
          return slice;
        }
      }
      return Optional.empty();
    }
    return type == FU_A ? read(payload, 1).filter(slice -> payload[1] < 0) : read(payload, 0);
  }

  private static Optional<SliceStart> read(byte[] payload, int headerAt) {
    int type = payload[headerAt] & 31;
    if (type != 1 && type != 5) {
      return Optional.empty();
    }
    try {
      BitReader in = BitReader.of(Arrays.copyOfRange(payload, headerAt + 1, headerAt + 9));
      return Optional.of(new SliceStart(in.ue(), in.ue() % 5 == B_SLICE));
    } catch (SyntaxException damaged) {
      return Optional.empty();
    }
  }
}

package io.mendcast.link.fec;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Enters packets in the window code, and rebuilds the missing ones that their repair symbols
 * determine.
 */
public final class FecDecoder {
  private @Nullable AduAssembler adus;

  /** {@code packet} is the original, also where {@code datagram} is its retransmission. */
  public List<RtpPacket> read(byte[] datagram, RtpPacket packet) {
    FecExtension extension = FecExtension.find(datagram).orElse(null);
    if (extension == null) {
      return List.of();
    }
    if (adus == null || adus.symbolBytes() != extension.symbolBytes()) {
      adus = new AduAssembler(extension.symbolBytes());
    }
    long first = adus.unwrap(extension.firstSymbol(), 16);
    adus.add(first, FecExtension.toAdu(packet));
    adus.addRepair(
        FecExtension.window(first, extension.windowSymbols()),
        FecExtension.firstKey(packet),
        extension.repair());
    return adus.takeSolved().stream()
        .flatMap(adu -> FecExtension.rebuild(adu, packet).stream())
        .toList();
  }
}

package io.mendcast.client;

import io.mendcast.proto.repair.Records;
import io.mendcast.proto.repair.RepairExtension;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Enters packets in the window code, and rebuilds the missing ones that their repair symbols
 * determine.
 */
final class RepairReader {
  private @Nullable Records records;

  /** {@code packet} is the original, also where {@code datagram} is its retransmission. */
  List<RtpPacket> read(byte[] datagram, RtpPacket packet) {
    RepairExtension extension = RepairExtension.find(datagram).orElse(null);
    if (extension == null) {
      return List.of();
    }
    if (records == null || records.symbolBytes() != extension.symbolBytes()) {
      records = new Records(extension.symbolBytes());
    }
    long first = records.unwrap(extension.firstSymbol(), 16);
    records.add(first, RepairExtension.essence(packet));
    records.addRepair(
        RepairExtension.window(first, extension.windowSymbols()),
        RepairExtension.firstKey(packet),
        extension.repair());
    return records.takeSolved().stream()
        .flatMap(essence -> RepairExtension.rebuild(essence, packet).stream())
        .toList();
  }
}

package io.mendcast.api;

import io.mendcast.codec.h264.UnitStream;
import io.mendcast.proto.ts.TsDemuxer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The H.264 of an MPEG-TS file, as Annex B. */
final class TransportStreamFile extends UnitStream implements TsDemuxer.Listener {
  private static final int PACKET_BYTES = 188;
  private static final int SNIFFED_BYTES = 5 * PACKET_BYTES;

  private final InputStream in;
  private final TsDemuxer demuxer = new TsDemuxer(this);
  private final List<byte[]> units = new ArrayList<>();
  private boolean ended;

  private TransportStreamFile(InputStream in) {
    this.in = in;
  }

  /** Any other file is given back as it is. A recording may start in the middle of a TS packet. */
  static InputStream unwrap(InputStream file) throws IOException {
    BufferedInputStream in = new BufferedInputStream(file);
    in.mark(SNIFFED_BYTES);
    byte[] head = in.readNBytes(SNIFFED_BYTES);
    in.reset();
    for (int start = 0; start < Math.min(PACKET_BYTES, head.length - 3 * PACKET_BYTES); start++) {
      if (TsDemuxer.isTransportStream(Arrays.copyOfRange(head, start, head.length))) {
        in.skipNBytes(start);
        return new TransportStreamFile(in);
      }
    }
    return in;
  }

  @Override
  protected @Nullable List<byte[]> nextUnits() throws IOException {
    if (ended) {
      return null;
    }
    units.clear();
    byte[] packets = in.readNBytes(64 * PACKET_BYTES);
    ended = packets.length == 0;
    if (ended) {
      demuxer.finish();
    } else {
      demuxer.read(packets);
    }
    Optional<String> other = demuxer.otherContent();
    if (other.isPresent()) {
      throw new IOException(
          "it is MPEG-TS with " + other.get() + ", and only H.264 is decoded from that");
    }
    return units;
  }

  @Override
  public void onUnit(byte[] unit, int pts, boolean endsPicture) {
    units.add(unit);
  }

  /** The unit that the loss cut short says so itself. */
  @Override
  public void onLoss(int tsPackets) {}

  @Override
  public void close() throws IOException {
    in.close();
  }
}

package io.mendcast.proto.ts;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * Gives out the NAL units of a transport stream's first H.264 stream, each as soon as it is whole.
 */
public final class TsDemuxer {
  private static final int PACKET_BYTES = 188;
  private static final int SYNC = 0x47;
  private static final int PES_HEADER_BYTES = 9;
  private static final int MAX_UNIT_BYTES = 8 << 20;

  /** Takes what is found. */
  public interface Listener {
    /** A unit that lost its tail has its forbidden_zero_bit set. {@code pts} is the low 32 bits. */
    void onUnit(byte[] unit, int pts, boolean endsPicture);

    void onLoss(int tsPackets);
  }

  private final Listener listener;
  private final ProgramTables tables = new ProgramTables();
  private final ByteArrayOutputStream unit = new ByteArrayOutputStream();
  private byte[] partial = new byte[0];
  private int continuity = -1;
  private int pts;
  private int zeros;
  private boolean inUnit;
  private boolean inPes;

  /** Bytes left of a PES packet that states its length. */
  private int pesLeft;

  /** Muxers pad the last TS packet of a picture, which ends it sooner than the next one's start. */
  private boolean stuffingEndsPes = true;

  private boolean endedByStuffing;

  public TsDemuxer(Listener listener) {
    this.listener = listener;
  }

  /** Whether the bytes are whole TS packets, or enough of them to be unmistakable. */
  public static boolean isTransportStream(byte[] bytes) {
    return (bytes.length >= 3 * PACKET_BYTES
            || (bytes.length > 0 && bytes.length % PACKET_BYTES == 0))
        && isSynced(bytes, 0);
  }

  private static boolean isSynced(byte[] bytes, int from) {
    for (int at = from; at < Math.min(bytes.length, from + 4 * PACKET_BYTES); at += PACKET_BYTES) {
      if (bytes[at] != SYNC) {
        return false;
      }
    }
    return true;
  }

  /** See {@link ProgramTables#otherContent}. */
  public Optional<String> otherContent() {
    return tables.otherContent();
  }

  /** The bytes may begin and end inside a TS packet, as ffmpeg's datagrams do by default. */
  public void read(byte[] bytes) {
    byte[] joined =
        ByteBuffer.allocate(partial.length + bytes.length).put(partial).put(bytes).array();
    byte[] data = isSynced(joined, 0) ? joined : bytes;
    int at = 0;
    while (at + PACKET_BYTES <= data.length) {
      if (data[at] == SYNC && (at % PACKET_BYTES == 0 || isSynced(data, at))) {
        readPacket(ByteBuffer.wrap(data, at, PACKET_BYTES));
        at += PACKET_BYTES;
      } else {
        at++;
      }
    }
    partial = Arrays.copyOfRange(data, at, data.length);
  }

  private void readPacket(ByteBuffer in) {
    int header = in.getInt();
    boolean starts = (header & 0x400000) != 0;
    int pid = header >> 8 & 0x1FFF;
    boolean stuffed = false;
    if ((header & 0x20) != 0) {
      int length = in.get() & 0xFF;
      if (length > in.remaining()) {
        return;
      }
      // A field with no flags is there only to fill the packet.
      stuffed =
          length == 0
              || in.get(in.position()) == 0
              || (length > 7 && in.get(in.position() + length - 1) == -1);
      continuity =
          length > 0 && in.get(in.position()) < 0 && pid == tables.videoPid() ? -1 : continuity;
      in.position(in.position() + length);
    }
    if ((header & 0x800010) != 0x10) {
      return;
    }
    if (pid != tables.videoPid()) {
      tables.read(pid, starts, in);
    } else if (isNext(header & 15)) {
      readVideo(in, starts, stuffed);
    }
  }

  private boolean isNext(int counter) {
    int missing = continuity < 0 ? 0 : (counter - continuity - 1) & 15;
    continuity = counter;
    if (missing > 0 && missing < 15) {
      interrupt();
      listener.onLoss(missing);
    }
    return missing < 15;
  }

  /** Notes that bytes are missing here. */
  public void interrupt() {
    closeUnit(false, false);
    zeros = 0;
    pesLeft = 0;
    endedByStuffing = false;
  }

  /**
   * The same where the caller knows how much is missing, which four bits of counter cannot tell.
   */
  public void skip() {
    interrupt();
    continuity = -1;
    partial = new byte[0];
  }

  private void readVideo(ByteBuffer in, boolean starts, boolean stuffed) {
    stuffingEndsPes &= starts || !endedByStuffing;
    if (starts) {
      finish();
      inPes = readPesHeader(in);
    }
    if (!inPes) {
      return;
    }
    boolean counted = pesLeft > 0;
    pesLeft -= counted ? in.remaining() : 0;
    while (in.hasRemaining()) {
      readByte(in.get());
    }
    endedByStuffing = !counted && stuffed && stuffingEndsPes;
    if (counted ? pesLeft <= 0 : endedByStuffing) {
      finish();
    }
  }

  private boolean readPesHeader(ByteBuffer in) {
    int at = in.position();
    if (in.remaining() < PES_HEADER_BYTES || in.getInt(at) >> 8 != 1) {
      return false;
    }
    int extra = in.get(at + 8) & 0xFF;
    if (in.remaining() < PES_HEADER_BYTES + extra) {
      return false;
    }
    if (in.get(at + 7) < 0 && extra >= 5) {
      pts =
          (in.get(at + 9) >> 1) << 30 | (in.getChar(at + 10) >> 1) << 15 | in.getChar(at + 12) >> 1;
    }
    pesLeft = Math.max(0, in.getChar(at + 4) - 3 - extra);
    in.position(at + PES_HEADER_BYTES + extra);
    return true;
  }

  private void readByte(byte next) {
    if (next == 0) {
      zeros++;
      return;
    }
    if (next == 1 && zeros >= 2) {
      closeUnit(true, false);
      inUnit = true;
    } else if (inUnit && unit.size() + zeros < MAX_UNIT_BYTES) {
      for (; zeros > 0; zeros--) {
        unit.write(0);
      }
      unit.write(next);
    }
    zeros = 0;
  }

  /** Ends the picture that is being read. */
  public void finish() {
    closeUnit(true, true);
    zeros = 0;
  }

  private void closeUnit(boolean whole, boolean endsPicture) {
    if (unit.size() > 0) {
      byte[] bytes = unit.toByteArray();
      bytes[0] |= (byte) (whole ? 0 : 0x80);
      listener.onUnit(bytes, pts, endsPicture);
    }
    unit.reset();
    inUnit = false;
  }
}

package io.mendcast.proto.ts;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes H.264 pictures as a transport stream of one program. */
public final class TsMuxer {
  private static final int PAYLOAD_BYTES = 184;
  private static final int PMT_PID = 0x1000;
  private static final int VIDEO_PID = 0x100;
  private static final byte[] START_CODE = {0, 0, 0, 1};
  private static final byte[] DELIMITER = {9, (byte) 0xF0};
  private static final byte[] PAT = section(0, 0x0001, 0xE000 | PMT_PID);
  private static final byte[] PMT = section(2, 0xE000 | VIDEO_PID, 0xF000, 0x1BE1, 0x00F0);

  /**
   * RTP has no decoding times. Presentation times in order, so many pictures late, serve as those.
   */
  private static final int REORDER_DEPTH = 4;

  private static final int START_TICKS = 90_000;
  private static final int USUAL_STEP_TICKS = 3000;

  private final PriorityQueue<Long> times =
      new PriorityQueue<>(
          IntStream.rangeClosed(1, REORDER_DEPTH)
              .mapToObj(i -> (long) START_TICKS - (long) i * USUAL_STEP_TICKS)
              .toList());
  private final Map<Integer, Integer> counters = new HashMap<>();
  private long decodingTicks;

  /**
   * Takes pictures in decoding order, with {@code ticks} from the first. A {@code key} picture
   * brings the tables.
   */
  public byte[] write(List<byte[]> units, long ticks, boolean key) {
    times.add(START_TICKS + ticks);
    decodingTicks = Math.max(decodingTicks + 1, times.remove());
    ByteArrayOutputStream pes = new ByteArrayOutputStream();
    pes.writeBytes(new byte[] {0, 0, 1, (byte) 0xE0, 0, 0, (byte) 0x80, (byte) 0xC0, 10});
    pes.writeBytes(time(3, Math.max(decodingTicks, START_TICKS + ticks)));
    pes.writeBytes(time(1, decodingTicks));
    Stream.concat(
            Stream.of(DELIMITER), units.stream().filter(unit -> (unit[0] & 31) != DELIMITER[0]))
        .forEach(
            unit -> {
              pes.writeBytes(START_CODE);
              pes.writeBytes(unit);
            });
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (key) {
      writePackets(0, PAT, new byte[0], out);
      writePackets(PMT_PID, PMT, new byte[0], out);
    }
    byte[] clock =
        ByteBuffer.allocate(7)
            .put((byte) (key ? 0x50 : 0x10))
            .putInt((int) (decodingTicks - USUAL_STEP_TICKS >> 1))
            .put((byte) 0x7E)
            .array();
    writePackets(VIDEO_PID, pes.toByteArray(), clock, out);
    return out.toByteArray();
  }

  /** {@code firstField} is the content of the first packet's adaptation field, if it has any. */
  private void writePackets(int pid, byte[] data, byte[] firstField, ByteArrayOutputStream out) {
    for (int from = 0; from < data.length; ) {
      byte[] field = from == 0 ? firstField : new byte[0];
      int length =
          Math.min(data.length - from, PAYLOAD_BYTES - (field.length == 0 ? 0 : 1 + field.length));
      int room = PAYLOAD_BYTES - length;
      byte[] packet = new byte[4 + PAYLOAD_BYTES];
      Arrays.fill(packet, (byte) 0xFF);
      ByteBuffer head =
          ByteBuffer.wrap(packet)
              .putInt(
                  0x47000010
                      | (from == 0 ? 0x400000 : 0)
                      | pid << 8
                      | (room > 0 ? 0x20 : 0)
                      | (counters.merge(pid, 1, Integer::sum) & 15));
      if (room > 0) {
        head.put((byte) (room - 1)).put(field.length == 0 && room > 1 ? new byte[1] : field);
      }
      head.position(4 + room).put(data, from, length);
      out.writeBytes(packet);
      from += length;
    }
  }

  private static byte[] time(int prefix, long ticks) {
    return ByteBuffer.allocate(5)
        .put((byte) (prefix << 4 | (ticks >> 29 & 14) | 1))
        .putShort((short) (ticks >> 14 | 1))
        .putShort((short) (ticks << 1 | 1))
        .array();
  }

  /** A table of program 1, padded to a packet. The PMT's last field ends with a zero byte. */
  private static byte[] section(int table, int... words) {
    int body = 2 * words.length + (table == 0 ? 0 : 1);
    ByteBuffer section =
        ByteBuffer.allocate(12 + body)
            .put((byte) table)
            .putShort((short) (0xB000 | 9 + body))
            .putShort((short) 1)
            .put((byte) 0xC1)
            .putShort((short) 0);
    IntStream.of(words).forEach(word -> section.putShort((short) word));
    section.putInt(8 + body, ProgramTables.crc(section.array(), 8 + body));
    byte[] payload = new byte[PAYLOAD_BYTES];
    Arrays.fill(payload, 1, PAYLOAD_BYTES, (byte) 0xFF);
    System.arraycopy(section.array(), 0, payload, 1, section.capacity());
    return payload;
  }
}

package io.mendcast.proto.rtp;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes NAL units out of one picture's payloads. A unit that lost its tail is passed on cut short,
 * with its forbidden_zero_bit set (RFC 6184, 5.8); one that lost its head is of no use.
 */
final class H264Depacketizer {
  private final List<byte[]> units = new ArrayList<>();
  private final ByteArrayOutputStream fragments = new ByteArrayOutputStream();

  private H264Depacketizer() {}

  static List<byte[]> depacketize(List<RtpPacket> packets) {
    H264Depacketizer depacketizer = new H264Depacketizer();
    int expected = -1;
    for (RtpPacket packet : packets) {
      if (packet.sequence() != expected) {
        depacketizer.closeFragments(false);
      }
      expected = (packet.sequence() + 1) & 0xFFFF;
      if (packet.payload().length > 0) {
        depacketizer.add(packet.payload());
      }
    }
    depacketizer.closeFragments(false);
    return depacketizer.units;
  }

  private void add(byte[] payload) {
    int type = H264Payload.type(payload);
    if (type == H264Payload.FU_A && payload.length >= 2) {
      addFragment(payload);
      return;
    }
    closeFragments(false);
    if (type == H264Payload.STAP_A) {
      addAggregate(payload);
    } else if (type < H264Payload.STAP_A) {
      addUnit(payload, true);
    }
  }

  private void addAggregate(byte[] payload) {
    ByteBuffer in = ByteBuffer.wrap(payload).position(1);
    while (in.remaining() > 2) {
      int size = in.getChar();
      byte[] unit = new byte[Math.min(size, in.remaining())];
      in.get(unit);
      if (size > 0) {
        addUnit(unit, unit.length == size);
      }
    }
  }

  private void addFragment(byte[] payload) {
    if ((payload[1] & H264Payload.FU_START) != 0) {
      closeFragments(false);
      fragments.write(payload[0] & ~H264Payload.TYPE_MASK | payload[1] & H264Payload.TYPE_MASK);
    }
    if (fragments.size() > 0) {
      fragments.write(payload, 2, payload.length - 2);
    }
    if ((payload[1] & H264Payload.FU_END) != 0) {
      closeFragments(true);
    }
  }

  private void closeFragments(boolean whole) {
    if (fragments.size() > 0) {
      addUnit(fragments.toByteArray(), whole);
      fragments.reset();
    }
  }

  /** Some senders put several units in the place of one, with start codes between them. */
  private void addUnit(byte[] bytes, boolean whole) {
    int from = 0;
    for (int at = 2; at < bytes.length; at += (bytes[at] & 0xFF) > 1 ? 3 : 1) {
      if (bytes[at] == 1 && bytes[at - 1] == 0 && bytes[at - 2] == 0) {
        int end = at - 2;
        while (end > from && bytes[end - 1] == 0) {
          end--;
        }
        addPart(bytes, from, end, true);
        from = at + 1;
      }
    }
    addPart(bytes, from, bytes.length, whole);
  }

  private void addPart(byte[] bytes, int from, int end, boolean whole) {
    if (end > from && (bytes[from] & H264Payload.TYPE_MASK) != 0) {
      byte[] unit =
          whole && end - from == bytes.length ? bytes : Arrays.copyOfRange(bytes, from, end);
      unit[0] |= (byte) (whole ? 0 : H264Payload.FORBIDDEN_BIT);
      units.add(unit);
    }
  }
}

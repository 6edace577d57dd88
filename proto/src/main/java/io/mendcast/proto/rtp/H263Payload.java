package io.mendcast.proto.rtp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The H.263+ payload format (RFC 4629). It sends no VRC field and no extra picture header. */
final class H263Payload implements PayloadFormat {
  static final int HEADER_BYTES = 2;
  static final int HAS_VRC = 0x02;

  /** The P bit, which stands for the two zero bytes of a start code. */
  static final int STARTS_SEGMENT = 0x04;

  private static final Map<String, String> STANDARD_SIZES =
      Map.of(
          "128,96", "SQCIF",
          "176,144", "QCIF",
          "352,288", "CIF",
          "704,576", "CIF4",
          "1408,1152", "CIF16");

  /** Of the NAL units that begin so, Baseline H.264 has only SEI, and never mostly those. */
  static boolean resembles(byte[] payload) {
    return payload.length > HEADER_BYTES && (payload[0] & ~(STARTS_SEGMENT | HAS_VRC)) == 0;
  }

  @Override
  public String encoding() {
    return "H263-1998";
  }

  /** Fills every packet that has a follow-on, by which a receiver tells one from a flipped P. */
  @Override
  public List<byte[]> packetize(List<byte[]> units, int maxPayloadBytes) {
    if (maxPayloadBytes <= HEADER_BYTES) {
      throw new IllegalArgumentException("a payload must hold 3 bytes or more");
    }
    int room = maxPayloadBytes - HEADER_BYTES;
    List<byte[]> payloads = new ArrayList<>();
    for (byte[] unit : units) {
      boolean starts = unit.length > 2 && unit[0] == 0 && unit[1] == 0;
      for (int at = starts ? 2 : 0; at < unit.length; at += room) {
        byte[] payload = new byte[HEADER_BYTES + Math.min(room, unit.length - at)];
        payload[0] = (byte) (starts && at == 2 ? STARTS_SEGMENT : 0);
        System.arraycopy(unit, at, payload, HEADER_BYTES, payload.length - HEADER_BYTES);
        payloads.add(payload);
      }
    }
    return payloads;
  }

  @Override
  public Depacketizer depacketizer() {
    return new H263Depacketizer();
  }

  /** Reads the picture header (H.263, 5.1), whose start code has lost its two zero bytes. */
  @Override
  public boolean showsKeyPicture(byte[] payload) {
    if (payload.length < HEADER_BYTES + Long.BYTES || payload[0] != STARTS_SEGMENT) {
      return false;
    }
    long header = ByteBuffer.wrap(payload).getLong(HEADER_BYTES);
    boolean opensPicture = bits(header, 0, 6) == 0b100000;
    boolean plusType = bits(header, 19, 3) == 7;
    int typeAt = bits(header, 22, 3) == 1 ? 43 : 25;
    return opensPicture && (plusType ? bits(header, typeAt, 3) : bits(header, 22, 1)) == 0;
  }

  private static long bits(long header, int from, int count) {
    return header << from >>> -count;
  }

  /** RFC 4629, 8.1.1: the size, with a least picture interval of 1. */
  @Override
  public Map<String, String> sdpParameters(List<byte[]> headers, int width, int height) {
    String size = width + "," + height;
    String standard = STANDARD_SIZES.get(size);
    return standard == null ? Map.of("CUSTOM", size + ",1") : Map.of(standard, "1");
  }

  @Override
  public List<byte[]> headers(Map<String, String> sdpParameters) {
    return List.of();
  }
}

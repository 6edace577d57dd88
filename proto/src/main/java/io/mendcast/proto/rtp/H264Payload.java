package io.mendcast.proto.rtp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The H.264 payload format (RFC 6184): single NAL units, STAP-A and FU-A. */
final class H264Payload implements PayloadFormat {
  static final int FORBIDDEN_BIT = 0x80;
  static final int NRI_MASK = 0x60;
  static final int TYPE_MASK = 0x1F;
  static final int STAP_A = 24;
  static final int FU_A = 28;
  static final int FU_START = 0x80;
  static final int FU_END = 0x40;

  private static final int IDR_SLICE = 5;
  private static final int SPS = 7;
  private static final int PPS = 8;
  private static final String PARAMETER_SETS = "sprop-parameter-sets";

  static int type(byte[] unit) {
    return unit[0] & TYPE_MASK;
  }

  static boolean opensWithStartCode(byte[] payload) {
    return payload.length > 4
        && (ByteBuffer.wrap(payload).getInt() == 1 || ByteBuffer.wrap(payload).getInt() >> 8 == 1);
  }

  @Override
  public String encoding() {
    return "H264";
  }

  @Override
  public List<byte[]> packetize(List<byte[]> units, int maxPayloadBytes) {
    return H264Packetizer.packetize(units, maxPayloadBytes);
  }

  @Override
  public Depacketizer depacketizer() {
    return H264Depacketizer::depacketize;
  }

  @Override
  public boolean showsKeyPicture(byte[] payload) {
    return payload.length > 1 && (payload[type(payload) == FU_A ? 1 : 0] & TYPE_MASK) == IDR_SLICE;
  }

  @Override
  public Map<String, String> sdpParameters(List<byte[]> headers, int width, int height) {
    Map<String, String> parameters = new LinkedHashMap<>();
    parameters.put("packetization-mode", "1");
    for (byte[] unit : headers) {
      if (unit.length >= 4 && type(unit) == SPS) {
        parameters.putIfAbsent("profile-level-id", HexFormat.of().formatHex(unit, 1, 4));
      }
      if (unit.length > 0 && (type(unit) == SPS || type(unit) == PPS)) {
        String coded = Base64.getEncoder().encodeToString(unit);
        parameters.merge(PARAMETER_SETS, coded, (first, second) -> first + "," + second);
      }
    }
    return parameters;
  }

  @Override
  public List<byte[]> headers(Map<String, String> sdpParameters) {
    return Arrays.stream(sdpParameters.getOrDefault(PARAMETER_SETS, "").split(","))
        .map(H264Payload::decodeBase64)
        .filter(unit -> unit.length > 0)
        .toList();
  }

  private static byte[] decodeBase64(String text) {
    try {
      return Base64.getMimeDecoder().decode(text);
    } catch (IllegalArgumentException notBase64) {
      return new byte[0];
    }
  }
}

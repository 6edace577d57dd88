package io.mendcast.proto.ts;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the PAT and the PMTs, to find the first H.264 stream. */
final class ProgramTables {
  static final int NONE = -1;

  private static final int H264 = 0x1B;
  private static final int PMT = 2;
  private static final Map<Integer, String> OTHER_VIDEO =
      Map.of(
          0x01,
          "MPEG-1 video",
          0x02,
          "MPEG-2 video",
          0x10,
          "MPEG-4 Part 2 video",
          0x24,
          "H.265",
          0x33,
          "H.266");

  /** By PID, the section that is being gathered. */
  private final Map<Integer, ByteArrayOutputStream> sections =
      new HashMap<>(Map.of(0, new ByteArrayOutputStream()));

  private final Set<Integer> unreadPrograms = new HashSet<>();
  private int videoPid = NONE;
  private int videoProgram = NONE;
  private String otherContent = "";

  int videoPid() {
    return videoPid;
  }

  /** What the stream holds instead, once all its programs have shown that they have no H.264. */
  Optional<String> otherContent() {
    return Optional.of(otherContent)
        .filter(name -> !name.isEmpty() && videoPid == NONE && unreadPrograms.isEmpty());
  }

  void read(int pid, boolean starts, ByteBuffer payload) {
    ByteArrayOutputStream section = sections.get(pid);
    if (section == null || !payload.hasRemaining() || (!starts && section.size() == 0)) {
      return;
    }
    if (starts) {
      section.reset();
      int pointer = payload.get() & 0xFF;
      payload.position(Math.min(payload.limit(), payload.position() + pointer));
    }
    byte[] part = new byte[payload.remaining()];
    payload.get(part);
    section.writeBytes(part);
    ByteBuffer bytes = ByteBuffer.wrap(section.toByteArray());
    int length = bytes.limit() < 3 ? Integer.MAX_VALUE : 3 + (bytes.getChar(1) & 0xFFF);
    if (bytes.limit() >= length) {
      section.reset();
      if (length >= 16 && crc(bytes.array(), length) == 0) {
        bytes.limit(length - 4);
        if (pid == 0) {
          readPrograms(bytes);
        } else if (bytes.get(0) == PMT) {
          readStreams(pid, bytes);
        }
      }
    }
  }

  private void readPrograms(ByteBuffer table) {
    for (int at = 8; at + 4 <= table.limit(); at += 4) {
      int pid = table.getChar(at + 2) & 0x1FFF;
      if (table.getChar(at) != 0
          && sections.putIfAbsent(pid, new ByteArrayOutputStream()) == null) {
        unreadPrograms.add(pid);
      }
    }
  }

  private void readStreams(int program, ByteBuffer table) {
    unreadPrograms.remove(program);
    otherContent = otherContent.isEmpty() ? "no video" : otherContent;
    for (int at = 12 + (table.getChar(10) & 0xFFF);
        at + 5 <= table.limit();
        at += 5 + (table.getChar(at + 3) & 0xFFF)) {
      int type = table.get(at) & 0xFF;
      if (type == H264 && (videoProgram == NONE || videoProgram == program)) {
        videoProgram = program;
        videoPid = table.getChar(at + 1) & 0x1FFF;
        return;
      }
      otherContent = OTHER_VIDEO.getOrDefault(type, otherContent);
    }
  }

  /** Annex A's CRC, which is 0 over a sound section. */
  static int crc(byte[] bytes, int length) {
    int crc = -1;
    for (int i = 0; i < length; i++) {
      crc ^= bytes[i] << 24;
      for (int bit = 0; bit < 8; bit++) {
        crc = crc << 1 ^ (crc < 0 ? 0x04C11DB7 : 0);
      }
    }
    return crc;
  }
}

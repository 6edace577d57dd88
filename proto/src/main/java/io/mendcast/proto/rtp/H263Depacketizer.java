package io.mendcast.proto.rtp;

import static io.mendcast.proto.rtp.H263Payload.HAS_VRC;
import static io.mendcast.proto.rtp.H263Payload.HEADER_BYTES;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Restores runs of an H.263 stream from RFC 4629 payloads. Any bit of a payload header may be
 * flipped, so a field counts only if the data or the sender's other packets bear it out.
 */
final class H263Depacketizer implements Depacketizer {

  /** A feature in fewer than one of this many packets is put down to bit errors. */
  private static final int RAREST_HABIT = 8;

  private long packetsSeen;
  private long withVrc;
  private long sureFollowOns;
  private boolean repeatsHeaders;
  private int longestPayload;

  @Override
  public List<byte[]> depacketize(List<RtpPacket> packets) {
    List<RtpPacket> usable =
        packets.stream().filter(packet -> packet.payload().length > HEADER_BYTES).toList();
    usable.forEach(packet -> observe(packet.payload()));
    List<ByteArrayOutputStream> runs = new ArrayList<>();
    for (int i = 0; i < usable.size(); i++) {
      byte[] payload = usable.get(i).payload();
      boolean adjacent =
          i > 0 && (short) (usable.get(i).sequence() - usable.get(i - 1).sequence()) == 1;
      int data = dataOffset(payload, i == 0);
      boolean afterFull = adjacent && usable.get(i - 1).payload().length == longestPayload;
      boolean starts = startsSegment(payload, data, afterFull);
      if (starts || !adjacent) {
        runs.add(new ByteArrayOutputStream());
      }
      ByteArrayOutputStream run = runs.get(runs.size() - 1);
      run.writeBytes(new byte[starts ? 2 : 0]);
      run.write(payload, data, payload.length - data);
    }
    return runs.stream().map(ByteArrayOutputStream::toByteArray).toList();
  }

  private void observe(byte[] payload) {
    packetsSeen++;
    withVrc += (payload[0] & HAS_VRC) != 0 ? 1 : 0;
    sureFollowOns += !claimsStart(payload) && !endsStartCode(payload, afterVrc(payload)) ? 1 : 0;
    longestPayload = Math.max(longestPayload, payload.length);
  }

  private int afterVrc(byte[] payload) {
    boolean believed = (payload[0] & HAS_VRC) != 0 && withVrc > 1 && isHabit(withVrc);
    return HEADER_BYTES + (believed ? 1 : 0);
  }

  /** Passes over an extra picture header, if one is where PLEN says. */
  private int dataOffset(byte[] payload, boolean first) {
    int header = afterVrc(payload);
    int data = header + ((payload[0] & 1) << 5 | (payload[1] & 0xFF) >> 3);
    if (data == header || !endsPictureStart(payload, header) || !endsStartCode(payload, data)) {
      return header;
    }
    // A picture's own header looks like an extra one, but only its first packet has that.
    repeatsHeaders |= !first && claimsStart(payload);
    return repeatsHeaders || endsPictureStart(payload, data) ? data : header;
  }

  private boolean startsSegment(byte[] payload, int data, boolean afterFull) {
    boolean looksLikeStart = endsStartCode(payload, data);
    if (claimsStart(payload)) {
      return looksLikeStart || !afterFull;
    }
    // Only every second follow-on is a sure one.
    return looksLikeStart && !afterFull && !isHabit(2 * sureFollowOns);
  }

  private boolean isHabit(long packets) {
    return packets * RAREST_HABIT > packetsSeen;
  }

  private static boolean claimsStart(byte[] payload) {
    return (payload[0] & H263Payload.STARTS_SEGMENT) != 0;
  }

  private static boolean endsStartCode(byte[] payload, int at) {
    return at < payload.length && (payload[at] & 0x80) != 0;
  }

  private static boolean endsPictureStart(byte[] payload, int at) {
    return at < payload.length && (payload[at] & 0xFC) == 0x80;
  }
}

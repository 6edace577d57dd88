package io.mendcast.lab.peers;

import io.mendcast.codec.h264.AnnexB;
import io.mendcast.proxy.Channel;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.proxy.Direction;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * An H.264 stream at one unit a packet, under an ideal erasure code: the packets of three pictures
 * are all recovered if as many packets arrive, of any kind. A repair packet is as long as the
 * longest that it covers. Parameter sets and the first picture always arrive.
 */
final class PacketStream {
  static final int HEADER_BYTES = 40;

  private static final int GROUP_PICTURES = 3;
  private static final int SLICE = 1;
  private static final int KEY_SLICE = 5;
  private static final int SEI = 6;

  @SuppressWarnings("ArrayRecordComponent") // Units are shared between runs, and never changed.
  record Packet(int picture, byte[] unit) {
    boolean isSpared() {
      return picture == 0 || !isSlice(unit);
    }
  }

  private record Group(List<Packet> media, int repairs, int repairBytes) {}

  private final List<Packet> packets;
  private final List<Group> groups = new ArrayList<>();

  PacketStream(List<Packet> packets, double repair) {
    this.packets = packets;
    Map<Integer, List<Packet>> byGroup = new TreeMap<>();
    for (Packet packet : packets) {
      int group = Math.floorDiv(packet.picture() - 1, GROUP_PICTURES);
      byGroup.computeIfAbsent(group, key -> new ArrayList<>()).add(packet);
    }
    double owed = 0;
    for (List<Packet> media : byGroup.values()) {
      owed += repair * media.stream().filter(packet -> !packet.isSpared()).count();
      int repairs = (int) Math.round(owed);
      owed -= repairs;
      int longest = media.stream().mapToInt(packet -> packet.unit().length).max().orElse(0);
      groups.add(new Group(media, repairs, longest));
    }
  }

  /** Leaves out SEI, in which x264 only lists its options. */
  static PacketStream read(Path annexB, double repair) throws IOException {
    List<Packet> packets = new ArrayList<>();
    try (InputStream in = Files.newInputStream(annexB)) {
      AnnexB units = new AnnexB(in);
      int begun = 0;
      for (byte[] unit = units.next(); unit != null; unit = units.next()) {
        if (isSlice(unit)) {
          // A leading 1 is the code for first_mb_in_slice = 0.
          begun += unit[1] < 0 ? 1 : 0;
          packets.add(new Packet(begun - 1, unit));
        } else if (type(unit) != SEI) {
          packets.add(new Packet(begun, unit));
        }
      }
    }
    return new PacketStream(packets, repair);
  }

  List<Packet> packets() {
    return packets;
  }

  long wireBytes() {
    return packets.stream().mapToLong(packet -> packet.unit().length + HEADER_BYTES).sum()
        + groups.stream()
            .mapToLong(group -> (long) group.repairs() * (group.repairBytes() + HEADER_BYTES))
            .sum();
  }

  /** What the decoder gets. Flips spare the packets' headers, and a damaged packet is dropped. */
  List<Packet> cross(ChannelSettings link, long seed) {
    Channel channel = new Channel(link, seed, Direction.FORWARD);
    List<Packet> received = new ArrayList<>();
    for (Group group : groups) {
      List<Packet> arrived = new ArrayList<>();
      for (Packet packet : group.media()) {
        if (packet.isSpared() || survives(channel, packet.unit().length)) {
          arrived.add(packet);
        }
      }
      int count = arrived.size();
      for (int repair = 0; repair < group.repairs(); repair++) {
        count += survives(channel, group.repairBytes()) ? 1 : 0;
      }
      received.addAll(count >= group.media().size() ? group.media() : arrived);
    }
    return received;
  }

  private static boolean survives(Channel channel, int bytes) {
    ChannelStats before = channel.stats();
    channel.offer(new byte[bytes], 0, arrived -> {});
    channel.advance(Long.MAX_VALUE - 1);
    ChannelStats after = channel.stats();
    return after.delivered() > before.delivered() && after.corrupted() == before.corrupted();
  }

  private static boolean isSlice(byte[] unit) {
    return type(unit) == SLICE || type(unit) == KEY_SLICE;
  }

  private static int type(byte[] unit) {
    return unit[0] & 31;
  }
}

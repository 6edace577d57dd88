package io.mendcast.proxy.relay;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Counts the datagrams that Linux dropped at some of this process's UDP sockets because they were
 * not read in time. Thread-safe.
 */
public final class SocketDrops {
  private static final List<Path> TABLES =
      List.of(Path.of("/proc/net/udp"), Path.of("/proc/net/udp6"));
  private static final int ADDRESS_COLUMN = 1;
  private static final int INODE_COLUMN = 9;
  private static final int DROPS_COLUMN = 12;

  private final Set<Integer> ports = ConcurrentHashMap.newKeySet();
  private Map<String, Long> lastByInode = Map.of();
  private long total;

  public void watch(int port) {
    ports.add(port);
  }

  void forget(int port) {
    ports.remove(port);
  }

  /** Never falls, even when sockets close. Empty on a system that does not tell. */
  public synchronized OptionalLong total() {
    try {
      Map<String, Long> byInode = read();
      byInode.forEach(
          (inode, drops) -> total += Math.max(0, drops - lastByInode.getOrDefault(inode, 0L)));
      // A table that changes while it is read can skip a row, which must not then count twice.
      lastByInode.forEach(byInode::putIfAbsent);
      byInode.keySet().retainAll(ownInodes());
      lastByInode = byInode;
      return OptionalLong.of(total);
    } catch (IOException | NumberFormatException notLinux) {
      return OptionalLong.empty();
    }
  }

  private Map<String, Long> read() throws IOException {
    Set<String> own = ownInodes();
    Map<String, Long> byInode = new HashMap<>();
    for (Path table : TABLES) {
      for (String row : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] cells = row.strip().split(" +", -1);
        if (cells.length > DROPS_COLUMN
            && own.contains(cells[INODE_COLUMN])
            && ports.contains(port(cells[ADDRESS_COLUMN]))) {
          byInode.put(cells[INODE_COLUMN], Long.parseLong(cells[DROPS_COLUMN]));
        }
      }
    }
    return byInode;
  }

  private static int port(String address) {
    return Integer.parseInt(address.substring(address.indexOf(':') + 1), 16);
  }

  /** Another process may hold the same port on another address. */
  private static Set<String> ownInodes() throws IOException {
    Set<String> inodes = new HashSet<>();
    try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
      for (Path descriptor : descriptors) {
        String target = target(descriptor);
        if (target.startsWith("socket:[")) {
          inodes.add(target.substring("socket:[".length(), target.length() - 1));
        }
      }
    }
    return inodes;
  }

  private static String target(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }
}

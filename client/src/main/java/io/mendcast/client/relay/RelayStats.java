package io.mendcast.client.relay;

/**
 * Totals of the streams that were handed on.
 *
 * @param lost by the link, before any repair
 * @param missed packets that were still missing at their playout time
 * @param forwarded packets of video, or carried datagrams
 * @param seconds from the first datagram of each stream to its last
 */
public record RelayStats(
    long received,
    long lost,
    long late,
    long duplicate,
    long rebuilt,
    long resent,
    long missed,
    long forwarded,
    long wireBytes,
    double seconds) {
  public static final RelayStats NONE = new RelayStats(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

  RelayStats plus(RelayStats other) {
    return new RelayStats(
        received + other.received,
        lost + other.lost,
        late + other.late,
        duplicate + other.duplicate,
        rebuilt + other.rebuilt,
        resent + other.resent,
        missed + other.missed,
        forwarded + other.forwarded,
        wireBytes + other.wireBytes,
        seconds + other.seconds);
  }
}

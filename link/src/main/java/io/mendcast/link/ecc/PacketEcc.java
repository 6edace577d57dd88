package io.mendcast.link.ecc;

import io.mendcast.link.math.Checksum;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A checksum and Reed-Solomon parity over a whole RTP packet, its header included. They travel as
 * RTP padding, which standard receivers pass over. docs/reference/protocol.md gives the layout.
 */
public final class PacketEcc {
  /** What ECC without parity takes: the checksum, and the length of the padding. */
  public static final int BARE_BYTES = 4;

  private static final int CHECK_BYTES = 3;
  private static final int MAX_PADDING = 255;
  private static final int MAX_STRENGTH = 40;
  private static final int PADDED = 0x20;

  /** What may have happened to a byte, the likeliest first: up to two flipped bits. */
  private static final int[] FLIPS =
      IntStream.rangeClosed(0, 2)
          .flatMap(bits -> IntStream.range(0, 256).filter(mask -> Integer.bitCount(mask) == bits))
          .toArray();

  /** A packet as it was before ECC was added, and how many of its bits had to be flipped back. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Opened(byte[] packet, int correctedBits) {}

  private PacketEcc() {}

  /**
   * {@code strength} is the number of bytes that each block can correct; see {@link #strengthFor}.
   */
  public static byte[] seal(byte[] packet, int strength) {
    byte[] checked = Arrays.copyOf(packet, packet.length + CHECK_BYTES);
    checked[0] |= PADDED;
    Checksum.seal(checked, CHECK_BYTES);
    byte[] sealed = Arrays.copyOf(checked, packet.length + addedBytes(packet.length, strength));
    sealed[sealed.length - 1] = (byte) (sealed.length - packet.length);
    if (strength > 0) {
      forEachBlock(
          sealed,
          block -> {
            ReedSolomon.correcting(strength).encode(block);
            return true;
          });
    }
    return sealed;
  }

  /** Changes the packet in a datagram that {@link #seal} made. The ECC stays as strong as fits. */
  public static byte[] reseal(byte[] sealed, UnaryOperator<byte[]> change, int maxBytes) {
    int padding = sealed[sealed.length - 1] & 0xFF;
    byte[] packet = Arrays.copyOf(sealed, sealed.length - padding);
    packet[0] &= ~PADDED;
    return seal(change.apply(packet), (padding - BARE_BYTES) / (2 * blocksIn(sealed)), maxBytes);
  }

  /** With less than {@code strength} where the datagram would pass {@code maxBytes}. */
  public static byte[] seal(byte[] packet, int strength, int maxBytes) {
    int fitting = strength;
    while (fitting > 0
        && addedBytes(packet.length, fitting) > Math.min(MAX_PADDING, maxBytes - packet.length)) {
      fitting--;
    }
    return seal(packet, fitting);
  }

  public static boolean claimsEcc(byte[] datagram) {
    return datagram.length > BARE_BYTES && (datagram[0] & PADDED) != 0;
  }

  /** Returns empty if the datagram has no ECC, or is uncorrectable. */
  public static Optional<Opened> open(byte[] datagram) {
    if (datagram.length <= BARE_BYTES) {
      return Optional.empty();
    }
    // The last byte is outside the code, since it gives the code's size.
    int stated = datagram[datagram.length - 1] & 0xFF;
    return Arrays.stream(FLIPS)
        .mapToObj(flips -> open(datagram, stated ^ flips))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<Opened> open(byte[] datagram, int padding) {
    int strength = (padding - BARE_BYTES) / (2 * blocksIn(datagram));
    int length = datagram.length - padding;
    if (length <= 0
        || strength < 0
        || strength > MAX_STRENGTH
        || addedBytes(length, strength) != padding) {
      return Optional.empty();
    }
    Optional<Opened> intact = verify(datagram, length, datagram);
    if (intact.isPresent() || strength == 0) {
      return intact;
    }
    byte[] corrected = datagram.clone();
    return forEachBlock(corrected, ReedSolomon.correcting(strength)::correct)
        ? verify(corrected, length, datagram)
        : Optional.empty();
  }

  private static Optional<Opened> verify(byte[] sealed, int length, byte[] arrived) {
    if (!Checksum.isSealed(Arrays.copyOf(sealed, length + CHECK_BYTES), CHECK_BYTES)) {
      return Optional.empty();
    }
    byte[] packet = Arrays.copyOf(sealed, length);
    packet[0] &= ~PADDED;
    int flips =
        Arrays.equals(sealed, arrived)
            ? 0
            : IntStream.range(0, sealed.length)
                .map(i -> Integer.bitCount((sealed[i] ^ arrived[i]) & 0xFF))
                .sum();
    return Optional.of(new Opened(packet, flips));
  }

  /**
   * Blocks are interleaved, so a run of errors is shared among them. Stops at the first that fails.
   */
  private static boolean forEachBlock(byte[] sealed, Predicate<byte[]> action) {
    int blocks = blocksIn(sealed);
    for (int first = 0; first < blocks; first++) {
      byte[] block = new byte[(sealed.length - 1 - first + blocks - 1) / blocks];
      for (int i = 0; i < block.length; i++) {
        block[i] = sealed[first + i * blocks];
      }
      if (!action.test(block)) {
        return false;
      }
      for (int i = 0; i < block.length; i++) {
        sealed[first + i * blocks] = block[i];
      }
    }
    return true;
  }

  private static int blocksIn(byte[] sealed) {
    return (sealed.length - 2) / ReedSolomon.MAX_BLOCK + 1;
  }

  private static int blocksFor(int packetBytes, int strength) {
    return (packetBytes + CHECK_BYTES - 1) / (ReedSolomon.MAX_BLOCK - 2 * strength) + 1;
  }

  public static int addedBytes(int packetBytes, int strength) {
    return BARE_BYTES + 2 * strength * blocksFor(packetBytes, strength);
  }

  /**
   * The least strength at which at most this share of packets is beyond repair, or else the most
   * that fits.
   */
  public static int strengthFor(int packetBytes, double bitErrorRate, double failures) {
    int strength = 0;
    while (strength < MAX_STRENGTH
        && addedBytes(packetBytes, strength + 1) <= MAX_PADDING
        && failureRate(packetBytes, strength, bitErrorRate) > failures) {
      strength++;
    }
    return strength;
  }

  /** The share of packets that are beyond repair, with independent errors. */
  public static double failureRate(int packetBytes, int strength, double bitErrorRate) {
    int blocks = blocksFor(packetBytes, strength);
    double size = (double) (packetBytes + addedBytes(packetBytes, strength)) / blocks;
    double wrong = 1 - Math.pow(1 - Math.min(0.1, bitErrorRate), 8);
    double term = Math.pow(1 - wrong, size);
    double correctable = term;
    for (int errors = 1; errors <= strength; errors++) {
      term *= (size - errors + 1) / errors * wrong / (1 - wrong);
      correctable += term;
    }
    return 1 - Math.pow(Math.min(1, correctable), blocks);
  }
}

package io.mendcast.link.crypto;

import io.mendcast.link.ecc.PacketEcc;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * One end's AES-GCM: seals what it sends under a key of its own, and opens what the other end
 * sends. docs/reference/encryption.md gives the layout. Not thread-safe.
 */
public final class Envelope {
  /** The header and the tag. */
  public static final int BYTES = 32;

  /** No RTP version, the padding bit clear for ECC, and the format's version in the low bits. */
  private static final byte MAGIC = (byte) 0xD1;

  private static final int CONTEXT_BYTES = 12;
  private static final int HEADER_BYTES = 16;
  private static final int TAG_BITS = 128;

  /** Far inside what one GCM key may encrypt. */
  private static final int PACKETS_PER_KEY = 1 << 28;

  private static final int KEYS_REMEMBERED = 4096;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Each direction has its own keys, so that nothing can be reflected. */
  public enum Role {
    SENDER('M'),
    RECEIVER('F');

    private final byte mark;

    Role(char mark) {
      this.mark = (byte) mark;
    }
  }

  /**
   * Totals of the datagrams that were refused: those with no envelope, with one that the passphrase
   * does not open, and with one seen before.
   */
  public record Refusals(long plain, long forged, long replayed) {
    public static final Refusals NONE = new Refusals(0, 0, 0);
  }

  private record Peer(SecretKeySpec key, ReplayWindow window) {}

  private final Passphrase passphrase;
  private final Role role;
  private final Cipher sealer = newCipher();
  private final Cipher opener = newCipher();
  private final Map<ByteBuffer, Peer> peers = new LinkedHashMap<>(16, 0.75f, true);
  private final byte[] context = new byte[CONTEXT_BYTES];
  private SecretKeySpec key;
  private int counter;
  private long plain;
  private long forged;
  private long replayed;

  public Envelope(Passphrase passphrase, Role role) {
    this.passphrase = passphrase;
    this.role = role;
    key = freshKey();
  }

  public static boolean isSealed(byte[] datagram) {
    return datagram.length >= BYTES
        && datagram[0] == MAGIC
        && (datagram[1] == Role.SENDER.mark || datagram[1] == Role.RECEIVER.mark);
  }

  private SecretKeySpec freshKey() {
    RANDOM.nextBytes(context);
    context[0] = MAGIC;
    context[1] = role.mark;
    counter = 0;
    return passphrase.keyFor(context);
  }

  public byte[] seal(byte[] datagram) {
    key = counter < PACKETS_PER_KEY ? key : freshKey();
    byte[] sealed =
        ByteBuffer.allocate(BYTES + datagram.length).put(context).putInt(counter++).array();
    try {
      begin(sealer, Cipher.ENCRYPT_MODE, key, sealed);
      sealer.doFinal(datagram, 0, datagram.length, sealed, HEADER_BYTES);
      return sealed;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-GCM failed", e);
    }
  }

  /**
   * Puts the envelope inside the ECC that a datagram may have, so that flipped bits are corrected
   * before they are judged.
   */
  public byte[] sealUnderEcc(byte[] datagram, int maxBytes) {
    return PacketEcc.claimsEcc(datagram)
        ? PacketEcc.reseal(datagram, this::seal, maxBytes)
        : seal(datagram);
  }

  /** Empty unless the other end has sealed it, and it comes for the first time. */
  public Optional<byte[]> open(byte[] datagram) {
    if (!isSealed(datagram) || datagram[1] == role.mark) {
      plain++;
      return Optional.empty();
    }
    byte[] theirs = Arrays.copyOf(datagram, CONTEXT_BYTES);
    Peer peer =
        Objects.requireNonNullElseGet(
            peers.get(ByteBuffer.wrap(theirs)),
            () -> new Peer(passphrase.keyFor(theirs), new ReplayWindow()));
    long number = Integer.toUnsignedLong(ByteBuffer.wrap(datagram).getInt(CONTEXT_BYTES));
    if (!peer.window.isFresh(number)) {
      replayed++;
      return Optional.empty();
    }
    try {
      begin(opener, Cipher.DECRYPT_MODE, peer.key, datagram);
      byte[] opened = opener.doFinal(datagram, HEADER_BYTES, datagram.length - HEADER_BYTES);
      peer.window.note(number);
      peers.put(ByteBuffer.wrap(theirs), peer);
      if (peers.size() > KEYS_REMEMBERED) {
        peers.remove(peers.keySet().iterator().next());
      }
      return Optional.of(opened);
    } catch (GeneralSecurityException wrongTag) {
      forged++;
      return Optional.empty();
    }
  }

  public Refusals refusals() {
    return new Refusals(plain, forged, replayed);
  }

  /** The nonce is the header's last 12 bytes, which end with the counter. */
  private static void begin(Cipher cipher, int mode, SecretKeySpec key, byte[] sealed)
      throws GeneralSecurityException {
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, sealed, HEADER_BYTES - 12, 12));
    cipher.updateAAD(sealed, 0, HEADER_BYTES);
  }

  private static Cipher newCipher() {
    try {
      return Cipher.getInstance("AES/GCM/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no AES-GCM", e);
    }
  }
}

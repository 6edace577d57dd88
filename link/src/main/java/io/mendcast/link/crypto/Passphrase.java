package io.mendcast.link.crypto;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.text.Normalizer;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** The secret that both ends share, stretched once so that guessing it is slow. */
public final class Passphrase {
  private static final int LEAST_LENGTH = 10;
  private static final int ITERATIONS = 600_000;
  private static final String HMAC = "HmacSHA256";

  /** A salt from the wire would let any stranger make the receiver stretch again. */
  private static final byte[] SALT = "Mendcast envelope 1".getBytes(StandardCharsets.US_ASCII);

  private final SecretKeySpec master;

  /** Takes about a second. */
  public Passphrase(String text) {
    if (text.length() < LEAST_LENGTH) {
      throw new IllegalArgumentException(
          "the passphrase needs at least " + LEAST_LENGTH + " characters");
    }
    try {
      PBEKeySpec spec =
          new PBEKeySpec(
              Normalizer.normalize(text, Normalizer.Form.NFC).toCharArray(), SALT, ITERATIONS, 256);
      master =
          new SecretKeySpec(
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                  .generateSecret(spec)
                  .getEncoded(),
              HMAC);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no PBKDF2", e);
    }
  }

  /** The AES-256 key for a context, by HKDF-Expand (RFC 5869, 2.3). */
  SecretKeySpec keyFor(byte[] context) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(master);
      mac.update(context);
      return new SecretKeySpec(mac.doFinal(new byte[] {1}), "AES");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no " + HMAC, e);
    }
  }
}

package io.mendcast.app.options;

import io.mendcast.link.crypto.Passphrase;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that turns encryption on. */
public final class PassphraseOption {
  @Option(
      names = "--passphrase",
      paramLabel = "TEXT",
      description =
          "Encrypt and authenticate all that crosses the link; both ends need the same. MENDCAST_PASSPHRASE keeps it off the command line.")
  private @Nullable String text;

  /** The variable is read here, since picocli would expand what looks like a variable in it. */
  private Optional<String> given() {
    return Optional.ofNullable(text)
        .or(() -> Optional.ofNullable(System.getenv("MENDCAST_PASSPHRASE")));
  }

  public boolean isGiven() {
    return given().isPresent();
  }

  /** Takes about a second. */
  public Optional<Passphrase> derive() {
    return given().map(Passphrase::new);
  }
}

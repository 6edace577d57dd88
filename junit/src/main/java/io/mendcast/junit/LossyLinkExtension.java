package io.mendcast.junit;

import io.mendcast.proxy.ChannelSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/**
 * Makes the {@link LossyLink} parameters of tests. When a test fails, it prints each link's seed
 * and keeps its capture in {@code target/lossy-links}, or in the folder that the configuration
 * parameter {@code mendcast.captures} names.
 */
public final class LossyLinkExtension implements ParameterResolver, AfterEachCallback {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(LossyLinkExtension.class);

  private record Lent(LossyLink link, Path capture) {}

  /** The links of one test. */
  private static final class Links {
    final List<Lent> lent = new ArrayList<>();
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == LossyLink.class;
  }

  @Override
  public LossyLink resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "a LossyLink belongs to one test; take it in the test or in @BeforeEach");
    }
    Optional<Lossy> lossy = nearestAnnotation(context);
    List<Lent> lent = linksOf(context).lent;
    long seed =
        lossy
            .map(Lossy::seed)
            .filter(given -> given != 0)
            .or(() -> context.getConfigurationParameter("mendcast.seed", Long::valueOf))
            .orElse(Integer.toUnsignedLong(context.getUniqueId().hashCode()));
    ChannelSettings settings =
        lossy.map(LossyLinkExtension::settings).orElse(ChannelSettings.CLEAN);
    try {
      Path capture = Files.createTempFile("mendcast-", ".pcap");
      LossyLink link = new LossyLink(settings, seed + lent.size(), capture);
      lent.add(new Lent(link, capture));
      return link;
    } catch (IOException e) {
      throw new ParameterResolutionException("cannot make a file for the link's capture", e);
    }
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    List<Lent> lent = linksOf(context).lent;
    boolean failed =
        context
            .getExecutionException()
            .filter(thrown -> !(thrown instanceof TestAbortedException))
            .isPresent();
    for (Lent each : lent) {
      each.link.close();
      if (failed) {
        keep(each, lent.get(0).link.seed(), context);
      } else {
        Files.delete(each.capture);
      }
    }
  }

  private static void keep(Lent lent, long firstSeed, ExtensionContext context) throws IOException {
    Path folder =
        Files.createDirectories(
            Path.of(
                context
                    .getConfigurationParameter("mendcast.captures")
                    .orElse("target/lossy-links")));
    String test =
        context.getRequiredTestClass().getSimpleName()
            + "."
            + context.getRequiredTestMethod().getName();
    Path kept =
        Files.move(
            lent.capture,
            folder.resolve(test + "-" + lent.link.seed() + ".pcap"),
            StandardCopyOption.REPLACE_EXISTING);
    System.err.println(
        test
            + " failed on a lossy link; repeat it with -Dmendcast.seed="
            + firstSeed
            + ", and see its packets in "
            + kept);
  }

  private static Links linksOf(ExtensionContext context) {
    return context
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(context.getUniqueId(), unused -> new Links(), Links.class);
  }

  private static Optional<Lossy> nearestAnnotation(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(context.getElement(), Lossy.class)
        .or(() -> context.getParent().flatMap(LossyLinkExtension::nearestAnnotation));
  }

  private static ChannelSettings settings(Lossy lossy) {
    return ChannelSettings.CLEAN
        .withLoss(lossy.loss(), lossy.burst())
        .withBitErrors(lossy.ber(), 0)
        .withDelay(Duration.ofMillis(lossy.delayMillis()), Duration.ofMillis(lossy.jitterMillis()));
  }
}

package io.mendcast.junit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Lets a test, or each test of a class, take a {@link LossyLink} as a parameter. Impairments hold
 * in both directions, and shares run from 0 to 1.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@Inherited
@ExtendWith(LossyLinkExtension.class)
public @interface Lossy {
  double loss() default 0;

  /** The mean length of a run of losses, or 0 to lose each datagram independently. */
  double burst() default 0;

  /** The chance that a bit is flipped. */
  double ber() default 0;

  long delayMillis() default 0;

  long jitterMillis() default 0;

  /**
   * With 0, the seed is the configuration parameter {@code mendcast.seed}, or else follows from the
   * test's identity, so that it is the same in each run and differs between repetitions.
   */
  long seed() default 0;
}

/** The force-zero watermark, which shows errors in coefficients, after Chen and He. */
@NullMarked
package io.mendcast.resilience.chen;

import org.jspecify.annotations.NullMarked;
